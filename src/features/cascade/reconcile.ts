import { own, sameJson } from '../json'
import { findOption, isChosen, NONE, valuesOf, type Choice, type Value } from '../options/option'
import type { Page } from '../options/page'
import {
  isCheck,
  listKey,
  listAt,
  type Instance,
  type LevelNode,
  type ListRequest,
  type Lists,
  type Slot,
} from './cascadeState'
import { isMisfit } from './selection'
import {
  canTellMissing,
  choiceStateOf,
  emptySlot,
  isSkipped,
  memoryStateOf,
  optionFor,
  usableValue,
  withChoiceState,
  withMemory,
} from './slot'

/** Notes that an instance needs a list, and returns the list's key. */
export type Want = (request: Omit<ListRequest, 'name' | 'context'>) => string

/** Without `requests`, it only gives keys. */
export function createWant({ name, context }: Instance, requests?: Map<string, ListRequest>): Want {
  return (partial) => {
    const request = { name, context, ...partial }
    const key = listKey(request)
    requests?.set(key, request)
    return key
  }
}

function autoChoice({ autoSelect }: LevelNode, { options }: Page): Value | undefined {
  const first = options.find((option) => !option.disabled)
  const rival = autoSelect === 'single' && options.some((option) => option !== first && !option.disabled)
  return rival ? undefined : first?.value
}

/** Squares a level's value with its list: the option's own value, `keepValue` and `autoSelect`. */
function matchValue(node: LevelNode, slot: Slot, lists: Lists): Slot {
  const page = listAt(lists, slot.list)?.page
  const state = choiceStateOf(slot)
  // With neither a whole list nor a look-up, the first page is all that can vouch for a carried value.
  const isJudged = state === 'carried' && (canTellMissing(slot, lists) || (page && !node.lookup))
  let values = valuesOf(page ? usableValue(slot, lists) : slot.value).flatMap(
    (value) => optionFor(slot, lists, value)?.value ?? (isJudged ? [] : value),
  )
  if (!values.length && node.autoSelect && state !== 'declined' && page?.whole) {
    values = [...valuesOf(autoChoice(node, page))]
  }
  const value = node.multiple ? values : (values[0] ?? null)
  const matched = sameJson(value, slot.value) ? slot : { ...slot, value }
  return isJudged ? withChoiceState(matched, 'chosen') : matched
}

/** Names the lists of a level: its own, the result of its search, and the look-up of values that nothing vouches for. */
function attachLists(
  node: LevelNode,
  slot: Slot,
  ancestors: ListRequest['ancestors'],
  lists: Lists,
  want: Want,
): Slot {
  const request = { level: node.name, ancestors }
  const list = want(request)
  const remembered = (list === slot.list && slot.picked) || NONE
  const isStale = node.lookup && (memoryStateOf(slot) === 'stale' || lists[list]?.task === 'refresh')
  const search = slot.search && slot.search.length >= (node.minSearch ?? Infinity) ? slot.search : undefined
  const unseen = valuesOf(slot.value).filter(
    (value) => value !== '' && !isMisfit(value) && (isStale || !findOption(remembered, value)),
  )
  const needsLookup = node.lookup && unseen.length > 0 && !lists[list]?.page?.whole
  return {
    ...withMemory(slot, remembered, isStale ? 'stale' : 'trusted'),
    list,
    results: search && want({ ...request, search }),
    lookup: needsLookup ? want({ ...request, values: unseen }) : undefined,
  }
}

/** Remembers the newest option of each value, so that a look-up is not repeated and an old label does not come back. */
function rememberFound(slot: Slot, lists: Lists): Slot {
  const isAnswered = Boolean(listAt(lists, slot.lookup)?.page)
  if (!isAnswered && !slot.picked) return slot
  const values = valuesOf(slot.value)
  const options = values.flatMap((value) => optionFor(slot, lists, value) ?? [])
  // A look-up that left a value out must stay: it is the proof that the value is missing.
  if (isAnswered && options.length < values.length) return slot
  const isConfirmed = isAnswered && listAt(lists, slot.list)?.task !== 'refresh'
  return withMemory(slot, options, isConfirmed ? 'trusted' : memoryStateOf(slot))
}

/** What a level means to its children. */
type Passage =
  /** They load with its value. */
  | 'chosen'
  /** They load without one. */
  | 'skipped'
  /** It may yet choose or skip itself, so they keep their saved values and wait. */
  | 'undecided'
  /** They are emptied. */
  | 'closed'

function passageOf(node: LevelNode, slot: Slot, lists: Lists, hasValueBelow: () => boolean): Passage {
  if (valuesOf(slot.value).some(isMisfit)) return 'undecided'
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
  const { graph, verified } = instance
  const levels: Record<string, Slot> = {}
  const passages = new Map<string, Passage>()
  const hadValue = (name: string): boolean => isChosen(own(instance.levels, name)?.value)
  const passedOn = (name: string): Choice =>
    passages.get(name) === 'skipped' ? null : usableValue(levels[name]!, lists)
  const isUnverified = (name: string): boolean => !verified?.includes(name) && isChosen(passedOn(name))

  for (const node of graph) {
    const { name } = node
    const slot = own(instance.levels, name) ?? emptySlot(node)
    const above = node.parents.map((parent) => passages.get(parent))

    if (above.includes('closed')) {
      levels[name] = emptySlot(node)
      passages.set(name, 'closed')
    } else if (above.includes('undecided') || (isCheck(instance) && node.ancestors.some(isUnverified))) {
      levels[name] = withChoiceState({ value: slot.value, list: null }, choiceStateOf(slot))
      const mayOpen = isChosen(slot.value) || node.autoSelect || node.whenEmpty === 'skip'
      passages.set(name, mayOpen ? 'undecided' : 'closed')
    } else {
      const ancestors = Object.fromEntries(node.ancestors.map((ancestor) => [ancestor, passedOn(ancestor)]))
      // Matching needs the lists, and the look-up depends on the matched value: only the second pass counts.
      const matched = matchValue(node, attachLists(node, slot, ancestors, lists, createWant(instance)), lists)
      const settled = attachLists(node, rememberFound(matched, lists), ancestors, lists, want)
      const hasValueBelow = (): boolean =>
        graph.some((other) => other.ancestors.includes(name) && hadValue(other.name))
      levels[name] = settled
      passages.set(name, passageOf(node, settled, lists, hasValueBelow))
    }
  }
  return levels
}
