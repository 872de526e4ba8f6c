import { ActionCreators, instrument } from '@redux-devtools/instrument'
import { combineReducers, combineSlices, configureStore } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import { act, screen, waitFor } from '@testing-library/react'
import * as React from 'react'
import { useSelector } from 'react-redux'
import {
  cascadeApi,
  cascadeMiddleware,
  cascadeReducers,
  cascadeSlice,
  createCascade,
  createTreeCascade,
  menuSlice,
} from 'redux-cascade'
import { CascadeForm, CascadePicker, Dropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { AUSTIN, createAddress, lists, NOTHING } from '../support/address'
import { choose, expectShown, pick, press, renderInStore, shown } from '../support/page'

const { Activity, Suspense, useState } = React

function createApp({ devTools, api } = {}) {
  const appReducer = combineReducers({
    user: (user = 'ann', action) => (action.type === 'loggedOut' ? null : user),
    ...cascadeReducers,
    ...(api && { api: api.reducer }),
  })
  function reducer(state, action) {
    if (action.type === 'batched') return action.payload.reduce(reducer, state)
    return appReducer(action.type === 'loggedOut' ? undefined : state, action)
  }
  const store = configureStore({
    reducer,
    middleware: (getDefault) => getDefault().concat(cascadeMiddleware, api?.middleware ?? []),
    enhancers: (getDefault) => getDefault({ autoBatch: false }).concat(devTools ? instrument() : []),
    devTools: false,
  })
  const dispatch = (action) => act(async () => void store.dispatch(action))
  return { store, reducer, dispatch, logOut: () => dispatch({ type: 'loggedOut' }) }
}

describe.runIf(Activity)('a hidden <Activity>', () => {
  function mountTab(page, store) {
    const tab = (mode) => <Activity mode={mode}>{page}</Activity>
    const { rerender, unmount } = renderInStore(tab('visible'), store)
    const set = (mode) => act(async () => rerender(tab(mode)))
    return { hide: () => set('hidden'), show: () => set('visible'), unmount }
  }

  test.each(['initialValues', 'values'])(
    'does not bring back the %s of a user who logged out',
    async (prop) => {
      const { store, logOut } = createApp()
      const { address, requests } = createAddress()
      function Profile() {
        const saved = useSelector(({ user }) => (user ? AUSTIN : null))
        return <CascadeForm cascade={address} {...{ [prop]: saved }} />
      }
      const { hide, show } = mountTab(<Profile />, store)
      await expectShown(['United States', 'Texas', 'Austin'])
      await hide()
      await logOut()
      expect(requests).toHaveLength(3)
      await show()
      await press('Reset')
      await expectShown(['', '', ''])
      expect([JSON.stringify(store.getState().cascade.instances), requests.slice(3)]).toEqual([
        expect.not.stringContaining('"aus"'),
        ['/'],
      ])
    },
  )

  test('starts nothing over when it is shown', async () => {
    const { store } = createApp()
    const { address, requests } = createAddress()
    const load = vi.fn(async () => ['Small'])
    const places = createTreeCascade({
      name: 'places',
      loadChildren: async (path) => lists[`/${path.join('/')}`] ?? [],
    })
    const { hide, show, unmount } = mountTab(
      <>
        <CascadeForm cascade={address} initialValues={AUSTIN} />
        <Dropdown label="Size" load={load} defaultOpen />
        <CascadePicker cascade={places} label="Place" inline />
      </>,
      store,
    )
    await pick('Small')
    await choose('City', 'Dallas')
    await pick('Canada')
    await screen.findByRole('option', { name: 'Ontario' })
    const before = [shown(), requests.length, load.mock.calls.length]
    await hide()
    await show()
    expect([shown(), requests.length, load.mock.calls.length]).toEqual(before)
    expect(screen.getByRole('option', { name: 'Ontario' })).toBeVisible()
    expect(screen.queryByRole('option', { name: 'Small' })).toBeNull()

    await hide()
    unmount()
    await waitFor(() =>
      expect(Object.keys(store.getState().cascade.instances)).toEqual(['address', 'places']),
    )
  })

  test('tells the owner what autoSelect chose meanwhile, and controlled values keep it', async () => {
    const { address, hold } = createAddress({ region: { autoSelect: 'single' } })
    const release = hold('/ca')
    const onChange = vi.fn()
    function Page() {
      const [values, setValues] = useState(NOTHING)
      return (
        <CascadeForm
          cascade={address}
          values={values}
          onChange={(next, reason) => (setValues(next), onChange(next, reason))}
        />
      )
    }
    const { hide, show } = mountTab(<Page />)
    await choose('Country', 'Canada')
    await hide()
    await act(async () => release())
    await show()
    await expectShown(['Canada', 'Ontario', ''])
    expect(onChange).toHaveBeenLastCalledWith({ ...NOTHING, country: 'ca', region: 'on' }, 'auto')
  })
})

test.each([true, false])(
  'a choice that makes a sibling suspend loses no onChange (controlled: %s)',
  async (controlled) => {
    const { address } = createAddress({ region: { autoSelect: 'single' } })
    const onChange = vi.fn()
    const map = { isLoaded: false }
    const loading = new Promise((resolve) => (map.load = () => resolve((map.isLoaded = true))))
    function CountryMap({ country }) {
      if (country && !map.isLoaded) throw loading
      return null
    }
    function Page() {
      const [values, setValues] = useState(NOTHING)
      return (
        <Suspense fallback="Wait">
          <CascadeForm
            cascade={address}
            values={controlled ? values : undefined}
            onChange={(next, reason) => (setValues(next), onChange(next.region, reason))}
          />
          <CountryMap country={values.country} />
        </Suspense>
      )
    }
    renderInStore(<Page />)
    await choose('Country', 'Canada')
    await screen.findByText('Wait')
    await waitFor(() => expect(onChange).toHaveBeenCalledTimes(2))
    await act(async () => map.load())
    await expectShown(['Canada', 'Ontario', ''])
    expect(onChange.mock.calls).toEqual([
      [null, 'select'],
      ['on', 'auto'],
    ])
  },
)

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

test('a select inside a batch reaches onChange', async () => {
  const { store, dispatch } = createApp()
  const { address } = createAddress()
  const onChange = vi.fn()
  renderInStore(<CascadeForm cascade={address} onChange={onChange} />, store)
  await dispatch({ type: 'batched', payload: [{ type: 'other' }, address.actions.select('country', 'ca')] })
  expect(onChange.mock.calls).toEqual([[{ ...NOTHING, country: 'ca' }, 'select']])
})

test('controlled values apply after replaceReducer under DevTools, and a jump is still a jump', async () => {
  const { store, reducer } = createApp({ devTools: true })
  const { address, requests } = createAddress()
  const { rerender } = renderInStore(<CascadeForm cascade={address} values={AUSTIN} />, store)
  await expectShown(['United States', 'Texas', 'Austin'])
  act(() => store.replaceReducer((state, action) => reducer(state, action)))
  rerender(<CascadeForm cascade={address} values={{ country: 'ca' }} />)
  await expectShown(['Canada', '', ''])
  const count = requests.length
  await act(async () => void store.liftedStore.dispatch(ActionCreators.jumpToState(2)))
  expect([shown()[0], requests.length]).toEqual([expect.not.stringContaining('Canada'), count])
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

test('a form that is mounted again honours refetchOnMountOrArgChange', async () => {
  let count = 0
  const api = createApi({
    refetchOnMountOrArgChange: true,
    baseQuery: async () => ({ data: [{ id: 1, name: `Reply ${++count}` }] }),
    endpoints: (build) => ({ items: build.query({ query: () => '' }) }),
  })
  const cascade = createCascade({ name: 'one', levels: { item: { endpoint: api.endpoints.items } } })
  const form = <CascadeForm cascade={cascade} initialValues={{ item: 1 }} />
  const { rerender } = renderInStore(form, createApp({ api }).store)
  await expectShown(['Reply 1'])
  rerender(null)
  rerender(form)
  await expectShown(['Reply 2'])
})
