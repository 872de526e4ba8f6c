import type { Store } from '@reduxjs/toolkit'
import { connect, type Connected } from '../../features/cascade/connection'
import { useProvided } from '../base/storeHooks'

const byStore = new WeakMap<Store, Connected>()

export function connectedTo(store: Store): Connected {
  // The middleware answers without passing the action on, so this is safe while rendering.
  if (!byStore.has(store)) byStore.set(store, { store, connection: connect(store.dispatch) })
  return byStore.get(store)!
}

export const useConnection = (): Connected => connectedTo(useProvided().store)
