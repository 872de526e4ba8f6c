import { useEffect, useState } from 'react'
import { foldText } from '../../features/options/foldText'
import { findOption, type Option } from '../../features/options/option'
import type { Field } from '../useField'

/** Browsers fill in a code ("CH") or a name ("Switzerland"), as their profile has it. */
function matchText(options: readonly Option[], text: string): Option | undefined {
  const wanted = foldText(text.trim())
  return (
    findOption(options, text) ??
    options.find(({ value, label }) => foldText(label) === wanted || foldText(String(value)) === wanted)
  )
}

/** Takes the text that a browser filled in, and chooses its option as soon as the list is there. */
export function useAutofill(field: Field): (text: string) => void {
  const [pending, setPending] = useState<string>()
  useEffect(() => {
    if (pending === undefined || (field.status !== 'ready' && field.status !== 'empty')) return
    const { level, minSearch } = field
    const known = matchText(field.getOptions(), pending) ?? matchText(level?.search?.options ?? [], pending)
    // A list that stays on the server is searched for it.
    if (!known && minSearch !== undefined && level?.search?.text !== pending && pending.trim())
      return field.search(pending)
    if (!known && level?.search?.status === 'loading') return
    setPending(undefined)
    if (known && !known.disabled) field.change([known.value], [known], 'autofill')
    field.search('')
  }, [pending, field])
  return setPending
}
