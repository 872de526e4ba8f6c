import { valueKey, type Option, type Value } from '../options/option'
import { foldText } from '../search/foldText'
import type { KeyPress, Move, OpenAt } from './keyToIntent'

type Row = Pick<Option, 'label' | 'disabled'>

/** What the keys move among: a list's options, or a menu's items, of which a separator is `undefined`. */
interface KeyRows {
  rows: readonly (Row | undefined)[]
  isDisabled?(row: Row): boolean
}

function isReachable({ rows, isDisabled }: KeyRows, index: number): boolean {
  const row = rows[index]
  return row !== undefined && !(isDisabled ? isDisabled(row) : row.disabled)
}

/** Where a move from row `from` (-1 for none) ends, passing over rows that cannot be reached. */
export function moveIn(list: KeyRows, from: number, to: Move, wrap = false): number {
  const count = list.rows.length
  const seek = (start: number, step: number): number => {
    for (let index = start; index >= 0 && index < count; index += step)
      if (isReachable(list, index)) return index
    return -1
  }
  const forward = to === 'first' || (to !== 'last' && to > 0)
  const step = forward ? 1 : -1
  const [near, far] = forward ? [0, count - 1] : [count - 1, 0]
  if (typeof to !== 'number' || from < 0) return seek(near, step)
  const found = seek(from + to, step)
  return found >= 0 ? found : wrap ? seek(near, step) : seek(far, -step)
}

/** Milliseconds between keys that still make one word. */
const PAUSE = 700

/** The letters that have led to a row, and when the last was pressed. */
export interface Typeahead {
  typed: string
  time: number
}

export const isTyping = (typeahead: Typeahead | undefined, { time }: KeyPress): boolean =>
  typeahead !== undefined && time - typeahead.time < PAUSE

/** Adds a letter, and finds the row that it leads to or -1. */
export function typeIn(
  list: KeyRows,
  before: Typeahead | undefined,
  press: KeyPress,
  from: number,
): { typeahead: Typeahead; index: number } {
  const count = list.rows.length
  const letter = foldText(press.key)
  const typed = (before && isTyping(before, press) ? before.typed : '') + letter
  function seek(prefix: string, start: number): number {
    for (let step = 0; step < count; step++) {
      const index = (start + step) % count
      if (isReachable(list, index) && foldText(list.rows[index]!.label).startsWith(prefix)) return index
    }
    return -1
  }
  const word = typed === letter ? -1 : seek(typed, Math.max(from, 0))
  // One letter, pressed again and again, goes round the rows that start with it.
  const index = word < 0 && !typed.replaceAll(letter, '') ? seek(letter, from + 1) : word
  // Letters that lead nowhere are dropped, or no later one could match.
  return { typeahead: { typed: index < 0 ? '' : typed, time: press.time }, index }
}

/** The rows that a highlight moves in. */
export interface RowList {
  rows: readonly Option[]
  /** Another search, or another column, is another list. A highlight starts afresh in it. */
  scope: string
  /** Where it starts: on the best match, or on the chosen row. */
  start: Value | undefined
  /** Where there is no such row, it starts on the first. */
  startsOnFirst: boolean
  isSearch: boolean
  /** These are not yet its rows. */
  isLoading: boolean
  /** Asked only of the rows that matter. Default: the row's own `disabled`. */
  isDisabled?(row: Option): boolean
}

/** `search`: it stayed on a match that was chosen. `start`: nobody has moved it. */
type Mover = 'key' | 'pointer' | 'search' | 'start'

export type Highlight = { scope?: string } & (
  | { on: 'nothing' }
  /** It is meant for a row that may not be there yet. */
  | { on: 'aim'; aim: Exclude<OpenAt, 'nothing'> | 'start' }
  /** It follows this option when the rows change. `index` is where that was last seen. */
  | { on: 'row'; value: Value; index: number; by: Mover }
)

export const AT_START: Highlight = { on: 'aim', aim: 'start' }

export const aimAt = (aim: OpenAt, { scope }: Pick<RowList, 'scope'>): Highlight =>
  aim === 'nothing' ? { on: aim, scope } : { on: 'aim', aim, scope }

type Place = Pick<RowList, 'rows' | 'scope'>

/** `undefined` where there is no such row. */
function onRow({ rows, scope }: Place, index: number, by: Mover): Highlight | undefined {
  const row = rows[index]
  return row && { on: 'row', value: row.value, index, by, scope }
}

/** Puts a widget's highlight on a row, if there is one at this index. */
export const highlightRow = <State extends { highlight: Highlight }>(
  state: State,
  list: Place,
  index: number,
  by: Mover,
): State => ({ ...state, highlight: onRow(list, index, by) ?? state.highlight })

function indexOfValue({ rows }: RowList, value: Value | undefined): number {
  if (value === undefined) return -1
  const key = valueKey(value)
  return rows.findIndex((row) => row.value === value || valueKey(row.value) === key)
}

const within = (highlight: Highlight, list: RowList): Highlight =>
  highlight.scope === list.scope ? highlight : AT_START

/** The row that has the highlight, or -1. */
export function highlightedIndex(given: Highlight, list: RowList): number {
  const highlight = within(given, list)
  if (highlight.on === 'nothing') return -1
  if (highlight.on === 'row')
    return list.rows[highlight.index]?.value === highlight.value
      ? highlight.index
      : indexOfValue(list, highlight.value)
  const { aim } = highlight
  if (aim === 'first' || aim === 'last') return moveIn(list, -1, aim)
  const start = indexOfValue(list, list.start)
  // No other row stands in for a chosen one that is on a later page: Tab would choose it.
  const hasStandIn = list.startsOnFirst || (aim !== 'start' && list.start === undefined)
  return start < 0 && hasStandIn ? moveIn(list, -1, aim === 'selectedOrLast' ? 'last' : 'first') : start
}

/** What put the highlight where it is. */
export function moverOf(given: Highlight, list: RowList): Mover {
  const highlight = within(given, list)
  if (highlight.on === 'row') return highlight.by
  if (list.isSearch) return 'search'
  const isEnd = highlight.on === 'aim' && (highlight.aim === 'first' || highlight.aim === 'last')
  return isEnd || list.start === undefined ? 'key' : 'start'
}

/** Fixes the highlight to the row that it is on, so that neither new rows nor a new value move it to another. */
export function settle(given: Highlight, list: RowList): Highlight {
  const highlight = within(given, list)
  // A search is aimed at its best match, whichever that turns out to be.
  const isWaiting = highlight.on === 'aim' && (list.isSearch || !list.rows.length)
  if (highlight.on === 'nothing' || list.isLoading || isWaiting) return given
  const index = highlightedIndex(highlight, list)
  if (highlight.on === 'row' && highlight.index === index) return highlight
  return onRow(list, index, moverOf(highlight, list)) ?? aimAt('nothing', list)
}
