import { own, sameJson } from '../json'
import { isChosen, sameValue, valuesOf, type Choice, type Value } from '../options/option'
import type { Page } from '../options/page'
import {
  listKey,
  listAt,
  type Instance,
  type LevelNode,
  type ListRequest,
  type Lists,
  type Slot,
} from './cascadeState'
import { canTellMissing, emptySlot, isSkipped, optionFor } from './slot'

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
  // With neither a whole list nor a look-up, the first page is all that can vouch for a carried value.
  const judged = slot.carried && (canTellMissing(slot, lists) || (page && !node.lookup))
  let values = valuesOf(slot.value).flatMap(
    (value) => optionFor(slot, lists, value)?.value ?? (judged ? [] : value),
  )
  if (!values.length && node.autoSelect && !slot.declined && page?.whole) {
    values = [...valuesOf(autoChoice(node, page))]
  }
  const value = node.multiple ? values : (values[0] ?? null)
  return {
    ...slot,
    value: sameJson(value, slot.value) ? slot.value : value,
    carried: judged ? undefined : slot.carried,
  }
}

function attachLists(
  node: LevelNode,
  slot: Slot,
  ancestors: ListRequest['ancestors'],
  lists: Lists,
  want: Want,
): Slot {
  const request = { level: node.name, ancestors }
  const list = want(request)
  const picked = list === slot.list ? slot.picked : undefined
  const doubted = (picked && node.lookup && (slot.doubted || lists[list]?.task === 'refresh')) || undefined
  const search = slot.search && slot.search.length >= (node.minSearch ?? Infinity) ? slot.search : undefined
  const unseen = valuesOf(slot.value).filter(
    (value) => doubted || !picked?.some((option) => sameValue(option.value, value)),
  )
  const needsLookup = node.lookup && unseen.length > 0 && !lists[list]?.page?.whole
  return {
    ...slot,
    list,
    picked,
    doubted,
    results: search && want({ ...request, search }),
    lookup: needsLookup ? want({ ...request, values: unseen }) : undefined,
  }
}

/** Drops unset keys, so that state equals its JSON, and keeps the old object where nothing changed. */
export function tidy<T extends object>(next: T, previous: T | undefined): T {
  const entries = Object.entries(next).filter(([, field]) => field !== undefined)
  const same =
    previous &&
    entries.length === Object.keys(previous).length &&
    entries.every(([key, field]) => field === previous[key as keyof T])
  return same ? previous : (Object.fromEntries(entries) as T)
}

/**
 * Works down the graph, and settles each level's value and the lists that it needs.
 * Every change of the state ends here, so no action can leave a value without its parent.
 */
export function reconcileLevels(instance: Instance, lists: Lists, want: Want): Record<string, Slot> {
  const { graph } = instance
  const levels: Record<string, Slot> = {}
  const skipped = new Set<string>()
  /** Unchosen levels that may yet choose or skip themselves. Saved values below them wait to see. */
  const undecided = new Set<string>()
  const hadValue = (name: string): boolean => isChosen(own(instance.levels, name)?.value)

  for (const node of graph) {
    const { name } = node
    let slot = own(instance.levels, name) ?? emptySlot(node)
    const missing = node.parents.filter((parent) => !isChosen(levels[parent]?.value) && !skipped.has(parent))

    if (missing.length) {
      const waits = missing.every((parent) => undecided.has(parent))
      slot = waits ? { value: slot.value, list: null, carried: slot.carried } : emptySlot(node)
      if (waits && (isChosen(slot.value) || node.autoSelect || node.whenEmpty === 'skip')) undecided.add(name)
    } else {
      const ancestors = Object.fromEntries(
        node.ancestors.map((ancestor): [string, Choice] => [
          ancestor,
          skipped.has(ancestor) ? null : levels[ancestor]!.value,
        ]),
      )
      // Matching needs the lists, and the look-up depends on the matched value: only the second pass counts.
      slot = matchValue(node, attachLists(node, slot, ancestors, lists, createWant(instance)), lists)
      slot = attachLists(node, keepFound(slot, lists), ancestors, lists, want)

      if (!isChosen(slot.value) && !listAt(lists, slot.list)?.page) {
        // A saved value below an empty skippable level implies the skip, which saves a round trip.
        const implied = graph.some((other) => other.ancestors.includes(name) && hadValue(other.name))
        if (node.whenEmpty === 'skip' && implied && !node.autoSelect) skipped.add(name)
        else if (node.autoSelect && !slot.declined) undecided.add(name)
      } else if (isSkipped(node, slot, lists)) skipped.add(name)
    }
    levels[name] = slot
  }
  return levels
}

/** Keeps the newest option of each value, so that a look-up is not repeated and an old label does not come back. */
function keepFound(slot: Slot, lists: Lists): Slot {
  const answered = listAt(lists, slot.lookup)?.page
  if (!answered && !slot.picked) return slot
  const values = valuesOf(slot.value)
  const picked = values.flatMap((value) => optionFor(slot, lists, value) ?? [])
  // A look-up that left a value out must stay: it is the proof that the value is missing.
  if (answered && picked.length < values.length) return slot
  const settled = answered && listAt(lists, slot.list)?.task !== 'refresh'
  const same =
    picked.length === slot.picked?.length && picked.every((option, index) => option === slot.picked![index])
  return { ...slot, picked: same ? slot.picked : picked, doubted: settled ? undefined : slot.doubted }
}
