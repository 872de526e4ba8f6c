import { useMemo } from 'react'
import { isArray } from '../../features/json'
import { givenOptions } from '../../features/options/givenOptions'
import { failedToRead } from '../../features/options/loadError'
import { NONE, type Option } from '../../features/options/option'
import { fail, usageError } from '../../features/report'
import type { DropdownOptions } from './dropdownOptions'

/** Rows often come from a server, and must not blank the page of a user. */
function refuse(message: string): readonly Option[] {
  if (process.env.NODE_ENV !== 'production') fail(message)
  console.error(usageError(message))
  return NONE
}

/** Makes a reader of a field's options: those that were `loaded` or, on its first call, the rows of the prop. */
export function useOptions(
  props: DropdownOptions,
  loaded: readonly Option[] | undefined,
): () => readonly Option[] {
  const { options: rows, label, valueField, labelField, disabledField, groupField, keywordsField } = props
  return useMemo(() => {
    let options = loaded
    function read(): readonly Option[] {
      if (rows != null && !isArray(rows))
        return (options ??= refuse('`options` must be an array. For a function, use `load`.'))
      try {
        return (options ??= givenOptions(rows ?? NONE, {
          valueField,
          labelField,
          disabledField,
          groupField,
          keywordsField,
        }))
      } catch (thrown) {
        if (!failedToRead(thrown)) throw thrown
        return (options = refuse(`The \`options\` of "${label ?? 'a dropdown'}": ${thrown.message}`))
      }
    }
    // Rows that cannot be read should not wait for somebody to open the list.
    if (process.env.NODE_ENV !== 'production') read()
    return read
  }, [loaded, rows, label, valueField, labelField, disabledField, groupField, keywordsField])
}
