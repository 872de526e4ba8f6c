import { useState } from 'react'
import { createCascade } from 'redux-cascade'
import { CascadeForm } from 'redux-cascade/native'
import { Card } from './Card'

// On a phone there is no page to be relative to, so this would also take a `baseUrl`.
const address = createCascade({
  name: 'address',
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

export function Address() {
  const [result, setResult] = useState<string>()
  return (
    <Card title="A form" result={result}>
      <CascadeForm
        cascade={address}
        searchable
        onChange={() => setResult(undefined)}
        onSubmit={(values) => setResult(`Submitted ${JSON.stringify(values)}`)}
      />
    </Card>
  )
}
