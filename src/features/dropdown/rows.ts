import { foldText } from '../search/foldText'
import { findOption, isAmong, NONE, valueKey, type Option } from '../options/option'
import type { ChangeReason, DropdownCommand, DropdownView } from './dropdownState'

/** The values of the rows that are commands and not options. No source is likely to start a value with NUL. */
export const ALL_ROW = '\0all'
export const SELECT_ALL_ROW = '\0selectAll'
export const CREATE_ROW = '\0create'

export const isCommand = ({ value }: Option): boolean =>
  value === ALL_ROW || value === SELECT_ALL_ROW || value === CREATE_ROW

/** The labels of the commands that a list offers. */
interface Commands {
  all: string | undefined
  selectAll: string | undefined
  create: string | undefined
}

/** The matches, with the commands around them. */
export function buildRows(matches: readonly Option[], text: string, labels: Commands): readonly Option[] {
  const { all, selectAll, create } = labels
  const before: Option[] = []
  if (all !== undefined && !text) before.push({ value: ALL_ROW, label: all })
  if (selectAll !== undefined && matches.length) before.push({ value: SELECT_ALL_ROW, label: selectAll })
  const folded = foldText(text)
  const isNew = create !== undefined && text && !matches.some(({ label }) => foldText(label) === folded)
  return before.length || isNew
    ? before.concat(matches, isNew ? { value: CREATE_ROW, label: create } : [])
    : matches
}

export const isChosenIn = ({ values }: Pick<DropdownView, 'values'>, { value }: Option): boolean =>
  isAmong(values, value)

export const isFull = ({ multiple, values, max }: DropdownView): boolean => multiple && values.length >= max

export function isRowSelected(view: DropdownView, row: Option): boolean {
  if (row.value === ALL_ROW) return !view.values.length
  if (row.value !== SELECT_ALL_ROW) return isChosenIn(view, row)
  return (
    view.values.length > 0 &&
    view.matches.every((match) => isChosenIn(view, match) || view.list.isDisabled(match))
  )
}

export const isRowDisabled = (view: DropdownView, row: Option): boolean =>
  view.list.isDisabled(row) ||
  (isFull(view) && !isChosenIn(view, row) && row.value !== ALL_ROW && row.value !== SELECT_ALL_ROW)

export const CLEAR: DropdownCommand = { type: 'change', values: NONE, options: NONE, reason: 'clear' }

export const END_SEARCH: DropdownCommand = { type: 'search', text: '' }

const isChoosable = (view: DropdownView, row: Option): boolean =>
  !isCommand(row) && !view.list.isDisabled(row)

/** Chooses a row or, with `multiple`, adds as many of these as are not chosen yet and `max` allows. */
export function add(
  view: DropdownView,
  rows: readonly Option[],
  reason: ChangeReason = 'select',
): DropdownCommand[] {
  const kept = view.multiple ? view.values : NONE
  const room = view.multiple ? Math.max(view.max - kept.length, 0) : 1
  // What has just been created is not yet a row of the app's, so the app is not asked about it.
  const isNew = (row: Option): boolean => reason === 'create' && !findOption(view.getOptions(), row.value)
  const options = rows
    .filter((row) => (isNew(row) || isChoosable(view, row)) && !isChosenIn(view, row))
    .slice(0, room)
  const values = [...kept, ...options.map(({ value }) => value)]
  return options.length ? [{ type: 'change', values, options, reason }] : []
}

export function remove(view: DropdownView, options: readonly Option[]): DropdownCommand[] {
  const gone = new Set(options.map(({ value }) => valueKey(value)))
  const values = view.values.filter((value) => !gone.has(valueKey(value)))
  return values.length < view.values.length ? [{ type: 'change', values, options, reason: 'remove' }] : []
}

/** Adds all of these or, if none can be added, removes them. */
export function toggle(view: DropdownView, rows: readonly Option[]): DropdownCommand[] {
  const added = add(view, rows)
  if (added.length) return added
  const choosable = rows.filter((row) => isChoosable(view, row))
  return remove(view, choosable)
}
