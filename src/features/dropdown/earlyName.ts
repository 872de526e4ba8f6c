import { onRow } from '../menu/highlight'
import { step } from '../menu/step'
import { sameChoice, type Option } from '../options/option'
import { foldText } from '../search/foldText'
import { chooseRow } from './chooseRow'
import type { DropdownState, DropdownStep, DropdownView, EarlyName } from './dropdownState'
import { takeTexts } from './intake'
import { CREATE_ROW, optionsNamed } from './rows'

/** The row that a name stands for. The user has seen none of them, so a near miss will not do. */
function rowNamed({ text, isTypeahead, endedBy }: EarlyName, view: DropdownView): Option | undefined {
  const { rows, matches, areNear } = view.rowsFor(isTypeahead ? '' : text)
  if (endedBy === 'leaving') {
    const named = optionsNamed(rows, text)
    return named.length === 1 ? named[0] : undefined
  }
  if (isTypeahead) return rows.find(({ label, disabled }) => !disabled && foldText(label).startsWith(text))
  const best = areNear ? undefined : matches.find(({ disabled }) => !disabled)
  return best ?? rows.find(({ value }) => value === CREATE_ROW)
}

/** Carries out, once the list is there, what the user typed ahead of it. */
export function followEarlyName(before: DropdownState, early: EarlyName, view: DropdownView): DropdownStep {
  const state = { ...before, early: undefined }
  if (view.listKey !== early.listKey || view.locked) return step(state)
  // A value that the app sets meanwhile is the newer word.
  if (view.list.isLoading) return step(sameChoice(view.values, early.values) ? before : state)
  const row = rowNamed(early, view)
  if (!row) return step(state)
  const highlight = onRow({ ...view.list, rows: [row] }, 0, 'key')!
  if (!early.endedBy) return step({ ...state, highlight })
  if (row.value === CREATE_ROW && !view.search) return takeTexts(state, [early.text], view)
  return chooseRow({ ...state, highlight }, row, view, true)
}
