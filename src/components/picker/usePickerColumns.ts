import { useMemo } from 'react'
import { shallowEqual, useSelector } from '../base/storeHooks'
import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { selectInstance } from '../../features/cascade/cascadeState'
import { instanceSelector } from '../../features/cascade/createSelectors'
import { own } from '../../features/json'
import type { Labels } from '../../features/lifecycle/instanceObserver'
import { NONE } from '../../features/options/option'
import { checkStates } from '../../features/tree/checkedNodes'
import type { Messages } from '../base/messages'
import { useSurroundings } from '../base/surroundings'
import { levelLabels, useLabelsIn, type LabelledFields } from '../cascade/levelLabels'
import { buildColumns, selectShownLevels, type DraftChecks, type PickerColumn } from './pickerColumns'

/** The columns of a picker's draft, while it is open. */
export function usePickerColumns(
  cascade: AnyCascade,
  draft: AnyCascade,
  {
    open,
    max,
    fields,
    shared,
  }: { open: boolean; max: number; fields: LabelledFields | undefined; shared: Labels },
  messages: Required<Messages>,
): { columns: readonly PickerColumn[]; checks: DraftChecks | undefined } {
  const definition = definitionOf(cascade)
  // On a server, and in a mock store, no draft is ever made.
  const shownIn = (root: unknown): AnyCascade => (selectInstance(root, draft.id) ? draft : cascade)
  const names = useSelector((root) => (open ? selectShownLevels(root, shownIn(root)) : NONE), shallowEqual)
  const levels = useSelector(
    (root) => names.map((name) => shownIn(root).selectors.selectLevel(root, name)),
    shallowEqual,
  )
  const shownId = useSelector((root) => shownIn(root).id)
  const checks = useSelector(
    useMemo(
      () =>
        instanceSelector(shownId, (instance, lists) =>
          open && instance?.checked
            ? { ...checkStates(instance, lists), isFull: instance.checked.length >= max }
            : undefined,
        ),
      [shownId, open, max],
    ),
  )
  const given = useLabelsIn(fields)
  const surroundings = useSurroundings()
  const columns = useMemo(() => {
    const labels = levelLabels(cascade, messages, surroundings, shared)
    const labelled = names.map((name, index) => ({
      ...levels[index]!,
      label: own(given, name) || labels.shownOf(name),
    }))
    return buildColumns(definition, names, labelled, checks, max, messages)
  }, [definition, names, levels, given, cascade, surroundings, shared, checks, max, messages])
  return { columns, checks }
}
