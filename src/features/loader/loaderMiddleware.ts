import { isAction, type Middleware, type UnknownAction } from '@reduxjs/toolkit'
import { disposed, listsDropped, refreshed } from '../cascade/cascadeActions'
import { selectCascadeState, selectInstance } from '../cascade/cascadeState'
import { CONNECT, type Connection, type InstanceEvent } from '../cascade/connection'
import { isObject } from '../json'
import { selectOpenMenus, type MenuReason } from '../menu/menuSlice'
import { fail } from '../report'
import { cascadeApi, REPLY_WANTED } from './cascadeApi'
import { menuChanges, valuesChanges } from './changes'
import { createAttachments } from './createAttachments'
import { createListeners } from './createListeners'
import { createLoader, type Loader } from './createLoader'
import { createWaiters } from './createWaiters'
import { createWorkQueue } from './createWorkQueue'
import type { StoreApi } from './feed'
import { freezeLists } from './freezeLists'
import { trackActions } from './trackActions'
import { warnOfLostValues } from './warnOfLostValues'

const hasReducers = (root: unknown): boolean =>
  isObject(root) && ['cascade', 'cascadeMenu', 'cascadeApi'].every((key) => root[key])

/** Asks for whatever a dispatched action made necessary. Everything in here belongs to one store. */
export const loaderMiddleware: Middleware = (api) => {
  const store = api as StoreApi
  const { dispatch, getState } = store
  const instanceListeners = createListeners<[InstanceEvent]>()
  const menuListeners = createListeners<[boolean, MenuReason]>()
  const waiters = createWaiters((id) => !selectInstance(getState(), id)?.lists.some(loader.isBusy))
  const queue = createWorkQueue(waiters.check)
  const loader: Loader = createLoader(store, waiters.check)
  const attachments = createAttachments(store, loader, instanceListeners.has)
  const tracker = trackActions(getState, (before, after, action) => {
    if (disposed.match(action)) attachments.detach(action.payload.id)
    queue.add(() => react(before, after, action))
  })
  freezeLists(getState())

  function react(before: unknown, after: unknown, action: UnknownAction): void {
    const [old, now] = [selectCascadeState(before), selectCascadeState(after)]
    const foreign = old !== now && !action.type.startsWith('cascade/')
    let wiped: string[] = []

    if (foreign) {
      // The app has replaced the slice: it reset its root state, or hydrated it.
      freezeLists(after)
      loader.forget({}, true)
      wiped = attachments.recover(action.type === 'persist/REHYDRATE')
    } else if (cascadeApi.util.resetApiState.match(action)) {
      loader.forget({}, true)
      dispatch(listsDropped({ keys: Object.keys(now.lists) }))
    } else if (refreshed.match(action)) {
      const name = selectInstance(after, action.payload.id)?.name
      if (name) loader.forget({ name, level: action.payload.level })
    }
    attachments.followContexts()
    loader.sync(action)

    for (const id of wiped) instanceListeners.emit(id, { type: 'wiped' })
    for (const { id, values, reason, cleared } of foreign ? [] : valuesChanges(old, now, action)) {
      attachments.get(id)?.places?.write(values, reason)
      instanceListeners.emit(id, { type: 'values', reason, cleared })
    }
    for (const change of menuChanges(selectOpenMenus(before), selectOpenMenus(after), action))
      menuListeners.emit(...change)
  }

  const isTimeTravelling = (): boolean =>
    tracker.hasJumped(selectCascadeState) || tracker.hasJumped(selectOpenMenus)

  function requireReducers(): void {
    // A reducer that was injected lazily has no state until some action reaches it.
    if (!hasReducers(getState())) dispatch({ type: 'cascade/reducersSought' })
    if (!hasReducers(getState()))
      fail('The store lacks the reducers. Add `...cascadeReducers` to the root `reducer`.')
  }

  const connection: Connection = {
    requireReducers,
    attach(definition, id, initial, scratch) {
      // A field that a jump has mounted again must not act on the past.
      if (isTimeTravelling() && attachments.knows(definition, id, initial)) return waiters.wait(id)
      requireReducers()
      queue.runNow(() => {
        attachments.attach(definition, id, initial, scratch)
        // Hydrated state can be waiting for a request without any action having been needed.
        queue.add(() => loader.sync({ type: CONNECT }))
      })
      return waiters.wait(id)
    },
    settled: waiters.wait,
    watchInstance(id, listener) {
      const attachment = attachments.get(id)
      if (attachment) attachment.everMounted = true
      return instanceListeners.add(id, listener)
    },
    watchMenu: menuListeners.add,
    isMenuWatched: menuListeners.has,
    isInstanceWatched: instanceListeners.has,
    isTimeTravelling,
    readLocal: (request) => loader.sourcesNamed(request.name)?.localPage(request)?.options,
  }

  return (next) => (action) => {
    if (!isAction(action)) return next(action)
    const { type, payload } = action as UnknownAction
    if (process.env.NODE_ENV !== 'production') warnOfLostValues(action, getState())
    const result = tracker.pass(action, () =>
      type === CONNECT
        ? connection
        : type === REPLY_WANTED
          ? loader.replyTo(payload as string)
          : next(action),
    )
    // It changes no state, but a hydrated list of the app's API must hear of it.
    if (type.endsWith('/invalidateTags') && !isTimeTravelling()) queue.add(() => loader.sync(action))
    return result
  }
}
