// From a dropdown's snapshot to the props of its elements.
import type { ButtonHTMLAttributes, HTMLAttributes, InputHTMLAttributes } from 'react'
import { ignoreSecondClick } from '../../../features/dismiss/ignoreSecondClick'
import { isRowDisabled, isRowSelected } from '../../../features/dropdown/rows'
import { containClick } from '../../base/web/containEvent'
import { flag, mergeProps } from '../../base/web/mergeProps'
import {
  inputProps,
  keepFocus,
  messageId,
  nameProps,
  spareLabel,
  triggerProps,
  type ElementProps,
} from '../../field/web/comboboxProps'
import { optionProps, type RowHandlers, type RowState } from '../../list/web/optionProps'
import type { WebDropdown } from './webDropdown'

export function dropdownInputProps(dropdown: WebDropdown): ElementProps<InputHTMLAttributes<HTMLElement>> {
  const own = inputProps(dropdown)
  // A box of one line would run the lines together.
  if (dropdown.multiple)
    own.onPaste = (event) => {
      if (dropdown.send({ type: 'pasted', text: event.clipboardData.getData('text') })) event.preventDefault()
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

export const dropdownMessageProps = (dropdown: WebDropdown): ElementProps => ({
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
