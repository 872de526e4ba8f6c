import { freeze, isAction, type Dispatch, type Middleware, type UnknownAction } from '@reduxjs/toolkit'
import { dropLists, optionSelected, valuesSet } from '../features/cascade/cascadeActions'
import {
  initialCascadeState,
  sameSlice,
  selectCascadeState,
  selectInstance,
  type CascadeState,
} from '../features/cascade/cascadeState'
import { CONNECT, type Host, type HostEvent, type StoreApi } from '../features/cascade/connection'
import { createHistory, type Change } from '../features/cascade/history'
import { sameSelection, selectionOf } from '../features/cascade/selection'
import { isArray, isObject } from '../features/json'
import { cascadeApi, QUERY_THUNK, REPLY_WANTED, selectQueries } from '../features/loader/cascadeApi'
import { LOGGED_OUT } from '../features/logOut'
import { findOption } from '../features/options/option'
import { warn } from '../features/report'

const holds = (part: unknown, slice: unknown, depth: number): boolean =>
  part === slice ||
  (depth > 0 && isObject(part) && Object.values(part).some((each) => holds(each, slice, depth - 1)))

/** Whether the action's payload has an object that the new root state has too, under the same key. */
const isSpread = ({ action: { payload }, after }: Change): boolean =>
  isObject(payload) &&
  isObject(after) &&
  Object.keys(payload).some((key) => isObject(payload[key]) && payload[key] === after[key])

/** Whether the change is `cascadeSlice.actions.loggedOut()`, which a batch may hold and a root reducer may intercept. */
const isDeclaredLogOut = ({ action, steps }: Change): boolean =>
  action.type === LOGGED_OUT || steps.some((step) => step.action.type === LOGGED_OUT)

/** Undeclared, only the reducer's own initial state means a log-out. Anything else is a hydration, which loses no data. */
function hostEventOf(change: Change): HostEvent | undefined {
  if (isDeclaredLogOut(change)) return 'loggedOut'
  const { action, before, after, steps } = change
  const isBlank = (state: CascadeState): boolean => sameSlice(state, initialCascadeState)
  const [old, now] = [selectCascadeState(before), selectCascadeState(after)]
  const explained = steps.reduce((state, step) => (sameSlice(step.before, state) ? step.after : state), old)
  if (sameSlice(explained, now)) return undefined
  if (action.type === 'persist/REHYDRATE') return 'rehydrated'

  const isReset = isBlank(now) || (!isBlank(old) && steps.some((step) => isBlank(step.before)))
  const { cascade } = after as { cascade?: unknown }
  if (!isReset || (isObject(cascade) && holds(action, cascade, 4))) return 'hydrated'
  if (!isSpread(change)) return 'loggedOut'
  if (Object.values(old.instances).some((instance) => !sameSelection(selectionOf(instance), null)))
    warn(
      `"${action.type}" reset the state and brought a part of the new one, so it counts as a hydration, and the choices stay. ` +
        'To log out, dispatch `cascadeSlice.actions.loggedOut()`. To hydrate, keep the `cascade` slice or bring one.',
    )
  return 'hydrated'
}

/**
 * Lists that arrive by hydration are unfrozen, so RTK's development checks would walk them on each
 * dispatch. They have no index either, and the first choice would have to wait for it.
 */
function freezeLists(root: unknown): void {
  const { instances, lists } = selectCascadeState(root)
  freeze(instances, true)
  const shown = Object.values(lists).map((list) => list.page)
  for (const page of shown) if (page) findOption(page.options, 0)
  for (const page of [...shown, ...Object.values(selectQueries(root)).map((query) => query?.data)]) {
    // Not the whole page at once, which would freeze its `checkStop`.
    freeze(page?.options, true)
    Object.freeze(page)
  }
}

const persistStateOf = (root: unknown): { version?: number } | undefined =>
  (root as { _persist?: { version?: number } } | undefined)?._persist

/**
 * A log-out around redux-persist's reducer drops its `_persist`. It then stops writing, and the old user's choices
 * come back on reload. An empty rehydration starts it again, but would lose a `version` that the app has set.
 */
function resumePersisting({ before, after }: Change, key: unknown, dispatch: Dispatch): void {
  const lost = !persistStateOf(after) && persistStateOf(before)
  if (!lost) return
  if (key !== undefined && (lost.version ?? -1) === -1) dispatch({ type: 'persist/REHYDRATE', key })
  else
    warn(
      'The log-out has stopped redux-persist, which keeps the old state. Reset the state inside `persistReducer`.',
    )
}

