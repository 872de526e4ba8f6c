import { own, sameJson } from '../json'
import {
  distinctOptions,
  findOption,
  isAmong,
  isChosen,
  isValue,
  NONE,
  sameChoice,
  valueKey,
  valuesOf,
  type Choice,
  type Option,
  type Value,
} from '../options/option'
import { optionsLabelled } from '../search/optionsNamed'
import type { Instance, LevelNode, Lists, Selection, Slot } from './cascadeState'
import { borrowLabels, graphOfDepth } from './selection'
import {
  asGiven,
  choiceOf,
  chosenOptions,
  editSlots,
  hasWholeList,
  labelsOnShow,
  slotOf,
  someOrNone,
  withChoiceState,
  withMemory,
} from './slot'

function convertValue(value: Value, valueType: LevelNode['valueType']): Value {
  const converted = valueType === 'number' ? valueKey(value) : valueType === 'string' ? String(value) : value
  return isValue(converted) ? converted : value
}

function withChoice(slot: Slot, value: Choice, names: Slot['names'], lists: Lists): Slot {
  // A whole list needs no help in remembering the chosen options.
  const options = hasWholeList(slot, lists) ? [] : chosenOptions(slot, lists, value)
  return asGiven(withMemory({ ...slot, value, names }, options))
}

/** Whether these values and names are what a level holds. The names may be those of the options on show. */
function holds(slot: Slot, value: Choice, names: Slot['names'], lists: Lists): boolean {
  if (!names || slot.names) return sameChoice(value, slot.value) && sameJson(names, slot.names)
  const named = names.map((name) => optionsLabelled(labelsOnShow(slot, lists) ?? NONE, name)[0]?.value)
  return named.every(isValue) && sameChoice([...valuesOf(value), ...named], slot.value)
}

/** The labels and the trust of a level that goes from `before` to `value`. */
function relabel(
  before: Slot | undefined,
  value: Choice,
  given: { options: readonly Option[]; vouch: boolean },
  isOrphaned: boolean,
  lists: Lists,
): Pick<Slot, 'labels' | 'trusted'> {
  const shown = (before && (isOrphaned ? labelsOnShow(before, lists) : before.labels)) ?? NONE
  const values = given.options.length || shown.length ? valuesOf(value) : NONE
  const held = valuesOf(before?.value)
  function isTrusted(each: Value): boolean {
    const isVouched = given.vouch && Boolean(findOption(given.options, each))
    if (!isAmong(held, each)) return isVouched
    if (isOrphaned) return false
    // Trust that has ended does not come back with the label.
    return isAmong(before!.trusted, each) || (isVouched && !before!.carried && !findOption(shown, each))
  }
  return {
    labels: someOrNone(
      values.flatMap((each) => findOption(given.options, each) ?? findOption(shown, each) ?? []),
    ),
    trusted: someOrNone(values.filter(isTrusted)),
  }
}

/** Why values are assigned, where that makes a difference. */
type Occasion =
  /** The user has chosen, so the lazy lists below will be wanted next. */
  | 'choice'
  /** A record starts, and its labels are believed whatever was held before. */
  | 'record'

/** A graph deep enough to hold the named levels. */
function graphFor(instance: Instance, { values }: Selection): readonly LevelNode[] {
  const { graph, tree } = instance
  const depth = Object.keys(values).reduce((most, name) => Math.max(most, (+name || 0) + 1), graph.length)
  return tree ? graphOfDepth(instance, depth) : graph
}

/** Sets the named levels, and clears the unnamed descendants of those that change. */
export function assignValues(
  instance: Instance,
  selection: Selection,
  lists: Lists,
  occasion?: Occasion,
): Instance {
  const graph = graphFor(instance, selection)
  const changed = new Set<string>()
  const levels: Record<string, Slot> = {}

  for (const node of graph) {
    const { name } = node
    const slot = slotOf(instance, node)
    const named = own(selection.values, name)
    const isOrphaned = node.ancestors.some((ancestor) => changed.has(ancestor))
    levels[name] = slot
    if (named === undefined && !isOrphaned) continue

    const names = own(selection.names, name)
    const options = distinctOptions(
      own(selection.labels, name)?.map((option) =>
        option.custom ? option : { ...option, value: convertValue(option.value, node.valueType) },
      ) ?? NONE,
    )
    // A link's `'840'` takes the spelling of a label that it has borrowed.
    const spelt = (each: Value): Value =>
      findOption(options, each)?.value ?? convertValue(each, node.valueType)
    const value = choiceOf(node, valuesOf(named).map(spelt))
    let next = slot
    if (isOrphaned) {
      const isKept = named === undefined && node.keepValue && isChosen(slot.value)
      const asked = (occasion === 'choice' && node.lazy) || undefined
      const fresh = { value, list: null, names, asked, condition: slot.condition }
      next = isKept ? withChoiceState({ ...fresh, value: slot.value }, 'carried') : fresh
    } else if (!holds(slot, value, names, lists)) next = withChoice(slot, value, names, lists)
    if (next !== slot) changed.add(name)

    const given = { options, vouch: !selection.doubted?.includes(name) }
    const before = occasion === 'record' && (isOrphaned || options.length) ? undefined : slot
    levels[name] = { ...next, missed: undefined, ...relabel(before, next.value, given, isOrphaned, lists) }
  }
  const assigned = { ...instance, graph: changed.size ? graph : instance.graph, levels }
  // A choice of the user's outranks a saved leaf whose path is still being looked for.
  const outranksLeaf = instance.tree?.multiple === false && (changed.size > 0 || '0' in selection.values)
  return outranksLeaf ? { ...assigned, leaves: undefined, unplaced: undefined } : assigned
}

/** Sets every level: those that the selection does not name are emptied. */
export function replaceSelection(instance: Instance, selection: Selection | null, lists: Lists): Instance {
  const { graph, tree, initial } = instance
  const convert = (value: Value): Value => convertValue(value, tree?.valueType)
  const nothing = Object.fromEntries(graph.map(({ name }) => [name, null]))
  const whole = { ...selection, values: { ...nothing, ...selection?.values } }
  const nodes = graphFor(instance, whole)
  // A link, a storage or a form library brings plain values, which may be those that the instance began with.
  const labelled = borrowLabels(whole, initial, (level) => nodes.find(({ name }) => name === level))
  const isRecord = selection === initial
  const assigned = editSlots(
    assignValues(instance, labelled, lists, isRecord ? 'record' : undefined),
    (slot, level) =>
      selection?.cleared?.includes(level) && !isChosen(slot.value) && withChoiceState(slot, 'declined'),
  )
  if (!tree) return assigned
  const { checked = [], leaves, unplaced, toggles, assumed } = selection ?? {}
  const steps = selection?.steps ?? (isRecord ? undefined : instance.steps) ?? labelled.steps
  // Trust that has ended does not come back with the label.
  const doubted = isRecord ? undefined : instance.steps?.doubted
  return {
    ...assigned,
    checked: tree.multiple ? checked.map((path) => path.slice(0, tree.maxDepth + 1).map(convert)) : undefined,
    leaves: leaves?.map(convert),
    unplaced,
    toggles,
    assumed,
    steps: steps && doubted ? { ...steps, doubted } : steps,
  }
}

/** As `replaceSelection`, and forgets which levels the user emptied or searched. */
export const startOver = (instance: Instance, selection: Selection | null, lists: Lists): Instance =>
  editSlots({ ...replaceSelection(instance, selection, lists), pathSearch: undefined }, (slot, level) => ({
    declined: selection?.cleared?.includes(level) ? slot.declined : undefined,
    search: undefined,
  }))
