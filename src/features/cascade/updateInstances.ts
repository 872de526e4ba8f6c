import { freeze } from '@reduxjs/toolkit'
import { own, sameJson } from '../json'
import { reconcileTree } from '../tree/reconcileTree'
import type { CascadeState, Instance, List, ListRequest, Lists, Slot } from './cascadeState'
import { createWant, reconcileLevels, tidy } from './reconcile'

export const newList = (request: ListRequest, attempt = 0): List => ({
  request,
  page: null,
  task: 'load',
  error: null,
  attempt,
})

function reconcile(
  edited: Instance,
  previous: Instance | undefined,
  lists: Lists,
  requests: Map<string, ListRequest>,
): Instance {
  const want = createWant(edited, requests)
  const next = edited.tree
    ? reconcileTree(edited, edited.tree, lists, want)
    : { ...edited, levels: reconcileLevels(edited, lists, want) }
  if (next.pathSearch) want({ level: null, ancestors: {}, search: next.pathSearch })

  const reuse = <T>(fresh: T, old: T | undefined): T =>
    old !== undefined && sameJson(fresh, old) ? old : fresh
  const slots = Object.entries(next.levels).map(([name, slot]): [string, Slot] => {
    const old = own(previous?.levels, name)
    return [
      name,
      tidy(
        {
          ...slot,
          value: reuse(slot.value, old?.value),
          picked: slot.picked?.length ? slot.picked : undefined,
        },
        old,
      ),
    ]
  })
  return tidy(
    {
      ...next,
      levels: tidy(Object.fromEntries(slots), previous?.levels),
      checked: reuse(next.checked, previous?.checked),
      lists: reuse([...requests.keys()], previous?.lists),
    },
    previous,
  )
}

/**
 * Stores edited instances (`null` removes one), adds the lists that they now need as still to load,
 * and drops the lists that nobody needs. Returns the same state if nothing changed.
 */
export function updateInstances(
  state: CascadeState,
  edits: readonly (readonly [id: string, edited: Instance | null])[],
  knownLists: Lists = state.lists,
): CascadeState {
  let instances: Record<string, Instance> = state.instances
  let lists = knownLists
  const released = new Set<string>()

  for (const [id, edited] of edits) {
    const previous = own(state.instances, id)
    const requests = new Map<string, ListRequest>()
    const next = edited ? reconcile(edited, previous, lists, requests) : undefined
    for (const [key, request] of requests) if (!lists[key]) lists = { ...lists, [key]: newList(request) }
    if (next === previous) continue

    for (const key of previous?.lists ?? []) if (!requests.has(key)) released.add(key)
    // A spread of a thousand keys takes three times as long.
    if (instances === state.instances) instances = Object.assign({}, instances)
    if (next) instances[id] = freeze(next, true)
    else delete instances[id]
  }

  if (released.size) {
    for (const instance of Object.values(instances)) for (const key of instance.lists) released.delete(key)
    if (released.size) lists = Object.fromEntries(Object.entries(lists).filter(([key]) => !released.has(key)))
  }
  if (instances === state.instances && lists === state.lists) return state
  // Frozen here, or Immer would visit every instance to do it.
  return { ...state, lists, instances: Object.freeze(instances) }
}
