import {
  createSlice,
  freeze,
  isDraft,
  original,
  type CaseReducer,
  type Draft,
  type PayloadAction,
  type Slice,
  type UnknownAction,
} from '@reduxjs/toolkit'
import type * as actions from '../features/cascade/cascadeActions'
import {
  initialCascadeState,
  moveUsers,
  readable,
  type CascadeState,
  type Instance,
  type ListRequest,
  type Slot,
} from '../features/cascade/cascadeState'
import { reconcileLevels } from '../features/cascade/reconcile'
import { createWant } from '../features/cascade/settleLevel'
import { createRules, newList, type Edits } from '../features/cascade/rules'
import { editTable } from '../features/editTable'
import { own, sameJson } from '../features/json'
import { noteReplay, noteStep, type ReducerStep } from '../features/cascade/journal'
import { cascadeApi } from '../features/loader/cascadeApi'
import { menuSlice } from '../features/menu/menuSlice'
import { reconcileTree } from '../features/tree/reconcileTree'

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
    const value = reuse(slot.value, old?.value)
    const [labels, trusted] = [reuse(slot.labels, old?.labels), reuse(slot.trusted, old?.trusted)]
    return [name, tidy({ ...slot, value, labels, trusted }, old)]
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
function updateInstances(state: CascadeState, edits: Edits): Omit<ReducerStep, 'action' | 'before'> {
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

/** The actions that an app's own reducers may want to follow. The others are the library's business. */
const PUBLIC = [
  'optionSelected',
  'levelCleared',
  'pathToggled',
  'valuesSet',
  'valuesReplaced',
  'valuesReset',
  'disposed',
] as const

type CascadeReducers = {
  /** Drops every choice and list, closes the menus, and erases the choices from the URL and storage. */
  loggedOut: (state: Draft<CascadeState>) => CascadeState
} & {
  [Name in (typeof PUBLIC)[number]]: CaseReducer<
    CascadeState,
    PayloadAction<Parameters<(typeof actions)[Name]>[0]>
  >
}

export type CascadeSlice = Slice<CascadeState, CascadeReducers, 'cascade'>

/** The rules are plain functions of plain state: Immer's drafts would hide the lists from their indexes. */
const plain = (draft: unknown): CascadeState =>
  readable((isDraft(draft) ? original(draft) : draft) as CascadeState)

function createCascadeSlice(): CascadeSlice {
  const cases = new Map(
    createRules().map(([type, edit]) => [
      type,
      (draft: unknown, action: UnknownAction) => {
        const before = plain(draft)
        const update = updateInstances(before, edit(before, action))
        noteStep({ action, before, ...update })
        return update.after as Draft<CascadeState>
      },
    ]),
  )
  return createSlice({
    name: 'cascade',
    initialState: initialCascadeState,
    reducers: {
      ...Object.fromEntries(PUBLIC.map((name) => [name, cases.get(`cascade/${name}`)!])),
      loggedOut(draft: unknown, action: UnknownAction) {
        noteStep({ action, before: plain(draft), after: initialCascadeState, ids: [], keys: [] })
        return initialCascadeState
      },
    },
    extraReducers(builder) {
      // Of two reducers for one type, a slice takes its own.
      for (const [type, reducer] of cases) builder.addCase(type, reducer)
      // DevTools starts its history with this. A new object tells its Revert from a jump back to the same state.
      builder.addCase('@@INIT', (draft: unknown) => {
        noteReplay()
        return { ...plain(draft) } as Draft<CascadeState>
      })
    },
  }) as unknown as CascadeSlice
}

/** Holds every instance's levels and lists, under the key `cascade`. Its actions are for `addCase`: dispatch a cascade's own. */
export const cascadeSlice: CascadeSlice = /* @__PURE__ */ createCascadeSlice()

/** The three reducers, under their keys. Spread them into the root `reducer`. */
export const cascadeReducers: {
  cascade: typeof cascadeSlice.reducer
  cascadeMenu: typeof menuSlice.reducer
  cascadeApi: typeof cascadeApi.reducer
} = {
  cascade: cascadeSlice.reducer,
  cascadeMenu: menuSlice.reducer,
  cascadeApi: cascadeApi.reducer,
}
