// Squares one level with its lists. `reconcile.ts` decides which levels may have any.
import { sameJson } from '../json'
import { findOption, isChosen, NONE, valuesOf, type Value } from '../options/option'
import type { Page } from '../options/page'
import {
  isCheck,
  listAt,
  listKey,
  type Instance,
  type LevelNode,
  type ListRequest,
  type Lists,
  type Slot,
} from './cascadeState'
import { isVouchedFor, labelsOnShow, settleLabels } from './labels'
import { findNames, settleText } from './offList'
import { mayBeListed } from './selection'
import {
  canTellMissing,
  choiceStateOf,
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
  if (!values.length && node.autoSelect && state !== 'declined' && !slot.names && page?.whole) {
    values = [...valuesOf(autoChoice(node, page))]
  }
  const value = node.multiple ? values : (values[0] ?? null)
  const matched = sameJson(value, slot.value) ? slot : { ...slot, value }
  return isJudged ? withChoiceState(matched, 'chosen') : matched
}

export type LevelRequest = Pick<ListRequest, 'level' | 'ancestors'>

/** The list that a name is sought in: the server's search for it, however short it is, or the level's own list. */
function listForName(node: LevelNode, name: string, request: LevelRequest, lists: Lists, want: Want): string {
  const list = want(request)
  const isSearched = node.minSearch !== undefined && !lists[list]?.page?.whole
  return isSearched ? want({ ...request, search: name }) : list
}

/** Names the list of what the user is searching for, and the one under `forNames` that the next name is sought in. */
export function searchesOf(
  node: LevelNode,
  { search, names }: Slot,
  request: LevelRequest,
  forNames: LevelRequest,
  lists: Lists,
  want: Want,
): Pick<Slot, 'naming' | 'results'> {
  return {
    naming: names && listForName(node, names[0]!, forNames, lists, want),
    results:
      search && search.length >= (node.minSearch ?? Infinity) ? want({ ...request, search }) : undefined,
  }
}

export type Attach = typeof attachLists

/** Names the lists of a level: its own, the results of its searches, and the look-up of values that nothing vouches for. */
function attachLists(node: LevelNode, slot: Slot, request: LevelRequest, lists: Lists, want: Want): Slot {
  const list = want(request)
  const remembered = (list === slot.list && slot.picked) || NONE
  const isStale = node.lookup && (memoryStateOf(slot) === 'stale' || lists[list]?.task === 'refresh')
  const unseen = valuesOf(slot.value).filter(
    (value) => mayBeListed(value) && (isStale || !findOption(remembered, value)),
  )
  const needsLookup = node.lookup && unseen.length > 0 && !lists[list]?.page?.whole
  return {
    ...withMemory(slot, remembered, isStale ? 'stale' : 'trusted'),
    list,
    labels: list === slot.list ? slot.labels : labelsOnShow(slot, lists),
    ...searchesOf(node, slot, request, request, lists, want),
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

/** Whether a level can do without its list for now: nobody has asked for it, and submit does not wait on it. */
function staysIdle(instance: Instance, node: LevelNode, slot: Slot): boolean {
  if (slot.list || slot.asked || slot.search || slot.names) return false
  if (isCheck(instance) && !isChosen(slot.value))
    return Boolean(node.narrowedBy ?? instance.initial!.spared?.includes(node.name))
  // A schema is given labels only where it is to take their word.
  if (isChosen(slot.value)) return Boolean(isCheck(instance) || node.lazy) && isVouchedFor(slot)
  const mayChoose = node.autoSelect && choiceStateOf(slot) === 'open'
  const mayBeNeeded = node.parents.length > 0 && (node.required || node.whenEmpty === 'block')
  return Boolean(node.lazy) && !mayChoose && !mayBeNeeded && node.whenEmpty !== 'skip'
}

/** Settles a level that its parents let load. */
export function openLevel(
  instance: Instance,
  node: LevelNode,
  slot: Slot,
  request: LevelRequest,
  lists: Lists,
  want: Want,
  attach: Attach = attachLists,
): Slot {
  if (staysIdle(instance, node, slot)) return { ...slot, idle: true }
  // Matching needs the lists, and the look-up depends on the matched value: only the second pass counts.
  const keyOf = createWant(instance)
  const attached = attach(node, { ...slot, idle: undefined, asked: undefined }, request, lists, keyOf)
  const named = findNames(node, attached, lists, (name) => listForName(node, name, request, lists, keyOf))
  const matched = rememberFound(settleText(node, matchValue(node, named, lists), lists), lists)
  return settleLabels(node, attach(node, matched, request, lists, want), lists)
}

/** A level that keeps what it was given, and has no list until those above it are decided. */
export function waitingLevel(node: LevelNode, slot: Slot, lists: Lists): Slot {
  const { value, names, missed, trusted } = slot
  const asked = (node.lazy && Boolean(slot.asked ?? slot.list)) || undefined
  const labels = labelsOnShow(slot, lists)
  return withChoiceState({ value, list: null, labels, trusted, names, missed, asked }, choiceStateOf(slot))
}
