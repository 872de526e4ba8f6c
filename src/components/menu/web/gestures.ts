import type { HTMLAttributes, PointerEvent } from 'react'
import type { Point } from '../../../features/menu/menuSlice'
import type { Host } from '../../popup/controller'
import { watchScrolledAway } from '../../popup/web/followAnchor'
import type { Parts } from '../../popup/web/parts'
import type { MenuSnapshot } from '../menu'

type Handlers = HTMLAttributes<HTMLElement>

/** Milliseconds. Leaving takes longer than resting, so that the pointer can cross a gap or a corner. */
const REST_DELAY = 100
const LEAVE_DELAY = 300
/** After this long on a row, the pointer is no longer on its way to a submenu. */
const CROSSING_DELAY = 300
const LONG_PRESS = 500
/** Pixels that a finger may drift before its press is a scroll. */
const SLOP = 10

/** Runs a task after a while, and never once the component has gone. */
function createDelay(host: Host<unknown>) {
  let timer: ReturnType<typeof setTimeout> | undefined
  const cancel = (): void => clearTimeout(timer)
  host.listen({ shown: () => cancel })
  return {
    cancel,
    /** Replaces any task that is waiting. */
    start(milliseconds: number, task: () => void) {
      cancel()
      timer = setTimeout(task, milliseconds)
    },
  }
}

/** Reports a mouse that has come to rest on, or has really left, the elements that get these handlers. */
export function createHoverIntent(host: Host<unknown>, onChange: (inside: boolean) => void): Handlers {
  const delay = createDelay(host)
  /** After a press, the pointer must leave before it counts again. */
  let isOverruled = false

  function plan({ pointerType }: PointerEvent, inside: boolean): void {
    isOverruled &&= inside
    if (pointerType === 'mouse' && !isOverruled)
      delay.start(inside ? REST_DELAY : LEAVE_DELAY, () => onChange(inside))
  }
  return {
    onPointerEnter: (event) => plan(event, true),
    onPointerMove: (event) => plan(event, true),
    onPointerLeave: (event) => plan(event, false),
    onPointerDown() {
      isOverruled = true
      delay.cancel()
    },
  }
}

/** Pixels by which a hand may miss a corner. */
const TOLERANCE = 12

/** Whether a pointer that left `from` is still in the triangle between there and the near side of a submenu. */
function isHeadingFor(box: DOMRect, from: Point, now: Point): boolean {
  const progress = (now.x - from.x) / ((box.left > from.x ? box.left : box.right) - from.x)
  const towards = (y: number): number => from.y + (y - from.y) * progress
  return progress > 0 && now.y >= towards(box.top - TOLERANCE) && now.y <= towards(box.bottom + TOLERANCE)
}

/** Makes focus follow the mouse over a menu's rows, unless it is only crossing them to a submenu. */
export function createRowHover(host: Host<unknown>, { elements }: Parts): Handlers {
  const crossing = createDelay(host)
  let origin: Point | undefined
  return {
    onPointerMove({ pointerType, currentTarget: row, clientX: x, clientY: y }) {
      if (pointerType !== 'mouse') return
      const focusRow = (): void => row.focus({ preventScroll: true })
      const submenu = elements.list?.querySelector('[role=menu][data-open]')
      const from = row.getAttribute('aria-expanded') === 'true' ? undefined : origin
      if (submenu && from && isHeadingFor(submenu.getBoundingClientRect(), from, { x, y }))
        return crossing.start(CROSSING_DELAY, focusRow)
      origin = { x, y }
      focusRow()
    },
    onPointerLeave: crossing.cancel,
  }
}

/** Where areas are nested, a press belongs to the innermost. */
const claimed = /* @__PURE__ */ new WeakSet<Event>()

/** For an area that asks for a context menu. Safari fires no contextmenu event for a long press or for keys. */
export function createContextArea(host: Host<MenuSnapshot>, parts: Parts): Handlers {
  const longPress = createDelay(host)
  let press: (Point & { held?: boolean }) | undefined
  /** What the menu is about. The menu stays at its point, so it closes when a scroll takes this elsewhere. */
  let subject: Element | undefined
  host.follow(
    ({ open, menu }) => [open && menu.point],
    (point) => {
      const element = point && (subject?.isConnected ? subject : parts.control())
      return element ? watchScrolledAway(element, () => host.latest.dismiss('outside')) : undefined
    },
  )

  function ask(target: EventTarget, point: Point, byKeyboard = false): void {
    subject = target as Element
    host.latest.send({ type: 'contextAsked', point, byKeyboard })
  }

  return {
    onContextMenu(event) {
      if (event.defaultPrevented) return
      event.preventDefault()
      longPress.cancel()
      ask(event.target, { x: event.clientX, y: event.clientY })
    },
    onKeyDown(event) {
      if (event.defaultPrevented || (event.key !== 'ContextMenu' && !(event.key === 'F10' && event.shiftKey)))
        return
      event.preventDefault()
      const { left, bottom } = (event.target as Element).getBoundingClientRect()
      ask(event.target, { x: left, y: bottom }, true)
    },
    onPointerDown({ pointerType, clientX: x, clientY: y, target, nativeEvent }) {
      press = { x, y }
      if (pointerType !== 'mouse' && !claimed.has(nativeEvent))
        longPress.start(LONG_PRESS, () => {
          press = { x, y, held: true }
          ask(target, { x, y })
        })
      claimed.add(nativeEvent)
    },
    onPointerMove({ clientX, clientY }) {
      if (press && Math.hypot(clientX - press.x, clientY - press.y) > SLOP) longPress.cancel()
    },
    onPointerUp: longPress.cancel,
    onPointerCancel: longPress.cancel,
    // A mousedown made up from the lifted finger would take focus out of the menu.
    onMouseDown(event) {
      if (press?.held) event.preventDefault()
    },
    // Lifting the finger would click whatever the menu has put under it.
    onTouchEnd(event) {
      if (press?.held && event.cancelable) event.preventDefault()
    },
  }
}
