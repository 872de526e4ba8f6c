import { cached } from '../cached'
import {
  listKey,
  type Instance,
  type List,
  type ListRequest,
  type Lists,
  type Path,
} from '../cascade/cascadeState'
import type { Checks } from '../cascade/definition'
import { pathKey, valuesAlong } from '../cascade/selection'
import { isUnplaced } from '../cascade/slot'
import { findOption, isAmong, valueKey, type Option, type Value } from '../options/option'
import type { Page } from '../options/page'

/** A place in a tree, as far as the lists in the state show it. One path is always one object. */
export interface TreeNode {
  /** With the options' own values, where they are known: the lists below are keyed by those. */
  readonly path: Path
  readonly option: Option | undefined
  /** The label that came with a checked path, while no list has spoken. */
  readonly given: Option | undefined
  readonly parent: TreeNode | undefined
  /** It does not exist: it, or a node above it, is under a leaf or in a whole list that lacks it. */
  readonly isMissing: boolean
  /** A label came with it, and still vouches for it. */
  isTrusted(): boolean
  list(): List | undefined
  /** Its children, if they have come. */
  page(): Page | undefined
  child(value: Value): TreeNode
}

export const childrenRequest = (path: Path): Pick<ListRequest, 'level' | 'ancestors'> => ({
  level: String(path.length),
  ancestors: valuesAlong(path),
})

/** The node above an instance's roots. */
export function treeOf({ name, context, steps }: Instance, lists: Lists): TreeNode {
  function createNode(path: Path, option?: Option, parent?: TreeNode): TreeNode {
    let key: string | undefined
    let children: Map<Value, TreeNode> | undefined
    const isMissing = Boolean(
      parent && (parent.isMissing || parent.option?.leaf || (!option && parent.page()?.whole)),
    )
    // A list is only ever wanted with those above it. Knowing so saves making a key for each made-up step.
    const mayHaveList = !parent || Boolean(parent.list())
    const label = steps && !option && !isMissing ? steps.labels[pathKey(path)] : undefined
    const node: TreeNode = {
      path,
      option: isMissing ? undefined : option,
      given: label ? { value: path.at(-1)!, label } : undefined,
      parent,
      isMissing,
      isTrusted: () => Boolean(steps?.labels[pathKey(path)]) && !isAmong(steps!.doubted, pathKey(path)),
      list: () =>
        mayHaveList ? lists[(key ??= listKey({ name, context, ...childrenRequest(path) }))] : undefined,
      page: () => node.list()?.page ?? undefined,
      child: (value) =>
        cached((children ??= new Map<Value, TreeNode>()), valueKey(value), () => {
          const page = node.page()
          const found = page && findOption(page.options, value)
          return createNode([...path, found?.value ?? value], found, node)
        }),
    }
    return node
  }
  return createNode([])
}

export const nodeAt = (top: TreeNode, path: Path): TreeNode =>
  path.reduce((node, value) => node.child(value), top)

/** The nodes from a root down to this one. */
export function trailTo(node: TreeNode): TreeNode[] {
  const trail = []
  for (let step = node; step.parent; step = step.parent) trail.push(step)
  return trail.reverse()
}

const childrenOf = (node: TreeNode): TreeNode[] | undefined =>
  node.option?.leaf ? [] : node.page()?.options.map(({ value }) => node.child(value))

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

/** For a tree that is about to lose its lists: the labels along its checked paths stay on show. */
export function keepStepLabels(instance: Instance, lists: Lists): Instance {
  const { checked, steps } = instance
  if (!checked?.length) return instance
  const labels = { ...steps?.labels }
  for (const { option, path } of checkedNodes(instance, lists).flatMap(trailTo))
    if (option) labels[pathKey(path)] = option.label
  return { ...instance, steps: { ...steps, labels } }
}

/** A saved leaf whose path was not found is not the root that shares its value. */
const isLost = (node: TreeNode, instance: Instance): boolean =>
  node.path.length === 1 && isUnplaced(instance, node.option)

/** The option of each step to a checked node. */
const optionsTo = (node: TreeNode, instance: Instance): (Option | undefined)[] =>
  isLost(node, instance) ? [undefined] : trailTo(node).map(({ option, given }) => option ?? given)

export const checks: Checks = {
  canSubmit(instance, lists) {
    const { checked, leaves, toggles, tree } = instance
    if (!checked || leaves || toggles) return false
    if (!checked.length) return !tree?.required
    return checkedNodes(instance, lists).every(
      (node) =>
        optionsTo(node, instance).every((option) => option && !option.disabled) &&
        trailTo(node).every((step) => !step.given || step.isTrusted()) &&
        (tree?.checking !== 'leaves' || node.given || childrenOf(node)?.length === 0),
    )
  },
  options: (instance, lists) =>
    checkedNodes(instance, lists).map((node) => {
      const options = optionsTo(node, instance)
      const unknownAt = options.indexOf(undefined)
      return (unknownAt < 0 ? options : options.slice(0, unknownAt)) as Option[]
    }),
  unavailable: (instance, lists) =>
    checkedNodes(instance, lists).flatMap((node) => {
      const options = optionsTo(node, instance)
      const isRefused = node.isMissing || isLost(node, instance) || options.some((option) => option?.disabled)
      if (!isRefused) return []
      return options.at(-1)?.label ?? instance.steps?.labels[pathKey(node.path)] ?? String(node.path.at(-1))
    }),
}

export type CheckStates = ReturnType<typeof checkStates>

/** How each node of a tree with several choices is to be shown. */
export function checkStates(instance: Instance, lists: Lists) {
  const top = treeOf(instance, lists)
  const nodes = instance.checked?.map((path) => nodeAt(top, path)) ?? []
  const isIndependent = instance.tree?.checking === 'independent'
  const checked = isIndependent ? new Set(nodes) : shownChecks(new Set(nodes))
  const held = new Set(nodes.flatMap(trailTo))
  const waiting = new Set(instance.toggles?.map((path) => nodeAt(top, path)))
  return {
    stateOf(path: Path): boolean | 'mixed' {
      const node = nodeAt(top, path)
      if (isIndependent) return checked.has(node)
      if (waiting.has(node)) return 'mixed'
      return Boolean(coverOf(checked, node)) || (held.has(node) && 'mixed')
    },
    /** The value holds this node or one below it, so it can be taken away even though it is disabled. */
    isHeld: (path: Path): boolean => held.has(nodeAt(top, path)),
  }
}
