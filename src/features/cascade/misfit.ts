import { isObject } from '../json'
import { attempt } from '../options/loadError'
import type { Value } from '../options/option'
import { fail } from '../report'

// A value of the wrong shape must neither blank the page nor vanish from a form. So it becomes a misfit:
// a text that tells what was given, and that is unmatched whatever its list holds.

/** An invisible separator, with which no real value starts. */
const MARK = '\u2063'

export const isMisfit = (value: unknown): boolean => typeof value === 'string' && value.startsWith(MARK)

export function toMisfit(given: unknown): Value {
  const text = isObject(given) ? (attempt(() => JSON.stringify(given)).data ?? '?') : String(given)
  return MARK + [...text].slice(0, 60).join('')
}

/** Gives what takes the place of a value of the wrong shape, or throws. `why` names the fix. */
export type OnMisfit = (why: string, given: unknown) => Value

/** The developer hears of it at once. A user sees a field that is not valid. */
export const standIn: OnMisfit = (why, given) =>
  process.env.NODE_ENV === 'production' ? toMisfit(given) : fail(why)
