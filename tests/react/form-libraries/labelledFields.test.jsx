import { act, screen, waitFor } from '@testing-library/react'
import { useState } from 'react'
import { useFieldArray } from 'react-hook-form'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadeFields } from 'redux-cascade/react-hook-form'
import { describe, expect, test } from 'vitest'
import { AUSTIN, lists, NOTHING, TORONTO } from '../support/address'
import { expectError, expectRefuses, expectSaves, mountForm } from '../support/hookForm'
import { choose, expectShown, field, open, press, shown } from '../support/page'

const NAMES = Object.fromEntries(
  Object.values(lists).flatMap((rows) => rows.map(({ value, label }) => [value, label])),
)
const mapValues = (values, change) =>
  Object.fromEntries(Object.entries(values).map(([level, value]) => [level, value && change(value)]))
const labelled = (values) => mapValues(values, (value) => ({ value, label: NAMES[value] }))
const named = (values) => mapValues(values, (value) => ({ label: NAMES[value].toUpperCase() }))
const IN_TEXAS = ['United States', 'Texas', 'Austin']
const IN_ONTARIO = ['Canada', 'Ontario', 'Toronto']

function createServer(state) {
  const server = { requests: [], ...state }
  server.hold = () =>
    (server.held = new Promise((resolve) => (server.release = () => act(async () => resolve()))))
  server.load = async (ancestors) => {
    const path = `/${Object.values(ancestors).join('/')}`
    server.requests.push(path)
    await server.held
    if (server.down) throw Object.assign(new Error('Down'), { status: 503 })
    return path === '/mc/' ? [{ value: 'mon', label: 'Monte Carlo' }] : (lists[path] ?? [])
  }
  return server
}

const createAddress = ({ load }, { all, region, city, ...settings } = {}) =>
  createCascade({
    name: 'address',
    ...settings,
    levels: {
      country: { label: 'Country', load, ...all },
      region: { label: 'Region', parents: ['country'], load, ...all, ...region },
      city: { label: 'City', parents: ['region'], load, ...all, ...city },
    },
  })

/** `give` changes `initialValues`. */
function setUp(cascade, address, first, options) {
  const handle = {}
  function Fields() {
    const [initialValues, give] = useState(first)
    return (
      <div ref={() => void (handle.give = give)}>
        <CascadeFields cascade={cascade} name="address" initialValues={initialValues} />
      </div>
    )
  }
  const app = mountForm(<Fields />, { defaultValues: { address, note: '' }, ...options })
  return Object.assign(app, { give: (values) => handle.give(values) })
}

const all = { lazy: true }
const pause = () => new Promise((resolve) => setTimeout(resolve, 30))
const resolver = async (values) => ({ values, errors: {} })

describe.each([{}, { resolver }])('the labels in `initialValues`, with %o', (options) => {
  test('show at once, and an untouched record is saved without a request', async () => {
    const server = createServer()
    const address = { ...AUSTIN, city: null }
    const app = setUp(
      createAddress(server, { all, city: { required: false } }),
      address,
      labelled(address),
      options,
    )
    expect(shown()).toEqual(['United States', 'Texas', ''])
    await expectSaves(app, { address })
    expect([server.requests, app.isDirty, app.isValid]).toEqual([[], false, true])
  })

  test.each(['slow', 'failing'])('let it be saved on a %s server', async (kind) => {
    const server = createServer({ down: true })
    if (kind === 'slow') server.hold()
    const app = setUp(createAddress(server), AUSTIN, labelled(AUSTIN), options)
    await expectSaves(app, { address: AUSTIN })
    expect(shown()).toEqual(IN_TEXAS)
  })

  test('may come late', async () => {
    const app = setUp(createAddress(createServer({ down: true })), AUSTIN, undefined, options)
    await expectRefuses(app)
    act(() => app.give(labelled(AUSTIN)))
    expect(shown()).toEqual(IN_TEXAS)
    await waitFor(() => expect(app.isValid).toBe(true))
    await expectSaves(app, { address: AUSTIN })
  })

  test('follow the record, and come back at a reset', async () => {
    const server = createServer()
    const app = setUp(createAddress(server, { all }), AUSTIN, labelled(AUSTIN), options)
    // As after a fetch: React renders some time after the form has changed.
    await act(async () => {
      app.give(labelled(TORONTO))
      app.form.reset({ address: TORONTO, note: '' })
      await pause()
    })
    expect(shown()).toEqual(IN_ONTARIO)
    await expectSaves(app, { address: TORONTO })
    expect(server.requests).toEqual([])

    await choose('Country', 'United States')
    await act(pause)
    server.requests.length = 0
    await act(async () => app.form.reset())
    expect(shown()).toEqual(IN_ONTARIO)
    await expectSaves(app, { address: TORONTO })
    expect(server.requests).toEqual([])
  })
})

