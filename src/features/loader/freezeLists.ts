import { freeze } from '@reduxjs/toolkit'
import { selectCascadeState } from '../cascade/cascadeState'
import { selectQueries } from './cascadeApi'

/** Lists that arrive by hydration are unfrozen, and RTK's development checks would walk them on each dispatch. */
export function freezeLists(root: unknown): void {
  const pages = [
    ...Object.values(selectCascadeState(root).lists).map((list) => list.page),
    ...Object.values(selectQueries(root)).map((query) => query?.data),
  ]
  for (const page of pages) {
    // Not the whole page at once, which would freeze its `checkStop`.
    freeze(page?.options, true)
    Object.freeze(page)
  }
}
