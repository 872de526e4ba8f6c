import { scramble } from './scramble.js'

/** Six facets, and how many values each has. */
const SIZES = { channel: 5, year: 12, category: 25, country: 40, brand: 100, store: 200 }
export const FACETS = Object.keys(SIZES)

const valueAt = (facet, index) => `${facet} ${index + 1}`

/** The first values are the commonest, as in real data. No column depends on another. */
export const salesTable = (size) =>
  Array.from({ length: size }, (_, row) => {
    const cells = FACETS.map((facet, column) => {
      const share = scramble(scramble(row) + column * 7919) / 2 ** 24
      return [facet, valueAt(facet, Math.floor(share ** 2 * SIZES[facet]))]
    })
    return { id: row + 1, ...Object.fromEntries(cells) }
  })

const TICKED = [
  ['year', 0],
  ['year', 1],
  ['channel', 0],
  ['channel', 1],
  ['store', 0],
  ['brand', 0],
  ['country', 0],
  ['category', 0],
].map(([facet, index]) => [facet, valueAt(facet, index)])

/** Each is ticked, until all six facets filter, and then unticked in the same order. */
export const TICKS = [...TICKED, ...TICKED]

/** What each list should show, worked out as slowly and plainly as can be. */
export function expectedCounts(rows, ticked) {
  const passes = (row, facet) => !ticked[facet].length || ticked[facet].includes(row[facet])
  return FACETS.flatMap((facet) => {
    const counts = Object.fromEntries(ticked[facet].map((value) => [value, 0]))
    for (const row of rows)
      if (FACETS.every((other) => other === facet || passes(row, other)))
        counts[row[facet]] = (counts[row[facet]] ?? 0) + 1
    return Object.entries(counts).map(([value, count]) => `${value}: ${count}`)
  }).sort()
}
