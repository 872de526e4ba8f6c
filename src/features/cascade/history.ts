import type { UnknownAction } from '@reduxjs/toolkit'
import { alike } from '../json'
import { selectOpenMenus } from '../menu/menuSlice'
import { sameSlice, selectCascadeState, type CascadeState } from './cascadeState'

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
function withJournal<Result>(steps: ReducerStep[], dispatch: () => Result): Result {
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

const replayCount = (): number => replays

/** What one dispatch did to the root state. */
export interface Change {
  action: UnknownAction
  before: unknown
  after: unknown
  /** What the library's reducer did in it. A batch may hold many steps. */
  steps: readonly ReducerStep[]
  /** Something that no middleware sees, such as DevTools, had moved the state first. */
  followsJump: boolean
}

/** Tells the changes that actions make from those that DevTools does. */
interface History {
  /** Lets an action through, and reports what it changed. */
  pass(action: UnknownAction, next: () => unknown): unknown
  /** Lets an action through that RTK Query sends past the middleware, and notes the state that it leaves behind. */
  passUnseen(next: () => unknown): unknown
  /** The state on show is not the one that the last action left. */
  isTimeTravelling(): boolean
  /** Takes the state on show for the present, unless it is known to be the past. Returns whether that is news. */
  resume(): boolean
}

const ourPartOf = (root: unknown): unknown[] => {
  const { instances, lists } = selectCascadeState(root)
  return [instances, lists, selectOpenMenus(root)]
}

/**
 * Credits each change of the state to the action that made it. Comparing the state before and after
 * a dispatch is not enough, since subscribers and later middleware dispatch from inside it.
 */
export function createHistory(
  getState: () => unknown,
  onChange: (change: Change) => void,
  /** Hears of the steps that went to the end of the history while DevTools showed the past. */
  onUnshown: (steps: readonly ReducerStep[]) => void,
): History {
  let current: { action: UnknownAction; steps: ReducerStep[] } | undefined
  /** The state as it was last looked at, as the last action left it, and as that action found it. */
  let seen = getState()
  let latest = seen
  let previous: unknown
  /** The states that actions have left behind. Only a jump brings one back. */
  const past = new WeakSet<object>()
  let replays = replayCount()
  const isPast = (root: unknown): boolean => past.has(root as object)
  const hasJumpedTo = (root: unknown): boolean => !alike(ourPartOf(root), ourPartOf(latest), 1)

  function credit(dispatched: typeof current): void {
    const [before, after] = [seen, getState()]
    seen = after
    if (!dispatched) return
    const steps = dispatched.steps.splice(0)
    const followsJump = before !== latest
    // While DevTools shows the past, a dispatch does not move the state, and nothing may be asked for.
    // One that changes nothing, such as a needless retry, still shows whether the reducer got the state on show.
    const isLive = (): boolean => steps.some((step) => sameSlice(step.after, selectCascadeState(before)))
    if (before === after && !followsJump) return
    if (before === after && !isLive()) return onUnshown(steps)
    past.add(Object(before)).delete(after as object)
    replays = replayCount()
    previous = before
    latest = after
    onChange({ action: dispatched.action, before, after, steps, followsJump })
  }

  /** `replaceReducer` makes DevTools work out every state again. They are new objects, but nothing has happened. */
  function followReplay(root: unknown): void {
    if (replays === replayCount()) return
    replays = replayCount()
    if (alike(ourPartOf(root), ourPartOf(latest), Infinity)) seen = latest = root
  }

  return {
    pass(action, next) {
      const outer = current
      const dispatched = { action, steps: [] }
      credit(outer)
      current = dispatched
      try {
        return withJournal(dispatched.steps, next)
      } finally {
        current = outer
        credit(dispatched)
      }
    },
    passUnseen(next) {
      const before = getState()
      const result = next()
      if (getState() !== before) past.add(Object(before))
      return result
    },
    isTimeTravelling() {
      const root = getState()
      if (current || isPast(root)) return !current
      followReplay(root)
      return hasJumpedTo(root)
    },
    resume() {
      const root = getState()
      // Skipping the last action brings back the very state before it, and cannot be told from one step back.
      if (current || (isPast(root) && root !== previous) || root === latest) return false
      past.add(Object(latest)).delete(root as object)
      seen = latest = root
      return true
    },
  }
}
