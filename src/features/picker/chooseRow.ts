import { AT_START } from '../menu/highlight'
import { andThen, step } from '../menu/step'
import { sameValue, type Option } from '../options/option'
import type { PickerCommand, PickerState, PickerStep, PickerView } from './pickerState'

/**
 * `pick` finishes where it can, and `finish` also at a branch that may be the end. `expand` only opens the next
 * column, and `peek` does so without moving to it. `check` is for the checkbox.
 */
export type Gesture = 'pick' | 'finish' | 'expand' | 'peek' | 'check'

/** What a gesture on a row of a column does to the draft. */
export function chooseRow(
  before: PickerState,
  index: number,
  row: Option,
  gesture: Gesture,
  { columns, tree, disabled }: PickerView,
): PickerStep {
  const column = columns[index]
  if (!column || column.isDisabled(row) || disabled) return step(before)
  const state = { ...before, turn: before.turn + 1 }
  const { name: level, values } = column
  const leads = column.hasChildren(row)
  const holdsSeveral = column.multiple && !tree
  const select: PickerCommand = { type: 'select', level, choice: row.value }
  const empty: PickerStep = step(state, { type: 'select', level, choice: null })
  const descend: PickerStep = step({ ...state, column: gesture === 'peek' ? index : index + 1 }, select)

  if (gesture === 'expand' && holdsSeveral) return step({ ...state, column: index + 1 })
  if (gesture === 'expand') return leads ? descend : step(before)
  if (gesture === 'peek') {
    if (holdsSeveral) return step(before)
    if (leads) return descend
    // Resting on a leaf closes what was open beside it.
    return columns[index + 1] ? empty : step(before)
  }
  if (tree?.multiple) {
    if (gesture !== 'check' && leads) return descend
    const toggle: PickerCommand = { type: 'togglePath', path: column.pathTo(row) }
    // The column of a branch beside it would pass for this row's children.
    return values.length && !column.isSelected(row) ? andThen(empty, toggle) : step(state, toggle)
  }
  if (holdsSeveral) {
    const choice = column.isSelected(row)
      ? values.filter((value) => !sameValue(value, row.value))
      : [...values, row.value]
    return step({ ...state, column: index }, { type: 'select', level, choice })
  }
  // Where any node will do, choosing one on the path ends the path there.
  if (tree?.anyNode) {
    const lastLevel = gesture === 'finish' ? undefined : level
    return andThen(
      descend,
      { type: 'goTo', path: column.pathTo(row) },
      { type: 'finishWhenWhole', lastLevel },
    )
  }
  // Choosing an optional level's value again takes it back.
  if (!tree && !column.required && column.isSelected(row)) return empty
  return andThen(descend, { type: 'finishWhenWhole', lastLevel: level })
}

/** Goes to a path that a search has found, and finishes there or, with several choices, toggles it. */
export function chooseResult(
  state: PickerState,
  row: Option,
  view: PickerView,
  onlyAdds = false,
): PickerStep {
  const { results } = view
  const result = results?.rows.find(({ value }) => value === row.value)
  const path = result?.data
  if (!results || !path || results.isDisabled(row) || view.disabled) return step(state)
  const arrived: PickerStep = step(
    { ...state, highlight: AT_START, afterSearch: Boolean(results.checked), resultTurn: state.turn },
    { type: 'goTo', path, label: result.label },
    { type: 'search', text: '' },
  )
  if (results.checked)
    return onlyAdds && results.checked(row) === true
      ? arrived
      : andThen(arrived, { type: 'togglePath', path })
  const isEnd = view.tree ? view.tree.anyNode || result.leaf : path.length >= view.levelCount
  return andThen(arrived, { type: 'finishWhenWhole', isEnd })
}
