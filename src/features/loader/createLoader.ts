import { retried } from '../cascade/cascadeActions'
import {
  isCheck,
  listKey,
  selectCascadeState,
  shareSource,
  usersOf,
  type CascadeState,
  type ListRequest,
} from '../cascade/cascadeState'
import type { Connection, StoreApi } from '../cascade/connection'
import type { Definition } from '../cascade/definition'
import { own } from '../json'
import { findOption, type Option } from '../options/option'
import type { Page } from '../options/page'
import { later } from '../timers'
import { createCacheAdapter, type CacheAdapter } from './cacheAdapter'
import { KEEP_UNUSED } from './cascadeApi'
import { ancestorRow, requestAbove } from './createDependencies'
import { createFailures } from './createFailures'
import { createOptionsQuery, type OptionsQuery, type QueryHost } from './createOptionsQuery'
import { createSources, type Sources } from './createSources'
import { createTraffic, type TrafficHost } from './createTraffic'
import { createEndpointAdapter, type EndpointAdapter } from './endpointAdapter'

/** Keeps a query for each list in one store's slice. */
export interface Loader
  extends
    Pick<Connection, 'freshen' | 'leave'>,
    Pick<CacheAdapter, 'wantedReply' | 'outgrow'>,
    Pick<EndpointAdapter, 'notify' | 'outdate'> {
  /** A list loads only while the definition of its name is registered. */
  register(definition: Definition): void
  unregister(name: string): void
  /** Tells the queries of these instances' lists, and of these lists, what the slice now holds. Default: all. */
  sync(changed?: { ids: readonly string[]; keys: readonly string[] }): void
  /** Forgets the cached lists of a cascade, or of one of its levels. */
  forget(name: string, level?: string): void
  /** Forgets everything, and stops every request. */
  reset(): void
  /** The slice is waiting for this list. */
  isBusy(key: string): boolean
  revisit(key: string): void
  /** An instance has come to use a list that others had already. */
  join(key: string, id: string): void
  /** A list that is in the slice or takes no request. */
  optionsAtHand(request: ListRequest): readonly Option[] | undefined
}

export interface LoaderHost extends Omit<TrafficHost, 'start'> {
  /** When the user last logged out. What the app's own API fetched until then was theirs. */
  loggedOutAt(): number
  /** Nothing is to be asked for on behalf of this instance just now. */
  isPaused(id: string): boolean
  isOnShow(id: string): boolean
}

