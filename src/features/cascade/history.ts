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

let replays = 0

/** DevTools has begun to work out a history again from its start. */
export function noteReplay(): void {
  replays++
  // A subscriber can cause this inside a dispatch, whose steps these are not.
  holder[JOURNAL] = undefined
}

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
export interface History {
  /** The dispatch under way. */
  current?: { action: UnknownAction; steps: ReducerStep[] }
  /** The state as it was last looked at, as the last action left it, and as that action found it. */
  seen: unknown
  latest: unknown
  previous?: unknown
  /** The states that actions have left behind. Only a jump brings one back. */
  readonly past: WeakSet<object>
  /** Lets an action through, and reports what it changed. */
  pass(action: UnknownAction, next: () => unknown): unknown
  /** Lets an action through that RTK Query sends past the middleware, and notes the state that it leaves behind. */
  passUnseen(next: () => unknown): unknown
  /** Whether DevTools has worked out its history again, since the last change or the last call. */
  takeReplay(): boolean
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
  const past = new WeakSet<object>()
  let knownReplays = replays

  function credit(dispatched: History['current']): void {
    const [before, after] = [history.seen, getState()]
    history.seen = after
    if (!dispatched) return
    const steps = dispatched.steps.splice(0)
    const followsJump = before !== history.latest
    // While DevTools shows the past, a dispatch does not move the state, and nothing may be asked for.
    // One that changes nothing, such as a needless retry, still shows whether the reducer got the state on show.
    const isLive = (): boolean => steps.some((step) => sameSlice(step.after, selectCascadeState(before)))
    if (before === after && !followsJump) return
    if (before === after && !isLive()) return onUnshown(steps)
    past.add(Object(before)).delete(after as object)
    knownReplays = replays
    history.previous = before
    history.latest = after
    onChange({ action: dispatched.action, before, after, steps, followsJump })
  }

  const history: History = {
    seen: getState(),
    latest: getState(),
    past,
    pass(action, next) {
      const outer = history.current
      const dispatched = { action, steps: [] }
      credit(outer)
      const outerJournal = holder[JOURNAL]
      history.current = dispatched
      holder[JOURNAL] = dispatched.steps
      try {
        return next()
      } finally {
        history.current = outer
        holder[JOURNAL] = outerJournal
        credit(dispatched)
      }
    },
    passUnseen(next) {
      const before = getState()
      const result = next()
      if (getState() !== before) past.add(Object(before))
      return result
    },
    takeReplay() {
      const isNews = knownReplays !== replays
      knownReplays = replays
      return isNews
    },
  }
  return history
}

// Only cascades and components ask what follows, so it is no method: the store's set-up would bundle that.

function ourPartOf(root: unknown): unknown[] {
  const { instances, lists } = selectCascadeState(root)
  return [instances, lists, selectOpenMenus(root)]
}

/** The state on show is not the one that the last action left. */
export function isTimeTravelling(history: History, root: unknown): boolean {
  if (history.current || history.past.has(root as object)) return !history.current
  const isLatest = (depth: number): boolean => alike(ourPartOf(root), ourPartOf(history.latest), depth)
  // `replaceReducer` makes DevTools work out every state again. They are new objects, but nothing has happened.
  if (history.takeReplay() && isLatest(Infinity)) history.seen = history.latest = root
  return !isLatest(1)
}

/** Takes the state on show for the present, unless it is known to be the past. Returns whether that is news. */
export function resume(history: History, root: unknown): boolean {
  const { current, latest, previous, past } = history
  // Skipping the last action brings back the very state before it, and cannot be told from one step back.
  if (current || (past.has(root as object) && root !== previous) || root === latest) return false
  past.add(Object(latest)).delete(root as object)
  history.seen = history.latest = root
  return true
}
