import type { UnknownAction } from '@reduxjs/toolkit'

export interface ActionTracker {
  /** Lets an action through, and reports what it changed. */
  pass(action: UnknownAction, next: () => unknown): unknown
  /** Whether a part of the state differs from what the last action left: DevTools has moved it. */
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

  function credit(action: UnknownAction | undefined): void {
    const before = credited
    credited = getState()
    // While DevTools shows the past, a dispatch does not move the state, and nothing may follow from it.
    if (action && credited !== before) onChange(before, (latest = credited), action)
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
    hasJumped: (select) => !current && select(latest) !== select(getState()),
  }
}
