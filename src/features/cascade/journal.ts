import type { UnknownAction } from '@reduxjs/toolkit'
import type { CascadeState } from './cascadeState'

/** One of the library's actions, as its reducer applied it. */
export interface Step {
  readonly action: UnknownAction
  readonly before: CascadeState
  readonly after: CascadeState
  /** The instances and the lists that it added, changed or removed. */
  readonly ids: readonly string[]
  readonly keys: readonly string[]
}

// The reducer only writes here, so its results do not depend on it. It tells the middleware two things that
// states alone do not: which actions another library's batch held, and what changed among a thousand instances.
// It hangs on a registered symbol, so that an app which loads both the ESM and the CommonJS build still works.
const JOURNAL = Symbol.for('redux-cascade.journal')
const holder = globalThis as { [JOURNAL]?: Step[] }

export function noteStep(step: Step): void {
  holder[JOURNAL]?.push(step)
}

/** Collects in `steps` what the reducer does while `dispatch` runs. */
export function withJournal<Result>(steps: Step[], dispatch: () => Result): Result {
  const outer = holder[JOURNAL]
  holder[JOURNAL] = steps
  try {
    return dispatch()
  } finally {
    holder[JOURNAL] = outer
  }
}

let replays = 0

/** DevTools has begun to work out a history again from its start. */
export function noteReplay(): void {
  replays++
  // A subscriber can cause this inside a dispatch, whose steps these are not.
  holder[JOURNAL] = undefined
}

export const replayCount = (): number => replays
