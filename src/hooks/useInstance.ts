import { useEffect, useReducer, useState } from 'react'
import { definitionOf, type AnyCascade } from '../features/cascade/cascade'
import { disposed } from '../features/cascade/cascadeActions'
import type { Selection } from '../features/cascade/cascadeState'
import type { InstanceEvent } from '../features/cascade/connection'
import { useClientLayoutEffect } from './useClientLayoutEffect'
import { useConnection } from './useConnection'
import { useLatest } from './useLatest'

/** What the hooks need of a cascade or a tree of any types. */
export type SomeCascade = Pick<AnyCascade, 'id'> & { actions: object; selectors: object }

interface InstanceOptions {
  /** The caller supplies the initial values, so it must come before the fields that it contains. */
  owner?: boolean
  initial?: Selection | null
  /** The instance belongs to this component alone: it is never persisted, and goes when the component does. */
  scratch?: boolean
  onEvent?: (event: InstanceEvent) => void
}

/** Keeps an instance attached to the store while the component is mounted. */
export function useInstance(
  cascade: SomeCascade | undefined,
  { owner, initial = null, scratch, onEvent }: InstanceOptions,
): void {
  const { store, connection } = useConnection()
  const [wipes, countWipe] = useReducer((count: number) => count + 1, 0)
  const latest = useLatest({ initial, onEvent })
  const id = cascade?.id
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
      // StrictMode mounts again at once, and then the request under way is still wanted.
      if (scratch) queueMicrotask(() => connection.isInstanceWatched(id) || store.dispatch(disposed({ id })))
    }
  }, [store, connection, id, scratch, latest])

  useAttachEffect(() => {
    if (definition && id !== undefined)
      void connection.attach(definition, id, latest.current.initial, scratch)
  }, [connection, definition, id, initialText, scratch, wipes, latest])
}
