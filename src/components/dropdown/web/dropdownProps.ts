import type { ButtonHTMLAttributes, HTMLAttributes, InputHTMLAttributes } from 'react'
import {
  inputProps,
  keepFocus,
  messageId,
  nameProps,
  spareLabel,
  triggerProps,
  type ElementProps,
} from '../../field/web/comboboxProps'
import { ignoreSecondClick } from '../../../features/dismiss/ignoreSecondClick'
import { isRowDisabled, isRowSelected } from '../../../features/dropdown/rows'
import { containClick } from '../../base/web/containEvent'
import { flag, mergeProps } from '../../base/web/mergeProps'
import { optionProps, type RowHandlers, type RowState } from '../../list/web/optionProps'
import type { DropdownWidget } from '../useDropdownWidget'
import type { WebDropdown } from './useWebDropdown'

export function dropdownInputProps({
  widget,
  combobox,
  focusProps,
}: WebDropdown): ElementProps<InputHTMLAttributes<HTMLElement>> {
  const own = inputProps(combobox)
  // A box of one line would run the lines together.
  if (widget.view.multiple)
    own.onPaste = (event) => {
      if (widget.send({ type: 'pasted', text: event.clipboardData.getData('text') })) event.preventDefault()
    }
  return mergeProps(own, focusProps)
}

/** For the combobox or, where an input is that, for a button beside it. */
export function dropdownTriggerProps({
  widget,
  combobox,
  focusProps,
}: WebDropdown): ElementProps<ButtonHTMLAttributes<HTMLElement>> {
  const own = triggerProps(combobox)
  if (!widget.searchable) return mergeProps(own, focusProps)
  const { ref, type, onClick, disabled } = own
  return {
    ...{ ref, type, onClick, disabled, 'data-open': flag(combobox.open) },
    ...nameProps(combobox),
    tabIndex: -1,
    'aria-expanded': combobox.open,
    'aria-controls': own['aria-controls'],
    onMouseDown: keepFocus,
  }
}

export const dropdownListProps = ({ widget, combobox }: WebDropdown): ElementProps => ({
  ref: combobox.parts.ref('list'),
  id: combobox.controls,
  role: 'listbox',
  tabIndex: -1,
  'aria-multiselectable': widget.field.multiple || undefined,
  onMouseDown: keepFocus,
  onClick(event) {
    spareLabel(event)
    containClick(event)
    ignoreSecondClick(event)
  },
  ...{ 'data-open': flag(combobox.open) },
  ...nameProps(combobox),
})

export const dropdownMessageProps = ({ widget, combobox }: WebDropdown): ElementProps => ({
  ref: combobox.parts.ref('message'),
  id: messageId(combobox),
  'aria-live': combobox.speech.live || widget.announcement ? 'polite' : 'off',
})

export const rowHandlers = (send: DropdownWidget['send']): RowHandlers => ({
  choose: (row, index) => send({ type: 'rowPressed', row, index }),
  hover: (_, index) => send({ type: 'rowHovered', index }),
})

/** For a row that the app renders itself. `undefined` where there is no such row. */
export function dropdownOptionProps(
  { widget, combobox }: WebDropdown,
  index: number,
): HTMLAttributes<HTMLElement> | undefined {
  const { view, highlight, send } = widget
  const { rows } = view.list
  const row = rows[index]
  if (!row) return undefined
  const state: RowState = {
    index,
    highlighted: index === highlight.getIndex(),
    selected: isRowSelected(view, row),
    disabled: isRowDisabled(view, row),
  }
  return optionProps(combobox.controls, row, state, view.hasMore ? -1 : rows.length, rowHandlers(send))
}
