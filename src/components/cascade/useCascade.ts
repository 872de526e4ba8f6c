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
  useOwner(cascade, options)
  return useHandle(cascade)
}

/** The half of `useCascade` that gives an instance its values, and calls back. */
export function useOwner<Levels extends LevelTypes, Values, Input>(
  cascade: Cascade<Levels, Values, Input>,
  options: CascadeOptions<Values, Input>,
  more?: Pick<OwnerOptions, 'labelled' | 'onEvent'>,
): void {
  const connected = useConnection()
  // It names the mistake, if this is no cascade.
  definitionOf(cascade)
  const values = useSelector(cascade.selectors.selectValues)
  const canSubmit = useSelector(cascade.selectors.selectCanSubmit)
  const { initialValues, onChange, onComplete, disposeOnUnmount } = options
  const [renders, render] = useReducer((count: number) => count + 1, 0)
  const [owner] = useState(() => createInstanceOwner(render))
  const use = owner.prepare({
    ...more,
    connected,
    renders,
    cascade: cascade as unknown as AnyCascade,
    initialValues,
    values: options.values,
    disposeOnUnmount,
    onChange,
    completion: onComplete && { values, canSubmit, onComplete },
  })
  useCommits(owner, use)
}

/** The half that reads an instance, and binds its actions. */
export function useHandle<Levels extends LevelTypes, Values, Input>({
  actions,
  selectors,
}: Cascade<Levels, Values, Input>): CascadeHandle<Levels, Values, Input> {
  const { store } = useConnection()
  const values = useSelector(selectors.selectValues)
  const canSubmit = useSelector(selectors.selectCanSubmit)
  const levels = useSelector(selectors.selectLevelNames)
  const missing = useSelector(
    (root) => levels.filter((level) => !canSubmit && selectors.selectLevel(root, level).blocksSubmit),
    shallowEqual,
  )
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
  return { values, canSubmit, levels, missing, ...callbacks }
}
