import type { ThunkDispatch, UnknownAction } from '@reduxjs/toolkit'
import type { Outcome } from './cascadeApi'

export interface StoreApi {
  dispatch: ThunkDispatch<unknown, unknown, UnknownAction>
  getState: () => unknown
}

/** Hands a page, or its failure, to the slice. An endpoint calls it again whenever its data changes. */
export type Deliver = (outcome: Outcome) => void

/** One page of one list, on its way from its source to the slice. */
export interface Feed {
  stop(): void
  /** Looks for news after an action has changed the state. */
  check?(action: UnknownAction): void
}

export const DEFAULT_TIMEOUT = 30_000

/** How long an unused list stays cached, in milliseconds. */
export const KEEP_UNUSED = 60_000

/** As `setTimeout`, which would fire at once for a delay past 32 bits. Returns its cancellation. */
export function deadline(task: () => void, milliseconds: number): () => void {
  const timer = setTimeout(task, Math.min(milliseconds, 2 ** 31 - 1))
  return () => clearTimeout(timer)
}
