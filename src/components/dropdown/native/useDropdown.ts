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
import { infoNotice } from '../../base/notice'
import { useController } from '../../popup/controller'
import { createDropdown, type DropdownSnapshot, type Markup } from '../dropdown'
import { ownOptions, useEdition } from '../ownOptions'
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
  dropdown: DropdownSnapshot
  handle: DropdownHandle
  combobox: Combobox
}

export const optionProps = (dropdown: DropdownSnapshot, row: Option): OptionProps => ({
  role: 'option',
  'aria-selected': isRowSelected(dropdown, row),
  disabled: isRowDisabled(dropdown, row),
  onPress: () => dropdown.handlers.select(row),
})

const createNativeDropdown = (
  host: Parameters<typeof createDropdown>[0],
): ReturnType<typeof createDropdown> => createDropdown(host, { isCombobox: false }, ownOptions)

export function useNativeDropdown(options: DropdownOptions, markup: Markup): NativeDropdown {
  const { disabled, readOnly } = options
  const dropdown = useController(createNativeDropdown, { ...options, markup })
  const { open, label, unavailable, messages, send } = dropdown
  const refusal = useFormCheck(disabled ? undefined : dropdown.problem)
  const message = dropdown.message ?? (refusal && !open ? infoNotice(refusal) : undefined)
  useAnnouncement(dropdown.announcement, label, message)

  const combobox: Combobox = {
    ref: useTriggerRef(open, options.autoFocus && !disabled),
    label,
    text: dropdown.text,
    placeholder: dropdown.placeholder,
    message,
    open,
    invalid: dropdown.invalid || message !== dropdown.message,
    disabled,
    unavailable: unavailable || readOnly,
    loading: dropdown.status === 'loading',
    onPress() {
      if (!open && unavailable && message) announce(message.text)
      send({ type: open ? 'left' : 'entered', reason: 'trigger' })
    },
  }
  const handle: DropdownHandle = {
    ...dropdownHandle(dropdown),
    message,
    getTriggerProps: () => triggerProps(combobox),
    getInputProps: () =>
      searchProps(messages.search(label), handle.search, (text) => send({ type: 'typed', text })),
    getOptionProps: ({ index }) => optionProps(dropdown, dropdown.list.rows[index]!),
  }
  return { dropdown, handle, combobox }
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
  return useNativeDropdown(useEdition(options) as never, 'handle').handle as never
}
