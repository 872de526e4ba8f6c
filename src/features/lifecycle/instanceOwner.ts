import { definitionOf, type AnyCascade } from '../cascade/cascade'
import { valuesReplaced, valuesSet, type ValuesReason } from '../cascade/cascadeActions'
import { selectInstance, type Selection } from '../cascade/cascadeState'
import { borrowLabels, inheritDoubt, sameSelection, selectionOf } from '../cascade/selection'
import type { CommitListener } from '../commits'
import { own, sameJson } from '../json'
import {
  createInstanceUser,
  type InstanceEvent,
  type InstanceUse,
  type InstanceUser,
  type UseOptions,
} from './instanceObserver'

/** What a component that gives an instance its values asks of it in one render. */
export interface OwnerOptions extends Pick<UseOptions, 'connected' | 'onEvent'> {
  cascade: AnyCascade
  /**
   * How many calls of the owner's `render` this render answers: `[renders, render] = useReducer((n) => n + 1, 0)`.
   * React counts a call in the same render as the state that `onChange` sets, also in a transition.
   */
  renders: number
  initialValues?: unknown
  /** The controlled values. */
  values?: unknown
  /** Values whose labels the controlled ones borrow. */
  labelled?: unknown
  disposeOnUnmount?: boolean | undefined
  onChange?: ((values: never, reason: ValuesReason) => void) | undefined
  /** For `onComplete`, with the values and the readiness that this render shows. */
  completion?: { values: unknown; canSubmit: boolean; onComplete(values: unknown): void } | undefined
}

export interface OwnerUse extends OwnerOptions, Pick<InstanceUse, 'logOuts'> {
  initial: Selection | null
  wanted: Selection | undefined
}

/** A user that hears of changes, and holds the store to controlled values as React holds an input to its `value`. */
export interface InstanceOwner extends CommitListener<OwnerUse>, Pick<InstanceUser, 'sharedLabels'> {
  /** Makes what `committed` takes. Call it while rendering: it changes nothing. */
  prepare(options: OwnerOptions): OwnerUse
}

const notesOf = (given?: Selection | null): unknown[] => [given?.labels, given?.names, given?.steps]

/** Whether a selection brings labels or names that the last one did not. */
const saysMore = (next: Selection, last: Selection | null | undefined): boolean =>
  notesOf(next).some(Boolean) && !sameJson(notesOf(next), notesOf(last))

/** Only the levels that have labels or names. The others may hold names that are still waiting. */
const notedLevels = ({ values, labels, names }: Selection): Selection['values'] =>
  Object.fromEntries(Object.entries(values).filter(([level]) => own(labels, level) ?? own(names, level)))

