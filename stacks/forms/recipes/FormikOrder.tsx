import { getIn, useFormik } from 'formik'
import { useStore } from 'react-redux'
import type { Cascade, LevelInput, LevelTypes, LevelValues } from 'redux-cascade'
import { CascadeSelect, useCascade } from 'redux-cascade/react'

type Order = { address: LevelValues<LevelTypes> }
type Props = { address: Cascade; saved: Order; labels?: LevelInput<LevelTypes>; save(order: Order): unknown }

export function FormikOrder(props: Props) {
  const schema = props.address.schema(useStore(), undefined, { trustLabels: true })
  const formik = useFormik({
    initialValues: props.saved,
    async validate({ address }) {
      const { issues } = await schema['~standard'].validate(address)
      return (
        issues && { address: Object.fromEntries(issues.map(({ path, message }) => [path?.[0], message])) }
      )
    },
    onSubmit: async (order) => props.save(order),
  })
  const { levels } = useCascade(props.address, {
    initialValues: props.labels,
    values: formik.values.address,
    onChange: (values) => formik.setFieldValue('address', values),
    disposeOnUnmount: true,
  })
  return (
    <form noValidate onSubmit={formik.handleSubmit}>
      {levels.map((level) => (
        <CascadeSelect
          key={level}
          cascade={props.address}
          level={level}
          readOnly={formik.isSubmitting}
          error={formik.submitCount > 0 && getIn(formik.errors, ['address', level])}
        />
      ))}
      <button type="submit">Save</button>
    </form>
  )
}
