import { skipToken } from '@reduxjs/toolkit/query'
import { listKey, type ListRequest } from '../cascade/cascadeState'
import { attempt } from '../options/loadError'
import type { Value } from '../options/option'
import type { Page } from '../options/page'
import { loadPage } from '../sources/loadPage'
import { serverSearchOf } from '../sources/source'
import { deadline } from '../timers'
import type { StoreApi } from './cascadeApi'
import type { Dependencies } from './createDependencies'
import { unaskedPage, type Sources } from './createSources'
import type { EndpointAdapter, EndpointEvents } from './endpointAdapter'
import type { PageRequest } from './pageRequest'
import type { PromiseAdapter } from './promiseAdapter'

/** What all the lists of one store share. */
export interface Surroundings {
  store: StoreApi
  promises: PromiseAdapter
  endpoints: EndpointAdapter
  /** When a context last changed. What the app's own API fetched until then was for another one. */
  outdatedAt: number
  /** The same, for the user. */
  loggedOutAt(): number
}

export interface PageOrder {
  request: ListRequest
  cursor: Value | undefined
  /** It is a retry or a refresh, so no cache will do. */
  fresh: boolean
  /** The slice has the page already, by hydration. */
  held?: Page
  sources: Sources
  dependencies: Dependencies
}

/** A request that is opened later: `wait` is given the function that opens it, and returns how to call that off. */
function deferPage(
  wait: (start: () => void) => () => void,
  open: () => PageRequest,
  onChange: () => void,
): PageRequest {
  let opened: PageRequest | undefined
  const cancel = wait(() => {
    opened = open()
    onChange()
  })
  return {
    get outcome() {
      return opened?.outcome
    },
    get cacheKey() {
      return opened?.cacheKey
    },
    revisit: () => opened?.revisit?.(),
    close: () => (opened ? opened.close?.() : cancel()),
  }
}

/** A source is the app's code, and may throw at any step. */
function guarded<Opened extends PageRequest | undefined>(open: () => Opened): Opened | PageRequest {
  const { data, error } = attempt(open)
  return error ? { outcome: { error } } : data
}

/** Asks whichever kind of source a list has for one page. It gives nothing while an ancestor's row is missing. */
export const openPage = (
  { store, promises, endpoints, outdatedAt, loggedOutAt }: Surroundings,
  { request, cursor, fresh, held, sources, dependencies }: PageOrder,
  events: EndpointEvents,
): PageRequest | undefined =>
  guarded(() => {
    const { definition } = sources
    const { settings } = definition
    const { timeout = 30_000, limits } = settings
    const { ancestors, search = '', context } = request
    const query = { search, cursor, context }
    const cacheKey = listKey(request) + (cursor === undefined ? '' : JSON.stringify(cursor))
    const source = sources.find(request)
    const serverSearch = serverSearchOf(source)
    const rows = dependencies.rowsOf(source.reads ?? [])

    if (held && !(source.endpoint && (search || serverSearch?.preload !== false)))
      return { outcome: { data: held } }
    if (!rows) return undefined
    const data = sources.localPage(source, request, rows, cursor, fresh)
    if (data) return { outcome: { data } }

    function openEndpoint(): PageRequest {
      const arg = source.arg?.(ancestors, query)
      if (arg === skipToken) return { outcome: { data: held ?? unaskedPage() } }
      const staleUntil = fresh ? Infinity : Math.max(loggedOutAt(), settings.context ? outdatedAt : -1)
      return endpoints.open({ source, arg, cursor, timeout, limits, staleUntil, held }, events)
    }
    function openPromise(): PageRequest {
      const load = (signal: AbortSignal): Promise<Page> =>
        loadPage(
          source,
          ancestors,
          {
            ...query,
            signal,
            getState: store.getState,
            optionOf: (level) => dependencies.optionOf(level, signal),
            revalidate: fresh || sources.revalidate,
            rows: rows!,
          },
          settings,
        ).then(dependencies.stamp)
      const cached = promises.cachedPage(cacheKey)
      if (cached && !dependencies.adopt(cached))
        promises.evict((entry) => listKey(entry.request) === listKey(request))
      return promises.open({ cacheKey, request, definition, load, timeout }, events.onChange)
    }
    const open = source.endpoint ? openEndpoint : openPromise
    const isTyped = serverSearch && search && cursor === undefined && !fresh && !held
    if (!isTyped || promises.cachedPage(cacheKey)) return open()
    return deferPage(
      (start) => deadline(start, serverSearch.debounce),
      () => guarded(open),
      events.onChange,
    )
  })
