import { listsDropped, refetchStarted } from '../cascade/cascadeActions'
import {
  isPending,
  listKey,
  selectCascadeState,
  usersOf,
  type List,
  type ListRequest,
} from '../cascade/cascadeState'
import { own } from '../json'
import { attempt, type Outcome } from '../options/loadError'
import { findOption, valuesOf, type Value } from '../options/option'
import { joinPages, type Page } from '../options/page'
import { checkOptionCount } from '../sources/readPage'
import { mostPages } from '../sources/source'
import { ancestorState, createDependencies } from './createDependencies'
import type { Sources } from './createSources'
import type { Traffic } from './createTraffic'
import { openPage, type Surroundings } from './openPage'
import type { PageRequest } from './pageRequest'

/** Owns one list: its pages, their requests and their freshness. */
export interface ListOwner {
  readonly request: ListRequest
  /** Starts what the list in the slice is waiting for. Calling it again with nothing changed does nothing. */
  follow(list: List): void
  /** The slice is waiting for it. */
  isBusy(): boolean
  revisit(): void
  close(): void
}

/** What an owner is working on. `attempt` is the list's, which each retry and refresh raises. */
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

export interface OwnerHost extends Surroundings {
  /** Runs a task once the reactions under way have ended. */
  schedule(task: () => void): void
  traffic: Traffic
}

export function createListOwner(
  key: string,
  request: ListRequest,
  sources: Sources,
  host: OwnerHost,
): ListOwner {
  const { dispatch, getState } = host.store
  const { definition } = sources
  const { limits } = definition.settings
  const dependencies = createDependencies(request.ancestors, (level) =>
    ancestorState(
      selectCascadeState(getState()),
      request,
      level,
      definition,
      Boolean(sources.find(request).page),
    ),
  )
  let list: List
  let job: Job | undefined
  const pages: OpenPage[] = []
  let status: 'open' | 'resetting' | 'closed' = 'open'

  const events = {
    onChange: () => host.schedule(onPageChanged),
    onGone() {
      // The app's middleware may have yet to abort all that is running, so the next request waits for it.
      status = 'resetting'
      dispatch(listsDropped({ keys: [key] }))
      queueMicrotask(() => {
        if (status === 'resetting') status = 'open'
        host.schedule(work)
      })
    },
  }

  function closePagesFrom(index: number): void {
    for (const page of pages.splice(index)) page.request.close?.()
  }

  /** Returns the request of the page at `index`, which it opens unless it is open at this cursor already. */
  function pageAt(
    index: number,
    cursor: Value | undefined,
    fresh = false,
    held?: Page,
  ): PageRequest | undefined {
    if (pages[index] && pages[index].cursor === cursor) return pages[index].request
    closePagesFrom(index)
    const opened = openPage(host, { request, cursor, fresh, held, sources, dependencies }, events)
    if (opened) pages.push({ cursor, request: opened, delivered: held && opened.outcome })
    return opened
  }

  function startFirst(fresh: boolean): void {
    job = { type: 'first', attempt: list.attempt, fresh }
    closePagesFrom(0)
    // Retrying a list that failed for its parent's sake retries the parent.
    const keys = fresh ? dependencies.failedKeys() : []
    if (keys.length) dispatch(listsDropped({ keys }))
    dependencies.forget()
    // With the first page, the later ones go stale too.
    if (fresh) host.promises.evict((entry) => listKey(entry.request) === key)
  }

  function startRefetch(): void {
    const { instances } = selectCascadeState(getState())
    const slots = usersOf(instances, key).flatMap(
      (id) => own(instances[id]!.levels, request.level ?? '') ?? [],
    )
    const canLookUp = definition.graph.some((node) => node.name === request.level && node.lookup)
    const sought = slots
      .flatMap((slot) => (slot.list === key && !canLookUp ? valuesOf(slot.value) : []))
      .filter((value) => list.page && findOption(list.page.options, value))
    job = { type: 'refetch', attempt: list.attempt, pageCount: pages.length, sought }
    if (pages.every((page) => page.request.outcome)) return
    host.promises.evict((entry) => entry.request.values && entry.request.name === request.name)
    dispatch(refetchStarted({ key }))
  }

  /** The pages joined, once they have all come. A chosen row that has left them is looked for in the later ones. */
  function rejoin({ pageCount, sought }: Job & { type: 'refetch' }): Outcome<Page> | undefined {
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
      if (next !== null && !isEnough && index + 1 < Math.max(pageCount, mostPages(limits))) continue
      closePagesFrom(index + 1)
      return { data: joined }
    }
  }

  function nextPage(cursor: Value): Outcome<Page> | undefined {
    const known = pages.findIndex((page) => page.cursor === cursor)
    const index = known < 0 ? pages.length : known
    const outcome = pageAt(index, cursor)?.outcome
    const count = (outcome?.data?.options.length ?? 0) + list.page!.options.length
    const error = outcome && (outcome.error ?? attempt(() => checkOptionCount(count, limits)).error)
    if (error) closePagesFrom(index)
    return error ? { error } : outcome
  }

  function outcomeOf(current: Job): Outcome<Page> | undefined {
    if (current.type === 'first') return pageAt(0, undefined, current.fresh)?.outcome
    return current.type === 'more' ? nextPage(current.cursor) : rejoin(current)
  }

  /** Takes the job as far as it goes, and hands its outcome to the slice. */
  function work(isLate = false): void {
    const outcome = job && status === 'open' && outcomeOf(job)
    if (!job) return
    if (!outcome) return host.traffic.waitFor(key)
    const reply = job.type === 'more' ? { key, cursor: job.cursor } : { key }
    job = undefined
    for (const page of pages) page.delivered = page.request.outcome
    const { data, error } = outcome
    host.traffic.deliver(error ? { ...reply, error } : { ...reply, page: data }, list, isLate)
  }

  function onPageChanged(): void {
    if (status !== 'open') return
    const awaited = job?.type === 'more' ? job.cursor : undefined
    const hasNews = pages.some(
      (page) => (!job || page.cursor !== awaited) && page.request.outcome !== page.delivered,
    )
    if (hasNews && (!job || job.type === 'more')) startRefetch()
    work(true)
  }

  return {
    request,
    follow(latest) {
      list = latest
      const isServed = job?.attempt === list.attempt && (job.type === 'more') === (list.task === 'more')
      const ancestors = dependencies.review()
      if (isPending(list) && !isServed) {
        if (list.task === 'more') job = { type: 'more', attempt: list.attempt, cursor: list.page!.next! }
        else startFirst(list.attempt > 0)
      } else if (ancestors === 'gone') {
        dependencies.forget()
        dispatch(listsDropped({ keys: [key] }))
        return
      } else if (
        ancestors === 'changed' ||
        (ancestors === 'refreshed' && list.error && list.task === 'refresh')
      ) {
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
