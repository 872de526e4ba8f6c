import { useActionState } from 'react'
import { useSelector } from 'react-redux'
import { CascadeSelect } from 'redux-cascade/react'
import { sessionSlice } from '../../store/sessionSlice'
import { shipping } from './shipping'

const cascade = shipping.instance('action')

const save = (_last: string, data: FormData) =>
  JSON.stringify(Object.fromEntries(data))

function ShippingForm() {
  const [saved, action] = useActionState(save, '')
  const { country } = useSelector(cascade.selectors.selectValues)
  return (
    <form action={action}>
      <CascadeSelect cascade={cascade} level="country" searchable />
      <CascadeSelect cascade={cascade} level="region" searchable />
      <button className="cascade-button" data-primary>
        Save
      </button>
      {/* React empties the form after its action. A choice starts the next. */}
      <output>{country === null && saved}</output>
    </form>
  )
}

export default function FormAction() {
  const userId = useSelector(sessionSlice.selectors.selectUserId)
  // A log-out cannot reach the action's result, but a new key drops it.
  return <ShippingForm key={userId} />
}
