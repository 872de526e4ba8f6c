import { replaceSelection } from '../cascade/assignValues'
import type { Instance, Lists, Path, TreeShape } from '../cascade/cascadeState'
import { createWant, reconcileLevels, type Want } from '../cascade/reconcile'
import { selectionOf } from '../cascade/selection'
import { optionFor } from '../cascade/slot'
import { valueKey } from '../options/option'
import { childrenRequest, matchPath } from './checkedPaths'
import { graphOfDepth, pathIn, valuesAlong } from './treeLevels'

/** Swaps saved leaves for their paths once those are found. A leaf with none stays, as an unmatched path. */
function placeLeaves(instance: Instance, lists: Lists, want: Want): Instance {
  const { leaves, checked } = instance
  if (!leaves?.length) return instance
  const request = { level: null, ancestors: {}, values: leaves }
  const found = lists[createWant(instance)(request)]?.page?.options.map(({ data }) => data as Path)
  if (!found) {
    want(request)
    return instance
  }
  const byLeaf = new Map(found.map((path) => [valueKey(path.at(-1)!), path]))
  const paths = leaves.map((leaf) => byLeaf.get(valueKey(leaf)) ?? [leaf])
  const selection = checked
    ? { values: {}, checked: [...checked, ...paths] }
    : { values: valuesAlong(paths[0]!) }
  return replaceSelection(instance, selection, lists)
}

/** A tree is a cascade with one level for each value in its path, and one more unless the path ends in a leaf. */
export function reconcileTree(edited: Instance, tree: TreeShape, lists: Lists, want: Want): Instance {
  const instance = placeLeaves(edited, lists, want)
  const depth = pathIn(selectionOf(instance).values).length
  const withDepth = (length: number): Instance => ({
    ...instance,
    graph: graphOfDepth(instance.graph, tree, length),
  })

  const last = reconcileLevels(withDepth(depth), lists, createWant(instance))[depth - 1]
  const endsInLeaf = last?.value != null && optionFor(last, lists, last.value as Path[number])?.leaf
  const grown = withDepth(endsInLeaf ? depth : depth + 1)

  // Checked paths need their lists too, for their labels and to vouch for them.
  const checked = instance.checked?.map((path) => {
    const matched = matchPath(instance, lists, path)
    matched.forEach((_, index) => want(childrenRequest(matched.slice(0, index))))
    return matched
  })
  return { ...grown, levels: reconcileLevels(grown, lists, want), checked }
}
