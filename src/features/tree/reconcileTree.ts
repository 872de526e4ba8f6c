import { replaceSelection } from '../cascade/assignValues'
import { isCheck, type Instance, type Lists, type Path, type TreeSelection } from '../cascade/cascadeState'
import { createWant, reconcileLevels, type Want } from '../cascade/reconcile'
import { graphOfDepth, pathIn, selectionOf, valuesAlong } from '../cascade/selection'
import { chosenOptions, isVouchedFor, someOrNone } from '../cascade/slot'
import { isValue, valueKey, type Value } from '../options/option'
import {
  childrenRequest,
  collapse,
  coverOf,
  dropCovered,
  nodeAt,
  reachOf,
  shownChecks,
  trailTo,
  treeOf,
  uncheck,
  type Checked,
  type TreeNode,
} from './treeNodes'

const isLocked = (node: TreeNode): boolean => trailTo(node).some(({ option }) => option?.disabled)
const overlap = (a: TreeNode, b: TreeNode): boolean => trailTo(a).includes(b) || trailTo(b).includes(a)
const pathsOf = (nodes: Iterable<TreeNode>): Path[] => [...nodes].map(({ path }) => path)

/** As many requests as a browser sends to one server at a time over HTTP/2. */
const MOST_GUESSES = 100

/**
 * The nodes whose children are asked for now, from the top down. A form guesses that its saved nodes exist, which saves
 * round trips. A schema guesses nothing, and has its answer once a list has failed.
 */
function worthAsking(instance: Instance, nodes: TreeNode[]): TreeNode[] {
  if (isCheck(instance) && nodes.some((node) => node.list()?.error))
    return nodes.filter((node) => node.page() ?? node.list()?.error)
  let guesses = isCheck(instance) ? 0 : MOST_GUESSES
  const found = new Set<TreeNode | undefined>([undefined])
  return nodes
    .sort((a, b) => a.path.length - b.path.length)
    .filter((node) =>
      found.has(node.parent) && (node.option || !node.parent) ? found.add(node) : guesses-- > 0,
    )
}

/** Carries out the toggles whose lists have come, and asks for the lists that the checked paths and the others need. */
function reconcileChecks(instance: Instance, lists: Lists, want: Want): TreeSelection {
  const { checking, lazy } = instance.tree!
  const top = treeOf(instance, lists)
  const nodesAt = (paths: readonly Path[] = []): TreeNode[] =>
    paths.filter((path) => path.length).map((path) => nodeAt(top, path))
  const checked: Checked = new Set(nodesAt(instance.checked))
  const assumed = new Set(nodesAt(instance.assumed))
  const wanted = new Set<TreeNode>()

  /** Asks for these nodes' children and the lists above them. Returns whether they have all come. */
  function load(nodes: readonly TreeNode[]): boolean {
    let isLoaded = true
    for (const node of nodes)
      for (let step: TreeNode | undefined = node; step; step = step.parent) {
        if (step.isMissing || step.option?.leaf) continue
        wanted.add(step)
        isLoaded &&= Boolean(step.page())
      }
    return isLoaded
  }

  /** Returns whether it is done, and not waiting for a list. */
  function toggle(node: TreeNode): boolean {
    const leavesOnly = checking === 'leaves'
    if (checked.has(node) && (!node.option || checking === 'independent')) return checked.delete(node)
    const isSplit = checking !== 'independent' && coverOf(checked, node.parent)
    const needsTrail = leavesOnly || isSplit || trailTo(node).some(({ option }) => option?.holdsDisabled)
    if (needsTrail && !load([node.parent!])) return false

    if (checking === 'independent') {
      if (!isLocked(node)) checked.add(node)
    } else if (isLocked(node)) {
      // It can be taken away, where it was checked before it was disabled.
      const cover = coverOf(checked, node)
      if (!cover || isLocked(cover)) uncheck(checked, node)
    } else {
      const { open, locked, opened } = reachOf(node, leavesOnly)
      if (!opened.every((branch) => branch.page())) return load(opened)
      const shown = shownChecks(checked)
      if (open.every((each) => coverOf(shown, each))) uncheck(checked, node, locked)
      else check(open)
    }
    return true
  }

  function check(nodes: readonly TreeNode[]): void {
    for (const node of nodes) {
      if (!checking && !node.option?.leaf && !coverOf(checked, node)) assumed.add(node)
      checked.add(node)
    }
    if (!checking) collapse(checked, nodes)
  }

  if (checking !== 'independent') dropCovered(checked)
  const isUnasked = lazy && instance.levels[0]!.idle && !instance.toggles
  if (isUnasked && [...checked].flatMap(trailTo).every((step) => step.isTrusted()))
    return { checked: pathsOf(checked) }

  const waiting: TreeNode[] = []
  for (const node of nodesAt(instance.toggles))
    if (waiting.some((earlier) => overlap(earlier, node)) || !toggle(node)) waiting.push(node)

  for (const node of assumed) {
    const { open, locked } = reachOf(node, false)
    if (!coverOf(checked, node) || !locked.length || locked[0] === node) continue
    for (const each of locked) uncheck(checked, each)
    for (const each of open) if (!each.option?.leaf) assumed.add(each)
  }

  // A saved branch gives way to its leaves. A leaf that is not marked as one is known by its empty list.
  const result = [...checked].flatMap((node) => {
    if (checking !== 'leaves' || node.option?.leaf || node.option?.disabled) return node
    const { open, opened } = reachOf(node, true)
    return load(opened) ? open : node
  })

  // Checked paths need their lists, for their labels and to vouch for them.
  load([...new Set(result.map((node) => node.parent!))])
  // A disabled node that has been seen is kept in sight, or a later check above it would grant it.
  for (const { request, page } of instance.lists.flatMap((key) => lists[key] ?? []))
    if (request.level !== null && !checking && page?.options.some((option) => option.disabled))
      load([nodeAt(top, pathIn(request.ancestors))])
  for (const { path } of worthAsking(instance, [...wanted])) want(childrenRequest(path))

  return {
    checked: pathsOf(result),
    toggles: someOrNone(pathsOf(waiting)),
    assumed: someOrNone(pathsOf([...assumed].filter((node) => coverOf(checked, node)))),
  }
}

