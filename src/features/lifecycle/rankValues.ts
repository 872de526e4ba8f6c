import type { Instance, Selection, Shape } from '../cascade/cascadeState'
import { sameSelection, selectionOf, treeSelectionOf } from '../cascade/selection'
import { own, sameJson } from '../json'
import type { Saved } from '../persistence/openPlaces'

/** Everything that has a claim on an instance's values. Controlled values come as the first initial ones. */
export interface Claims extends Saved {
  /** What the state holds: the user's own choices, a server's, or those that redux-persist brought back. */
  held: Instance | undefined
  /** The choices of an instance that a hydration has just removed. */
  displaced?: Selection
  initial: Selection | null | undefined
}

/** What to do to an instance. */
export type Start =
  | { type: 'initialize'; initial: Selection | null; selection?: Selection }
  | { type: 'restore'; selection: Selection }
  | { type: 'keep' }

/** Whether initial values are another record's than an instance was started with. Only levels that both know count. */
export function isOtherRecord(held: Instance, initial: Claims['initial'], { graph }: Shape): boolean {
  if (!initial) return false
  const levels = graph.filter(({ name }) => held.graph.some((node) => node.name === name))
  const shared = (selection: Selection | null): Selection | null =>
    held.tree
      ? selection
      : { values: Object.fromEntries(levels.map(({ name }) => [name, own(selection?.values, name) ?? null])) }
  return (
    !sameSelection(shared(initial), shared(held.initial)) || !sameJson(initial.names, held.initial?.names)
  )
}

/** The same record has got its labels late, or in another language. */
const hasNewLabels = ({ labels, steps }: Selection, { initial }: Instance): boolean =>
  Boolean(labels ?? steps) && !sameJson([labels, steps?.labels], [initial?.labels, initial?.steps?.labels])

/**
 * Decides whose values an instance gets. From the highest rank down: the choices that a hydration displaced, the URL,
 * a storage, what the state holds for the same record, and the initial values.
 */
export function rankValues({ linked, stored, held, displaced, initial }: Claims, shape: Shape): Start {
  const saved = displaced ?? linked ?? stored
  if (!held || isOtherRecord(held, initial, shape))
    return { type: 'initialize', initial: initial ?? null, selection: saved }
  const hasGainedLevel = initial && isOtherRecord({ ...held, graph: shape.graph }, initial, shape)
  if (initial && (hasGainedLevel || hasNewLabels(initial, held))) {
    // Without labels of their own, the choices borrow those of the initial values.
    const { values, names, cleared, ...tree } = selectionOf(held)
    const kept = { values, names, cleared, ...treeSelectionOf({ ...tree, steps: initial.steps }) }
    return { type: 'initialize', initial, selection: saved ?? kept }
  }
  return saved ? { type: 'restore', selection: saved } : { type: 'keep' }
}
