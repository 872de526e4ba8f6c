import { useEffect, useReducer, useRef, type RefObject } from 'react'
import type { Value } from '../../../features/options/option'

let isFiring = false

/** The event at hand is a field's report of its own change, and not a browser filling it in. */
export const isOwnChange = (): boolean => isFiring

function fireChange(input: HTMLInputElement): void {
  const { value, ownerDocument } = input
  const { HTMLInputElement, Event } = ownerDocument.defaultView!
  // React reports a change only if the value differs from the last that went through the element's own setter.
  input.value = `${value}-`
  Reflect.set(HTMLInputElement.prototype, 'value', value, input)
  isFiring = true
  for (const type of ['input', 'change']) input.dispatchEvent(new Event(type, { bubbles: true }))
  isFiring = false
}

/** A change that the user has asked for. An owner may refuse it, or answer late. */
interface Asked {
  from: string
  to: readonly Value[] | undefined
  /** The render that followed it has kept the old value. */
  isLate?: boolean
}

const inAnyOrder = (values: unknown): string => JSON.stringify([values].flat().map(String).sort())

/**
 * Tells the form around a field of the user's change, as a `<select>` does, once `FormData` has the new value.
 * Returns what to call as the user changes it, with the values that an owner could accept late.
 */
export function useChangeEvent(
  input: RefObject<HTMLInputElement | null>,
  value: unknown,
): (to?: readonly Value[]) => void {
  const asked = useRef<Asked>(undefined)
  const [, render] = useReducer((count: number) => count + 1, 0)
  useEffect(() => {
    if (!asked.current) return
    const { from, to, isLate } = asked.current
    asked.current = from === JSON.stringify(value) ? { from, to, isLate: true } : undefined
    // Any other value that comes late is the app's own doing.
    const isAnswer = !asked.current && (!isLate || (to && inAnyOrder(to) === inAnyOrder(value)))
    if (isAnswer && input.current) fireChange(input.current)
  })
  return (to) => {
    asked.current = { from: JSON.stringify(value), to }
    // A refusal would cause no render.
    render()
  }
}
