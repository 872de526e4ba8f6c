import { useState } from 'react'
import { createCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'

const shirt = createCascade({
  name: 'shirt',
  levels: (form) =>
    form
      .level('size', { label: 'Size', options: ['S', 'M', 'L', 'XL'] })
      .level('colour', {
        label: 'Colour',
        options: ['Chalk', 'Moss', 'Navy', 'Rust'],
      }),
})

export default function SizeThenColour() {
  const [done, setDone] = useState('')
  return (
    <>
      <CascadePicker
        cascade={shirt}
        label="Shirt"
        onDone={(values) => setDone(JSON.stringify(values))}
      />
      <output>{done}</output>
    </>
  )
}
