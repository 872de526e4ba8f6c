import { alike, own } from '../json'
import {
  selectCascadeState,
  type CascadeState,
  type Instance,
  type LevelNode,
  type Lists,
} from './cascadeState'
import type { Definition } from './definition'
import { deriveLevel, type LevelState } from './levelState'
import { isHidden } from './offList'
import { selectionOf, valuesIn } from './selection'
import { emptySlot } from './slot'

/**
 * Makes a selector of one instance. It computes again only when the instance or one of its lists has
 * changed, and even then returns the earlier object if the result is alike.
 */
export function instanceSelector<Result>(
  id: string,
  compute: (instance: Instance | undefined, lists: CascadeState['lists']) => Result,
): (root: unknown) => Result {
  // One cascade can serve many stores, so the memo hangs on the state itself.
  const memos = new WeakMap<object, { lists: CascadeState['lists']; result: Result }>()
  let latest: Result | undefined
  return (root) => {
    const { instances, lists } = selectCascadeState(root)
    const instance = own(instances, id)
    const memo = memos.get(instance ?? compute)
    if (memo && (memo.lists === lists || !instance?.lists.some((key) => memo.lists[key] !== lists[key]))) {
      memo.lists = lists
      return (latest = memo.result)
    }
    const fresh = compute(instance, lists)
    const result = [memo?.result, latest].find((earlier) => alike(earlier, fresh, 2)) ?? fresh
    memos.set(instance ?? compute, { lists, result })
    return (latest = result)
  }
}

const deriverOf = ({ facets }: Definition): typeof deriveLevel => facets?.deriveLevel ?? deriveLevel

function selectedIn(definition: Definition, instance: Instance | undefined, lists: Lists): unknown {
  const { graph, tree, checks } = definition
  if (checks) return instance ? checks.options(instance, lists) : []
  if (tree) {
    const steps = instance?.graph.map((node) => deriveLevel(node, instance, lists).selected) ?? []
    return steps.includes(null) ? steps.slice(0, steps.indexOf(null)) : steps
  }
  return Object.fromEntries(
    graph.map((node) => [
      node.name,
      deriverOf(definition)(node, own(instance?.levels, node.name) && instance, lists).selected,
    ]),
  )
}

export function createSelectors(definition: Definition, id: string) {
  const levelSelectors = new Map<string, (root: unknown) => LevelState>()
  const derive = deriverOf(definition)
  const graphOf = (instance: Instance | undefined): readonly LevelNode[] => (instance ?? definition).graph

  return {
    selectLevel(root: unknown, level: string): LevelState {
      let select = levelSelectors.get(level)
      if (!select) {
        const declared = definition.nodeOf(level)
        select = instanceSelector(id, (instance, lists) => {
          const node = instance?.graph.find(({ name }) => name === level)
          return derive(node ?? declared, node && instance, lists)
        })
        levelSelectors.set(level, select)
      }
      return select(root)
    },
    selectLevelNames: instanceSelector(id, (instance, lists) =>
      // Until a new definition is attached, the instance has the levels of the old one.
      graphOf(definition.tree && instance)
        .filter((node, depth) => {
          if (!instance?.tree || !depth)
            return !isHidden(node, own(instance?.levels, node.name) ?? emptySlot(node))
          // A node whose children turn out to be none is a leaf, and no field follows it.
          const { status, value } = deriveLevel(node, instance, lists)
          return status !== 'empty' || value !== null
        })
        .map(({ name }) => name),
    ),
    selectValues: instanceSelector(id, (instance) => valuesIn(definition, instance && selectionOf(instance))),
    selectSelected: instanceSelector(id, (instance, lists) => selectedIn(definition, instance, lists)),
    selectCanSubmit: instanceSelector(id, (instance, lists) =>
      instance && definition.checks
        ? definition.checks.canSubmit(instance, lists)
        : graphOf(instance).every((node) => !derive(node, instance, lists).blocksSubmit),
    ),
  }
}
