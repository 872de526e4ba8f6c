import { addLayer, type Layer } from './layers'

/** Milliseconds and pixels within which systems count a press as the second of a double click. */
const DOUBLE_CLICK = 500
const SLOP = 4

/**
 * Call it for a click that may take its element away: a cross, or a list that has `data-open` while it stays. The
 * rest of a double click then does nothing to whatever has come under the pointer.
 */
export function ignoreSecondClick(click: { nativeEvent: MouseEvent; currentTarget: Element }): void {
  const { nativeEvent: first, currentTarget: clicked } = click
  // A key's click has no second, and a simulated one needs no listener left behind.
  if (!first.detail || !first.isTrusted) return
  let isOver = false

  function intercepts(event: Event): boolean {
    const { type, detail, pointerType, clientX, clientY } = event as PointerEvent
    isOver ||= type === 'mousedown' && detail < 2
    if (isOver || (clicked.isConnected && clicked.hasAttribute('data-open'))) return false
    // Dialogs close on a pointerdown, which has no count of clicks.
    return type === 'pointerdown'
      ? pointerType === 'mouse' && Math.hypot(clientX - first.clientX, clientY - first.clientY) <= SLOP
      : detail > 1
  }
  const layer: Layer = { intercepts, isInside: () => true, dismiss() {} }
  // The second press must also have time to end.
  setTimeout(
    addLayer(clicked.ownerDocument, () => layer),
    DOUBLE_CLICK + 200,
  )
}
