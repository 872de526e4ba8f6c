import type { UnknownAction } from '@reduxjs/toolkit'
import { listsDropped, optionsFailed, optionsLoaded } from '../cascade/cascadeActions'
import {
  isPending,
  listKey,
  selectCascadeState,
  type List,
  type ListRequest,
  type Lists,
} from '../cascade/cascadeState'
import type { Definition, SourceFinder } from '../cascade/definition'
import { isArray } from '../json'
import { toLoadError } from '../options/loadError'
import { loadPage } from '../options/loadPage'
import type { Value } from '../options/option'
import { createPage, type Page } from '../options/page'
import { checkOptionCount, readPage } from '../options/readPage'
import { serverSearchOf, type Source } from '../options/source'
import type { Outcome } from './cascadeApi'
import { createListCache, type ListCache } from './createListCache'
import { deadline, DEFAULT_TIMEOUT, type Deliver, type Feed, type StoreApi } from './feed'
import { sourceFor } from './sourceFor'
import { watchEndpoint } from './watchEndpoint'

interface Running {
  request: ListRequest
  key: string
  cursor: Value | undefined
  attempt: number
  busy: boolean
  feed?: Feed
}

interface Registered {
  definition: Definition
  find: SourceFinder
  /** Rows that were given outright are read once. */
  pages: WeakMap<object, Map<string | null, Page>>
}

export interface Loader extends Pick<ListCache, 'fetcherFor'> {
  definitionNamed(name: string): Definition | undefined
  register(definition: Definition): void
  unregister(name: string): void
  /** Forgets cached lists. With `running`, also stops those in use, so that the next `sync` starts them anew. */
  forget(which: { name?: string; level?: string }, running?: boolean): void
  /** Starts what the state is waiting for, and stops what it no longer wants. */
  sync(action: UnknownAction): void
  isBusy(keys: readonly string[]): boolean
  readLocal(request: ListRequest): Page | undefined
}

const prepare = (definition: Definition): Registered => ({
  definition,
  find: definition.createSourceFinder(),
  pages: new WeakMap(),
})

const pageKey = (key: string, cursor: Value | undefined): string =>
  cursor === undefined ? key : key + JSON.stringify(cursor)

/** The page of a source that takes no request. */
function localPage(
  { definition, pages }: Registered,
  source: Source,
  request: ListRequest,
  cursor?: Value,
): Page | undefined {
  const { level, ancestors, context, search = '' } = request
  if (!search && serverSearchOf(source)?.preload === false) return createPage([], null, false)
  const { options } = source
  if (options == null) return undefined
  const read = (reply: unknown): Page => readPage(reply, source, cursor, definition.settings.limits)
  if (!isArray(options))
    return read(typeof options === 'function' ? options(ancestors, { search, cursor, context }) : options)
  const byLevel = pages.get(options) ?? new Map<string | null, Page>()
  if (!byLevel.has(level)) pages.set(options, byLevel.set(level, read(options)))
  return byLevel.get(level)
}

