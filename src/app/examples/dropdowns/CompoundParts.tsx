import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

const orders = ['Newest', 'Oldest', 'Most liked']

export default function CompoundParts() {
  const [order, setOrder] = useStored<string | null>('order', 'Newest')
  return (
    <Dropdown.Root
      label="Sort by"
      options={orders}
      value={order}
      onChange={setOrder}
    >
      <div className="row">
        <Dropdown.Label />
        <Dropdown.Trigger className="pill" />
      </div>
      <Dropdown.List as="ul">
        {(option) => (
          <Dropdown.Option as="li">{option.label} first</Dropdown.Option>
        )}
      </Dropdown.List>
      <Dropdown.Message />
    </Dropdown.Root>
  )
}
