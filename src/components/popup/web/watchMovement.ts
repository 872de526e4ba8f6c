import { watchAncestors } from './watchAncestors'

type Stop = () => void

const STEPS = 20

function listen(
  targets: readonly (EventTarget | null | undefined)[],
  type: string,
  listener: () => void,
): Stop {
  for (const target of targets) target?.addEventListener(type, listener)
  return () => targets.forEach((target) => target?.removeEventListener(type, listener))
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

/** No event tells that the layout has moved an element. It then leaves a frame that is drawn around it, which is reported. */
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

/**
 * Calls `place` now, and whenever a popup or its anchor may have moved or changed size. `onScrolled` comes with each
 * scroll around the anchor. Returns how to stop.
 */
export function watchMovement(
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

  function update(): void {
    place()
    sizes = describeSizes()
    stopFraming?.()
    stopFraming = watchFrame(anchor, update)
  }

  function onResized(): void {
    if (describeSizes() === sizes) return
    // Placing may resize the popup. To be told so within the same frame is an error, the "ResizeObserver loop".
    observer.unobserve(popup)
    cancelAnimationFrame(nextFrame)
    nextFrame = requestAnimationFrame(() => observer.observe(popup))
    update()
  }

  update()
  const observer = globalThis.ResizeObserver && new ResizeObserver(onResized)
  for (const element of [anchor, popup]) observer?.observe(element)
  const stops = [
    listen([...ancestorsOf(anchor), view?.visualViewport], 'scroll', () => {
      update()
      onScrolled()
    }),
    // An on-screen keyboard resizes only the visual viewport.
    listen([view, view?.visualViewport], 'resize', update),
    // A popup is measured best at rest.
    listen([popup], 'animationend', update),
    // WebKit does not always report the shift when React moves the anchor's row, or one beside it.
    watchAncestors(popup, update),
  ]
  return () => {
    for (const stop of [...stops, stopFraming]) stop?.()
    observer?.disconnect()
    if (nextFrame) cancelAnimationFrame(nextFrame)
  }
}
