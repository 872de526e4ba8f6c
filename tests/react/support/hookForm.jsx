import { waitFor } from '@testing-library/react'
import { FormProvider, useForm, useFormContext } from 'react-hook-form'
import { expect, vi } from 'vitest'
import { field, press, renderInStore } from './page'

export const Input = ({ name }) => <input aria-label={name} {...useFormContext().register(name)} />

export function mountForm(fields, options) {
  const app = { saved: vi.fn() }
  function Form() {
    const form = useForm(options)
    const { isDirty, isValid, submitCount } = form.formState
    return (
      <FormProvider {...form}>
        <form
          noValidate
          ref={() => void Object.assign(app, { form, isDirty, isValid, submitCount })}
          onSubmit={form.handleSubmit((values) => app.saved(values))}
        >
          {fields}
          <Input name="note" />
          <button>Save</button>
        </form>
      </FormProvider>
    )
  }
  return Object.assign(app, renderInStore(<Form />))
}

export const expectError = (label, text, group) =>
  waitFor(() => {
    expect(field(label, group)).toHaveAccessibleDescription(text)
    expect(field(label, group)).toHaveAttribute('aria-invalid', 'true')
  })

export const expectNoError = (label) =>
  waitFor(() => expect(field(label)).not.toHaveAttribute('aria-invalid', 'true'))

export async function save(app) {
  const count = app.submitCount
  await press('Save')
  await waitFor(() => expect(app.submitCount).toBe(count + 1))
}

export async function expectSaves(app, values) {
  await save(app)
  expect(app.saved).toHaveBeenLastCalledWith({ note: '', ...values })
}

export async function expectRefuses(app) {
  app.saved.mockClear()
  await save(app)
  expect(app.saved).not.toHaveBeenCalled()
}
