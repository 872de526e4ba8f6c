import { FACETS } from '../../sales.js'
import { CountedBar, optionsOf } from './CountedBar.jsx'

/** Reads each row once. One that fails a single facet counts for that facet alone. */
export function createBar(rows) {
  function count(ticked) {
    const active = FACETS.filter((facet) => ticked[facet].length)
    const counts = Object.fromEntries(FACETS.map((facet) => [facet, new Map()]))
    const add = (facet, value) => counts[facet].set(value, (counts[facet].get(value) ?? 0) + 1)
    for (const row of rows) {
      let [failed, failures] = [undefined, 0]
      for (const facet of active) {
        if (ticked[facet].includes(row[facet])) continue
        failed = facet
        if (++failures > 1) break
      }
      if (failures === 1) add(failed, row[failed])
      else if (!failures) for (const facet of FACETS) add(facet, row[facet])
    }
    return FACETS.map((facet) => optionsOf(counts[facet], ticked[facet]))
  }
  return <CountedBar count={count} />
}
