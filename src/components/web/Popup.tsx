import {
  autoUpdate,
  computePosition,
  flip,
  offset,
  shift,
  size,
  type Placement,
} from '@floating-ui/react-dom'
import { useRef, useState, type HTMLAttributes, type ReactElement, type Ref } from 'react'
import { useClientLayoutEffect } from '../../hooks/useClientLayoutEffect'
import { flag, mergeProps, mergeRefs } from '../../hooks/web/mergeProps'
import { isRtl } from '../../hooks/web/readIntent'
import type { Parts } from '../../hooks/web/useMenuLayer'

/** Where a popup prefers to be. `inline-end` is beside its trigger, as for a submenu. */
export type PopupPlacement = `${'top' | 'bottom'}${'' | '-start' | '-end'}` | 'inline-end'

interface PopupProps extends HTMLAttributes<HTMLDivElement> {
  open: boolean
  parts: Parts
  placement?: PopupPlacement
  /** Takes the place of the anchor element. */
  point?: { x: number; y: number }
}

/** Pixels kept free at the edges of the viewport. */
const MARGIN = 8

function follow(
  popup: HTMLElement,
  anchor: HTMLElement,
  wanted: PopupPlacement,
  point: PopupProps['point'],
): () => void {
  const beside = wanted === 'inline-end'
  const placement: Placement = beside ? (isRtl(anchor) ? 'left-start' : 'right-start') : wanted
  const reference = point
    ? {
        contextElement: anchor,
        getBoundingClientRect: () => ({
          ...point,
          width: 0,
          height: 0,
          left: point.x,
          right: point.x,
          top: point.y,
          bottom: point.y,
        }),
      }
    : anchor
  const { style } = popup
  const middleware = [
    offset(beside ? { alignmentAxis: -4 } : 4),
    flip({ padding: MARGIN }),
    shift({ padding: MARGIN, crossAxis: beside }),
    size({
      padding: MARGIN,
      apply({ availableHeight }) {
        style.maxHeight = `${Math.max(availableHeight, 96)}px`
      },
    }),
  ]
  let placed = false
  // Written straight to the element: placing renders nothing, so tests have no update to wait for.
  return autoUpdate(reference, popup, () => {
    style.setProperty('--cascade-anchor-width', `${point ? 0 : anchor.offsetWidth}px`)
    void computePosition(reference, popup, { strategy: 'fixed', placement, middleware }).then(
      ({ x, y, placement: side }) => {
        style.left = `${x}px`
        style.top = `${y}px`
        popup.dataset.side = side.split('-')[0]
        // The list may just have become shorter.
        if (!placed) popup.querySelector('[data-highlighted]')?.scrollIntoView?.({ block: 'nearest' })
        placed = true
      },
    )
  })
}

function OpenPopup({
  open,
  parts,
  placement = 'bottom-start',
  point,
  children,
  onGone,
  ...props
}: PopupProps & { onGone: () => void }): ReactElement {
  const ref = useRef<HTMLDivElement>(null)
  // While it animates out, it goes on showing what it last did.
  const lastChildren = useRef(children)
  useClientLayoutEffect(() => {
    if (open) lastChildren.current = children
  })

  useClientLayoutEffect(() => {
    const popup = ref.current!
    Object.assign(popup.style, { position: 'fixed', inset: '0 auto auto 0', margin: '0' })
    // The top layer is above every clipping box and modal dialog. jsdom would hide the element and never show it.
    if (!popup.showPopover || !popup.isConnected) return
    popup.popover = 'manual'
    if (!popup.matches(':popover-open')) popup.showPopover()
  }, [])

  useClientLayoutEffect(() => {
    const popup = ref.current!
    if (!open) {
      const ending = popup
        .getAnimations?.({ subtree: true })
        .filter(({ effect }) => effect?.getTiming().iterations !== Infinity)
      if (!ending?.length) return onGone()
      let wanted = true
      void Promise.allSettled(ending.map(({ finished }) => finished)).then(() => wanted && onGone())
      return () => void (wanted = false)
    }
    let stop: (() => void) | undefined
    const start = (): void => {
      const anchor = parts.elements.anchor ?? parts.control()
      if (anchor && !stop) stop = follow(popup, anchor, placement, point)
    }
    start()
    // An anchor around the popup gets its ref only after this effect.
    if (!stop) queueMicrotask(start)
    return () => {
      stop?.()
      stop = () => {}
    }
  }, [open, parts, placement, point, onGone])

  const own = { ref: mergeRefs(ref, parts.ref('popup') as Ref<HTMLDivElement>), className: 'cascade-popup' }
  return (
    <div
      {...mergeProps(own, props)}
      data-open={flag(open)}
      data-closing={flag(!open)}
      aria-hidden={!open || undefined}
    >
      {open ? children : lastChildren.current}
    </div>
  )
}

/** Floats its children beside a menu's trigger. A closed one mounts nothing, once any CSS animation has ended. */
export function Popup(props: PopupProps): ReactElement | null {
  const [present, setPresent] = useState(props.open)
  const [onGone] = useState(() => () => setPresent(false))
  if (props.open && !present) setPresent(true)
  return present ? <OpenPopup {...props} onGone={onGone} /> : null
}
