import type { UnknownAction } from '@reduxjs/toolkit'
import { defaultSerializeQueryArgs, skipToken } from '@reduxjs/toolkit/query'
import { cached } from '../cached'
import type { Host, StoreApi } from '../cascade/connection'
import { attempt, failLoad, timeoutError, toLoadError, type Outcome } from '../options/loadError'
import { createPage, type Page } from '../options/page'
import { readPage } from '../sources/loadPage'
import { timeoutOf, type Limits, type Source } from '../sources/source'
import { deadline, isServer, later } from '../timers'
import type { PageOrder, PageRequest } from './adapter'
import { cacheKeyOf, KEEP_UNUSED } from './cascadeApi'
import { unaskedPage } from './createSources'

/** What an endpoint's `select` gives. */
interface QueryEntry {
  isUninitialized: boolean
  isLoading: boolean
  isSuccess: boolean
  isError: boolean
  requestId?: string
  originalArgs?: unknown
  startedTimeStamp?: number
  data?: unknown
  error?: unknown
  /** Only an infinite query has these. A request with a `direction` adds a page, and leaves the others as they are. */
  hasNextPage?: boolean
  direction?: string
}

const serialize = (queryArgs: unknown): string =>
  defaultSerializeQueryArgs({ queryArgs, endpointName: '', endpointDefinition: undefined as never })

/** Arguments that cannot be compared are left to the endpoint's own cache key. */
const sameArg = (a: unknown, b: unknown): boolean =>
  a === b || attempt(() => serialize(a) === serialize(b)).data !== false

type InfiniteData = Record<'pages' | 'pageParams', readonly unknown[]>

const pageCountOf = ({ data }: QueryEntry): number => (data as InfiniteData | undefined)?.pages.length ?? 0

/** `items` may be written for one page or, as its type has it, for all of them. */
function readOnePage(body: unknown, param: unknown, source: Source, limits?: Limits): Page {
  const read = (reply: unknown): Page =>
    readPage({ body: reply }, { ...source, nextCursor: () => null, whole: undefined }, 0, limits)
  const asData = source.items && attempt(() => read({ pages: [body], pageParams: [param] })).data
  return asData && asData.options.length ? asData : read(body)
}

/**
 * Makes a reader of one page of an infinite query. Its cursors are positions, since the query knows its own next page.
 * It gives nothing while the entry lacks the page.
 */
function infinitePageReader(
  position: number,
  source: Source,
  limits: Limits | undefined,
): (entry: QueryEntry, isOwnReply: boolean) => Page | undefined {
  let last: { param: unknown; firstParam: unknown; page: Page } | undefined

  return (entry, isOwnReply) => {
    const { pages, pageParams } = entry.data as InfiniteData
    const seenAt = last ? pageParams.findIndex((param) => sameArg(param, last!.param)) : -1
    // With `maxPages` the entry lets its first pages go, and the others move up.
    if (last && seenAt < 0 && !sameArg(last.firstParam, pageParams[0])) return last.page
    const newAt = isOwnReply && entry.direction ? pages.length - 1 : position
    const index = seenAt < 0 ? newAt : seenAt
    if (index >= pages.length) return entry.hasNextPage ? undefined : createPage([])

    const { options } = readOnePage(pages[index], pageParams[index], source, limits)
    const hasMore = index < pages.length - 1 || entry.hasNextPage
    const page = createPage(options, hasMore ? position + 1 : null)
    last = { param: pageParams[index], firstParam: last ? last.firstParam : pageParams[0], page }
    return page
  }
}

type Subscription = Promise<unknown> & { requestId: string; queryCacheKey: string; unsubscribe(): void }
type Watcher = (action?: UnknownAction) => void

const MAY_INVALIDATE = /\/(invalidateTags|executeMutation\/(fulfilled|rejected))$/
const OWN_ACTION = /^cascade(Api|Menu)?\//

