import { listsDropped, refetchStarted } from '../cascade/cascadeActions'
import { isPending, selectCascadeState, type List, type ListRequest } from '../cascade/cascadeState'
import { attempt, type Outcome } from '../options/loadError'
import { findOption, valuesOf, type Value } from '../options/option'
import { joinPages, type Page } from '../options/page'
import { checkOptionCount } from '../sources/readPage'
import { mostPages, serverSearchOf, type Source } from '../sources/source'
import { deadline } from '../timers'
import type { StoreApi } from './cascadeApi'
import { createDependencies, slotsUsing, type Dependencies } from './createDependencies'
import type { Sources, WantedPage } from './createSources'
import type { Traffic } from './createTraffic'

/** Holds one list's pages, the request for them, and what failed. It lives as long as the list is in the slice. */
export interface OptionsQuery {
  readonly request: ListRequest
  /** Starts what the list in the slice is waiting for. Calling it again with nothing changed does nothing. */
  follow(list: List): void
  /** The slice is waiting for it. */
  isBusy(): boolean
  /** A form that needs the list has been mounted or started again. */
  revisit(): void
  close(): void
}

/** What a query asks of an adapter: one page. */
export interface PageOrder extends WantedPage {
  /** The list's key in the slice. */
  key: string
  sources: Sources
  dependencies: Dependencies
  /** The slice has the page already, by hydration. It is only to be followed. */
  held: Page | undefined
  /** The page's outcome has changed. */
  onChange(): void
  /** The app has reset its API, so what was delivered belongs to nobody now. */
  onGone(): void
}

/** An adapter's answer to an order. */
export interface PageRequest {
  /** Unset while the page is on its way. An endpoint's changes whenever the app's cache does. */
  outcome?: Outcome<Page>
  /** The entry in the app's cache. An endpoint may keep all its pages in one. */
  cacheKey?: string
  revisit?(): void
  close?(): void
}

/** Fetches the pages of one kind of source, for one store. */
export interface Adapter {
  open(order: PageOrder): PageRequest
  /** The page would take no request. */
  has?(order: PageOrder): boolean
}

/** What all the queries of one store share. */
export interface QueryHost {
  store: StoreApi
  traffic: Traffic
  adapterFor(source: Source): Adapter
  /** Drops the cached pages that no query uses, of the lists that pass a test. */
  evict(test: (list: { key: string; request: ListRequest }) => unknown): void
  /** Runs a task once the reactions under way have ended. */
  schedule(task: () => void): void
}

/** What a query is working on. `attempt` is the list's, which each retry and refresh raises. */
type Job =
  /** The first page, for a list that is new, retried or refreshed. */
  | { type: 'first'; attempt: number; fresh: boolean }
  /** The page after those that the slice has. */
  | { type: 'more'; attempt: number; cursor: Value }
  /** As many pages as there were, because the app's API has news. `sought` are the chosen values that they held. */
  | { type: 'refetch'; attempt: number; pageCount: number; sought: readonly Value[] }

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

