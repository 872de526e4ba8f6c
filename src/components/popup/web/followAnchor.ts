import type { Point } from '../../../features/menu/isHeadingFor'
import { isRtl } from '../../base/web/events'
import { inPixelsOf, measurePopup } from './measurePopup'
import { chooseStance, mostHeight, mostWidth, placePopup, type Box, type Stance } from './placePopup'
import { watchMovement } from './watchMovement'

/** Where a popup prefers to be. `inline-end` is beside its trigger, as for a submenu. */
export type PopupPlacement = `${'top' | 'bottom'}${'' | '-start' | '-end'}` | 'inline-end'

const boxAt = ({ x, y }: Point): Box => ({ left: x, right: x, top: y, bottom: y })

function stanceOf(placement: PopupPlacement, rtl: boolean): Stance {
  const [start, end] = rtl ? (['right', 'left'] as const) : (['left', 'right'] as const)
  if (placement === 'inline-end') return { side: end, align: 'centre' }
  const [side, edge = 'centre'] = placement.split('-') as [Stance['side'], ('start' | 'end')?]
  return { side, align: ({ start, end, centre: 'centre' } as const)[edge] }
}

/** Holds a popup to a width, whatever the styles ask for, or lets go. A picker's columns read the variable. */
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
function hideWithAnchor(popup: HTMLElement, anchor: HTMLElement): (() => void) | undefined {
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
  for (const element of [popup, anchor]) element.addEventListener('keydown', onKeyDown, true)
  return () => {
    observer.disconnect()
    for (const element of [popup, anchor]) element.removeEventListener('keydown', onKeyDown, true)
  }
}

/** Keeps a popup beside its anchor, or at a point, and in view. Returns how to stop. */
export function followAnchor(
  popup: HTMLElement,
  anchor: HTMLElement,
  placement: PopupPlacement,
  point: Point | undefined,
): () => void {
  const { style } = popup
  // It stays on the side that it has flipped to, and does not jump back when a search shortens it.
  let stance = stanceOf(placement, isRtl(placement === 'inline-end' ? anchor : popup))
  let stopHiding: (() => void) | undefined

  /** Measures it once it fits the view. CSS knows nothing of a pinch, and counts a scrollbar into `100vw`. */
  function measureFitted(): ReturnType<typeof measurePopup> {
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
    const { origin, scale, room, ...size } = measureFitted()
    stance = chooseStance(stance, target, size, room)
    function moveTo({ left, top }: Pick<Box, 'left' | 'top'>): void {
      style.left = `${(left - origin.left) / scale}px`
      style.top = `${(top - origin.top) / scale}px`
    }
    popup.dataset.side = stance.side
    style.maxHeight = `${mostHeight(stance, target, room) / scale}px`
    moveTo(placePopup(stance, target, size, room))
    // That may have changed its size. Where it has not, this costs no further layout.
    moveTo(placePopup(stance, target, measurePopup(popup), room))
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
  return () => {
    stop()
    stopHiding?.()
  }
}
