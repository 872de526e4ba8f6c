import { FACETS } from '../../sales.js'
import { CountedBar, optionsOf } from './CountedBar.jsx'

/** For each facet: filter by the others, and count. */
export function createBar(rows) {
  const count = (ticked) =>
    FACETS.map((facet) => {
      const others = FACETS.filter((other) => other !== facet && ticked[other].length)
      const counts = new Map()
      for (const row of rows.filter((row) => others.every((other) => ticked[other].includes(row[other]))))
        counts.set(row[facet], (counts.get(row[facet]) ?? 0) + 1)
      return optionsOf(counts, ticked[facet])
    })
  return <CountedBar count={count} />
}
