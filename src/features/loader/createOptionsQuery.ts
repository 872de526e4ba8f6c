import { dropLists, refetchStarted, type Answer } from '../cascade/cascadeActions'
import {
  everyUser,
  isCheck,
  isPending,
  ownerOf,
  selectCascadeState,
  slotsUsing,
  type CascadeState,
  type List,
  type ListRequest,
} from '../cascade/cascadeState'
import type { Host } from '../cascade/connection'
import { withoutUnset } from '../json'
import { askedWaits, attempt, retryWait, type LoadError, type Outcome } from '../options/loadError'
import { findOption, valuesOf, type Value } from '../options/option'
import { joinPages, type Page } from '../options/page'
import { checkOptionCount } from '../sources/loadPage'
import { mostPages, serverSearchOf, type Freshness, type Source } from '../sources/source'
import { deadline } from '../timers'
import { isOlder, type Adapter, type PageRequest } from './adapter'
import type { CacheAdapter } from './cacheAdapter'
import { KEEP_UNUSED } from './cascadeApi'
import { createDependencies } from './createDependencies'
import type { Failures } from './createFailures'
import type { Sources } from './createSources'

/** What all the queries of one store share. */
interface QueryHost extends Pick<Host, 'store' | 'schedule'> {
  cache: CacheAdapter
  endpoints: Adapter
  /** The keys of the lists whose requests are open. */
  waiting: Set<string>
  deliver(answer: Answer, list: List, isLate: boolean): void
  failures: Failures
  /** For another list, whose failure is the cause of this one's. */
  askAgain(key: string, afresh: boolean): void
}

/** What a query is working on. `attempt` is the list's, which each retry and refresh raises. */
type Job =
  /** The first page, for a list that is new, retried or refreshed. */
  | { type: 'first'; attempt: number; fresh: boolean }
  /** The page after those that the slice has. */
  | { type: 'more'; attempt: number; cursor: Value }
  /** As many pages as there were, because they are stale or the app's API has news. */
  | { type: 'refetch'; attempt: number; fresh: boolean; isEnough: (page: Page, count: number) => boolean }

interface OpenPage {
  cursor: Value | undefined
  request: PageRequest
  /** The outcome that the slice was last given. */
  delivered?: Outcome<Page>
}

/** A source is the app's code, and may throw at any step. */
function guarded<Opened extends PageRequest | undefined>(open: () => Opened): Opened | PageRequest {
  const { data, error } = attempt(open)
  return error ? { outcome: { error } } : data
}

export type OptionsQuery = ReturnType<typeof createOptionsQuery>

