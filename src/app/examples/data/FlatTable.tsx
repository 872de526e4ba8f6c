import { useState } from 'react'
import { shallowEqual, useSelector } from 'react-redux'
import { createCascade } from 'redux-cascade'
import { CascadeForm } from 'redux-cascade/react'
import { vehicles } from './vehicles'

export const vehicle = createCascade({
  name: 'vehicle',
  // [{ make: 'Fiat', model: '500', year: 2019 }, ...]
  table: vehicles,
  levels: (form) =>
    form
      .level('make', { label: 'Make', column: 'make' })
      .level('model', {
        label: 'Model',
        parents: ['make'],
        column: 'model',
      })
      .level('year', { label: 'Year', parents: ['model'], column: 'year' }),
})

const saved = { make: 'Toyota', model: 'Prius', year: 2019 }

export default function FlatTable() {
  const values = useSelector(vehicle.selectors.selectValues)
  const [sent, setSent] = useState<object>()
  return (
    <>
      <CascadeForm
        cascade={vehicle}
        initialValues={saved}
        onSubmit={setSent}
        onReset={() => setSent(undefined)}
      />
      <output>
        {shallowEqual(sent, values) && (
          <>
            Submitted <code>{JSON.stringify(sent)}</code>
          </>
        )}
      </output>
    </>
  )
}
