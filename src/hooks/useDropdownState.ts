import { useMemo, useRef } from 'react'
import type { MenuReason } from '../features/menu/menuSlice'
import { NONE, valueKey, type Option } from '../features/options/option'
import type { DropdownOptions } from './dropdownOptions'
import { fieldNotice } from './fieldNotice'
import type { Notice } from './listNotice'
import { formatCount, useMessages, type Messages } from './messages'
import { useField, type Field } from './useField'
import { useHighlight, type Highlight } from './useHighlight'
import { useLatest } from './useLatest'
import { useMenuState, type MenuHandle } from './useMenuState'
import { ALL_ROW, CREATE_ROW, isCommand, SELECT_ALL_ROW, useRows, type Rows } from './useRows'

/** Everything that a dropdown does, on any platform. Views add only markup, focus and dismissal. */
export interface DropdownState extends Rows {
  field: Field
  menu: MenuHandle
  highlight: Highlight
  messages: Messages
  open: boolean
  /** A level that cannot be opened now, and says why. */
  unavailable: boolean
  clearable: boolean
  invalid: boolean
  /** The chosen label, or the summary of several. `undefined` while nothing is chosen. */
  text: string | undefined
  placeholder: string
  /** The line under the field. */
  message: Notice | undefined
  /** What a screen reader should be told beside that. */
  announcement: string
  isSelected(row: Option): boolean
  isDisabled(row: Option): boolean
  show(reason: MenuReason, parent?: string): void
  hide(reason: MenuReason): void
  setSearch(text: string, parent?: string): void
  /** Chooses a row or, with `multiple`, toggles it. */
  choose(row: Option): void
  /** With `multiple`: adds all of these or, if they are all chosen and `toggle` is set, removes them. */
  chooseMany(rows: readonly Option[], toggle?: boolean): void
  remove(option: Option): void
  clear(): void
}

export function useDropdownState(props: DropdownOptions): DropdownState {
  const { disabled, readOnly, max = Infinity, summary, error, allLabel, onCreate } = props
  const messages = useMessages(props.messages)
  const field = useField(props)
  const { values, selected, multiple, status } = field
  const menu = useMenuState(props, (isOpen) => {
    if (isOpen) return
    highlight.aim(undefined)
    field.search('')
  })
  const locked = Boolean(disabled || readOnly)
  const open = menu.open && !locked
  const search = menu.search ?? ''
  const list = useRows(
    field,
    open,
    search,
    { allLabel, selectAll: multiple && props.selectAll, creatable: Boolean(onCreate) },
    messages,
  )
  const { matches, notice } = list
  const highlight = useHighlight(
    list.rows,
    search,
    search ? matches.find((row) => !row.disabled)?.value : values[0],
    Boolean(search),
  )
  const latest = useLatest(field)
  const creating = useRef(false)

  const chosen = useMemo(() => new Set(values.map(valueKey)), [values])
  const has = (option: Option): boolean => chosen.has(valueKey(option.value))
  const full = multiple && values.length >= max
  const clearable = !locked && (props.clearable ?? field.inCascade)
  const unavailable = field.inCascade && status !== 'ready' && !(status === 'empty' && onCreate)
  const enabled = (rows: readonly Option[]): Option[] =>
    rows.filter((row) => !row.disabled && !isCommand(row))

  function isSelected(row: Option): boolean {
    if (row.value === ALL_ROW) return !values.length
    if (row.value === SELECT_ALL_ROW)
      return values.length > 0 && matches.every((match) => match.disabled || has(match))
    return has(row)
  }

  function removeAll(options: readonly Option[]): void {
    const gone = new Set(options.map(({ value }) => valueKey(value)))
    if (!locked)
      field.change(
        values.filter((value) => !gone.has(valueKey(value))),
        options,
        'remove',
      )
  }

  function chooseMany(rows: readonly Option[], toggle?: boolean): void {
    const added = enabled(rows)
      .filter((row) => !has(row))
      .slice(0, Math.max(max - values.length, 0))
    if (added.length) field.change([...values, ...added.map(({ value }) => value)], added, 'select')
    else if (toggle) removeAll(enabled(rows))
  }

  async function create(label: string): Promise<void> {
    if (creating.current) return
    creating.current = true
    try {
      const result = onCreate?.(label)
      const value = typeof result === 'object' ? await result : result
      const now = latest.current
      if (value != null) now.change([...(multiple ? now.values : []), value], [{ value, label }], 'create')
    } finally {
      creating.current = false
    }
  }

  function setSearch(text: string, parent?: string): void {
    // Typing ahead of a list that is still loading loses no letters.
    if (locked || (unavailable && status !== 'loading' && !open)) return
    menu.show('input', { search: text, parent })
    field.search(text)
  }

  const isDisabled = (row: Option): boolean =>
    Boolean(row.disabled) || (full && !has(row) && row.value !== ALL_ROW && row.value !== SELECT_ALL_ROW)

  function choose(row: Option): void {
    if (isDisabled(row)) return
    if (row.value === SELECT_ALL_ROW) chooseMany(matches, true)
    else if (row.value === CREATE_ROW) void create(search.trim())
    else if (row.value === ALL_ROW) field.change(NONE, NONE, 'clear')
    else if (multiple) chooseMany([row], true)
    else field.change([row.value], [row], 'select')

    if (!multiple) menu.hide('select')
    else if (search && row.value !== SELECT_ALL_ROW) setSearch('')
  }

  const own = fieldNotice(field, messages)
  const counted = multiple && summary && values.length > 0
  const said =
    open &&
    (notice?.text ??
      (full
        ? formatCount(messages, messages.max, max)
        : search && formatCount(messages, messages.results, matches.length)))

  return {
    ...list,
    field,
    menu,
    highlight,
    messages,
    open,
    unavailable,
    clearable,
    invalid: Boolean(error || own?.invalid),
    text: counted
      ? formatCount(messages, summary === true ? messages.summary : summary, values.length)
      : values.length
        ? selected
            .slice(0, 50)
            .map(({ label }) => label)
            .join(', ')
        : undefined,
    placeholder: field.placeholder ?? allLabel ?? messages.placeholder,
    // An open list says how it stands by itself.
    message:
      typeof error === 'string' && error && own?.kind !== 'error'
        ? { kind: 'info', text: error }
        : open && notice
          ? undefined
          : own,
    announcement: said ? `${field.label}: ${said}` : field.wasCleared ? messages.cleared(field.label) : '',
    isSelected,
    isDisabled,
    show(reason, parent) {
      if (!locked && !unavailable && !open) menu.show(reason, { parent })
    },
    hide(reason) {
      // Leaving a search box that the user has emptied takes the value away with the text.
      if (menu.search === '' && clearable && !multiple && reason !== 'escape')
        field.change(NONE, NONE, 'clear')
      menu.hide(reason)
    },
    setSearch,
    choose,
    chooseMany,
    remove: (option) => removeAll([option]),
    clear: () => (locked ? undefined : field.change(NONE, NONE, 'clear')),
  }
}
