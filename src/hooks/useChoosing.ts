import { useMemo, useRef, useState } from 'react'
import { NONE, valueKey, type Option } from '../features/options/option'
import type { DropdownOptions } from './dropdownOptions'
import type { Field } from './useField'
import { useLatest } from './useLatest'
import { ALL_ROW, isCommand, SELECT_ALL_ROW } from './useRows'

/** The ways in which a user changes a dropdown's value. */
export interface Choosing {
  /** As many are chosen as `max` allows. */
  full: boolean
  /** Why the last `onCreate` failed. */
  createError: string | undefined
  /** The label of the chip that was taken away last, while it stays away. */
  removed: string | undefined
  isSelected(row: Option): boolean
  isDisabled(row: Option): boolean
  /** With `multiple`: adds all of these or, if none can be added and `toggle` is set, removes them. */
  chooseMany(rows: readonly Option[], toggle?: boolean): void
  remove(option: Option): void
  clear(): void
  create(label: string): Promise<void>
  forgetCreateError(): void
}

export function useChoosing(field: Field, matches: readonly Option[], props: DropdownOptions): Choosing {
  const { max = Infinity, onCreate } = props
  const { values, multiple } = field
  const latest = useLatest(field)
  const creating = useRef(false)
  const [createError, setCreateError] = useState<string>()
  const [removed, setRemoved] = useState<Option>()
  const chosen = useMemo(() => new Set(values.map(valueKey)), [values])
  const has = (option: Option): boolean => chosen.has(valueKey(option.value))
  const full = multiple && values.length >= max

  function removeAll(options: readonly Option[]): void {
    const gone = new Set(options.map(({ value }) => valueKey(value)))
    field.change(
      values.filter((value) => !gone.has(valueKey(value))),
      options,
      'remove',
    )
  }

  return {
    full,
    createError,
    removed: removed && !has(removed) ? removed.label : undefined,
    isSelected(row) {
      if (row.value === ALL_ROW) return !values.length
      if (row.value !== SELECT_ALL_ROW) return has(row)
      return values.length > 0 && matches.every((match) => match.disabled || has(match))
    },
    isDisabled: (row) =>
      Boolean(row.disabled) || (full && !has(row) && row.value !== ALL_ROW && row.value !== SELECT_ALL_ROW),
    chooseMany(rows, toggle) {
      setRemoved(undefined)
      const enabled = rows.filter((row) => !row.disabled && !isCommand(row))
      const added = enabled.filter((row) => !has(row)).slice(0, Math.max(max - values.length, 0))
      if (added.length) field.change([...values, ...added.map(({ value }) => value)], added, 'select')
      else if (toggle) removeAll(enabled)
    },
    remove(option) {
      setRemoved(option)
      removeAll([option])
    },
    clear: () => field.change(NONE, NONE, 'clear'),
    async create(label) {
      if (creating.current) return
      creating.current = true
      try {
        const result = onCreate?.(label)
        const value = typeof result === 'object' ? await result : result
        const now = latest.current
        if (value != null) now.change([...(multiple ? now.values : []), value], [{ value, label }], 'create')
      } catch (error) {
        setCreateError(error instanceof Error ? error.message : String(error))
      }
      creating.current = false
    },
    forgetCreateError: () => setCreateError(undefined),
  }
}
