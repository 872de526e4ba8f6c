import { definitionOf, type SomeCascade } from '../cascade/cascade'
import { selectInstance } from '../cascade/cascadeState'
import type { Connected } from '../cascade/connection'
import type { Definition } from '../cascade/definition'
import { fail, warn } from '../report'

/** Hot reloading replaces a definition now and then. This many commits in a row is a loop. */
const MOST_REPLACEMENTS = 20

const warned = new WeakSet<Definition>()
/** For each store, the names that it has reported as made anew. Every field of a form notices. */
const reportedNames = new WeakMap<object, Set<string>>()

const madeAnew = (name: string): string =>
  `The cascade "${name}" is made anew at each render, and loses its lists each time. Create it outside the component, or in useMemo.`

/** Seen from a field, hot reloading and `useMemo` replace a definition just as a careless parent does. Only the stack differs. */
function wasMadeByRender({ origin }: Definition): boolean {
  const stack = origin?.stack ?? ''
  return (
    /renderWithHooks|react.stack.bottom.frame|finishClassComponent/.test(stack) &&
    !/(mount|update|use)Memo\b/.test(stack)
  )
}

/** React Compiler's `useMemo` is not on the stack, but it makes a definition again only from other data. */
function haveSameData(a: Definition, b: Definition): boolean {
  try {
    return JSON.stringify(a.origin?.cause) === JSON.stringify(b.origin?.cause)
  } catch {
    // Circular rows, or a BigInt.
    return false
  }
}

/** Tells the developer of a definition that does not hold still, or has lost its name to another. Call it after each commit. */
export function createDefinitionCheck(): (connected: Connected, cascade: SomeCascade) => void {
  let last: SomeCascade | undefined
  let replacedInARow = 0
  let replacedByRender = 0

  return ({ store, connection }, cascade) => {
    const { id } = cascade
    const [definition, earlier] = [definitionOf(cascade), definitionOf(last ?? cascade)]
    const { name } = definition.settings
    replacedInARow = definition === earlier ? 0 : replacedInARow + 1
    if (replacedInARow) {
      const isCareless = id === last?.id && wasMadeByRender(definition) && haveSameData(definition, earlier)
      replacedByRender = isCareless ? replacedByRender + 1 : 0
    }
    last = cascade
    if (replacedInARow > MOST_REPLACEMENTS) fail(madeAnew(id))
    // Once may be a cache of the app's own that is being filled.
    if (replacedByRender > 1 && !reportedNames.get(store)?.has(name)) {
      reportedNames.set(store, new Set(reportedNames.get(store)).add(name))
      warn(madeAnew(name))
    }

    const held = selectInstance(store.getState(), id)?.levels
    if (!held || warned.has(definition) || connection.isTimeTravelling()) return
    if (definition.graph.every((node) => Object.hasOwn(held, node.name))) return
    warned.add(definition)
    warn(`Two cascades are named "${name}", and one has replaced the other. Rename one.`)
  }
}
