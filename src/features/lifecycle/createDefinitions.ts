import { contextChanged, definitionReplaced } from '../cascade/cascadeActions'
import type { Instance, Shape } from '../cascade/cascadeState'
import type { StoreApi } from '../cascade/connection'
import type { CascadeSettings, Definition } from '../cascade/definition'
import { frozenCopy, sameJson, withoutUnset, type Json } from '../json'
import type { Loader } from '../loader/createLoader'
import { warn } from '../report'

const THREW = {}

/** Makes a selector of a cascade's context, which returns the same JSON until that changes. */
function createContextReader({ name, context }: CascadeSettings): (root: unknown) => Json {
  let selected: unknown
  let json: Json = null
  return (root) => {
    try {
      const now = context?.(root as never)
      const copy = now === selected ? json : frozenCopy(now)
      if (!sameJson(copy, json)) json = copy
      selected = now
    } catch (error) {
      // It runs inside the app's own dispatches, which must not fail for it.
      if (selected !== THREW) warn(`The \`context\` of "${name}" threw, and counts as null: ${String(error)}`)
      selected = THREW
      json = null
    }
    return json
  }
}

/** The definition that holds a name, for as long as it has instances. */
export interface Named {
  definition: Definition
  readContext: (root: unknown) => Json
  context: Json
  instances: number
}

export const shapeOf = ({ graph, tree, settings: { name } }: Definition): Shape & { name: string } =>
  withoutUnset({ name, graph, tree })

export type Definitions = ReturnType<typeof createDefinitions>

/** The definitions that one store knows, and their contexts. */
export function createDefinitions({ dispatch, getState }: StoreApi, loader: Loader) {
  const byName = new Map<string, Named>()
  /** Only these have to be looked at after each action. */
  const withContext = new Set<Named>()
  /** Outlives the cascades, since a context can change while none of them is there to see it. */
  let lastContext: Json | undefined

  function followContext(named: Named, held = named.context): void {
    const context = (named.context = named.readContext(getState()))
    if (sameJson(held, context)) return
    lastContext = context
    loader.endpoints.outdate()
    dispatch(contextChanged({ name: named.definition.settings.name, context }))
  }

  return {
    /** A different definition under a name in use replaces the old one. */
    register(definition: Definition): Named {
      const { settings } = definition
      const earlier = byName.get(settings.name)
      if (earlier?.definition === definition) return earlier
      loader.register(definition)
      const readContext = createContextReader(settings)
      const named = earlier ?? { definition, readContext, context: readContext(getState()), instances: 0 }
      byName.set(settings.name, Object.assign(named, { definition, readContext }))
      if (settings.context) {
        withContext.add(named)
        if (lastContext !== undefined && !sameJson(lastContext, named.context)) loader.endpoints.outdate()
        lastContext = named.context
      }
      if (earlier) dispatch(definitionReplaced(shapeOf(definition)))
      return named
    },
    find: (name: string): Definition | undefined => byName.get(name)?.definition,
    /** Says that one of its instances has gone. */
    release(named: Named): void {
      if (--named.instances) return
      const { name } = named.definition.settings
      byName.delete(name)
      withContext.delete(named)
      loader.unregister(name)
    },
    /** Squares an instance that came from a server or an earlier visit with this store's definition and context. */
    adopt(instance: Instance | undefined, named: Named): void {
      const { definition } = named
      if (instance && !sameJson(instance.tree ?? instance.graph, definition.tree ?? definition.graph))
        dispatch(definitionReplaced(shapeOf(definition)))
      followContext(named, instance?.context)
    },
    followContexts: () => withContext.forEach((named) => followContext(named)),
  }
}
