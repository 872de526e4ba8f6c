// What must hold with no resolver, and with any that has no objection of its own.
import { act, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { memo, useState } from 'react'
import { renderToString } from 'react-dom/server'
import { useFieldArray } from 'react-hook-form'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadeFields } from 'redux-cascade/react-hook-form'
import { describe, expect, test } from 'vitest'
import { AUSTIN, createAddress, lists, NOTHING, TORONTO } from '../support/address'
import { resolver } from '../support/formResolver'
import {
  expectError,
  expectNoError,
  expectRefuses,
  expectSaves,
  Input,
  mountForm,
  save,
} from '../support/hookForm'
import { choose, expectShown, field, open, pick, press } from '../support/page'

const instancesOf = ({ store }) => Object.keys(store.getState().cascade.instances)

const mountWith = (fields, values, options) =>
  mountForm(fields, { resolver, defaultValues: { note: '', ...values }, ...options })
const mountAddress = (address, { made = createAddress(), props, ...options } = {}) =>
  mountWith(<CascadeFields cascade={made.address} name="address" {...props} />, { address }, options)

describe('submitting', () => {
  test.each([[undefined], [null], [{}], [NOTHING]])(
    'sends what was chosen, from the default %j',
    async (start) => {
      const app = mountAddress(start)
      await choose('Country', 'Canada')
      await choose('Region', 'Ontario')
      await choose('City', 'Toronto')
      await expectSaves(app, { address: TORONTO })
    },
  )

  test('lets a branch that ends early through', async () => {
    const app = mountAddress(AUSTIN)
    await choose('Country', 'Monaco')
    await expectSaves(app, { address: { ...NOTHING, country: 'mc' } })
  })

  test('names and focuses the first missing level, and follows the user on', async () => {
    const app = mountAddress({ ...NOTHING, country: 'us' })
    await expectRefuses(app)
    await waitFor(() => expect(field('Region')).toHaveFocus())
    await expectError('Region', 'Region is required')
    expect(app.form.getFieldState('address.region').error.message).toBe('Region is required')
    expect(field('City')).toHaveAccessibleDescription('Choose Region first')
    await choose('Region', 'Texas')
    await expectError('City', 'City is required')
    await expectNoError('Region')
    await choose('City', 'Austin')
    await expectNoError('City')
    await expectSaves(app, { address: AUSTIN })
  })

  test('refuses a value that its list lacks, though the list comes after the press', async () => {
    const made = createAddress()
    const release = made.hold('/us/tx')
    const app = mountAddress({ ...AUSTIN, city: 'tor' }, { made })
    await press('Save')
    release()
    await waitFor(() => expect(app.submitCount).toBe(1))
    expect(app.saved).not.toHaveBeenCalled()
    await expectError('City', '“tor” is not available')
    await choose('City', 'Dallas')
    await expectSaves(app, { address: { ...AUSTIN, city: 'dal' } })
  })

  test('waits for the lists of a good record, and asks for each once', async () => {
    const made = createAddress()
    const release = made.hold('/us/tx')
    const app = mountAddress(AUSTIN, { made })
    await press('Save')
    expect(app.saved).not.toHaveBeenCalled()
    release()
    await waitFor(() => expect(app.saved).toHaveBeenCalledWith({ note: '', address: AUSTIN }))
    expect(made.requests).toEqual(['/', '/us', '/us/tx'])
  })

  test('judges the values that it would send, and not those that came during the wait', async () => {
    const made = createAddress()
    const release = made.hold('/us/tx')
    const app = mountAddress({ ...AUSTIN, city: 'tor' }, { made })
    await press('Save')
    await act(async () => app.form.setValue('address', TORONTO))
    release()
    await waitFor(() => expect(app.submitCount).toBe(1))
    expect(app.saved).not.toHaveBeenCalled()
    await expectNoError('City')
    await expectSaves(app, { address: TORONTO })
  })

  test('sends a good record as it was at the press, though it changes during the wait', async () => {
    const made = createAddress()
    const release = made.hold('/us/tx')
    const app = mountAddress(AUSTIN, { made })
    await press('Save')
    await choose('Country', 'Canada')
    release()
    await waitFor(() => expect(app.saved.mock.calls).toEqual([[{ note: '', address: AUSTIN }]]))
  })

  test('refuses a value that was set just before, with no render between', async () => {
    const app = mountAddress(AUSTIN)
    await expectShown(['United States', 'Texas', 'Austin'])
    await act(async () => {
      app.form.setValue('address.city', 'tor')
      await app.form.handleSubmit(app.saved)()
    })
    expect(app.saved).not.toHaveBeenCalled()
  })

  test('never sends a value whose parent is missing', async () => {
    const app = mountAddress({ country: 'mc', region: null, city: 'aus' })
    await screen.findByText('Not needed')
    await expectSaves(app, { address: { ...NOTHING, country: 'mc' } })
  })

  test('refuses while a list is down, and is valid again after Retry', async () => {
    let isDown = true
    const reply = (path) => (isDown && path === '/us/tx' ? Promise.reject(new Error('Down')) : lists[path])
    const app = mountAddress(AUSTIN, { made: createAddress({ reply }) })
    await expectRefuses(app)
    expect(app.isValid).toBe(false)
    isDown = false
    await press('Retry')
    await expectNoError('City')
    await waitFor(() => expect(app.isValid).toBe(true))
    await expectSaves(app, { address: AUSTIN })
  })

  test('still checks after the form has rendered without the fields', async () => {
    const { address } = createAddress()
    const Still = memo(() => <CascadeFields cascade={address} name="address" />)
    const app = mountWith(<Still />, { address: { ...AUSTIN, city: 'tor' } })
    await userEvent.type(screen.getByLabelText('note'), 'hi')
    await expectRefuses(app)
    await expectRefuses(app)
  })

  test('typing elsewhere dispatches nothing', async () => {
    const app = mountAddress(AUSTIN)
    await waitFor(() => expect(app.isValid).toBe(true))
    await expectSaves(app, { address: AUSTIN })
    const before = app.store.getState()
    await userEvent.type(screen.getByLabelText('note'), 'hi')
    expect(app.store.getState()).toBe(before)
  })
})

