import { act, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { FormProvider, useFieldArray, useForm, useFormContext } from 'react-hook-form'
import { expect, test, vi } from 'vitest'
import { AUSTIN, createAddress, NOTHING, TORONTO } from '../support/address'
import { CascadeFields } from '../support/OwnCascadeFields'
import { choose, expectShown, field, press, renderInStore } from '../support/page'

const Note = () => <input aria-label="Note" {...useFormContext().register('note', { required: true })} />

function mountForm(defaultValues, fields) {
  const app = { saved: vi.fn() }
  function Form() {
    const form = useForm({ defaultValues })
    Object.assign(app, { form, isDirty: form.formState.isDirty })
    return (
      <FormProvider {...form}>
        <form noValidate onSubmit={form.handleSubmit((values) => app.saved(values))}>
          {fields}
          <Note />
          <button>Save</button>
        </form>
      </FormProvider>
    )
  }
  return Object.assign(app, renderInStore(<Form />))
}

function mountAddress(values, note = 'hi', made = createAddress()) {
  return mountForm({ address: values, note }, <CascadeFields cascade={made.address} name="address" />)
}

const expectSaved = (app, values) =>
  waitFor(() => expect(app.saved.mock.calls).toEqual([[{ note: 'hi', ...values }]]))

test('submits what the user chose', async () => {
  const app = mountAddress(undefined)
  await choose('Country', 'Canada')
  await choose('Region', 'Ontario')
  await choose('City', 'Toronto')
  await press('Save')
  await expectSaved(app, { address: TORONTO })
})

test('names and focuses the first missing level, and follows the user on', async () => {
  const app = mountAddress({ ...NOTHING, country: 'us' })
  await expectShown(['United States', '', ''])
  await press('Save')
  await waitFor(() => expect(field('Region')).toHaveFocus())
  expect(field('Region')).toHaveAccessibleDescription('Choose a region')
  expect(field('Region')).toBeInvalid()
  expect(app.saved).not.toHaveBeenCalled()

  await choose('Region', 'Texas')
  await screen.findByText('Choose a city')
  await choose('City', 'Austin')
  await waitFor(() => expect(field('City')).toBeValid())
  await press('Save')
  await expectSaved(app, { address: AUSTIN })
})

test('focuses the first error in the order of the page', async () => {
  mountAddress(NOTHING, '')
  await press('Save')
  await waitFor(() => expect(field('Country')).toHaveFocus())
})

test('a submit during the prefill waits for the lists', async () => {
  const made = createAddress()
  const release = made.hold('/us/tx')
  const app = mountAddress(AUSTIN, 'hi', made)
  await press('Save')
  expect(app.saved).not.toHaveBeenCalled()
  release()
  await expectSaved(app, { address: AUSTIN })
})

test('is dirty only while it differs from the default values', async () => {
  const app = mountAddress(AUSTIN)
  await expectShown(['United States', 'Texas', 'Austin'])
  expect(app.isDirty).toBe(false)
  await choose('City', 'Dallas')
  expect(app.isDirty).toBe(true)
  await choose('City', 'Austin')
  expect(app.isDirty).toBe(false)
  await userEvent.tab()
  await waitFor(() => expect(app.form.getFieldState('address').isTouched).toBe(true))
})

test('reset returns to the defaults, or takes new ones', async () => {
  const app = mountAddress(AUSTIN)
  await choose('Country', 'Monaco')
  act(() => app.form.reset())
  await expectShown(['United States', 'Texas', 'Austin'])
  act(() => app.form.reset({ address: TORONTO, note: 'hi' }))
  await expectShown(['Canada', 'Ontario', 'Toronto'])
  expect(app.isDirty).toBe(false)
  await press('Save')
  await expectSaved(app, { address: TORONTO })
})

test('setValue sets all levels or one', async () => {
  const app = mountAddress(TORONTO)
  act(() => app.form.setValue('address', AUSTIN))
  await expectShown(['United States', 'Texas', 'Austin'])
  act(() => app.form.setValue('address.city', 'dal'))
  await expectShown(['United States', 'Texas', 'Dallas'])
  await press('Save')
  await expectSaved(app, { address: { ...AUSTIN, city: 'dal' } })
})

test('setValue with shouldValidate judges the new values', async () => {
  const app = mountAddress(NOTHING)
  await press('Save')
  await screen.findByText('Choose a country')
  await act(async () => app.form.setValue('address', AUSTIN, { shouldValidate: true }))
  await expectShown(['United States', 'Texas', 'Austin'])
  await waitFor(() => expect(app.form.getFieldState('address').invalid).toBe(false))
})

test('setValue with shouldValidate refuses values that are not whole, and does not mark them dirty', async () => {
  const app = mountAddress(AUSTIN)
  await act(async () => app.form.setValue('address', { ...TORONTO, city: null }, { shouldValidate: true }))
  await screen.findByText('Choose a city')
  expect(app.form.getFieldState('address').isDirty).toBe(false)
})

test('a level that setValue has left under another parent is refused', async () => {
  const app = mountAddress(AUSTIN)
  act(() => app.form.setValue('address.region', 'oh'))
  await screen.findByText('“aus” is not available')
  await press('Save')
  await waitFor(() => expect(field('City')).toHaveFocus())
  expect(app.saved).not.toHaveBeenCalled()
})

test('the rows of a field array are instances that share their lists', async () => {
  const { address, requests } = createAddress()
  let stops
  function Stops() {
    stops = useFieldArray({ name: 'stops' })
    return stops.fields.map(({ id }, index) => (
      <fieldset key={id} aria-label={`Stop ${index}`}>
        <CascadeFields cascade={address.instance(id)} name={`stops.${index}.address`} />
      </fieldset>
    ))
  }
  const app = mountForm({ stops: [{ address: AUSTIN }, { address: AUSTIN }], note: 'hi' }, <Stops />)
  await choose('City', 'Dallas', 'Stop 1')
  await expectShown(['United States', 'Texas', 'Austin'], 'Stop 0')
  expect(requests).toEqual(['/', '/us', '/us/tx'])

  act(() => stops.append({ address: TORONTO }))
  await expectShown(['Canada', 'Ontario', 'Toronto'], 'Stop 2')
  act(() => stops.swap(1, 2))
  act(() => stops.remove(0))
  await expectShown(['Canada', 'Ontario', 'Toronto'], 'Stop 0')
  await expectShown(['United States', 'Texas', 'Dallas'], 'Stop 1')
  await press('Save')
  await expectSaved(app, { stops: [{ address: TORONTO }, { address: { ...AUSTIN, city: 'dal' } }] })
})
