import { useEffect, useMemo } from 'react'
import {
  addLayer,
  nextOrder,
  type DismissReason,
  type Layer,
  type PressTiming,
} from '../../../features/dismiss/layers'
import type { Point } from '../../../features/menu/menuSlice'
import { useLatest } from '../../base/commitHooks'
import { reactPath } from '../../base/web/reactPath'
import type { PartName, Parts } from './parts'

/**
 * Dismisses an open menu on an outside press, on Escape and when focus leaves. A menu that is `open` at another
 * point is a new layer, so that the long press which has moved it does not dismiss it.
 */
export function useMenuLayer(
  open: boolean | Point,
  parts: Parts,
  onDismiss: (reason: DismissReason) => void,
  inside?: readonly PartName[],
  mouse?: PressTiming,
): void {
  const latest = useLatest({ onDismiss, inside })
  const order = useMemo(() => (open ? nextOrder() : undefined), [open])
  useEffect(() => {
    if (order === undefined) return
    const { elements } = parts
    const home = parts.control() ?? elements.popup
    const root = home?.getRootNode() as ShadowRoot | undefined
    const host = root?.nodeType === Node.DOCUMENT_FRAGMENT_NODE && root.host

    const layer: Layer = {
      focus: true,
      mouse,
      isInside(path) {
        const nodes = reactPath(path)
        const names = latest.current.inside ?? (Object.keys(elements) as PartName[])
        return names.some((name) => nodes.includes(elements[name]))
      },
      dismiss(event, reason) {
        // A dialog built in script would close on the same Escape.
        if (reason === 'escape') event.stopPropagation()
        latest.current.onDismiss(reason)
      },
    }
    const onPage: Layer = {
      ...layer,
      escape: true,
      isInside: (path, event) => path.includes(host) || layer.isInside(path, event),
    }
    const leavePage = addLayer(home?.ownerDocument ?? document, () => onPage, order)
    // The page hears of no focus that moves within a shadow root, and sees nothing in a closed one.
    const leaveShadow = host ? addLayer(root, () => layer, order) : undefined
    return () => {
      leavePage()
      leaveShadow?.()
    }
  }, [order, parts, latest, mouse])
}
