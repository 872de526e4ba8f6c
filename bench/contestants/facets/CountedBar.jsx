import { useState } from 'react'
import { FACETS } from '../../sales.js'
import { CheckList } from './CheckList.jsx'

const NOTHING = Object.fromEntries(FACETS.map((facet) => [facet, []]))

/** A filter bar in React's own state. `count` gives each facet's options, by what is ticked. */
export function CountedBar({ count }) {
  const [ticked, setTicked] = useState(NOTHING)
  const lists = count(ticked)
  return FACETS.map((facet, index) => (
    <CheckList
      key={facet}
      options={lists[index]}
      value={ticked[facet]}
      onChange={(values) => setTicked({ ...ticked, [facet]: values })}
    />
  ))
}

/** Options from counts by value. What is ticked stays, at 0. */
export function optionsOf(counts, ticked) {
  for (const value of ticked) if (!counts.has(value)) counts.set(value, 0)
  return Array.from(counts, ([value, count]) => ({ value, count })).sort((a, b) =>
    a.value < b.value ? -1 : 1,
  )
}
