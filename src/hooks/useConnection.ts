import type { Store } from '@reduxjs/toolkit'
import { useStore } from 'react-redux'
import { connect, failWithoutReducers, type Connection } from '../features/cascade/connection'

export interface Connected {
  store: Store
  connection: Connection
}

function connectTo(store: Store): Connected {
  // The middleware answers without passing the action on, so this is safe while rendering.
  const connection = connect(store.dispatch)
  const hasReducers = (): boolean => ['cascade', 'cascadeMenu'].every((key) => store.getState()?.[key])
  // A reducer that was injected lazily has no state until some action reaches it.
  if (!hasReducers()) store.dispatch({ type: 'cascade/reducersSought' })
  if (!hasReducers()) failWithoutReducers()
  return { store, connection }
}

function useProvidedStore(): Store {
  try {
    return useStore()
  } catch {
    throw new Error(
      'redux-cascade: No store was found. Wrap the app in `<Provider store={store}>` from react-redux.',
    )
  }
}

const byStore = new WeakMap<Store, Connected>()

export function useConnection(): Connected {
  const store = useProvidedStore()
  if (!byStore.has(store)) byStore.set(store, connectTo(store))
  return byStore.get(store)!
}