describe('submits that overlap', () => {
  /** Submits a good record, whose handler ends when the result is called. */
  async function saveSlowly(app) {
    let finish
    app.saved.mockImplementationOnce(() => new Promise((resolve) => (finish = resolve)))
    await press('Save')
    await waitFor(() => expect(app.saved).toHaveBeenCalledOnce())
    return () => act(async () => finish())
  }

  test('a second one, during a slow handler, is judged by its own values', async () => {
    const app = mountAddress(AUSTIN)
    const finish = await saveSlowly(app)
    await choose('Country', 'Canada')
    await save(app)
    await finish()
    expect(app.saved).toHaveBeenCalledOnce()
    expect(field('Region')).toBeInvalid()
    expect(screen.getByText('Region is required')).toBeVisible()
  })

  test('a change during a slow handler is judged as the mode says', async () => {
    const app = mountAddress(AUSTIN, { mode: 'onChange' })
    await saveSlowly(app)
    act(() => field('City').focus())
    await userEvent.keyboard('{Delete}')
    await expectError('City', 'City is required')
    await waitFor(() => expect(app.isValid).toBe(false))
  })

  test('the end of the first does not let the second through', async () => {
    const made = createAddress()
    const release = made.hold('/ca/on')
    const app = mountAddress(AUSTIN, { made })
    const finish = await saveSlowly(app)
    await act(async () => app.form.setValue('address', { ...TORONTO, city: 'aus' }))
    await press('Save')
    await finish()
    await act(async () => app.form.setValue('address', TORONTO))
    release()
    await waitFor(() => expect(app.submitCount).toBe(2))
    expect(app.saved).toHaveBeenCalledOnce()
    await expectSaves(app, { address: TORONTO })
  })

  test('a good second one does not let a bad first one through', async () => {
    const made = createAddress()
    const release = made.hold('/us/tx')
    const app = mountAddress({ ...AUSTIN, city: 'tor' }, { made })
    await press('Save')
    await act(async () => app.form.setValue('address', AUSTIN))
    await press('Save')
    release()
    await waitFor(() => expect(app.submitCount).toBe(2))
    expect(app.saved).not.toHaveBeenCalledWith({ note: '', address: { ...AUSTIN, city: 'tor' } })
    await expectNoError('City')
    await expectSaves(app, { address: AUSTIN })
  })

  test('one that a reset has cut short does not hold up the next', async () => {
    const made = createAddress()
    const release = made.hold('/us/tx')
    const app = mountAddress({ ...AUSTIN, city: 'tor' }, { made })
    await press('Save')
    await act(async () => app.form.reset({ note: '', address: TORONTO }))
    await act(async () => release())
    await expectShown(['Canada', 'Ontario', 'Toronto'])
    await expectSaves(app, { address: TORONTO })
    expect(app.saved).toHaveBeenCalledOnce()
  })
})

