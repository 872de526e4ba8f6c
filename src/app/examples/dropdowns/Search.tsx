import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

const towns = ['Gießen', 'İzmir', 'Łódź', 'São Paulo', 'Tromsø', 'Αθήνα']

const invoices = Array.from({ length: 100_000 }, (_, index) => ({
  value: index,
  label: `Invoice ${index + 1}`,
}))

export default function Search() {
  const [town, setTown] = useStored<string | null>('town', null)
  const [invoice, setInvoice] = useStored<number | null>('invoice', null)
  return (
    <>
      <Dropdown
        label="Town"
        options={towns}
        value={town}
        onChange={setTown}
        searchable
      />
      <Dropdown
        label="100,000 invoices"
        options={invoices}
        value={invoice}
        onChange={setInvoice}
        searchable
      />
    </>
  )
}
