import { createSlice, isDraft, original, type Draft, type Slice, type UnknownAction } from '@reduxjs/toolkit'
import { initialCascadeState, readable, type CascadeState } from '../features/cascade/cascadeState'
import { noteReplay, noteStep } from '../features/cascade/journal'
import { createRules } from '../features/cascade/rules'
import { updateInstances, type ReconcileTree } from '../features/cascade/updateInstances'
import { cascadeApi } from '../features/loader/cascadeApi'
import { menuSlice } from '../features/menu/menuSlice'
import { reconcileTree } from '../features/tree/reconcileTree'

type CascadeReducers = {
  /** Drops every choice and list, closes the menus, and erases the choices from the URL and storage. */
  loggedOut: (state: Draft<CascadeState>) => CascadeState
}

export type CascadeSlice = Slice<CascadeState, CascadeReducers, 'cascade'>

/** The rules are plain functions of plain state: Immer's drafts would hide the lists from their indexes. */
const plain = (draft: unknown): CascadeState =>
  readable((isDraft(draft) ? original(draft) : draft) as CascadeState)

const createCascadeSlice = (reconcileTree: ReconcileTree): CascadeSlice =>
  createSlice({
    name: 'cascade',
    initialState: initialCascadeState,
    reducers: {
      loggedOut(draft: unknown, action: UnknownAction) {
        noteStep({ action, before: plain(draft), after: initialCascadeState, ids: [], keys: [] })
        return initialCascadeState
      },
    },
    extraReducers(builder) {
      for (const [type, edit] of createRules())
        builder.addCase(type, (draft: unknown, action: UnknownAction) => {
          const before = plain(draft)
          const update = updateInstances(before, edit(before, action), reconcileTree)
          noteStep({ action, before, ...update })
          return update.after as Draft<CascadeState>
        })
      // DevTools starts its history with this. A new object tells its Revert from a jump back to the same state.
      builder.addCase('@@INIT', (draft: unknown) => {
        noteReplay()
        return { ...plain(draft) } as Draft<CascadeState>
      })
    },
  }) as CascadeSlice

/** Holds every instance's levels and lists, under the key `cascade`. But for `loggedOut`, its actions come from a cascade's. */
export const cascadeSlice: CascadeSlice = /* @__PURE__ */ createCascadeSlice(reconcileTree)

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