describe("the form's settings", () => {
  const BLANK = { country: '', region: '', city: '' }
  const errorsOf = (app) => Object.keys(app.form.getFieldState('address').error ?? {})

  test('with reValidateMode onSubmit, errors change only at a submit', async () => {
    const app = mountAddress({ ...NOTHING, country: 'us' }, { reValidateMode: 'onSubmit' })
    await expectRefuses(app)
    await choose('Region', 'Texas')
    await open('City')
    await screen.findByRole('option', { name: 'Austin' })
    await userEvent.keyboard('{Escape}')
    expect(errorsOf(app)).toEqual(['region'])
    await expectRefuses(app)
    expect(errorsOf(app)).toEqual(['city'])
  })

  test('with reValidateMode onBlur, an error goes when its level is left', async () => {
    const app = mountAddress({ ...AUSTIN, city: null }, { reValidateMode: 'onBlur' })
    await expectRefuses(app)
    await choose('City', 'Austin')
    await waitFor(() => expect(app.isDirty).toBe(true))
    expect(errorsOf(app)).toEqual(['city'])
    await userEvent.tab()
    await expectNoError('City')
  })

  test.each(['onChange', 'onBlur', 'onSubmit'])(
    'with reValidateMode %s, a level that becomes blocked loses its error',
    async (reValidateMode) => {
      const app = mountAddress({ ...AUSTIN, city: null }, { reValidateMode })
      await expectRefuses(app)
      await expectError('City', 'City is required')
      await choose('Country', 'Canada')
      await expectNoError('City')
    },
  )

  test('empty texts as defaults are empty levels', async () => {
    const app = mountAddress(BLANK)
    await expectRefuses(app)
    expect(errorsOf(app)).toEqual(['country'])
    expect(app.isDirty).toBe(false)
    await choose('Country', 'Canada')
    await expectError('Region', 'Region is required')
    expect(errorsOf(app)).toEqual(['region'])
    await userEvent.keyboard('{Delete}')
    await expectError('Country', 'Country is required')
    expect(app.isDirty).toBe(false)
  })

  test('with empty texts as defaults, a choice judges no other level', async () => {
    const levels = { size: { label: 'Size', options: ['S'] }, fit: { label: 'Fit', options: ['Slim'] } }
    const fields = <CascadeFields cascade={createCascade({ name: 'shirt', levels })} name="address" />
    const app = mountWith(fields, { address: { size: '', fit: '' } }, { mode: 'onChange' })
    await choose('Fit', 'Slim')
    await userEvent.type(screen.getByLabelText('note'), 'hi')
    expect(errorsOf(app)).toEqual([])
  })

  test.each([false, true])('setFocus takes shouldSelect (searchable: %s)', async (searchable) => {
    const app = mountAddress(AUSTIN, { props: { searchable } })
    await expectShown(['United States', 'Texas', 'Austin'])
    act(() => app.form.setFocus('address.region', { shouldSelect: true }))
    await waitFor(() => expect(field('Region')).toHaveFocus())
    if (searchable) expect(field('Region')).toMatchObject({ selectionStart: 0, selectionEnd: 5 })
  })

  test('with native validation, a submit focuses the error, and a choice moves no focus', async () => {
    const app = mountAddress({ ...NOTHING, country: 'us' }, { shouldUseNativeValidation: true })
    await expectRefuses(app)
    await expectError('Region', 'Region is required')
    expect(field('Region')).toHaveFocus()
    await choose('Region', 'Texas')
    await expectError('City', 'City is required')
    expect(field('Region')).toHaveFocus()
    await choose('City', 'Austin')
    await expectSaves(app, { address: AUSTIN })
  })
})

