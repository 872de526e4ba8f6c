import { valueKey, type Option, type Value } from '../options/option'
import type { KeyPress, Move, OpenAt } from './keyToIntent'
import { moveIndex, typeAhead, type Typeahead } from './moves'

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

/** `undefined` where there is no such row. */
export function onRow(
  { rows, scope }: Pick<RowList, 'rows' | 'scope'>,
  index: number,
  by: Mover,
): Highlight | undefined {
  const row = rows[index]
  return row && { on: 'row', value: row.value, index, by, scope }
}

const isReachable = ({ rows, isDisabled }: RowList, index: number): boolean =>
  !(isDisabled ? isDisabled(rows[index]!) : rows[index]!.disabled)

export const moveIn = (list: RowList, from: number, to: Move, wrap?: boolean): number =>
  moveIndex(list.rows.length, (index) => isReachable(list, index), from, to, wrap)

export const typeIn = (
  list: RowList,
  before: Typeahead | undefined,
  press: KeyPress,
  from: number,
): ReturnType<typeof typeAhead> =>
  typeAhead(
    before,
    press,
    list.rows.length,
    (index) => (isReachable(list, index) ? list.rows[index]!.label : undefined),
    from,
  )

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
