import { useEffect, useMemo, useRef } from 'react'
import { useSelector } from 'react-redux'
import { definitionOf, type Cascade, type CascadeActions } from '../features/cascade/cascade'
import { valuesReplaced, type ValuesReason } from '../features/cascade/cascadeActions'
import { selectInstance, type Selection } from '../features/cascade/cascadeState'
import type { LevelTypes } from '../features/cascade/levelChain'
import { sameSelection, selectionOf } from '../features/cascade/selection'
import { useClientLayoutEffect } from './useClientLayoutEffect'
import { useConnection } from './useConnection'
import { useInstance } from './useInstance'
import { useLatest } from './useLatest'

/** What `useCascade` takes. */
export interface CascadeOptions<Values, Input> {
  /** Saved values to start from. Different ones later start over. */
  initialValues?: Input | null
  /** Controls the values. Pass what `onChange` gives back in. */
  values?: Input | null
  /** Called when the values change. Unless they are controlled, `setValues` and restoring do not call it. */
  onChange?: (values: Values, reason: ValuesReason) => void
  /** Called when everything needed is chosen, once for each such set of values. */
  onComplete?: (values: Values) => void
}

type Callbacks = 'select' | 'clear' | 'setValues' | 'reset' | 'retry' | 'refresh'

/** What `useCascade` returns: the state, and the cascade's actions bound to the store. */
export type CascadeHandle<Levels extends LevelTypes, Values, Input> = Pick<
  CascadeActions<Levels, Input>,
  Callbacks
> & {
  values: Values
  canSubmit: boolean
  /** The levels to show, parents first. */
  levels: readonly (keyof Levels & string)[]
}

const CALLBACKS = ['select', 'clear', 'setValues', 'reset', 'retry', 'refresh'] as const

/** Holds the store to the `values` prop, as React holds an input to its `value`. */
function useControlled(
  cascade: { id: string },
  wanted: Selection | undefined,
  applying: { current: boolean },
): void {
  const { store, connection } = useConnection()
  const last = useRef<{ wanted: Selection; result: Selection }>(undefined)

  useClientLayoutEffect(() => {
    const read = (): Selection | undefined => {
      const instance = selectInstance(store.getState(), cascade.id)
      // With checked paths, the levels only say where the user is browsing.
      return instance && { ...selectionOf(instance), ...(instance.checked && { values: {} }) }
    }
    const now = read()
    if (!wanted || !now) return
    if (last.current && sameSelection(wanted, last.current.wanted)) {
      // The store may have had to mend these values. Asking again would get the same answer.
      if (sameSelection(now, last.current.result) || connection.isTimeTravelling()) return
    }
    if (!sameSelection(wanted, now)) {
      applying.current = true
      store.dispatch(valuesReplaced({ id: cascade.id, ...wanted, reason: 'set' }))
      applying.current = false
    }
    last.current = { wanted, result: read() ?? now }
  })
}

/** Attaches a cascade to the store, and gives its values, its readiness and its actions. */
export function useCascade<Levels extends LevelTypes, Values, Input>(
  cascade: Cascade<Levels, Values, Input>,
  options: CascadeOptions<Values, NoInfer<Input>> = {},
): CascadeHandle<Levels, Values, Input> {
  const { store, connection } = useConnection()
  const { toSelection } = definitionOf(cascade)
  const { actions, selectors } = cascade
  const wanted =
    options.values === undefined
      ? undefined
      : options.values === null
        ? { values: {} }
        : toSelection(options.values)
  const firstWanted = useMemo(() => wanted, [cascade.id]) // eslint-disable-line react-hooks/exhaustive-deps -- only the first
  const latest = useLatest(options)
  const applying = useRef(false)
  const reported = useRef<Values>(undefined)

  useInstance(cascade, {
    owner: true,
    initial: options.initialValues == null ? firstWanted : toSelection(options.initialValues),
    onEvent(event) {
      if (event.type !== 'values') return
      const { values: controlled, onChange } = latest.current
      const values = selectors.selectValues(store.getState())
      const fromCode = event.reason === 'set' || event.reason === 'restore'
      const known = controlled != null && sameSelection(toSelection(controlled), toSelection(values))
      const repeated = values === reported.current
      reported.current = values
      if (repeated || known || (fromCode && controlled === undefined)) return
      // The owner hears of its own values only where the store had to mend them.
      onChange?.(values, applying.current ? 'auto' : event.reason)
    },
  })
  useControlled(cascade, wanted, applying)

  const values = useSelector(selectors.selectValues)
  const canSubmit = useSelector(selectors.selectCanSubmit)
  const levels = useSelector(selectors.selectLevelNames)

  const completed = useRef<string>(undefined)
  useEffect(() => {
    if (!latest.current.onComplete || connection.isTimeTravelling()) return
    const text = JSON.stringify([cascade.id, values])
    if (text === completed.current) return
    completed.current = canSubmit ? text : undefined
    if (canSubmit) latest.current.onComplete(values)
  }, [canSubmit, values, cascade.id, connection, latest])

  const callbacks = useMemo(
    () =>
      Object.fromEntries(
        CALLBACKS.map((name) => [
          name,
          (...args: unknown[]) =>
            store.dispatch((actions[name] as (...args: unknown[]) => { type: string })(...args)),
        ]),
      ) as unknown as Pick<CascadeActions<Levels, Input>, Callbacks>,
    [store, actions],
  )
  return { values, canSubmit, levels, ...callbacks }
}
