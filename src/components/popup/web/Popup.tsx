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
import type { Point } from '../../../features/menu/menuSlice'
import { useClientLayoutEffect } from '../../base/commitHooks'
import {
  flag,
  hasLayout,
  mergeProps,
  mergeRefs,
  withClass,
  type ClassNames,
} from '../../base/web/elementProps'
import { containClick, listen, stopAll, type Stop } from '../../base/web/events'
import { followAnchor, watchAncestors, type PopupPlacement } from './followAnchor'
import type { Parts } from './parts'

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

/** Puts a popup in the top layer, above every clipping box and modal dialog. Returns how to stop keeping it there. */
function keepOnTop(popup: HTMLElement): Stop | undefined {
  // jsdom would hide the element and never show it.
  if (!popup.showPopover || !popup.isConnected) return undefined
  popup.popover = 'manual'
  const scrolled = new Map<Element, number>()
  const noteScroll = ({ target }: Event & { target: Element }): unknown =>
    scrolled.set(target, target.scrollTop)

  function showAgain(): void {
    if (!popup.isConnected || popup.matches(':popover-open')) return
    // WebKit never again moves a box that it has laid out inside a transformed ancestor, so that box must go first.
    const { display } = popup.style
    popup.style.display = 'none'
    popup.getBoundingClientRect()
    popup.showPopover()
    popup.style.display = display
    for (const [list, scrollTop] of scrolled) list.scrollTop = scrollTop
  }
  if (!popup.matches(':popover-open')) popup.showPopover()
  // When React moves an ancestor, such as a keyed row, the browser hides the popover and fires no event.
  return stopAll(watchAncestors(popup, showAgain), listen(popup, 'scroll', noteScroll, true))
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
    let stop: Stop | undefined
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

const isUnset = (length: string): boolean => /^(|auto|0|0px)$/.test(length)

const hasWidth = ({ width, minWidth }: CSSStyleDeclaration): boolean => !isUnset(width) || !isUnset(minWidth)

/**
 * Makes a list at least as wide as its trigger, where no stylesheet has given it or its popup a width. It is for
 * `prepare`, since a popover's own padding and border would pass for the app's.
 */
export function fitToAnchor(popup: HTMLElement): void {
  const list = popup.firstElementChild
  if (!list || popup.popover || !hasLayout()) return
  const { style } = popup
  const { display } = style
  // Only an element without a box reports the width that it was given, and not the one that it has.
  style.display = 'none'
  const outer = getComputedStyle(popup)
  const inner = getComputedStyle(list)
  if (!hasWidth(outer) && !hasWidth(inner)) {
    if (isUnset(outer.paddingLeft)) style.paddingInline = '0'
    if (isUnset(outer.paddingTop)) style.paddingBlock = '0'
    if (isUnset(outer.borderLeftWidth) || outer.borderLeftStyle === 'none') {
      style.border = '0'
      // It takes no room, and sets a bare list apart from the page.
      const isBare = inner.borderLeftStyle === 'none' && outer.boxShadow === 'none'
      if (isBare && outer.outlineStyle === 'none') style.outline = '1px solid'
    }
    style.boxSizing = 'border-box'
    style.minWidth = `min(var(--cascade-anchor-width), ${outer.maxWidth === 'none' ? '100vw' : outer.maxWidth})`
  }
  style.display = display
}

/** Until it is placed, a popup lies in the page's corner, to which a pinched view would pan if a row were revealed. */
export const awaitsPlacing = (element: Element): boolean =>
  element.closest('.cascade-popup')?.hasAttribute('data-side') === false
