import type { LevelState } from '../../features/cascade/levelState'
import type { Option, Value } from '../../features/options/option'
import type { Notice } from '../base/messages'
import type { DropdownSnapshot } from './dropdown'

/** What `useDropdown` returns on every platform. */
export interface BaseDropdownHandle<O = Option, Choice = Value | null | Value[]> {
  /** The list is on show. */
  open: boolean
  /** A value or `null`; with `multiple`, an array. */
  value: Choice
  /** The chosen options. */
  selected: readonly O[]
  /** The chosen label, or the summary of several. `undefined` while nothing is chosen. */
  text: string | undefined
  /** What to show while nothing is chosen. */
  placeholder: string
  /** The typed text. */
  search: string
  /** Where its options stand. */
  status: LevelState['status']
  /** The rows to render while it is open: the matches, and any "All", "Select all" or "Create" entry. */
  options: readonly O[]
  /** -1 for none. */
  highlightedIndex: number
  /** What to show in the open list in place of rows, or after them. */
  notice: Notice | undefined
  /** What to show under the field. */
  message: Notice | undefined
  /** What to tell a screen reader beside `message`. */
  announcement: string
  /** Opens or closes the list. */
  setOpen(open: boolean): void
  /** Chooses an option or, with `multiple`, toggles it. */
  select(option: O): void
  /** Empties the value. */
  clear(): void
  /** Asks again for whatever failed. */
  retry(): void
  /** Asks for the next page, if there is one. */
  loadMore(): void
}

export const dropdownHandle = (dropdown: DropdownSnapshot): BaseDropdownHandle => ({
  open: dropdown.open,
  value: dropdown.multiple ? [...dropdown.values] : (dropdown.values[0] ?? null),
  selected: dropdown.selected,
  text: dropdown.text,
  placeholder: dropdown.placeholder,
  search: dropdown.search ?? '',
  status: dropdown.status,
  options: dropdown.list.rows,
  highlightedIndex: dropdown.highlight.getIndex(),
  notice: dropdown.notice,
  message: dropdown.message,
  announcement: dropdown.announcement,
  ...dropdown.handlers,
  retry: dropdown.actions.retry,
  loadMore: dropdown.actions.loadMore,
})
