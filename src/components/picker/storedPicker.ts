import { definitionOf, instanceSelector, type AnyCascade } from '../../features/cascade/cascade'
import {
  selectCascadeState,
  selectInstance,
  type Instance,
  type Lists,
} from '../../features/cascade/cascadeState'
import type { LevelState } from '../../features/cascade/levelState'
import { alike } from '../../features/json'
import { isChosen, NONE } from '../../features/options/option'
import { checkStates, type CheckStates } from '../../features/tree/treeNodes'
import type { PathOption } from '../../features/tree/pathOption'
import type { MenuEntry } from '../popup/opener'
import { summarise, type Summary } from './pickerValue'

/** What the store holds for one picker. */
export interface StoredPicker {
  menu: MenuEntry
  open: boolean
  search: string
  /** These four are of the cascade, and the rest of the draft. */
  summary: Summary
  values: unknown
  canSubmit: boolean
  heldChecks: CheckStates | undefined
  /** It is made at the first opening. */
  hasDraft: boolean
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
    const { status, needed, value, disabled } = selectors.selectLevel(root, name)
    const offersNothing = status === 'empty' && disabled && !needed && !isChosen(value)
    if (status === 'blocked' || (offersNothing && shown.length)) continue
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
      heldChecks: open ? selectChecks(root) : undefined,
      hasDraft: Boolean(instance),
      canFinish: Boolean(checks) || draft.selectors.selectCanSubmit(root),
      names,
      levels: names.map((name) => shown.selectors.selectLevel(root, name)),
      checks: open ? (instance ? selectDraftChecks : selectChecks)(root) : undefined,
      context: selectInstance(root, shown.id)?.context ?? null,
      lists: open && search.trim() ? selectCascadeState(root).lists : undefined,
    }
    return alike(next, stored, 2) ? stored : (stored = next)
  }
}
