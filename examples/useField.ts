import { useId, useMemo } from 'react'
import type { LevelTypes, Option, SingleLevelProps } from 'redux-cascade'
import { useLevel } from 'redux-cascade/react'

export function useField<Levels extends LevelTypes>({ cascade, level }: SingleLevelProps<Levels>) {
  const field = useLevel(cascade, level)
  const id = useId()
  const { value, selected } = field
  // A value has no option while its list loads, has failed or lacks it. The field must not look empty.
  const label = field.message?.kind === 'loading' ? '…' : `${value}`
  const standIn = useMemo(() => (value === null ? null : { value, label }), [value, label])
  const chosen: Option | null = selected ?? standIn
  const listed: readonly Option[] = field.options
  const options = chosen && !listed.includes(chosen) ? [chosen, ...listed] : [...listed]
  function retry() {
    document.getElementById(id)?.focus() // The button is about to go.
    field.retry()
  }
  return { ...field, id, chosen, options, retry, disabled: field.status === 'blocked' }
}
