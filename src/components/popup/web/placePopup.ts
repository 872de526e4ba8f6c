/** Edges in pixels, as `getBoundingClientRect` gives them. */
export interface Box {
  left: number
  top: number
  right: number
  bottom: number
}

/** The side of its anchor that a popup is on and, above or below it, the edges that line up. */
export interface Stance {
  side: keyof Box
  align: 'left' | 'right' | 'centre'
}

type Corner = Pick<Box, 'left' | 'top'>

/** A popup and its surroundings, in the pixels of `getBoundingClientRect`. */
export interface Measures {
  width: number
  height: number
  /** Where `left: 0; top: 0` puts it. */
  origin: Corner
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
function assumedOrigin({ visualViewport, CSS }: typeof window): Corner {
  const { offsetLeft = 0, offsetTop = 0 } = visualViewport ?? {}
  const isShifted = (offsetLeft || offsetTop) && CSS.supports('-webkit-backdrop-filter', 'none')
  return isShifted ? { left: -offsetLeft, top: -offsetTop } : { left: 0, top: 0 }
}

function visibleBox({ document, visualViewport }: typeof window, origin: Corner): Box {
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

/** Reads a popup's size, and the part of the viewport that is in view. */
export function measurePopup(popup: HTMLElement): Measures {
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

/** Pixels between a popup and its anchor. */
const GAP = 4
/** Pixels kept free at the edges of the room. */
const MARGIN = 8
/** A submenu's border and padding, so that its first row is level with its trigger. */
const INSET = 5
/** One row for a finger. Where even that has no space, the popup lies over its anchor. */
const LEAST_HEIGHT = 54

const OPPOSITE = { top: 'bottom', bottom: 'top', left: 'right', right: 'left', centre: 'centre' } as const

const isBeside = (side: Stance['side']): boolean => side === 'left' || side === 'right'

const spaceOn = (side: Stance['side'], anchor: Box, room: Box): number =>
  (side === 'top' || side === 'left' ? anchor[side] - room[side] : room[side] - anchor[side]) - GAP

function alignedLeft(align: Stance['align'], anchor: Box, width: number): number {
  if (align === 'centre') return (anchor.left + anchor.right - width) / 2
  return align === 'left' ? anchor.left : anchor.right - width
}

/** Keeps a stance for as long as the popup fits, and otherwise turns to where there is more space. */
export function chooseStance(
  { side, align }: Stance,
  anchor: Box,
  { width, height, room }: Measures,
): Stance {
  // More than the margin, or a list that was cut to fit would never move to the side with more space.
  const needed = isBeside(side) ? width : height + MARGIN + 2
  const space = spaceOn(side, anchor, room)
  const flips = space < needed && spaceOn(OPPOSITE[side], anchor, room) > space

  function overflow(tried: Stance['align']): number {
    const left = alignedLeft(tried, anchor, width)
    return Math.max(room.left - left, left + width - room.right, 0)
  }
  return {
    side: flips ? OPPOSITE[side] : side,
    align: overflow(OPPOSITE[align]) < overflow(align) ? OPPOSITE[align] : align,
  }
}

export const mostWidth = (room: Box): number => room.right - room.left - 2 * MARGIN

export function mostHeight({ side }: Stance, anchor: Box, room: Box): number {
  const space = isBeside(side) ? room.bottom - room.top - MARGIN : spaceOn(side, anchor, room)
  return Math.max(space - MARGIN, LEAST_HEIGHT)
}

/** Where a popup's top left corner goes, shifted into the room. */
export function placePopup({ side, align }: Stance, anchor: Box, { width, height, room }: Measures): Corner {
  const shift = (start: number, length: number, from: number, to: number): number =>
    Math.max(Math.min(start, to - MARGIN - length), from + MARGIN)
  if (isBeside(side)) {
    const left = side === 'left' ? anchor.left - GAP - width : anchor.right + GAP
    return {
      left: shift(left, width, room.left, room.right),
      top: shift(anchor.top - INSET, height, room.top, room.bottom),
    }
  }
  return {
    left: shift(alignedLeft(align, anchor, width), width, room.left, room.right),
    top:
      side === 'top'
        ? Math.max(anchor.top - GAP - height, room.top)
        : Math.min(anchor.bottom + GAP, room.bottom - height),
  }
}
