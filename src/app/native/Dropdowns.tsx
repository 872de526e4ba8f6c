import { Dropdown } from 'redux-cascade/native'
import { Card } from './Card'

const toppings = Object.entries({
  Cheese: ['Mozzarella', 'Gorgonzola', 'Pecorino'],
  Vegetables: ['Artichoke', 'Mushroom', 'Olive', 'Rocket'],
}).flatMap(([kind, names]) => names.map((name) => ({ id: name, name, kind })))

const tickets = Array.from({ length: 100_000 }, (_, index) => ({
  id: index + 1,
  name: `Ticket ${index + 1}`,
}))

interface City {
  label: string
  region: string | null
  country: string
}

const hours = Array.from({ length: 24 }, (_, hour) => `${hour}:00`)

export function Dropdowns() {
  return (
    <Card title="Dropdowns">
      <Dropdown label="Delivery" options={hours} defaultValue="18:00" />
      <Dropdown
        label="Toppings"
        options={toppings}
        groupField="kind"
        multiple
        selectAll
        clearable
        presentation="sheet"
      />
      <Dropdown label="One of 100,000" options={tickets} defaultValue={75_000} searchable />
      <Dropdown
        label="Paged from the server"
        url="/api/cities?limit=30&q={search}&cursor={cursor}"
        labelField={({ label, region, country }: City) => [label, region, country].filter(Boolean).join(', ')}
        serverSearch
        nextCursor="next"
      />
    </Card>
  )
}
