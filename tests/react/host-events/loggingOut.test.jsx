import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import { act, screen } from '@testing-library/react'
import { useSelector } from 'react-redux'
import { cascadeApi, cascadeSlice, createCascade, createTreeCascade, inStorage, inUrl } from 'redux-cascade'
import { CascadeForm, CascadePicker, Dropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { AUSTIN, createAddress } from '../support/address'
import { ANNS, BOBS, createApp, reply } from '../support/app'
import { choose, expectShown, open, pick, press, renderInStore, shown } from '../support/page'

describe.each([
  ['a reset of the root state', { type: 'userSwitched', wipe: true }],
  ['loggedOut()', cascadeSlice.actions.loggedOut()],
])('%s', (_, action) => {
  const logOut = (store) => act(() => void store.dispatch({ ...action, user: 'bob' }))

  test.each(['initialValues', 'values'])(
    'leaves nothing of the old user, whose record was in %s',
    async (prop) => {
      const { store, stateText } = createApp()
      const { address } = createAddress({ reply, persist: [inUrl(), inStorage()] })
      function Profile() {
        const saved = useSelector(({ user }) => (user === 'ann' ? AUSTIN : null))
        return <CascadeForm cascade={address} {...{ [prop]: saved }} />
      }
      renderInStore(<Profile />, store)
      await choose('City', 'ann:dal')
      await open('Region')
      logOut(store)
      expect(shown()).toEqual(['', '', ''])
      expect(screen.queryByRole('listbox')).toBeNull()
      expect(stateText() + location.search + JSON.stringify(localStorage)).not.toMatch(/ann|tx|aus|dal/)

      await choose('Country', 'bob:ca')
      await press('Reset')
      await expectShown(['', '', ''])
    },
  )

  test('drops a reply that was on its way', async () => {
    const { store, stateText } = createApp()
    const { address, hold } = createAddress({ reply })
    const release = hold('/us')
    renderInStore(<CascadeForm cascade={address} initialValues={AUSTIN} />, store)
    await screen.findByText('ann:us')
    logOut(store)
    release()
    await expectShown(BOBS)
    expect(stateText()).not.toContain('ann')
  })

  test('reaches an open picker and a dropdown with a source', async () => {
    const { store, stateText } = createApp()
    const loadChildren = async (path, request) => reply(`/${path.join('/')}`, request)
    const places = createTreeCascade({ name: 'places', loadChildren })
    renderInStore(
      <>
        <CascadePicker cascade={places} label="Place" />
        <Dropdown label="Home" load={(_, request) => loadChildren([], request)} />
      </>,
      store,
    )
    await open('Place')
    await pick('ann:us')
    await screen.findByRole('option', { name: 'ann:tx' })
    logOut(store)
    await choose('Home', 'bob:ca')
    await choose('Place', 'bob:mc')
    await expectShown(['bob:mc', 'bob:ca'])
    expect(stateText()).not.toContain('ann')
  })

  test('erases what a form that is no longer on show had stored', async () => {
    const { store } = createApp()
    const form = <CascadeForm cascade={createAddress({ reply, persist: inStorage() }).address} />
    const { rerender } = renderInStore(form, store)
    await choose('Country', 'ann:us')
    rerender(null)
    logOut(store)
    rerender(form)
    await open('Country')
    expect(shown()).toEqual(['', '', ''])
  })
})

describe('resetApiState', () => {
  test("of the library's API keeps the values, and fetches their lists again", async () => {
    const { store, switchUser, dispatch, stateText } = createApp()
    const { address, requests } = createAddress({ reply })
    renderInStore(<CascadeForm cascade={address} initialValues={AUSTIN} />, store)
    await expectShown(ANNS)
    switchUser()
    dispatch(cascadeApi.util.resetApiState())
    expect(stateText()).not.toContain('ann')
    await expectShown(BOBS)
    expect(requests).toHaveLength(6)
  })

  test("of the app's API does the same for its endpoints", async () => {
    const api = createApi({
      baseQuery: fakeBaseQuery(),
      endpoints: (build) => ({
        countries: build.query({ queryFn: async (_, request) => ({ data: reply('/', request) }) }),
      }),
    })
    const { store, switchUser, dispatch, stateText } = createApp({ api })
    const home = createCascade({ name: 'home', levels: { country: { endpoint: api.endpoints.countries } } })
    renderInStore(<CascadeForm cascade={home} initialValues={AUSTIN} />, store)
    await expectShown(['ann:us'])
    switchUser()
    dispatch(api.util.resetApiState())
    expect(stateText()).not.toContain('ann')
    await expectShown(['bob:us'])
  })
})

test('logging out and unmounting in one step asks for nothing, until the form is back', async () => {
  const { store, logOut } = createApp()
  const { address, requests } = createAddress()
  const load = vi.fn(async () => ['Small'])
  const fields = (
    <>
      <CascadeForm cascade={address} initialValues={AUSTIN} />
      <Dropdown label="Size" load={load} />
    </>
  )
  const Page = () => useSelector(({ user }) => user) && fields
  const { rerender } = renderInStore(<Page />, store)
  await expectShown(['United States', 'Texas', 'Austin', ''])
  await logOut()
  expect([requests.length, load.mock.calls.length]).toEqual([3, 1])
  rerender(fields)
  await expectShown(['United States', 'Texas', 'Austin', ''])
})
