import { configureStore } from '@reduxjs/toolkit'
import { act, screen } from '@testing-library/react'
import { cascadeMiddleware, cascadeReducers, inStorage, inUrl } from 'redux-cascade'
import { CascadeForm } from 'redux-cascade/react'
import { PERSIST, persistCombineReducers, persistStore, REGISTER, REHYDRATE, FLUSH } from 'redux-persist'
import { PersistGate } from 'redux-persist/integration/react'
import { describe, expect, test } from 'vitest'
import { AUSTIN, createAddress, TORONTO } from '../support/address'
import { choose, expectShown, renderInStore } from '../support/page'

const KEY = 'redux-cascade:address'
const save = (values, version = 1) => localStorage.setItem(KEY, JSON.stringify({ version, values }))

/** A storage that answers as AsyncStorage does, once `ready` has resolved. */
const slowStorage = (ready) => ({
  getItem: async (key) => (await ready, localStorage.getItem(key)),
  setItem: async (key, text) => localStorage.setItem(key, text),
  removeItem: async (key) => localStorage.removeItem(key),
})

function createGate() {
  let release
  const ready = new Promise((resolve) => (release = resolve))
  return { ready, release: () => act(async () => release()) }
}

describe('inStorage', () => {
  const start = (persist, props) =>
    renderInStore(<CascadeForm cascade={createAddress({ persist }).address} {...props} />)

  test('choices survive a reload, and only they are stored', async () => {
    const { unmount } = start(inStorage(), { initialValues: AUSTIN })
    await choose('City', 'Dallas')
    unmount()
    expect(JSON.parse(localStorage.getItem(KEY))).toEqual({ version: 1, values: { ...AUSTIN, city: 'dal' } })
    start(inStorage(), { initialValues: AUSTIN })
    await expectShown(['United States', 'Texas', 'Dallas'])
  })

  test('the URL outranks it', async () => {
    save(TORONTO)
    history.replaceState(null, '', '/?country=us')
    start([inStorage(), inUrl()], { initialValues: AUSTIN })
    await expectShown(['United States', '', ''])
  })

  const refuse = () => {
    throw new DOMException('Refused', 'SecurityError')
  }
  test.each([
    ['corrupt', { getItem: () => '{"version":1,"val', setItem() {} }],
    ['of another shape', { getItem: () => '{"version":1,"values":{"country":{}}}', setItem() {} }],
    ['full', { getItem: () => null, setItem: refuse }],
    ['forbidden', refuse],
  ])('a storage that is %s leaves the form working', async (_, storage) => {
    start(inStorage({ storage }), { initialValues: AUSTIN })
    await choose('City', 'Dallas')
    await expectShown(['United States', 'Texas', 'Dallas'])
  })

  test('data of a newer version is neither read nor overwritten', async () => {
    save(TORONTO, 2)
    start(inStorage())
    await choose('Country', 'Monaco')
    expect(JSON.parse(localStorage.getItem(KEY))).toEqual({ version: 2, values: TORONTO })
  })

  test('a slow storage restores when it answers', async () => {
    save(TORONTO)
    start(inStorage({ storage: slowStorage() }), { initialValues: AUSTIN })
    await expectShown(['Canada', 'Ontario', 'Toronto'])
  })

  test('a slow storage does not overrule the user', async () => {
    save(TORONTO)
    const { ready, release } = createGate()
    start(inStorage({ storage: slowStorage(ready) }))
    await choose('Country', 'United States')
    await release()
    await expectShown(['United States', '', ''])
  })
})

describe.each([
  ['with PersistGate', PersistGate],
  ['without PersistGate', ({ children }) => children],
])('redux-persist %s', (_, Gate) => {
  function start(address, { whitelist = ['cascade'], ready, ...props } = {}) {
    const store = configureStore({
      reducer: persistCombineReducers(
        { key: 'app', storage: slowStorage(ready), whitelist },
        cascadeReducers,
      ),
      middleware: (getDefault) =>
        getDefault({ serializableCheck: { ignoredActions: [PERSIST, REGISTER, REHYDRATE, FLUSH] } }).concat(
          cascadeMiddleware,
        ),
    })
    const persistor = persistStore(store)
    const { unmount } = renderInStore(
      <Gate persistor={persistor}>
        <CascadeForm cascade={address} {...props} />
      </Gate>,
      store,
    )
    return async function leave() {
      await persistor.flush()
      unmount()
    }
  }

  test('choices outrank the initial values, and the lists are fetched afresh', async () => {
    const leave = start(createAddress().address, { initialValues: AUSTIN })
    await choose('City', 'Dallas')
    await leave()
    const { address } = createAddress({
      reply: (path) => ['us', 'tx', 'dal'].map((value) => ({ value, label: `${value} in ${path}` })),
    })
    start(address, { initialValues: AUSTIN })
    await expectShown(['us in /', 'tx in /us', 'dal in /us/tx'])
  })

  test.each([[['cascade']], [Object.keys(cascadeReducers)]])(
    '%j saved in mid-request goes on',
    async (whitelist) => {
      const first = createAddress()
      first.hold('/ca')
      const leave = start(first.address, { whitelist })
      await choose('Country', 'Canada')
      await screen.findByText('Loading…')
      await leave()
      start(createAddress().address, { whitelist })
      await expectShown(['Canada', '', ''])
      await choose('Region', 'Ontario')
      await expectShown(['Canada', 'Ontario', ''])
    },
  )

  test('the URL outranks it', async () => {
    const leave = start(createAddress().address)
    await choose('Country', 'Monaco')
    await leave()
    history.replaceState(null, '', '/?country=ca&region=on')
    const { ready, release } = createGate()
    start(createAddress({ persist: inUrl() }).address, { ready })
    await release()
    await expectShown(['Canada', 'Ontario', ''])
    expect(location.search).toBe('?country=ca&region=on')
  })

  test('what was saved for one record does not fill the form of another', async () => {
    const leave = start(createAddress().address, { initialValues: AUSTIN })
    await choose('City', 'Dallas')
    await leave()
    const { ready, release } = createGate()
    start(createAddress().address, { initialValues: TORONTO, ready })
    await release()
    await expectShown(['Canada', 'Ontario', 'Toronto'])
  })

  test('controlled values outrank it', async () => {
    const leave = start(createAddress().address)
    await choose('Country', 'Monaco')
    await leave()
    const { ready, release } = createGate()
    start(createAddress().address, { values: TORONTO, ready })
    await release()
    await expectShown(['Canada', 'Ontario', 'Toronto'])
  })
})
