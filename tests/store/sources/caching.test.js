import { describe, expect, it, vi } from 'vitest'
import { addressCascade, heldLoader, NOTHING, oneLevel, SAVED } from '../support/sources'
import { drive, hostStore, setSession, started } from '../support/stores'

const cacheSize = (store) => Object.keys(store.getState().cascadeApi.queries).length

describe('a failed load', () => {
  it('is an error on its own level, loses no value, and can be retried', async () => {
    const { address, loads, requests } = addressCascade()
    loads.region.mockRejectedValueOnce(new Error('Down'))
    const form = await started(address, SAVED)
    expect(form.statuses()).toEqual(['ready', 'error', 'ready'])
    expect(form.level('region')).toMatchObject({ error: { kind: 'loader', message: 'Down' }, unmatched: [] })
    expect([form.values(), form.canSubmit()]).toEqual([SAVED, false])
    form.retry('region')
    expect(form.level('region')).toMatchObject({ status: 'loading', error: null })
    await form.settled()
    expect([form.canSubmit(), requests()]).toEqual([true, 4])
  })

  it('is not cached', async () => {
    const { address, loads } = addressCascade()
    loads.region.mockRejectedValueOnce(new Error('Down'))
    const form = await started(address, { country: 'ch' })
    await form.choose('country', 'br')
    await form.choose('country', 'ch')
    expect(form.level('region').status).toBe('ready')
  })
})

describe('refresh', () => {
  it('keeps the old options meanwhile, and then judges the value anew', async () => {
    const { address, loads, requests } = addressCascade()
    const form = await started(address, SAVED)
    loads.city.mockResolvedValue(['New'])
    form.refresh('city')
    expect(form.level('city')).toMatchObject({ status: 'ready', refreshing: true, selected: { value: 2 } })
    await form.settled()
    expect(form.level('city')).toMatchObject({ refreshing: false, unmatched: [2] })
    expect(requests()).toBe(4)
  })

  it('keeps the list when it fails', async () => {
    const { address, loads } = addressCascade()
    const form = await started(address, SAVED)
    loads.city.mockRejectedValueOnce(new Error('Down'))
    form.refresh()
    await form.settled()
    expect(form.level('city')).toMatchObject({
      status: 'ready',
      error: null,
      backgroundError: { message: 'Down' },
    })
    form.retry('city')
    await form.settled()
    expect(form.level('city').backgroundError).toBe(null)
  })

  it('does not take the reply of a request that was already running', async () => {
    const load = heldLoader()
    const form = drive(oneLevel({ load }))
    form.init()
    form.refresh()
    await load.calls[0].answer(['stale'])
    expect(form.level('item').status).toBe('loading')
    await load.calls[1].answer(['fresh'])
    expect(form.labels('item')).toEqual(['fresh'])
  })

  it('also forgets the lists cached under other parents', async () => {
    const { address, loads } = addressCascade()
    const form = await started(address, { country: 'ch' })
    await form.choose('country', 'br')
    loads.region.mockResolvedValue(['New'])
    form.refresh('region')
    await form.choose('country', 'ch')
    expect(form.labels('region')).toEqual(['New'])
  })
})

