import { useField, useForm } from '@tanstack/react-form'
import { useStore } from 'react-redux'
import type { Cascade, LevelInput, LevelTypes, LevelValues } from 'redux-cascade'
import { CascadeSelect, useCascade } from 'redux-cascade/react'

type Order = { address: LevelValues<LevelTypes> }
type Props = { address: Cascade; saved: Order; labels?: LevelInput<LevelTypes>; save(order: Order): unknown }

export function TanStackOrder(props: Props) {
  const schema = props.address.schema(useStore(), undefined, { trustLabels: true })
  const form = useForm({ defaultValues: props.saved, onSubmit: ({ value }) => props.save(value) })
  const field = useField({ form, name: 'address', validators: { onSubmitAsync: schema } })
  const { value, meta } = field.state
  const { levels } = useCascade(props.address, {
    initialValues: props.labels,
    values: value,
    onChange: (values) => field.handleChange(values),
    disposeOnUnmount: true,
  })
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault()
        void form.handleSubmit()
      }}
    >
      {levels.map((level) => (
        <CascadeSelect
          key={level}
          cascade={props.address}
          level={level}
          readOnly={meta.isValidating}
          error={meta.errors.find((issue) => issue?.path?.[0] === level)?.message}
        />
      ))}
      <button>Save</button>
    </form>
  )
}
