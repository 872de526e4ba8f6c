import type { UnknownAction } from '@reduxjs/toolkit'
import { disposed, initialized, listsDropped, refreshed } from '../cascade/cascadeActions'
import { selectCascadeState, selectInstance } from '../cascade/cascadeState'
import type { Connection, InstanceEvent } from '../cascade/connection'
import { isObject, own } from '../json'
import { cascadeApi, type RunQuery } from '../loader/cascadeApi'
import { createLoader } from '../loader/createLoader'
import type { StoreApi } from '../loader/pageRequest'
import { selectOpenMenus, type MenuReason } from '../menu/menuSlice'
import { fail } from '../report'
import { menuChanges, valuesChanges } from './changes'
import { createDefinitions } from './createDefinitions'
import { createHistory, type Change, type History } from './createHistory'
import { createLifecycle } from './createLifecycle'
import { createListeners } from './createListeners'
import { createWorkQueue } from './createWorkQueue'
import { freezeLists } from './freezeLists'
import { hostEventOf, isDeclaredLogOut } from './hostEventOf'
import { resumePersisting } from './resumePersisting'

/** Everything that the middleware keeps for one store. */
export interface Runtime {
  connection: Connection
  queryFor(cacheKey: string): RunQuery
  /** Lets an action through, and does whatever it made necessary. */
  pass(action: UnknownAction, next: () => unknown): unknown
  passUnseen: History['passUnseen']
}

const hasReducers = (root: unknown): boolean =>
  isObject(root) && ['cascade', 'cascadeMenu', 'cascadeApi'].every((key) => root[key])

export function createRuntime(store: StoreApi): Runtime {
  const { dispatch, getState } = store
  const instanceListeners = createListeners<[InstanceEvent]>()
  const menuListeners = createListeners<[boolean, MenuReason]>()
  /** Who is waiting for news of an instance or of a list, by its id or key. */
  const waiters = createListeners<[]>()
  const queue = createWorkQueue()
  const loader = createLoader(store, {
    schedule: queue.add,
    onIdle: waiters.emit,
    isPaused: (id): boolean => lifecycle.isPaused(id),
  })
  const definitions = createDefinitions(store, loader)
  const lifecycle = createLifecycle(store, definitions, instanceListeners.has, (): boolean =>
    history.isTimeTravelling(),
  )
  const history = createHistory(
    getState,
    (change) => {
      // At once, since the same instance may be started again before the queue gets here.
      for (const { action } of change.steps) if (disposed.match(action)) lifecycle.disposed(action.payload.id)
      queue.add(() => react(change))
    },
    (steps) => steps.flatMap(valuesChanges).forEach((values) => queue.add(() => lifecycle.changed(values))),
  )
  let logOutCount = 0
  let persistKey: unknown
  let hasJustThrown = false
  freezeLists(getState())

  function logOut(change: Change): void {
    logOutCount++
    loader.reset()
    if (isDeclaredLogOut(change)) loader.outdate('user')
    const ids = lifecycle.loggedOut()
    const resumption = resumePersisting(change, persistKey)
    if (resumption) dispatch(resumption)
    for (const id of ids) instanceListeners.emit(id, { type: 'loggedOut' })
  }

  /** After a change that no step describes. */
  function syncAll(): void {
    loader.sync()
    loader.notify({ type: 'unknown' })
  }

  function react(change: Change): void {
    const { action, before, after, followsJump } = change
    const event = hostEventOf(change)
    // What a batch did before a log-out must not be saved after it.
    const steps = event === 'loggedOut' ? [] : change.steps
    if (event === 'loggedOut') logOut(change)
    else if (event) {
      freezeLists(after)
      lifecycle.hydrated(before, event === 'rehydrated')
    } else if (followsJump) lifecycle.rewritten()

    if (cascadeApi.util.resetApiState.match(action)) {
      loader.reset()
      dispatch(listsDropped({ keys: Object.keys(selectCascadeState(getState()).lists) }))
    }
    for (const step of steps) {
      const { id } = step.action.payload as { id?: string }
      if (id !== undefined && !initialized.match(step.action)) lifecycle.unpause(id)
      const name = refreshed.match(step.action) && own(step.after.instances, id!)?.name
      if (name) loader.forget(name, (step.action.payload as { level?: string }).level)
    }
    definitions.followContexts()
    if (event || followsJump) syncAll()
    for (const step of steps) loader.sync(step)
    loader.notify(action)

    for (const step of steps) {
      step.ids.forEach((id) => waiters.emit(id))
      for (const values of valuesChanges(step)) {
        lifecycle.changed(values)
        instanceListeners.emit(values.id, { type: 'values', reason: values.reason, cleared: values.cleared })
      }
    }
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

  async function settled(id: string): Promise<void> {
    // A microtask later, a dispatch has had all its effects.
    for (let news = Promise.resolve(); ;) {
      await news
      const key = selectInstance(getState(), id)?.lists.find(loader.isBusy)
      if (key === undefined) return
      news = new Promise((resolve) => {
        const stops = [id, key].map((subject) =>
          waiters.add(subject, () => {
            stops.forEach((stop) => stop())
            resolve()
          }),
        )
      })
    }
  }

  const connection: Connection = {
    resume() {
      if (!history.resume()) return
      queue.runNow(() => {
        lifecycle.rewritten()
        syncAll()
      })
    },
    logOutCount: () => logOutCount,
    attach(definition, id, initial, scratch) {
      // A field that a jump has mounted again must not act on the past.
      if (history.isTimeTravelling() && lifecycle.knows(definition, id, initial)) return settled(id)
      if (!requireReducers()) return settled(id)
      queue.runNow(() => {
        lifecycle.started(definition, id, initial, scratch)
        // Hydrated state can be waiting for a request without any action having been needed.
        queue.add(() => loader.sync({ ids: [id], keys: [] }))
      })
      return settled(id)
    },
    settled,
    revisit(id) {
      if (history.isTimeTravelling()) return
      queue.runNow(() => selectInstance(getState(), id)?.lists.forEach(loader.revisit))
    },
    watchInstance(id, listener) {
      lifecycle.mounted(id)
      return instanceListeners.add(id, listener)
    },
    watchMenu(id, listener) {
      requireReducers()
      return menuListeners.add(id, listener)
    },
    isMenuWatched: menuListeners.has,
    isInstanceWatched: instanceListeners.has,
    isTimeTravelling: history.isTimeTravelling,
    readLocal: loader.optionsAtHand,
  }

  return {
    connection,
    queryFor: loader.queryFor,
    passUnseen: history.passUnseen,
    pass(action, next) {
      if (action.type === 'persist/REHYDRATE') persistKey = action.key
      const result = history.pass(action, next)
      // It changes no state, but a hydrated list of the app's API must hear of it.
      if (action.type.endsWith('/invalidateTags') && !history.isTimeTravelling())
        queue.add(() => loader.notify(action))
      return result
    },
  }
}
