import { useState } from 'react'
import { createTreeCascade } from 'redux-cascade'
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
  const [sent, setSent] = useState('')
  return (
    <>
      <CascadeForm
        cascade={catalogue}
        initialValues={{ leaf: 'Stoves' }}
        onSubmit={(path) => setSent(JSON.stringify(path))}
      />
      <output>{sent}</output>
    </>
  )
}
