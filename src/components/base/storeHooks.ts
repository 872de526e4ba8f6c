// The components reach the store only through this file.
import type { Store } from '@reduxjs/toolkit'
import {
  createContext,
  createElement,
  useContext,
  useMemo,
  type Context,
  type ReactElement,
  type ReactNode,
} from 'react'
import {
  createSelectorHook,
  ReactReduxContext,
  useSelector as useDefaultSelector,
  type ReactReduxContextValue,
} from 'react-redux'
import { connect, type Connected } from '../../features/cascade/connection'
import { fail } from '../../features/report'

export { shallowEqual } from 'react-redux'

interface StoreHooks {
  context: Context<ReactReduxContextValue | null>
  useSelector<Result>(select: (root: unknown) => Result, isEqual?: (a: Result, b: Result) => boolean): Result
}

const HooksContext = /* @__PURE__ */ createContext<StoreHooks>({
  context: ReactReduxContext,
  useSelector: useDefaultSelector,
})

/** What react-redux's `Provider` gives. */
export const useProvided = (): ReactReduxContextValue =>
  useContext(useContext(HooksContext).context) ??
  fail(
    'No store was found.',
    'Wrap the app in `<Provider store={store}>` from react-redux. If that has a `context`, add `<StoreContextProvider>`.',
  )

export const useSelector: StoreHooks['useSelector'] = (select, isEqual) =>
  useContext(HooksContext).useSelector(select, isEqual)

/** Makes the components below it use the store of `<Provider context={context}>`. The app's own hooks are not affected. */
export function StoreContextProvider<Value extends Pick<ReactReduxContextValue, 'subscription'>>({
  context,
  children,
}: {
  context: Context<Value | null>
  children?: ReactNode
}): ReactElement {
  const hooks = useMemo(() => {
    if (!context?.Provider)
      fail('`StoreContextProvider` needs a `context`.', 'Pass the one that your `<Provider>` is given.')
    const ofStore = context as unknown as Context<ReactReduxContextValue | null>
    return { context: ofStore, useSelector: createSelectorHook(ofStore) }
  }, [context])
  return createElement(HooksContext.Provider, { value: hooks }, children)
}

const byStore = new WeakMap<Store, Connected>()

export function connectedTo(store: Store): Connected {
  // The middleware answers without passing the action on, so this is safe while rendering.
  if (!byStore.has(store)) byStore.set(store, { store, connection: connect(store.dispatch) })
  return byStore.get(store)!
}

export const useConnection = (): Connected => connectedTo(useProvided().store)
