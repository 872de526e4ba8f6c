import { combineReducers, configureStore } from '@reduxjs/toolkit'
import { cascadeMiddleware, cascadeReducers, inUrl } from 'redux-cascade'
import { persistReducer, persistStore } from 'redux-persist'
import { describe, expect, it } from 'vitest'
import { memoryRouter, memoryStorage } from '../support/places'
import { addressCascade, flush, heldLoader, NOTHING, SAVED } from '../support/sources'
import { drive, hostStore, started, throughJson } from '../support/stores'

describe('redux-persist', () => {
  function visit(storage) {
    const store = hostStore({
      wrap: (reducer) => persistReducer({ key: 'root', storage, timeout: 0 }, reducer),
    })
    let persistor
    const rehydrated = new Promise((resolve) => (persistor = persistStore(store, null, resolve)))
    return { store, rehydrated, save: () => persistor.flush() }
  }
  async function savedInMidRequest() {
    const storage = memoryStorage({}, { slow: true })
    const { store, rehydrated, save } = visit(storage)
    await rehydrated
    const form = drive(
      addressCascade({ country: { load: async () => ['ch', 'stale'] }, city: { load: heldLoader() } })
        .address,
      store,
    )
    form.init({ values: SAVED })
    await flush()
    await save()
    const entries = { ...storage.entries }
    form.dispose()
    return memoryStorage(entries, { slow: true })
  }

  it.each(['before', 'after'])(
    'resumes a state saved in mid-request, with init %s rehydration',
    async (when) => {
      const { store, rehydrated } = visit(await savedInMidRequest())
      const form = drive(addressCascade().address, store)
      if (when === 'before') form.init()
      await rehydrated
      await form.init()
      expect([form.values(), form.canSubmit()]).toEqual([SAVED, true])
      expect(form.labels('country')).toEqual(['Switzerland', 'Brazil', 'Monaco'])
    },
  )

  it('yields to the URL', async () => {
    const { store, rehydrated } = visit(await savedInMidRequest())
    const form = drive(
      addressCascade({ persist: inUrl({ adapter: memoryRouter('country=br') }) }).address,
      store,
    )
    form.init()
    await rehydrated
    expect(form.values()).toEqual({ ...NOTHING, country: 'br' })
  })

  it('keeps the initial values of an instance that the saved state lacks', async () => {
    const { store, rehydrated } = visit(await savedInMidRequest())
    const form = drive(addressCascade().address.instance('new'), store)
    form.init({ values: SAVED })
    await rehydrated
    expect(form.values()).toEqual(SAVED)
  })
})

describe('state that was persisted in part', () => {
  const mapLists = (change) => (slice) => ({
    ...slice,
    lists: Object.fromEntries(Object.entries(slice.lists).flatMap((entry, index) => change(entry, index))),
  })

  it.each([
    ['no table of lists', ({ version, instances }) => ({ version, instances })],
    ['only the instances', ({ instances }) => ({ instances })],
    ['no lists', (slice) => ({ ...slice, lists: {} })],
    ['some lists', mapLists((entry, index) => (index === 1 ? [] : [entry]))],
    ['lists without their rows', mapLists(([key, list]) => [[key, { ...list, page: null }]])],
  ])('loads what is missing: %s', async (_, keep) => {
    const { address } = addressCascade()
    const cascade = keep(throughJson((await started(address, SAVED)).store.getState().cascade))
    const form = await started(address, undefined, hostStore({ preloadedState: { cascade } }))
    expect([form.values(), form.canSubmit()]).toEqual([SAVED, true])
  })

  it('by a persistReducer around the slice alone works too', async () => {
    const storage = memoryStorage({}, { slow: true })
    async function visit() {
      const cascade = persistReducer(
        { key: 'slice', storage, timeout: 0, whitelist: ['instances'] },
        cascadeReducers.cascade,
      )
      const store = configureStore({
        reducer: combineReducers({ ...cascadeReducers, cascade }),
        middleware: (getDefault) => getDefault({ serializableCheck: false }).concat(cascadeMiddleware),
      })
      let persistor
      await new Promise((resolve) => (persistor = persistStore(store, null, resolve)))
      return { form: await started(addressCascade().address, undefined, store), save: persistor.flush }
    }
    const { form, save } = await visit()
    form.setValues(SAVED)
    await save()
    const later = (await visit()).form
    expect([later.values(), later.canSubmit()]).toEqual([SAVED, true])
  })
})
