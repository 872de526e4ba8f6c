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
import { assignValues, replaceSelection, startOver } from '../features/cascade/assignValues'
import type * as actions from '../features/cascade/cascadeActions'
import {
  initialCascadeState,
  isPending,
  listAt,
  moveUsers,
  readable,
  shareSource,
  usersOf,
  type CascadeState,
  type Instance,
  type List,
  type ListRequest,
  type Lists,
  type Selection,
  type Slot,
} from '../features/cascade/cascadeState'
import { noteReplay, noteStep, type ReducerStep } from '../features/cascade/history'
import { createWant, reconcileLevels } from '../features/cascade/reconcile'
import { selectionOf } from '../features/cascade/selection'
import { editSlots, isMisfit, keepLabels, labelsOnShow, slotOf } from '../features/cascade/slot'
import { editTable } from '../features/editTable'
import { mapValues, own, sameJson, withoutUnset } from '../features/json'
import { cascadeApi } from '../features/loader/cascadeApi'
import { menuSlice } from '../features/menu/menuSlice'
import { findOption, sameChoice } from '../features/options/option'
import { createPage, isCutShort, joinPages } from '../features/options/page'
import { reconcileTree } from '../features/tree/reconcileTree'
import { keepStepLabels } from '../features/tree/treeNodes'

const newList = (request: ListRequest, attempt = 0): List => ({
  request,
  page: null,
  task: 'load',
  error: null,
  attempt,
})

/** What an action does to the state, before the instances are reconciled. `null` removes an instance. */
interface Edits {
  instances?: readonly (readonly [id: string, edited: Instance | null])[]
  lists?: readonly (readonly [key: string, edited: List])[]
}

function editInstance(state: CascadeState, id: string, edit: (instance: Instance) => Instance): Edits {
  const instance = own(state.instances, id)
  return instance ? { instances: [[id, edit(instance)]] } : {}
}

const onInstance =
  <Payload extends { id: string }>(edit: (instance: Instance, payload: Payload, lists: Lists) => Instance) =>
  (state: CascadeState, payload: Payload): Edits =>
    editInstance(state, payload.id, (instance) => edit(instance, payload, state.lists))

const doubtSteps = (steps: Selection['steps']) => steps && { ...steps, doubted: Object.keys(steps.labels) }

/** Under another context the labels on show stay, but none vouches, nor will those that a reset brings back. */
function endTrust(old: Instance, lists: Lists): Instance {
  const instance = keepLabels(keepStepLabels(old, lists), lists)
  const { initial } = instance
  const doubted = initial?.labels ? Object.keys(initial.labels) : initial?.doubted
  return {
    ...editSlots(instance, () => ({ trusted: undefined })),
    steps: doubtSteps(instance.steps),
    initial: initial && withoutUnset({ ...initial, doubted, steps: doubtSteps(initial.steps) }),
  }
}

const editNamed = (state: CascadeState, name: string, edit: (instance: Instance) => Instance): Edits => ({
  instances: Object.entries(state.instances)
    .filter(([, instance]) => instance.name === name)
    .map(([id, instance]) => [id, edit(instance)]),
})

/** Edits the lists that exist among `keys`, and lets their users respond. They ask anew for one that is missing. */
function editLists(
  state: CascadeState,
  keys: Iterable<string>,
  edit: (list: List, key: string) => List,
): Required<Edits> {
  const lists: [string, List][] = []
  const users = new Set<string>()
  for (const key of keys) {
    const list = own(state.lists, key)
    const next = list && edit(list, key)
    if (next && next === list) continue
    if (next) lists.push([key, next])
    for (const id of usersOf(state.instances, key)) users.add(id)
  }
  return { lists, instances: [...users].map((id) => [id, state.instances[id]!]) }
}

const refresh = (list: List, attempt: number): List => ({
  ...list,
  task: list.page ? 'refresh' : 'load',
  error: null,
  attempt,
})

function withAnswer(list: List, answer: actions.Answer): List {
  const isFirst = answer.cursor === undefined
  // A later page counts only if it is the one that the list is waiting for.
  if (!isFirst && (list.task !== 'more' || list.page?.next !== answer.cursor)) return list
  if ('error' in answer) return { ...(isFirst ? refresh(list, list.attempt) : list), error: answer.error }
  if (isCutShort(answer.page)) return list
  const { request, attempt } = list
  const { fetchedAt } = isFirst ? answer : list
  const page = isFirst ? answer.page : joinPages(list.page!, answer.page)
  return withoutUnset({ request, page, task: null, error: null, attempt, fetchedAt })
}

