import { useEffect, useMemo } from 'react'
import { addLayer, nextOrder, type Layer, type Root } from '../../features/dismiss/layers'
import { useLatest } from '../useLatest'

/** Keeps a layer on the shared listener while `active`. Its latest rules apply without subscribing again. */
export function useLayer(active: boolean, getRoot: () => Root, layer: () => Layer, rootKey?: unknown): void {
  const latest = useLatest({ getRoot, layer })
  const order = useMemo(() => (active ? nextOrder() : undefined), [active])
  useEffect(() => {
    if (order !== undefined) return addLayer(latest.current.getRoot(), () => latest.current.layer(), order)
  }, [order, latest, rootKey])
}
