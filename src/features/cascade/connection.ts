import type { Dispatch, Store, ThunkDispatch, UnknownAction } from '@reduxjs/toolkit'
import { cached } from '../cached'
import { isObject } from '../json'
import { menuChanges, selectOpenMenus, type MenuReason } from '../menu/menuSlice'
import type { Option } from '../options/option'
import { fail } from '../report'
import type { ListRequest, Selection } from './cascadeState'
import type { Definition } from './definition'
import { isTimeTravelling, resume, type Change, type History, type ReducerStep } from './history'

export interface StoreApi {
  dispatch: ThunkDispatch<unknown, unknown, UnknownAction>
  getState: () => unknown
}

/** What the app did to the slice as a whole. */
export type HostEvent =
  /** It said so, or reset its root state. Nothing of the old user may stay. */
  | 'loggedOut'
  /** redux-persist brought back the state of an earlier visit. */
  | 'rehydrated'
  /** It put other state in, such as a server's. */
  | 'hydrated'

/**
 * Loads one store's lists, and sees its instances through their lives. Each cascade brings `createEngine`, and the first
 * instance to start calls it. So a store's set-up does not put that code in the first bundle.
 */
export interface Engine {
  /** A `scratch` instance is the library's own: it is never persisted. */
  attach(definition: Definition, id: string, initial: Selection | null, scratch?: boolean): Promise<void>
  settled(id: string): Promise<void>
  /** Says that a form has been mounted or started, which the app's own API may answer with a refetch. */
  revisit(id: string): void
  /** Fetches the stale lists of an instance or of one level again. On a `start` or a mount, the failed ones too. */
  freshen(id: string, occasion: 'start' | 'opening', level?: string): void
  /** Says that the last component has stopped showing an instance, so that its failures are not tried again. */
  leave(id: string): void
  /** A list that is in the state or takes no request, or `undefined`. */
  readLocal(request: ListRequest): readonly Option[] | undefined
  /** Catches up with a history that DevTools has rewritten. */
  catchUp(): void

  /** Hears of each change at once, where `react` waits its turn. */
  notice(change: Change): void
  /** Does whatever a change has made necessary. */
  react(change: Change, event: HostEvent | undefined): void
  /** Saves the choices that went to the end of the history while DevTools showed the past. */
  saveUnshown(steps: readonly ReducerStep[]): void
  /** Lets the lists of the app's own API hear of an action that changes no state. */
  notify(action: UnknownAction): void
  wantedReply(cacheKey: string): unknown
}

/** What a store's middleware keeps from the store's start. Those who connect to it bring the rest. */
export interface Host {
  readonly store: StoreApi
  readonly history: History
  /** Runs a task after those that are waiting. Reactions dispatch, and so cause more, which must not run inside them. */
  schedule(task: () => void): void
  /** A task is running. */
  isWorking: boolean
  /** The instances that redux-persist has brought back, and whose lists have yet to be fetched again. */
  persisted: Set<string>
  logOutCount: number
  /** When `loggedOut()` was last dispatched. What the app's own API fetched until then was the old user's. */
  loggedOutAt: number
  connection: Connection | undefined
  engine?: Engine
  tellMenus?(change: Change): void
}

/**
 * One store's middleware, as thunks and hooks reach it. Its events come from dispatched actions only,
 * so a jump in DevTools, which no middleware sees, calls nobody back.
 */
export interface Connection extends Pick<
  Engine,
  'attach' | 'settled' | 'revisit' | 'freshen' | 'leave' | 'readLocal'
> {
  /** By instance id. `lifecycle/instanceObserver.ts`, whose types rank above this file, makes and reads them. */
  readonly observers: Map<string, object>
  /** Catches up with a history that DevTools has rewritten. It does nothing while DevTools shows the past. */
  resume(): void
  /** How often the app has reset its root state. A component that was hidden meanwhile can tell by it. */
  logOutCount(): number
  watchMenu(id: string, listener: (open: boolean, reason: MenuReason) => void): () => void
  isMenuWatched(id: string): boolean
  /** The state on show is not the one that the last action left: DevTools has moved it. */
  isTimeTravelling(): boolean
}

export interface Connected {
  store: Store
  connection: Connection
}

/** Listeners by id, so that an event costs nothing for the thousand fields that it does not concern. */
export function createListeners<Args extends unknown[]>() {
  const byId = new Map<string, Set<(...args: Args) => void>>()
  return {
    add(id: string, listener: (...args: Args) => void): () => void {
      const listeners = cached(byId, id, () => new Set()).add(listener)
      return () => {
        if (listeners.delete(listener) && !listeners.size) byId.delete(id)
      }
    },
    has: (id: string): boolean => byId.has(id),
    emit: (id: string, ...args: Args) => [...(byId.get(id) ?? [])].forEach((listener) => listener(...args)),
  }
}

const hasReducers = (root: unknown): boolean =>
  isObject(root) && ['cascade', 'cascadeMenu', 'cascadeApi'].every((key) => root[key])

function createConnection(host: Host): Connection {
  const { store, history } = host
  const { dispatch, getState } = store
  const menus = createListeners<[boolean, MenuReason]>()
  let hasJustThrown = false

  /** Throws for the first of the fields that mount together, or React would wrap all their errors in one with no message. */
  function requireReducers(): boolean {
    // A reducer that was injected lazily has no state until some action reaches it.
    if (!hasReducers(getState())) dispatch({ type: 'cascade/reducersSought' })
    if (hasReducers(getState()) || hasJustThrown) return hasReducers(getState())
    hasJustThrown = true
    queueMicrotask(() => (hasJustThrown = false))
    fail('The store lacks the reducers.', 'Add `...cascadeReducers` to the root `reducer`.')
  }

  const settled = (id: string): Promise<void> => host.engine?.settled(id) ?? Promise.resolve()

  host.tellMenus = ({ action, before, after }) => {
    for (const menu of menuChanges(selectOpenMenus(before), selectOpenMenus(after), action))
      menus.emit(...menu)
  }
  return {
    observers: new Map(),
    resume: () => resume(history, getState()) && host.engine?.catchUp(),
    logOutCount: () => host.logOutCount,
    attach(definition, id, initial, scratch) {
      if (!requireReducers()) return settled(id)
      host.engine ??= definition.createEngine(host as never) as Engine
      return host.engine.attach(definition, id, initial, scratch)
    },
    settled,
    revisit: (id) => host.engine?.revisit(id),
    freshen: (...args) => host.engine?.freshen(...args),
    leave: (id) => host.engine?.leave(id),
    readLocal: (request) => host.engine?.readLocal(request),
    watchMenu(id, listener) {
      requireReducers()
      return menus.add(id, listener)
    },
    isMenuWatched: menus.has,
    isTimeTravelling: () => isTimeTravelling(history, getState()),
  }
}

/** The middleware answers this action with its `Host`, and passes it no further. */
export const CONNECT = 'cascade/connect'

export function connect(dispatch: Dispatch): Connection {
  const host = dispatch({ type: CONNECT }) as unknown as Host | undefined
  if (!host || !('connection' in host))
    fail(
      'The store lacks the middleware.',
      'Add `middleware: (getDefault) => getDefault().concat(cascadeMiddleware)`.',
    )
  return (host.connection ??= createConnection(host))
}
