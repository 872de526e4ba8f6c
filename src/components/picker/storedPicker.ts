import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import {
  selectCascadeState,
  selectInstance,
  type Instance,
  type Lists,
  type Path,
} from '../../features/cascade/cascadeState'
import { instanceSelector } from '../../features/cascade/createSelectors'
import type { Definition } from '../../features/cascade/definition'
import type { LevelState } from '../../features/cascade/levelState'
import { alike } from '../../features/json'
import { groupOptions } from '../../features/options/extras'
import { joinLabels } from '../../features/options/isolate'
import { isChosen, NONE, sameValue, valuesOf, type Option } from '../../features/options/option'
import type { ColumnView } from '../../features/picker/pickerState'
import { checkStates, type CheckStates } from '../../features/tree/checkedNodes'
import type { PathOption } from '../../features/tree/pathOption'
import type { Messages } from '../base/messages'
import { listNotice, statusOf, type Notice } from '../base/notice'
import type { MenuEntry } from '../popup/opener'
import { summarise, type Summary } from './pickerValue'

/** One level of an open picker. */
export interface PickerColumn extends ColumnView {
  level: LevelState
  label: string
  notice: Notice | undefined
  /** Stands for it in a breadcrumb: the chosen labels, or the level's own. */
  text: string
}

/** What the store holds for one picker. */
export interface StoredPicker {
  menu: MenuEntry
  open: boolean
  search: string
  /** These three are of the cascade, and the rest of the draft. */
  summary: Summary
  values: unknown
  canSubmit: boolean
  canFinish: boolean
  context: Instance['context']
  /** The levels on show. There are none while it is closed. */
  names: readonly string[]
  levels: readonly LevelState[]
  /** Set where paths are checked. `isFull`: as many as `max` allows. */
  checks: (CheckStates & { isFull: boolean }) | undefined
  /** Set while there is search text. */
  lists: Lists | undefined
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

export function createSelector(
  cascade: AnyCascade,
  draft: AnyCascade,
  max: number,
  found: readonly PathOption[],
): (root: unknown, menu: MenuEntry, open: boolean, search: string) => StoredPicker {
  const { checks } = definitionOf(cascade)
  const selectSummary = instanceSelector(cascade.id, (instance, lists) =>
    summarise(instance, lists, checks, found),
  )
  const checksIn = ({ id }: AnyCascade): ((root: unknown) => StoredPicker['checks']) =>
    instanceSelector(
      id,
      (instance, lists) =>
        instance?.checked && { ...checkStates(instance, lists), isFull: instance.checked.length >= max },
    )
  const selectChecks = checksIn(cascade)
  const selectDraftChecks = checksIn(draft)
  let stored: StoredPicker
  return (root, menu, open, search) => {
    const instance = selectInstance(root, draft.id)
    // On a server, and in a mock store, no draft is ever made.
    const shown = instance ? draft : cascade
    const names = open ? selectShownLevels(root, shown) : NONE
    const next = {
      menu,
      open,
      search,
      summary: selectSummary(root),
      values: cascade.selectors.selectValues(root),
      canSubmit: cascade.selectors.selectCanSubmit(root),
      canFinish: Boolean(checks) || draft.selectors.selectCanSubmit(root),
      names,
      levels: names.map((name) => shown.selectors.selectLevel(root, name)),
      checks: open ? (instance ? selectDraftChecks : selectChecks)(root) : undefined,
      context: instance?.context ?? null,
      lists: open && search.trim() ? selectCascadeState(root).lists : undefined,
    }
    return alike(next, stored, 2) ? stored : (stored = next)
  }
}

export function buildColumns(
  { tree, graph, nodeOf }: Definition,
  { names, levels, checks }: StoredPicker,
  labels: readonly string[],
  max: number,
  messages: Messages,
): PickerColumn[] {
  return levels.map((level, index) => {
    const name = names[index]!
    const label = labels[index]!
    const above = levels.slice(0, index).flatMap(({ value }) => valuesOf(value))
    const pathTo = ({ value }: Option): Path => [...above, value]
    const rows = groupOptions(level.options)
    // A node that was checked before it was disabled can be taken away.
    const isFreed = (option: Option): boolean => Boolean(option.disabled && checks?.isHeld(pathTo(option)))
    // The first column answers for the lists that a check needs.
    const error = level.error ?? (checks ? level.backgroundError : null)
    const notice = listNotice({ ...level, error }, label, messages)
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
      label,
      rows:
        checks && rows.some(isFreed)
          ? rows.map((row) => (isFreed(row) ? { ...row, disabled: false } : row))
          : rows,
      notice,
      status: statusOf(notice),
      values,
      required,
      multiple: Boolean(checks ?? multiple),
      text: joinLabels([level.selected ?? []].flat().map(({ label }) => label)) || label,
      isSelected,
      isDisabled: (option) => Boolean(option.disabled) || isTooMany(option),
      hasChildren,
      pathTo,
      checked: checks && ((option) => checks.stateOf(pathTo(option))),
    }
  })
}
