import type { ThunkDispatch, UnknownAction } from '@reduxjs/toolkit'
import type { Outcome } from '../options/loadError'
import type { Page } from '../options/page'

export interface StoreApi {
  dispatch: ThunkDispatch<unknown, unknown, UnknownAction>
  getState: () => unknown
}

/** Hands a page, or its failure, to the slice. An endpoint calls it again whenever its data changes. */
export type Deliver = (outcome: Outcome<Page>) => void

/** One page of one list, on its way from its source to the slice. */
export interface Feed {
  stop(): void
  /** Looks for news after an action has changed the state. */
  check?(action: UnknownAction): void
}

/** How long an unused list stays cached, in milliseconds. */
export const KEEP_UNUSED = 60_000