function takeAnswers(state: CascadeState, answers: readonly actions.Answer[]): Edits {
  const byKey = new Map(answers.map((answer) => [answer.key, answer]))
  const edits = editLists(state, byKey.keys(), (list, key) => withAnswer(list, byKey.get(key)!))
  const isReplaced = (key: string | null | undefined): boolean =>
    byKey.has(key!) && own(state.lists, key!)?.task === 'refresh'
  if (!answers.some(({ key }) => isReplaced(key))) return edits
  // A chosen option that the new list lacks is still named by its label.
  const keepShown = (slot: Slot): Partial<Slot> | false =>
    isReplaced(slot.list) && { labels: labelsOnShow(slot, state.lists) }
  return { ...edits, instances: edits.instances.map(([id, each]) => [id, editSlots(each!, keepShown)]) }
}

/** The key of a level's list, if that was not preloaded and a search for no text is long enough to load it. */
function unaskedList({ instances, lists }: CascadeState, id: string, level: string | null) {
  const instance = own(instances, id)
  const node = instance?.graph.find(({ name, minSearch }) => name === level && minSearch === 0)
  const slot = node && slotOf(instance, node)
  const list = listAt(lists, slot?.list)
  return list?.page?.options.length === 0 && !list.attempt && !slot!.search && slot!.list
}

type Actions = Omit<typeof actions, 'dropLists'>

/** Says what each action edits. */
type Rules = {
  [Name in keyof Actions]: (state: CascadeState, payload: ReturnType<Actions[Name]>['payload']) => Edits
}

const createRules = (): Rules => ({
  initialized(state, { id, selection, ...setup }) {
    const existing = own(state.instances, id)
    const instance = existing ? { ...existing, initial: setup.initial } : { ...setup, levels: {}, lists: [] }
    return { instances: [[id, startOver(instance, selection ?? setup.initial, state.lists)]] }
  },
  disposed: (_, { id }) => ({ instances: [[id, null]] }),
  definitionReplaced: (state, { name, graph, tree }) => ({
    lists: Object.entries(state.lists)
      .filter(([, list]) => list.request.name === name)
      .map(([key, list]) => [key, newList(list.request)]),
    ...editNamed(state, name, (old) =>
      startOver({ ...old, graph, tree, levels: {} }, selectionOf(keepLabels(old, state.lists)), {}),
    ),
  }),
  contextChanged: (state, { name, context }) =>
    editNamed(state, name, (old) =>
      sameJson(old.context, context) ? old : { ...endTrust(old, state.lists), context },
    ),

  optionSelected: onInstance((instance, { level, value, labels, names }, lists) =>
    assignValues(instance, { values: { [level]: value }, labels, names }, lists, 'choice'),
  ),
  levelCleared: onInstance((instance, { level }, lists) =>
    assignValues(instance, { values: { [level]: null } }, lists),
  ),
  valuesSet: onInstance<Selection & { id: string }>(assignValues),
  valuesReplaced: onInstance((instance, selection, lists) =>
    // What the URL or a storage restores says for itself which levels were emptied on purpose.
    (selection.reason === 'restore' ? startOver : replaceSelection)(instance, selection, lists),
  ),
  valuesReset: onInstance((instance, _, lists) => startOver(instance, instance.initial, lists)),
  pathToggled: onInstance((instance, { path }) => {
    // Toggling a node again takes back a toggle that is still waiting.
    const { toggles = [] } = instance
    const others = toggles.filter((other) => !sameChoice(other, path))
    // A value of the wrong shape has no row to be unchecked by, so the user's first check takes its place.
    const checked = instance.checked?.filter(([step]) => !isMisfit(step))
    return { ...instance, checked, toggles: others.length < toggles.length ? others : [...toggles, path] }
  }),
  levelVerified: onInstance((instance, { level }) => ({
    ...instance,
    verified: [...(instance.verified ?? []), level],
  })),
  listRequested: onInstance((instance, { level }) =>
    editSlots(instance, (_, name) => name === level && { asked: true }),
  ),
  conditionsAnswered: onInstance((instance, { answers }) =>
    editSlots(instance, ({ condition }, level) => ({ condition: own(answers, level) ?? condition })),
  ),
  optionCreated: (state, { key, option }) =>
    editLists(state, [key], (list) => {
      const { page } = list
      if (!page || findOption(page.options, option.value)) return list
      return { ...list, page: createPage([...page.options, Object.freeze(option)], page.next, page.whole) }
    }),
  searched(state, { id, level, text }) {
    const search = text.trim() ? text : undefined
    const unasked = !search && unaskedList(state, id, level)
    if (unasked) return editLists(state, [unasked], (list) => newList(list.request, 1))
    return editInstance(state, id, (instance) =>
      level === null
        ? { ...instance, pathSearch: search }
        : editSlots(instance, (_, name) => name === level && { search }),
    )
  },

  moreRequested(state, { id, level, key }) {
    const slot = own(own(state.instances, id)?.levels, level)
    return editLists(state, [key ?? slot?.results ?? slot?.list ?? ''], (list) =>
      list.page?.next != null && list.task !== 'more' && !isPending(list)
        ? { ...list, task: 'more', error: null }
        : list,
    )
  },
  retried(state, { id, level }) {
    const instance = own(state.instances, id)
    if (!instance) return {}
    // A tree's lists share their functions, and those of its checked paths have no level to be retried from.
    const isMeant = (other: string | null) =>
      level === null || other === null || instance.tree || shareSource(instance.graph, level, other)
    const { lists, instances } = editLists(state, instance.lists, (list) =>
      list.error && isMeant(list.request.level) ? { ...list, error: null, attempt: list.attempt + 1 } : list,
    )
    const askedAgain = editSlots(
      instance,
      ({ condition }, name) =>
        condition?.error && (level ?? name) === name && { condition: { ...condition, pending: true } },
    )
    return { lists, instances: [...instances, [id, askedAgain]] }
  },
  refreshed(state, { id, level }) {
    const { graph = [], lists = [] } = own(state.instances, id) ?? {}
    return editLists(state, lists, (list) =>
      level === undefined || shareSource(graph, level, list.request.level)
        ? refresh(list, list.attempt + 1)
        : list,
    )
  },
  refetchStarted(state, { key }) {
    // A look-up that is still held has left a value out, which may be there now.
    const lookups = usersOf(state.instances, key).flatMap((id) =>
      Object.values(state.instances[id]!.levels).flatMap((slot) => (slot.list === key && slot.lookup) || []),
    )
    return editLists(state, [key, ...lookups], (list) =>
      refresh(list, list.attempt + (list.request.values ? 1 : 0)),
    )
  },
  optionsLoaded: (state, answer) => takeAnswers(state, [answer]),
  optionsFailed: (state, answer) => takeAnswers(state, [answer]),
  listsAnswered: (state, { answers }) => takeAnswers(state, answers),
  listsDropped: (state, { keys }) =>
    editLists(state, keys, (list) => newList(list.request, list.attempt + 1)),
})

