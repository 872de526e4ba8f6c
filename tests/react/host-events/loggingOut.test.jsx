import { combineReducers, configureStore } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import { act, screen, waitFor } from '@testing-library/react'
import { useSelector } from 'react-redux'
import {
  cascadeApi,
  cascadeMiddleware,
  cascadeReducers,
  cascadeSlice,
  createCascade,
  createTreeCascade,
  inStorage,
  inUrl,
} from 'redux-cascade'
import { CascadeForm, CascadePicker, Dropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { AUSTIN, createAddress, lists } from '../support/address'
import { choose, expectShown, open, pick, press, renderInStore, shown } from '../support/page'

/** An app whose user is Ann until `switchUser`, which can reset the root state. */
function createApp(api) {
  const reducer = combineReducers({
    user: (user = 'ann', action) => action.user ?? user,
    ...cascadeReducers,
    ...(api && { api: api.reducer }),
  })
  const store = configureStore({
    reducer: (state, action) => reducer(action.wipe ? undefined : state, action),
    middleware: (getDefault) => getDefault().concat(cascadeMiddleware, api?.middleware ?? []),
  })
  const dispatch = (action) => act(() => void store.dispatch(action))
  const switchUser = (wipe) => dispatch({ type: 'userSwitched', user: 'bob', wipe })
  // A request's id is random, and may spell anything.
  const stateText = () => JSON.stringify(store.getState(), (key, value) => (key === 'requestId' ? '' : value))
  return { store, dispatch, switchUser, stateText }
}

const listOf = (user, path) => (lists[path] ?? []).map(({ value }) => ({ value, label: `${user}:${value}` }))
const reply = (path, { getState }) => listOf(getState().user, path)
const ANNS = ['ann:us', 'ann:tx', 'ann:aus']
const BOBS = ['bob:us', 'bob:tx', 'bob:aus']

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
    switchUser(false)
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
    const { store, switchUser, dispatch, stateText } = createApp(api)
    const home = createCascade({ name: 'home', levels: { country: { endpoint: api.endpoints.countries } } })
    renderInStore(<CascadeForm cascade={home} initialValues={AUSTIN} />, store)
    await expectShown(['ann:us'])
    switchUser(false)
    dispatch(api.util.resetApiState())
    expect(stateText()).not.toContain('ann')
    await expectShown(['bob:us'])
  })
})

test("a change of context reloads, and never shows the other's lists", async () => {
  const { store, switchUser } = createApp()
  const { address, hold } = createAddress({
    context: (state) => state.user,
    reply: (path, { context }) => listOf(context, path),
  })
  const onChange = vi.fn()
  renderInStore(<CascadeForm cascade={address} initialValues={AUSTIN} onChange={onChange} />, store)
  await expectShown(ANNS)
  await open('Country')
  const release = hold('/')
  switchUser(false)
  expect(document.body).not.toHaveTextContent('ann')
  release()
  await expectShown(BOBS)
  expect(onChange).not.toHaveBeenCalled()
})

describe('a definition that is replaced while mounted', () => {
  test('keeps the choices, and loads from the new sources once', async () => {
    const [old, edited] = ['ann', 'bob'].map((user) => createAddress({ reply: (path) => listOf(user, path) }))
    const { rerender } = renderInStore(<CascadeForm cascade={old.address} initialValues={AUSTIN} />)
    await choose('City', 'ann:dal')
    rerender(<CascadeForm cascade={edited.address} initialValues={AUSTIN} />)
    await expectShown(['bob:us', 'bob:tx', 'bob:dal'])
    expect(edited.requests).toEqual(['/', '/us', '/us/tx'])
  })

  test('can lose levels and gain them', async () => {
    const edited = createCascade({
      name: 'address',
      levels: {
        country: { label: 'Land', options: lists['/'] },
        zone: { label: 'Zone', parents: ['country'], options: ['North'] },
      },
    })
    const { rerender } = renderInStore(
      <CascadeForm cascade={createAddress().address} initialValues={AUSTIN} />,
    )
    await expectShown(['United States', 'Texas', 'Austin'])
    rerender(<CascadeForm cascade={edited} initialValues={AUSTIN} />)
    await choose('Zone', 'North')
    await expectShown(['United States', 'North'])
  })

  test('keeps the choices when the levels of the initial values change', async () => {
    const levels = { country: { label: 'Country', options: lists['/'] } }
    const form = (cascade) => <CascadeForm cascade={cascade} initialValues={AUSTIN} />
    const { rerender } = renderInStore(form(createAddress().address))
    await choose('Country', 'Canada')
    rerender(form(createCascade({ name: 'address', levels })))
    await waitFor(() => expect(shown()).toEqual(['Canada']))
  })
})
