import { shopApi, type CityFilters } from '../../../store/shopApi'

export function Results({ values }: { values: CityFilters }) {
  const { data, isFetching, isError, refetch } =
    shopApi.useFindCitiesQuery(values)
  const found = data && `${data.total.toLocaleString('en')} found`
  return (
    <>
      <output>
        {isFetching
          ? 'Loading…'
          : isError
            ? 'The cities did not load.'
            : found}
      </output>
      {isError && !isFetching && (
        <button className="cascade-link" onClick={refetch}>
          Try again
        </button>
      )}
      <table className="results" aria-label="Cities" aria-busy={isFetching}>
        <thead>
          <tr>
            <th>City</th>
            <th>Region</th>
            <th>Country</th>
          </tr>
        </thead>
        <tbody>
          {!isError &&
            data?.rows.map(({ name, region, country }, index) => (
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
