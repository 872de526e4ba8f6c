import { createSlice, isDraft, original, type PayloadAction, type Slice } from '@reduxjs/toolkit'
import { own } from '../json'
import { joinPages } from '../options/page'
import { togglePath } from '../tree/checkedPaths'
import { assignValues, replaceSelection, startOver } from './assignValues'
import * as actions from './cascadeActions'
import {
  initialCascadeState,
  isPending,
  readable,
  type CascadeState,
  type Instance,
  type List,
} from './cascadeState'
import { selectionOf } from './selection'
import { newList, updateInstances } from './updateInstances'

function editInstance(state: CascadeState, id: string, edit: (instance: Instance) => Instance): CascadeState {
  const instance = own(state.instances, id)
  return instance ? updateInstances(state, [[id, edit(instance)]]) : state
}

const instancesWhere = (state: CascadeState, test: (instance: Instance) => boolean): [string, Instance][] =>
  Object.keys(state.instances)
    .filter((id) => test(state.instances[id]!))
    .map((id) => [id, state.instances[id]!])

/** Edits the lists that exist among `keys`, and lets the instances that use them respond. */
function editLists(state: CascadeState, keys: readonly string[], edit: (list: List) => List): CascadeState {
  const edited = new Map<string, List>()
  for (const key of keys) {
    const list = own(state.lists, key)
    const next = list && edit(list)
    if (next && next !== list) edited.set(key, next)
  }
  if (!edited.size) return state
  const users = instancesWhere(state, (instance) => instance.lists.some((key) => edited.has(key)))
  return updateInstances(state, users, { ...state.lists, ...Object.fromEntries(edited) })
}

/** A later page counts only if it is the one that the list is waiting for. */
const answers = (list: List, cursor: unknown): boolean =>
  cursor === undefined || (list.task === 'more' && list.page?.next === cursor)

const listsOf = (state: CascadeState, id: string): readonly string[] => own(state.instances, id)?.lists ?? []

/** The rules are plain functions of plain state: Immer's drafts would hide the lists from their indexes. */
const rule =
  <Payload>(apply: (state: CascadeState, payload: Payload) => CascadeState) =>
  (draft: unknown, { payload }: PayloadAction<Payload>): never =>
    apply(readable((isDraft(draft) ? original(draft) : draft) as CascadeState), payload) as never

/** Holds every instance's levels and lists, under the key `cascade`. Its actions come from a cascade's `actions`. */
export const cascadeSlice: Slice<CascadeState, Record<never, never>, 'cascade'> = /* @__PURE__ */ createSlice(
  {
    name: 'cascade',
    initialState: initialCascadeState,
    reducers: {},
    extraReducers: (builder) => {
      const on = <Payload>(
        action: { type: string; (payload: never): { payload: Payload } },
        apply: (state: CascadeState, payload: Payload) => CascadeState,
      ): unknown => builder.addCase(action.type, rule(apply))

      on(actions.initialized, (state, { id, selection, ...setup }) => {
        const existing = own(state.instances, id)
        const instance = existing
          ? { ...existing, initial: setup.initial }
          : { ...setup, levels: {}, lists: [] }
        return updateInstances(state, [[id, startOver(instance, selection ?? setup.initial, state.lists)]])
      })
      on(actions.disposed, (state, { id }) => updateInstances(state, [[id, null]]))
      on(actions.definitionReplaced, (state, { name, graph, tree }) => {
        const fresh = Object.entries(state.lists).map(([key, list]) => [
          key,
          list.request.name === name ? newList(list.request) : list,
        ])
        const lists = Object.fromEntries(fresh)
        const edits = instancesWhere(state, (instance) => instance.name === name).map(
          ([id, old]) =>
            [id, startOver({ ...old, graph, tree, levels: {} }, selectionOf(old), lists)] as const,
        )
        return updateInstances(state, edits, lists)
      })
      on(actions.contextChanged, (state, { name, context }) => {
        const users = instancesWhere(state, (instance) => instance.name === name)
        return updateInstances(
          state,
          users.map(([id, instance]) => [id, { ...instance, context }]),
        )
      })

      on(actions.optionSelected, (state, { id, level, value }) =>
        editInstance(state, id, (instance) => assignValues(instance, { [level]: value }, state.lists)),
      )
      on(actions.levelCleared, (state, { id, level }) =>
        editInstance(state, id, (instance) => assignValues(instance, { [level]: null }, state.lists)),
      )
      on(actions.valuesSet, (state, { id, values }) =>
        editInstance(state, id, (instance) => assignValues(instance, values, state.lists)),
      )
      on(actions.valuesReplaced, (state, { id, ...selection }) =>
        editInstance(state, id, (instance) => replaceSelection(instance, selection, state.lists)),
      )
      on(actions.valuesReset, (state, { id }) =>
        editInstance(state, id, (instance) => startOver(instance, instance.initial, state.lists)),
      )
      on(actions.pathToggled, (state, { id, path }) =>
        editInstance(state, id, (instance) => ({
          ...instance,
          checked: togglePath(instance, path, state.lists),
        })),
      )
      on(actions.searched, (state, { id, level, text }) =>
        editInstance(state, id, (instance) => {
          const search = text.trim() ? text : undefined
          if (level === null) return { ...instance, pathSearch: search }
          const slot = own(instance.levels, level)
          return slot
            ? { ...instance, levels: { ...instance.levels, [level]: { ...slot, search } } }
            : instance
        }),
      )

      on(actions.moreRequested, (state, { id, level }) => {
        const slot = own(own(state.instances, id)?.levels, level)
        return editLists(state, [slot?.results ?? slot?.list ?? ''], (list) =>
          list.page?.next != null && list.task !== 'more' && !isPending(list)
            ? { ...list, task: 'more', error: null }
            : list,
        )
      })
      on(actions.retried, (state, { id, level }) => {
        // A tree's lists share their functions, and those of its checked paths have no level to be retried from.
        const all = level === null || own(state.instances, id)?.tree
        return editLists(state, listsOf(state, id), (list) =>
          list.error && (all || (list.request.level ?? level) === level)
            ? { ...list, error: null, attempt: list.attempt + 1 }
            : list,
        )
      })
      on(actions.refreshed, (state, { id, level }) =>
        editLists(state, listsOf(state, id), (list) =>
          level === undefined || list.request.level === level
            ? { ...list, task: list.page ? 'refresh' : 'load', error: null, attempt: list.attempt + 1 }
            : list,
        ),
      )
      on(actions.optionsLoaded, (state, { key, cursor, page }) =>
        editLists(state, [key], (list) => {
          if (!answers(list, cursor)) return list
          return {
            ...list,
            page: cursor === undefined ? page : joinPages(list.page!, page),
            task: null,
            error: null,
          }
        }),
      )
      on(actions.optionsFailed, (state, { key, cursor, error }) =>
        editLists(state, [key], (list) => {
          if (!answers(list, cursor)) return list
          return { ...list, task: cursor !== undefined ? 'more' : list.page ? 'refresh' : 'load', error }
        }),
      )
      on(actions.listsDropped, (state, { keys }) =>
        editLists(state, keys, (list) => newList(list.request, list.attempt + 1)),
      )
    },
  },
)
