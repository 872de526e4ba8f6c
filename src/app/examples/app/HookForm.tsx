import { useState } from 'react'
import { FormProvider, useForm, useWatch } from 'react-hook-form'
import { useSelector } from 'react-redux'
import { CascadeFields } from 'redux-cascade/react-hook-form'
import { sessionSlice } from '../../store/sessionSlice'
import { shipping } from './shipping'

const cascade = shipping.instance('hook-form')
const messages = {
  required: (label: string) => `Choose a ${label.toLowerCase()}`,
}

interface Order {
  to: { country: string | null; region: string | null }
}

function OrderForm() {
  const [sent, setSent] = useState('')
  const form = useForm<Order>({
    defaultValues: { to: { country: 'JP', region: null } },
  })
  const { handleSubmit, setValue, clearErrors, reset, formState } = form
  const current = JSON.stringify(useWatch({ control: form.control }))

  function fillOregon() {
    // Validation waits for the list, and the old error would stay until then.
    clearErrors('to')
    setValue(
      'to',
      { country: 'US', region: 'OR' },
      { shouldDirty: true, shouldValidate: true },
    )
  }

  return (
    <form
      noValidate
      onSubmit={handleSubmit((order) => setSent(JSON.stringify(order)))}
    >
      <FormProvider {...form}>
        <CascadeFields
          cascade={cascade}
          name="to"
          searchable
          messages={messages}
        />
      </FormProvider>
      <div className="row">
        <button className="cascade-button" data-primary>
          Order
        </button>
        <button
          type="button"
          className="cascade-button"
          onClick={fillOregon}
        >
          Use Oregon
        </button>
        <button
          type="button"
          className="cascade-button"
          // Not `disabled`, which would drop focus.
          aria-disabled={!formState.isDirty}
          onClick={() => formState.isDirty && reset()}
        >
          Undo changes
        </button>
      </div>
      <output>{sent === current && sent}</output>
    </form>
  )
}

export default function HookForm() {
  const userId = useSelector(sessionSlice.selectors.selectUserId)
  // A log-out cannot reach the form's own state, but a new key drops it.
  return <OrderForm key={userId} />
}
