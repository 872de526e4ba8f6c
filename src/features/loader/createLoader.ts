import { SHOULD_AUTOBATCH } from '@reduxjs/toolkit'
import { optionsFailed, optionsLoaded, retried, type Answer } from '../cascade/cascadeActions'
import {
  everyUser,
  isCheck,
  listKey,
  selectCascadeState,
  shareSource,
  usersOf,
  type CascadeState,
  type List,
  type ListRequest,
} from '../cascade/cascadeState'
import type { Host } from '../cascade/connection'
import type { Definition } from '../cascade/definition'
import { own } from '../json'
import { findOption, type Option } from '../options/option'
import type { Page } from '../options/page'
import { MANY_LISTS } from '../sources/source'
import { later } from '../timers'
import type { createPacer, Pacer } from '../tree/createPacer'
import { createCacheAdapter } from './cacheAdapter'
import { KEEP_UNUSED } from './cascadeApi'
import { ancestorRow, requestAbove } from './createDependencies'
import { createFailures } from './createFailures'
import { createOptionsQuery, type OptionsQuery } from './createOptionsQuery'
import { createSources, type Sources } from './createSources'
import { createEndpointAdapter } from './endpointAdapter'

interface LoaderHost {
  onIdle(key: string): void
  /** Nothing is to be asked for on behalf of this instance just now. */
  isPaused(id: string): boolean
  isOnShow(id: string): boolean
}

export type Loader = ReturnType<typeof createLoader>

