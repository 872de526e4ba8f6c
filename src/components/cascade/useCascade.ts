import type { UnknownAction } from '@reduxjs/toolkit'
import { useMemo, useReducer, useState } from 'react'
import {
  definitionOf,
  type AnyCascade,
  type Cascade,
  type CascadeActions,
} from '../../features/cascade/cascade'
import type { ValuesReason } from '../../features/cascade/cascadeActions'
import type { LevelTypes } from '../../features/cascade/levelChain'
import { createInstanceOwner, type OwnerOptions } from '../../features/lifecycle/instanceOwner'
import { useCommits } from '../base/commitHooks'
import { shallowEqual, useConnection, useSelector } from '../base/storeHooks'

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
  /** Removes the instance from the store once this component, and any other that uses it, has unmounted. */
  disposeOnUnmount?: boolean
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
  /** The levels that stand in the way of submitting, in the same order. */
  missing: readonly (keyof Levels & string)[]
}

const CALLBACKS = ['select', 'clear', 'setValues', 'reset', 'retry', 'refresh'] as const

/** Attaches a cascade to the store, and gives its values, its readiness and its actions. */
export function useCascade<Levels extends LevelTypes, Values, Input>(
  cascade: Cascade<Levels, Values, Input>,
  options: CascadeOptions<Values, NoInfer<Input>> = {},
): CascadeHandle<Levels, Values, Input> {
  return useOwner(cascade as unknown as AnyCascade, options as CascadeOptions<unknown, unknown>) as never
}

type Actions = Record<Callbacks, (...args: unknown[]) => UnknownAction>

/** `useCascade` as forms need it. The handle is of `shown`, which may be a draft of the instance that it owns. */
export function useOwner(
  cascade: AnyCascade,
  { initialValues, values, onChange, onComplete, disposeOnUnmount }: CascadeOptions<unknown, unknown>,
  { shown = cascade, ...more }: Pick<OwnerOptions, 'labelled' | 'onEvent'> & { shown?: AnyCascade } = {},
): CascadeHandle<LevelTypes, unknown, unknown> {
  const connected = useConnection()
  // It names the mistake, if this is no cascade.
  definitionOf(cascade)
  const { actions, selectors } = shown
  const { owned, isComplete, ...state } = useSelector(
    (root) => ({
      owned: cascade.selectors.selectValues(root),
      isComplete: cascade.selectors.selectCanSubmit(root),
      values: selectors.selectValues(root),
      canSubmit: selectors.selectCanSubmit(root),
      levels: selectors.selectLevelNames(root),
    }),
    shallowEqual,
  )
  // By itself, so that it keeps its identity while the values change.
  const missing = useSelector(
    (root) =>
      state.levels.filter((level) => !state.canSubmit && selectors.selectLevel(root, level).blocksSubmit),
    shallowEqual,
  )

  const [renders, render] = useReducer((count: number) => count + 1, 0)
  const [owner] = useState(() => createInstanceOwner(render))
  const completion = onComplete && { values: owned, canSubmit: isComplete, onComplete }
  const given = { cascade, initialValues, values, onChange, completion, disposeOnUnmount }
  useCommits(owner, owner.prepare({ ...more, ...given, connected, renders }))

  const callbacks = useMemo(() => {
    const bound = {} as Actions
    for (const name of CALLBACKS)
      bound[name] = (...args) => connected.store.dispatch((actions as Actions)[name](...args))
    return bound
  }, [connected, actions])
  return { ...state, missing, ...callbacks }
}
