import { useState } from 'react'
import { useController, useForm } from 'react-hook-form'
import { useStore } from 'react-redux'
import { CascadeSelect, useCascade } from 'redux-cascade/react'
import { shipping } from './shipping'

const cascade = shipping.instance('hook-form')

interface Order {
  to: { country: string | null; region: string | null }
}

export default function HookForm() {
  const store = useStore()
  const [sent, setSent] = useState('')
  const { control, handleSubmit, setValue, reset, formState } =
    useForm<Order>({
      defaultValues: { to: { country: 'JP', region: null } },
    })
  const { field, fieldState } = useController({
    control,
    name: 'to',
    rules: {
      validate: () => cascade.selectors.selectCanSubmit(store.getState()),
    },
  })
  const { levels, missing } = useCascade(cascade, {
    values: field.value,
    onChange: field.onChange,
  })

  return (
    <form
      noValidate
      onSubmit={handleSubmit((order) => setSent(JSON.stringify(order)))}
    >
      {levels.map((level) => (
        <CascadeSelect
          key={level}
          cascade={cascade}
          level={level}
          searchable
          onBlur={field.onBlur}
          ref={level === missing[0] ? field.ref : undefined}
          error={
            level === missing[0] &&
            fieldState.invalid &&
            `Choose a ${level}`
          }
        />
      ))}
      <div className="row">
        <button className="cascade-button" data-primary>
          Order
        </button>
        <button
          type="button"
          className="cascade-button"
          onClick={() =>
            setValue(
              'to',
              { country: 'US', region: 'OR' },
              { shouldDirty: true, shouldValidate: true },
            )
          }
        >
          Use Oregon
        </button>
        <button
          type="button"
          className="cascade-button"
          disabled={!formState.isDirty}
          onClick={() => reset()}
        >
          Undo changes
        </button>
      </div>
      <output>{sent}</output>
    </form>
  )
}
