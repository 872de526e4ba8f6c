import { Dropdown } from 'redux-cascade/react'

const towns = ['Gießen', 'İzmir', 'Łódź', 'São Paulo', 'Tromsø', 'Αθήνα']

const invoices = Array.from({ length: 100_000 }, (_, index) => ({
  value: index,
  label: `Invoice ${index + 1}`,
}))

export default function Search() {
  return (
    <>
      <Dropdown label="Town" options={towns} searchable />
      <Dropdown label="100,000 invoices" options={invoices} searchable />
    </>
  )
}
