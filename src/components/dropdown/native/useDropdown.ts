import { useEffect, useRef } from 'react'
import { TextInput } from 'react-native'
import type { Option, Value } from '../../../features/options/option'
import { dropdownHandle, type BaseDropdownHandle } from '../dropdownHandle'
import type {
  ChosenOption,
  CustomText,
  DropdownOptions,
  DropdownValue,
  InferredProps,
  RowValue,
} from '../dropdownOptions'
import { isRowDisabled, isRowSelected } from '../../../features/dropdown/rows'
import { infoNotice } from '../../base/messages'
import { useController } from '../../popup/controller'
import { createDropdown, type DropdownSnapshot, type Markup } from '../dropdown'
import { ownOptions, useEdition } from '../ownOptions'
import {
  searchProps,
  triggerProps,
  type Combobox,
  type SearchProps,
  type TextBoxProps,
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
  /** For the `TextInput` that replaces the trigger while a field that takes text has no list. Otherwise `undefined`. */
  textBoxProps: TextBoxProps | undefined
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

/** A custom value is edited in the box that searches, and a label is not. */
const boxText = ({ search, multiple, selected: [chosen], isTextBox }: DropdownSnapshot): string =>
  search ?? (!multiple && chosen && (chosen.custom || isTextBox) ? chosen.label : '')

function inputProps(dropdown: DropdownSnapshot): SearchProps {
  const { messages, label, textRules, send } = dropdown
  const props = searchProps(messages.search(label), boxText(dropdown), (text) =>
    send({ type: 'typed', text }),
  )
  if (!textRules) return props
  const onSubmitEditing = (): void => void send({ type: 'returned' })
  return { ...props, placeholder: label, enterKeyHint: 'done', submitBehavior: 'submit', onSubmitEditing }
}

function textBoxProps(dropdown: DropdownSnapshot, { ref, message }: Combobox): TextBoxProps {
  const { label, placeholder, locked, multiple, send } = dropdown
  return {
    ref: (input) => void (ref.current = input as Combobox['ref']['current']),
    'aria-label': label,
    accessibilityHint: message?.text,
    placeholder,
    value: boxText(dropdown),
    editable: !locked,
    submitBehavior: multiple ? 'submit' : undefined,
    onChangeText: (text) => void send({ type: 'typed', text }),
    onSubmitEditing: () => void send({ type: 'returned' }),
    onBlur: () => void send({ type: 'left', reason: 'blur' }),
  }
}

/** A text box that replaces an open list, or a trigger with `autoFocus`, takes focus unless another has it. */
function useTextBoxFocus({ isTextBox, open, status, props }: DropdownSnapshot, ref: Combobox['ref']): void {
  const isDue = useRef(props.autoFocus)
  useEffect(() => {
    if (isTextBox && isDue.current && !TextInput.State?.currentlyFocusedInput?.()) ref.current?.focus()
    isDue.current = open || (isDue.current && (status === 'idle' || status === 'loading'))
  }, [isTextBox, open, status, ref])
}

const createNativeDropdown = (
  host: Parameters<typeof createDropdown>[0],
): ReturnType<typeof createDropdown> => createDropdown(host, { isCombobox: false }, ownOptions)

export function useNativeDropdown(options: DropdownOptions, markup: Markup): NativeDropdown {
  const { disabled, readOnly } = options
  const dropdown = useController(createNativeDropdown, { ...options, markup })
  const { open, label, unavailable, send } = dropdown
  const text = dropdown.state.pending && {
    commit: () => send({ type: 'left', reason: 'blur' }),
    discard: () => send({ type: 'left', reason: 'escape' }),
  }
  const refusal = useFormCheck(disabled ? undefined : dropdown.problem, text)
  const message = dropdown.message ?? (refusal && !open ? infoNotice(refusal) : undefined)
  useAnnouncement(
    dropdown.state.pending?.refusal ? `${label}: ${dropdown.problem}` : dropdown.announcement,
    label,
    message,
  )

  const combobox: Combobox = {
    ref: useTriggerRef(open, options.autoFocus && !disabled),
    label,
    // Text that waits or was refused stays in sight.
    text: (!open && dropdown.textRules && dropdown.state.pending?.text) || dropdown.text,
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
  useTextBoxFocus(dropdown, combobox.ref)
  const handle: DropdownHandle = {
    ...dropdownHandle(dropdown),
    message,
    getTriggerProps: () => triggerProps(combobox),
    getInputProps: () => inputProps(dropdown),
    textBoxProps: dropdown.isTextBox ? textBoxProps(dropdown, combobox) : undefined,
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
  Custom extends boolean = boolean,
  Rest = unknown,
>(
  options: DropdownOptions<Row, Multiple, V, Custom> & InferredProps<Row, Key, V, Label, Rest>,
): DropdownHandle<ChosenOption<Row, V, Custom>, DropdownValue<V | CustomText<Custom>, Multiple>> {
  return useNativeDropdown(useEdition(options) as never, 'handle').handle as never
}
