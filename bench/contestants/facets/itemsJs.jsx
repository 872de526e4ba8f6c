import itemsjs from 'itemsjs'
import { FACETS } from '../../sales.js'
import { CountedBar } from './CountedBar.jsx'

const aggregation = {
  size: 1000,
  conjunction: false,
  sort: 'key',
  order: 'asc',
  chosen_filters_on_top: false,
  hide_zero_doc_count: true,
}

/** Its full-text index is off, and it is asked for no rows. */
export function createBar(rows) {
  const engine = itemsjs(rows, {
    native_search_enabled: false,
    aggregations: Object.fromEntries(FACETS.map((facet) => [facet, { ...aggregation }])),
  })
  function count(filters) {
    const { aggregations } = engine.search({ per_page: 0, filters }).data
    return FACETS.map((facet) =>
      aggregations[facet].buckets.map(({ key, doc_count }) => ({ value: key, count: doc_count })),
    )
  }
  return <CountedBar count={count} />
}
