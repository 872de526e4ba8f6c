import { createCascade } from 'redux-cascade'
import { CascadeSelect, useCascade } from 'redux-cascade/react'
import { prepareHeaders } from '../../store/requests'

const filters = createCascade({
  name: 'filters',
  prepareHeaders,
  levels: (form) =>
    form
      .level('country', { label: 'Country', url: '/api/countries' })
      .level('region', {
        label: 'Region',
        parents: ['country'],
        url: '/api/countries/{country}/regions',
        required: false,
      })
      .level('city', {
        label: 'City',
        parents: ['country'],
        optionalParents: ['region'],
        url: '/api/cities?country={country}&region={region}',
        // Without a region, one name may stand for many cities.
        labelField: 'labelInCountry',
        required: false,
        keepValue: true,
      }),
})

export default function FilterBar() {
  const { values } = useCascade(filters, {
    initialValues: { country: { value: 'PT', label: 'Portugal' } },
  })
  return (
    <>
      <CascadeSelect cascade={filters} level="country" searchable />
      <div className="fields">
        <CascadeSelect
          cascade={filters}
          level="region"
          allLabel="All regions"
        />
        <CascadeSelect
          cascade={filters}
          level="city"
          allLabel="All cities"
          searchable
        />
      </div>
      <output>{JSON.stringify(values)}</output>
    </>
  )
}
