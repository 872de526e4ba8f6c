import { useState } from 'react'
import { shallowEqual, useSelector } from 'react-redux'
import { createTreeCascade, type Path } from 'redux-cascade'
import { CascadeForm } from 'redux-cascade/react'

const catalogue = createTreeCascade({
  name: 'catalogue',
  labels: ['Department', 'Aisle', 'Shelf'],
  valueField: 'name',
  options: [
    {
      name: 'Outdoors',
      children: [
        {
          name: 'Camping',
          children: ['Tents', 'Stoves', 'Lamps'].map((name) => ({ name })),
        },
        { name: 'Maps' },
      ],
    },
    { name: 'Kitchen', children: [{ name: 'Knives' }, { name: 'Pans' }] },
    { name: 'Gift cards' },
  ],
})

export default function TreeForm() {
  const path = useSelector(catalogue.selectors.selectValues)
  const [sent, setSent] = useState<Path>()
  return (
    <>
      <CascadeForm
        cascade={catalogue}
        initialValues={{ leaf: 'Stoves' }}
        onSubmit={setSent}
        onReset={() => setSent(undefined)}
      />
      <output>{shallowEqual(sent, path) && JSON.stringify(sent)}</output>
    </>
  )
}
