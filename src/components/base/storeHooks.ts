// The components reach the store only through this file.
import type { Store } from '@reduxjs/toolkit'
import {
  createContext,
  createElement,
  useContext,
  type Context,
  type ReactElement,
  type ReactNode,
} from 'react'
import { createSelectorHook, ReactReduxContext, type ReactReduxContextValue } from 'react-redux'
import { cached } from '../../features/cached'
import { connect, type Connected } from '../../features/cascade/connection'
import { fail } from '../../features/report'

export { shallowEqual } from 'react-redux'

type StoreContext = Context<ReactReduxContextValue | null>

/** Holds the context in which the store is to be found. */
const ChosenContext = /* @__PURE__ */ createContext<StoreContext>(ReactReduxContext)

/** What react-redux's `Provider` gives. */
export const useProvided = (): ReactReduxContextValue =>
  useContext(useContext(ChosenContext)) ??
  fail(
    'No store was found.',
    'Wrap the app in `<Provider store={store}>` from react-redux. If that has a `context`, add `<StoreContextProvider>`.',
  )

export function useSelector<T>(select: (root: unknown) => T, isEqual?: (a: T, b: T) => boolean): T {
  const useSelected = createSelectorHook(useContext(ChosenContext))
  return useSelected(select, isEqual)
}

/** Makes the components below it use the store of `<Provider context={context}>`. The app's own hooks are not affected. */
export function StoreContextProvider<Value extends Pick<ReactReduxContextValue, 'subscription'>>({
  context,
  children,
}: {
  context: Context<Value | null>
  children?: ReactNode
}): ReactElement {
  if (!context?.Provider)
    fail('`StoreContextProvider` needs a `context`.', 'Pass the one that your `<Provider>` is given.')
  return createElement(ChosenContext.Provider, { value: context as unknown as StoreContext }, children)
}

const byStore = new WeakMap<Store, Connected>()

export function connectedTo(store: Store): Connected {
  // The middleware answers without passing the action on, so this is safe while rendering.
  return cached(byStore, store, () => ({ store, connection: connect(store.dispatch) }))
}

export const useConnection = (): Connected => connectedTo(useProvided().store)
