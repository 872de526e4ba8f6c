import { configureStore } from '@reduxjs/toolkit'
import { act, render, screen } from '@testing-library/react'
import { createContext, useMemo } from 'react'
import { Provider, useSelector } from 'react-redux'
import { createCascade, createCascadeStore, createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker, Menu, StoreContextProvider, useLevel } from 'redux-cascade/react'
import { describe, expect, test } from 'vitest'
import { createAddress } from '../support/address'
import { choose, expectShown, open, pick, press, renderInStore } from '../support/page'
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

describe('a cascade that is made in a component', () => {
  const makeShirt = () =>
    createCascade({ name: 'shirt', levels: { size: { options: ['S'] }, fit: { options: ['Slim'] } } })
  const makeTree = () => createTreeCascade({ name: 'shirt', options: ['S'] })

  async function warningsOf(Parent) {
    console.warn.mockImplementation(() => {})
    const page = renderInStore(<Parent turn={0} />)
    for (const turn of [1, 2, 3, 4]) await act(async () => page.rerender(<Parent turn={turn} />))
    const said = console.warn.mock.calls.flat()
    console.warn.mockClear()
    return said
  }

  test.each([makeShirt, makeTree])(
    'at each render is reported once, though it does not loop (%#)',
    async (make) => {
      function Parent() {
        'use no memo'
        return <CascadeForm cascade={make()} />
      }
      expect(await warningsOf(Parent)).toEqual([expect.stringMatching(/"shirt" is made anew.*useMemo/)])
    },
  )

  test('in useMemo is not reported, however often its dependencies change', async () => {
    function Parent({ turn }) {
      const cascade = useMemo(
        () => createCascade({ name: 'shirt', levels: { size: { options: [turn] } } }),
        [turn],
      )
      return <CascadeForm cascade={cascade} />
    }
    expect(await warningsOf(Parent)).toEqual([])
  })

  test('nor is a tree in useMemo', async () => {
    function Parent({ turn }) {
      const cascade = useMemo(() => createTreeCascade({ name: 'shirt', options: [turn] }), [turn])
      return <CascadeForm cascade={cascade} />
    }
    expect(await warningsOf(Parent)).toEqual([])
  })

  test('nor is one that its module makes again, as in hot reloading', async () => {
    const versions = Array.from({ length: 5 }, makeShirt)
    expect(await warningsOf(({ turn }) => <CascadeForm cascade={versions[turn]} />)).toEqual([])
  })
})