export function createOptionsQuery(
  key: string,
  request: ListRequest,
  sources: Sources,
  { store, traffic, adapterFor, evict, schedule }: QueryHost,
): OptionsQuery {
  const { dispatch, getState } = store
  const { graph, settings } = sources.definition
  const dependencies = createDependencies(request, sources, store)
  const pages: OpenPage[] = []
  let list: List
  let job: Job | undefined
  let status: 'open' | 'resetting' | 'closed' = 'open'

  /** Asks the list's source for a page. It gives nothing while an ancestor's row is on its way. */
  function ask(cursor: Value | undefined, fresh: boolean, held: Page | undefined): PageRequest | undefined {
    const source = sources.find(request)
    const rows = dependencies.rowsOf(source.reads ?? [])
    // Only an endpoint can have news of a page that has come.
    if (held && !source.endpoint) return { outcome: { data: held } }
    if (!rows) return undefined
    const order = { key, request, cursor, source, sources, dependencies, rows, fresh, held, onChange, onGone }
    const local = sources.localPage(order)
    if (local) return { outcome: { data: held ?? local } }

    const adapter = adapterFor(source)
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
  function pageAt(index: number, cursor?: Value, fresh = false, held?: Page): PageRequest | undefined {
    if (pages[index] && pages[index].cursor === cursor) return pages[index].request
    closePagesFrom(index)
    const opened = guarded(() => ask(cursor, fresh, held))
    if (opened) pages.push({ cursor, request: opened, delivered: held && opened.outcome })
    return opened
  }

  function closePagesFrom(index: number): void {
    for (const page of pages.splice(index)) page.request.close?.()
  }

  function startFirst(fresh: boolean): void {
    job = { type: 'first', attempt: list.attempt, fresh }
    closePagesFrom(0)
    // Retrying a list that failed for its parent's sake retries the parent.
    const keys = fresh ? dependencies.failedKeys() : []
    if (keys.length) dispatch(listsDropped({ keys }))
    dependencies.forget()
    // With the first page, the later ones go stale too.
    if (fresh) evict((cached) => cached.key === key)
  }

  function startRefetch(): void {
    const canLookUp = graph.some((node) => node.name === request.level && node.lookup)
    const sought = slotsUsing(selectCascadeState(getState()), key, request.level ?? '')
      .flatMap((slot) => (slot.list === key && !canLookUp ? valuesOf(slot.value) : []))
      .filter((value) => list.page && findOption(list.page.options, value))
    job = { type: 'refetch', attempt: list.attempt, pageCount: pages.length, sought }
    if (pages.every((page) => page.request.outcome)) return
    // What was looked up is as stale as the pages.
    evict((cached) => cached.request.values && cached.request.name === request.name)
    dispatch(refetchStarted({ key }))
  }

  /** The pages joined, once they have all come. A chosen row that has left them is looked for in the later ones. */
  function rejoin({ pageCount, sought }: Job & { type: 'refetch' }): Outcome<Page> | undefined {
    const most = Math.max(pageCount, mostPages(settings.limits))
    let joined: Page | undefined
    for (let index = 0; ; index++) {
      const page = pageAt(index, joined?.next ?? undefined)
      if (!page?.outcome) {
        // Pages that share a cache entry must be asked for in their order.
        if (page?.cacheKey && page.cacheKey === pages[index + 1]?.request.cacheKey) closePagesFrom(index + 1)
        return undefined
      }
      const { data } = page.outcome
      if (!data) return page.outcome
      const { options, next } = (joined = joined ? joinPages(joined, data) : data)
      const isEnough = index + 1 >= pageCount && sought.every((value) => findOption(options, value))
      if (next !== null && !isEnough && index + 1 < most) continue
      closePagesFrom(index + 1)
      return { data: joined }
    }
  }

  function nextPage(cursor: Value): Outcome<Page> | undefined {
    const known = pages.findIndex((page) => page.cursor === cursor)
    const index = known < 0 ? pages.length : known
    const outcome = pageAt(index, cursor)?.outcome
    const count = (outcome?.data?.options.length ?? 0) + list.page!.options.length
    const error = outcome && (outcome.error ?? attempt(() => checkOptionCount(count, settings.limits)).error)
    if (error) closePagesFrom(index)
    return error ? { error } : outcome
  }

  function outcomeOf(current: Job): Outcome<Page> | undefined {
    if (current.type === 'first') return pageAt(0, undefined, current.fresh)?.outcome
    return current.type === 'more' ? nextPage(current.cursor) : rejoin(current)
  }

  /** Takes the job as far as it goes, and hands its outcome to the slice. `isLate`: it had to wait for it. */
  function work(isLate = false): void {
    const outcome = job && status === 'open' && outcomeOf(job)
    if (!job) return
    if (!outcome) return traffic.waitFor(key)
    const reply = job.type === 'more' ? { key, cursor: job.cursor } : { key }
    job = undefined
    for (const page of pages) page.delivered = page.request.outcome
    const { data, error } = outcome
    traffic.deliver(error ? { ...reply, error } : { ...reply, page: data }, list, isLate)
  }

  function onChange(): void {
    schedule(() => {
      if (status !== 'open') return
      const awaited = job?.type === 'more' ? job.cursor : undefined
      const hasNews = pages.some(
        (page) => (!job || page.cursor !== awaited) && page.request.outcome !== page.delivered,
      )
      if (hasNews && (!job || job.type === 'more')) startRefetch()
      work(true)
    })
  }

  function onGone(): void {
    // The app's middleware may have yet to abort all that is running, so the next request waits for it.
    status = 'resetting'
    dispatch(listsDropped({ keys: [key] }))
    queueMicrotask(() => {
      if (status === 'resetting') status = 'open'
      schedule(work)
    })
  }

  return {
    request,
    follow(latest) {
      list = latest
      const isServed = job?.attempt === list.attempt && (job.type === 'more') === (list.task === 'more')
      const ancestors = dependencies.review()
      const hasFailedRefresh = list.error && list.task === 'refresh'
      if (isPending(list) && !isServed) {
        if (list.task === 'more') job = { type: 'more', attempt: list.attempt, cursor: list.page!.next! }
        else startFirst(list.attempt > 0)
      } else if (ancestors === 'gone') {
        dependencies.forget()
        dispatch(listsDropped({ keys: [key] }))
        return
      } else if (ancestors === 'changed' || (ancestors === 'refreshed' && hasFailedRefresh)) {
        startFirst(true)
        dispatch(refetchStarted({ key }))
      } else if (!job && !pages.length && list.page) pageAt(0, undefined, false, list.page)
      work()
    },
    isBusy: () => job !== undefined,
    revisit: () => pages[0]?.request.revisit?.(),
    close() {
      status = 'closed'
      job = undefined
      closePagesFrom(0)
    },
  }
}
