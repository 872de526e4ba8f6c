import type { UnknownAction } from '@reduxjs/toolkit'
import { listKey, selectCascadeState, shareSource, usersOf, type ListRequest } from '../cascade/cascadeState'
import type { Definition } from '../cascade/definition'
import { own } from '../json'
import { findOption, type Option } from '../options/option'
import type { Page } from '../options/page'
import { later } from '../timers'
import type { RunQuery, StoreApi } from './cascadeApi'
import { ancestorRow, requestAbove } from './createDependencies'
import { createListOwner, type ListOwner, type OwnerHost } from './createListOwner'
import { createSources, type Sources } from './createSources'
import { createTraffic, type TrafficHost } from './createTraffic'
import { createEndpointAdapter } from './endpointAdapter'
import { KEEP_UNUSED } from './pageRequest'
import { createPromiseAdapter } from './promiseAdapter'

/** Keeps an owner for each list in one store's slice. */
export interface Loader {
  register(definition: Definition): void
  unregister(name: string): void
  /** Tells the owners of these instances' lists, and of these lists, what the slice now holds. Default: all. */
  sync(changed?: { ids: readonly string[]; keys: readonly string[] }): void
  /** Lets the lists of the app's own API hear of an action. */
  notify(action: UnknownAction): void
  /** Says that a context has changed, so that the app's own API may hold another's lists. */
  outdate(): void
  /** Forgets the cached lists of a cascade, or of one of its levels. */
  forget(name: string, level?: string): void
  /** Forgets everything, and stops every request. */
  reset(): void
  /** The slice is waiting for this list. */
  isBusy(key: string): boolean
  revisit(key: string): void
  queryFor(cacheKey: string): RunQuery | undefined
  /** A list that is in the slice or takes no request. */
  optionsAtHand(request: ListRequest): readonly Option[] | undefined
}

export interface LoaderHost extends Omit<TrafficHost, 'start'>, Pick<OwnerHost, 'loggedOutAt'> {
  /** Nothing is to be asked for on behalf of this instance just now. */
  isPaused(id: string): boolean
}

export function createLoader(
  store: StoreApi,
  { schedule, onIdle, isPaused, loggedOutAt }: LoaderHost,
): Loader {
  const promises = createPromiseAdapter(store)
  const endpoints = createEndpointAdapter(store)
  const traffic = createTraffic(store, { schedule, onIdle, start: syncList })
  const host: OwnerHost = {
    store,
    promises,
    endpoints,
    outdatedAt: -1,
    loggedOutAt,
    schedule,
    traffic,
  }
  const registry = new Map<string, Sources & { cancelDrop?: () => void }>()
  const owners = new Map<string, ListOwner>()

  function close(key: string): void {
    const owner = owners.get(key)
    owners.delete(key)
    owner?.close()
    traffic.drop(key)
  }

  function syncList(key: string): void {
    const { lists, instances } = selectCascadeState(store.getState())
    const list = own(lists, key)
    const sources = list && registry.get(list.request.name)
    if (!list || !sources) return close(key)
    if (!owners.has(key)) {
      if (usersOf(instances, key).every(isPaused)) return
      owners.set(key, createListOwner(key, list.request, sources, host))
    }
    if (traffic.admits(key, list)) owners.get(key)!.follow(list)
  }

  function pageAtHand(request: ListRequest): Page | undefined {
    const held = selectCascadeState(store.getState()).lists[listKey(request)]?.page
    const sources = registry.get(request.name)
    if (held || !sources) return held ?? undefined
    const source = sources.find(request)
    const level = source.page && source.reads?.[0]
    if (level === undefined) return sources.localPage(source, request, {})
    const page = pageAtHand(requestAbove(request, level, sources.definition))
    const row =
      page && ancestorRow(request.ancestors[level], page, (value) => findOption(page.options, value))
    return row && sources.localPage(source, request, { [level]: row })
  }

  return {
    register(definition) {
      const { name } = definition.settings
      const earlier = registry.get(name)
      earlier?.cancelDrop?.()
      if (earlier?.definition === definition) return
      if (earlier) for (const [key, { request }] of owners) if (request.name === name) close(key)
      // Lists stay cached after their last instance has gone, but serve only the definition that loaded them.
      promises.evict((entry) => entry.request.name === name && entry.definition !== definition)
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
      const { instances, lists } = selectCascadeState(store.getState())
      const keys = new Set(changed?.keys ?? [...owners.keys(), ...Object.keys(lists)])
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
    outdate() {
      host.outdatedAt = Date.now()
    },
    forget(name, level) {
      const sources = registry.get(name)
      const isMeant = (each: string | null): boolean =>
        level === undefined || shareSource(sources?.definition.graph ?? [], level, each)
      promises.evict(({ request }) => request.name === name && isMeant(request.level))
      sources?.forget(level)
    },
    reset() {
      for (const key of owners.keys()) close(key)
      promises.evict(() => true)
      for (const sources of registry.values()) sources.forget()
    },
    isBusy: (key) => owners.get(key)?.isBusy() || traffic.holds(key),
    revisit: (key) => owners.get(key)?.revisit(),
    queryFor: promises.queryFor,
    optionsAtHand(request) {
      const sources = registry.get(request.name)
      const outline = sources?.definition.tree && sources.find(request).outline
      return outline ? outline() : pageAtHand(request)?.options
    },
  }
}
