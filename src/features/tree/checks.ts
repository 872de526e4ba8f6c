import type { Instance, Lists, Path } from '../cascade/cascadeState'
import type { Checks } from '../cascade/definition'
import { isUnplaced } from '../cascade/slot'
import type { Option } from '../options/option'
import { coverOf, shownChecks } from './checkedNodes'
import { childrenOf, nodeAt, trailTo, treeOf, type TreeNode } from './treeNodes'

function checkedNodes(instance: Instance, lists: Lists): TreeNode[] {
  const top = treeOf(instance, lists)
  return instance.checked?.map((path) => nodeAt(top, path)) ?? []
}

/** A saved leaf whose path was not found is not the root that shares its value. */
const isLost = (node: TreeNode, instance: Instance): boolean =>
  node.path.length === 1 && isUnplaced(instance, node.option)

/** The option of each step to a checked node. */
const optionsTo = (node: TreeNode, instance: Instance): (Option | undefined)[] =>
  isLost(node, instance) ? [undefined] : trailTo(node).map(({ option }) => option)

export const checks: Checks = {
  canSubmit(instance, lists) {
    const { checked, leaves, toggles, tree } = instance
    if (!checked || leaves || toggles) return false
    if (!checked.length) return !tree?.required
    return checkedNodes(instance, lists).every(
      (node) =>
        optionsTo(node, instance).every((option) => option && !option.disabled) &&
        (tree?.checking !== 'leaves' || childrenOf(node)?.length === 0),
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
      return isRefused ? (options.at(-1)?.label ?? String(node.path.at(-1))) : []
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
