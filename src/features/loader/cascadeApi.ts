import {
  createApi,
  fakeBaseQuery,
  type Api,
  type BaseQueryFn,
  type QueryDefinition,
} from '@reduxjs/toolkit/query'
import type { LoadError } from '../options/loadError'
import type { Page } from '../options/page'

export type Outcome = { data: Page } | { error: LoadError }
export type Fetcher = (signal: AbortSignal) => Promise<Outcome>

/**
 * Asks the store's own middleware how to fetch a key. A function cannot travel in the argument:
 * RTK Query leaves it out of the cache key, and it is not serializable.
 */
export const FETCHER_WANTED = 'cascade/fetcherWanted'

/** The RTK Query API that fetches and caches the lists of `url` and `load` sources, under the key `cascadeApi`. */
export const cascadeApi: Api<
  BaseQueryFn<void, unknown, LoadError>,
  { list: QueryDefinition<string, BaseQueryFn<void, unknown, LoadError>, never, Page, 'cascadeApi'> },
  'cascadeApi',
  never
> = /* @__PURE__ */ createApi({
  reducerPath: 'cascadeApi',
  baseQuery: /* @__PURE__ */ fakeBaseQuery<LoadError>() as BaseQueryFn<void, unknown, LoadError>,
  // The loader evicts entries itself, since RTK Query's timer would hold a Node process open.
  keepUnusedDataFor: Infinity,
  endpoints: (build) => ({
    list: build.query<Page, string>({
      queryFn: (key, { dispatch, signal }) =>
        (dispatch({ type: FETCHER_WANTED, payload: key }) as unknown as Fetcher)(signal),
      structuralSharing: false,
    }),
  }),
})
