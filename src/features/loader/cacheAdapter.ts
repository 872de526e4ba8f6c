import type { ListRequest } from '../cascade/cascadeState'
import type { StoreApi } from '../cascade/connection'
import { timeoutError, toLoadError, type Outcome } from '../options/loadError'
import { isCutShort, type Page } from '../options/page'
import { loadPage } from '../sources/loadPage'
import { timeoutOf } from '../sources/source'
import { deadline, later } from '../timers'
import { isOlder, type PageOrder, type PageRequest } from './adapter'
import { cascadeApi, KEEP_UNUSED, QUERY_THUNK, selectQueries, type WantedReply } from './cascadeApi'

/** A page in `cascadeApi` that no list uses any more. */
export interface Unused {
  /** Its list's key. */
  key: string
  request: ListRequest
  definition: object
  fetchedAt: number
  cancelEviction(): void
}

const entryKeyOf = ({ key, cursor }: PageOrder): string => key + (JSON.stringify(cursor) ?? '')

/**
 * Ends in an outcome whatever the source does: throw, hang or ignore its signal. Once aborted from outside
 * it never ends, or the app's `isRejectedWithValue` would show an error for a list that nobody wants.
 */
function fetchPage(order: PageOrder, { getState }: StoreApi, controller: AbortController) {
  const { request, cursor, source, sources, dependencies, rows, fresh } = order
  const { ancestors, search = '', context } = request
  const { settings } = sources.definition
  const { signal } = controller
  const timeout = timeoutOf(settings)
  const revalidate = fresh || sources.revalidate
  const optionOf = (level: string) => dependencies.optionOf(level, signal)

  return new Promise<Outcome<Page>>((resolve) => {
    const cancelTimeout = deadline(() => end({ error: timeoutError(timeout) }), timeout)
    function end(outcome: Outcome<Page>): void {
      if (signal.aborted) return
      cancelTimeout()
      resolve(outcome)
      // Also stops the download of a reply that was refused.
      if (outcome.error) controller.abort()
    }
    signal.addEventListener('abort', cancelTimeout)
    const asked = { search, cursor, context, signal, getState, optionOf, revalidate, rows }
    loadPage(source, ancestors, asked, settings).then(
      (data) => end({ data }),
      (thrown: unknown) => end({ error: toLoadError(thrown) }),
    )
  })
}

export type CacheAdapter = ReturnType<typeof createCacheAdapter>

/** Runs and caches `url` and `load` sources, and fetched tables and trees, in `cascadeApi`. */
export function createCacheAdapter(store: StoreApi) {
  const { dispatch, getState } = store
  const wanted = new Map<string, WantedReply>()
  /** Only what this store fetched. Any other entry came with saved state, and may be stale. */
  const unused = new Map<string, Unused>()
  const outgrown = new Set<string>()

  function cachedPage(cacheKey: string, { maxAge }: PageOrder): Page | undefined {
    const known = unused.get(cacheKey)
    const page = known && !isOlder(known.fetchedAt, maxAge) && selectQueries(getState())[cacheKey]?.data
    return page && !isCutShort(page) ? page : undefined
  }
  function claim(cacheKey: string): void {
    unused.get(cacheKey)?.cancelEviction()
    unused.delete(cacheKey)
  }
  function remove(cacheKey: string): void {
    claim(cacheKey)
    dispatch(cascadeApi.internalActions.removeQueryResult({ queryCacheKey: cacheKey as never }))
  }
  function release(cacheKey: string, order: PageOrder, fetchedAt: number): void {
    const { key, request, sources, maxAge = Infinity } = order
    if (outgrown.has(key)) return remove(cacheKey)
    const lifetime = Math.min(KEEP_UNUSED, fetchedAt + maxAge - Date.now())
    const cancelEviction = later(() => remove(cacheKey), lifetime)
    unused.set(cacheKey, { key, request, definition: sources.definition, fetchedAt, cancelEviction })
  }
  /** Drops unused pages before their time. */
  function evict(test: (page: Unused) => unknown): void {
    for (const [cacheKey, page] of unused) if (test(page)) remove(cacheKey)
  }

  function startQuery(cacheKey: string, order: PageOrder): PageRequest {
    const controller = new AbortController()
    let fetched: Promise<Outcome<Page>> | undefined
    /** There is none if the app aborts the query, or a middleware drops its last action. */
    let result: Outcome<Page> | undefined
    const reply: WantedReply = {
      load: () => (fetched ??= fetchPage(order, store, controller)),
      follow: (fulfilled) =>
        void fulfilled.then(
          ({ data }) => (result = { data }),
          ({ error, isUnhandledError }) => isUnhandledError || (result = { error }),
        ),
    }
    wanted.set(cacheKey, reply)
    const initiate = cascadeApi.endpoints.list.initiate(cacheKey, { subscribe: false, forceRefetch: true })
    const query = dispatch(Object.assign(initiate, { type: QUERY_THUNK }) as typeof initiate)

    async function takeResult(): Promise<void> {
      await query
      // The list is wanted even if RTK Query has no result for it.
      const outcome = result ?? (wanted.get(cacheKey) === reply && (await reply.load()))
      if (!outcome || wanted.get(cacheKey) !== reply) return
      wanted.delete(cacheKey)
      page.outcome = outcome
      page.fetchedAt = Date.now()
      if (outcome.data) order.dependencies.stamp(outcome.data)
      order.onChange()
    }
    const page: PageRequest = {
      close() {
        wanted.delete(cacheKey)
        if (page.outcome?.data) return release(cacheKey, order, page.fetchedAt!)
        controller.abort()
        query.abort()
        remove(cacheKey)
      },
    }
    void takeResult()
    return page
  }

  return {
    open(order: PageOrder): PageRequest {
      const cacheKey = entryKeyOf(order)
      if (order.cursor === undefined) outgrown.delete(order.key)
      const data = cachedPage(cacheKey, order)
      if (data && order.dependencies.adopt(data)) {
        const { fetchedAt } = unused.get(cacheKey)!
        claim(cacheKey)
        return { outcome: { data }, fetchedAt, close: () => release(cacheKey, order, fetchedAt) }
      }
      // It was made from an ancestor's row that has changed since, and so were the list's other pages.
      if (data) evict(({ key }) => key === order.key)
      claim(cacheKey)
      // A query would join one that is still pending there, and get its reply.
      if (selectQueries(getState())[cacheKey]) remove(cacheKey)
      return startQuery(cacheKey, order)
    },
    has: (order: PageOrder) => Boolean(cachedPage(entryKeyOf(order), order)),
    /** Tells `cascadeApi` how to load an entry that it has been asked for. */
    wantedReply: (cacheKey: string): WantedReply | undefined => wanted.get(cacheKey),
    evict,
    /** The source of a list in use has gained a row, so its pages are not kept for a later use. */
    outgrow: (key: string) => void outgrown.add(key),
  }
}
