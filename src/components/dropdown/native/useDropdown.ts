import type { Option, Value } from '../../../features/options/option'
import { dropdownHandle, type BaseDropdownHandle } from '../dropdownHandle'
import type {
  DropdownOptions,
  DropdownValue,
  LabelKey,
  OptionOf,
  RowValue,
  ValueKey,
} from '../dropdownOptions'
import { isRowDisabled, isRowSelected } from '../../../features/dropdown/rows'
import { useDropdownWidget, type DropdownWidget } from '../useDropdownWidget'
import { useFieldLink } from '../useFieldLink'
import {
  searchProps,
  triggerProps,
  type Combobox,
  type SearchProps,
  type TriggerProps,
} from '../../field/native/comboboxProps'
import { useFormCheck } from '../../field/native/formChecks'
import { announce, useAnnouncement, useTriggerRef } from '../../popup/native/screenReader'

/** The props for the `Pressable` of one row. */
export interface OptionProps {
  role: 'option'
  'aria-selected': boolean
  disabled: boolean
  onPress(): void
}

/** What `useDropdown` returns. */
export interface DropdownHandle<O = Option, Choice = Value | null | Value[]> extends BaseDropdownHandle<
  O,
  Choice
> {
  /** For the `Pressable` that opens the list. */
  getTriggerProps(): TriggerProps
  /** For a `TextInput` that searches. */
  getInputProps(): SearchProps
  /** For a row's `Pressable`. `index` is its position in `options`. */
  getOptionProps(row: { index: number }): OptionProps
}

export interface NativeDropdown {
  handle: DropdownHandle
  widget: DropdownWidget
  combobox: Combobox
}

export const optionProps = ({ view, send }: DropdownWidget, row: Option): OptionProps => ({
  role: 'option',
  'aria-selected': isRowSelected(view, row),
  disabled: isRowDisabled(view, row),
  onPress: () => void send({ type: 'rowPressed', row }),
})

export function useNativeDropdown(options: DropdownOptions, showsChips = false): NativeDropdown {
  const { disabled, readOnly } = options
  const widget = useDropdownWidget(options, { boxShowsValue: false, showsChips, rendersHighlight: false })
  const { field, view, messages, send } = widget
  const { open } = view
  const { label } = field
  useFieldLink(field.link)
  const refusal = useFormCheck(disabled ? undefined : widget.problem)
  const message = widget.message ?? (refusal && !open ? { kind: 'info' as const, text: refusal } : undefined)
  useAnnouncement(widget.announcement, label, message)

  const combobox: Combobox = {
    ref: useTriggerRef(open, options.autoFocus && !disabled),
    label,
    text: widget.text,
    placeholder: widget.placeholder,
    message,
    open,
    invalid: widget.invalid || message !== widget.message,
    disabled,
    unavailable: view.unavailable || readOnly,
    loading: field.status === 'loading',
    onPress() {
      if (!open && view.unavailable && message) announce(message.text)
      send({ type: open ? 'left' : 'entered', reason: 'trigger' })
    },
  }
  const handle: DropdownHandle = {
    ...dropdownHandle(widget),
    message,
    getTriggerProps: () => triggerProps(combobox),
    getInputProps: () =>
      searchProps(messages.search(label), handle.search, (text) => send({ type: 'typed', text })),
    getOptionProps: ({ index }) => optionProps(widget, view.list.rows[index]!),
  }
  return { handle, widget, combobox }
}

/** A dropdown's whole behaviour as state and props, with no views. It speaks to screen readers by itself. */
export function useDropdown<
  Row = Option,
  Multiple extends boolean = false,
  Key extends string = never,
  V extends Value = RowValue<Row, Key>,
  Label extends string = string,
>(
  options: DropdownOptions<Row, Multiple, V> & ValueKey<Key> & LabelKey<Row, Label>,
): DropdownHandle<OptionOf<Row, V>, DropdownValue<V, Multiple>> {
  return useNativeDropdown(options as never).handle as never
}
