import type { Store } from '@reduxjs/toolkit'
import { useStore } from '../base/storeHooks'
import { connect, type Connected } from '../../features/cascade/connection'
import { usageError } from '../../features/report'

function useProvidedStore(): Store {
  try {
    return useStore()
  } catch {
    throw usageError(
      'No store was found. Wrap the app in `<Provider store={store}>` from react-redux. If that has a `context`, add `<StoreContextProvider>`.',
    )
  }
}

const byStore = new WeakMap<Store, Connected>()

export function useConnection(): Connected {
  const store = useProvidedStore()
  // The middleware answers without passing the action on, so this is safe while rendering.
  if (!byStore.has(store)) byStore.set(store, { store, connection: connect(store.dispatch) })
  return byStore.get(store)!
}
