import { isRtl } from '../../base/web/events'
import type { PopupPlacement } from '../../popup/web/followAnchor'

/** Pixels for a popup's borders, its gap to the edge of the viewport and a row of buttons. */
const SPARE_WIDTH = 12
const SPARE_HEIGHT = 72

/**
 * A popup that cannot grow away from its anchor is moved as each column opens, and the row under the pointer with
 * it. So where that would happen, the columns take their whole room from the start. Returns how to give it back.
 */
export function reserveRoom(
  columns: HTMLElement,
  anchor: HTMLElement,
  count: number,
  placement: PopupPlacement = 'bottom-start',
): (() => void) | undefined {
  const list = columns.querySelector('.cascade-list')
  const { clientWidth, clientHeight } = anchor.ownerDocument.documentElement
  if (!list || !clientWidth || count < 2) return undefined
  const width = count * parseFloat(getComputedStyle(list.parentElement!).width)
  const height = parseFloat(getComputedStyle(list).maxHeight)
  // Without the stylesheet, columns have no size of their own.
  if (!width || !height) return undefined
  const { left, right, bottom } = anchor.getBoundingClientRect()
  const roomAhead = isRtl(anchor) ? right : clientWidth - left
  if (!placement.endsWith('-start') || roomAhead < width + SPARE_WIDTH)
    columns.style.minWidth = `min(${width}px, 100vw - ${2 * SPARE_WIDTH}px, var(--_most-width, 100vw) - 2px)`
  if (!placement.startsWith('bottom') || clientHeight - bottom < height + SPARE_HEIGHT)
    columns.style.height = `${height}px`
  return () => Object.assign(columns.style, { minWidth: '', height: '' })
}
