import { createFacets, inUrl } from 'redux-cascade'
import { CascadeForm, useCascade } from 'redux-cascade/react'
import { prepareHeaders } from '../../store/requests'
import { Results } from './parts/Results'

const filters = createFacets({
  name: 'cityFilters',
  table: '/api/cities.csv',
  persist: inUrl(),
  prepareHeaders,
  levels: {
    zone: { label: 'Zone', column: 'zone', multiple: true },
    hemisphere: {
      label: 'Hemisphere',
      column: 'hemisphere',
      multiple: true,
    },
    country: { label: 'Country', column: 'country', multiple: true },
    region: { label: 'Region', column: 'region', multiple: true },
  },
})

const short = { placeholder: 'All', selectAll: true }
const long = { placeholder: 'All', searchable: true, summary: true }

export default function Cities() {
  const { values } = useCascade(filters)
  return (
    <>
      <CascadeForm
        cascade={filters}
        applyOnSubmit
        className="filters"
        messages={{ submit: 'Apply' }}
        fields={{
          zone: short,
          hemisphere: short,
          country: { ...long, selectAll: true },
          // All 3,800 regions would not fit in a link.
          region: { ...long, max: 100 },
        }}
      />
      <Results values={values} />
    </>
  )
}