function watchPage(
  { dispatch, getState }: StoreApi,
  { source, sources, cursor, held, onChange, onGone }: PageOrder,
  arg: unknown,
  /** A request that started by this time does not count as cached. */
  staleUntil: number,
  /** Has `watcher` called for the actions that concern a cache key or, without one, for any. Returns how to stop. */
  listen: (cacheKey: string | undefined, watcher: Watcher) => () => void,
): PageRequest {
  const endpoint = source.endpoint!
  const { limits } = sources.definition.settings
  const timeout = timeoutOf(sources.definition.settings)
  const select = endpoint.select(arg as never) as (state: unknown) => QueryEntry
  let seen = select(getState())
  const position = 'hasNextPage' in seen ? Number(cursor ?? 0) : undefined
  const readInfinite = position === undefined ? undefined : infinitePageReader(position, source, limits)
  let subscription: Subscription | undefined
  let cancelTimeout: (() => void) | undefined
  let stopListening = listen(undefined, check)
  let isClosed = false
  /** The entry that the latest outcome was read from. */
  let read = held && seen.isSuccess ? { entry: seen, outcome: { data: held } as Outcome<Page> } : undefined
  const isStale = !held && (seen.startedTimeStamp ?? NaN) <= staleUntil
  /** A forced request would only join the running one, and get its reply. So ours waits its turn. */
  let isQueued = isStale && seen.isLoading

  const page: PageRequest = {
    outcome: held && { data: held },
    revisit() {
      // The API's `refetchOnMountOrArgChange` decides whether this makes a request.
      if (subscription && page.outcome?.data && !cursor && isOurs(seen)) subscribe({})
    },
    close() {
      isClosed = true
      stopListening()
      cancelTimeout?.()
      const release = (): void => subscription?.unsubscribe()
      // Unsubscribing starts the app's eviction timer, which would hold a Node process open.
      if (isServer()) later(release, KEEP_UNUSED)
      else release()
    },
  }

  /** An endpoint may have one cache key for all its arguments, and then the entry may be another list's. */
  const isOurs = (entry: QueryEntry): boolean =>
    entry.requestId === subscription?.requestId || sameArg(entry.originalArgs, arg)

  function settle(outcome: Outcome<Page> | undefined): void {
    cancelTimeout?.()
    if (!outcome) cancelTimeout = deadline(() => settle({ error: timeoutError(timeout) }), timeout)
    if (outcome === page.outcome) return
    page.outcome = outcome
    onChange()
  }

  function subscribe(options: object, isSecondTry?: boolean): void {
    const earlier = subscription
    const started: unknown = dispatch(endpoint.initiate(arg as never, options as never) as never)
    subscription = started as Subscription
    earlier?.unsubscribe()
    if (!subscription?.then) failLoad('loader', 'The endpoint could not start. Add its API to the store.')
    stopListening()
    stopListening = listen((page.cacheKey = subscription.queryCacheKey), check)
    // After a root reset, a request can join one from before it, whose reply is then thrown away.
    if (!isSecondTry && select(getState()).isUninitialized)
      void subscription.then(() => isClosed || subscribe(options, true))
  }

  function outcomeOf(entry: QueryEntry): Outcome<Page> | undefined {
    if (entry.isError) return { error: toLoadError(entry.error) }
    if (!readInfinite) return attempt(() => readPage({ body: entry.data }, source, cursor, limits))
    const outcome = attempt(() => readInfinite(entry, entry.requestId === subscription?.requestId))
    return (outcome.error ?? outcome.data) && (outcome as Outcome<Page>)
  }

  function onRequestStarted(entry: QueryEntry, previous: QueryEntry): void {
    if (entry.direction) return
    // A tag refetches only the last argument under a shared key. The others are as stale.
    const isForAnother = !isOurs(entry)
    if (isForAnother && !(previous.isSuccess && sameArg(entry.originalArgs, previous.originalArgs))) return
    isQueued ||= isForAnother
    if (page.outcome) settle(undefined)
  }

  function takeTurn(): void {
    if (isClosed || !isQueued || select(getState()).isLoading) return
    isQueued = false
    subscribe({ forceRefetch: true })
  }

  function onRequestEnded(entry: QueryEntry): void {
    if (isQueued || (!isOurs(entry) && !page.outcome)) {
      isQueued = true
      // Not at once: the list whose request this was has yet to read its reply.
      return queueMicrotask(takeTurn)
    }
    if (!isOurs(entry) || (entry.isError && entry.direction && page.outcome)) return
    const { isError, data, error } = read?.entry ?? {}
    const isSame = isError === entry.isError && data === entry.data && error === entry.error
    const outcome = isSame ? read!.outcome : outcomeOf(entry)
    if (!outcome) return subscribe({ direction: 'forward' })
    read = { entry, outcome }
    settle(outcome)
  }

  function check(action?: UnknownAction): void {
    if (!subscription) {
      if (action?.type.endsWith('/resetApiState')) return onGone()
      // A hydrated list has no entry whose tags could be invalidated, so any invalidation wakes it.
      if (select(getState()).isUninitialized && !MAY_INVALIDATE.test(action?.type ?? '')) return
      subscribe({})
    }
    const previous = seen
    const entry = (seen = select(getState()))
    if (entry.isUninitialized) {
      if (!previous.isUninitialized) onGone()
    } else if (!entry.isLoading) onRequestEnded(entry)
    else if (entry.requestId !== previous.requestId) onRequestStarted(entry, previous)
  }

  try {
    if (!held) {
      const isMissing = position && pageCountOf(seen) <= position
      const isUnusable =
        isStale || seen.isError || (!seen.isUninitialized && !sameArg(seen.originalArgs, arg))
      // `forceRefetch: false` would override the API's `refetchOnMountOrArgChange`, which concerns only a first page.
      if (position) subscribe(isMissing ? { direction: 'forward' } : { forceRefetch: false })
      else subscribe(isUnusable ? { forceRefetch: true } : {})
      settle(undefined)
    }
    // RTK Query marks a forced request as pending within the dispatch, so an old reply cannot be taken for it.
    check()
  } catch (error) {
    stopListening()
    throw error
  }
  return page
}

