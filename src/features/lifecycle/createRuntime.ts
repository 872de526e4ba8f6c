import type { UnknownAction } from '@reduxjs/toolkit'
import { listsDropped } from '../cascade/cascadeActions'
import { selectCascadeState } from '../cascade/cascadeState'
import type { Connection } from '../cascade/connection'
import { isObject } from '../json'
import { cascadeApi, type StoreApi } from '../loader/cascadeApi'
import { menuChanges, selectOpenMenus, type MenuReason } from '../menu/menuSlice'
import { fail } from '../report'
import type { createEngine, Engine, EngineHost, WorkQueue } from './createEngine'
import { createHistory, type Change, type History } from './createHistory'
import { createListeners } from './createListeners'
import { freezeLists, hostEventOf, isDeclaredLogOut, resumePersisting } from './hostEventOf'

/** What the middleware keeps for one store: its history, who listens and, once an instance has started, the engine. */
export interface Runtime extends Pick<Engine, 'wantedReply'>, Pick<History, 'passUnseen'> {
  connection: Connection
  /** Lets an action through, and does whatever it made necessary. */
  pass(action: UnknownAction, next: () => unknown): unknown
}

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

export function createRuntime(store: StoreApi): Runtime {
  const { dispatch, getState } = store
  const observers = new Map<string, object>()
  const menuListeners = createListeners<[boolean, MenuReason]>()
  const queue = createWorkQueue()
  const persisted = new Set<string>()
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
    if (cascadeApi.util.resetApiState.match(action))
      dispatch(listsDropped({ keys: Object.keys(selectCascadeState(getState()).lists) }))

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
    fail('The store lacks the reducers. Add `...cascadeReducers` to the root `reducer`.')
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
    watchMenu(id, listener) {
      requireReducers()
      return menuListeners.add(id, listener)
    },
    isMenuWatched: menuListeners.has,
    isTimeTravelling,
    readLocal: (request) => engine?.readLocal(request),
  }

  return {
    connection,
    wantedReply: (cacheKey) => engine?.wantedReply(cacheKey),
    passUnseen: history.passUnseen,
    pass(action, next) {
      if (action.type === 'persist/REHYDRATE') persistKey = action.key
      const result = history.pass(action, next)
      // It changes no state, but a hydrated list of the app's API must hear of it.
      if (action.type.endsWith('/invalidateTags') && !isTimeTravelling()) engine?.notify(action)
      return result
    },
  }
}
