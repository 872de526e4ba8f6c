import type { Dispatch, Store } from '@reduxjs/toolkit'
import type { MenuReason } from '../menu/menuSlice'
import type { Option } from '../options/option'
import { fail } from '../report'
import type { ListRequest, Selection } from './cascadeState'
import type { Definition } from './definition'

/**
 * One store's middleware, as thunks and hooks reach it. Its events come from dispatched actions only,
 * so a jump in DevTools, which no middleware sees, calls nobody back.
 */
export interface Connection {
  /** By instance id. `lifecycle/instanceObserver.ts`, whose types rank above this file, makes and reads them. */
  readonly observers: Map<string, object>
  /** Catches up with a history that DevTools has rewritten. It does nothing while DevTools shows the past. */
  resume(): void
  /** How often the app has reset its root state. A component that was hidden meanwhile can tell by it. */
  logOutCount(): number
  /** A `scratch` instance is the library's own: it is never persisted. */
  attach(definition: Definition, id: string, initial: Selection | null, scratch?: boolean): Promise<void>
  settled(id: string): Promise<void>
  /** Says that a form has been mounted or started, which the app's own API may answer with a refetch. */
  revisit(id: string): void
  /** Fetches the stale lists of an instance or of one level again. On a `start` or a mount, the failed ones too. */
  freshen(id: string, occasion: 'start' | 'opening', level?: string): void
  /** Says that the last component has stopped showing an instance, so that its failures are not tried again. */
  leave(id: string): void
  watchMenu(id: string, listener: (open: boolean, reason: MenuReason) => void): () => void
  isMenuWatched(id: string): boolean
  /** The state on show is not the one that the last action left: DevTools has moved it. */
  isTimeTravelling(): boolean
  /** A list that is in the state or takes no request, or `undefined`. */
  readLocal(request: ListRequest): readonly Option[] | undefined
}

export interface Connected {
  store: Store
  connection: Connection
}

/** The middleware answers this action with its connection, and passes it no further. */
export const CONNECT = 'cascade/connect'

export function connect(dispatch: Dispatch): Connection {
  const answer: object = dispatch({ type: CONNECT })
  if (!answer || !('attach' in answer)) {
    fail(
      'The store lacks the middleware.',
      'Add `middleware: (getDefault) => getDefault().concat(cascadeMiddleware)`.',
    )
  }
  return answer as Connection
}