describe("a server's error", () => {
  test('shows under its level, takes focus, and stays until that level changes', async () => {
    const app = mountAddress(AUSTIN)
    await expectSaves(app, { address: AUSTIN })
    act(() => app.form.setError('address.region', { message: 'No courier' }, { shouldFocus: true }))
    await expectError('Region', 'No courier')
    expect(field('Region')).toHaveFocus()
    await expectNoError('City')
    await choose('City', 'Dallas')
    await expectError('Region', 'No courier')
    await choose('Region', 'Ohio')
    await expectNoError('Region')
  })

  test('outlasts the arrival of the lists', async () => {
    const made = createAddress()
    const release = made.hold('/us/tx')
    const app = mountAddress(AUSTIN, { made })
    act(() => app.form.setError('address.city', { type: 'server', message: 'No courier' }))
    release()
    await expectShown(['United States', 'Texas', 'Austin'])
    await waitFor(() => expect(app.isValid).toBe(true))
    await expectError('City', 'No courier')
  })

  test('on the whole object shows once, and goes with the next submit or change', async () => {
    const app = mountAddress(AUSTIN)
    await expectSaves(app, { address: AUSTIN })
    act(() => app.form.setError('address', { type: 'server', message: 'Too far' }))
    await expectError('City', 'Too far')
    await expectNoError('Country')
    await save(app)
    expect(app.saved).toHaveBeenCalledTimes(2)
    act(() => app.form.setError('address', { type: 'server', message: 'Too far' }))
    await choose('City', 'Dallas')
    await expectNoError('City')
  })
})

