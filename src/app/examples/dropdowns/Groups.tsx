import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

const produce = [
  { value: 'apple', label: 'Apple', group: 'Fruit' },
  { value: 'cherry', label: 'Cherry', group: 'Fruit', disabled: true },
  { value: 'pear', label: 'Pear', group: 'Fruit' },
  { value: 'leek', label: 'Leek', group: 'Vegetables' },
  { value: 'parsnip', label: 'Parsnip', group: 'Vegetables' },
]

export default function Groups() {
  const [item, setItem] = useStored<string | null>('produce', null)
  return (
    <Dropdown
      label="Produce"
      placeholder="Pick something in season"
      options={produce}
      value={item}
      onChange={setItem}
      clearable
    />
  )
}
