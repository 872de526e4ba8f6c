'use client'

import { useState, type ReactNode } from 'react'
import { Provider } from 'react-redux'
import { createCascadeStore, type CascadeRootState } from 'redux-cascade'

/** Makes one store for each server render and one in the browser, from the state that the server loaded. */
export function StoreProvider({
  state,
  children,
}: {
  state: Partial<CascadeRootState>
  children: ReactNode
}) {
  const [store] = useState(() => createCascadeStore(state))
  // A part of the page that hydrates late must see the state that its HTML was made from.
  const [serverState] = useState(store.getState)
  return (
    <Provider store={store} serverState={serverState}>
      {children}
    </Provider>
  )
}
