import { useEffect, useRef } from 'react'

/**
 * Focuses a field once, as it mounts. React's own `autoFocus` knows only buttons and inputs, and comes before a
 * field can hear that focus has opened it.
 */
export function useAutoFocus(
  autoFocus: boolean | undefined,
  getControl: () => HTMLElement | null | undefined,
): void {
  const isDue = useRef(autoFocus)
  useEffect(() => {
    const control = isDue.current && getControl()
    isDue.current = false
    if (!control) return
    // A <dialog> that is shown later looks for it.
    control.setAttribute('autofocus', '')
    control.focus()
    // eslint-disable-next-line react-hooks/exhaustive-deps -- only as it mounts
  }, [])
}
