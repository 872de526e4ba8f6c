import { useEffect, useInsertionEffect, useLayoutEffect, useRef } from 'react'
import type { CommitListener } from '../../features/commits'

/** React 18 warns of `useLayoutEffect` on a server. */
export const useClientLayoutEffect = typeof window === 'undefined' ? useEffect : useLayoutEffect

/** The value of the last committed render, for listeners that must not subscribe again. */
export function useLatest<T>(value: T): { readonly current: T } {
  const ref = useRef(value)
  useInsertionEffect(() => {
    ref.current = value
  })
  return ref
}

/** Tells a plain object what becomes of this render, and of its component. */
export function useCommits<Render>(listener: CommitListener<Render>, render: Render): void {
  useInsertionEffect(() => void listener.committed(render))
  // Of all effects, only this kind outlasts a hidden `<Activity>` and StrictMode's trial, and so tells a real unmount.
  useInsertionEffect(() => () => listener.unmounted(), [listener])
  useClientLayoutEffect(() => void listener.laidOut())
  useEffect(() => listener.shown(), [listener])
  useEffect(() => void listener.painted())
}
