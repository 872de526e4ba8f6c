import type { Value } from './option'

const DIRECTING = /[\u202a-\u202e\u2066-\u2069]/
const ISOLATING = /[\u2066-\u2069]/g
const START = '\u2068'
const END = '\u2069'

/** For a label inside other text, which a bidi override in it would otherwise reverse. Most are returned as they are. */
export function isolate(label: string): string {
  if (!DIRECTING.test(label)) return label
  // The label's own isolates are balanced, or one of them would take the end of ours.
  let depth = 0
  const balanced = label.replace(ISOLATING, (mark) => {
    if (mark === END && !depth) return ''
    depth += mark === END ? -1 : 1
    return mark
  })
  return START + balanced + END.repeat(depth + 1)
}

export const joinLabels = (labels: readonly string[], separator = ', '): string =>
  (labels.length > 1 ? labels.map(isolate) : labels).join(separator)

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
