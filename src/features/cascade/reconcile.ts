import { own, sameJson } from '../json'
import { isAmong, isChosen, valuesOf, type Choice } from '../options/option'
import {
  isCheck,
  listAt,
  type Condition,
  type Instance,
  type LevelNode,
  type Lists,
  type Slot,
} from './cascadeState'
import { labelOf } from './labels'
import { isHidden, isInSuspense } from './offList'
import { isMisfit } from './selection'
import { settleFacets } from './settleFacets'
import { openLevel, waitingLevel, type Want } from './settleLevel'
import { choiceStateOf, emptySlot, isSkipped, optionFor, usableValue } from './slot'

/** Its values are as its list spells them, or nothing more will be heard of them. */
function isMatched(node: LevelNode, slot: Slot, lists: Lists): boolean {
  const isAllThereIs = listAt(lists, slot.list)?.page?.whole === false && !node.lookup
  return valuesOf(slot.value).every(
    (value) =>
      isAllThereIs ||
      isAmong(slot.trusted, value) ||
      (optionFor(slot, lists, value) ?? labelOf(slot, value)?.custom),
  )
}

/** What a level's children are asked with. No list is to be asked for with a user's own text. */
function choiceForChildren(node: LevelNode, slot: Slot, lists: Lists): Choice {
  if (isHidden(node, slot)) return null
  const usable = usableValue(slot, lists)
  if (!slot.labels?.some(({ custom }) => custom)) return usable
  const ids = valuesOf(usable).filter((value) => !labelOf(slot, value)?.custom)
  return ids.length ? ids : null
}

/** Keeps an answer for as long as its question is the same. */
function conditionFor(
  held: Condition | undefined,
  question: Pick<Condition, 'ancestors' | 'context'>,
): Condition {
  const isSame = held && sameJson([held.ancestors, held.context], [question.ancestors, question.context])
  return isSame ? held : { ...question, ...(held?.holds && { holds: true }), pending: true }
}

/** What a level means to its children. */
type Passage =
  /** They load with its value. */
  | 'chosen'
  /** They load without one. */
  | 'skipped'
  /** It may yet choose, skip or hide itself, so they keep their saved values and wait. */
  | 'undecided'
  /** They are emptied. */
  | 'closed'

function passageOf(node: LevelNode, slot: Slot, lists: Lists, hasValueBelow: () => boolean): Passage {
  if (valuesOf(slot.value).some(isMisfit) || isInSuspense(node, slot, lists)) return 'undecided'
  if (isChosen(usableValue(slot, lists))) return 'chosen'
  if (listAt(lists, slot.list)?.page) return isSkipped(node, slot, lists) ? 'skipped' : 'closed'
  // Only its list can tell whether `''` is a value.
  if (isChosen(slot.value)) return 'undecided'
  if (node.autoSelect) return choiceStateOf(slot) === 'declined' ? 'closed' : 'undecided'
  // A saved value below an empty skippable level implies the skip, which saves a round trip.
  return node.whenEmpty === 'skip' && hasValueBelow() ? 'skipped' : 'closed'
}

/**
 * Works down the graph, and settles each level's value and the lists that it needs.
 * Every change of the state ends here, so no action can leave a value without its parent.
 */
export function reconcileLevels(instance: Instance, lists: Lists, want: Want): Record<string, Slot> {
  const { graph, context, verified } = instance
  if (graph[0]?.narrowedBy) return settleFacets(instance, lists, want)
  const levels: Record<string, Slot> = {}
  const passages = new Map<string, Passage>()
  const passedOn = new Map<string, Choice>()
  /** The levels that all their descendants wait for, those under an optional parent too. */
  const awaited = new Set<string>()
  const hadValue = (name: string): boolean => {
    const slot = own(instance.levels, name)
    return Boolean(slot?.names) || isChosen(slot?.value)
  }
  const isSettled = (node: LevelNode): boolean =>
    passages.get(node.name) !== 'undecided' && isMatched(node, levels[node.name]!, lists)

  function settle(node: LevelNode, slot: Slot): [Slot, Passage] {
    const { name, ancestors } = node
    const above = node.parents.map((parent) => passages.get(parent))
    if (above.includes('closed')) return [emptySlot(node), 'closed']
    const waits = above.includes('undecided') || ancestors.some((ancestor) => awaited.has(ancestor))
    const { pending, error } = slot.condition ?? {}
    const hasHidden = isHidden(node, slot) && !pending
    // `when` may answer otherwise once a link's `'840'` has become `840`. Until then it must cost no value.
    const mayTurn =
      node.conditional && !graph.every((other) => !ancestors.includes(other.name) || isSettled(other))

    if (hasHidden && !(mayTurn && hadValue(name))) return [emptySlot(node), waits ? 'undecided' : 'skipped']
    if (waits || hasHidden || pending || error) {
      const mayOpen = hadValue(name) || node.autoSelect || node.whenEmpty === 'skip' || node.conditional
      return [waitingLevel(node, slot, lists), mayOpen ? 'undecided' : 'closed']
    }
    const request = {
      level: name,
      ancestors: Object.fromEntries(ancestors.map((each) => [each, passedOn.get(each)!])),
    }
    const opened = openLevel(instance, node, slot, request, lists, want)
    const hasValueBelow = (): boolean =>
      graph.some((other) => other.ancestors.includes(name) && hadValue(other.name))
    const passage = passageOf(node, opened, lists, hasValueBelow)
    return [opened, passage === 'closed' && mayTurn ? 'undecided' : passage]
  }

  for (const node of graph) {
    const { name } = node
    const held = own(instance.levels, name) ?? emptySlot(node)
    const told = (ancestor: string): [string, Choice] => [
      ancestor,
      isChosen(passedOn.get(ancestor)) ? passedOn.get(ancestor)! : null,
    ]
    const condition =
      node.conditional &&
      conditionFor(held.condition, { ancestors: Object.fromEntries(node.ancestors.map(told)), context })
    const [settled, passage] = settle(node, condition ? { ...held, condition } : held)
    const slot = (levels[name] = condition ? { ...settled, condition } : settled)
    const choice = passage === 'skipped' ? null : choiceForChildren(node, slot, lists)
    const isUnverified = isCheck(instance) && !verified?.includes(name) && !slot.idle && isChosen(choice)
    passages.set(name, passage)
    passedOn.set(name, choice)
    if (isUnverified || isInSuspense(node, slot, lists)) awaited.add(name)
  }
  return levels
}