/** Keeps a query for each list in one store's slice. */
export function createLoader(host: Host, { onIdle, isPaused, isOnShow }: LoaderHost) {
  const { store, schedule } = host
  const cache = createCacheAdapter(store)
  const endpoints = createEndpointAdapter(host)
  const registry = new Map<string, Sources & { cancelDrop?: () => void }>()
  const queries = new Map<string, OptionsQuery>()
  const waiting = new Set<string>()
  let pacer: Pacer | undefined

  const stateNow = (): CascadeState => selectCascadeState(store.getState())
  const isWanted = (key: string): boolean => !everyUser(stateNow(), key, (_, id) => !isOnShow(id))
  const askAgain = (key: string, afresh: boolean): void => queries.get(key)?.askAgain(afresh)
  // DevTools may have moved the state meanwhile, or imported another that never had this failure.
  const onDue = (key: string, isOnline: boolean) =>
    schedule(() => host.connection!.isTimeTravelling() || askAgain(key, isOnline))
  const failures = createFailures(onDue, isWanted)

  /** `isLate`: the answer was not at hand when it was asked for. */
  function deliver(answer: Answer, list: List, isLate: boolean): void {
    // Each notice from the store runs every mounted selector. So many replies share one a frame, as RTK Query's do.
    const meta = isLate && waiting.size > MANY_LISTS && { meta: { [SHOULD_AUTOBATCH]: true } }
    waiting.delete(answer.key)
    if (pacer?.gathers(answer, list, isLate)) return
    store.dispatch({ ...('error' in answer ? optionsFailed(answer) : optionsLoaded(answer)), ...meta })
    onIdle(answer.key)
  }

  const queryHost = { store, schedule, cache, endpoints, waiting, deliver, failures, askAgain }

  function close(key: string): void {
    const query = queries.get(key)
    queries.delete(key)
    query?.close()
    waiting.delete(key)
    pacer?.drop(key)
    onIdle(key)
  }

  function syncList(key: string): void {
    const state = stateNow()
    const list = own(state.lists, key)
    const sources = list && registry.get(list.request.name)
    if (!list || !sources) return close(key)
    if (!queries.has(key)) {
      if (everyUser(state, key, (_, id) => isPaused(id))) return
      queries.set(key, createOptionsQuery(key, list.request, sources, queryHost))
    }
    if (!pacer || pacer.admits(key, list)) queries.get(key)!.follow(list)
  }

  const queriesOf = (id: string): OptionsQuery[] =>
    own(stateNow().instances, id)?.lists.flatMap((key) => queries.get(key) ?? []) ?? []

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
    cache,
    endpoints,
    /** A list loads only while the definition of its name is registered. */
    register(definition: Definition): void {
      const { name } = definition.settings
      const earlier = registry.get(name)
      earlier?.cancelDrop?.()
      if (earlier?.definition === definition) return
      if (earlier) for (const [key, { request }] of queries) if (request.name === name) close(key)
      // Lists stay cached after their last instance has gone, but serve only the definition that loaded them.
      cache.evict((entry) => entry.request.name === name && entry.definition !== definition)
      registry.set(name, createSources(definition))
      const create = definition.createPacer as typeof createPacer | undefined
      pacer ??= create?.({ store, waiting, schedule, onIdle, start: syncList })
    },
    unregister(name: string): void {
      const sources = registry.get(name)
      // A table is kept as long as its lists are.
      if (sources?.definition.isFetchedWhole)
        sources.cancelDrop = later(() => registry.delete(name), KEEP_UNUSED)
      else registry.delete(name)
    },
    /** Tells the queries of these instances' lists, and of these lists, what the slice now holds. Default: all. */
    sync(changed?: { ids: readonly string[]; keys: readonly string[] }): void {
      const { instances, lists } = stateNow()
      const keys = new Set(changed?.keys ?? [...queries.keys(), ...Object.keys(lists)])
      // A list may be made from its ancestor's row, so it hears of changes to its instances' other lists.
      const ids = changed && [...changed.ids, ...changed.keys.flatMap((key) => usersOf(instances, key))]
      for (const id of new Set(ids)) for (const key of own(instances, id)?.lists ?? []) keys.add(key)
      for (const key of keys) if (!own(lists, key)) close(key)
      for (const key of keys) syncList(key)
    },
    /** Forgets the cached lists of a cascade, or of one of its levels. */
    forget(name: string, level?: string): void {
      const sources = registry.get(name)
      const isMeant = (each: string | null): boolean =>
        level === undefined || shareSource(sources?.definition.graph ?? [], level, each)
      cache.evict(({ request }) => request.name === name && isMeant(request.level))
      sources?.forget(level)
    },
    /** Forgets everything, and stops every request. */
    reset(): void {
      for (const key of queries.keys()) close(key)
      cache.evict(() => true)
      for (const sources of registry.values()) sources.forget()
    },
    /** The slice is waiting for this list. */
    isBusy: (key: string) => queries.get(key)?.isBusy() || pacer?.holds(key),
    revisit: (id: string) => queriesOf(id).forEach((query) => query.revisit()),
    freshen(id: string, occasion: 'start' | 'opening', level?: string): void {
      const graph = own(stateNow().instances, id)?.graph ?? []
      for (const query of queriesOf(id)) {
        if (level !== undefined && !shareSource(graph, level, query.request.level)) continue
        if (occasion === 'start') query.askAgain(true)
        query.freshen()
      }
    },
    /** An instance has come to use a list that others had already. */
    join(key: string, id: string): void {
      const [query, instance] = [queries.get(key), own(stateNow().instances, id)]
      const isForCheck = instance && isCheck(instance)
      if (!isForCheck && query?.isToldToWait()) query.askAgain(true)
      else if (query?.hasFailed()) store.dispatch(retried({ id, level: query.request.level }))
      else if (isForCheck) query?.freshen(true)
    },
    leave(id: string): void {
      for (const { key, hasFailed } of queriesOf(id)) if (hasFailed() && !isWanted(key)) failures.delete(key)
    },
    /** A list that is in the slice or takes no request. */
    optionsAtHand(request: ListRequest): readonly Option[] | undefined {
      const sources = registry.get(request.name)
      const outline = sources?.definition.tree && sources.find(request).outline
      return outline ? outline() : pageAtHand(request)?.options
    },
  }
}
