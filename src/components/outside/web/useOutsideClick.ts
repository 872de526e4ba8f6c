import { useCallback, useEffect, useMemo, useRef, useState } from 'react'
import { addLayer, nextOrder } from '../../../features/dismiss/layers'
import {
  checkHandler,
  outsideLayer,
  type OutsideHandler,
  type OutsideOptions,
  type Targets,
} from '../../../features/dismiss/watchOutside'
import { useLatest } from '../../base/commitHooks'
import { reactPath } from '../../base/web/reactPath'

/** What `useOutsideClick` and `ClickAway` take. */
export interface OutsideClickOptions extends OutsideOptions {
  /** Default: `true`. Turning it off and on also arms `once` again. */
  enabled?: boolean
  /** Children rendered through a portal count as inside. Default: `true`. */
  portals?: boolean
}

/**
 * Calls `handler` for a press outside `targets`. It needs no store.
 * Returns a ref callback whose element is inside too, so `targets` can be `null`.
 */
export function useOutsideClick(
  targets: Targets,
  handler: OutsideHandler,
  options: OutsideClickOptions = {},
): (element: Element | null) => void {
  if (process.env.NODE_ENV !== 'production') checkHandler(handler)
  const { enabled = true, portals, once, root } = options
  const element = useRef<Element | null>(null)
  const [spent, setSpent] = useState(false)
  useEffect(() => setSpent(false), [enabled])

  const dismiss: OutsideHandler = (event, reason) => {
    if (once) setSpent(true)
    handler(event, reason)
  }
  const layer = useLatest(
    outsideLayer([targets, element], dismiss, options, (path) => reactPath(path, portals)),
  )
  const active = enabled && !spent
  const order = useMemo(() => (active ? nextOrder() : undefined), [active])
  useEffect(() => {
    if (order !== undefined) return addLayer(root ?? document, () => layer.current, order)
  }, [order, root, layer])
  return useCallback((node) => void (element.current = node), [])
}
