import type { Point } from '../../../features/menu/menuSlice'
import { hasLayout } from '../../base/web/elementProps'
import { isRtl, listen, stopAll, type Stop } from '../../base/web/events'
import {
  chooseStance,
  inPixelsOf,
  measurePopup,
  mostHeight,
  mostWidth,
  placePopup,
  type Box,
  type Measures,
  type Stance,
} from './placePopup'

/** Where a popup prefers to be. `inline-end` is beside its trigger, as for a submenu. */
export type PopupPlacement = `${'top' | 'bottom'}${'' | '-start' | '-end'}` | 'inline-end'

/** Calls back when an element, an ancestor or a sibling of either is added, moved or removed. */
export function watchAncestors(element: Element, onChange: () => void): Stop {
  const observer = new MutationObserver(onChange)
  for (let node = element.parentNode; node; node = node.parentNode)
    observer.observe(node, { childList: true })
  return () => observer.disconnect()
}

/** All that may scroll an element, through slots and shadow roots, up to its document. */
function ancestorsOf(node: Node): Node[] {
  if (!node.ownerDocument) return []
  const parent = (node as Element).assignedSlot ?? node.parentNode ?? (node as ShadowRoot).host
  return parent?.nodeType ? [parent, ...ancestorsOf(parent)] : []
}

const describeBox = (element: Element): string => {
  const { left, top, width, height } = element.getBoundingClientRect()
  return [left, top, width, height].join()
}

/** Calls back when a scroll has moved an element from where it is now. An earlier scroll may be reported late. */
export function watchScrolledAway(element: Element, onMoved: () => void): Stop {
  const box = describeBox(element)
  return listen(ancestorsOf(element), 'scroll', () => describeBox(element) === box || onMoved())
}

/** An observer reports each time that one more of this many parts of an element has left its frame. */
const STEPS = 20

/** No event tells that the layout has moved an element. So a frame is drawn around it, and its leaving is observed. */
function watchFrame(element: HTMLElement, onLeft: () => void): Stop {
  if (!element.offsetWidth || !globalThis.IntersectionObserver) return () => {}
  const framed = describeBox(element)
  let observer: IntersectionObserver | undefined

  function observe(rootMargin?: string): void {
    observer?.disconnect()
    // An element that is partly scrolled away never fills its frame.
    const threshold = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS)
    observer = new IntersectionObserver(onReport, { root: element.ownerDocument, rootMargin, threshold })
    observer.observe(element)

    function onReport([entry]: IntersectionObserverEntry[]): void {
      if (describeBox(element) !== framed) return onLeft()
      // Only a first report tells where the viewport's edges are, whichever side its scrollbar is on.
      const { rootBounds: view, boundingClientRect: box } = entry!
      if (rootMargin || !view) return
      const margins = [
        box.top - view.top,
        view.right - box.right,
        view.bottom - box.bottom,
        box.left - view.left,
      ]
      observe(margins.map((margin) => `${-Math.floor(margin)}px`).join(' '))
    }
  }
  observe()
  return () => observer?.disconnect()
}

/** Calls `place` now, and whenever a popup or its anchor may have moved or changed size. */
function watchMovement(
  popup: HTMLElement,
  anchor: HTMLElement,
  place: () => void,
  onScrolled: () => void,
): Stop {
  const view = popup.ownerDocument.defaultView
  const describeSizes = (): string =>
    [popup.offsetWidth, popup.offsetHeight, anchor.offsetWidth, anchor.offsetHeight].join()
  let sizes: string
  let stopFraming: Stop | undefined
  let nextFrame = 0

  function refit(): void {
    place()
    sizes = describeSizes()
  }

  function update(): void {
    refit()
    stopFraming?.()
    stopFraming = watchFrame(anchor, update)
  }

  function onResized(entries: ResizeObserverEntry[]): void {
    if (describeSizes() === sizes) return
    // Placing may resize the popup. To be told so within the same frame is an error, the "ResizeObserver loop".
    observer.unobserve(popup)
    cancelAnimationFrame(nextFrame)
    nextFrame = requestAnimationFrame(() => observer.observe(popup))
    // A search shortens the popup, and leaves the anchor in its frame.
    if (entries.some(({ target }) => target === anchor)) update()
    else refit()
  }

  update()
  const observer = new ResizeObserver(onResized)
  for (const element of [anchor, popup]) observer.observe(element)
  return stopAll(
    listen([...ancestorsOf(anchor), view?.visualViewport], 'scroll', () => {
      update()
      onScrolled()
    }),
    // An on-screen keyboard resizes only the visual viewport.
    listen([view, view?.visualViewport], 'resize', update),
    // A popup is measured best at rest.
    listen(popup, 'animationend', update),
    // WebKit does not always report the shift when React moves the anchor's row, or one beside it.
    watchAncestors(popup, update),
    () => {
      stopFraming?.()
      observer.disconnect()
      if (nextFrame) cancelAnimationFrame(nextFrame)
    },
  )
}

