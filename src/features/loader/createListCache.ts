import type { ListRequest } from '../cascade/cascadeState'
import { timeoutError, toLoadError, type Outcome } from '../options/loadError'
import type { Page } from '../options/page'
import { deadline, later } from '../timers'
import { cascadeApi, selectQueries } from './cascadeApi'
import { KEEP_UNUSED, type Deliver, type Feed, type StoreApi } from './feed'

interface Order {
  request: ListRequest
  /** The definition that asks. */
  owner: object
  load: (signal: AbortSignal) => Promise<Page>
  timeout: number
}

interface Entry extends Pick<Order, 'request' | 'owner'> {
  reply: Promise<Outcome<Page>>
  abort: () => void
  /** Set while nobody uses the entry. */
  cancelEviction?: () => void
}

export interface ListCache {
  pageAt(key: string): Page | undefined
  replyTo(key: string): Promise<Outcome<Page>> | Outcome<Page>
  /** Delivers the cached page at once, or loads it. */
  open(key: string, order: Order, deliver: Deliver): Feed
  evict(test: (entry: Entry) => unknown): void
}

/** Ends in an outcome whatever the loader does: throw, hang or ignore its signal. */
function startRequest({ request, owner, load, timeout }: Order): Entry {
  const controller = new AbortController()
  let abort!: () => void
  const reply = new Promise<Outcome<Page>>((resolve) => {
    let ended = false
    const end = (outcome: Outcome<Page>): void => {
      // Also stops the download of a reply that was refused.
      if (!ended && outcome.error) controller.abort()
      ended = true
      cancelTimeout()
      resolve(outcome)
    }
    abort = () => end({ error: timeoutError(timeout) })
    const cancelTimeout = deadline(abort, timeout)
    load(controller.signal).then(
      (data) => end({ data }),
      (thrown: unknown) => end({ error: toLoadError(thrown) }),
    )
  })
  return { request, owner, reply, abort }
}

/** One store's use of `cascadeApi`. */
export function createListCache({ dispatch, getState }: StoreApi): ListCache {
  const entries = new Map<string, Entry>()
  const pageAt = (key: string): Page | undefined => entries.get(key) && selectQueries(getState())[key]?.data

  function remove(key: string): void {
    const entry = entries.get(key)
    entries.delete(key)
    entry?.cancelEviction?.()
    entry?.abort()
    if (selectQueries(getState())[key])
      dispatch(cascadeApi.internalActions.removeQueryResult({ queryCacheKey: key as never }))
  }

  return {
    pageAt,
    // A request that was dropped before RTK Query came to ask has nobody waiting for it.
    replyTo: (key) => entries.get(key)?.reply ?? { error: timeoutError() },
    evict(test) {
      for (const [key, entry] of entries) if (test(entry)) remove(key)
    },
    open(key, order, deliver) {
      const data = pageAt(key)
      // An entry that came with persisted state may be stale, or pending for ever.
      if (!data) remove(key)
      const entry = entries.get(key) ?? startRequest(order)
      const isCurrent = (): boolean => entries.get(key) === entry
      entries.set(key, entry)
      entry.cancelEviction = void entry.cancelEviction?.()

      if (data) deliver({ data })
      else {
        const query = dispatch(cascadeApi.endpoints.list.initiate(key, { subscribe: false }))
        // Not the query's result: while DevTools shows the past, the state does not have it.
        void Promise.all([entry.reply, query]).then(([outcome]) => isCurrent() && deliver(outcome))
      }
      return {
        stop() {
          if (!isCurrent()) return
          if (pageAt(key)) entry.cancelEviction = later(() => remove(key), KEEP_UNUSED)
          else remove(key)
        },
      }
    },
  }
}
