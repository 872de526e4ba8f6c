import { highlightedIndex, moverOf, onRow } from '../menu/highlight'
import type { MenuReason } from '../menu/menuSlice'
import { andThen, step } from '../menu/step'
import { sameChoice, type Option } from '../options/option'
import { foldText } from '../search/foldText'
import {
  add,
  ALL_ROW,
  CLEAR,
  CREATE_ROW,
  END_SEARCH,
  isChosenIn,
  isCommand,
  isRowDisabled,
  remove,
  SELECT_ALL_ROW,
  toggle,
} from './rows'
import type { DropdownCommand, DropdownState, DropdownStep, DropdownView, PendingText } from './dropdownState'
import { leaveText } from './freeText'
import { takeTexts } from './intake'
import { choosableNamed } from './readText'

const CLOSE_CHOSEN: DropdownCommand = { type: 'close', reason: 'select' }

export function open(state: DropdownState, reason: MenuReason, view: DropdownView): DropdownStep {
  if (view.open || view.locked || view.unavailable || view.isTextBox) return step(state)
  // Text that was left in the box is searched for again.
  return view.textRules && state.pending
    ? step({ ...state, pending: undefined }, { type: 'search', text: state.pending.text })
    : step(state, { type: 'open', reason })
}

/** Chooses a row or, with `multiple`, toggles it. */
export function chooseRow(
  before: DropdownState,
  row: Option,
  view: DropdownView,
  onlyAdds = false,
): DropdownStep {
  if (view.locked || isRowDisabled(view, row)) return step(before)
  const state: DropdownState = {
    ...before,
    lastChange: undefined,
    createError: undefined,
    pending: undefined,
  }
  const { multiple, search } = view
  const change = onlyAdds || !multiple ? add : toggle
  if (row.value === SELECT_ALL_ROW) return step(state, ...change(view, view.matches))
  if (row.value === CREATE_ROW) {
    const emptied = { ...state, highlight: { on: 'nothing', scope: '' } } as const
    const taken = takeTexts(multiple ? emptied : state, [search?.trim() ?? ''], view)
    return step(taken.state, multiple ? END_SEARCH : CLOSE_CHOSEN, ...taken.commands)
  }

  const changes = row.value === ALL_ROW ? [CLEAR] : change(view, [row])
  if (!multiple) return step(state, ...changes, CLOSE_CHOSEN)
  if (!search || view.keepSearch) return step(state, ...changes)
  // The search goes, and the highlight follows its row into the whole list.
  const highlight = onRow({ rows: [row], scope: '' }, 0, 'search')!
  const lastChange = changes.length ? { options: [row], added: !isChosenIn(view, row) } : undefined
  return step({ ...state, highlight, lastChange }, ...changes, END_SEARCH)
}

export const removeChip = (state: DropdownState, option: Option, view: DropdownView): DropdownStep =>
  view.locked
    ? step(state)
    : step({ ...state, lastChange: { options: [option], added: false } }, ...remove(view, [option]))

/** Keeps what has been typed ahead of a list that is loading. Gives nothing if there is no such text. */
export function endEarlyName(
  { pending }: DropdownState,
  endedBy: PendingText['endedBy'],
  { search, list, listKey, values }: DropdownView,
): PendingText | undefined {
  if (pending) return { ...pending, endedBy: pending.endedBy ?? endedBy }
  const text = search?.trim()
  return text && list.isLoading ? { text, isTypeahead: false, endedBy, listKey, values } : undefined
}

/** Closes the list. What the user has left in the box counts, unless they leave by Escape. */
export function leave(state: DropdownState, reason: MenuReason, view: DropdownView): DropdownStep {
  const close: DropdownCommand = { type: 'close', reason }
  if (reason === 'escape') return step({ ...state, pending: undefined }, close)
  if (view.textRules) return leaveText(state, reason, view)
  if (!view.boxShowsValue || !view.open) return step(state, close)
  const pending = endEarlyName(state, 'leaving', view)
  if (pending) return step({ ...state, pending }, close)
  if (view.isEmptied && view.clearable && !view.multiple) return step(state, CLEAR, close)
  const text = view.search?.trim()
  const named = text ? choosableNamed(view.matches, text, view) : []
  return andThen(step(state, ...(named.length === 1 ? add(view, named) : [])), close)
}

/** Tab and Alt+Up: chooses the row that the keys or a search went to, and closes. */
export function accept(state: DropdownState, reason: MenuReason, view: DropdownView): DropdownStep {
  const row = view.list.rows[highlightedIndex(state.highlight, view.list)]
  const by = moverOf(state.highlight, view.list)
  const isMeant =
    row &&
    !view.multiple &&
    !view.list.isDisabled(row) &&
    (!isCommand(row) || row.value === ALL_ROW) &&
    (by === 'key' || (by === 'search' && !view.areNear) || (by === 'start' && isChosenIn(view, row)))
  return isMeant ? chooseRow(state, row, view) : leave(state, reason, view)
}

/** The row that a name stands for. The user has seen none of them, so a near miss will not do. */
function rowNamed(pending: PendingText, view: DropdownView): Option | undefined {
  const { isTypeahead, endedBy } = pending
  const text = isTypeahead ? pending.text : pending.text.trim()
  const { isDisabled } = view.list
  const { rows, matches, areNear } = view.rowsFor(isTypeahead ? '' : text)
  if (endedBy === 'leaving') {
    const named = choosableNamed(rows, text, view)
    return named.length === 1 ? named[0] : undefined
  }
  if (isTypeahead) return rows.find((row) => foldText(row.label).startsWith(text) && !isDisabled(row))
  const best = areNear ? undefined : matches.find((row) => !isDisabled(row))
  return best ?? rows.find(({ value }) => value === CREATE_ROW)
}

/** Carries out, once the list is there, what the user typed ahead of it. */
export function followEarlyName(
  before: DropdownState,
  pending: PendingText,
  view: DropdownView,
): DropdownStep {
  const state = { ...before, pending: undefined }
  if (view.listKey !== pending.listKey || view.locked) return step(state)
  // A value that the app sets meanwhile is the newer word.
  if (view.list.isLoading) return step(sameChoice(view.values, pending.values) ? before : state)
  const row = rowNamed(pending, view)
  if (!row) return step(state)
  const highlight = onRow({ ...view.list, rows: [row] }, 0, 'key')!
  if (!pending.endedBy) return step({ ...state, highlight })
  if (row.value === CREATE_ROW && !view.search) return takeTexts(state, [pending.text], view)
  return chooseRow({ ...state, highlight }, row, view, true)
}
