import { freeze, isAction, type Middleware, type UnknownAction } from '@reduxjs/toolkit'
import { disposed, listsDropped, refreshed } from '../cascade/cascadeActions'
import { selectCascadeState, selectInstance, type CascadeState } from '../cascade/cascadeState'
import { CONNECT, failWithoutReducers, type Connection, type InstanceEvent } from '../cascade/connection'
import { isObject } from '../json'
import { selectOpenMenus, type MenuReason } from '../menu/menuSlice'
import { cascadeApi, FETCHER_WANTED } from './cascadeApi'
import { menuChanges, valuesChanges } from './changes'
import { createAttachments } from './createAttachments'
import { createListeners } from './createListeners'
import { createLoader } from './createLoader'
import type { StoreApi } from './feed'

/** Lists that arrive by hydration are unfrozen, and RTK's development checks would walk them on each dispatch. */
function freezeLists({ lists }: CascadeState): void {
  for (const { page } of Object.values(lists)) {
    if (page) freeze(page.options, true)
    Object.freeze(page)
  }
}

const hasReducers = (root: unknown): boolean =>
  isObject(root) && ['cascade', 'cascadeMenu', 'cascadeApi'].every((key) => root[key] !== undefined)

/** Asks for whatever a dispatched action made necessary. Everything in here belongs to one store. */
export const loaderMiddleware: Middleware = (api) => {
  const store = api as StoreApi
  const { dispatch, getState } = store
  const instanceListeners = createListeners<[InstanceEvent]>()
  const menuListeners = createListeners<[boolean, MenuReason]>()
  const loader = createLoader(store, () => work())
  const attachments = createAttachments(store, loader, instanceListeners.has)
  const waiters = new Set<{ id: string; resolve: () => void }>()
  const queue: (() => void)[] = []
  let working = false
  let dispatching = 0
  let latest = getState()
  freezeLists(selectCascadeState(latest))

  /** Reactions dispatch, and so cause more reactions. They run one after another, never inside each other. */
  function work(task?: () => void): void {
    if (task) queue.push(task)
    if (working) return
    working = true
    try {
      while (queue.length) queue.shift()!()
    } finally {
      working = false
    }
    for (const waiter of waiters) {
      if (loader.isBusy(selectInstance(getState(), waiter.id)?.lists ?? [])) continue
      waiters.delete(waiter)
      waiter.resolve()
    }
  }

  function react(before: unknown, after: unknown, action: UnknownAction): void {
    const [old, now] = [selectCascadeState(before), selectCascadeState(after)]
    const foreign = old !== now && !action.type.startsWith('cascade/')

    if (foreign) {
      // The app has replaced the slice: it reset its root state, or hydrated it.
      freezeLists(now)
      loader.forget({}, true)
      for (const id of attachments.recover(action.type === 'persist/REHYDRATE'))
        instanceListeners.emit(id, { type: 'wiped' })
    } else if (cascadeApi.util.resetApiState.match(action)) {
      loader.forget({}, true)
      dispatch(listsDropped({ keys: Object.keys(now.lists) }))
    } else if (refreshed.match(action)) {
      const name = selectInstance(after, action.payload.id)?.name
      if (name) loader.forget({ name, level: action.payload.level })
    }
    attachments.followContexts()
    loader.sync(action)

    for (const { id, values, reason, cleared } of old === now || foreign
      ? []
      : valuesChanges(old, now, action)) {
      attachments.placesOf(id)?.write(values, reason)
      instanceListeners.emit(id, { type: 'values', reason, cleared })
    }
    const [oldMenus, menus] = [selectOpenMenus(before), selectOpenMenus(after)]
    if (oldMenus !== menus)
      for (const change of menuChanges(oldMenus, menus, action)) menuListeners.emit(...change)
  }

  const settled = (id: string): Promise<void> =>
    new Promise((resolve) => {
      waiters.add({ id, resolve })
      work()
    })

  const connection: Connection = {
    attach(definition, id, initial, scratch) {
      // A reducer that was injected lazily has no state until some action reaches it.
      if (!hasReducers(getState())) dispatch({ type: 'cascade/reducersSought' })
      if (!hasReducers(getState())) failWithoutReducers()
      work(() => {
        attachments.attach(definition, id, initial, scratch)
        // Hydrated state can be waiting for a request without any action having been needed.
        queue.push(() => loader.sync({ type: CONNECT }))
      })
      return settled(id)
    },
    settled,
    watchInstance(id, listener) {
      attachments.markMounted(id)
      return instanceListeners.add(id, listener)
    },
    watchMenu: menuListeners.add,
    isMenuWatched: menuListeners.has,
    isInstanceWatched: instanceListeners.has,
    isTimeTravelling: () =>
      !dispatching &&
      (selectCascadeState(latest) !== selectCascadeState(getState()) ||
        selectOpenMenus(latest) !== selectOpenMenus(getState())),
    readLocal: (request) => loader.readLocal(request)?.options,
  }

  return (next) => (action) => {
    if (!isAction(action)) return next(action)
    if (action.type === CONNECT) return connection
    if (action.type === FETCHER_WANTED) return loader.fetcherFor((action as UnknownAction).payload as string)

    const before = getState()
    let result: unknown
    dispatching++
    try {
      result = next(action)
    } finally {
      dispatching--
    }
    const after = getState()
    // While DevTools shows the past, a dispatch does not move the state, and nothing may follow from it.
    if (after === before) return result
    latest = after
    if (disposed.match(action)) attachments.detach(action.payload.id)
    work(() => react(before, after, action))
    return result
  }
}
