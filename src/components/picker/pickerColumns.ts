import type { AnyCascade } from '../../features/cascade/cascade'
import type { Path } from '../../features/cascade/cascadeState'
import type { Definition } from '../../features/cascade/definition'
import type { LevelState } from '../../features/cascade/levelState'
import { groupOptions } from '../../features/options/extras'
import { joinLabels } from '../../features/options/isolate'
import { isChosen, sameValue, valuesOf, type Option } from '../../features/options/option'
import type { Column } from '../../features/picker/pickerState'
import type { CheckStates } from '../../features/tree/checkedNodes'
import { listNotice, statusOf, type Notice } from '../base/notice'
import type { Messages } from '../base/messages'

/** One level of an open picker. */
export interface PickerColumn extends Column {
  level: LevelState
  notice: Notice | undefined
  /** Stands for it in a breadcrumb: the chosen labels, or the level's own. */
  text: string
}

/** What a draft with checked paths has checked. */
export interface DraftChecks extends CheckStates {
  /** It holds as many as `max` allows. */
  isFull: boolean
}

/** The levels that have something to show, as far as the first that still needs a choice. */
export function selectShownLevels(root: unknown, { selectors }: AnyCascade): string[] {
  const shown: string[] = []
  for (const name of selectors.selectLevelNames(root)) {
    const { status, needed, value } = selectors.selectLevel(root, name)
    if (status === 'blocked' || (status === 'empty' && !needed && !isChosen(value) && shown.length)) continue
    shown.push(name)
    if (needed && !isChosen(value)) break
  }
  return shown
}

export function buildColumns(
  { tree, graph, nodeOf }: Definition,
  names: readonly string[],
  levels: readonly LevelState[],
  checks: DraftChecks | undefined,
  max: number,
  messages: Messages,
): PickerColumn[] {
  const stateOf = checks?.stateOf
  return levels.map((level, index) => {
    const name = names[index]!
    const above = levels.slice(0, index).flatMap(({ value }) => valuesOf(value))
    const pathTo = ({ value }: Option): Path => [...above, value]
    const rows = groupOptions(level.options)
    // A node that was checked before it was disabled can be taken away.
    const isFreed = (option: Option): boolean => Boolean(option.disabled && checks?.isHeld(pathTo(option)))
    // The first column answers for the lists that a check needs.
    const error = level.error ?? (checks ? level.backgroundError : null)
    const notice = listNotice({ ...level, error }, level.label, messages)
    const values = valuesOf(level.value)
    const { multiple = false, required } = nodeOf(name)
    const isSelected = (option: Option): boolean => values.some((value) => sameValue(value, option.value))
    const hasChildren = (option: Option): boolean => (tree ? !option.leaf : name !== graph.at(-1)?.name)
    // A branch stays enabled, since it can still be entered.
    const isTooMany = (option: Option): boolean =>
      checks
        ? checks.isFull && !hasChildren(option) && !checks.stateOf(pathTo(option))
        : multiple && values.length >= max && !isSelected(option)
    return {
      name,
      level,
      rows:
        checks && rows.some(isFreed)
          ? rows.map((row) => (isFreed(row) ? { ...row, disabled: false } : row))
          : rows,
      notice,
      status: statusOf(notice),
      values,
      required,
      multiple: Boolean(stateOf ?? multiple),
      text: joinLabels([level.selected ?? []].flat().map(({ label }) => label)) || level.label,
      isSelected,
      isDisabled: (option) => Boolean(option.disabled) || isTooMany(option),
      hasChildren,
      pathTo,
      checked: stateOf && ((option) => stateOf(pathTo(option))),
    }
  })
}
