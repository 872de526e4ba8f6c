import { own, sameJson } from '../json'
import {
  findOption,
  isAmong,
  isChosen,
  NONE,
  valuesOf,
  type Choice,
  type Option,
  type Value,
} from '../options/option'
import type { Page } from '../options/page'
import {
  ancestorsOf,
  isCheck,
  listAt,
  listKey,
  pageAt,
  type Condition,
  type Instance,
  type LevelNode,
  type ListRequest,
  type Lists,
  type Slot,
} from './cascadeState'
import {
  canTellMissing,
  choiceStateOf,
  chosenOptions,
  emptySlot,
  findNames,
  isHidden,
  isInSuspense,
  isMisfit,
  isSkipped,
  isVouchedFor,
  labelOf,
  labelsOnShow,
  mayBeListed,
  optionFor,
  settleLabels,
  settleText,
  slotOf,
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
  const page = pageAt(lists, slot.list)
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
  const matched = { ...slot, value }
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
function searchesOf(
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

/** The values that are worth looking up, beside those whose options are remembered. */
const unseenValues = ({ value }: Slot, remembered: readonly Option[]): Value[] =>
  valuesOf(value).filter((each) => mayBeListed(each) && !findOption(remembered, each))

/** Names the lists of a level: its own, the results of its searches, and the look-up of values that nothing vouches for. */
function attachLists(node: LevelNode, slot: Slot, request: LevelRequest, lists: Lists, want: Want): Slot {
  const list = want(request)
  const remembered = (list === slot.list && slot.picked) || NONE
  const isStale = node.lookup && (slot.doubted || lists[list]?.task === 'refresh')
  const unseen = unseenValues(slot, isStale ? NONE : remembered)
  const needsLookup = node.lookup && unseen.length > 0 && !lists[list]?.page?.whole
  return {
    ...withMemory(slot, remembered, Boolean(isStale)),
    list,
    labels: list === slot.list ? slot.labels : labelsOnShow(slot, lists),
    ...searchesOf(node, slot, request, request, lists, want),
    lookup: needsLookup ? want({ ...request, values: unseen }) : undefined,
  }
}

/** Remembers the newest option of each value, so that a look-up is not repeated and an old label does not come back. */
function rememberFound(slot: Slot, lists: Lists): Slot {
  const isAnswered = Boolean(pageAt(lists, slot.lookup))
  if (!isAnswered && !slot.picked) return slot
  const options = chosenOptions(slot, lists)
  // A look-up that left a value out must stay: it is the proof that the value is missing.
  if (isAnswered && options.length < valuesOf(slot.value).length) return slot
  const isConfirmed = isAnswered && listAt(lists, slot.list)?.task !== 'refresh'
  return withMemory(slot, options, slot.doubted && !isConfirmed)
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
function openLevel(
  instance: Instance,
  node: LevelNode,
  slot: Slot,
  request: LevelRequest,
  lists: Lists,
  want: Want,
  attach = attachLists,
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
function waitingLevel(node: LevelNode, slot: Slot, lists: Lists): Slot {
  const { value, names, missed, trusted } = slot
  const asked = (node.lazy && Boolean(slot.asked ?? slot.list)) || undefined
  const labels = labelsOnShow(slot, lists)
  return withChoiceState({ value, list: null, labels, trusted, names, missed, asked }, choiceStateOf(slot))
}

// What the reducer does for facets. It is here, and not with `createFacets`, so that a log replays in any store.

/**
 * A facet keeps its list until the next has come, and its chosen options for good, unless the context changes.
 * Only what the unfiltered list lacks is missing, so that is where a value that no list has shown is sought.
 */
const attachTo =
  (narrowed: LevelRequest, { context }: Instance): typeof attachLists =>
  (node, slot, unfiltered, lists, want) => {
    const wanted = want(narrowed)
    const held = listAt(lists, slot.list)
    const isKept = held && sameJson(held.request.context, context)
    const list = isKept && held.page && !lists[wanted]?.page ? want(held.request) : wanted
    // A look-up's options are remembered only once it has found them all.
    const remembered = isKept ? chosenOptions({ ...slot, lookup: undefined }, lists) : NONE
    const unseen = lists[list]?.page ? unseenValues(slot, remembered) : NONE
    return {
      ...withMemory(slot, remembered, false),
      ...searchesOf(node, slot, narrowed, unfiltered, lists, want),
      list,
      narrowed: true,
      coming: list === wanted ? undefined : wanted,
      labels: isKept ? slot.labels : labelsOnShow(slot, lists),
      lookup: unseen.length ? want(node.lookup ? { ...unfiltered, values: unseen } : unfiltered) : undefined,
    }
  }

function settleFacets(instance: Instance, lists: Lists, want: Want): Record<string, Slot> {
  const { graph } = instance
  function passedOn(node: LevelNode): Choice {
    const values = valuesOf(usableValue(slotOf(instance, node), lists)).filter((value) => !isMisfit(value))
    return node.multiple ? values : (values[0] ?? null)
  }
  const slots = graph.map((node) => {
    const others = graph.filter(({ name }) => node.narrowedBy!.includes(name))
    const requestWith = (valueOf: (other: LevelNode) => Choice): LevelRequest => ({
      level: node.name,
      ancestors: Object.fromEntries(others.map((other) => [other.name, valueOf(other)])),
    })
    const unfiltered = requestWith((other) => emptySlot(other).value)
    const attach = attachTo(isCheck(instance) ? unfiltered : requestWith(passedOn), instance)
    return [node.name, openLevel(instance, node, slotOf(instance, node), unfiltered, lists, want, attach)]
  })
  return Object.fromEntries(slots)
}

/** Its values are as its list spells them, or nothing more will be heard of them. */
function isMatched(node: LevelNode, slot: Slot, lists: Lists): boolean {
  const isAllThereIs = pageAt(lists, slot.list)?.whole === false && !node.lookup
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
  if (pageAt(lists, slot.list)) return isSkipped(node, slot, lists) ? 'skipped' : 'closed'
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
  // Each facet is asked with the others' values, as their lists spell them. So a first pass settles those.
  if (graph[0]?.narrowedBy)
    return settleFacets(
      { ...instance, levels: settleFacets(instance, lists, createWant(instance)) },
      lists,
      want,
    )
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
    const request = { level: name, ancestors: ancestorsOf(node, (each) => passedOn.get(each)!) }
    const opened = openLevel(instance, node, slot, request, lists, want)
    const hasValueBelow = (): boolean =>
      graph.some((other) => other.ancestors.includes(name) && hadValue(other.name))
    const passage = passageOf(node, opened, lists, hasValueBelow)
    return [opened, passage === 'closed' && mayTurn ? 'undecided' : passage]
  }

  for (const node of graph) {
    const { name } = node
    const held = slotOf(instance, node)
    const told = (ancestor: string): Choice =>
      isChosen(passedOn.get(ancestor)) ? passedOn.get(ancestor)! : null
    const condition =
      node.conditional && conditionFor(held.condition, { ancestors: ancestorsOf(node, told), context })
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
