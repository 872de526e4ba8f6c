import type { LevelNode } from '../cascade/cascadeState'
import { AT_START, type Highlight, type RowList, type Typeahead } from '../menu/highlight'
import type { KeyEvent } from '../menu/keyToIntent'
import type { MenuReason } from '../menu/menuSlice'
import type { Step } from '../menu/step'
import type { Option, Value } from '../options/option'

/** Why a dropdown's value changed. */
export type ChangeReason = 'select' | 'remove' | 'clear' | 'create' | 'reset' | 'autofill'

/** Texts on their way to becoming values: one to create, or the lines of a paste. */
export interface Intake {
  /** `creating`: `onCreate` has the first text. `between`: the list is loading, or the app may render what that made. */
  phase: 'creating' | 'between'
  texts: readonly string[]
  taken: readonly Option[]
  /** The texts that are no option, and will not become one. */
  refused: readonly string[]
  reason: 'select' | 'create'
}

/** Why a text cannot be a value. `unavailable`: it is a disabled option's, or would pass for an id. */
export type Refusal = 'unavailable' | 'tooLong' | 'full'

/** Text that has yet to become a value: a name that was typed ahead of its list, or text of the user's own. */
export interface PendingText {
  text: string
  /** Its letters went to a field without a search box. */
  isTypeahead: boolean
  /** Enter chooses the best match, and leaving only a whole label. Until then it is still being typed. */
  endedBy?: 'enter' | 'leaving' | 'autofill'
  refusal?: Refusal
  /** The list that it was meant for, and the value that it was to replace. */
  listKey: DropdownView['listKey']
  values: readonly Value[]
}

/** What a list shows for one text. */
export interface FoundRows {
  /** The options that match it. */
  matches: readonly Option[]
  /** They are near misses. */
  areNear: boolean
  /** Those, and the commands around them. */
  rows: readonly Option[]
}

/** What a dropdown keeps beside the store, which has its value, its text and whether it is open. */
export interface DropdownState {
  highlight: Highlight
  typeahead?: Typeahead
  /** The row last toggled by a key, where Shift+Space starts. */
  rangeStart: number
  /** The chip that Left and Right have gone to. */
  chip?: Value
  /** The chips that came or went last with no row to show it. */
  lastChange?: { options: readonly Option[]; added: boolean }
  intake?: Intake
  pending?: PendingText
  /** Why the last `onCreate` failed. */
  createError?: string
}

export const AT_REST: DropdownState = { highlight: AT_START, rangeStart: 0 }

/** What the props and the store say of a dropdown just now. */
export interface DropdownView {
  open: boolean
  /** It has asked to open, and its owner has not yet let it. */
  opening: boolean
  /** It is disabled or read-only. */
  locked: boolean
  /** A level that cannot be opened now, and says why. */
  unavailable: boolean
  /** How its list stands: `failed` also for a later page. */
  listStatus: 'ready' | 'loading' | 'failed'
  hasMore: boolean
  multiple: boolean
  clearable: boolean
  creatable: boolean
  /** Set while text that is no option may be its value. */
  textRules: Pick<LevelNode, 'custom' | 'maxText' | 'valueType'> | undefined
  /** It takes text, and has no list to open. */
  isTextBox: boolean
  keepSearch: boolean
  max: number
  /** The search box also shows the value, as a combobox does, so what is left in it counts. */
  boxShowsValue: boolean
  /** `undefined` until the user has typed. */
  search: string | undefined
  /** The user has taken all text out of the box. */
  isEmptied: boolean
  values: readonly Value[]
  selected: readonly Option[]
  /** The values that its list is known to lack. */
  unmatched: readonly Value[]
  /** How many of `selected` are on show as chips. */
  chipCount: number
  /** The options that match the search. `list` has those, and the commands around them. */
  matches: readonly Option[]
  /** Those are near misses, which only a press on one of them chooses. */
  areNear: boolean
  list: Required<RowList>
  /** The server searches, and these are the options that it has found. */
  isServed: boolean
  results: readonly Option[]
  /** Names a level's list, which is another under another parent. */
  listKey: string | null | undefined
  getOptions(): readonly Option[]
  /** What the list would show, also while it is closed. */
  rowsFor(text: string): FoundRows
}

export type DropdownEvent =
  | KeyEvent
  /** `filled`: by the browser, into a field that takes text. */
  | { type: 'typed' | 'pasted' | 'filled'; text: string }
  /** `index` is left out where the app chooses by code. */
  | { type: 'rowPressed'; row: Option; index?: number }
  | { type: 'rowHovered'; index: number }
  | { type: 'chipCrossPressed'; option: Option }
  /** `returned`: the return key of a phone, in a field that takes text. */
  | { type: 'crossPressed' | 'endReached' | 'blurred' | 'returned' }
  /** `left`: by Escape, a press outside, the trigger, focus that moves on, or the app. */
  | { type: 'entered' | 'left'; reason: MenuReason }
  /** `onCreate` has answered, with a value or with none, or has failed. */
  | { type: 'created'; value?: Value; error?: string }
  /** It has answered for a list that the field no longer shows. */
  | { type: 'outdated' }
  /** A new view is on the screen. */
  | { type: 'rowsChanged' }

export type DropdownCommand =
  | { type: 'open' | 'close'; reason: MenuReason }
  /** Sets the text, and opens the list. */
  | { type: 'search'; text: string }
  /** `options` are those that the change adds or removes. */
  | { type: 'change'; values: readonly Value[]; options: readonly Option[]; reason: ChangeReason }
  | { type: 'create'; text: string }
  /** `stopSearch` ends a search on the server that has outlasted its list. */
  | { type: 'retry' | 'loadMore' | 'stopSearch' }

export type DropdownStep = Step<DropdownState, DropdownCommand>
