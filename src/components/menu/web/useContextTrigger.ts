import { useEffect, useRef, type HTMLAttributes } from 'react'
import type { Point } from '../../../features/menu/isHeadingFor'
import type { MenuEvent } from '../../../features/menu/transition'
import { useDelay } from '../../base/web/useDelay'
import type { Parts } from '../../popup/web/useParts'
import { watchScrolledAway } from '../../popup/web/followAnchor'

const LONG_PRESS = 500
/** Pixels that a finger may drift before its press is a scroll. */
const SLOP = 10

/** Where areas are nested, a press belongs to the innermost. */
const claimed = /* @__PURE__ */ new WeakSet<Event>()

/** Props for an area that asks for a context menu. Safari fires no contextmenu event for a long press or for keys. */
export function useContextTrigger(
  openAt: Point | undefined,
  parts: Parts,
  send: (event: MenuEvent) => unknown,
): HTMLAttributes<HTMLElement> {
  /** What the menu is about. The menu stays at its point, so it closes when a scroll takes this elsewhere. */
  const subject = useRef<Element>(undefined)
  useEffect(() => {
    const element = openAt && (subject.current?.isConnected ? subject.current : parts.control())
    return element ? watchScrolledAway(element, () => send({ type: 'left', reason: 'outside' })) : undefined
  }, [openAt, parts, send])

  function ask(target: EventTarget, point: Point, byKeyboard = false): void {
    subject.current = target as Element
    send({ type: 'contextAsked', point, byKeyboard })
  }

  const press = useRef<Point & { held?: boolean }>(undefined)
  const longPress = useDelay(({ target, ...point }: Point & { target: EventTarget }) => {
    press.current = { ...point, held: true }
    ask(target, point)
  })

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
      press.current = { x, y }
      if (pointerType !== 'mouse' && !claimed.has(nativeEvent)) longPress.start(LONG_PRESS, { target, x, y })
      claimed.add(nativeEvent)
    },
    onPointerMove({ clientX, clientY }) {
      if (press.current && Math.hypot(clientX - press.current.x, clientY - press.current.y) > SLOP)
        longPress.cancel()
    },
    onPointerUp: longPress.cancel,
    onPointerCancel: longPress.cancel,
    // A mousedown made up from the lifted finger would take focus out of the menu.
    onMouseDown(event) {
      if (press.current?.held) event.preventDefault()
    },
    // Lifting the finger would click whatever the menu has put under it.
    onTouchEnd(event) {
      if (press.current?.held && event.cancelable) event.preventDefault()
    },
  }
}