/**
 * Swaps saved leaves for their paths once those are found. A leaf with none stays, as an unmatched path of one step,
 * and is still looked for: a refresh, another context or a later definition may bring it.
 */
function placeLeaves(instance: Instance, lists: Lists, want: Want): Instance {
  const { leaves, unplaced, checked } = instance
  const sought = leaves ?? unplaced?.sought
  if (!sought) return instance
  const selection = selectionOf(instance)
  const paths = leaves
    ? [...(checked ?? []), ...leaves.map((leaf) => [leaf])]
    : (checked ?? [pathIn(selection.values)])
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
  const chosen = checked ? { checked: placed } : { values: valuesAlong(placed[0]!) }
  const rest = { leaves: undefined, unplaced: lost.length ? { sought, leaves: lost } : undefined }
  return replaceSelection(instance, { ...selection, ...chosen, ...rest }, lists)
}

/** How many levels from the root down have a value, or a name that waits for one. */
function depthOf(levels: Instance['levels']): number {
  let depth = 0
  while (isValue(levels[depth]?.value) || levels[depth]?.names) depth++
  return depth
}

/** A tree is a cascade with one level for each value in its path, and one more unless the path ends in a leaf. */
export function reconcileTree(edited: Instance, lists: Lists, want: Want): Instance {
  const { multiple } = edited.tree!
  const instance = placeLeaves(edited, lists, want)
  const withDepth = (length: number): Instance => ({ ...instance, graph: graphOfDepth(instance, length) })

  const levels = reconcileLevels(withDepth(depthOf(instance.levels)), lists, createWant(instance))
  const depth = depthOf(levels)
  const last = levels[depth - 1]
  const option = last && chosenOptions(last, lists)[0]
  // A labelled path is trusted to end where it does.
  const ends = last && ((instance.unplaced && !multiple) || (option ? option.leaf : isVouchedFor(last)))
  const grown = withDepth(ends ? depth : depth + 1)
  const settled = { ...grown, levels: reconcileLevels(grown, lists, want) }
  return { ...settled, ...(multiple && reconcileChecks(settled, lists, want)) }
}
