import { replaceSelection } from '../cascade/assignValues'
import { isCheck, type Instance, type Lists, type Path } from '../cascade/cascadeState'
import { graphOfDepth, pathIn, valuesAlong } from '../cascade/paths'
import { createWant, reconcileLevels, type Want } from '../cascade/reconcile'
import { selectionOf } from '../cascade/selection'
import { optionFor } from '../cascade/slot'
import type { ReconcileTree } from '../cascade/updateInstances'
import { valueKey, type Value } from '../options/option'
import { reconcileChecks } from './reconcileChecks'

/**
 * Swaps saved leaves for their paths once those are found. A leaf with none stays, as an unmatched path of one step,
 * and is still looked for: a refresh, another context or a later definition may bring it.
 */
function placeLeaves(instance: Instance, lists: Lists, want: Want): Instance {
  const { leaves, unplaced, checked } = instance
  const sought = leaves ?? unplaced?.sought
  if (!sought) return instance
  const selection = selectionOf(instance)
  const held = checked ?? [pathIn(selection.values)]
  const paths = leaves ? [...(checked ?? []), ...leaves.map((leaf) => [leaf])] : held
  const open = new Set((leaves ?? unplaced!.leaves).map(valueKey))
  const isOpen = (path: Path): boolean => path.length === 1 && open.has(valueKey(path[0]!))
  if (!paths.some(isOpen)) return { ...instance, leaves: undefined, unplaced: undefined }

  const request = { level: null, ancestors: {}, values: sought, ...(isCheck(instance) && { posted: true }) }
  const found = lists[createWant(instance)(request)]?.page?.options.map(({ data }) => data as Path)
  const byLeaf = new Map<Value, Path>(found?.map((path) => [valueKey(path.at(-1)!), path]))
  const lost = paths.filter((path) => isOpen(path) && !byLeaf.has(valueKey(path[0]!))).flat()
  if (lost.length) want(request)
  if (!found) return instance

  const placed = paths.map((path) => (isOpen(path) && byLeaf.get(valueKey(path[0]!))) || path)
  return replaceSelection(
    instance,
    {
      ...selection,
      ...(checked ? { checked: placed } : { values: valuesAlong(placed[0]!) }),
      leaves: undefined,
      unplaced: lost.length ? { sought, leaves: lost } : undefined,
    },
    lists,
  )
}

/** A tree is a cascade with one level for each value in its path, and one more unless the path ends in a leaf. */
export const reconcileTree: ReconcileTree = (edited, tree, lists, want) => {
  const instance = placeLeaves(edited, lists, want)
  const withDepth = (length: number): Instance => ({
    ...instance,
    graph: graphOfDepth(instance.graph, tree, length),
  })

  const given = withDepth(pathIn(selectionOf(instance).values).length)
  const levels = reconcileLevels(given, lists, createWant(instance))
  const path = pathIn(selectionOf({ ...given, levels }).values)
  const last = levels[path.length - 1]
  const ends = last && ((instance.unplaced && !tree.multiple) || optionFor(last, lists, path.at(-1)!)?.leaf)
  const grown = withDepth(ends ? path.length : path.length + 1)
  return {
    ...grown,
    levels: reconcileLevels(grown, lists, want),
    ...(tree.multiple && reconcileChecks(instance, tree, lists, want)),
  }
}
