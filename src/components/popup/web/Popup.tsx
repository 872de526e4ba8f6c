import {
  useCallback,
  useRef,
  useState,
  type CSSProperties,
  type HTMLAttributes,
  type ReactElement,
  type Ref,
} from 'react'
import { ignoreSecondClick } from '../../../features/dismiss/ignoreSecondClick'
import type { Point } from '../../../features/menu/isHeadingFor'
import { useClientLayoutEffect } from '../../base/commitHooks'
import { withClass, type ClassNames } from '../../base/web/classNames'
import { flag, mergeProps, mergeRefs } from '../../base/web/elementProps'
import type { Parts } from './useParts'
import { containClick } from '../../base/web/events'
import { keepOnTop } from './keepOnTop'
import { followAnchor, type PopupPlacement } from './followAnchor'

/** Where and how a list floats. */
export interface ListOptions {
  /** Where it prefers to be. It flips and shifts to stay in view. Default: `bottom-start`. */
  placement?: PopupPlacement
  /** For the floating box around the list. */
  popupProps?: HTMLAttributes<HTMLDivElement>
}

interface PopupProps extends HTMLAttributes<HTMLDivElement> {
  open: boolean
  parts: Parts
  classNames: ClassNames | undefined
  placement?: PopupPlacement
  /** Takes the place of the anchor element. */
  point?: Point
  /** Called once, before it is shown. */
  prepare?: (popup: HTMLElement) => void
}

function OpenPopup({
  open,
  parts,
  placement = 'bottom-start',
  point,
  classNames,
  prepare,
  children,
  onGone,
  ...props
}: PopupProps & { onGone: () => void }): ReactElement {
  const ref = useRef<HTMLDivElement>(null)
  const findAnchor = useCallback(() => parts.elements.anchor ?? parts.control(), [parts])
  // Read before the popup is in the page, which would otherwise be styled and laid out at two widths.
  const [anchorWidth] = useState(() => (point ? 0 : findAnchor()?.offsetWidth))
  // While it animates out, it goes on showing what it last did.
  const lastChildren = useRef(children)
  useClientLayoutEffect(() => {
    if (open) lastChildren.current = children
  })

  useClientLayoutEffect(() => {
    const popup = ref.current!
    Object.assign(popup.style, { position: 'fixed', inset: '0 auto auto 0', margin: '0' })
    prepare?.(popup)
    return keepOnTop(popup)
  }, [prepare])

  useClientLayoutEffect(() => {
    const popup = ref.current!
    // Nothing in it can be pressed or tabbed to on its way out.
    popup.inert = !open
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
    // After the other effects: an anchor around the popup has no ref before, and they may change the popup's size.
    queueMicrotask(() => {
      const anchor = findAnchor()
      if (anchor && !stop) stop = followAnchor(popup, anchor, placement, point)
    })
    return () => {
      stop?.()
      stop = () => {}
    }
  }, [open, findAnchor, placement, point, onGone])

  const own = {
    ref: mergeRefs(ref, parts.ref('popup') as Ref<HTMLDivElement>),
    className: withClass('cascade-popup', classNames?.popup),
    style: anchorWidth ? ({ '--cascade-anchor-width': `${anchorWidth}px` } as CSSProperties) : undefined,
  }
  return (
    <div
      {...mergeProps(own, props)}
      onClick={(event) => {
        props.onClick?.(event)
        containClick(event)
        ignoreSecondClick(event)
      }}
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
