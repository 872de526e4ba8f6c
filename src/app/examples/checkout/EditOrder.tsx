import { useRef, useState } from 'react'
import { CheckoutForm, describe, type Order } from './parts/CheckoutForm'

// Each value comes with its label, so the form waits for no list.
const record: Order = {
  shipping: {
    postcode: '94103',
    country: { value: 'US', label: 'United States' },
    state: { value: 'CA', label: 'California' },
    city: { value: 'f103cc7d9da5', label: 'San Francisco' },
  },
  billing: {
    postcode: 'OX18 4DY',
    country: { value: 'GB', label: 'United Kingdom' },
    state: { value: 'Oxfordshire', label: 'Oxfordshire', custom: true },
    city: { value: 'Swinbrook', label: 'Swinbrook', custom: true },
  },
}

export default function EditOrder() {
  const [saved, setSaved] = useState(record)
  const [isEditing, setEditing] = useState(false)
  const toggle = useRef<HTMLButtonElement>(null)

  function save(order: Order) {
    setSaved(order)
    setEditing(false)
    toggle.current?.focus()
  }

  return (
    <>
      <button
        ref={toggle}
        className="cascade-button"
        // The second press of a double click would undo the first.
        onClick={({ detail }) => detail < 2 && setEditing(!isEditing)}
      >
        {isEditing ? 'Cancel' : 'Edit'}
      </button>
      {isEditing && <CheckoutForm id="edit" saved={saved} onSave={save} />}
      <output>{`Last saved:\n${describe(saved)}`}</output>
    </>
  )
}
