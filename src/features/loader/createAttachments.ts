import {
  contextChanged,
  definitionReplaced,
  initialized,
  refreshed,
  retried,
  valuesReplaced,
} from '../cascade/cascadeActions'
import { selectCascadeState, selectInstance, type Selection } from '../cascade/cascadeState'
import type { Definition } from '../cascade/definition'
import { sameSelection, selectionOf } from '../cascade/selection'
import { frozenCopy, sameJson, type Json } from '../json'
import { openPlaces, type Places } from '../persistence/openPlaces'
import { warn } from '../report'
import type { Loader } from './createLoader'
import type { StoreApi } from './feed'

interface Attachment {
  name: string
  places?: Places
  /** A component has shown it. One that never had any is driven by code, and counts as on show. */
  everMounted?: boolean
}

export interface Attachments {
  attach(definition: Definition, id: string, initial: Selection | null, scratch?: boolean): void
  detach(id: string): void
  markMounted(id: string): void
  placesOf(id: string): Places | undefined
  followContexts(): void
  /** Puts back the instances that a foreign action removed, and returns their ids. */
  recover(rehydrated: boolean): string[]
}

/** Knows which definitions and instances one store has, and keeps the slice in step with them. */
export function createAttachments(
  { dispatch, getState }: StoreApi,
  loader: Loader,
  isWatched: (id: string) => boolean,
): Attachments {
  const attached = new Map<string, Attachment>()
  const users = new Map<string, Set<string>>()
  const contexts = new Map<string, { select: (state: never) => unknown; raw: unknown; json: Json }>()
  /** Lists that redux-persist brought back may be any age. */
  let persisted = new Set<string>()

  const isOnShow = (id: string): boolean => isWatched(id) || !attached.get(id)?.everMounted

  function readContext(name: string): Json {
    const context = contexts.get(name)
    if (!context) return null
    try {
      const raw = context.select(getState() as never)
      const json = raw === context.raw ? context.json : frozenCopy(raw)
      if (!sameJson(json, context.json)) context.json = json
      context.raw = raw
    } catch (error) {
      // It runs inside the app's own dispatches, which must not fail for it.
      if (context.raw !== readContext)
        warn(`The \`context\` of "${name}" threw, and counts as null: ${String(error)}`)
      Object.assign(context, { raw: readContext, json: null })
    }
    return context.json
  }

  function register(definition: Definition): boolean {
    const { name, context } = definition.settings
    const earlier = loader.definitionNamed(name)
    if (earlier === definition) return false
    loader.register(definition)
    contexts.delete(name)
    if (context) contexts.set(name, { select: context, raw: undefined, json: null })
    return Boolean(earlier)
  }

  /** Squares an instance that came from elsewhere, or from another definition, with this one. */
  function adopt({ graph, tree, settings: { name } }: Definition, id: string, replaced: boolean): Json {
    const found = selectInstance(getState(), id)
    const context = readContext(name)
    const reshaped = found && !sameJson(found.tree ?? found.graph, tree ?? graph)
    if (replaced || reshaped) dispatch(definitionReplaced({ name, graph, ...(tree && { tree }) }))
    if (replaced || (found && !sameJson(found.context, context))) dispatch(contextChanged({ name, context }))
    if (persisted.delete(id)) dispatch(refreshed({ id }))
    return context
  }

  function attach(definition: Definition, id: string, initial: Selection | null, scratch?: boolean): void {
    const { graph, tree, settings } = definition
    const { name } = settings
    const isNew = !attached.has(id)
    const replaced = register(definition)
    const attachment = attached.get(id) ?? { name, everMounted: isWatched(id) }
    attached.set(id, attachment)
    users.set(name, (users.get(name) ?? new Set<string>()).add(id))
    const context = adopt(definition, id, replaced)

    const restore = (selection: Selection): void => {
      const now = selectInstance(getState(), id)
      if (now && !sameSelection(selection, selectionOf(now)))
        dispatch(valuesReplaced({ id, ...selection, reason: 'restore' }))
    }
    if (isNew || replaced) {
      attachment.places?.close()
      const host = {
        restore,
        initial: () => selectInstance(getState(), id)?.initial ?? null,
        isOnShow: () => isOnShow(id),
      }
      attachment.places = settings.persist && !scratch ? openPlaces(definition, id, host) : undefined
    }

    const found = selectInstance(getState(), id)
    const startsOver =
      !found || (initial !== null && (!found.initial || !sameSelection(initial, found.initial)))
    // Saved values outrank the first initial values, even those that come late. Another record outranks them.
    const anotherRecord = startsOver && !isNew && Boolean(found?.initial)
    const saved = anotherRecord ? undefined : attachment.places?.read(isNew || startsOver)
    if (startsOver && !(found && !saved && sameSelection(initial, found.initial))) {
      dispatch(
        initialized({
          id,
          name,
          graph,
          ...(tree && { tree }),
          context,
          initial,
          ...(saved && { selection: saved }),
        }),
      )
      return
    }
    if (saved) restore(saved)
    // What failed on the server, or before a reload, is still missing.
    const { lists } = selectCascadeState(getState())
    if (isNew && found?.lists.some((key) => lists[key]?.error)) dispatch(retried({ id, level: null }))
  }

  function detach(id: string): void {
    const attachment = attached.get(id)
    if (!attachment) return
    attached.delete(id)
    attachment.places?.close()
    const { name } = attachment
    const others = users.get(name)
    if (!others?.delete(id) || others.size) return
    users.delete(name)
    contexts.delete(name)
    loader.unregister(name)
  }

  return {
    attach,
    detach,
    markMounted(id) {
      const attachment = attached.get(id)
      if (attachment) attachment.everMounted = true
    },
    placesOf: (id) => attached.get(id)?.places,
    followContexts() {
      for (const [name, { json }] of contexts) {
        const context = readContext(name)
        if (context !== json) dispatch(contextChanged({ name, context }))
      }
    },
    recover(rehydrated) {
      if (rehydrated) persisted = new Set(Object.keys(selectCascadeState(getState()).instances))
      const wiped: string[] = []
      for (const [id, { name, places }] of [...attached]) {
        const definition = loader.definitionNamed(name)!
        const context = adopt(definition, id, false)
        if (selectInstance(getState(), id)) continue
        wiped.push(id)
        if (!rehydrated) places?.erase()
        const { graph, tree } = definition
        // With no initial values: they may have been the old user's. Components supply their current ones.
        if (isOnShow(id))
          dispatch(initialized({ id, name, graph, ...(tree && { tree }), context, initial: null }))
        else detach(id)
      }
      return wiped
    },
  }
}
