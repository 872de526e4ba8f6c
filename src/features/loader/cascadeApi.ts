import type { Dispatch, UnknownAction } from '@reduxjs/toolkit'
import { createApi, type Api, type BaseQueryFn, type QueryDefinition } from '@reduxjs/toolkit/query'
import { editTable } from '../editTable'
import { isObject } from '../json'
import { LOGGED_OUT } from '../logOut'
import type { LoadError, Outcome } from '../options/loadError'
import type { Page } from '../options/page'

/**
 * Asks the store's own middleware how to load a key. A loader cannot travel in the argument:
 * RTK Query leaves functions out of the cache key, and they are not serializable.
 */
export const REPLY_WANTED = 'cascade/replyWanted'

/** Marks the thunk that starts a query, for a store with no thunk middleware. */
export const QUERY_THUNK = 'cascadeApi/initiate'

/** How long a page or a table that nobody uses is kept, in milliseconds. */
export const KEEP_UNUSED = 60_000

/** The middleware's answer. */
export interface WantedReply {
  /** Does the work of the base query, whenever RTK Query calls for it. */
  load(): Promise<Outcome<Page>>
  /** Hears what RTK Query makes of it. */
  follow(fulfilled: Promise<{ data: Page }>): void
}

const wantedReply = (key: string, dispatch: Dispatch): WantedReply | undefined =>
  dispatch({ type: REPLY_WANTED, payload: key }) as unknown as WantedReply | undefined

type ListQuery = BaseQueryFn<string, Page, LoadError>

const baseQuery: ListQuery = (key, { dispatch }) =>
  wantedReply(key, dispatch)?.load() ?? {
    error: { kind: 'loader', message: 'No level is waiting for this list.' },
  }

type CascadeApi = Api<
  ListQuery,
  { list: QueryDefinition<string, ListQuery, never, Page, 'cascadeApi'> },
  'cascadeApi',
  never
>

/** The cache entry that one of RTK Query's actions is about, where it is about one. */
export function cacheKeyOf({ meta, payload }: UnknownAction): string | undefined {
  const subject = isObject(meta) && 'arg' in meta ? meta.arg : payload
  return isObject(subject) ? (subject.queryCacheKey as string | undefined) : undefined
}

/**
 * Shows RTK Query's reducer only the entry that an action is about. It would copy the whole table of queries for each
 * action, and a table of tags that this API has no use for: 1,000 lists then take about twice as long. The state is
 * otherwise the one that RTK Query makes, and a test compares the two. A log-out empties it, as it does the slices.
 */
const narrowed =
  (reducer: CascadeApi['reducer']): CascadeApi['reducer'] =>
  (state, action) => {
    if (action.type === LOGGED_OUT) return reducer(undefined, action)
    const key = action.type.startsWith('cascadeApi/') && cacheKeyOf(action)
    // A list's key is a JSON array. Any other is of an endpoint that the app has injected, and may have tags.
    if (!state || typeof key !== 'string' || !key.startsWith('[')) return reducer(state, action)
    const entry = state.queries[key]
    const next = reducer({ ...state, queries: entry ? { [key]: entry } : {} }, action).queries[key]
    if (next === entry) return state
    const queries = editTable(state.queries)
    queries.set(key, next)
    return { ...state, queries: Object.freeze(queries.now) }
  }

function createCascadeApi(): CascadeApi {
  const api: CascadeApi = createApi({
    reducerPath: 'cascadeApi',
    baseQuery,
    endpoints: (build) => ({
      list: build.query<Page, string>({
        query: (key) => key,
        serializeQueryArgs: ({ queryArgs }) => queryArgs,
        structuralSharing: false,
        // Not the result of `initiate`, which is read from the state: DevTools may be showing the past.
        onQueryStarted: (key, { dispatch, queryFulfilled }) =>
          wantedReply(key, dispatch)?.follow(queryFulfilled),
        // The loader evicts entries itself, since RTK Query's timer would hold a Node process open.
        // Set for the whole API, it would be in the state, and JSON has no Infinity.
        keepUnusedDataFor: Infinity,
      }),
    }),
  })
  return Object.assign(api, { reducer: narrowed(api.reducer) })
}

/** The RTK Query API that runs and caches the requests of `url` and `load` sources, under the key `cascadeApi`. */
export const cascadeApi: CascadeApi = /* @__PURE__ */ createCascadeApi()

/** The cache's entries, by key. */
export const selectQueries = (root: unknown): Record<string, { data?: Page } | undefined> =>
  (root as { cascadeApi?: { queries?: Record<string, { data?: Page }> } } | undefined)?.cascadeApi?.queries ??
  {}
