import type { UnknownAction } from '@reduxjs/toolkit'
import type { CascadeState } from './cascadeState'

// The reducer notes here what it does, for the middleware to read. It only writes, so its results do not depend on it.
// The state before and after a dispatch cannot tell the middleware:
// - which of our actions ran, where another library's batch or the app's root reducer wraps them. Without that,
//   a choice would pass for a hydration, and reach neither the URL nor `onChange`;
// - what was chosen while DevTools shows the past, since the state on show does not move then;
// - which of a thousand instances and lists changed, without comparing them all after each reply.

/** One of the library's actions, as its reducer applied it. */
export interface ReducerStep {
  readonly action: UnknownAction
  readonly before: CascadeState
  readonly after: CascadeState
  /** The instances and the lists that it added, changed or removed. */
  readonly ids: readonly string[]
  readonly keys: readonly string[]
}

// A registered symbol, since an app may have the reducers from the ESM build and the middleware from CommonJS.
const JOURNAL = Symbol.for('redux-cascade.journal')
const holder = globalThis as { [JOURNAL]?: ReducerStep[] }

export function noteStep(step: ReducerStep): void {
  holder[JOURNAL]?.push(step)
}

/** Collects in `steps` what the reducer does while `dispatch` runs. */
export function withJournal<Result>(steps: ReducerStep[], dispatch: () => Result): Result {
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
