import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

const toppings = ['Basil', 'Capers', 'Chilli', 'Olives', 'Rocket']
const offices = ['Accra', 'Kyoto', 'Lima', 'Oslo', 'Perth']

export default function Multiple() {
  const [onPizza, setOnPizza] = useStored<readonly string[]>('toppings', [
    'Basil',
    'Olives',
  ])
  const [cities, setCities] = useStored<readonly string[]>('offices', [
    'Kyoto',
    'Lima',
    'Oslo',
  ])
  return (
    <>
      <Dropdown
        label="Toppings"
        options={toppings}
        value={onPizza}
        onChange={setOnPizza}
        multiple
        max={3}
        searchable
      />
      <Dropdown
        label="Offices"
        options={offices}
        value={cities}
        onChange={setCities}
        multiple
        selectAll
        summary={{ one: '# city', other: '# cities' }}
        clearable
      />
    </>
  )
}
