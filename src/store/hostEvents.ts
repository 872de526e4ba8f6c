// What the app does to the slice as a whole: a log-out, or a hydration.
import { freeze, type Dispatch } from '@reduxjs/toolkit'
import {
  initialCascadeState,
  sameSlice,
  selectCascadeState,
  type CascadeState,
} from '../features/cascade/cascadeState'
import type { HostEvent } from '../features/cascade/connection'
import type { Change } from '../features/cascade/history'
import { sameSelection, selectionOf } from '../features/cascade/selection'
import { isObject } from '../features/json'
import { selectQueries } from '../features/loader/cascadeApi'
import { LOGGED_OUT } from '../features/logOut'
import { findOption } from '../features/options/option'
import { warn } from '../features/report'

const holds = (part: unknown, slice: unknown, depth: number): boolean =>
  part === slice ||
  (depth > 0 && isObject(part) && Object.values(part).some((each) => holds(each, slice, depth - 1)))

/** Whether the action's payload has an object that the new root state has too, under the same key. */
const isSpread = ({ action: { payload }, after }: Change): boolean =>
  isObject(payload) &&
  isObject(after) &&
  Object.keys(payload).some((key) => isObject(payload[key]) && payload[key] === after[key])

/** Whether the change is `cascadeSlice.actions.loggedOut()`, which a batch may hold and a root reducer may intercept. */
export const isDeclaredLogOut = ({ action, steps }: Change): boolean =>
  action.type === LOGGED_OUT || steps.some((step) => step.action.type === LOGGED_OUT)

/** Undeclared, only the reducer's own initial state means a log-out. Anything else is a hydration, which loses no data. */
export function hostEventOf(change: Change): HostEvent | undefined {
  if (isDeclaredLogOut(change)) return 'loggedOut'
  const { action, before, after, steps } = change
  const isBlank = (state: CascadeState): boolean => sameSlice(state, initialCascadeState)
  const [old, now] = [selectCascadeState(before), selectCascadeState(after)]
  const explained = steps.reduce((state, step) => (sameSlice(step.before, state) ? step.after : state), old)
  if (sameSlice(explained, now)) return undefined
  if (action.type === 'persist/REHYDRATE') return 'rehydrated'

  const isReset = isBlank(now) || (!isBlank(old) && steps.some((step) => isBlank(step.before)))
  const { cascade } = after as { cascade?: unknown }
  if (!isReset || (isObject(cascade) && holds(action, cascade, 4))) return 'hydrated'
  if (!isSpread(change)) return 'loggedOut'
  if (Object.values(old.instances).some((instance) => !sameSelection(selectionOf(instance), null)))
    warn(
      `"${action.type}" reset the state and brought a part of the new one, so it counts as a hydration, and the choices stay. ` +
        'To log out, dispatch `cascadeSlice.actions.loggedOut()`. To hydrate, keep the `cascade` slice or bring one.',
    )
  return 'hydrated'
}

/**
 * Lists that arrive by hydration are unfrozen, so RTK's development checks would walk them on each
 * dispatch. They have no index either, and the first choice would have to wait for it.
 */
export function freezeLists(root: unknown): void {
  const { instances, lists } = selectCascadeState(root)
  freeze(instances, true)
  const shown = Object.values(lists).map((list) => list.page)
  for (const page of shown) if (page) findOption(page.options, 0)
  for (const page of [...shown, ...Object.values(selectQueries(root)).map((query) => query?.data)]) {
    // Not the whole page at once, which would freeze its `checkStop`.
    freeze(page?.options, true)
    Object.freeze(page)
  }
}

const persistStateOf = (root: unknown): { version?: number } | undefined =>
  (root as { _persist?: { version?: number } } | undefined)?._persist

/**
 * A log-out around redux-persist's reducer drops its `_persist`. It then stops writing, and the old user's choices
 * come back on reload. An empty rehydration starts it again, but would lose a `version` that the app has set.
 */
export function resumePersisting({ before, after }: Change, key: unknown, dispatch: Dispatch): void {
  const lost = !persistStateOf(after) && persistStateOf(before)
  if (!lost) return
  if (key !== undefined && (lost.version ?? -1) === -1) dispatch({ type: 'persist/REHYDRATE', key })
  else
    warn(
      'The log-out has stopped redux-persist, which keeps the old state. Reset the state inside `persistReducer`.',
    )
}
