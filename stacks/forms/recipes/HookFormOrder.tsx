import { zodResolver } from '@hookform/resolvers/zod'
import { FormProvider, useForm } from 'react-hook-form'
import type { Cascade, LevelInput, LevelTypes } from 'redux-cascade'
import { CascadeFields } from 'redux-cascade/react-hook-form'
import { z } from 'zod'

const level = z.string().nullable()
const schema = z.object({
  name: z.string().min(1, 'Enter a name'),
  address: z.object({ country: level, region: level, city: level }),
})
type Order = z.infer<typeof schema>
type Props = { address: Cascade; saved: Order; labels?: LevelInput<LevelTypes>; save(order: Order): unknown }

export function HookFormOrder(props: Props) {
  const form = useForm({ resolver: zodResolver(schema), defaultValues: props.saved })
  return (
    <FormProvider {...form}>
      <form noValidate onSubmit={form.handleSubmit((order) => props.save(order))}>
        <input aria-label="Name" {...form.register('name')} />
        <p role="alert">{form.formState.errors.name?.message}</p>
        <CascadeFields cascade={props.address} name="address" initialValues={props.labels} />
        <button>Save</button>
      </form>
    </FormProvider>
  )
}
