import type { ListRequest } from '../cascade/cascadeState'
import { timeoutError, toLoadError, type Outcome } from '../options/loadError'
import { isCutShort, type Page } from '../options/page'
import { deadline, later } from '../timers'
import { cascadeApi, selectQueries, type RunQuery, type StoreApi } from './cascadeApi'
import { KEEP_UNUSED, type PageRequest } from './pageRequest'

/** What a cache entry is the answer to. */
interface Origin {
  request: ListRequest
  definition: object
}

export interface PromiseOrder extends Origin {
  cacheKey: string
  load: (signal: AbortSignal) => Promise<Page>
  timeout: number
}

/** Runs `url` and `load` sources in `cascadeApi`, for one store. */
export interface PromiseAdapter {
  /** Takes the page from the cache, or asks for it. */
  open(order: PromiseOrder, onChange: () => void): PageRequest
  cachedPage(cacheKey: string): Page | undefined
  /** What the base query is to run for a key. */
  queryFor(cacheKey: string): RunQuery | undefined
  /** Drops unused entries before their time. */
  evict(test: (origin: Origin) => unknown): void
}

/**
 * Ends in an outcome whatever the loader does: throw, hang or ignore its signal. Once aborted from outside
 * it never ends, or the app's `isRejectedWithValue` would show an error for a list that nobody wants.
 */
function run({ load, timeout }: PromiseOrder, controller: AbortController): Promise<Outcome<Page>> {
  const { signal } = controller
  return new Promise((resolve) => {
    const cancelTimeout = deadline(() => end({ error: timeoutError(timeout) }), timeout)
    function end(outcome: Outcome<Page>): void {
      if (signal.aborted) return
      cancelTimeout()
      resolve(outcome)
      // Also stops the download of a reply that was refused.
      if (outcome.error) controller.abort()
    }
    signal.addEventListener('abort', cancelTimeout)
    load(signal).then(
      (data) => end({ data }),
      (thrown: unknown) => end({ error: toLoadError(thrown) }),
    )
  })
}

export function createPromiseAdapter({ dispatch, getState }: StoreApi): PromiseAdapter {
  const running = new Map<string, RunQuery>()
  /** The entries that this store fetched and no longer uses. Any other came with saved state, and may be stale. */
  const unused = new Map<string, Origin & { cancelEviction: () => void }>()

  function cachedPage(key: string): Page | undefined {
    const page = unused.get(key) && selectQueries(getState())[key]?.data
    return page && !isCutShort(page) ? page : undefined
  }

  function claim(key: string): void {
    unused.get(key)?.cancelEviction()
    unused.delete(key)
  }
  function remove(key: string): void {
    claim(key)
    dispatch(cascadeApi.internalActions.removeQueryResult({ queryCacheKey: key as never }))
  }
  function release({ cacheKey, request, definition }: PromiseOrder): void {
    unused.set(cacheKey, { request, definition, cancelEviction: later(() => remove(cacheKey), KEEP_UNUSED) })
  }

  function request(order: PromiseOrder, onChange: () => void): PageRequest {
    const { cacheKey } = order
    const controller = new AbortController()
    let reply: Promise<Outcome<Page>> | undefined
    let isClosed = false
    running.set(cacheKey, () => (reply = run(order, controller)))
    const query = dispatch(
      cascadeApi.endpoints.list.initiate(cacheKey, { subscribe: false, forceRefetch: true }),
    )

    const page: PageRequest = {
      close() {
        isClosed = true
        running.delete(cacheKey)
        if (page.outcome?.data) return release(order)
        controller.abort()
        query.abort()
        remove(cacheKey)
      },
    }
    // Not the query's own result, which it reads from the state: DevTools may be showing the past.
    void Promise.all([reply, query]).then(([outcome = { error: timeoutError() }]) => {
      if (isClosed) return
      running.delete(cacheKey)
      page.outcome = outcome
      onChange()
    })
    return page
  }

  return {
    open(order, onChange) {
      const { cacheKey } = order
      const data = cachedPage(cacheKey)
      claim(cacheKey)
      if (data) return { outcome: { data }, close: () => release(order) }
      if (selectQueries(getState())[cacheKey]) remove(cacheKey)
      return request(order, onChange)
    },
    cachedPage,
    queryFor: (key) => running.get(key),
    evict(test) {
      for (const [key, origin] of unused) if (test(origin)) remove(key)
    },
  }
}
