import { useState } from 'react'
import { shallowEqual, useSelector } from 'react-redux'
import { createCascade } from 'redux-cascade'
import { CascadeForm } from 'redux-cascade/react'
import { prepareHeaders } from '../../store/requests'

export const nordic = createCascade({
  name: 'nordic',
  prepareHeaders,
  levels: (form) =>
    form
      // [{ code, name, regions: [{ name, cities: ['Bergen', ...] }] }, ...]
      .level('country', { label: 'Country', url: '/api/nordics.json' })
      .level('region', {
        label: 'Region',
        parents: ['country'],
        nested: 'regions',
        valueField: 'name',
      })
      .level('city', {
        label: 'City',
        parents: ['region'],
        nested: 'cities',
      }),
})

const saved = { country: 'NO', region: 'Vestland', city: 'Bergen' }

export default function NestedFile() {
  const values = useSelector(nordic.selectors.selectValues)
  const { country, region, city } = useSelector(
    nordic.selectors.selectSelected,
  )
  const [sent, setSent] = useState<object>()
  return (
    <>
      <CascadeForm
        cascade={nordic}
        searchable
        initialValues={saved}
        onSubmit={setSent}
        onReset={() => setSent(undefined)}
      />
      <output>
        {shallowEqual(sent, values) &&
          `Submitted ${city?.label}, ${region?.label}, ${country?.label}`}
      </output>
    </>
  )
}
