import {
  configureStore,
  type ConfigureStoreOptions,
  type EnhancedStore,
  type StateFromReducersMapObject,
  type ThunkDispatch,
  type UnknownAction,
} from '@reduxjs/toolkit'
import { isArray, isObject } from '../features/json'
import { cascadeMiddleware } from './cascadeMiddleware'
import { cascadeReducers } from './cascadeSlice'

const MOST_SHOWN = 1000
const OURS = /^cascade(Api)?(\/|$)/

/** Copies only the way down to a long list, so DevTools still sees the rest as unchanged. */
function shorten<T>(value: T, depth: number, keys = /^/): T {
  if (!isObject(value) || isArray(value) || !depth) return value
  // One action may hold the replies for many lists.
  if (isArray(value.answers)) return { ...value, answers: value.answers.map((answer) => shorten(answer, 2)) }
  const { checkStop, options } = value
  if (checkStop && isArray(options)) {
    const omitted = options.length - 20
    return options.length > MOST_SHOWN
      ? { ...value, options: options.slice(0, 20), whole: false, omitted }
      : value
  }
  const changed = Object.keys(value)
    .filter((key) => keys.test(key))
    .map((key) => [key, shorten(value[key], depth - 1)] as const)
    .filter(([key, field]) => !Object.is(field, value[key]))
  return changed.length ? { ...value, ...Object.fromEntries(changed) } : value
}

/** Options for `configureStore({ devTools })` that hide `cascadeApi`'s chatter, and all but the start of a long list. */
export const devToolsSanitizers = {
  // The slice is the whole truth, so a history replays without them. Those that can come alone stay, since one
  // may be the last action, and DevTools returns to the present only by a jump to that.
  actionsDenylist: '^cascadeApi/(?!.*(rejected|removeQueryResult|subscriptionsUpdated)$)',
  stateSanitizer: <State>(state: State): State => shorten(state, 5, OURS),
  actionSanitizer: <Action extends { type: string }>(action: Action): Action =>
    OURS.test(action.type) ? shorten(action, 3) : action,
}

/** The part of a root state that the library owns. */
export type CascadeRootState = StateFromReducersMapObject<typeof cascadeReducers>

/** Makes a store for an app that has none. */
export function createCascadeStore(
  preloadedState?: Partial<CascadeRootState>,
  /** `devTools: false` keeps the store from Redux DevTools, as in production or on a server. */
  { devTools = true }: { devTools?: boolean } = {},
): EnhancedStore<CascadeRootState> & { dispatch: ThunkDispatch<CascadeRootState, undefined, UnknownAction> } {
  return configureCascadeStore({
    preloadedState: preloadedState as CascadeRootState | undefined,
    devTools: devTools && devToolsSanitizers,
  })
}

/** Apart from the above, so that a schema's own store does not put the sanitizers into every bundle. */
export const configureCascadeStore = (
  options: Pick<ConfigureStoreOptions<CascadeRootState>, 'preloadedState' | 'devTools'>,
): ReturnType<typeof createCascadeStore> =>
  configureStore({
    ...options,
    reducer: cascadeReducers,
    // The state is plain JSON by construction, and the check would walk each long list once and then complain.
    middleware: (getDefault) => getDefault({ serializableCheck: false }).concat(cascadeMiddleware),
  })
