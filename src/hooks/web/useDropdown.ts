import {
  useEffect,
  useRef,
  useState,
  type ButtonHTMLAttributes,
  type HTMLAttributes,
  type InputHTMLAttributes,
  type LabelHTMLAttributes,
  type Ref,
} from 'react'
import type { Option, Value } from '../../features/options/option'
import { dropdownHandle, type BaseDropdownHandle } from '../dropdownHandle'
import type { DropdownOptions, DropdownValue, OptionOf, RowValue, ValueKey } from '../dropdownOptions'
import { useConnection } from '../useConnection'
import { useDropdownState, type DropdownState } from '../useDropdownState'
import { useLatest } from '../useLatest'
import {
  inputProps,
  keepFocus,
  labelProps,
  messageProps,
  nameProps,
  spareLabel,
  triggerProps,
  type Combobox,
  type ElementProps,
} from './comboboxProps'
import { flag, mergeProps } from './mergeProps'
import { optionId, optionProps, rowState, type RowHandlers } from './optionProps'
import { useDropdownKeys } from './useDropdownKeys'
import { useFormInputs } from './useFormInputs'
import { useMenuLayer, useParts } from './useMenuLayer'
import { useReveal } from './useReveal'

/** What a field takes on the web only. */
export interface FormOptions {
  /** The key of its value in `FormData`. */
  name?: string
  /** The id of a form that it is not inside. */
  form?: string
  /** What the browser may fill in: `country`, `address-level1`. */
  autoComplete?: string
  /** Opens the list when the field gets focus. */
  openOnFocus?: boolean
  /** Names it in place of `label`. */
  'aria-label'?: string
  /** The id of an element that names it in place of `label`. */
  'aria-labelledby'?: string
}

/** What `useDropdown` and `Dropdown.Root` take. */
export type UseDropdownOptions<
  Row = unknown,
  Multiple extends boolean = boolean,
  V extends Value = Value,
> = DropdownOptions<Row, Multiple, V> & FormOptions

/** Merges the caller's props, handlers and ref with the library's. */
export type PropGetter<Attributes> = <Element extends HTMLElement>(
  props?: Attributes & { ref?: Ref<Element> },
) => ElementProps<Attributes>

/** What `useDropdown` returns. */
export interface DropdownHandle<O = Option, Choice = Value | null | Value[]> extends BaseDropdownHandle<
  O,
  Choice
> {
  /** For the `<label>`. */
  getLabelProps: PropGetter<LabelHTMLAttributes<HTMLElement>>
  /** For the combobox or, with `searchable`, for a button beside the input. */
  getTriggerProps: PropGetter<ButtonHTMLAttributes<HTMLElement>>
  /** For the `<input>` that is the combobox, with `searchable`. */
  getInputProps: PropGetter<InputHTMLAttributes<HTMLElement>>
  /** For the listbox. Render it only while `open`. */
  getListProps: PropGetter<HTMLAttributes<HTMLElement>>
  /** `index` is the row's position in `options`. */
  getOptionProps(props: HTMLAttributes<HTMLElement> & { index: number }): HTMLAttributes<HTMLElement>
  /** For the live region that holds `message` and `announcement`. */
  getMessageProps: PropGetter<HTMLAttributes<HTMLElement>>
  /** Render an `<input>` for each, in order, for `FormData`, validation and autofill. */
  getFormInputsProps(): ElementProps<InputHTMLAttributes<HTMLElement>>[]
}

/** What the library's own parts need beyond the handle. */
export interface DropdownInternals {
  handle: DropdownHandle
  state: DropdownState
  box: Combobox
  options: UseDropdownOptions
  handlers: RowHandlers
  /** Asks for the next page, unless DevTools is showing the past. */
  onEndReached(): void
}

/** The rows from the end at which the next page is asked for. */
const NEAR_END = 5

