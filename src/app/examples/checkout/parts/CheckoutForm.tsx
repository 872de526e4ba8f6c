import { useState, type FormEvent } from 'react'
import { useStore } from 'react-redux'
import { address } from './address'
import { AddressFields, type Address } from './AddressFields'

export interface Order {
  shipping: Address
  /** `null` if it is the same as shipping. */
  billing: Address | null
}

interface Props {
  id: string
  saved?: Order
  onSave(order: Order): void
}

export function CheckoutForm({ id, saved, onSave }: Props) {
  const store = useStore()
  const [isSame, setSame] = useState(!saved?.billing)
  const cascadeOf = (name: keyof Order) => address.instance(`${id}-${name}`)

  // The browser calls it only when every field is valid.
  function save(event: FormEvent<HTMLFormElement>) {
    event.preventDefault()
    const data = new FormData(event.currentTarget)
    const read = (name: keyof Order): Address => ({
      postcode: String(data.get(`${name}.postcode`)),
      ...cascadeOf(name).selectors.selectSelected(store.getState()),
    })
    onSave({
      shipping: read('shipping'),
      billing: isSame ? null : read('billing'),
    })
  }

  return (
    <form className="checkout" onSubmit={save}>
      <AddressFields
        name="shipping"
        legend="Shipping address"
        cascade={cascadeOf('shipping')}
        saved={saved?.shipping}
      />
      <label className="tick">
        <input
          type="checkbox"
          checked={isSame}
          onChange={() => setSame(!isSame)}
        />
        Billing is the same as shipping
      </label>
      {/* A disabled fieldset is not validated, and keeps what it holds. */}
      <AddressFields
        name="billing"
        legend="Billing address"
        cascade={cascadeOf('billing')}
        saved={saved?.billing}
        hidden={isSame}
        disabled={isSame}
      />
      <button className="cascade-button" data-primary>
        Save
      </button>
    </form>
  )
}

const lineOf = ({ postcode, city, state, country }: Address) =>
  [city?.label, state?.label, postcode, country?.label]
    .filter(Boolean)
    .join(', ')

export const describe = ({ shipping, billing }: Order) =>
  `Ship to ${lineOf(shipping)}\nBill to ${lineOf(billing ?? shipping)}`