/** The reducer knows no levels before `init`, so it can only ignore what is chosen until then. */
function warnOfLostValues(action: UnknownAction, root: unknown): void {
  if ((optionSelected.match(action) || valuesSet.match(action)) && !selectInstance(root, action.payload.id))
    warn(`"${action.payload.id}" has not started, so its values were ignored. Dispatch \`init\` first.`)
}

function createHost(store: StoreApi): Host & { persistKey?: unknown } {
  const { dispatch, getState } = store
  const tasks: (() => void)[] = []

  function drain(): void {
    if (host.isWorking) return
    host.isWorking = true
    try {
      while (tasks.length) tasks.shift()!()
    } finally {
      host.isWorking = false
      // An app's callback that throws must not strand the tasks behind it.
      if (tasks.length) drain()
    }
  }

  /** Does whatever a change has made necessary. */
  function react(change: Change): void {
    const event = hostEventOf(change)
    if (event === 'loggedOut') {
      host.logOutCount++
      if (isDeclaredLogOut(change)) host.loggedOutAt = Date.now()
      host.persisted.clear()
      resumePersisting(change, host.persistKey, dispatch)
    } else if (event) freezeLists(change.after)
    const { instances, lists } = selectCascadeState(getState())
    if (event === 'rehydrated') host.persisted = new Set(Object.keys(instances))
    if (cascadeApi.util.resetApiState.match(change.action)) dispatch(dropLists(lists, Object.keys(lists)))
    host.engine?.react(change, event)
    host.tellMenus?.(change)
  }

  function onChange(change: Change): void {
    host.engine?.notice(change)
    host.schedule(() => react(change))
  }

  const host: ReturnType<typeof createHost> = {
    store,
    history: createHistory(getState, onChange, (steps) => host.engine?.saveUnshown(steps)),
    schedule(task) {
      tasks.push(task)
      drain()
    },
    isWorking: false,
    persisted: new Set(),
    logOutCount: 0,
    loggedOutAt: -1,
    connection: undefined,
  }
  return host
}

type Thunk = ((dispatch: unknown, getState: unknown) => unknown) & Partial<UnknownAction>

/** Loads the lists that actions make necessary. It needs no thunk middleware. */
export const cascadeMiddleware: Middleware = (api) => {
  const { dispatch, getState } = api
  const host = createHost(api as StoreApi)
  const { history } = host
  const query = cascadeApi.middleware(api as Parameters<typeof cascadeApi.middleware>[0])
  freezeLists(getState())

  // It runs the library's thunks where no thunk middleware has taken them first. Any other is the app's, and passes.
  // Ours have a `type`. Those that RTK Query makes for `cascadeApi` cannot be given one, since it knows a store by its very
  // `dispatch`. So they are told by when they come: while its code runs, and no action is on its way through the app's.
  let isInQueryCode = false
  const isOwnThunk = (action: unknown): action is Thunk =>
    typeof action === 'function' && (isInQueryCode || /^cascade(Api)?\//.test((action as Thunk).type ?? ''))

  /** Says whether the code of `task` is `cascadeApi`'s, or may be the app's. */
  function within(isQueryCode: boolean, task: () => unknown): unknown {
    const outer = isInQueryCode
    isInQueryCode = isQueryCode
    try {
      return task()
    } finally {
      isInQueryCode = outer
    }
  }

  return (next) => {
    const viaQuery = query((action) => within(false, () => history.passUnseen(() => next(action))))

    function handle(action: unknown): unknown {
      const forward = (): unknown => within(true, () => viaQuery(action))
      // Some enhancers take an array of actions as a batch.
      if (isArray(action)) return history.pass({ type: 'batch', payload: action }, forward)
      if (!isAction(action)) return forward()
      const { type, payload, key } = action as UnknownAction
      if (type === CONNECT) return host
      if (type === REPLY_WANTED) return host.engine?.wantedReply(payload as string)
      if (type === 'persist/REHYDRATE') host.persistKey = key
      warnOfLostValues(action, getState())
      const result = history.pass(action, forward)
      // It changes no state, but a hydrated list of the app's API must hear of it.
      if (type.endsWith('/invalidateTags')) host.engine?.notify(action)
      return result
    }
    return (action) =>
      isOwnThunk(action)
        ? within(action.type === QUERY_THUNK, () => action(dispatch, getState))
        : within(false, () => handle(action))
  }
}
