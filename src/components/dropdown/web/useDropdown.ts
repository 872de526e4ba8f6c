import type { ButtonHTMLAttributes, HTMLAttributes, InputHTMLAttributes, LabelHTMLAttributes } from 'react'
import type { Option, Value } from '../../../features/options/option'
import { dropdownHandle, type BaseDropdownHandle } from '../dropdownHandle'
import type { DropdownValue, LabelKey, OptionOf, RowValue, ValueKey } from '../dropdownOptions'
import { labelProps, type ElementProps, type PropGetter } from '../../field/web/comboboxProps'
import {
  dropdownInputProps,
  dropdownListProps,
  dropdownMessageProps,
  dropdownOptionProps,
  dropdownTriggerProps,
} from './dropdownProps'
import { mergeProps } from '../../base/web/mergeProps'
import { useWebDropdown, type WebDropdown } from './webDropdown'
import type { UseDropdownOptions } from './formOptions'
import { useOpenList } from './DropdownList'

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

export function handleOf(dropdown: WebDropdown): DropdownHandle {
  return {
    ...dropdownHandle(dropdown),
    getLabelProps: (props) => mergeProps(labelProps(dropdown), props),
    getTriggerProps: (props) => mergeProps(dropdownTriggerProps(dropdown), props),
    getInputProps: (props) => mergeProps(dropdownInputProps(dropdown), props),
    getListProps: (props) => mergeProps(dropdownListProps(dropdown), props),
    getOptionProps: ({ index, ...props }) => mergeProps(dropdownOptionProps(dropdown, index) ?? {}, props),
    getMessageProps: (props) => mergeProps(dropdownMessageProps(dropdown), props),
    getFormInputsProps: () => [...dropdown.formInputs],
  }
}

/** A dropdown's whole behaviour as state and prop getters, with no markup. */
export function useDropdown<
  Row = Option,
  Multiple extends boolean = false,
  Key extends string = never,
  V extends Value = RowValue<Row, Key>,
  Label extends string = string,
>(
  options: UseDropdownOptions<Row, Multiple, V> & ValueKey<Key> & LabelKey<Row, Label>,
): DropdownHandle<OptionOf<Row, V>, DropdownValue<V, Multiple>> {
  const dropdown = useWebDropdown(options as UseDropdownOptions, 'handle')
  useOpenList(dropdown)
  return handleOf(dropdown) as never
}