describe("the form's state", () => {
  test('is dirty and touched by level', async () => {
    const app = mountAddress(AUSTIN)
    await expectShown(['United States', 'Texas', 'Austin'])
    expect(app.isDirty).toBe(false)
    await choose('City', 'Dallas')
    expect(app.isDirty).toBe(true)
    expect(app.form.getFieldState('address.region').isDirty).toBe(false)
    await choose('City', 'Austin')
    expect(app.isDirty).toBe(false)
    await userEvent.tab()
    await waitFor(() => expect(app.form.getFieldState('address.city').isTouched).toBe(true))
  })

  test('reset returns to the latest defaults, and the check goes on', async () => {
    const app = mountAddress(AUSTIN)
    await choose('Country', 'Monaco')
    await act(async () => app.form.reset())
    await expectShown(['United States', 'Texas', 'Austin'])
    await act(async () => app.form.reset({ note: '', address: TORONTO }))
    await expectShown(['Canada', 'Ontario', 'Toronto'])
    await choose('Country', 'Monaco')
    await act(async () => app.form.reset())
    await expectShown(['Canada', 'Ontario', 'Toronto'])
    expect(app.isDirty).toBe(false)
    await expectSaves(app, { address: TORONTO })
    await act(async () => app.form.reset({ note: '', address: { ...TORONTO, city: 'aus' } }))
    await expectRefuses(app)
    await waitFor(() => expect(field('City')).toHaveFocus())
  })

  test('takes defaults that come late', async () => {
    const defaultValues = async () => ({ note: '', address: TORONTO })
    const app = mountAddress(undefined, { defaultValues })
    await expectShown(['Canada', 'Ontario', 'Toronto'])
    await expectSaves(app, { address: TORONTO })
  })

  test('setValue and trigger judge the new values', async () => {
    const app = mountAddress(AUSTIN)
    await act(async () => app.form.setValue('address', { ...TORONTO, city: null }, { shouldValidate: true }))
    await expectError('City', /City is required/)
    await act(async () => app.form.setValue('address.city', 'tor'))
    await expectShown(['Canada', 'Ontario', 'Toronto'])
    expect(await act(() => app.form.trigger('address'))).toBe(true)
    await act(async () => app.form.setValue('address.city', 'aus'))
    expect(await act(() => app.form.trigger('address'))).toBe(false)
  })

  test('in the mode onChange, only the level that the user changed is judged', async () => {
    const app = mountAddress(NOTHING, { mode: 'onChange' })
    await choose('Country', 'Canada')
    await choose('Region', 'Ontario')
    expect(app.form.getFieldState('address').invalid).toBe(false)
    await choose('City', 'Toronto')
    await waitFor(() => expect(app.isValid).toBe(true))
    await userEvent.keyboard('{Delete}')
    await expectError('City', 'City is required')
    expect(app.isValid).toBe(false)
  })

  test('in the mode onBlur, leaving a level judges it', async () => {
    mountAddress(NOTHING, { mode: 'onBlur' })
    await userEvent.tab()
    await userEvent.tab()
    await expectError('Country', 'Country is required')
  })

  test('an automatic choice reaches the form', async () => {
    const made = createAddress({ region: { autoSelect: 'single' } })
    const app = mountAddress(NOTHING, { made })
    await choose('Country', 'Canada')
    await choose('City', 'Toronto')
    await expectSaves(app, { address: TORONTO })
  })

  test("keeps the app's own keys beside the levels", async () => {
    const fields = (
      <>
        <CascadeFields cascade={createAddress().address} name="address" />
        <Input name="address.street" />
      </>
    )
    const app = mountWith(fields, { address: { ...AUSTIN, street: '' } })
    await userEvent.type(screen.getByLabelText('address.street'), 'Elm')
    await choose('City', 'Dallas')
    await expectSaves(app, { address: { ...AUSTIN, city: 'dal', street: 'Elm' } })
  })

  test('works with shouldUnregister', async () => {
    const app = mountAddress(AUSTIN, { shouldUnregister: true })
    await choose('City', 'Dallas')
    await expectSaves(app, { address: { ...AUSTIN, city: 'dal' } })
  })

  test.each([false, true])(
    'fields that mount late find the defaults (shouldUnregister: %s)',
    async (shouldUnregister) => {
      const { address } = createAddress()
      function Later() {
        const [isShown, show] = useState(false)
        if (isShown) return <CascadeFields cascade={address} name="address" />
        return <input type="button" value="Show" onClick={() => show(true)} />
      }
      const app = mountWith(<Later />, { address: AUSTIN }, { shouldUnregister })
      await press('Show')
      await expectShown(['United States', 'Texas', 'Austin'])
      await expectSaves(app, { address: AUSTIN })
    },
  )

  test('a reset to nothing empties the fields', async () => {
    const app = mountAddress(AUSTIN)
    await expectShown(['United States', 'Texas', 'Austin'])
    await act(async () => app.form.reset({ note: '', address: NOTHING }))
    await expectShown(['', '', ''])
    await expectRefuses(app)
  })

  test('a disabled form disables the fields', async () => {
    mountAddress(AUSTIN, { disabled: true })
    await expectShown(['United States', 'Texas', 'Austin'])
    expect(field('Country')).toBeDisabled()
  })

  test('errors use the given messages and labels', async () => {
    const props = {
      messages: { required: (label) => `${label} fehlt` },
      fields: { country: { label: 'Land' } },
    }
    await expectRefuses(mountAddress(NOTHING, { props }))
    await expectError('Land', 'Land fehlt')
  })
})

