import { useEffect, useInsertionEffect } from 'react'
import type { CommitListener } from '../../features/commits'
import { useClientLayoutEffect } from './useClientLayoutEffect'

/** Tells a plain object what becomes of this render, and of its component. */
export function useCommits<Render>(listener: CommitListener<Render>, render: Render): void {
  useInsertionEffect(() => void listener.committed(render))
  // Of all effects, only this kind outlasts a hidden `<Activity>` and StrictMode's trial, and so tells a real unmount.
  useInsertionEffect(() => () => listener.unmounted(), [listener])
  useClientLayoutEffect(() => void listener.laidOut())
  useEffect(() => listener.shown(), [listener])
  useEffect(() => void listener.painted())
}
