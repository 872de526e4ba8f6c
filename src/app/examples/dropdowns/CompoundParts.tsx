import { Dropdown } from 'redux-cascade/react'

const orders = ['Newest', 'Oldest', 'Most liked']

export default function CompoundParts() {
  return (
    <Dropdown.Root label="Sort by" options={orders} defaultValue="Newest">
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
