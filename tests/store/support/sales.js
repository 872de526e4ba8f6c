import { createFacets } from 'redux-cascade'
import { vi } from 'vitest'

const sale = (region, product, year) => ({ region, product, year })
export const SALES = [
  sale('North', 'Skis', 2024),
  sale('North', 'Skis', 2025),
  sale('South', 'Hats', 2024),
  sale('North', 'Hats', 2025),
  sale('South', 'Fans', 2025),
  sale('West', 'Fans', 2025),
]
export const FACETS = ['region', 'product', 'year']

const asList = (choice) => [choice ?? []].flat().map(String)

/** What a server would answer: a row for each value that the other filters leave. */
export function countIn(rows, name, others) {
  const counts = new Map()
  const passes = (row, [key, choice]) =>
    !asList(choice).length || asList(row[key]).some((cell) => asList(choice).includes(cell))
  for (const row of rows.filter((row) => Object.entries(others).every((filter) => passes(row, filter))))
    for (const value of new Set([row[name] ?? []].flat())) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].map(([value, count]) => ({ value, count }))
}

/** Region and product take several values, and year one. `sourceOf` gives each facet's source. */
export function salesFacets(sourceOf = (column) => ({ column }), settings) {
  const levels = FACETS.map((name) => [name, { multiple: name !== 'year', ...sourceOf(name) }])
  return createFacets({ name: 'sales', table: SALES, ...settings, levels: Object.fromEntries(levels) })
}

/** Facets on a server that records what it is asked, and holds its answers while `held` is an array. */
export function servedFacets(keys, settings) {
  const server = { rows: SALES, held: undefined, isDown: false }
  const answer = (name, others) => {
    if (server.isDown) throw new Error('Down')
    return countIn(server.rows, name, others)
  }
  const asked = vi.fn((name, others) =>
    new Promise((resolve) => (server.held ? server.held.push(resolve) : resolve())).then(() =>
      answer(name, others),
    ),
  )
  function release() {
    const { held } = server
    server.held = undefined
    for (const resolve of held) resolve()
  }
  const facets = salesFacets((name) => ({ load: (others) => asked(name, others), ...keys?.[name] }), settings)
  return Object.assign(server, { facets, asked, release })
}

export const countsOf = ({ options }) => options.map(({ label, count }) => `${label} ${count}`)
