import { configureStore } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import { cascadeApi, cascadeMiddleware, cascadeReducers, cascadeSlice, menuSlice } from 'redux-cascade'
import { persistCombineReducers, persistStore } from 'redux-persist'
import { describe, expect, it } from 'vitest'
import { kept, linked, memoryRouter, memoryStorage } from '../support/places'
import { takeWarnings } from '../support/quietConsole'
import { addressCascade, flush, heldLoader, NOTHING, oneLevel, SAVED } from '../support/sources'
import { batch, drive, hostStore, logOut, setSession, started, validate } from '../support/stores'

describe('loggedOut()', () => {
  const { loggedOut } = cascadeSlice.actions
  const blank = hostStore().getState()

  it.each([
    ['passes it on', (reducer) => reducer],
    [
      'resets on it',
      (reducer) => (state, action) => reducer(loggedOut.match(action) ? undefined : state, action),
    ],
    [
      'answers it by itself',
      (reducer) => (state, action) => (loggedOut.match(action) ? blank : reducer(state, action)),
    ],
  ])('leaves nothing of the old user where the root reducer %s', async (_, wrap) => {
    const load = heldLoader()
    const { form, router, storage } = await kept(hostStore({ wrap }), { city: { load } })
    form.setValues(SAVED)
    form.store.dispatch(menuSlice.actions.menuOpened({ id: 'menu', search: 'Zür' }))
    await flush()
    form.store.dispatch(loggedOut())
    await load.calls[0].answer(['Uster'])
    expect([form.values(), router.read(), storage.entries]).toEqual([NOTHING, '', {}])
    expect(JSON.stringify(form.store.getState())).not.toMatch(/Zür|Uster/)
    expect([load.calls[0].signal.aborted, form.statuses()[0]]).toEqual([true, 'ready'])
  })

  it('ends a session that a reset could not, which a warning says', async () => {
    const wrap = (reducer) => (state, action) =>
      action.type === 'switched'
        ? { ...reducer(undefined, action), session: action.payload.session }
        : reducer(state, action)
    const { form, router } = await kept(hostStore({ wrap }))
    form.setValues(SAVED)
    form.store.dispatch({ type: 'switched', payload: { session: { tenant: 'other' } } })
    expect(takeWarnings()).toEqual([
      expect.stringMatching(/"switched".*`cascadeSlice.actions.loggedOut\(\)`/),
    ])
    form.store.dispatch(loggedOut())
    expect([form.values(), router.read(), form.store.getState().session.tenant]).toEqual([
      NOTHING,
      '',
      'other',
    ])
  })

  it("shows no list that the app's own API still holds", async () => {
    const api = createApi({
      baseQuery: async (_, { getState }) => ({ data: [getState().session.tenant] }),
      endpoints: (build) => ({ items: build.query({ query: String }) }),
    })
    const form = await started(oneLevel({ endpoint: api.endpoints.items }), undefined, hostStore({ api }))
    form.store.dispatch(setSession({ tenant: 'other' }))
    form.store.dispatch(loggedOut())
    expect(form.labels('item')).toEqual([])
    await form.settled()
    expect(form.labels('item')).toEqual(['other'])
  })

  it.each([
    ['it', loggedOut()],
    ['a reset', logOut],
  ])('in a batch, a choice before %s is not saved after it', async (_, action) => {
    const { address, form, router, storage } = await kept()
    form.store.dispatch(batch([address.actions.select('country', 'ch'), action]))
    expect([form.values(), router.read(), storage.entries]).toEqual([NOTHING, '', {}])
  })
})

describe('a log-out', () => {
  it.each([
    ['alone', logOut],
    ['in a batch', batch([{ type: 'other' }, logOut])],
    ['with a payload', { ...logOut, payload: { reason: { expired: true } } }],
  ])('%s erases the choices, the URL and storage', async (_, action) => {
    const { form, router, storage } = await kept()
    form.setValues(SAVED)
    form.store.dispatch(action)
    expect([form.values(), router.read(), storage.entries]).toEqual([NOTHING, '', {}])
  })

  async function visit(storage, version) {
    const persisted = persistCombineReducers(
      { key: 'app', storage, version, timeout: 0, whitelist: ['cascade'] },
      cascadeReducers,
    )
    const store = configureStore({
      reducer: (state, action) => persisted(action.type === logOut.type ? undefined : state, action),
      middleware: (getDefault) => getDefault({ serializableCheck: false }).concat(cascadeMiddleware),
    })
    let persistor
    await new Promise((resolve) => (persistor = persistStore(store, null, resolve)))
    return { form: await started(addressCascade().address, undefined, store), save: persistor.flush }
  }

  it('around redux-persist does not bring the old user back on reload, and the next user’s choices are kept', async () => {
    const storage = memoryStorage({}, { slow: true })
    const { form, save } = await visit(storage)
    form.setValues(SAVED)
    await save()
    form.store.dispatch(logOut)
    await save()
    expect((await visit(memoryStorage({ ...storage.entries }, { slow: true }))).form.values()).toEqual(
      NOTHING,
    )
    await form.choose('country', 'br')
    await save()
    expect((await visit(storage)).form.values().country).toBe('br')
  })

  it('around a redux-persist with a version warns, and names the fix', async () => {
    const { form } = await visit(memoryStorage({}, { slow: true }), 3)
    form.store.dispatch(logOut)
    expect(takeWarnings()).toEqual([expect.stringMatching(/stopped redux-persist.*`persistReducer`/)])
  })
})

describe.each([
  ['a root reset', logOut, NOTHING],
  ['a cache reset', cascadeApi.util.resetApiState(), SAVED],
])('%s', (_, reset, values) => {
  it('leaves no old list, shown or cached', async () => {
    const { address, loads } = addressCascade()
    const form = await started(address, { country: 'br' })
    form.setValues(SAVED)
    await form.settled()
    for (const load of Object.values(loads)) load.mockResolvedValue(['new'])
    form.store.dispatch(reset)
    expect(form.values()).toEqual(values)
    expect(JSON.stringify(form.store.getState())).not.toMatch(/Switzerland|Uster|Paulo/)
    await form.choose('country', 'br')
    expect([form.labels('country'), form.labels('region')]).toEqual([['new'], ['new']])
  })

  it('during a request asks again, and drops the old reply', async () => {
    const load = heldLoader()
    const form = drive(oneLevel({ load }))
    const done = form.init()
    form.store.dispatch(reset)
    await load.calls[0].answer(['old user'])
    expect([form.level('item').status, load.calls[0].signal.aborted]).toEqual(['loading', true])
    await load.calls[1].answer(['new user'])
    await done
    expect([form.labels('item'), load.calls.length]).toEqual([['new user'], 2])
  })
})

it('a schema with a store passes nothing when a log-out comes in between', async () => {
  const store = hostStore()
  const result = validate(oneLevel({ load: async () => [1], required: false }), { item: 2 }, store)
  store.dispatch(logOut)
  expect(await result).toHaveProperty('issues')
})

it('inUrl takes the choices out on a root reset, and stops listening on dispose', async () => {
  const router = memoryRouter('page=2&country=ch')
  const form = await linked(router)
  form.store.dispatch(logOut)
  expect([router.entries, form.values()]).toEqual([['page=2'], NOTHING])
  form.dispose()
  expect(router.listeners.size).toBe(0)
})