/** `render` must be called by nothing else: see `renders`. Making an owner has no side effect. */
export function createInstanceOwner(render: () => void): InstanceOwner {
  const user = createInstanceUser(renderAgain)
  let use: OwnerUse
  /** The first controlled values since the last log-out stand in for missing initial ones. */
  let firstWanted: Selection | undefined
  let rendersAsked = 0
  /** The values as the owner last gave them or heard of them. */
  let known: Selection | null = null
  /** The last look at an instance. `result` is what the store made of `wanted`, which it may have had to mend. */
  let applied: { id: string; wanted?: Selection; result?: Selection } | undefined
  let isApplying = false
  /** The instance and the values that `onComplete` last heard of. */
  let completed: string | undefined

  function renderAgain(): void {
    rendersAsked++
    render()
  }

  const valuesNow = (): unknown => use.cascade.selectors.selectValues(use.connected.store.getState())

  function selectionNow(): Selection | undefined {
    const instance = selectInstance(use.connected.store.getState(), use.cascade.id)
    // With checked paths, the levels only say where the user is browsing.
    return instance && { ...selectionOf(instance), ...(instance.checked && { values: {} }) }
  }

  function report(reason: ValuesReason): void {
    // If the owner refuses the change, nothing else would render it again.
    if (use.wanted) renderAgain()
    use.onChange?.(valuesNow() as never, reason)
  }

  function onEvent(event: InstanceEvent): void {
    use.onEvent?.(event)
    if (event.type !== 'values') return
    const isFromCode = event.reason === 'set' || event.reason === 'restore'
    const before = known
    known = selectionNow() ?? null
    if ((isFromCode || event.reason === 'auto') && sameSelection(before, known)) return
    // The owner hears of its own values only where the store had to mend them.
    if (use.wanted || !isFromCode) report(isApplying ? 'auto' : event.reason)
  }

  function applyWanted(): void {
    const { connected, cascade, initial, renders } = use
    const { id } = cascade
    const { nodeOf, settings, tree } = definitionOf(cascade)
    const now = selectionNow()
    if (!now || renders !== rendersAsked || connected.connection.isTimeTravelling()) return
    const last = applied?.id === id ? applied : undefined
    const wanted = use.wanted && inheritDoubt(use.wanted, last?.wanted, nodeOf)
    const hasNews = wanted && saysMore(wanted, last?.wanted ?? initial ?? firstWanted)
    known = wanted ?? now
    const isRepeat = last?.result && wanted && !hasNews && sameSelection(wanted, last.wanted!)
    // Asking again would get the same answer.
    if (isRepeat && sameSelection(now, last.result!)) return
    applied = { id }
    if (!wanted) return
    const differs = !sameSelection(wanted, now)
    // What the URL or a storage has brought outranks the first values.
    if (differs && !last && settings.persist && !sameSelection(now, initial ?? wanted))
      return report('restore')
    isApplying = true
    if (differs || (hasNews && tree?.multiple))
      connected.store.dispatch(valuesReplaced({ id, ...wanted, reason: 'set' }))
    else if (hasNews) connected.store.dispatch(valuesSet({ id, ...wanted, values: notedLevels(wanted) }))
    isApplying = false
    applied = { id, wanted, result: selectionNow() }
  }

  function reportCompletion(): void {
    const { connected, cascade, wanted, completion } = use
    if (!completion || connected.connection.isTimeTravelling()) return
    const { values, canSubmit, onComplete } = completion
    // Mounting has replaced the values that this render found.
    if (!sameJson(values, valuesNow())) return
    // A choice that the owner has not accepted completes nothing.
    if (wanted && !sameSelection(wanted, definitionOf(cascade).toSelection(values))) return
    const text = JSON.stringify([cascade.id, values])
    if (text === completed) return
    completed = canSubmit ? text : undefined
    if (canSubmit) onComplete(values)
  }

  return {
    ...user,
    prepare(options) {
      const { cascade, connected, initialValues, values, labelled } = options
      const { toSelection, nodeOf } = definitionOf(cascade)
      const wanted = values === undefined ? undefined : values === null ? { values: {} } : toSelection(values)
      return {
        ...options,
        logOuts: connected.connection.logOutCount(),
        initial: initialValues == null ? null : toSelection(initialValues),
        wanted: wanted && labelled ? borrowLabels(wanted, toSelection(labelled), nodeOf) : wanted,
      }
    },
    committed(next) {
      const { connected, cascade, logOuts, initial, wanted, disposeOnUnmount } = next
      if (cascade.id !== use?.cascade.id || logOuts !== use.logOuts) firstWanted = wanted
      use = next
      const owner = {
        initial: initial ?? firstWanted ?? null,
        controls: wanted !== undefined,
        disposes: Boolean(disposeOnUnmount),
      }
      user.committed({ connected, cascade, logOuts, owner, onEvent })
    },
    laidOut() {
      const rendered = valuesNow()
      user.laidOut()
      applyWanted()
      // React subscribes to a store only after the first paint, which would show the fields without their values.
      if (valuesNow() !== rendered) renderAgain()
    },
    painted() {
      user.painted()
      reportCompletion()
    },
  }
}
