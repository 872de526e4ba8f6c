import type { UnknownAction } from '@reduxjs/toolkit'
import { failLoad, timeoutError, toLoadError } from '../options/loadError'
import type { Page } from '../options/page'
import type { Endpoint } from '../options/source'
import { isServer, later } from '../timers'
import { deadline, KEEP_UNUSED, type Deliver, type Feed, type StoreApi } from './feed'

interface QueryEntry {
  status: 'uninitialized' | 'pending' | 'fulfilled' | 'rejected'
  requestId?: string
  data?: unknown
  error?: unknown
}
type Subscription = Promise<unknown> & { unsubscribe(): void }

interface Watch {
  endpoint: Endpoint
  arg: unknown
  read: (reply: unknown) => Page
  timeout: number
  /** `cached` takes what the app's cache has, `fresh` insists on a new request, `held` has its page already. */
  start: 'cached' | 'fresh' | 'held'
  deliver: Deliver
  /** The app reset its API, so what was delivered belongs to nobody now. */
  onGone: () => void
}

const MAY_INVALIDATE = /\/(invalidateTags|executeMutation\/fulfilled)$/

/** Follows a query of the app's own API. Others may share its request, so it is never aborted. */
export function watchEndpoint({ dispatch, getState }: StoreApi, watch: Watch): Feed {
  const { endpoint, arg, read, timeout, start, deliver, onGone } = watch
  const select = endpoint.select(arg as never) as (state: unknown) => QueryEntry
  let subscription: Subscription | undefined
  let cancelTimeout: (() => void) | undefined
  let stopped = false
  let seen = select(getState())
  let delivered = start === 'held' && seen.status === 'fulfilled' ? seen : undefined
  // A forced refetch would only join the running request, and get its stale reply.
  let outdated = start === 'fresh' && seen.status === 'pending'

  function subscribe(forceRefetch: boolean, again = true): void {
    const earlier = subscription
    subscription = dispatch(
      endpoint.initiate(arg as never, { forceRefetch } as never) as UnknownAction,
    ) as unknown as Subscription
    earlier?.unsubscribe()
    if (!subscription?.then) failLoad('loader', 'The endpoint could not start. Add its API to the store.')
    void subscription.then(() => {
      // After a root reset, a request can join one from before it, whose reply is then thrown away.
      if (!stopped && again && select(getState()).status === 'uninitialized') subscribe(true, false)
    })
  }

  function check(action?: UnknownAction): void {
    const entry = select(getState())
    if (!subscription) {
      if (action?.type.endsWith('/resetApiState')) return onGone()
      // A hydrated list has no entry whose tags could be invalidated, so any invalidation wakes it.
      if (entry.status === 'uninitialized' && !MAY_INVALIDATE.test(action?.type ?? '')) return
      return subscribe(false)
    }
    const previous = seen
    seen = entry
    if (entry.status === 'uninitialized') return previous.status === 'uninitialized' ? undefined : onGone()
    if (entry.status === 'pending') return
    if (outdated) {
      outdated = false
      return subscribe(true)
    }
    if (
      delivered?.status === entry.status &&
      delivered.data === entry.data &&
      delivered.error === entry.error
    )
      return
    delivered = entry
    cancelTimeout?.()
    try {
      deliver(entry.status === 'rejected' ? { error: toLoadError(entry.error) } : { data: read(entry.data) })
    } catch (thrown) {
      deliver({ error: toLoadError(thrown) })
    }
  }

  if (start !== 'held') {
    subscribe(start === 'fresh' || seen.status === 'rejected')
    cancelTimeout = deadline(() => deliver({ error: timeoutError(timeout) }), timeout)
  }
  // RTK Query marks a forced request as pending within the dispatch, so an old reply cannot be taken for it.
  check()

  return {
    check,
    stop() {
      stopped = true
      cancelTimeout?.()
      const release = (): void => subscription?.unsubscribe()
      // Unsubscribing starts the app's eviction timer, which would hold a Node process open.
      if (isServer()) later(release, KEEP_UNUSED)
      else release()
    },
  }
}
