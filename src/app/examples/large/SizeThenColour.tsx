import { useSelector } from 'react-redux'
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
  const values = useSelector(shirt.selectors.selectValues)
  return (
    <>
      <CascadePicker cascade={shirt} label="Shirt" />
      <output>{JSON.stringify(values)}</output>
    </>
  )
}
