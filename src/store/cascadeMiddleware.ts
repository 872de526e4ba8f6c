import { isAction, type Middleware, type UnknownAction } from '@reduxjs/toolkit'
import { dropLists, optionSelected, valuesSet } from '../features/cascade/cascadeActions'
import { selectCascadeState, selectInstance } from '../features/cascade/cascadeState'
import { CONNECT, type Connection } from '../features/cascade/connection'
import { createHistory, type Change } from '../features/cascade/history'
import { isArray, isObject } from '../features/json'
import type { createEngine, Engine, EngineHost, WorkQueue } from '../features/lifecycle/createEngine'
import { createListeners } from '../features/lifecycle/createListeners'
import {
  freezeLists,
  hostEventOf,
  isDeclaredLogOut,
  resumePersisting,
} from '../features/lifecycle/hostEventOf'
import { cascadeApi, REPLY_WANTED, type StoreApi } from '../features/loader/cascadeApi'
import { menuChanges, selectOpenMenus, type MenuReason } from '../features/menu/menuSlice'
import { fail, warn } from '../features/report'
import { createOwnThunks } from './ownThunks'

/** Reactions dispatch, and so cause more reactions. They run one after another, never inside each other. */
function createWorkQueue(): WorkQueue {
  const tasks: (() => void)[] = []
  let working = false

  function drain(): void {
    if (working) return
    working = true
    try {
      while (tasks.length) tasks.shift()!()
    } finally {
      working = false
      // An app's callback that throws must not strand the tasks behind it.
      if (tasks.length) drain()
    }
  }
  function add(task: () => void): void {
    tasks.push(task)
    drain()
  }
  return { add, runNow: (task) => (working ? task() : add(task)) }
}

const hasReducers = (root: unknown): boolean =>
  isObject(root) && ['cascade', 'cascadeMenu', 'cascadeApi'].every((key) => root[key])

/** The reducer knows no levels before `init`, so it can only ignore what is chosen until then. */
function warnOfLostValues(action: UnknownAction, root: unknown): void {
  if ((optionSelected.match(action) || valuesSet.match(action)) && !selectInstance(root, action.payload.id))
    warn(`"${action.payload.id}" has not started, so its values were ignored. Dispatch \`init\` first.`)
}

/** Loads the lists that actions make necessary. It needs no thunk middleware. */
export const cascadeMiddleware: Middleware = (api) => {
  const store = api as StoreApi
  const { dispatch, getState } = store
  const observers = new Map<string, object>()
  const menuListeners = createListeners<[boolean, MenuReason]>()
  const queue = createWorkQueue()
  const persisted = new Set<string>()
  /** Made when the first instance starts. Until then the middleware knows only history and menus. */
  let engine: Engine | undefined
  let logOutCount = 0
  let loggedOutAt = -1
  let persistKey: unknown
  let hasJustThrown = false

  const history = createHistory(
    getState,
    (change) => {
      engine?.notice(change)
      queue.add(() => react(change))
    },
    (steps) => engine?.saveUnshown(steps),
  )
  const { isTimeTravelling } = history
  const host: EngineHost = {
    store,
    queue,
    observers,
    persisted,
    loggedOutAt: () => loggedOutAt,
    isTimeTravelling,
  }
  freezeLists(getState())

  /** Does whatever a change has made necessary. */
  function react(change: Change): void {
    const { action, before, after } = change
    const event = hostEventOf(change)
    if (event === 'loggedOut') {
      logOutCount++
      if (isDeclaredLogOut(change)) loggedOutAt = Date.now()
      persisted.clear()
      const resumption = resumePersisting(change, persistKey)
      if (resumption) dispatch(resumption)
    } else if (event) freezeLists(after)
    if (event === 'rehydrated') {
      persisted.clear()
      for (const id of Object.keys(selectCascadeState(getState()).instances)) persisted.add(id)
    }
    if (cascadeApi.util.resetApiState.match(action)) {
      const { lists } = selectCascadeState(getState())
      dispatch(dropLists(lists, Object.keys(lists)))
    }

    engine?.react(change, event)
    for (const menu of menuChanges(selectOpenMenus(before), selectOpenMenus(after), action))
      menuListeners.emit(...menu)
  }

  /** Throws for the first of the fields that mount together, or React would wrap all their errors in one with no message. */
  function requireReducers(): boolean {
    // A reducer that was injected lazily has no state until some action reaches it.
    if (!hasReducers(getState())) dispatch({ type: 'cascade/reducersSought' })
    if (hasReducers(getState()) || hasJustThrown) return hasReducers(getState())
    hasJustThrown = true
    queueMicrotask(() => (hasJustThrown = false))
    fail('The store lacks the reducers.', 'Add `...cascadeReducers` to the root `reducer`.')
  }

  const settled = (id: string): Promise<void> => engine?.settled(id) ?? Promise.resolve()

  const connection: Connection = {
    observers,
    resume() {
      if (history.resume()) engine?.catchUp()
    },
    logOutCount: () => logOutCount,
    attach(definition, id, initial, scratch) {
      if (!requireReducers()) return settled(id)
      engine ??= (definition.createEngine as typeof createEngine)(host)
      return engine.attach(definition, id, initial, scratch)
    },
    settled,
    revisit: (id) => engine?.revisit(id),
    freshen: (...args) => engine?.freshen(...args),
    leave: (id) => engine?.leave(id),
    watchMenu(id, listener) {
      requireReducers()
      return menuListeners.add(id, listener)
    },
    isMenuWatched: menuListeners.has,
    isTimeTravelling,
    readLocal: (request) => engine?.readLocal(request),
  }

  const query = cascadeApi.middleware(api as Parameters<typeof cascadeApi.middleware>[0])
  const thunks = createOwnThunks(store)

  return (next) => {
    const viaQuery = query((action) => thunks.within(false, () => history.passUnseen(() => next(action))))
    const forward = (action: unknown): unknown => thunks.within(true, () => viaQuery(action))

    function handle(action: unknown): unknown {
      // Some enhancers take an array of actions as a batch.
      if (isArray(action)) return history.pass({ type: 'batch', payload: action }, () => forward(action))
      if (!isAction(action)) return forward(action)
      const { type, payload, key } = action as UnknownAction
      if (type === CONNECT) return connection
      if (type === REPLY_WANTED) return engine?.wantedReply(payload as string)
      if (type === 'persist/REHYDRATE') persistKey = key
      warnOfLostValues(action, getState())
      const result = history.pass(action, () => forward(action))
      // It changes no state, but a hydrated list of the app's API must hear of it.
      if (type.endsWith('/invalidateTags') && !isTimeTravelling()) engine?.notify(action)
      return result
    }
    return (action) =>
      thunks.isOwn(action) ? thunks.run(action) : thunks.within(false, () => handle(action))
  }
}
