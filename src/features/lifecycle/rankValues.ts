import type { Instance, Selection, Shape } from '../cascade/cascadeState'
import { sameSelection, selectionOf } from '../cascade/selection'
import { sameJson } from '../json'
import type { Saved } from './places'

/** Everything that has a claim on an instance's values. Controlled values come as the first initial ones. */
export interface Claims extends Saved {
  /** What the state holds: the user's own choices, a server's, or those that redux-persist brought back. */
  held: Instance | undefined
  /** The choices of an instance that a hydration has just removed. */
  displaced?: Selection
  initial: Selection | null | undefined
  /** The app has moved on from one record's initial values to another's. */
  isNextRecord?: boolean
}

/** What to do to an instance. */
export type Start =
  | { type: 'initialize'; initial: Selection | null; selection?: Selection }
  | { type: 'restore'; selection: Selection }
  | { type: 'keep' }

/** Whether initial values are another record's than an instance was started with. Only levels that both know count. */
export function isOtherRecord(
  held: Instance,
  initial: Selection | null | undefined,
  { graph }: Shape,
): boolean {
  if (!initial) return false
  const isShared = (name: string): boolean =>
    [graph, held.graph].every((nodes) => nodes.some((node) => node.name === name))
  const shared = (selection: Selection | null): Selection | null =>
    held.tree
      ? selection
      : {
          values: Object.fromEntries(
            Object.entries(selection?.values ?? {}).filter(([name]) => isShared(name)),
          ),
        }
  return (
    !sameSelection(shared(initial), shared(held.initial)) || !sameJson(initial.names, held.initial?.names)
  )
}

/**
 * Decides whose values an instance gets. From the highest rank down: the next record's initial values, the choices
 * that a hydration displaced, the URL, a storage, what the state holds for the same record, and the initial values.
 */
export function rankValues(
  { linked, stored, held, displaced, initial, isNextRecord }: Claims,
  shape: Shape,
): Start {
  const saved = isNextRecord ? undefined : (displaced ?? linked ?? stored)
  if (!held || isOtherRecord(held, initial, shape))
    return { type: 'initialize', initial: initial ?? null, selection: saved }
  const hasGainedLevel = initial && isOtherRecord({ ...held, graph: shape.graph }, initial, shape)
  const labelsIn = (selection: Selection | null): unknown => [selection?.labels, selection?.steps?.labels]
  const hasNewLabels =
    (initial?.labels ?? initial?.steps) && !sameJson(labelsIn(initial!), labelsIn(held.initial))
  if (initial && (hasGainedLevel || hasNewLabels))
    return { type: 'initialize', initial, selection: saved ?? selectionOf(held) }
  return saved ? { type: 'restore', selection: saved } : { type: 'keep' }
}
