import type { UnknownAction } from '@reduxjs/toolkit'

export interface ActionTracker {
  /** Lets an action through, and reports what it changed. */
  pass(action: UnknownAction, next: () => unknown): unknown
  /** Whether DevTools has brought back an earlier state, or changed this part of what the last action left. */
  hasJumped(select: (root: unknown) => unknown): boolean
}

/**
 * Credits each change of the state to the action that made it. Comparing the state before and after
 * a dispatch is not enough, since subscribers and later middleware dispatch from inside it.
 */
export function trackActions(
  getState: () => unknown,
  onChange: (before: unknown, after: unknown, action: UnknownAction) => void,
): ActionTracker {
  let current: UnknownAction | undefined
  let credited = getState()
  let latest = credited
  /** The states that actions have left behind. Only a jump brings one back. */
  const past = new WeakSet<object>()

  function credit(action: UnknownAction | undefined): void {
    const before = credited
    credited = getState()
    // While DevTools shows the past, a dispatch does not move the state, and nothing may follow from it.
    if (!action || credited === before) return
    past.add(Object(before)).delete(credited as object)
    onChange(before, (latest = credited), action)
  }

  return {
    pass(action, next) {
      const outer = current
      credit(outer)
      current = action
      try {
        return next()
      } finally {
        current = outer
        credit(action)
      }
    },
    hasJumped: (select) =>
      !current && (past.has(getState() as object) || select(latest) !== select(getState())),
  }
}