/** Fetches what one store's lists are waiting for. `onDelivered` follows each reply. */
export function createLoader(store: StoreApi, onDelivered: () => void): Loader {
  const { dispatch, getState } = store
  const cache = createListCache(store)
  const registry = new Map<string, Registered>()
  const runs = new Map<string, Running>()
  const watching = new Set<Running>()
  let synced: Lists | undefined

  function stop(id: string): void {
    const run = runs.get(id)!
    runs.delete(id)
    watching.delete(run)
    run.feed?.stop()
  }

  function openFeed(
    run: Running,
    list: List,
    registered: Registered,
    fresh: boolean,
    deliver: Deliver,
  ): void {
    const { request, key, cursor } = run
    const { settings } = registered.definition
    const { timeout = DEFAULT_TIMEOUT, limits } = settings
    const source = sourceFor(request, registered.definition, registered.find)
    const { endpoint } = source
    const query = { search: request.search ?? '', cursor, context: request.context }
    const id = pageKey(key, cursor)

    const page = run.busy ? localPage(registered, source, request, cursor) : undefined
    if (page) return deliver({ data: page })
    if (!run.busy && (!endpoint || list.error || serverSearchOf(source)?.preload === false)) return

    const begin = (): void => {
      if (endpoint) {
        const read = (reply: unknown): Page =>
          reply === null ? createPage([]) : readPage(reply, source, cursor, limits)
        // Once a list has been refreshed, the later pages in the app's cache are stale too.
        const start = !run.busy ? 'held' : fresh || (cursor !== undefined && run.attempt) ? 'fresh' : 'cached'
        const onGone = (): unknown => dispatch(listsDropped({ keys: [key] }))
        const arg = source.arg?.(request.ancestors, query)
        run.feed = watchEndpoint(store, { endpoint, arg, read, timeout, start, deliver, onGone })
        watching.add(run)
      } else {
        const load = (signal: AbortSignal): Promise<Page> =>
          loadPage(source, request.ancestors, { ...query, signal, getState }, settings)
        if (fresh && cursor === undefined) cache.evict((other) => listKey(other) === key)
        run.feed = cache.open(id, { request, owner: registered.definition, load, timeout, deliver })
      }
    }
    const typing = run.busy && request.search && cursor === undefined && !fresh && !cache.has(id)
    if (typing)
      run.feed = { stop: deadline(() => guard(begin, deliver), serverSearchOf(source)?.debounce ?? 0) }
    else begin()
  }

  function guard(task: () => void, deliver: Deliver): void {
    try {
      task()
    } catch (thrown) {
      deliver({ error: toLoadError(thrown) })
    }
  }

  function start(key: string, cursor: Value | undefined, list: List, registered: Registered): void {
    const id = pageKey(key, cursor)
    const busy = isPending(list) && (list.task === 'more') === (cursor !== undefined)
    const run: Running = { request: list.request, key, cursor, attempt: list.attempt, busy }
    runs.set(id, run)

    const deliver = (outcome: Outcome): void => {
      if (runs.get(id) !== run) return
      run.busy = false
      const reply = cursor === undefined ? { key } : { key, cursor }
      const result = cursor === undefined ? outcome : withinLimit(outcome, list, registered.definition)
      dispatch(
        'data' in result
          ? optionsLoaded({ ...reply, page: result.data })
          : optionsFailed({ ...reply, error: result.error }),
      )
      onDelivered()
    }
    guard(() => openFeed(run, list, registered, list.attempt > 0, deliver), deliver)
  }

  function syncLists(lists: Lists): void {
    for (const [id, run] of runs) {
      const list = lists[run.key]
      const paging = list?.task === 'more'
      const wanted =
        run.cursor === undefined
          ? // Going by the state alone also restarts a load whose reply was skipped in DevTools.
            list && (paging || !isPending(list) || (run.busy && run.attempt === list.attempt))
          : paging && isPending(list) && run.busy && list.page?.next === run.cursor
      if (!wanted) stop(id)
    }
    for (const [key, list] of Object.entries(lists)) {
      const registered = registry.get(list.request.name)
      // A delivery may have changed the lists. The sync that it has asked for takes over.
      if (selectCascadeState(getState()).lists[key] !== list || !registered) continue
      const cursor = list.task === 'more' && isPending(list) ? (list.page?.next ?? undefined) : undefined
      if (!runs.has(key)) start(key, undefined, list, registered)
      if (!runs.has(pageKey(key, cursor))) start(key, cursor, list, registered)
    }
  }

  const forget: Loader['forget'] = ({ name, level }, running) => {
    const matches = (request: ListRequest): boolean =>
      (name ?? request.name) === request.name && (level ?? request.level) === request.level
    if (running) for (const [id, run] of runs) if (matches(run.request)) stop(id)
    cache.evict((request, unused) => (running || unused) && matches(request))
    // Sources remember rows too.
    for (const [each, { definition }] of registry)
      if ((name ?? each) === each) registry.set(each, prepare(definition))
    synced = undefined
  }

  return {
    fetcherFor: cache.fetcherFor,
    definitionNamed: (name) => registry.get(name)?.definition,
    register(definition) {
      const { name } = definition.settings
      // Lists stay cached after their last instance has gone, but serve only the definition that loaded them.
      if (registry.has(name)) forget({ name }, true)
      else cache.evict((request, _, owner) => request.name === name && owner !== definition)
      registry.set(name, prepare(definition))
      synced = undefined
    },
    unregister: (name) => void registry.delete(name),
    forget,
    sync(action) {
      const { lists } = selectCascadeState(getState())
      if (lists !== synced) syncLists((synced = lists))
      for (const run of [...watching]) if (watching.has(run)) run.feed?.check?.(action)
    },
    isBusy: (keys) => [...runs.values()].some((run) => run.busy && keys.includes(run.key)),
    readLocal(request) {
      const registered = registry.get(request.name)
      return registered && localPage(registered, registered.find(request), request)
    },
  }
}

function withinLimit(outcome: Outcome, list: List, { settings }: Definition): Outcome {
  try {
    if ('data' in outcome)
      checkOptionCount(outcome.data.options.length + list.page!.options.length, settings.limits)
    return outcome
  } catch (thrown) {
    return { error: toLoadError(thrown) }
  }
}
