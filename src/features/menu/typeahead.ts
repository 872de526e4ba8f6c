import { foldText } from '../options/foldText'

/** Milliseconds between keys that still make one word. */
const PAUSE = 700

export interface Typeahead {
  isActive(): boolean
  /** Adds a character, and returns the row that it leads to or -1. `labelAt` gives nothing for rows to pass over. */
  find(character: string, count: number, labelAt: (index: number) => string | undefined, from: number): number
  reset(): void
}

export function createTypeahead(): Typeahead {
  let typed = ''
  let lastKeyAt = -Infinity
  const isActive = (): boolean => Date.now() - lastKeyAt < PAUSE

  return {
    isActive,
    reset: () => void (lastKeyAt = -Infinity),
    find(character, count, labelAt, from) {
      const letter = foldText(character)
      typed = (isActive() ? typed : '') + letter
      lastKeyAt = Date.now()
      const seek = (prefix: string, start: number): number => {
        for (let step = 0; step < count; step++) {
          const label = labelAt((start + step) % count)
          if (label !== undefined && foldText(label).startsWith(prefix)) return (start + step) % count
        }
        return -1
      }
      const word = typed === letter ? -1 : seek(typed, Math.max(from, 0))
      // One letter, pressed again and again, goes round the rows that start with it.
      return word < 0 && !typed.replaceAll(letter, '') ? seek(letter, from + 1) : word
    },
  }
}
