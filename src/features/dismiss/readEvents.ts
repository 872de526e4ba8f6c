// What an event says of the user's intent, where browsers differ or leave it unsaid.

/** A key that belongs to an IME. Safari ends a composition before the keydown, which only key code 229 gives away. */
export const isComposing = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === 229

/** Pixels that a scrollbar covers where it takes no room of its own, as on macOS and in GNOME. */
const OVERLAY = 16

/** A scrollbar lies outside its element's client area or else over the edge of it, on either side. */
export function isOnScrollbar(event: PointerEvent, target: Element): boolean {
  const { clientWidth, clientHeight, ownerDocument } = target
  if (!clientWidth) return false
  const isPage = target === ownerDocument.documentElement
  const style = getComputedStyle(target)
  if (!isPage && !/auto|scroll/.test(style.overflow)) return false
  const box = isPage ? { left: 0, top: 0 } : target.getBoundingClientRect()
  const x = event.clientX - box.left - target.clientLeft
  const y = event.clientY - box.top - target.clientTop
  const width = isPage ? ownerDocument.defaultView!.innerWidth : (target as HTMLElement).offsetWidth
  const height = isPage ? ownerDocument.defaultView!.innerHeight : (target as HTMLElement).offsetHeight
  // A finger that taps there presses the content.
  const overlay = (room: number): number => (room > 0 || event.pointerType !== 'mouse' ? 0 : OVERLAY)
  const across = overlay(width - clientWidth - 2 * target.clientLeft)
  const down = overlay(height - clientHeight - 2 * target.clientTop)
  const left = style.direction === 'rtl' ? across : 0
  return (
    (target.scrollHeight > clientHeight && (x < left || x >= clientWidth - across)) ||
    (target.scrollWidth > clientWidth && y >= clientHeight - down)
  )
}

/** Pixels that a finger may drift within a tap. */
const SLOP = 10

export const isByFinger = (event: Event): boolean => /touch|pen/.test((event as PointerEvent).pointerType)

/** Where nothing can scroll, the browser does not cancel a drag's pointer. */
export function isDrag(down: PointerEvent, up: PointerEvent): boolean {
  return isByFinger(up) && Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY) > SLOP
}

/** The focused element and its ancestors, through shadow roots. */
export function focusPath(page: Document): Node[] {
  let active = page.activeElement
  while (active?.shadowRoot?.activeElement) active = active.shadowRoot.activeElement
  const path: Node[] = []
  for (let node: Node | null = active; node; node = node.parentNode ?? (node as ShadowRoot).host)
    path.push(node)
  return path
}

/** A page in a frame learns only by its window's blur of a press on the page around it. Another tab blurs it too. */
export function isLeftForOuterPage(view: Window): boolean {
  try {
    return view.parent !== view && view.top!.document.hasFocus()
  } catch {
    // The outer page is of another origin.
    return !view.document.hidden
  }
}

/** Says whether the last click has caused this event: by a handler, or as a label passes it on to its control. */
export function isEcho({ target }: Event, lastClick: Event | undefined): boolean {
  const clicked = lastClick?.target as Element | undefined
  // In WebKit the label's own click has ended by then.
  return (
    Boolean(lastClick?.eventPhase) || (clicked !== target && clicked?.closest?.('label')?.control === target)
  )
}