/** The keys of an instance and of a slot that each pass builds anew, and that are compared by what they hold. */
const REBUILT = ['lists', 'checked', 'unplaced', 'toggles', 'assumed', 'value', 'labels', 'trusted']

/** Drops unset keys, so that state equals its JSON, and keeps the old object or its parts where they are as they were. */
function tidy<T extends object>(next: T, previous: T | undefined): T {
  const old = (previous ?? {}) as Record<string, unknown>
  const entries = Object.entries(next)
    .filter(([, field]) => field !== undefined)
    .map(([key, field]) => [key, REBUILT.includes(key) && sameJson(field, old[key]) ? old[key] : field])
  const isSame =
    entries.length === Object.keys(old).length && entries.every(([key, field]) => field === old[key])
  return (isSame && previous) || Object.fromEntries(entries)
}

/** Keeps every part of `previous` that is as it was, so that selectors see no change there. */
function share(next: Instance, previous: Instance | undefined): Instance {
  const levels = mapValues(next.levels, (slot, name) => tidy(slot, own(previous?.levels, name)))
  return tidy({ ...next, levels: tidy(levels, previous?.levels) }, previous)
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
      ? reconcileTree(edited, lists.now, want)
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
  const cases = mapValues(createRules(), (edit) => (draft: unknown, action: UnknownAction) => {
    const before = plain(draft)
    const update = updateInstances(before, edit(before, action.payload as never))
    noteStep({ action, before, ...update })
    return update.after as Draft<CascadeState>
  })
  return createSlice({
    name: 'cascade',
    initialState: initialCascadeState,
    reducers: {
      ...Object.fromEntries(PUBLIC.map((name) => [name, cases[name]])),
      loggedOut(draft: unknown, action: UnknownAction) {
        noteStep({ action, before: plain(draft), after: initialCascadeState, ids: [], keys: [] })
        return initialCascadeState
      },
    },
    extraReducers(builder) {
      // Of two reducers for one type, a slice takes its own.
      for (const [name, reducer] of Object.entries(cases)) builder.addCase(`cascade/${name}`, reducer)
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
