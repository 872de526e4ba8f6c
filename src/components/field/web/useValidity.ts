import { useRef, useState, type FormEvent, type RefObject } from 'react'
import { useClientLayoutEffect } from '../../base/commitHooks'

type Control = HTMLInputElement | HTMLSelectElement

export interface Validity<C extends Control> {
  ref: RefObject<C | null>
  onInvalid(event: FormEvent<C>): void
  /** The problem, from when a submit has stumbled on it until it is mended or the form is reset. */
  shown: string | undefined
}

/** The browser would move focus on to the first later control whose `invalid` event nobody cancels. */
function silenceTheRest(root: Node): void {
  const cancel = (event: Event): void => event.preventDefault()
  root.addEventListener('invalid', cancel, true)
  setTimeout(() => root.removeEventListener('invalid', cancel, true))
}

/** Puts a field's problem into the browser's form validation, and shows it in the page in place of a bubble. */
export function useValidity<C extends Control>(problem: string | undefined, focus: () => void): Validity<C> {
  const ref = useRef<C>(null)
  const [reported, setReported] = useState<string>()
  if (reported && reported !== problem) setReported(undefined)
  // Before any field tells its form of a change, whose handler may ask whether the form is valid.
  useClientLayoutEffect(() => {
    ref.current?.setCustomValidity(problem ?? '')
    const form = reported && ref.current?.form
    if (!form) return
    const forget = (): void => setReported(undefined)
    form.addEventListener('reset', forget)
    return () => form.removeEventListener('reset', forget)
  })

  return {
    ref,
    shown: reported,
    onInvalid(event) {
      event.preventDefault()
      setReported(problem)
      const controls = [...(event.currentTarget.form?.elements ?? [])] as Control[]
      const first = controls.find((control) => control.willValidate && !control.validity.valid)
      if (first && first !== event.currentTarget) return
      focus()
      silenceTheRest(event.currentTarget.getRootNode())
    },
  }
}
