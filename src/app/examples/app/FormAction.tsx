import { useActionState } from 'react'
import { CascadeSelect } from 'redux-cascade/react'
import { shipping } from './shipping'

const cascade = shipping.instance('action')

const save = (_last: string, data: FormData) =>
  JSON.stringify(Object.fromEntries(data))

export default function FormAction() {
  const [saved, action] = useActionState(save, '')
  return (
    <form action={action}>
      <CascadeSelect cascade={cascade} level="country" searchable />
      <CascadeSelect cascade={cascade} level="region" searchable />
      <button className="cascade-button" data-primary>
        Save
      </button>
      <output>{saved}</output>
    </form>
  )
}
