import type { ButtonHTMLAttributes, HTMLAttributes, InputHTMLAttributes, LabelHTMLAttributes } from 'react'
import { ignoreSecondClick } from '../../../features/dismiss/ignoreSecondClick'
import { isRowDisabled, isRowSelected } from '../../../features/dropdown/rows'
import { containClick } from '../../base/web/events'
import { flag, mergeProps } from '../../base/web/elementProps'
import {
  inputProps,
  keepFocus,
  labelProps,
  messageId,
  nameProps,
  spareLabel,
  triggerProps,
  type ElementProps,
  type PropGetter,
} from '../../field/web/comboboxProps'
import { optionProps, type RowHandlers, type RowState } from '../../list/web/optionProps'
import type { Option, Value } from '../../../features/options/option'
import { dropdownHandle, type BaseDropdownHandle } from '../dropdownHandle'
import type { ChosenOption, CustomText, DropdownValue, InferredProps, RowValue } from '../dropdownOptions'
import { ownOptions, useEdition } from '../ownOptions'
import { useWebDropdown, type UseDropdownOptions, type WebDropdown } from './webDropdown'
import { useActiveDescendant, useReveal } from '../../list/web/followHighlight'
import { useMenuLayer } from '../../popup/web/useMenuLayer'

export function dropdownInputProps(dropdown: WebDropdown): ElementProps<InputHTMLAttributes<HTMLElement>> {
  const own = inputProps(dropdown)
  // A box of one line would run the lines together.
  if (dropdown.multiple)
    own.onPaste = (event) => {
      if (dropdown.send({ type: 'pasted', text: event.clipboardData.getData('text') })) event.preventDefault()
    }
  if (dropdown.isTextBox)
    own.onBlur = (event) => {
      dropdown.speech.focusProps.onBlur?.(event)
      // The user comes back from another window to go on typing.
      const { activeElement } = event.target.getRootNode() as Document
      if (activeElement !== event.target || event.target.ownerDocument.hasFocus())
        dropdown.send({ type: 'left', reason: 'blur' })
    }
  return mergeProps(own, dropdown.focusProps)
}

/** For the combobox or, where an input is that, for a button beside it. */
export function dropdownTriggerProps(dropdown: WebDropdown): ElementProps<ButtonHTMLAttributes<HTMLElement>> {
  const own = triggerProps(dropdown)
  if (!dropdown.searchable) return mergeProps(own, dropdown.focusProps)
  const { ref, type, onClick, disabled } = own
  return {
    ...{ ref, type, onClick, disabled, 'data-open': flag(dropdown.open) },
    ...nameProps(dropdown),
    hidden: dropdown.isTextBox || undefined,
    tabIndex: -1,
    'aria-expanded': dropdown.open,
    'aria-controls': own['aria-controls'],
    onMouseDown: keepFocus,
  }
}

export const dropdownListProps = (dropdown: WebDropdown): ElementProps => ({
  ref: dropdown.parts.ref('list'),
  id: dropdown.controls,
  role: 'listbox',
  tabIndex: -1,
  'aria-multiselectable': dropdown.multiple || undefined,
  onMouseDown: keepFocus,
  onClick(event) {
    spareLabel(event)
    containClick(event)
    ignoreSecondClick(event)
  },
  ...{ 'data-open': flag(dropdown.open) },
  ...nameProps(dropdown),
})

const dropdownMessageProps = (dropdown: WebDropdown): ElementProps => ({
  ref: dropdown.parts.ref('message'),
  id: messageId(dropdown),
  'aria-live': dropdown.speech.live || dropdown.announcement ? 'polite' : 'off',
})

export const rowHandlers = (send: WebDropdown['send']): RowHandlers => ({
  choose: (row, index) => send({ type: 'rowPressed', row, index }),
  hover: (_, index) => send({ type: 'rowHovered', index }),
})

/** For a row that the app renders itself. `undefined` where there is no such row. */
export function dropdownOptionProps(
  dropdown: WebDropdown,
  index: number,
): HTMLAttributes<HTMLElement> | undefined {
  const { list, highlight, controls, hasMore, send } = dropdown
  const row = list.rows[index]
  if (!row) return undefined
  const state: RowState = {
    index,
    highlighted: index === highlight.getIndex(),
    selected: isRowSelected(dropdown, row),
    disabled: isRowDisabled(dropdown, row),
  }
  return optionProps(controls, row, state, hasMore ? -1 : list.rows.length, rowHandlers(send))
}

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

/** Its list is open, or its text box is being typed in. A tap on a button does not take focus from that on iOS. */
export const isInUse = ({ open, opening, isTextBox, state: { pending } }: WebDropdown): boolean =>
  open || opening || Boolean(isTextBox && pending && !pending.endedBy)

/** Dismisses an open list, and follows its highlight. */
export function useOpenList(dropdown: WebDropdown): void {
  const { parts, controls, highlight, search = '', send } = dropdown
  const list = { listId: controls, rows: dropdown.list.rows, highlight }
  useMenuLayer(isInUse(dropdown), parts, (reason) => send({ type: 'left', reason }))
  useActiveDescendant(parts.control, list)
  useReveal({ ...list, getList: () => parts.elements.list, search })
}

/** A dropdown's whole behaviour as state and prop getters, with no markup. */
export function useDropdown<
  Row = Option,
  Multiple extends boolean = false,
  Key extends string = never,
  V extends Value = RowValue<Row, Key>,
  Label extends string = string,
  Custom extends boolean = boolean,
  Rest = unknown,
>(
  options: UseDropdownOptions<Row, Multiple, V, Custom> & InferredProps<Row, Key, V, Label, Rest>,
): DropdownHandle<ChosenOption<Row, V, Custom>, DropdownValue<V | CustomText<Custom>, Multiple>> {
  const dropdown = useWebDropdown(useEdition(options as UseDropdownOptions), 'handle', ownOptions)
  useOpenList(dropdown)
  return handleOf(dropdown) as never
}
