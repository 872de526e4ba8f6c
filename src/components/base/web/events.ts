import type { KeyboardEvent, SyntheticEvent } from 'react'
import { isComposing } from '../../../features/dismiss/readEvents'
import type { KeyPress } from '../../../features/menu/keyToIntent'

/** Keeps an event from React's handlers further up. Listeners on the page, such as analytics, still hear it. */
export function containEvent(event: SyntheticEvent): void {
  event.isPropagationStopped = () => true
}

/** A click that works a widget is no click on the table row or the card around it. An outer popup stops it in turn. */
export function containClick(event: SyntheticEvent): void {
  if (!event.currentTarget.parentElement?.closest('.cascade-popup')) containEvent(event)
}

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

/** Undoes what has been started. */
export type Stop = () => void

type Target = EventTarget | null | undefined

/** Adds a listener to those of the targets that are there. */
export function listen<E extends Event>(
  targets: Target | Target[],
  type: string,
  listener: (event: E) => void,
  capture = false,
): Stop {
  const all = [targets].flat()
  for (const target of all) target?.addEventListener(type, listener as EventListener, capture)
  return () => all.forEach((target) => target?.removeEventListener(type, listener as EventListener, capture))
}

export function stopAll(...stops: Stop[]): Stop {
  return () => stops.forEach((stop) => stop())
}
