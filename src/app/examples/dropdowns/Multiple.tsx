import { Dropdown } from 'redux-cascade/react'

const toppings = ['Basil', 'Capers', 'Chilli', 'Olives', 'Rocket']
const offices = ['Accra', 'Kyoto', 'Lima', 'Oslo', 'Perth']

export default function Multiple() {
  return (
    <>
      <Dropdown
        label="Toppings"
        options={toppings}
        defaultValue={['Basil', 'Olives']}
        multiple
        max={3}
        searchable
      />
      <Dropdown
        label="Offices"
        options={offices}
        defaultValue={['Kyoto', 'Lima', 'Oslo']}
        multiple
        selectAll
        summary={{ one: '# city', other: '# cities' }}
        clearable
      />
    </>
  )
}
