import {
  contextChanged,
  definitionReplaced,
  initialized,
  refreshed,
  retried,
  valuesReplaced,
} from '../cascade/cascadeActions'
import {
  selectCascadeState,
  selectInstance,
  type Instance,
  type Selection,
  type Shape,
} from '../cascade/cascadeState'
import type { Definition } from '../cascade/definition'
import { sameSelection, selectionOf, valuesIn } from '../cascade/selection'
import { sameJson, type Json } from '../json'
import type { Places } from '../persistence/openPlaces'
import { createContextReader } from './createContextReader'
import type { Loader } from './createLoader'
import type { StoreApi } from './feed'

/** The definition that holds a name, for as long as it has instances. */
interface Named {
  definition: Definition
  readContext: (root: unknown) => Json
  context: Json
  instances: number
}

interface Attachment {
  named: Named
  /** The latest initial values that `init` was given. */
  initial?: Selection | null
  places?: Places
  /** A component has shown it. One that never had any is driven by code, and counts as on show. */
  everMounted: boolean
}

export interface Attachments {
  attach(definition: Definition, id: string, initial: Selection | null, scratch?: boolean): void
  /** Whether `attach` has been told all this before. */
  knows(definition: Definition, id: string, initial: Selection | null): boolean
  detach(id: string): void
  get(id: string): Attachment | undefined
  followContexts(): void
  /** Puts back the instances that a foreign action removed, and returns their ids. */
  recover(rehydrated: boolean): string[]
}

const shapeOf = ({ graph, tree, settings: { name } }: Definition): Shape & { name: string } =>
  tree ? { name, graph, tree } : { name, graph }

/** Whether these initial values are another record's. Levels that the definition has since lost do not count. */
const isOtherRecord = (found: Instance, initial: Selection | null | undefined): boolean =>
  Boolean(initial) &&
  !sameSelection(
    initial!,
    found.tree ? found.initial : ({ values: valuesIn(found, found.initial) } as Selection),
  )

/** Knows which definitions and instances one store has, and keeps the slice in step with them. */
export function createAttachments(
  { dispatch, getState }: StoreApi,
  loader: Loader,
  isWatched: (id: string) => boolean,
): Attachments {
  const attached = new Map<string, Attachment>()
  const names = new Map<string, Named>()
  /** The instances that redux-persist brought back. Their lists may be any age. */
  let persisted = new Set<string>()
  /** Outlives the cascades, since a context can change while none of them is there to see it. */
  let lastContext: Json | undefined

  const instanceAt = (id: string): Instance | undefined => selectInstance(getState(), id)
  const isOnShow = (id: string): boolean => isWatched(id) || !attached.get(id)?.everMounted

  function followContext(named: Named, held = named.context): void {
    const { name } = named.definition.settings
    const context = (named.context = named.readContext(getState()))
    if (sameJson(held, context)) return
    lastContext = context
    loader.outdate()
    dispatch(contextChanged({ name, context }))
  }

  function register(definition: Definition): Named {
    const { settings } = definition
    const earlier = names.get(settings.name)
    if (earlier?.definition === definition) return earlier
    loader.register(definition)
    const readContext = createContextReader(settings)
    const named = earlier ?? { definition, readContext, context: readContext(getState()), instances: 0 }
    names.set(settings.name, Object.assign(named, { definition, readContext }))
    if (settings.context) {
      if (lastContext !== undefined && !sameJson(lastContext, named.context)) loader.outdate()
      lastContext = named.context
    }
    if (earlier) dispatch(definitionReplaced(shapeOf(definition)))
    return named
  }

  /** Squares an instance that came from a server or an earlier visit with this store's definition. */
  function adopt(id: string, named: Named): void {
    const { definition } = named
    const found = instanceAt(id)
    if (found && !sameJson(found.tree ?? found.graph, definition.tree ?? definition.graph))
      dispatch(definitionReplaced(shapeOf(definition)))
    followContext(named, found?.context)
    if (persisted.delete(id)) dispatch(refreshed({ id }))
  }

  function restore(id: string, selection: Selection | undefined): void {
    const found = instanceAt(id)
    if (found && selection && !sameSelection(selection, selectionOf(found)))
      dispatch(valuesReplaced({ id, ...selection, reason: 'restore' }))
  }

  function initialize(
    id: string,
    { definition, context }: Named,
    initial: Selection | null,
    selection?: Selection,
  ): void {
    dispatch(initialized({ id, ...shapeOf(definition), context, initial, ...(selection && { selection }) }))
  }

  function attach(definition: Definition, id: string, initial: Selection | null, scratch?: boolean): void {
    const earlier = attached.get(id)
    const reopens = earlier?.named.definition !== definition
    const named = register(definition)
    const attachment = earlier ?? { named, everMounted: isWatched(id) }
    attached.set(id, attachment)
    attachment.initial = initial ?? attachment.initial
    if (!earlier) named.instances++
    adopt(id, named)

    if (reopens && !scratch) {
      attachment.places?.close()
      const persist = [definition.settings.persist ?? []].flat()
      attachment.places = persist[0]?.openAll(persist, {
        id,
        definition,
        initial: () => instanceAt(id)?.initial ?? null,
        restore: (selection) => restore(id, selection),
        isOnShow: () => isOnShow(id),
      })
    }

    const found = instanceAt(id)
    const { places } = attachment
    if (!found || isOtherRecord(found, initial)) {
      // Saved values outrank the first initial values, even those that come late. Another record outranks them.
      const saved = earlier && found?.initial ? places?.overrule() : places?.read(true)
      initialize(id, named, initial, saved)
    } else {
      restore(id, places?.read(!earlier))
      // What failed on the server gets a second attempt.
      const { lists } = selectCascadeState(getState())
      if (!earlier && found.lists.some((key) => lists[key]?.error && !lists[key].attempt))
        dispatch(retried({ id, level: null }))
    }
    places?.reflect(instanceAt(id))
  }

  function detach(id: string): void {
    const attachment = attached.get(id)
    if (!attachment) return
    attached.delete(id)
    attachment.places?.close()
    if (--attachment.named.instances) return
    const { name } = attachment.named.definition.settings
    names.delete(name)
    loader.unregister(name)
  }

  return {
    attach,
    knows(definition, id, initial) {
      const known = attached.get(id)
      return (
        known?.named.definition === definition && (!initial || sameSelection(initial, known.initial ?? null))
      )
    },
    detach,
    get: (id) => attached.get(id),
    followContexts: () => names.forEach((named) => followContext(named)),
    recover(rehydrated) {
      if (rehydrated) persisted = new Set(Object.keys(selectCascadeState(getState()).instances))
      const wiped: string[] = []
      for (const [id, attachment] of [...attached]) {
        const { named, places } = attachment
        adopt(id, named)
        const found = instanceAt(id)
        if (found) {
          if (!rehydrated) continue
          const saved = places?.read(true)
          if (isOtherRecord(found, attachment.initial)) initialize(id, named, attachment.initial!, saved)
          else restore(id, saved)
          continue
        }
        wiped.push(id)
        if (!rehydrated) places?.erase()
        // After a reset, the initial values may be the old user's. Components supply their current ones.
        if (!rehydrated) attachment.initial = null
        if (isOnShow(id))
          initialize(id, named, attachment.initial ?? null, rehydrated ? places?.read(true) : undefined)
        else detach(id)
      }
      return wiped
    },
  }
}
