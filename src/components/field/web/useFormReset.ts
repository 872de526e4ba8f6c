import { useEffect } from 'react'
import { useLatest } from '../../base/useLatest'
import { useSkipsReset } from '../../cascade/web/useSkipsReset'

const handled = new WeakMap<Event, Set<unknown>>()

interface ResetOptions {
  /** The element's `form` attribute. */
  formId?: string
  isControlled?: boolean
  /** Called first, whoever else shares the key. */
  onEach?(): unknown
}

/** Calls back when the element's form is reset, and once for all who share a `key`. */
export function useFormReset(
  getElement: () => Element | null | undefined,
  onReset: () => void,
  key: unknown,
  { formId, isControlled, onEach }: ResetOptions = {},
): void {
  const skipsReset = useSkipsReset(key, isControlled)
  const latest = useLatest({ getElement, onReset, onEach, key, skipsReset })
  useEffect(() => {
    function findForm(): HTMLFormElement | null | undefined {
      const element = latest.current.getElement()
      return (element as HTMLInputElement | undefined)?.form ?? element?.closest('form')
    }
    // A form that is named by its id may come later, or be replaced.
    const target = formId ? latest.current.getElement()?.getRootNode() : findForm()
    if (!target) return
    const root = target.getRootNode()

    function listen(event: Event): void {
      if (event.target !== findForm() || latest.current.skipsReset()) return
      const keys = handled.get(event) ?? new Set()
      const isFirst = !keys.has(latest.current.key)
      handled.set(event, keys.add(latest.current.key))
      // The app's own handler, which may cancel the reset, runs between the form and the root.
      function finish(): void {
        root.removeEventListener('reset', finish)
        clearTimeout(ifStopped)
        if (event.defaultPrevented) return
        latest.current.onEach?.()
        if (isFirst) latest.current.onReset()
      }
      const ifStopped = setTimeout(finish)
      root.addEventListener('reset', finish)
    }
    target.addEventListener('reset', listen, true)
    return () => target.removeEventListener('reset', listen, true)
  }, [latest, formId])
}
