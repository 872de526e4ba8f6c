import type { HTMLAttributes, PointerEvent } from 'react'
import { useDelay } from './useDelay'

/** Leaving takes longer, so that the pointer can cross a gap or a corner. */
const ENTER_DELAY = 100
const LEAVE_DELAY = 300

/** Reports a mouse that has come to rest on, or has really left, the elements that get these props. */
export function useHoverIntent(
  enabled: boolean,
  onChange: (inside: boolean) => void,
): HTMLAttributes<HTMLElement> {
  const delay = useDelay(onChange)
  const plan =
    (inside: boolean) =>
    (event: PointerEvent): void => {
      if (event.pointerType === 'mouse') delay.start(inside ? ENTER_DELAY : LEAVE_DELAY, inside)
    }
  return enabled
    ? { onPointerEnter: plan(true), onPointerLeave: plan(false), onPointerDown: delay.cancel }
    : {}
}