describe('the cache', () => {
  it('answers at once for a parent that was chosen before', async () => {
    const { address, requests } = addressCascade()
    const form = await started(address, { country: 'ch' })
    await form.choose('country', 'br')
    form.select('country', 'ch')
    expect([form.level('region').status, requests()]).toEqual(['ready', 3])
  })

  it('shares one frozen array with the slice, and leaves the caller’s rows alone', async () => {
    const rows = [{ id: 1, name: 'a', tags: [], made: new Date(0), onPick() {} }]
    const form = await started(oneLevel({ load: async () => rows }))
    const { options } = form.level('item')
    expect(Object.values(form.store.getState().cascadeApi.queries)[0].data.options).toBe(options)
    expect(options[0].data).toEqual({ id: 1, name: 'a', tags: [], made: '1970-01-01T00:00:00.000Z' })
    expect([options, options[0], options[0].data.tags].map(Object.isFrozen)).toEqual([true, true, true])
    expect([rows, rows[0], rows[0].tags].map(Object.isFrozen)).toEqual([false, false, false])
  })

  it('lets go of unused lists in time', async () => {
    vi.useFakeTimers()
    const form = await started(addressCascade().address)
    for (const country of ['ch', 'br']) await form.choose('country', country)
    for (const country of ['xx', 'yy', 'mc']) form.select('country', country)
    await vi.advanceTimersByTimeAsync(61_000)
    expect(cacheSize(form.store)).toBe(2)
    form.dispose()
    await vi.advanceTimersByTimeAsync(61_000)
    expect([cacheSize(form.store), vi.getTimerCount()]).toEqual([0, 0])
    expect(form.store.getState().cascade).toEqual({ version: 1, lists: {}, instances: {} })
  })

  it('keeps two cascades with the same level names apart', async () => {
    const store = hostStore()
    const forms = ['a', 'b'].map((name) => drive(oneLevel({ load: async () => [name] }, { name }), store))
    await Promise.all(forms.map((form) => form.init()))
    expect(forms.map((form) => form.labels('item'))).toEqual([['a'], ['b']])
  })
})

describe('instances', () => {
  it('choose apart, and ask once for a list that they both want', async () => {
    const { address, requests } = addressCascade()
    const store = hostStore()
    const [billing, shipping] = ['billing', 'shipping'].map((id) => drive(address.instance(id), store))
    await Promise.all([billing.init({ values: SAVED }), shipping.init({ values: SAVED })])
    shipping.clear('country')
    expect([billing.values(), shipping.values(), requests()]).toEqual([SAVED, NOTHING, 3])
    expect(address.instance('billing')).toBe(address.instance('billing'))
  })

  it('abort a request only when its last user leaves, and then settle', async () => {
    const load = heldLoader()
    const [cascade, store] = [oneLevel({ load }), hostStore()]
    const [first, second] = [1, 2].map((id) => drive(cascade.instance(id), store))
    const done = Promise.all([first.init(), second.init()])
    first.dispose()
    expect(load.calls[0].signal.aborted).toBe(false)
    second.dispose()
    expect(load.calls[0].signal.aborted).toBe(true)
    await done
    expect(first.level('item').status).toBe('idle')
  })
})

describe('context', () => {
  const context = (state) => ({ tenant: state.session.tenant })

  it('reaches the sources, and its change reloads without showing the other’s lists', async () => {
    const { address } = addressCascade({
      context,
      country: {
        load: async (_, request) => ['ch', request.context.tenant, request.getState().session.token],
      },
      region: { load: null, options: (_, query) => [query.context.tenant] },
    })
    const form = await started(address, { country: 'ch' })
    expect(form.labels('country')).toEqual(['ch', 'acme', 'secret-1'])
    form.store.dispatch(setSession({ tenant: 'zeta' }))
    expect([form.labels('country'), form.labels('region')]).toEqual([[], ['zeta']])
    await form.settled()
    expect([form.labels('country')[1], form.values().country]).toEqual(['zeta', 'ch'])
  })

  it('does not reload for an equal result', async () => {
    const { address, requests } = addressCascade({ context })
    const form = await started(address)
    form.store.dispatch(setSession({ token: 'secret-2' }))
    expect([form.level('country').status, requests()]).toEqual(['ready', 1])
  })

  it('reaches every instance when a subscriber starts another one during the change', async () => {
    const cascade = oneLevel({ options: (_, query) => [query.context.tenant] }, { context })
    const form = await started(cascade)
    const unsubscribe = form.store.subscribe(() => {
      unsubscribe()
      form.store.dispatch(cascade.instance('late').actions.init())
    })
    form.store.dispatch(setSession({ tenant: 'zeta' }))
    expect(form.labels('item')).toEqual(['zeta'])
  })
})
