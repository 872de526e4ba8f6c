import type { Box } from './placePopup'

/** A popup and its surroundings, in the pixels of `getBoundingClientRect`. */
interface PopupMeasures {
  width: number
  height: number
  /** Where `left: 0; top: 0` puts it. */
  origin: Pick<Box, 'left' | 'top'>
  /** How many of these pixels one of its own takes, under `zoom` or a scaled ancestor. */
  scale: number
  /** Where it can be seen. */
  room: Box
}

/** Pixels. No scrollbar is wider. */
const WIDEST_GUTTER = 25

const isTransformed = ({ transform, translate, scale }: CSSStyleDeclaration): boolean =>
  [transform, translate, scale].some((value) => value && value !== 'none')

/** Where the layout viewport starts. While the page is pinched or a keyboard shows, Safari measures from what is in view. */
function assumedOrigin({ visualViewport, CSS }: typeof window): PopupMeasures['origin'] {
  const { offsetLeft = 0, offsetTop = 0 } = visualViewport ?? {}
  const isShifted = (offsetLeft || offsetTop) && CSS.supports('-webkit-backdrop-filter', 'none')
  return isShifted ? { left: -offsetLeft, top: -offsetTop } : { left: 0, top: 0 }
}

function visibleBox({ document, visualViewport }: typeof window, origin: PopupMeasures['origin']): Box {
  const { clientWidth, clientHeight, offsetWidth } = document.documentElement
  const { offsetLeft = 0, offsetTop = 0, width = clientWidth, height = clientHeight } = visualViewport ?? {}
  // Only the root's own width shows what `scrollbar-gutter` keeps free.
  const gutter = clientWidth - offsetWidth
  const left = origin.left + offsetLeft
  const top = origin.top + offsetTop
  return {
    left,
    top,
    right: left + width - (gutter > 0 && gutter <= WIDEST_GUTTER ? gutter : 0),
    bottom: top + height,
  }
}

/** It is the containing block of the fixed boxes inside it. */
const holdsFixed = (style: CSSStyleDeclaration): boolean =>
  isTransformed(style) || style.filter !== 'none' || /transform/.test(style.willChange)

/** Outside the top layer, the boxes that hold a popup cut it off. A positioned box escapes those that do not hold it. */
function cutByAncestors(popup: HTMLElement, whole: Box): Box {
  const room = { ...whole }
  let position = 'fixed'
  for (let box = popup.parentElement; box && box !== popup.ownerDocument.body; box = box.parentElement) {
    const style = getComputedStyle(box)
    const escapes = position === 'fixed' || (position === 'absolute' && style.position === 'static')
    if (escapes && !holdsFixed(style)) continue
    position = style.position
    if (style.overflow === 'visible') continue
    const edges = box.getBoundingClientRect()
    for (const edge of ['left', 'top'] as const) room[edge] = Math.max(room[edge], edges[edge])
    for (const edge of ['right', 'bottom'] as const) room[edge] = Math.min(room[edge], edges[edge])
  }
  return room
}

const zoomOf = (element: Element | null): number =>
  element ? (Number(getComputedStyle(element).zoom) || 1) * zoomOf(element.parentElement) : 1

/** Safari, which has no `currentCSSZoom`, measures a zoomed element in pixels of its own, and the viewport in others. */
export function inPixelsOf(popup: HTMLElement, { left, top, right, bottom }: Box): Box {
  const zoom = popup.currentCSSZoom || !popup.offsetWidth ? 1 : zoomOf(popup)
  return { left: left / zoom, top: top / zoom, right: right / zoom, bottom: bottom / zoom }
}

export function measurePopup(popup: HTMLElement): PopupMeasures {
  const view = popup.ownerDocument.defaultView as typeof window
  const { offsetWidth, offsetHeight } = popup
  // Not the inline style, which a transition may not have reached.
  const style = getComputedStyle(popup)
  const left = parseFloat(style.left) || 0
  const top = parseFloat(style.top) || 0
  const box = popup.getBoundingClientRect()
  const isOnTop = Boolean(popup.popover)
  // The app's own transform, such as an animation, is no part of its place or its size.
  const isMoved = isTransformed(style)
  const zoom = popup.currentCSSZoom ?? 1
  /** A length without any transform. The offset sizes are rounded, so the measured one is better where they agree. */
  const unscaled = (measured: number, offset: number): number =>
    Math.abs(measured - offset * zoom) < zoom ? measured : offset * zoom
  const width = unscaled(box.width, offsetWidth)
  const scale = zoom * ((!isMoved && width && box.width / width) || 1)
  let origin = { left: box.left - left * scale, top: box.top - top * scale }
  if (isMoved && isOnTop) {
    origin = assumedOrigin(view)
    // A scrollbar on the left moves it, and `offsetLeft` shows that without the transform.
    if (!popup.offsetParent) origin.left += (popup.offsetLeft - Math.round(left)) * scale
  }
  const room = inPixelsOf(popup, visibleBox(view, isOnTop ? origin : assumedOrigin(view)))
  return {
    width: isMoved ? width : box.width,
    height: isMoved ? unscaled(box.height, offsetHeight) : box.height,
    origin,
    scale,
    // jsdom lays nothing out, and is slow to compute styles.
    room: isOnTop || !offsetWidth ? room : cutByAncestors(popup, room),
  }
}
