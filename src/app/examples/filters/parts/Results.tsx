import { useRef } from 'react'
import { shopApi, type CityFilters } from '../../../store/shopApi'

/** The fields show a draft, so the table says which filters it has. */
function describe(filters: CityFilters): string {
  const chosen = Object.values(filters).flat()
  if (chosen.length === 0) return 'no filters'
  const named = chosen.slice(0, 4)
  const more = chosen.length - named.length
  return named.join(', ') + (more ? ` and ${more} more` : '')
}

export function Results({ values }: { values: CityFilters }) {
  // `data` would keep the last filters' rows under these filters' caption.
  const {
    currentData: data,
    isFetching,
    isError,
    refetch,
  } = shopApi.useFindCitiesQuery(values)
  const found = data && `${data.total.toLocaleString('en')} found`
  const status = useRef<HTMLOutputElement>(null)

  // The button goes away when it is pressed, and focus must not go with it.
  function tryAgain() {
    status.current?.focus()
    refetch()
  }

  return (
    <>
      <output ref={status} tabIndex={-1}>
        {isFetching
          ? 'Loading…'
          : isError
            ? 'The cities did not load.'
            : found}
      </output>
      {isError && !isFetching && (
        <button className="cascade-link" onClick={tryAgain}>
          Try again
        </button>
      )}
      <table className="results" aria-label="Cities" aria-busy={isFetching}>
        <caption className="note">
          Applied: {describe(values)}.
          {data &&
            data.rows.length < data.total &&
            ` The first ${data.rows.length} cities are shown.`}
        </caption>
        <thead>
          <tr>
            <th>City</th>
            <th>Region</th>
            <th>Country</th>
          </tr>
        </thead>
        <tbody>
          {data?.rows.map(({ name, region, country }, index) => (
            <tr key={index}>
              <td>{name}</td>
              <td>{region}</td>
              <td>{country}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  )
}