/** Holds one list's pages, the request for them, and what failed. It lives as long as the list is in the slice. */
export function createOptionsQuery(
  key: string,
  request: ListRequest,
  sources: Sources,
  { store, schedule, cache, endpoints, waiting, deliver, failures, askAgain }: QueryHost,
) {
  const { dispatch } = store
  const stateNow = (): CascadeState => selectCascadeState(store.getState())
  const { graph, settings, freshness } = sources.definition
  const about = { of: ownerOf(request), key }
  // A level that arrives as JSON may use these keys for its own ends.
  const settingOf = (name: keyof Freshness): number | undefined =>
    [freshness?.get(request.level)?.[name], settings[name]].find((given) => typeof given === 'number')
  const staleTime = settingOf('staleTime')
  const dependencies = createDependencies(request, sources, store)
  const pages: OpenPage[] = []
  let list: List
  let job: Job | undefined
  let status: 'open' | 'resetting' | 'closed' = 'open'
  let fetchedAt: number | undefined
  let hasFailed = false
  let retries = 0
  let retryAt = 0

  /** A server's store never sees a field mount, so there a list ages even without a `staleTime`. */
  const maxAgeInChecks = (): number | undefined =>
    everyUser(stateNow(), key, isCheck) ? (staleTime ?? KEEP_UNUSED) : undefined

  function sourceNoOlderThan(maxAge: number | undefined): Source {
    const source = sources.find(request)
    if (!isOlder(source.fetchedAt, maxAge)) return source
    sources.forget(request.level ?? undefined)
    return sources.find(request)
  }

  /** Asks the list's source for a page. It gives nothing while an ancestor's row is on its way. */
  function ask(cursor: Value | undefined, fresh: boolean, held: Page | undefined): PageRequest | undefined {
    const maxAge = held ? undefined : maxAgeInChecks()
    const source = sourceNoOlderThan(job?.type === 'refetch' && fresh ? (staleTime ?? maxAge) : maxAge)
    const rows = dependencies.rowsOf(source.reads ?? [])
    // Only an endpoint can have news of a page that has come.
    if (held && !source.endpoint) {
      const isGiven = source.options != null || (source.page && source.fetchedAt === undefined)
      const fetchedAt = isGiven ? undefined : (list.fetchedAt ?? Date.now())
      return { outcome: { data: held }, fetchedAt, isHeld: true }
    }
    if (!rows) return undefined
    const wanted = { request, cursor, source, rows, fresh }
    const local = sources.localPage(wanted)
    if (local) return { outcome: { data: held ?? local }, fetchedAt: source.fetchedAt }

    const order = { ...wanted, key, sources, dependencies, held, maxAge, onChange, onGone }
    const adapter: Adapter = source.endpoint ? endpoints : cache
    const typing = request.search && cursor === undefined && !fresh && !held && serverSearchOf(source)
    if (!typing || adapter.has?.(order)) return adapter.open(order)
    // The next key closes this query, so only the last text of a burst reaches the server.
    function afterLastKey(): void {
      pages[0]!.request = guarded(() => adapter.open(order))
      onChange()
    }
    return { close: deadline(afterLastKey, typing.debounce) }
  }

  /** Returns the request of the page at `index`, which it opens unless it is open at this cursor already. */
  function requestAt(index: number, cursor?: Value, fresh = false, held?: Page): PageRequest | undefined {
    if (pages[index] && pages[index].cursor === cursor) return pages[index].request
    closePagesFrom(index)
    const opened = guarded(() => ask(cursor, fresh, held))
    if (opened) pages.push({ cursor, request: opened, delivered: held && opened.outcome })
    return opened
  }

  function closePagesFrom(index: number): void {
    for (const page of pages.splice(index)) page.request.close?.()
  }

  const drop = (keys: readonly string[]): unknown => dispatch(dropLists(stateNow().lists, keys))

  function startFirst(fresh: boolean): void {
    job = { type: 'first', attempt: list.attempt, fresh }
    closePagesFrom(0)
    // Retrying a list that failed for its parent's sake retries the parent.
    const keys = fresh ? dependencies.failedKeys() : []
    if (keys.length) drop(keys)
    dependencies.forget()
    // With the first page, the later ones go stale too.
    if (fresh) cache.evict((cached) => cached.key === key)
  }

  function startMore(): void {
    job = { type: 'more', attempt: list.attempt, cursor: list.page!.next! }
  }

  /** `fresh`: it asks for the pages anew, where otherwise it follows an API that has done so. */
  function startRefetch(fresh: boolean): void {
    const canLookUp = graph.some((node) => node.name === request.level && node.lookup)
    const sought = slotsUsing(stateNow(), key, request.level ?? '')
      .flatMap((slot) => (slot.list === key && !canLookUp ? valuesOf(slot.value) : []))
      .filter((value) => list.page && findOption(list.page.options, value))
    const rowCount = pages[0]?.request.isHeld || (fresh && list.error) ? list.page!.options.length : 0
    const pageCount = pages.length
    // A chosen row that has left the pages is looked for in the later ones.
    const isEnough = ({ options }: Page, count: number): boolean =>
      count >= pageCount &&
      (count >= mostPages(settings.limits) ||
        (options.length >= rowCount && sought.every((value) => findOption(options, value))))
    job = { type: 'refetch', attempt: list.attempt, fresh, isEnough }
    if (fresh) {
      closePagesFrom(0)
      dependencies.forget()
      cache.evict((cached) => cached.key === key)
    } else if (pages.every((page) => page.request.outcome)) return
    // What was looked up is as stale as the pages.
    cache.evict((cached) => cached.request.values && cached.request.name === request.name)
    if (!(fresh && list.error)) dispatch(refetchStarted(about))
  }

  /** The pages joined, once they have all come. */
  function rejoin({ fresh, isEnough }: Job & { type: 'refetch' }): Outcome<Page> | undefined {
    let joined: Page | undefined
    for (let index = 0; ; index++) {
      const page = requestAt(index, joined?.next ?? undefined, fresh)
      if (!page?.outcome) {
        // Pages that share a cache entry must be asked for in their order.
        if (page?.cacheKey && page.cacheKey === pages[index + 1]?.request.cacheKey) closePagesFrom(index + 1)
        return undefined
      }
      const { data } = page.outcome
      if (!data) return page.outcome
      joined = joined ? joinPages(joined, data) : data
      if (joined.next !== null && !isEnough(joined, index + 1)) continue
      closePagesFrom(index + 1)
      return { data: joined }
    }
  }

  function nextPage(cursor: Value): Outcome<Page> | undefined {
    const known = pages.findIndex((page) => page.cursor === cursor)
    const index = known < 0 ? pages.length : known
    const outcome = requestAt(index, cursor)?.outcome
    const count = (outcome?.data?.options.length ?? 0) + list.page!.options.length
    const error = outcome && (outcome.error ?? attempt(() => checkOptionCount(count, settings.limits)).error)
    if (error) closePagesFrom(index)
    return error ? { error } : outcome
  }

  function outcomeOf(current: Job): Outcome<Page> | undefined {
    if (current.type === 'first') return requestAt(0, undefined, current.fresh)?.outcome
    return current.type === 'more' ? nextPage(current.cursor) : rejoin(current)
  }

  /** Takes the job as far as it goes, and hands its outcome to the slice. `isLate`: it had to wait for it. */
  function work(isLate = false): void {
    const outcome = job && status === 'open' && outcomeOf(job)
    if (!job) return
    if (!outcome) return void waiting.add(key)
    const { data, error } = outcome
    const cursor = job.type === 'more' ? job.cursor : undefined
    if (data && cursor === undefined) fetchedAt = pages[0]?.request.fetchedAt
    const canAge =
      fetchedAt !== undefined && cursor === undefined && (staleTime ?? maxAgeInChecks()) !== undefined
    job = undefined
    for (const page of pages) page.delivered = page.request.outcome
    if (error) noteFailure(error, isLate)
    else forgetFailure()
    const reply = error ? { error } : { page: data, fetchedAt: canAge ? fetchedAt : undefined }
    deliver(withoutUnset({ ...about, cursor, ...reply }), list, isLate)
  }

  function forgetFailure(): void {
    hasFailed = false
    retries = retryAt = 0
    failures.delete(key)
  }

  function noteFailure(error: LoadError, isLate: boolean): void {
    const isEndpoint = attempt(() => sources.find(request).endpoint).data
    const isInherited = dependencies.failedKeys().length > 0
    hasFailed = isLate || isInherited
    // What has failed at once would only do so again for the fields that are mounting. An endpoint that cannot start always would.
    if (!hasFailed && !isEndpoint) queueMicrotask(() => (hasFailed = true))
    // An ancestor's list is tried again by its own query, and an endpoint by its own API.
    const mayRetry = isLate && !isInherited && !isEndpoint && retries < (settingOf('maxRetries') ?? 0)
    const wait = mayRetry ? retryWait(error, retries) : undefined
    retryAt = Date.now() + (wait ?? askedWaits.get(error) ?? 0)
    failures.add(key, wait)
  }

  const isFailing = (): boolean => hasFailed && !job && Boolean(list.error)

  /** The server has said when to ask again, and the list has been on show ever since. */
  const isToldToWait = (): boolean => failures.has(key) && askedWaits.has(list.error!) && Date.now() < retryAt

  function onChange(): void {
    schedule(() => {
      if (status !== 'open') return
      const awaited = job?.type === 'more' ? job.cursor : undefined
      const hasNews = pages.some(
        (page) => (!job || page.cursor !== awaited) && page.request.outcome !== page.delivered,
      )
      if (hasNews && (!job || job.type === 'more')) startRefetch(false)
      work(true)
    })
  }

  function onGone(): void {
    // The app's middleware may have yet to abort all that is running, so the next request waits for it.
    status = 'resetting'
    drop([key])
    queueMicrotask(() => {
      if (status === 'resetting') status = 'open'
      schedule(work)
    })
  }

  return {
    key,
    request,
    /** Starts what the list in the slice is waiting for. Calling it again with nothing changed does nothing. */
    follow(latest: List): void {
      list = latest
      const isServed = job?.attempt === list.attempt && (job.type === 'more') === (list.task === 'more')
      const ancestors = dependencies.review()
      const hasFailedRefresh = list.error && list.task === 'refresh'
      if (isPending(list) && !isServed) {
        forgetFailure()
        if (list.task === 'more') startMore()
        else startFirst(list.attempt > 0)
      } else if (ancestors === 'gone') {
        dependencies.forget()
        drop([key])
        return
      } else if (ancestors === 'changed' || (ancestors === 'refreshed' && hasFailedRefresh)) {
        startFirst(true)
        dispatch(refetchStarted(about))
      } else if (!job && !pages.length && list.page)
        fetchedAt = requestAt(0, undefined, false, list.page)?.fetchedAt
      work()
    },
    /** The slice is waiting for it. */
    isBusy: (): boolean => job !== undefined,
    /** A form that needs the list has been mounted or started again. */
    revisit: () => pages[0]?.request.revisit?.(),
    /** Fetches a stale list again, behind the old one. */
    freshen(isForCheck?: boolean): void {
      const maxAge = staleTime ?? (isForCheck ? maxAgeInChecks() : undefined)
      if (job || !list.page || !isOlder(list.fetchedAt ?? fetchedAt, maxAge)) return
      // Opening a field does not cut short the wait that a server has asked for.
      if (!isForCheck && Date.now() < retryAt) return
      startRefetch(true)
      work()
    },
    /** It failed in this store, and nothing has been asked since. A failure in given state is left as it was given. */
    hasFailed: isFailing,
    isToldToWait,
    /** Repeats what failed, which stays on show meanwhile. `afresh`: the retries so far no longer count. */
    askAgain(afresh: boolean): void {
      if (afresh && isFailing() && isToldToWait()) return failures.add(key, retryAt - Date.now())
      failures.delete(key)
      if (!isFailing()) return
      const above = dependencies.failedKeys()
      if (above.length) return above.forEach((each) => askAgain(each, true))
      retries = afresh ? 0 : retries + 1
      if (list.task === 'more') startMore()
      else if (list.page) startRefetch(true)
      else startFirst(true)
      work()
    },
    close(): void {
      failures.delete(key)
      status = 'closed'
      job = undefined
      closePagesFrom(0)
    },
  }
}