export function useDropdownInternals(options: UseDropdownOptions): DropdownInternals {
  const { disabled, readOnly, openOnFocus } = options
  const { connection } = useConnection()
  const state = useDropdownState(options)
  const { field, menu, open, rows, highlight } = state
  const { id } = menu
  const parts = useParts()
  const onKeyDown = useDropdownKeys(state, parts)
  const formInputs = useFormInputs(options, state, parts)
  const pressing = useRef(false)

  const latest = useLatest(state)
  const [handlers] = useState<RowHandlers>(() => ({
    choose(index) {
      const { rows, choose, open, highlight } = latest.current
      if (!open || !rows[index]) return
      highlight.set(index, true)
      choose(rows[index])
    },
    hover: (index) => latest.current.highlight.set(index, true),
  }))

  const listId = `${id}-list`
  const active = rows[highlight.index]
  const activeId = active && optionId(listId, active)
  const onEndReached = (): void => (connection.isTimeTravelling() ? undefined : field.loadMore())
  const nearEnd = open && highlight.index >= rows.length - NEAR_END

  // When the app opens it, the keys must work as they do when the user has.
  useEffect(
    () =>
      connection.watchMenu(id, (isOpen, reason) => isOpen && reason === 'action' && parts.control()?.focus()),
    [connection, id, parts],
  )
  useMenuLayer(open, parts, state.hide)
  useReveal(() => parts.elements.list, highlight.byPointer ? undefined : activeId, menu.search)
  useEffect(() => {
    if (nearEnd) onEndReached()
  })

  const shown = state.unavailable && field.status !== 'empty' ? undefined : formInputs.problem
  const showsText = !field.multiple || (options.summary && !open)
  const box: Combobox = {
    id,
    parts,
    label: options['aria-label'] ?? field.label,
    labelledBy: options['aria-labelledby'],
    open,
    controls: listId,
    activeId,
    placeholder: field.multiple && state.text ? '' : state.placeholder,
    inputText: (open ? menu.search : undefined) ?? (showsText ? state.text : undefined) ?? '',
    empty: state.text === undefined,
    disabled,
    readOnly,
    required: field.required,
    invalid: state.invalid || Boolean(shown),
    unavailable: state.unavailable,
    loading: field.status === 'loading',
    toggle: (next) => (next ? state.show('trigger', parts.parent()) : state.hide('trigger')),
    onSearch: (text) => state.setSearch(text, parts.parent()),
    onKeyDown,
  }

  // A press opens by its click, which would otherwise close what its focus had just opened.
  const focusProps = openOnFocus && {
    onMouseDown: () => void (pressing.current = true),
    onBlur: () => void (pressing.current = false),
    onFocus: () => (pressing.current ? undefined : state.show('focus', parts.parent())),
  }
  const withFocus = <Own extends object>(own: Own): Own => (focusProps ? mergeProps(own, focusProps) : own)

  const handle: DropdownHandle = {
    ...dropdownHandle(state),
    message:
      state.message?.kind === 'error' || options.error || !shown
        ? state.message
        : { kind: 'info', text: shown },
    setOpen: (next) => (next ? state.show('action', parts.parent()) : state.hide('action')),
    getLabelProps: (props) => mergeProps(labelProps(box), props),
    getTriggerProps(props) {
      const own = triggerProps(box)
      if (!state.searchable) return mergeProps(withFocus(own), props)
      const { ref, type, onClick } = own
      const button = {
        ref,
        type,
        onClick,
        disabled,
        tabIndex: -1,
        onMouseDown: keepFocus,
        'data-open': flag(open),
      }
      return mergeProps(
        {
          ...button,
          ...nameProps(box),
          'aria-expanded': open,
          'aria-controls': own['aria-controls'],
        },
        props,
      )
    },
    getInputProps: (props) => mergeProps(withFocus(inputProps(box)), props),
    getListProps: (props) =>
      mergeProps(
        {
          ref: parts.ref('list'),
          id: listId,
          role: 'listbox',
          tabIndex: -1,
          ...nameProps(box),
          'aria-multiselectable': field.multiple || undefined,
          'data-open': flag(open),
          onMouseDown: keepFocus,
          onClick: spareLabel,
        },
        props,
      ),
    getOptionProps({ index, ...props }) {
      const row = rows[index]
      if (!row) return props
      return mergeProps(
        optionProps(listId, row, rowState(state, index), field.level?.more ? -1 : rows.length, handlers),
        props,
      )
    },
    getMessageProps: (props) =>
      mergeProps<ElementProps>({ ...messageProps(box), ref: parts.ref('message') }, props),
    getFormInputsProps: formInputs.getProps,
  }
  return { handle, state, box, options, handlers, onEndReached }
}

/** A dropdown's whole behaviour as state and prop getters, with no markup. */
export function useDropdown<
  Row = Option,
  Multiple extends boolean = false,
  Key extends string = never,
  V extends Value = RowValue<Row, Key>,
>(
  options: UseDropdownOptions<Row, Multiple, V> & ValueKey<Key>,
): DropdownHandle<OptionOf<Row, V>, DropdownValue<V, Multiple>> {
  return useDropdownInternals(options as UseDropdownOptions).handle as never
}
