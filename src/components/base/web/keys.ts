import type { KeyboardEvent } from 'react'
import { isComposing } from '../../../features/dismiss/readEvents'
import type { KeyPress } from '../../../features/menu/keyToIntent'

export const isRtl = (element: Element): boolean =>
  (getComputedStyle(element).direction || element.closest('[dir]')?.getAttribute('dir')) === 'rtl'

/** Hands a key to a widget, and keeps the browser from acting on it if `send` claims it. */
export function sendKey(event: KeyboardEvent, send: (press: KeyPress) => boolean): void {
  const { key, altKey, ctrlKey, metaKey, shiftKey, repeat } = event
  // Autofill sends keydown events that have no key.
  if (!key || isComposing(event.nativeEvent)) return
  const rtl = /^Arrow(Left|Right)$/.test(key) && isRtl(event.currentTarget)
  if (send({ key, altKey, ctrlKey, metaKey, shiftKey, repeat, rtl, time: Date.now() })) event.preventDefault()
}

/** Firefox clicks a button when Space is released, even if its keydown was cancelled. */
export function preventSpaceClick(event: KeyboardEvent): void {
  if (event.key === ' ') event.preventDefault()
}
