import { useState } from 'react'
import { shallowEqual, useSelector } from 'react-redux'
import { createCascade } from 'redux-cascade'
import { CascadeForm } from 'redux-cascade/react'
import { prepareHeaders } from '../../store/requests'

export const address = createCascade({
  name: 'address',
  prepareHeaders,
  staleTime: 5 * 60_000,
  maxRetries: 2,
  levels: (form) =>
    form
      .level('country', { label: 'Country', url: '/api/countries' })
      .level('region', {
        label: 'Region',
        parents: ['country'],
        url: '/api/countries/{country}/regions',
        whenEmpty: 'skip',
      })
      .level('city', {
        label: 'City',
        parents: ['region'],
        url: '/api/cities?country={country}&region={region}',
      }),
})

const selectPlaceName = (state: unknown) =>
  (['city', 'region', 'country'] as const)
    .map((level) => address.selectors.selectLevel(state, level))
    .flatMap(({ selected }) => selected?.label ?? [])
    .join(', ')

export default function Address() {
  const values = useSelector(address.selectors.selectValues)
  const name = useSelector(selectPlaceName)
  const [sent, setSent] = useState<object>()
  return (
    <>
      <CascadeForm
        cascade={address}
        searchable
        onSubmit={setSent}
        onReset={() => setSent(undefined)}
      />
      <output>
        {shallowEqual(sent, values) && (
          <>
            Submitted {name} <code>{JSON.stringify(sent)}</code>
          </>
        )}
      </output>
    </>
  )
}
