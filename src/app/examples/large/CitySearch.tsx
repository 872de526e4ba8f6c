import { Dropdown } from 'redux-cascade/react'
import { getJson, prepareHeaders } from '../../store/requests'

interface City {
  label: string
  region: string | null
  country: string
}

export default function CitySearch() {
  return (
    <Dropdown
      label="Any city"
      url="/api/cities?limit=50&q={search}&cursor={cursor}"
      prepareHeaders={prepareHeaders}
      labelField={({ label, region, country }: City) =>
        [label, region, country].filter(Boolean).join(', ')
      }
      searchable
      serverSearch
      nextCursor="next"
      lookup={(ids, _, request) => getJson('/api/cities', { ids }, request)}
      // Without a label, the id would show if the lookup failed.
      defaultValue={{ value: 'f663f5576742', label: 'Wellington' }}
      clearable
    />
  )
}
