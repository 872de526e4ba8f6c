// A value of the wrong shape, in production. In development it throws: see badInput.test.jsx.
import { act, screen, waitFor, within } from '@testing-library/react'
import { useEffect, useState } from 'react'
import { FormProvider, useForm } from 'react-hook-form'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker, Dropdown, useCascade, useLevel } from 'redux-cascade/react'
import { CascadeFields } from 'redux-cascade/react-hook-form'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { choose, field, renderInStore } from '../support/page'

beforeEach(() => void vi.stubEnv('NODE_ENV', 'production'))
afterEach(() => void vi.unstubAllEnvs())

const circular = {}
circular.self = circular
const MISFITS = [{ id: 'S' }, true, NaN, 7n, new Date(0), [['S']], [null], () => 'S', Symbol('S'), circular]
const rows = (misfits) => misfits.map((misfit) => [misfit])

const SIZES = ['S', 'M']
const createShirt = (size = { options: SIZES }, fit = { options: ['Slim'] }) =>
  createCascade({
    name: 'shirt',
    levels: {
      size: { label: 'Size', required: false, ...size },
      fit: { label: 'Fit', parents: ['size'], required: false, ...fit },
    },
  })
const createPlaces = (config) =>
  createTreeCascade({
    name: 'place',
    labels: ['Area', 'Town'],
    required: false,
    options: [{ id: 'South', name: 'South', children: ['Zell', 'Aying'] }, 'Island'],
    ...config,
  })

const canSubmit = () => document.querySelector('form').checkValidity()
async function expectRefused(name) {
  await waitFor(() => expect(field(name)).toHaveAccessibleDescription(/not available/))
  expect(field(name)).toHaveAttribute('aria-invalid', 'true')
  act(() => expect(canSubmit()).toBe(false))
}

describe('a dropdown', () => {
  test.each(rows([...MISFITS, SIZES]))('refuses its value until the user chooses (%#)', async (value) => {
    renderInStore(
      <form>
        <Dropdown label="Size" options={SIZES} defaultValue={value} />
      </form>,
    )
    await expectRefused('Size')
    await choose('Size', 'M')
    expect(canSubmit()).toBe(true)
    act(() => document.querySelector('form').reset())
    await expectRefused('Size')
  })

  test('refuses it where no list could tell, and does not look it up', async () => {
    const lookup = vi.fn(async () => [])
    renderInStore(
      <form>
        <Dropdown label="Size" load={async () => SIZES} serverSearch value={{ id: 'S' }} />
        <Dropdown label="Fit" load={async () => SIZES} serverSearch lookup={lookup} value={{ id: 'S' }} />
      </form>,
    )
    await expectRefused('Size')
    await expectRefused('Fit')
    expect(field('Size')).toHaveAccessibleDescription(/\{"id":"S"\}/)
    expect(lookup).not.toHaveBeenCalled()
  })

  test.each([
    [null, 0],
    [{ error: 'Down' }, 1],
    [[{ id: 1, name: { en: 'S' } }], 1],
  ])('has no options where they are %j', async (options, errors) => {
    console.error.mockImplementation(() => {})
    const { user } = renderInStore(<Dropdown label="Size" options={options} />)
    await user.click(field('Size'))
    expect(screen.getAllByText('No options')[0]).toBeVisible()
    const messages = console.error.mock.calls.splice(0).map(([error]) => error.message)
    expect([...new Set(messages)]).toEqual(Array(errors).fill(expect.stringContaining('`options`')))
  })

  test('keeps the good values among several, and hands on only those', async () => {
    const onChange = vi.fn()
    renderInStore(
      <form>
        <Dropdown label="Size" options={SIZES} multiple defaultValue={['S', {}, {}]} onChange={onChange} />
      </form>,
    )
    await expectRefused('Size')
    await choose('Size', 'M')
    expect([onChange.mock.lastCall[0], canSubmit()]).toEqual([['S', 'M'], true])
  })
})

