import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { render, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { createContext } from 'react'
import { Provider, useSelector } from 'react-redux'
import {
  cascadeApi,
  cascadeMiddleware,
  cascadeReducers,
  cascadeSlice,
  createCascadeStore,
  menuSlice,
} from 'redux-cascade'
import {
  CascadeForm,
  CascadePicker,
  Dropdown,
  Menu,
  StoreContextProvider,
  useLevel,
} from 'redux-cascade/react'
import { describe, expect, test } from 'vitest'
import { AUSTIN, createAddress } from '../support/address'
import { allowErrors, choose, expectShown, open, pick, press, renderInStore } from '../support/page'
import { shirt } from '../support/shirt'
import { toHtml } from '../support/toHtml'

describe('a store under a custom context', () => {
  const context = createContext(null)
  const inStore = (store, ui) => (
    <Provider store={store} context={context}>
      <StoreContextProvider context={context}>{ui}</StoreContextProvider>
    </Provider>
  )

  test("serves the fields, while the app's hooks among them reach the default store", async () => {
    const { address } = createAddress()
    const store = createCascadeStore()
    const Greeting = () => `${useSelector((state) => state.user)} in ${useLevel(address, 'country').value}`
    const ui = (
      <>
        <CascadeForm cascade={address} />
        <p>
          <Greeting />
        </p>
      </>
    )
    renderInStore(inStore(store, ui), configureStore({ reducer: { user: () => 'guest' } }))
    await choose('Country', 'Canada')
    await choose('Region', 'Ontario')
    expect(screen.getByText('guest in ca')).toBeVisible()
    expect(address.selectors.selectValues(store.getState()).region).toBe('on')
  })

  test('serves a picker and a menu with no default store at all', async () => {
    const ui = (
      <>
        <CascadePicker cascade={createAddress().address} label="Place" />
        <Menu label="More" items={[{ label: 'Print' }]} />
      </>
    )
    render(inStore(createCascadeStore(), ui))
    await open('Place')
    for (const name of ['Canada', 'Ontario', 'Toronto']) await pick(name)
    await expectShown(['Canada / Ontario / Toronto'])
    await press('More')
    expect(screen.getByRole('menuitem', { name: 'Print' })).toBeVisible()
  })

  test('says what is missing', () => {
    const form = <CascadeForm cascade={createAddress().address} />
    const alone = <Provider store={createCascadeStore()} context={context} children={form} />
    expect(() => toHtml(alone)).toThrow(/<StoreContextProvider>/)
    expect(() => toHtml(<StoreContextProvider />)).toThrow(/needs a `context`/)
  })
})

test('reducers that were injected lazily cause no dispatch during render', async () => {
  const reducer = combineSlices({ todos: () => null })
  const store = configureStore({
    reducer,
    middleware: (getDefault) => getDefault().concat(cascadeMiddleware),
  })
  const { address } = createAddress()
  const Header = () => useSelector((state) => Object.keys(state).join())
  const phase = { isRendering: false, dispatches: 0 }
  store.subscribe(() => (phase.dispatches += phase.isRendering))
  const Mark = ({ isRendering }) => void (phase.isRendering = isRendering)
  const { rerender } = renderInStore(<Header />, store)
  for (const slice of [cascadeSlice, menuSlice, cascadeApi]) reducer.inject(slice)
  rerender(
    <>
      <Header />
      <Mark isRendering />
      <CascadeForm cascade={address} initialValues={AUSTIN} />
      <Mark isRendering={false} />
    </>,
  )
  await expectShown(['United States', 'Texas', 'Austin'])
  expect(phase.dispatches).toBe(0)
})

const withMiddleware = (getDefault) => getDefault().concat(cascadeMiddleware)

describe.each([
  ['a form', <CascadeForm key="" cascade={shirt} />],
  ['a dropdown', <Dropdown key="" label="Size" options={['S']} />],
])('%s', (_, ui) => {
  test('without a Provider says so', () => {
    allowErrors()
    expect(() => render(ui)).toThrow(/redux-cascade: .*<Provider/)
  })
  test('without the middleware says so', () => {
    allowErrors()
    expect(() => renderInStore(ui, configureStore({ reducer: cascadeReducers }))).toThrow(/cascadeMiddleware/)
  })
  test('without the reducers says so', () => {
    allowErrors()
    expect(() =>
      renderInStore(ui, configureStore({ reducer: { todos: () => null }, middleware: withMiddleware })),
    ).toThrow(/cascadeReducers/)
  })
  test('works with reducers that were injected lazily', async () => {
    const reducer = combineSlices({ todos: () => null })
    const store = configureStore({ reducer, middleware: withMiddleware })
    for (const slice of [cascadeSlice, menuSlice, cascadeApi]) reducer.inject(slice)
    renderInStore(ui, store)
    await userEvent.click(screen.getByRole('combobox', { name: 'Size' }))
    expect(screen.getByRole('option', { name: 'S' })).toBeVisible()
  })
})