describe('other shapes', () => {
  test('a level with `multiple`', async () => {
    const meal = createCascade({
      name: 'meal',
      levels: { sides: { label: 'Sides', multiple: true, options: ['Rice', 'Peas'] } },
    })
    const app = mountWith(<CascadeFields cascade={meal} name="meal" />, {
      meal: { sides: ['Rice', 'Figs'] },
    })
    await expectRefuses(app)
    await expectError('Sides', /“Figs” is not available/)
    await press('Remove Figs')
    await choose('Sides', 'Peas')
    await userEvent.keyboard('{Escape}')
    await expectSaves(app, { meal: { sides: ['Rice', 'Peas'] } })
  })

  test('a tree is one field, whose value is the path', async () => {
    const food = createTreeCascade({
      name: 'food',
      labels: ['Kind', 'Sort'],
      options: [
        { id: 'Fruit', name: 'Fruit', children: [{ id: 'Fig', name: 'Fig' }] },
        { id: 'Salt', name: 'Salt' },
      ],
    })
    const app = mountWith(<CascadeFields cascade={food} name="food" />)
    await choose('Kind', 'Fruit')
    await expectRefuses(app)
    await expectError('Sort', 'Sort is required')
    await waitFor(() => expect(field('Sort')).toHaveFocus())
    await userEvent.keyboard('{Enter}')
    await pick('Fig')
    await expectSaves(app, { food: ['Fruit', 'Fig'] })
    await choose('Kind', 'Salt')
    await expectSaves(app, { food: ['Salt'] })
  })

  test('levels whose names are no paths', async () => {
    const odd = createCascade({ name: 'odd', levels: { 'a.b': { label: 'Odd', options: ['One'] } } })
    const app = mountWith(<CascadeFields cascade={odd} name="odd" />)
    await expectRefuses(app)
    await expectError('Odd', 'Odd is required')
    await choose('Odd', 'One')
    await expectSaves(app, { odd: { 'a.b': 'One' } })
  })

  test('one cascade under two names holds two values', async () => {
    const { address } = createAddress()
    const fields = ['from', 'to'].map((name) => (
      <fieldset key={name} aria-label={name}>
        <CascadeFields cascade={address} name={name} />
      </fieldset>
    ))
    const app = mountWith(fields, { from: TORONTO, to: AUSTIN })
    await choose('City', 'Dallas', 'to')
    await expectSaves(app, { from: TORONTO, to: { ...AUSTIN, city: 'dal' } })
  })
})

test.each([
  ['an instance each', (address, id) => address.instance(id)],
  ['the cascade itself', (address) => address],
])('rows that are given %s keep their choices and errors, and go from the store', async (_, cascadeOf) => {
  const { address, requests } = createAddress()
  const rows = {}
  function Stops() {
    const stops = useFieldArray({ name: 'stops' })
    return stops.fields.map(({ id }, index) => (
      <fieldset key={id} aria-label={`Stop ${index}`} ref={() => void Object.assign(rows, stops)}>
        <CascadeFields cascade={cascadeOf(address, id)} name={`stops.${index}.address`} />
      </fieldset>
    ))
  }
  const app = mountWith(<Stops />, { stops: [{ address: AUSTIN }, { address: AUSTIN }] })
  await choose('City', 'Dallas', 'Stop 1')
  await expectShown(['United States', 'Texas', 'Austin'], 'Stop 0')
  expect(requests).toEqual(['/', '/us', '/us/tx'])

  await act(async () => rows.append({ address: { ...TORONTO, city: null } }))
  await expectRefuses(app)
  await expectError('City', 'City is required', 'Stop 2')
  expect(instancesOf(app)).toHaveLength(3)
  await act(async () => rows.swap(1, 2))
  await act(async () => rows.remove(0))
  await expectError('City', 'City is required', 'Stop 0')
  await expectShown(['United States', 'Texas', 'Dallas'], 'Stop 1')
  await waitFor(() => expect(instancesOf(app)).toHaveLength(2))

  await act(async () => rows.remove(0))
  await expectSaves(app, { stops: [{ address: { ...AUSTIN, city: 'dal' } }] })
  app.unmount()
  await waitFor(() => expect(instancesOf(app)).toEqual([]))
})

test("a resolver that returns the form's own object hands on the values that were checked", async () => {
  const { address, hold } = createAddress()
  const release = hold('/us/tx')
  const app = mountForm(<CascadeFields cascade={address} name="address" />, {
    resolver: (values) => ({ values, errors: {} }),
    defaultValues: { note: '', address: AUSTIN },
  })
  await press('Save')
  await choose('Country', 'Canada')
  release()
  await waitFor(() => expect(app.saved.mock.calls).toEqual([[{ note: '', address: AUSTIN }]]))
})

test('without a FormProvider it says so', () => {
  const fields = <CascadeFields cascade={createAddress().address} name="address" />
  expect(() => renderToString(fields)).toThrow(/redux-cascade: .*<FormProvider/)
})
