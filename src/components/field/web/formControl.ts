import type { FormEvent, RefObject } from 'react'
import type { Value } from '../../../features/options/option'
import { mergeRefs, visuallyHide } from '../../base/web/elementProps'
import { listen } from '../../base/web/events'
import type { Host } from '../../popup/controller'

type Control = HTMLInputElement | HTMLSelectElement

/** A field's part in the browser's form validation. Its problem shows in the page, in place of a bubble. */
export interface Validity<C extends Control> {
  ref: RefObject<C | null>
  onInvalid(event: FormEvent): void
  /** Gives the problem back from when a submit has stumbled on it, until it is mended or the form is reset. */
  ifReported(problem: string | undefined): string | undefined
}

/** The browser would move focus on to the first later control whose `invalid` event nobody cancels. */
function silenceTheRest(root: Node): void {
  const cancel = (event: Event): void => event.preventDefault()
  setTimeout(listen(root, 'invalid', cancel, true))
}

export function createValidity<C extends Control>(
  host: Host<{ problem: string | undefined }>,
  focus: () => void,
): Validity<C> {
  const ref: RefObject<C | null> = { current: null }
  let reported: string | undefined

  function report(problem: string | undefined): void {
    if (problem === reported) return
    reported = problem
    host.render()
  }

  host.listen({
    // Before any field tells its form of a change, whose handler may ask whether the form is valid.
    laidOut() {
      const { problem } = host.latest
      ref.current?.setCustomValidity(problem ?? '')
      if (reported !== problem) reported = undefined
    },
  })
  host.follow(
    () => [reported ? ref.current?.form : undefined],
    (form) => (form ? listen(form, 'reset', () => report(undefined)) : undefined),
  )

  return {
    ref,
    ifReported: (problem) => (problem === reported ? problem : undefined),
    onInvalid(event) {
      event.preventDefault()
      report(host.latest.problem)
      const controls = [...((event.currentTarget as C).form?.elements ?? [])] as Control[]
      const first = controls.find((control) => control.willValidate && !control.validity.valid)
      if (first && first !== event.currentTarget) return
      focus()
      silenceTheRest(event.currentTarget.getRootNode())
    },
  }
}

/** For a text input that cannot be seen, and stands for a field in its form. Hidden ones are not validated. */
export const standInProps = ({ ref, onInvalid }: Partial<Validity<HTMLInputElement>>) => ({
  ref: mergeRefs(ref, visuallyHide) as (element: HTMLElement | null) => void,
  className: 'cascade-hidden',
  tabIndex: -1,
  'aria-hidden': true,
  onInvalid,
})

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

const inAnyOrder = (values: unknown): string => JSON.stringify([values].flat().map(String).sort())

/**
 * Tells the form around a field of the user's change, as a `<select>` does, once `FormData` has the new value.
 * Returns what to call as the user changes it, with the values that an owner could accept late.
 */
export function createChangeEvent(
  host: Host<{ values: unknown }>,
  input: RefObject<HTMLInputElement | null>,
): (to?: readonly Value[]) => void {
  /** An owner may refuse it, or answer late: after a render that has kept the old value. */
  let asked: { from: string; to: readonly Value[] | undefined; isLate?: boolean } | undefined
  host.listen({
    painted() {
      if (!asked) return
      const { values } = host.latest
      const { from, to, isLate } = asked
      asked = from === JSON.stringify(values) ? { from, to, isLate: true } : undefined
      // Any other value that comes late is the app's own doing.
      const isAnswer = !asked && (!isLate || (to && inAnyOrder(to) === inAnyOrder(values)))
      if (isAnswer && input.current) fireChange(input.current)
    },
  })
  return (to) => {
    asked = { from: JSON.stringify(host.latest.values), to }
    // A refusal would cause no render.
    host.render()
  }
}
