import { freeze } from '@reduxjs/toolkit'
import { editTable } from '../editTable'
import { own, sameJson } from '../json'
import {
  moveUsers,
  type CascadeState,
  type Instance,
  type List,
  type ListRequest,
  type Lists,
  type Slot,
  type TreeShape,
} from './cascadeState'
import { createWant, reconcileLevels, type Want } from './reconcile'

export const newList = (request: ListRequest, attempt = 0): List => ({
  request,
  page: null,
  task: 'load',
  error: null,
  attempt,
})

/** What an action does to the state, before the instances are reconciled. `null` removes an instance. */
export interface Edits {
  instances?: readonly (readonly [id: string, edited: Instance | null])[]
  lists?: readonly (readonly [key: string, edited: List])[]
}

/** Settles a tree, as `reconcileLevels` does the levels of a cascade. */
export type ReconcileTree = (edited: Instance, tree: TreeShape, lists: Lists, want: Want) => Instance

/** Drops unset keys, so that state equals its JSON, and keeps the old object where nothing changed. */
function tidy<T extends object>(next: T, previous: T | undefined): T {
  const entries = Object.entries(next).filter(([, field]) => field !== undefined)
  const same =
    previous &&
    entries.length === Object.keys(previous).length &&
    entries.every(([key, field]) => field === previous[key as keyof T])
  return same ? previous : (Object.fromEntries(entries) as T)
}

const reuse = <T>(fresh: T, old: T | undefined): T =>
  old !== undefined && sameJson(fresh, old) ? old : fresh

/** Keeps every part of `previous` that is as it was, so that selectors see no change there. */
function share(next: Instance, previous: Instance | undefined): Instance {
  const slots = Object.entries(next.levels).map(([name, slot]): [string, Slot] => {
    const old = own(previous?.levels, name)
    return [name, tidy({ ...slot, value: reuse(slot.value, old?.value) }, old)]
  })
  return tidy(
    {
      ...next,
      levels: tidy(Object.fromEntries(slots), previous?.levels),
      lists: reuse(next.lists, previous?.lists),
      checked: reuse(next.checked, previous?.checked),
      unplaced: reuse(next.unplaced, previous?.unplaced),
      toggles: reuse(next.toggles, previous?.toggles),
      assumed: reuse(next.assumed, previous?.assumed),
    },
    previous,
  )
}

/**
 * Stores the edits, adds the lists that the instances now need as still to load, and drops those that nobody needs.
 * The state is the same object if nothing changed.
 */
export function updateInstances(
  state: CascadeState,
  edits: Edits,
  reconcileTree: ReconcileTree,
): { after: CascadeState; ids: string[]; keys: string[] } {
  const instances = editTable(state.instances)
  const lists = editTable(state.lists)
  for (const [key, list] of edits.lists ?? []) lists.set(key, freeze(list, true))

  function reconcile(edited: Instance): Instance {
    const requests = new Map<string, ListRequest>()
    const want = createWant(edited, requests)
    const next = edited.tree
      ? reconcileTree(edited, edited.tree, lists.now, want)
      : { ...edited, levels: reconcileLevels(edited, lists.now, want) }
    if (next.pathSearch) want({ level: null, ancestors: {}, search: next.pathSearch })
    for (const [key, request] of requests) if (!lists.now[key]) lists.set(key, freeze(newList(request), true))
    return { ...next, lists: [...requests.keys()] }
  }

  for (const [id, edited] of edits.instances ?? []) {
    const previous = own(state.instances, id)
    const next = edited ? share(reconcile(edited), previous) : undefined
    if (next !== previous) instances.set(id, freeze(next, true))
  }
  for (const key of moveUsers(state.instances, instances.now, instances.changed)) lists.set(key, undefined)

  const isSame = instances.now === state.instances && lists.now === state.lists
  // Frozen here, or Immer would visit every entry to do it.
  const after = isSame
    ? state
    : { ...state, lists: Object.freeze(lists.now), instances: Object.freeze(instances.now) }
  return { after, ids: instances.changed, keys: lists.changed }
}
