import type { Path } from '../cascade/cascadeState'
import { AT_START, type Highlight, type RowList, type Typeahead } from '../menu/highlight'
import type { KeyEvent } from '../menu/keyToIntent'
import type { MenuReason } from '../menu/menuSlice'
import type { Step } from '../menu/step'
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
export interface ColumnView extends PickerRows {
  name: string
  values: readonly Value[]
  /** Several of its rows can be chosen, or checked. */
  multiple: boolean
  required: boolean
  /** What its text box holds. It has one only where its level takes text of the user's own. */
  customText: string | undefined
  /** That text cannot be the value. */
  refusesText: boolean
  /** It holds as many values as `max` allows. */
  isFull: boolean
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
  tree: { multiple: boolean; anyNode: boolean; maxDepth: number } | undefined
  /** How many levels a cascade has. */
  levelCount: number
  columns: readonly ColumnView[]
  search: string
  /** Set while there is search text. */
  results: PickerRows<PathOption> | undefined
}

/** A choice that ends the picking if its lists show the draft to be whole. */
export interface Chosen {
  is: 'rowChosen' | 'resultChosen'
  /** Nothing may turn out to lie below this level. */
  lastLevel?: string
  /** The path is known to go no further, and need not wait for its lists. */
  isEnd?: boolean
}

/** How far the user has come. What waits for a list is dropped once its stage has given way to another. */
export type Stage =
  | { is: 'untouched' | 'browsing' }
  | Chosen
  /** An inline picker was left while a list loaded, which may yet show that the last choice was the end. */
  | { is: 'left'; reason: MenuReason; from: Stage }

export const UNTOUCHED: Stage = { is: 'untouched' }
export const BROWSING: Stage = { is: 'browsing' }

export const beforeLeaving = (stage: Stage): Stage => (stage.is === 'left' ? stage.from : stage)

/** Text that is being typed into a column. With several choices, it stands `beside` those that were made before. */
export interface Typing {
  level: string
  text: string
  beside: readonly Value[]
}

/** What a picker keeps beside the store. */
export interface PickerState {
  stage: Stage
  highlight: Highlight
  typeahead?: Typeahead
  typing?: Typing
  /** The column that the user is in, or the last if there are not so many. */
  column: number
  /** What the user last moved by. After keys, a new column starts on its first row. */
  movedBy: 'keys' | 'pointer'
  /** Enter was pressed while the results of this search were on their way. */
  enteredSearch?: string
  /** The results that were chosen. Their labels show until the lists along their paths have come. */
  found: readonly PathOption[]
  /** What the last input checked or unchecked: a row by key, which Orca does not say by itself, or a `result`. */
  lastCheck?: Option | 'result'
}

export const AT_REST: PickerState = {
  stage: UNTOUCHED,
  highlight: AT_START,
  column: Infinity,
  movedBy: 'pointer',
  found: NONE,
}

/** `column` is left out for the results of a search. */
export type PickerEvent =
  | KeyEvent
  | { type: 'typed'; text: string }
  /** `rowRestedOn`: by a mouse, with `expandOnHover`. */
  | { type: 'rowPressed' | 'checkPressed' | 'rowRestedOn'; column?: number; row: Option }
  | { type: 'rowHovered'; column?: number; index: number }
  | { type: 'textTyped'; column: number; text: string }
  | { type: 'crumbPressed' | 'textEntered'; column: number }
  | { type: 'endReached' | 'retryPressed'; column?: number }
  | { type: 'entered' | 'left'; reason: MenuReason }
  | { type: 'donePressed' | 'crossPressed' }
  /** `toggled`: it has opened or closed. `rowsChanged`: a new view is on the screen. */
  | { type: 'toggled' | 'draftReplaced' | 'listsCame' | 'finished' | 'rowsChanged' }

export type DraftCommand =
  | { type: 'select'; level: string; choice: Choice | readonly (Value | Option)[] }
  /** `goTo` chooses the levels along a path. What is checked stays. */
  | { type: 'togglePath' | 'goTo'; path: Path }
  /** Empties the value too. */
  | { type: 'clear' }
  /** Gives up an inline picker's draft. */
  | { type: 'abort'; reason: MenuReason }
  /** Without a level, every list that has failed is retried. */
  | { type: 'retry' | 'loadMore'; level: string | undefined }

export type PickerCommand =
  | DraftCommand
  | { type: 'open' | 'close'; reason: MenuReason }
  | { type: 'search'; text: string }
  /** Makes the draft the value. For a `choice`, only if that ends the picking, now or once its lists have come. */
  | { type: 'finish'; choice?: Chosen }
  /** Asks for `listsCame`. */
  | { type: 'awaitLists'; stage: Stage }

export type PickerStep = Step<PickerState, PickerCommand>

export const activeColumn = ({ column }: PickerState, { columns }: PickerView): number =>
  Math.min(column, columns.length - 1)

/** The list that the keyboard is in: the results, or else the active column. */
export function activeList(state: PickerState, view: PickerView): RowList {
  const { results, search } = view
  const column = results ? undefined : view.columns[activeColumn(state, view)]
  const shown = results ?? column
  return {
    rows: shown?.rows ?? NONE,
    scope: column ? `column ${column.name}` : `search ${search}`,
    start: column?.values[0],
    startsOnFirst: Boolean(results) || (state.movedBy === 'keys' && !column?.customText),
    isSearch: Boolean(results),
    isLoading: shown?.status === 'loading' && !shown.rows.length,
  }
}
