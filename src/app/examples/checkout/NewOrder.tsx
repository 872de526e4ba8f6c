import { useState } from 'react'
import { CheckoutForm, describe, type Order } from './parts/CheckoutForm'

export default function NewOrder() {
  const [saved, setSaved] = useState<Order>()
  return (
    <>
      <CheckoutForm id="new" onSave={setSaved} />
      <output>{saved && `Last saved:\n${describe(saved)}`}</output>
    </>
  )
}
