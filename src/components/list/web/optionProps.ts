import type { HTMLAttributes } from 'react'
import type { Option } from '../../../features/options/option'
import { flag } from '../../base/web/elementProps'

/** How one row stands. */
export interface RowState {
  /** Its position among the rows on show. */
  index: number
  /** The keyboard or the pointer is on it. */
  highlighted: boolean
  /** It is chosen. */
  selected: boolean
  /** It cannot be chosen: by its own flag, or because `max` is reached. */
  disabled: boolean
}

/** These keep their identity, so that rows need not render when the list does. */
export interface RowHandlers {
  choose(row: Option, index: number): void
  hover(row: Option, index: number): void
}

/** By value and not position: a screen reader speaks only when the active id changes. */
const optionId = (listId: string, { value }: Option): string =>
  `${listId}-${String(value).replace(/\W/g, (character) => `-${character.charCodeAt(0)}-`)}`

/** The id of a list's row, if it has one at this index. */
export const rowIdAt = (listId: string, rows: readonly Option[], index: number): string | undefined =>
  rows[index] && optionId(listId, rows[index])

export function optionProps(
  listId: string,
  option: Option,
  { index, highlighted, selected, disabled }: RowState,
  /** -1 while more pages may come. */
  total: number,
  handlers: RowHandlers,
): HTMLAttributes<HTMLElement> {
  return {
    id: optionId(listId, option),
    role: 'option',
    'aria-selected': selected,
    'aria-disabled': disabled || undefined,
    'aria-posinset': index + 1,
    'aria-setsize': total,
    ...{
      'data-highlighted': flag(highlighted),
      'data-selected': flag(selected),
      'data-disabled': flag(disabled),
    },
    onClick: () => handlers.choose(option, index),
    // Not on entering: a list that scrolls under a resting pointer would take the highlight from the keyboard.
    onPointerMove(event) {
      if (!highlighted && !disabled && event.pointerType !== 'touch') handlers.hover(option, index)
    },
  }
}
