import type { ListRequest } from '../cascade/cascadeState'
import { timeoutError, toLoadError } from '../options/loadError'
import type { Page } from '../options/page'
import { later } from '../timers'
import { cascadeApi, type Fetcher, type Outcome } from './cascadeApi'
import { deadline, KEEP_UNUSED, type Deliver, type Feed, type StoreApi } from './feed'

interface Order {
  request: ListRequest
  /** The definition that asks. */
  owner: object
  load: (signal: AbortSignal) => Promise<Page>
  timeout: number
  deliver: Deliver
}

interface Entry extends Pick<Order, 'request' | 'owner'> {
  fetcher?: Fetcher
  /** Removes the entry from RTK Query, aborting its request if it is still running. */
  remove: () => void
  /** Set while nobody uses the entry. */
  cancelEviction?: () => void
}

export interface ListCache {
  has(key: string): boolean
  /** Delivers the cached page at once, or loads it. */
  open(key: string, order: Order): Feed
  fetcherFor(key: string): Fetcher
  evict(test: (request: ListRequest, unused: boolean, owner: object) => boolean): void
}

/** Ends in an outcome whatever the loader does: throw, hang or ignore its signal. */
function runGuarded(
  load: (signal: AbortSignal) => Promise<Page>,
  outer: AbortSignal,
  timeout: number,
): Promise<Outcome> {
  return new Promise((resolve) => {
    const controller = new AbortController()
    const end = (outcome: Outcome): void => {
      cancelTimeout()
      resolve(outcome)
      // Also stops the download of a reply that was refused.
      if ('error' in outcome) controller.abort()
    }
    const giveUp = (): void => end({ error: timeoutError(timeout) })
    const cancelTimeout = deadline(giveUp, timeout)
    if (outer.aborted) return giveUp()
    outer.addEventListener('abort', giveUp)
    load(controller.signal).then(
      (data) => end({ data }),
      (thrown: unknown) => end({ error: toLoadError(thrown) }),
    )
  })
}

/** One store's use of `cascadeApi`. */
export function createListCache({ dispatch, getState }: StoreApi): ListCache {
  const entries = new Map<string, Entry>()
  const { list } = cascadeApi.endpoints
  const cached = (key: string): Page | undefined =>
    entries.has(key) ? list.select(key)(getState() as never).data : undefined

  function evictKey(key: string): void {
    const entry = entries.get(key)
    entries.delete(key)
    entry?.cancelEviction?.()
    entry?.remove()
  }

  return {
    has: (key) => cached(key) !== undefined,
    // A request that was dropped before it began finds no fetcher, and nobody waits for it.
    fetcherFor: (key) => entries.get(key)?.fetcher ?? (async () => ({ error: timeoutError() })),
    evict(test) {
      for (const [key, entry] of entries)
        if (test(entry.request, Boolean(entry.cancelEviction), entry.owner)) evictKey(key)
    },
    open(key, { request, owner, load, timeout, deliver }) {
      const page = cached(key)
      let outcome: Outcome | undefined = page && { data: page }
      if (!page) evictKey(key)
      const entry: Entry = entries.get(key) ?? { request, owner, remove() {} }
      entries.set(key, entry)
      entry.cancelEviction?.()
      entry.cancelEviction = undefined

      if (outcome) deliver(outcome)
      else {
        const remove = (): unknown =>
          dispatch(
            cascadeApi.internalActions.removeQueryResult({
              queryCacheKey: `list(${JSON.stringify(key)})` as never,
            }),
          )
        // An entry that came with persisted state may be stale, or pending for ever.
        if (!list.select(key)(getState() as never).isUninitialized) remove()
        // The outcome is taken from the fetcher: while DevTools shows the past, the state would not have it.
        const fetched = new Promise<Outcome>((resolve) => {
          entry.fetcher = (signal) =>
            runGuarded(load, signal, timeout).then((result) => (resolve(result), result))
        })
        const query = dispatch(list.initiate(key, { subscribe: false }))
        entry.remove = () => {
          query.abort()
          remove()
        }
        void Promise.all([fetched, query]).then(([result]) => {
          if (entries.get(key) === entry) deliver((outcome = result))
        })
      }

      return {
        stop() {
          if (entries.get(key) !== entry) return
          if (outcome && 'data' in outcome) entry.cancelEviction = later(() => evictKey(key), KEEP_UNUSED)
          else evictKey(key)
        },
      }
    },
  }
}
