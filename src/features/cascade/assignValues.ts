import { own } from '../json'
import { isChosen, isValue, sameChoice, valueKey, valuesOf, type Choice, type Value } from '../options/option'
import { growGraph } from './selection'
import { listAt, type Instance, type LevelNode, type Lists, type Selection, type Slot } from './cascadeState'
import { emptySlot, memoryStateOf, optionFor, withChoiceState, withMemory } from './slot'

function convertValue(value: Value, valueType: LevelNode['valueType']): Value {
  const converted = valueType === 'number' ? valueKey(value) : valueType === 'string' ? String(value) : value
  return isValue(converted) ? converted : value
}

/** Gives a choice the level's shape and type. */
function fitChoice(node: LevelNode, choice: Choice | undefined): Choice {
  const values = valuesOf(choice).map((value) => convertValue(value, node.valueType))
  return node.multiple
    ? [...new Map(values.map((value) => [valueKey(value), value])).values()]
    : (values[0] ?? null)
}

function withChoice(slot: Slot, value: Choice, lists: Lists): Slot {
  // A whole list needs no help in remembering the chosen options.
  const isWhole = listAt(lists, slot.list)?.page?.whole
  const options = isWhole ? [] : valuesOf(value).flatMap((each) => optionFor(slot, lists, each) ?? [])
  const remembering = withMemory({ ...slot, value }, options, memoryStateOf(slot))
  return withChoiceState(remembering, isChosen(value) ? 'chosen' : 'declined')
}

/** Sets the named levels, and clears the unnamed descendants of those that change. */
export function assignValues(instance: Instance, values: Selection['values'], lists: Lists): Instance {
  const graph = instance.tree ? growGraph(instance.graph, instance.tree, Object.keys(values)) : instance.graph
  const changed = new Set<string>()
  const levels: Record<string, Slot> = {}

  for (const node of graph) {
    const slot = own(instance.levels, node.name) ?? emptySlot(node)
    const named = own(values, node.name)
    const orphaned = node.ancestors.some((ancestor) => changed.has(ancestor))
    let next = slot
    if (orphaned) {
      const isKept = named === undefined && node.keepValue && isChosen(slot.value)
      next = isKept
        ? withChoiceState({ value: slot.value, list: null }, 'carried')
        : { value: fitChoice(node, named), list: null }
    } else if (named !== undefined) {
      const value = fitChoice(node, named)
      if (!sameChoice(value, slot.value)) next = withChoice(slot, value, lists)
    }
    if (next !== slot) changed.add(node.name)
    levels[node.name] = next
  }
  const assigned = changed.size ? { ...instance, graph, levels } : instance
  // A choice of the user's outranks a saved leaf whose path is still being looked for.
  const outranksLeaf = instance.tree?.multiple === false && (changed.size > 0 || '0' in values)
  return outranksLeaf ? { ...assigned, leaves: undefined, unplaced: undefined } : assigned
}

function withCleared(instance: Instance, cleared: readonly string[] = []): Instance {
  const levels = { ...instance.levels }
  for (const node of instance.graph) {
    const slot = own(levels, node.name) ?? emptySlot(node)
    if (cleared.includes(node.name) && !isChosen(slot.value))
      levels[node.name] = withChoiceState(slot, 'declined')
  }
  return { ...instance, levels }
}

/** Sets every level: those that the selection does not name are emptied. */
export function replaceSelection(instance: Instance, selection: Selection | null, lists: Lists): Instance {
  const { graph, tree } = instance
  const convert = (value: Value): Value => convertValue(value, tree?.valueType)
  const nothing = Object.fromEntries(graph.map(({ name }) => [name, null]))
  const values = { ...nothing, ...selection?.values }
  const assigned = withCleared(assignValues(instance, values, lists), selection?.cleared)
  if (!tree) return assigned
  const { checked = [], leaves, unplaced, toggles, assumed } = selection ?? {}
  return {
    ...assigned,
    checked: tree.multiple ? checked.map((path) => path.slice(0, tree.maxDepth + 1).map(convert)) : undefined,
    leaves: leaves?.map(convert),
    unplaced,
    toggles,
    assumed,
  }
}

/** As `replaceSelection`, and forgets which levels the user emptied or searched. */
export function startOver(instance: Instance, selection: Selection | null, lists: Lists): Instance {
  const replaced = replaceSelection(instance, selection, lists)
  const slots = Object.entries(replaced.levels).map(([name, slot]) => [
    name,
    { ...slot, declined: undefined, search: undefined },
  ])
  return withCleared(
    { ...replaced, levels: Object.fromEntries(slots), pathSearch: undefined },
    selection?.cleared,
  )
}