describe('a form', () => {
  const records = [...MISFITS, SIZES].map((size) => ({ size }))
  test.each(
    ['values', 'initialValues'].flatMap((prop) => [...records, 'S', ['S'], 0].map((each) => [prop, each])),
  )('refuses its %s (%#)', async (prop, values) => {
    const [onSubmit, onChange] = [vi.fn(), vi.fn()]
    const { user } = renderInStore(
      <CascadeForm cascade={createShirt()} {...{ [prop]: values, onSubmit, onChange }} />,
    )
    await expectRefused('Size')
    await user.click(screen.getByRole('button', { name: 'Submit' }))
    expect([onSubmit.mock.calls, onChange.mock.calls]).toEqual([[], []])
  })

  test.each([false, true])('asks for nothing below it, and can be mended; native: %s', async (native) => {
    const load = vi.fn(async () => ['Slim'])
    const shirt = createShirt({ load: async () => SIZES, serverSearch: !native }, { load })
    function Owner() {
      const [values, setValues] = useState({ size: { id: 'S' }, fit: 'Slim' })
      return <CascadeForm cascade={shirt} {...{ values, native }} onChange={setValues} />
    }
    const { user, store } = renderInStore(<Owner />)
    await expectRefused('Size')
    expect(field('Fit')).toHaveAccessibleDescription('Choose Size first')
    expect(load).not.toHaveBeenCalled()
    await (native ? user.selectOptions(field('Size'), 'M') : choose('Size', 'M'))
    await waitFor(() => expect(shirt.selectors.selectCanSubmit(store.getState())).toBe(true))
  })

  test.each([
    ({ setValues }) => setValues({ size: {} }),
    ({ setValues }) => setValues(null),
    ({ select }) => select('size', true),
  ])('is refused through the hooks, from an effect (%#)', async (fill) => {
    const shirt = createShirt()
    function Own() {
      const { setValues, select, canSubmit } = useCascade(shirt)
      const size = useLevel(shirt, 'size')
      useEffect(() => void fill({ setValues, select }), [setValues, select])
      return `invalid: ${size.invalid}, ready: ${canSubmit}`
    }
    renderInStore(<Own />)
    expect(await screen.findByText('invalid: true, ready: false')).toBeVisible()
  })

  test.each(rows([{ size: { id: 'S' } }, { size: true }, { size: 7n }, { size: NaN }, ['S']]))(
    'is refused in react-hook-form (%#)',
    async (saved) => {
      const [shirt, onSubmit] = [createShirt(), vi.fn()]
      function Own() {
        const form = useForm({ defaultValues: { shirt: saved } })
        return (
          <FormProvider {...form}>
            <form noValidate onSubmit={form.handleSubmit(onSubmit)}>
              <CascadeFields cascade={shirt} name="shirt" />
              <button>Send</button>
            </form>
          </FormProvider>
        )
      }
      const { user } = renderInStore(<Own />)
      await waitFor(() => expect(field('Size')).toHaveAttribute('aria-invalid', 'true'))
      await user.click(screen.getByRole('button', { name: 'Send' }))
      expect(onSubmit).not.toHaveBeenCalled()
      await choose('Size', 'M')
      await user.click(screen.getByRole('button', { name: 'Send' }))
      await waitFor(() => expect(onSubmit.mock.lastCall?.[0]).toEqual({ shirt: { size: 'M', fit: null } }))
    },
  )
})

describe('a tree', () => {
  test.each([
    [true, ['South', 'Zell']],
    [true, 'Zell'],
    [true, { leaf: 'Zell' }],
    [true, { leaves: [{}] }],
    [false, [['South', 'Zell']]],
    [false, 'Zell'],
    [false, ['South', { id: 'Zell' }]],
    [false, [null, 'Zell']],
    [false, { leaf: true }],
  ])('with multiple: %s, a picker refuses %j until the user chooses', async (multiple, saved) => {
    const places = createPlaces({ multiple })
    const onChange = vi.fn()
    function Owner() {
      const [value, setValue] = useState(saved)
      const change = (next) => (onChange(next), setValue(next))
      return <CascadePicker cascade={places} label="Place" value={value} onChange={change} />
    }
    const { user } = renderInStore(
      <form>
        <Owner />
      </form>,
    )
    await expectRefused('Place')
    await user.click(field('Place'))
    await user.click(within(screen.getAllByRole('listbox')[0]).getByRole('option', { name: 'Island' }))
    if (multiple) await user.click(screen.getByRole('button', { name: 'Done' }))
    expect(onChange.mock.calls).toEqual([[multiple ? [['Island']] : ['Island']]])
    expect(canSubmit()).toBe(true)
  })

  test('keeps the good paths beside a bad one', async () => {
    renderInStore(
      <form>
        <CascadePicker
          cascade={createPlaces({ multiple: true })}
          label="Place"
          value={[['South', 'Zell'], { id: 1 }]}
        />
      </form>,
    )
    await expectRefused('Place')
    expect(field('Place')).toHaveTextContent(/^Zell, /)
  })

  test('as a form, loads no children for it', async () => {
    const loadChildren = vi.fn(async () => ['South'])
    const places = createPlaces({ options: undefined, loadChildren, anyNode: true })
    renderInStore(<CascadeForm cascade={places} initialValues={{ area: 'South' }} />)
    await expectRefused('Area')
    expect(loadChildren).toHaveBeenCalledOnce()
  })
})
