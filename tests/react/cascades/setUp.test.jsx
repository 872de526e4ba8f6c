import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { act, render, renderHook, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { Provider } from 'react-redux'
import {
  cascadeApi,
  cascadeMiddleware,
  cascadeReducers,
  cascadeSlice,
  createCascade,
  createCascadeStore,
  menuSlice,
} from 'redux-cascade'
import { CascadeForm, CascadeSelect, Dropdown, useCascade, useLevel } from 'redux-cascade/react'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { Boundary } from '../support/Boundary'

const shirt = createCascade({
  name: 'shirt',
  levels: {
    size: { label: 'Size', options: ['S', 'M'] },
    fit: { label: 'Fit', parents: ['size'], options: ['Slim'] },
  },
})
const withMiddleware = (getDefault) => getDefault().concat(cascadeMiddleware)

function renderIn(store, ui) {
  // React reports what a component throws, on the console and on the window.
  const quiet = vi.spyOn(console, 'error').mockImplementation(() => {})
  const handled = (event) => event.preventDefault()
  window.addEventListener('error', handled)
  onTestFinished(() => {
    quiet.mockRestore()
    window.removeEventListener('error', handled)
  })
  return render(store ? <Provider store={store}>{ui}</Provider> : ui)
}

describe.each([
  ['a form', <CascadeForm key="" cascade={shirt} />],
  ['a dropdown', <Dropdown key="" label="Size" options={['S']} />],
])('%s', (_, ui) => {
  test('without a Provider says so', () => {
    expect(() => renderIn(null, ui)).toThrow(/redux-cascade: .*<Provider/)
  })
  test('without the middleware says so', () => {
    expect(() => renderIn(configureStore({ reducer: cascadeReducers }), ui)).toThrow(/cascadeMiddleware/)
  })
  test('without the reducers says so', () => {
    expect(() =>
      renderIn(configureStore({ reducer: { todos: () => null }, middleware: withMiddleware }), ui),
    ).toThrow(/cascadeReducers/)
  })
  test('works with reducers that were injected lazily', async () => {
    const reducer = combineSlices({ todos: () => null })
    const store = configureStore({ reducer, middleware: withMiddleware })
    for (const slice of [cascadeSlice, menuSlice, cascadeApi]) reducer.inject(slice)
    render(<Provider store={store}>{ui}</Provider>)
    await userEvent.click(screen.getByRole('combobox', { name: 'Size' }))
    expect(screen.getByRole('option', { name: 'S' })).toBeVisible()
  })
})

test.each([
  [<CascadeSelect key="" cascade={shirt} level="sise" />, /no level "sise".*"size"/],
  [<CascadeSelect key="" level="size" />, /Expected a cascade/],
  [<CascadeSelect key="" cascade={shirt} />, /needs a `level`/],
  [
    <CascadeForm key="" cascade={shirt} initialValues={{ size: { value: 'S' } }} />,
    /"size".*the option's `value`/,
  ],
  [<Dropdown key="" label="Size" options={['S']} url="/sizes" />, /exactly one/],
  [
    <Dropdown key="" label="Size" options={[{ sku: 1 }]} defaultOpen value={1} />,
    /redux-cascade: .*"Size".*"sku".*valueField/,
  ],
  [
    <Dropdown key="" label="Size" options={[{ _id: 1, displayName: 'S' }]} />,
    /"Size".*"_id", "displayName".*valueField/,
  ],
  [<Dropdown key="" label="Size" options={['S']} value={{ value: 'S' }} />, /the option's `value`/],
  [<Dropdown.Trigger key="" />, /Dropdown.Root/],
])('a wrong prop names the cause and the fix (%#)', (ui, message) => {
  expect(() => renderIn(createCascadeStore(), ui)).toThrow(message)
})

test('the hooks give state, and callbacks that keep their identity', () => {
  const store = createCascadeStore()
  const { result } = renderHook(
    () => ({ form: useCascade(shirt, { initialValues: { size: 'M' } }), fit: useLevel(shirt, 'fit') }),
    {
      wrapper: ({ children }) => <Provider store={store}>{children}</Provider>,
    },
  )
  const before = result.current
  expect(before.fit).toMatchObject({ status: 'ready', value: null })
  act(() => before.fit.select('Slim'))
  expect(result.current.form).toMatchObject({
    values: { size: 'M', fit: 'Slim' },
    canSubmit: true,
    levels: ['size', 'fit'],
  })
  act(() => void before.form.clear('size'))
  expect(result.current.fit).toMatchObject({ status: 'blocked', waitingFor: ['size'], value: null })
  expect(result.current.fit.select).toBe(before.fit.select)
  expect(result.current.form.clear).toBe(before.form.clear)
})

test('a cascade that is made anew at each render is an error, not endless requests', async () => {
  function Careless() {
    'use no memo'
    const cascade = createCascade({ name: 'careless', levels: { size: { load: async () => ['S'] } } })
    return useLevel(cascade, 'size').status
  }
  renderIn(
    createCascadeStore(),
    <Boundary>
      <Careless />
    </Boundary>,
  )
  expect(await screen.findByText(/"careless".*outside the component/)).toBeVisible()
})

test('of two cascades with one name, the one that lost its levels says so once', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const rival = createCascade({ name: 'shirt', levels: { colour: { options: ['Red'] } } })
  renderIn(
    createCascadeStore(),
    <>
      <CascadeForm cascade={shirt} />
      <CascadeForm cascade={rival} />
    </>,
  )
  await userEvent.click(screen.getByRole('combobox', { name: 'colour' }))
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/Two cascades are named "shirt"/)]])
})
