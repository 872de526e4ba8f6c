import { configureStore, isRejectedWithValue } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import { cascadeApi, cascadeMiddleware, cascadeReducers } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { addressCascade, heldLoader, oneLevel } from '../support/sources'
import { drive, hostStore, started } from '../support/stores'

const cacheSize = (store) => Object.keys(store.getState().cascadeApi.queries).length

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

  it('has, after each action, the state that RTK Query’s own reducer makes of the whole table', async () => {
    vi.useFakeTimers()
    const load = heldLoader()
    const form = await started(addressCascade({ region: { load } }).address)
    const ends = { ch: (call) => call.answer(['zh']), br: (call) => call.fail(), mc: () => {} }
    for (const [country, end] of Object.entries(ends)) {
      form.select('country', country)
      await end(load.calls.at(-1))
    }
    form.dispose()
    await vi.advanceTimersByTimeAsync(61_000)

    const { reducer } = createApi({
      reducerPath: 'cascadeApi',
      endpoints: (build) => ({ list: build.query({ queryFn: () => {}, structuralSharing: false }) }),
    })
    // Each API registers under an id of its own.
    const actions = form.store.actions.filter(({ type }) => !type.endsWith('/middlewareRegistered'))
    const statuses = new Set()
    let ours, whole
    for (const action of actions) {
      ours = cascadeApi.reducer(ours, action)
      whole = reducer(whole, action)
      // The table of tags is left out, and may only list entries that have none.
      expect(ours).toEqual({ ...whole, provided: ours.provided })
      expect(Object.values(whole.provided).flatMap(Object.values).flat()).toEqual([])
      for (const { status } of Object.values(ours.queries)) statuses.add(status)
    }
    expect([[...statuses], ours.queries]).toEqual([['pending', 'fulfilled', 'rejected'], {}])
  })

  it('keeps two cascades with the same level names apart', async () => {
    const store = hostStore()
    const forms = ['a', 'b'].map((name) => drive(oneLevel({ load: async () => [name] }, { name }), store))
    await Promise.all(forms.map((form) => form.init()))
    expect(forms.map((form) => form.labels('item'))).toEqual([['a'], ['b']])
  })
})

it('a list fails although a middleware of the app’s keeps rejections to itself', async () => {
  const showToast = () => (next) => (action) => (isRejectedWithValue(action) ? action : next(action))
  const store = configureStore({
    reducer: cascadeReducers,
    middleware: (getDefault) => getDefault().concat(showToast, cascadeMiddleware),
  })
  const form = drive(oneLevel({ load: () => Promise.reject(new Error('It is down.')) }), store)
  form.init()
  await vi.waitFor(() => expect(form.level('item').error?.message).toBe('It is down.'))
})