test('`initialValues` never changes the form’s values, and vouches for no others', async () => {
  const app = setUp(createAddress(createServer(), { all }), { ...AUSTIN, city: 'nowhere' }, labelled(AUSTIN))
  await expectRefuses(app)
  await expectError('City', '“nowhere” is not available')
  act(() => app.give(labelled(TORONTO)))
  expect(app.form.getValues('address')).toEqual({ ...AUSTIN, city: 'nowhere' })
})

test('a blank form asks for no lazy list to know that it is not valid', async () => {
  const server = createServer()
  const app = setUp(createAddress(server, { all }), NOTHING)
  await act(pause)
  expect([app.isValid, server.requests]).toEqual([false, []])
})

test('a list that lacks a labelled value has it refused by its label', async () => {
  const initialValues = { ...labelled(AUSTIN), city: { value: 'old', label: 'Oldtown' } }
  const app = setUp(createAddress(createServer(), { all }), { ...AUSTIN, city: 'old' }, initialValues)
  await open('City')
  await screen.findByRole('option', { name: 'Dallas' })
  await app.user.keyboard('{Escape}')
  await expectRefuses(app)
  await expectError('City', '“Oldtown” is not available')
})

test('a tree’s path borrows its labels', async () => {
  const server = createServer({ down: true })
  const tree = createTreeCascade({ name: 'places', loadChildren: (path) => server.load(path) })
  const app = setUp(tree, Object.values(AUSTIN), Object.values(labelled(AUSTIN)))
  expect(shown()).toEqual(IN_TEXAS)
  await expectSaves(app, { address: Object.values(AUSTIN) })
})

test('labelled values that are given to the form itself become plain', async () => {
  const server = createServer()
  const app = setUp(createAddress(server, { all }), { ...labelled(AUSTIN), street: 'Elm' })
  await expectSaves(app, { address: { ...AUSTIN, street: 'Elm' } })
  expect([shown(), server.requests]).toEqual([IN_TEXAS, []])
})

test('the rows of a field array keep their labels as they move', async () => {
  const server = createServer()
  const address = createAddress(server, { all })
  function Stops() {
    const { fields, swap, remove, append } = useFieldArray({ name: 'stops' })
    return (
      <>
        {fields.map(({ id, saved }, index) => (
          <CascadeFields key={id} cascade={address} name={`stops.${index}.address`} initialValues={saved} />
        ))}
        <button type="button" onClick={() => swap(0, 1)}>
          Swap
        </button>
        <button type="button" onClick={() => remove(0)}>
          Remove
        </button>
        <button type="button" onClick={() => append(stop(TORONTO), { shouldFocus: false })}>
          Add
        </button>
      </>
    )
  }
  const stop = (values) => ({ address: values, saved: labelled(values) })
  const app = mountForm(<Stops />, { defaultValues: { stops: [AUSTIN, TORONTO].map(stop), note: '' } })
  await press('Swap')
  expect(shown()).toEqual([...IN_ONTARIO, ...IN_TEXAS])
  await press('Remove')
  await press('Add')
  expect(shown()).toEqual([...IN_TEXAS, ...IN_ONTARIO])
  await expectSaves(app, { stops: [AUSTIN, TORONTO].map(stop) })
  expect(server.requests).toEqual([])
})

