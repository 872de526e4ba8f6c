import { useEffect, useMemo, useReducer, useState } from 'react'
import { definitionOf, type AnyCascade } from '../features/cascade/cascade'
import { disposed } from '../features/cascade/cascadeActions'
import type { Selection } from '../features/cascade/cascadeState'
import type { InstanceEvent } from '../features/cascade/connection'
import { useClientLayoutEffect } from './useClientLayoutEffect'
import { useConnection } from './useConnection'
import { useDefinitionChecks } from './useDefinitionChecks'
import { useLatest } from './useLatest'

/** What the hooks need of a cascade or a tree of any types. */
export type SomeCascade = Pick<AnyCascade, 'id'> & { actions: object; selectors: object }

interface InstanceOptions {
  /** The caller supplies the initial values, so it must come before the fields that it contains. */
  owner?: boolean
  initial?: Selection | null
  /** Controlled values. The first ones stand in for missing initial values. */
  wanted?: Selection
  /** The instance belongs to this component alone: it is never persisted, and goes when the component does. */
  scratch?: boolean
  onEvent?: (event: InstanceEvent) => void
}

/** Keeps an instance attached to the store while the component is mounted. */
export function useInstance(
  cascade: SomeCascade | undefined,
  { owner, initial: given, wanted, scratch, onEvent }: InstanceOptions,
): void {
  const { store, connection } = useConnection()
  const [wipes, countWipe] = useReducer((count: number) => count + 1, 0)
  const id = cascade?.id
  // eslint-disable-next-line react-hooks/exhaustive-deps -- only the first, and never those of a user who has left
  const first = useMemo(() => wanted, [id, wipes])
  const initial = given ?? first ?? null
  const latest = useLatest({ initial, onEvent })
  const definition = cascade && definitionOf(cascade)
  const initialText = initial && JSON.stringify(initial)
  // Children's effects run before their parent's, but every layout effect runs before any passive one.
  const [useAttachEffect] = useState(() => (owner ? useClientLayoutEffect : useEffect))

  useAttachEffect(() => {
    if (id === undefined) return
    const stop = connection.watchInstance(id, (event) => {
      if (event.type === 'wiped') countWipe()
      latest.current.onEvent?.(event)
    })
    return () => {
      stop()
      if (!scratch || connection.isTimeTravelling()) return
      // StrictMode mounts again at once, and then the request under way is still wanted.
      queueMicrotask(() => connection.isInstanceWatched(id) || store.dispatch(disposed({ id })))
    }
  }, [store, connection, id, scratch, latest])

  useAttachEffect(() => {
    if (definition && id !== undefined)
      void connection.attach(definition, id, latest.current.initial, scratch)
  }, [connection, definition, id, initialText, scratch, wipes, latest])

  useDefinitionChecks(scratch ? undefined : definition, id)
}
