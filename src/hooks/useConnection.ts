import type { Store } from '@reduxjs/toolkit'
import { useContext } from 'react'
import { ReactReduxContext } from 'react-redux'
import { connect, type Connection } from '../features/cascade/connection'
import { fail } from '../features/report'

export interface Connected {
  store: Store
  connection: Connection
}

const byStore = new WeakMap<Store, Connected>()

export function useConnection(): Connected {
  const store = useContext(ReactReduxContext)?.store
  if (!store) fail('No store was found. Wrap the app in `<Provider store={store}>` from react-redux.')
  // The middleware answers without passing the action on, so this is safe while rendering.
  if (!byStore.has(store)) byStore.set(store, { store, connection: connect(store.dispatch) })
  return byStore.get(store)!
}
