import { cascadeApi, createCascade, inUrl } from 'redux-cascade'
import { persistReducer, persistStore } from 'redux-persist'
import { describe, expect, it, vi } from 'vitest'
import { connect } from '../../../src/features/cascade/connection'
import { observerOf } from '../../../src/features/lifecycle/instanceObserver'
import { memoryRouter, memoryStorage } from '../support/places'
import { addressCascade, flush, heldLoader, NOTHING, oneLevel, SAVED } from '../support/sources'
import { drive, hostStore, logOut, setSession, started } from '../support/stores'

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

describe('dispatching from inside another action', () => {
  it('is not taken for a reset', async () => {
    const { address, loads } = addressCascade()
    const form = await started(address, { country: 'br' })
    await form.choose('country', 'ch')
    const unsubscribe = form.store.subscribe(() => (unsubscribe(), form.select('country', 'br')))
    form.store.dispatch(setSession({ token: 'other' }))
    expect([form.labels('region'), loads.region.mock.calls.length]).toEqual([['São Paulo'], 2])
  })

  it('lets a callback start a cascade and set it at once', async () => {
    const { address } = addressCascade()
    const form = await started(address)
    const copy = drive(address.instance('copy'), form.store)
    observerOf(connect(form.store.dispatch), 'address').listeners.add(
      () => (copy.init(), copy.setValues(form.values())),
    )
    form.select('country', 'ch')
    expect(copy.values().country).toBe('ch')
  })

  it('goes on loading after a callback has thrown', async () => {
    const form = await started(addressCascade().address)
    const listener = vi.fn().mockImplementationOnce(() => {
      form.select('region', 'zh')
      throw new Error('Oops')
    })
    observerOf(connect(form.store.dispatch), 'address').listeners.add(listener)
    expect(() => form.select('country', 'ch')).toThrow('Oops')
    await form.settled()
    expect(form.statuses()).toEqual(['ready', 'ready', 'ready'])
  })
})

describe('another definition under a name in use', () => {
  it('replaces the lists of every instance, and keeps the choices', async () => {
    const { address } = addressCascade()
    const form = await started(address, SAVED)
    const other = await started(address.instance('other'), SAVED, form.store)
    await drive(
      addressCascade({ city: { load: async () => [{ id: 2, name: 'Hot' }] } }).address,
      form.store,
    ).init()
    expect([form.values(), form.labels('city'), other.labels('city')]).toEqual([SAVED, ['Hot'], ['Hot']])
  })

  it('may have other levels, and drops the old one’s reply', async () => {
    const load = heldLoader()
    const store = hostStore()
    drive(addressCascade({ country: { load } }).address, store).init({ values: SAVED })
    const levels = { country: { options: ['ch'] }, zip: { parents: ['country'], options: [8610] } }
    const form = await started(createCascade({ name: 'address', levels }), undefined, store)
    await load.calls[0].answer(['old'])
    expect([form.values(), form.labels('country'), form.labels('zip')]).toEqual([
      { country: 'ch', zip: null },
      ['ch'],
      ['8610'],
    ])
  })

  it('does not inherit the cache of one that was disposed', async () => {
    const old = await started(oneLevel({ load: async () => ['old'] }))
    old.dispose()
    expect(
      (await started(oneLevel({ load: async () => ['new'] }), undefined, old.store)).labels('item'),
    ).toEqual(['new'])
  })
})

it('endpoints that the app injects into cascadeApi have an entry each, for each argument', async () => {
  const { endpoints } = cascadeApi.injectEndpoints({
    endpoints: (build) => ({
      user: build.query({ queryFn: (arg) => ({ data: ['user', arg] }) }),
      post: build.query({ queryFn: (arg) => ({ data: ['post', arg] }) }),
    }),
  })
  const form = await started(oneLevel({ load: async () => ['a'] }))
  const asked = ['1', { id: 1 }, { id: 2 }].flatMap((arg) => [
    ['user', arg],
    ['post', arg],
  ])
  const answers = await Promise.all(
    asked.map(([name, arg]) => form.store.dispatch(endpoints[name].initiate(arg, { subscribe: false }))),
  )
  expect([answers.map(({ data }) => data), form.labels('item')]).toEqual([asked, ['a']])
})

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
