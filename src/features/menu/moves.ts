import { foldText } from '../search/foldText'
import type { KeyPress, Move } from './keyToIntent'

/** Where a move from row `from` (-1 for none) ends, passing over rows that cannot be reached. */
export function moveIndex(
  count: number,
  isReachable: (index: number) => boolean,
  from: number,
  to: Move,
  wrap = false,
): number {
  const seek = (start: number, step: number): number => {
    for (let index = start; index >= 0 && index < count; index += step) if (isReachable(index)) return index
    return -1
  }
  const forward = to === 'first' || (to !== 'last' && to > 0)
  const step = forward ? 1 : -1
  const [near, far] = forward ? [0, count - 1] : [count - 1, 0]
  if (typeof to !== 'number' || from < 0) return seek(near, step)
  const found = seek(from + to, step)
  return found >= 0 ? found : wrap ? seek(near, step) : seek(far, -step)
}

/** Milliseconds between keys that still make one word. */
const PAUSE = 700

/** The letters that have led to a row, and when the last was pressed. */
export interface Typeahead {
  typed: string
  time: number
}

export const isTyping = (typeahead: Typeahead | undefined, { time }: KeyPress): boolean =>
  typeahead !== undefined && time - typeahead.time < PAUSE

/** Adds a letter, and finds the row that it leads to or -1. `labelAt` gives nothing for rows to pass over. */
export function typeAhead(
  before: Typeahead | undefined,
  press: KeyPress,
  count: number,
  labelAt: (index: number) => string | undefined,
  from: number,
): { typeahead: Typeahead; index: number } {
  const letter = foldText(press.key)
  const typed = (before && isTyping(before, press) ? before.typed : '') + letter
  function seek(prefix: string, start: number): number {
    for (let step = 0; step < count; step++) {
      const label = labelAt((start + step) % count)
      if (label !== undefined && foldText(label).startsWith(prefix)) return (start + step) % count
    }
    return -1
  }
  const word = typed === letter ? -1 : seek(typed, Math.max(from, 0))
  // One letter, pressed again and again, goes round the rows that start with it.
  const index = word < 0 && !typed.replaceAll(letter, '') ? seek(letter, from + 1) : word
  // Letters that lead nowhere are dropped, or no later one could match.
  return { typeahead: { typed: index < 0 ? '' : typed, time: press.time }, index }
}
