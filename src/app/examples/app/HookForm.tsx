import { useState } from 'react'
import { useController, useForm } from 'react-hook-form'
import { useSelector } from 'react-redux'
import { CascadeSelect, useCascade } from 'redux-cascade/react'
import { shipping } from './shipping'

const cascade = shipping.instance('hook-form')

interface Order {
  to: { country: string | null; region: string | null }
}

export default function HookForm() {
  const [sent, setSent] = useState('')
  const { control, handleSubmit, setValue, reset, formState } =
    useForm<Order>({
      defaultValues: { to: { country: 'JP', region: null } },
    })
  const missing = useSelector((state) =>
    cascade.selectors
      .selectLevelNames(state)
      .find(
        (level) => cascade.selectors.selectLevel(state, level).blocksSubmit,
      ),
  )
  const { field, fieldState } = useController({
    control,
    name: 'to',
    rules: { validate: () => !missing },
  })
  const { levels } = useCascade(cascade, {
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
          ref={level === missing ? field.ref : undefined}
          error={
            level === missing && fieldState.invalid && `Choose a ${level}`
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
