import { useCallback, useEffect, useRef, useState } from 'react'
import {
  outsideLayer,
  type OutsideHandler,
  type OutsideOptions,
  type Targets,
} from '../../features/dismiss/watchOutside'
import { reactPath } from './reactPath'
import { useLayer } from './useLayer'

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
  const { enabled = true, portals = true, once, root } = options
  const element = useRef<Element | null>(null)
  const [spent, setSpent] = useState(false)
  useEffect(() => setSpent(false), [enabled])

  const dismiss: OutsideHandler = (event, reason) => {
    if (once) setSpent(true)
    handler(event, reason)
  }
  useLayer(
    enabled && !spent,
    () => root ?? document,
    () => outsideLayer([targets, element], dismiss, options, portals ? reactPath : undefined),
    root,
  )
  return useCallback((node) => void (element.current = node), [])
}
