import type { Path } from '../cascade/cascadeState'
import { AT_START, type Highlight, type List } from '../menu/highlight'
import type { KeyPress } from '../menu/keyToIntent'
import type { MenuReason } from '../menu/menuSlice'
import type { Step } from '../menu/step'
import type { Typeahead } from '../menu/moves'
import { NONE, type Choice, type Option, type Value } from '../options/option'
import type { PathOption } from '../tree/pathOption'

/** One list of an open picker: a level, or the results of a search. */
export interface PickerRows<Row extends Option = Option> {
  rows: readonly Row[]
  status: 'ready' | 'loading' | 'failed'
  /** By its own flag, or because `max` is reached. */
  isDisabled(row: Option): boolean
  /** In a tree with several choices. */
  checked?(row: Option): boolean | 'mixed'
}

/** One level of an open picker. */
export interface Column extends PickerRows {
  name: string
  values: readonly Value[]
  /** Several of its rows can be chosen, or checked. */
  multiple: boolean
  required: boolean
  isSelected(row: Option): boolean
  /** Choosing this row may lead to another column. */
  hasChildren(row: Option): boolean
  pathTo(row: Option): Path
}

/** What the props and the store say of a picker just now. Its user works on a draft, which the columns show. */
export interface PickerView {
  open: boolean
  /** It has asked to open, and its owner has not yet let it. */
  opening: boolean
  inline: boolean
  disabled: boolean
  /** It has a value, and the user may take that away. */
  canClear: boolean
  canFinish: boolean
  tree: { multiple: boolean; anyNode: boolean } | undefined
  /** How many levels a cascade has. */
  levelCount: number
  columns: readonly Column[]
  search: string
  /** Set while there is search text. */
  results: PickerRows<PathOption> | undefined
}

/** What a picker keeps beside the store. */
export interface PickerState {
  highlight: Highlight
  typeahead?: Typeahead
  /** The column that the user is in, or the last if there are not so many. */
  column: number
  /** What the user last moved by. After keys, a new column starts on its first row. */
  movedBy: 'keys' | 'pointer'
  /** Counts the user's steps, so that one which waited for a list can tell that it is outdated. */
  turn: number
  /** Enter was pressed while the results of this search were on their way. */
  enteredSearch?: string
  /** The turn in which a search's result was chosen. */
  resultTurn?: number
  /** The row that the last key checked or unchecked. Of an option, Orca does not say so by itself. */
  toggled?: Option
  /** The last thing done was to check a search's result, so Enter is aimed at no row. */
  afterSearch?: boolean
}

export const AT_REST: PickerState = { highlight: AT_START, column: Infinity, movedBy: 'pointer', turn: 0 }

/** `column` is left out for the results of a search. */
export type PickerEvent =
  | { type: 'keyPressed'; press: KeyPress; kind: 'select' | 'input' }
  | { type: 'typed'; text: string }
  /** `rowRestedOn`: by a mouse, with `expandOnHover`. */
  | { type: 'rowPressed' | 'checkPressed' | 'rowRestedOn'; column?: number; row: Option }
  | { type: 'rowHovered'; column?: number; index: number }
  | { type: 'crumbPressed'; column: number }
  | { type: 'endReached' | 'retryPressed'; column?: number }
  | { type: 'entered' | 'left'; reason: MenuReason }
  | { type: 'donePressed' | 'crossPressed' }
  /** `toggled`: it has opened or closed. `rowsChanged`: a new view is on the screen. */
  | { type: 'toggled' | 'draftReplaced' | 'rowsChanged' }

export type PickerCommand =
  | { type: 'open' | 'close'; reason: MenuReason }
  | { type: 'search'; text: string }
  /** These three change the draft. */
  | { type: 'select'; level: string; choice: Choice }
  | { type: 'togglePath'; path: Path }
  /** `label` is the path's, for as long as its lists have not come. */
  | { type: 'goTo'; path: Path; label?: string }
  /**
   * Finishes once the draft is whole and, if a level is named, nothing turns out to lie below it.
   * With `isEnd`, the path is known to go no further, and need not wait for its lists.
   */
  | { type: 'finishWhenWhole'; lastLevel?: string; isEnd?: boolean }
  /** These two change the value. */
  | { type: 'finish' | 'clear' }
  /** Gives up an inline picker's draft. If it `waits`, only once its lists have come without finishing it. */
  | { type: 'abort'; reason: MenuReason; waits?: boolean }
  | { type: 'retry' | 'loadMore'; column?: number }

export type PickerStep = Step<PickerState, PickerCommand>

export const activeColumn = ({ column }: PickerState, { columns }: Pick<PickerView, 'columns'>): number =>
  Math.min(column, columns.length - 1)

/** The list that the keyboard is in: the results, or else the active column. */
export function activeList(state: PickerState, view: PickerView): List {
  const { results, search } = view
  const column = results ? undefined : view.columns[activeColumn(state, view)]
  const shown = results ?? column
  return {
    rows: shown?.rows ?? NONE,
    scope: column ? `column ${column.name}` : `search ${search}`,
    start: column?.values[0],
    startsOnFirst: Boolean(results) || state.movedBy === 'keys',
    isSearch: Boolean(results),
    isLoading: shown?.status === 'loading' && !shown.rows.length,
  }
}
