import type { Instance, Lists, Path } from '../cascade/cascadeState'
import type { Checks } from '../cascade/definition'
import { pathKey } from '../cascade/selection'
import { isUnplaced } from '../cascade/slot'
import { isAmong, type Option } from '../options/option'
import { childrenOf, nodeAt, trailTo, treeOf, type TreeNode } from './treeNodes'

/** The checked nodes, in the order of the value. A node stands for everything below it. */
export type Checked = Set<TreeNode>

/** The checked node that is this one, or stands for it. */
export const coverOf = (checked: Checked, node: TreeNode | undefined): TreeNode | undefined =>
  node && (checked.has(node) ? node : coverOf(checked, node.parent))

export function dropCovered(checked: Checked): void {
  for (const node of checked) if (coverOf(checked, node.parent)) checked.delete(node)
}

/** Lets each branch above `nodes` take its children's place, once all of them count. */
function merge(checked: Checked, nodes: Iterable<TreeNode>, counts: (child: TreeNode) => boolean): void {
  const branches = new Set([...nodes].flatMap((node) => trailTo(node).slice(0, -1)))
  for (const branch of [...branches].sort((a, b) => b.path.length - a.path.length))
    if (branch.page()?.whole && childrenOf(branch)!.every(counts)) checked.add(branch)
  dropCovered(checked)
}

/** Puts wholly checked branches in the value. A disabled node stays by itself, or its branch would get it submitted. */
export const collapse = (checked: Checked, nodes: Iterable<TreeNode>): void =>
  merge(checked, nodes, (child) => checked.has(child) && !child.option?.disabled)

/** The checks as they are shown. A value may list all of a branch's children, and then the branch is checked too. */
export function shownChecks(checked: Checked): Checked {
  const shown = new Set(checked)
  merge(shown, checked, (child) => shown.has(child))
  return shown
}

/** Unchecks a node and all below it, except what is `kept`. A checked branch above it gives way to the rest. */
export function uncheck(checked: Checked, node: TreeNode, kept: readonly TreeNode[] = []): void {
  const cover = coverOf(checked, node)
  if (!cover) {
    const spared = new Set(kept)
    for (const other of checked)
      if (trailTo(other).includes(node) && !coverOf(spared, other)) checked.delete(other)
    return
  }
  checked.delete(cover)
  for (const step of trailTo(node).slice(cover.path.length))
    for (const sibling of childrenOf(step.parent!) ?? []) if (sibling !== step) checked.add(sibling)
  for (const each of kept) checked.add(each)
}

/** What a check of one node reaches. */
export interface Reach {
  /** The nodes to check: leaves, or the highest branches with nothing disabled below them. */
  open: TreeNode[]
  /** The disabled nodes, which stay as they are. */
  locked: TreeNode[]
  /** The branches whose lists this rests on. Until they have all come, the rest is not complete. */
  opened: TreeNode[]
}

export function reachOf(top: TreeNode, leavesOnly: boolean): Reach {
  const reach: Reach = { open: [], locked: [], opened: [] }
  /** Returns whether nothing at or below the node is disabled. */
  function visit(node: TreeNode): boolean {
    const { option } = node
    if (option?.disabled) {
      reach.locked.push(node)
      return false
    }
    const children = childrenOf(node)
    if (option && !option.leaf && (children || leavesOnly || option.holdsDisabled)) reach.opened.push(node)
    const start = reach.open.length
    const isOpen = (children ?? []).map(visit).every(Boolean)
    if (isOpen && !(leavesOnly && children?.length)) reach.open.splice(start, Infinity, node)
    return isOpen
  }
  visit(top)
  return reach
}

function checkedNodes(instance: Instance, lists: Lists): TreeNode[] {
  const top = treeOf(instance, lists)
  return instance.checked?.map((path) => nodeAt(top, path)) ?? []
}

/** A saved leaf whose path was not found is not the root that shares its value. */
const isLost = (node: TreeNode, instance: Instance): boolean =>
  node.path.length === 1 && isUnplaced(instance, node.option)

/** The option of each step to a checked node. */
const optionsTo = (node: TreeNode, instance: Instance): (Option | undefined)[] =>
  isLost(node, instance) ? [undefined] : trailTo(node).map(({ option, given }) => option ?? given)

export const checks: Checks = {
  canSubmit(instance, lists) {
    const { checked, leaves, toggles, tree, steps } = instance
    if (!checked || leaves || toggles) return false
    if (!checked.length) return !tree?.required
    return checkedNodes(instance, lists).every(
      (node) =>
        optionsTo(node, instance).every((option) => option && !option.disabled) &&
        !trailTo(node).some(({ given, path }) => given && isAmong(steps?.doubted, pathKey(path))) &&
        (tree?.checking !== 'leaves' || node.given || childrenOf(node)?.length === 0),
    )
  },
  options: (instance, lists) =>
    checkedNodes(instance, lists).map((node) => {
      const options = optionsTo(node, instance)
      return (
        options.includes(undefined) ? options.slice(0, options.indexOf(undefined)) : options
      ) as Option[]
    }),
  unavailable: (instance, lists) =>
    checkedNodes(instance, lists).flatMap((node) => {
      const options = optionsTo(node, instance)
      const isRefused = node.isMissing || isLost(node, instance) || options.some((option) => option?.disabled)
      if (!isRefused) return []
      return options.at(-1)?.label ?? instance.steps?.labels[pathKey(node.path)] ?? String(node.path.at(-1))
    }),
}

/** How each node of a tree with several choices is to be shown. */
export interface CheckStates {
  stateOf(path: Path): boolean | 'mixed'
  /** The value holds this node or one below it, so it can be taken away even though it is disabled. */
  isHeld(path: Path): boolean
}

export function checkStates(instance: Instance, lists: Lists): CheckStates {
  const top = treeOf(instance, lists)
  const nodes = instance.checked?.map((path) => nodeAt(top, path)) ?? []
  const isIndependent = instance.tree?.checking === 'independent'
  const checked = isIndependent ? new Set(nodes) : shownChecks(new Set(nodes))
  const held = new Set(nodes.flatMap(trailTo))
  const waiting = new Set(instance.toggles?.map((path) => nodeAt(top, path)))
  return {
    stateOf(path) {
      const node = nodeAt(top, path)
      if (isIndependent) return checked.has(node)
      if (waiting.has(node)) return 'mixed'
      return Boolean(coverOf(checked, node)) || (held.has(node) && 'mixed')
    },
    isHeld: (path) => held.has(nodeAt(top, path)),
  }
}
