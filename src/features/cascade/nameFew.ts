import { isolate } from '../options/isolate'
import type { Value } from '../options/option'

export const MOST_NAMED = 5
const LONGEST_NAME = 100

/** A sentence about values that a link or a post may hold any number of. It names a few, and counts the rest. */
export function nameFew(values: readonly Value[], sentence: (names: string[]) => string): string {
  const names = values
    .slice(0, MOST_NAMED)
    .map(String)
    // A cut must not split a surrogate pair.
    .map((name) =>
      name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME).replace(/[\ud800-\udbff]$/, '')}…` : name,
    )
  return (
    sentence(names.map(isolate)) + (values.length > MOST_NAMED ? ` (+${values.length - MOST_NAMED})` : '')
  )
}