describe('a hidden level', () => {
  const region = { when: ({ country }) => country === 'us' }
  const MONACO = { country: 'mc', region: null, city: 'mon' }

  test('has no field, no error and no value, and is validated when it appears', async () => {
    const app = setUp(createAddress(createServer(), { region }), NOTHING)
    await expectRefuses(app)
    expect(Object.keys(app.form.formState.errors.address)).toEqual(['country'])
    await choose('Country', 'United States')
    await expectError('Region', 'Region is required')
    act(() => app.form.setError('address.region', { type: 'server', message: 'No delivery' }))
    await choose('Country', 'Monaco')
    await choose('City', 'Monte Carlo')
    await waitFor(() => expect(app.form.formState.errors).toEqual({}))
    expect(shown()).toEqual(['Monaco', 'Monte Carlo'])
    await expectSaves(app, { address: MONACO })
  })

  test.each([undefined, { country: { value: 'mc', label: 'Monaco' } }])(
    'loses a saved value, with the labels %j',
    async (labels) => {
      const app = setUp(createAddress(createServer(), { region }), { ...MONACO, region: 'tx' }, labels)
      await expectShown(['Monaco', 'Monte Carlo'])
      await expectSaves(app, { address: MONACO })
    },
  )
})

describe('a custom value', () => {
  const config = { city: { allowCustomValue: true }, limits: { text: 8 } }

  test('is trimmed and valid, or too long with the reason', async () => {
    const app = setUp(createAddress(createServer(), config), { ...AUSTIN, city: ' Waco ' })
    await waitFor(() => expect(app.form.getValues('address.city')).toBe('Waco'))
    await expectSaves(app, { address: { ...AUSTIN, city: 'Waco' } })
    act(() => app.form.setValue('address.city', 'Nacogdoches'))
    await expectRefuses(app)
    await expectError('City', 'Use at most 8 characters')
  })

  test('that is typed goes into the form as Save is pressed', async () => {
    const app = setUp(createAddress(createServer(), { ...config, all }), AUSTIN, labelled(AUSTIN))
    await app.user.clear(field('City'))
    await app.user.keyboard('Nacogdoches')
    await press('Save')
    await expectError('City', 'Use at most 8 characters')
    expect(app.saved).not.toHaveBeenCalled()
    await app.user.clear(field('City'))
    await app.user.keyboard(' Waco ')
    await expectSaves(app, { address: { ...AUSTIN, city: 'Waco' } })
  })

  test('that is labelled as one needs no list', async () => {
    const server = createServer()
    const initialValues = { ...labelled(AUSTIN), city: { value: 'Waco', label: 'Waco', custom: true } }
    const app = setUp(createAddress(server, { ...config, all }), { ...AUSTIN, city: 'Waco' }, initialValues)
    await expectSaves(app, { address: { ...AUSTIN, city: 'Waco' } })
    expect(server.requests).toEqual([])
  })
})

describe('names', () => {
  const COLUMBUS = { country: 'us', region: 'oh', city: 'col' }

  test.each([
    ['the instance', (app, cascade, values) => app.store.dispatch(cascade.actions.setValues(values))],
    ['the form', (app, _, values) => app.form.setValue('address', values)],
  ])('that are set on %s block submit, and then resolve into the form', async (_, set) => {
    const server = createServer()
    const cascade = createAddress(server, { all, region: { required: false }, city: { required: false } })
    const app = setUp(cascade, AUSTIN, labelled(AUSTIN))
    server.hold()
    act(() => void set(app, cascade, named(COLUMBUS)))
    await expectRefuses(app)
    await server.release()
    await waitFor(() => expect(app.form.getValues('address')).toEqual(COLUMBUS))
    await waitFor(() => expect(app.form.formState.errors).toEqual({}))
    await expectSaves(app, { address: COLUMBUS })
  })

  test('resolve along a tree', async () => {
    const { load } = createServer()
    const tree = createTreeCascade({ name: 'places', loadChildren: (path) => load(path) })
    const app = setUp(tree, Object.values(AUSTIN), Object.values(labelled(AUSTIN)))
    act(() => void app.store.dispatch(tree.actions.setValues(Object.values(named(COLUMBUS)))))
    await waitFor(() => expect(app.form.getValues('address')).toEqual(Object.values(COLUMBUS)))
  })

  test('that no option has are the level’s error', async () => {
    const cascade = createAddress(createServer())
    const app = setUp(cascade, NOTHING)
    act(
      () => void app.store.dispatch(cascade.actions.setValues({ ...named(AUSTIN), city: { label: 'Waco' } })),
    )
    await expectShown(['United States', 'Texas', ''])
    await expectRefuses(app)
    await expectError('City', '“Waco” is not available')
    expect(field('City')).toHaveFocus()
  })
})