export function createLoader(
  store: StoreApi,
  { schedule, onIdle, isPaused, isOnShow, loggedOutAt }: LoaderHost,
): Loader {
  const cache = createCacheAdapter(store)
  const endpoints = createEndpointAdapter(store, loggedOutAt)
  const traffic = createTraffic(store, { schedule, onIdle, start: syncList })
  const failures = createFailures((key, isOnline) => schedule(() => queries.get(key)?.askAgain(isOnline)))
  const stateNow = (): CascadeState => selectCascadeState(store.getState())
  const isWanted = (key: string): boolean => usersOf(stateNow().instances, key).some(isOnShow)
  const host: QueryHost = {
    failures: { ...failures, add: (key, wait) => (isWanted(key) ? failures.add(key, wait) : undefined) },
    askAgain: (key) => queries.get(key)?.askAgain(true),
    store,
    traffic,
    adapterFor: (source) => (source.endpoint ? endpoints : cache),
    evict: cache.evict,
    schedule,
  }
  const registry = new Map<string, Sources & { cancelDrop?: () => void }>()
  const queries = new Map<string, OptionsQuery>()

  function close(key: string): void {
    const query = queries.get(key)
    queries.delete(key)
    query?.close()
    traffic.drop(key)
  }

  function syncList(key: string): void {
    const { lists, instances } = stateNow()
    const list = own(lists, key)
    const sources = list && registry.get(list.request.name)
    if (!list || !sources) return close(key)
    if (!queries.has(key)) {
      if (usersOf(instances, key).every(isPaused)) return
      queries.set(key, createOptionsQuery(key, list.request, sources, host))
    }
    if (traffic.admits(key, list)) queries.get(key)!.follow(list)
  }

  function pageAtHand(request: ListRequest): Page | undefined {
    const held = stateNow().lists[listKey(request)]?.page
    const sources = registry.get(request.name)
    if (held || !sources) return held ?? undefined
    const source = sources.find(request)
    const level = source.page && source.reads?.[0]
    if (level === undefined) return sources.localPage({ request, source, rows: {} })
    const page = pageAtHand(requestAbove(request, level, sources.definition))
    const row =
      page && ancestorRow(request.ancestors[level], page, (value) => findOption(page.options, value))
    return row && sources.localPage({ request, source, rows: { [level]: row } })
  }

  return {
    register(definition) {
      const { name } = definition.settings
      const earlier = registry.get(name)
      earlier?.cancelDrop?.()
      if (earlier?.definition === definition) return
      if (earlier) for (const [key, { request }] of queries) if (request.name === name) close(key)
      // Lists stay cached after their last instance has gone, but serve only the definition that loaded them.
      cache.evict((entry) => entry.request.name === name && entry.definition !== definition)
      registry.set(name, createSources(definition))
    },
    unregister(name) {
      const sources = registry.get(name)
      // A table is kept as long as its lists are.
      if (sources?.definition.isFetchedWhole)
        sources.cancelDrop = later(() => registry.delete(name), KEEP_UNUSED)
      else registry.delete(name)
    },
    sync(changed) {
      const { instances, lists } = stateNow()
      const keys = new Set(changed?.keys ?? [...queries.keys(), ...Object.keys(lists)])
      // A list may be made from its ancestor's row, so it hears of changes to its instances' other lists.
      const ids = new Set([
        ...(changed?.ids ?? []),
        ...(changed?.keys.flatMap((key) => usersOf(instances, key)) ?? []),
      ])
      for (const id of ids) for (const key of own(instances, id)?.lists ?? []) keys.add(key)
      for (const key of keys) if (!own(lists, key)) close(key)
      for (const key of keys) syncList(key)
    },
    notify: endpoints.notify,
    outdate: endpoints.outdate,
    forget(name, level) {
      const sources = registry.get(name)
      const isMeant = (each: string | null): boolean =>
        level === undefined || shareSource(sources?.definition.graph ?? [], level, each)
      cache.evict(({ request }) => request.name === name && isMeant(request.level))
      sources?.forget(level)
    },
    reset() {
      for (const key of queries.keys()) close(key)
      cache.evict(() => true)
      for (const sources of registry.values()) sources.forget()
    },
    isBusy: (key) => queries.get(key)?.isBusy() || traffic.holds(key),
    revisit: (key) => queries.get(key)?.revisit(),
    freshen(id, occasion, level) {
      const { graph = [], lists = [] } = own(stateNow().instances, id) ?? {}
      for (const query of lists.flatMap((key) => queries.get(key) ?? [])) {
        if (level !== undefined && !shareSource(graph, level, query.request.level)) continue
        if (occasion === 'start') query.askAgain(true)
        query.freshen()
      }
    },
    join(key, id) {
      const [query, instance] = [queries.get(key), own(stateNow().instances, id)]
      if (query?.hasFailed()) store.dispatch(retried({ id, level: query.request.level }))
      else if (instance && isCheck(instance)) query?.freshen(true)
    },
    leave(id) {
      for (const key of own(stateNow().instances, id)?.lists ?? [])
        if (queries.get(key)?.hasFailed() && !isWanted(key)) failures.delete(key)
    },
    outgrow: cache.outgrow,
    wantedReply: cache.wantedReply,
    optionsAtHand(request) {
      const sources = registry.get(request.name)
      const outline = sources?.definition.tree && sources.find(request).outline
      return outline ? outline() : pageAtHand(request)?.options
    },
  }
}
