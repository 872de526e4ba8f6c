import {
  listKey,
  type Instance,
  type List,
  type ListRequest,
  type Lists,
  type Path,
} from '../cascade/cascadeState'
import { pathKey, valuesAlong } from '../cascade/selection'
import { findOption, valueKey, type Option, type Value } from '../options/option'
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
      list: () =>
        mayHaveList ? lists[(key ??= listKey({ name, context, ...childrenRequest(path) }))] : undefined,
      page: () => node.list()?.page ?? undefined,
      child(value) {
        children ??= new Map()
        if (!children.has(valueKey(value))) {
          const page = node.page()
          const found = page && findOption(page.options, value)
          children.set(valueKey(value), createNode([...path, found?.value ?? value], found, node))
        }
        return children.get(valueKey(value))!
      },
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

export const childrenOf = (node: TreeNode): TreeNode[] | undefined =>
  node.option?.leaf ? [] : node.page()?.options.map(({ value }) => node.child(value))