const boxAt = ({ x, y }: Point): Box => ({ left: x, right: x, top: y, bottom: y })

function stanceOf(placement: PopupPlacement, rtl: boolean): Stance {
  const [start, end] = rtl ? (['right', 'left'] as const) : (['left', 'right'] as const)
  if (placement === 'inline-end') return { side: end, align: 'centre' }
  const [side, edge = 'centre'] = placement.split('-') as [Stance['side'], ('start' | 'end')?]
  return { side, align: ({ start, end, centre: 'centre' } as const)[edge] }
}

/** Holds a popup to a width, whatever the styles ask for, or lets go. The stylesheet fits a picker's columns to the variable. */
function limitWidth({ style }: HTMLElement, pixels?: number): void {
  const limit = pixels ? `${pixels}px` : ''
  style.maxInlineSize = limit
  style.minInlineSize = limit && '0'
  style.setProperty('--_most-width', limit)
}

/** Not by `visibility`, which would take focus from a menu. The popups inside it inherit the variable. */
function setHidden({ style }: HTMLElement, isHidden: boolean): void {
  style.clipPath = isHidden ? 'inset(50%)' : ''
  style.setProperty('--_clip', style.clipPath)
}

/** Hides a popup while its anchor is out of sight. A key then brings both back, and runs nothing unseen. */
function hideWithAnchor(popup: HTMLElement, anchor: HTMLElement): Stop | undefined {
  if (!globalThis.IntersectionObserver) return undefined
  const observer = new IntersectionObserver(
    (entries) => setHidden(popup, entries.at(-1)?.isIntersecting === false),
    { root: anchor.ownerDocument },
  )
  function onKeyDown(event: KeyboardEvent): void {
    const { key, target } = event
    const presses = key === 'Enter' || (key === ' ' && !(target as Element).matches(':read-write'))
    if (!popup.style.clipPath || !(presses || /^Arrow/.test(key))) return
    anchor.scrollIntoView({ block: 'nearest', inline: 'nearest' })
    if (!presses) return
    event.preventDefault()
    event.stopPropagation()
  }
  observer.observe(anchor)
  return stopAll(listen([popup, anchor], 'keydown', onKeyDown, true), () => observer.disconnect())
}

/** Keeps a popup beside its anchor, or at a point, and in view. */
export function followAnchor(
  popup: HTMLElement,
  anchor: HTMLElement,
  placement: PopupPlacement,
  point: Point | undefined,
): Stop | undefined {
  if (!hasLayout()) return void (popup.dataset.side = stanceOf(placement, false).side)
  const { style } = popup
  // It stays on the side that it has flipped to, and does not jump back when a search shortens it.
  let stance = stanceOf(placement, isRtl(placement === 'inline-end' ? anchor : popup))
  let stopHiding: Stop | undefined

  /** Measures it once it fits the view. CSS knows nothing of a pinch, and counts a scrollbar into `100vw`. */
  function measureFitted(): Measures {
    const measures = measurePopup(popup)
    const most = Math.floor(mostWidth(measures.room) / measures.scale)
    const limit = parseFloat(style.getPropertyValue('--_most-width'))
    if (most <= 0 || most === limit) return measures
    if (limit) limitWidth(popup)
    if (popup.offsetWidth > most) limitWidth(popup, most)
    else if (!limit) return measures
    return measurePopup(popup)
  }

  // Written straight to the element: placing renders nothing, so tests have no update to wait for.
  function place(): void {
    style.setProperty('--cascade-anchor-width', `${point ? 0 : anchor.offsetWidth}px`)
    const target = point ? inPixelsOf(popup, boxAt(point)) : anchor.getBoundingClientRect()
    const measures = measureFitted()
    const { origin, scale, room } = measures
    stance = chooseStance(stance, target, measures)
    function move(size: Measures): void {
      const { left, top } = placePopup(stance, target, { ...size, room })
      style.left = `${(left - origin.left) / scale}px`
      style.top = `${(top - origin.top) / scale}px`
    }
    popup.dataset.side = stance.side
    style.maxHeight = `${mostHeight(stance, target, room) / scale}px`
    move(measures)
    // The new height and place may have changed its size. Where it has not, this costs no further layout.
    move(measurePopup(popup))
  }

  setHidden(popup, false)
  const stop = watchMovement(popup, anchor, place, () => {
    if (!point) stopHiding ??= hideWithAnchor(popup, anchor)
  })
  // The list may just have become shorter. Not by `:focus`, which matches nothing in a window without focus.
  const { activeElement } = popup.getRootNode() as Document
  const row =
    popup.querySelector('[data-highlighted]') ?? (popup.contains(activeElement) ? activeElement : null)
  row?.scrollIntoView?.({ block: 'nearest' })
  return stopAll(stop, () => stopHiding?.())
}