/** Follows the queries of the app's own APIs, for one store. Others may share a request, so none is ever aborted. */
export function createEndpointAdapter(host: Host) {
  const watchers = new Map<unknown, Set<Watcher>>()
  let outdatedAt = -1

  function listen(cacheKey: string | undefined, watcher: Watcher): () => void {
    const group = cached(watchers, cacheKey, () => new Set()).add(watcher)
    return () => {
      if (group.delete(watcher) && !group.size) watchers.delete(cacheKey)
    }
  }

  return {
    open(order: PageOrder): PageRequest {
      const { request, cursor, source, sources, fresh, held } = order
      const { ancestors, search = '', context } = request
      const arg = source.arg?.(ancestors, { search, cursor, context })
      if (arg === skipToken) return { outcome: { data: held ?? unaskedPage() } }
      const changedAt = Math.max(host.loggedOutAt, sources.definition.settings.context ? outdatedAt : -1)
      return watchPage(host.store, order, arg, fresh ? Infinity : changedAt, listen)
    },
    /** Says that a context has changed, so that what the app's APIs hold was fetched for another. */
    outdate(): void {
      outdatedAt = Date.now()
    },
    /** Looks for news in the entries that an action may have changed. */
    notify(action: UnknownAction): void {
      if (!watchers.size || OWN_ACTION.test(action.type)) return
      const cacheKey = cacheKeyOf(action)
      const groups = cacheKey ? [watchers.get(cacheKey), watchers.get(undefined)] : [...watchers.values()]
      // One watcher's news can close another.
      for (const group of groups)
        for (const watcher of [...(group ?? [])]) if (group!.has(watcher)) watcher(action)
    },
  }
}
