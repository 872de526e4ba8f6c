import { createApi } from '@reduxjs/toolkit/query'
import { cascadeApi } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { addressCascade, flush, heldLoader, oneLevel } from '../support/sources'
import { drive, hostStore, logOut, setSession, started, throughJson } from '../support/stores'

/** An app's own API, whose requests the test answers. */
function createHost(apiFirst) {
  const load = heldLoader()
  const api = createApi({
    baseQuery: (arg, { getState, signal }) =>
      load(arg, { ...getState().session, signal }).then(
        (data) => ({ data }),
        (error) => ({ error }),
      ),
    tagTypes: ['Item'],
    endpoints: (build) => ({
      items: build.query({ query: (arg) => arg, providesTags: ['Item'] }),
      add: build.mutation({ queryFn: () => ({ data: null }), invalidatesTags: ['Item'] }),
    }),
  })
  /** The nth request, once it has been made. */
  const call = async (index) => (await flush(), load.calls[index])
  const answer = async (index, reply) => (await call(index)).answer(reply)
  return {
    api,
    endpoint: api.endpoints.items,
    store: hostStore({ api, apiFirst }),
    calls: load.calls,
    call,
    answer,
  }
}

describe.each([
  ['before', true],
  ['after', false],
])('an endpoint whose middleware is %s ours', (_, apiFirst) => {
  const hostApi = () => createHost(apiFirst)

  function begun(keys, settings) {
    const host = hostApi()
    const cascade = oneLevel({ endpoint: host.endpoint, ...keys }, settings)
    const form = drive(cascade, host.store)
    form.init()
    return { ...host, cascade, form }
  }

  it('gets its argument and the app’s auth, and shares the app’s cache', async () => {
    const { endpoint, store, calls, answer } = hostApi()
    store.dispatch(endpoint.initiate('ch'))
    const region = { load: null, endpoint, arg: ({ country }) => country }
    const form = await started(addressCascade({ region }).address, {}, store)
    form.select('country', 'ch')
    await answer(0, ['Bern'])
    expect(form.labels('region')).toEqual(['Bern'])
    form.select('country', 'br')
    await answer(1, ['Bahia'])
    form.select('country', 'ch')
    expect(form.labels('region')).toEqual(['Bern'])
    expect(calls).toMatchObject([{ asked: 'ch', token: 'secret-1' }, { asked: 'br' }])
  })

  it('follows tag invalidation and manual cache updates', async () => {
    const { api, store, form, answer } = begun()
    await answer(0, ['a'])
    await store.dispatch(api.endpoints.add.initiate())
    expect(form.labels('item')).toEqual(['a'])
    await answer(1, ['a', 'b'])
    store.dispatch(api.util.updateQueryData('items', undefined, (rows) => void rows.push('c')))
    expect(form.labels('item')).toEqual(['a', 'b', 'c'])
  })

  it.each([
    [
      { status: 401, data: { message: 'Log in' } },
      { kind: 'http', status: 401, message: 'The server answered 401: Log in' },
    ],
    [
      { status: 'FETCH_ERROR', error: 'Offline' },
      { kind: 'network', message: 'Offline' },
    ],
    [{ status: 'PARSING_ERROR', originalStatus: 200, error: 'Bad JSON' }, { kind: 'format' }],
    [{ status: 'TIMEOUT_ERROR' }, { kind: 'timeout' }],
  ])('reports %j, and retries', async (thrown, error) => {
    const { form, call, answer } = begun()
    await (await call(0)).fail(thrown)
    expect(form.level('item').error).toMatchObject(error)
    form.retry('item')
    expect(form.level('item').status).toBe('loading')
    await answer(1, null)
    expect(form.level('item').status).toBe('empty')
  })

  it('fetches again after the request that a refresh would join', async () => {
    const { form, answer } = begun()
    form.refresh()
    await answer(0, ['stale'])
    expect(form.level('item').status).toBe('loading')
    await answer(1, ['fresh'])
    expect(form.labels('item')).toEqual(['fresh'])
  })

  it('ends a refresh that brings the same rows', async () => {
    const { form, answer } = begun()
    await answer(0, ['a'])
    form.refresh()
    expect(form.level('item').refreshing).toBe(true)
    await answer(1, ['a'])
    expect(form.level('item').refreshing).toBe(false)
  })

  it('recovers from a root reset during a request, without the old reply', async () => {
    const { store, form, call, answer } = begun()
    await call(0)
    store.dispatch(logOut)
    await answer(0, ['old user'])
    expect(form.labels('item')).toEqual([])
    await answer(1, ['new user'])
    expect(form.labels('item')).toEqual(['new user'])
  })

  it('drops its list when the app resets its API', async () => {
    const { api, store, form, answer } = begun()
    await answer(0, ['old user'])
    store.dispatch(api.util.resetApiState())
    expect(form.level('item')).toMatchObject({ status: 'loading', options: [] })
    await answer(1, ['new user'])
    expect(form.labels('item')).toEqual(['new user'])
  })

  it('does not serve another context’s cache entry when the argument is the same', async () => {
    const { store, form, calls, answer } = begun({}, { context: (state) => state.session.tenant })
    await answer(0, ['of acme'])
    store.dispatch(setSession({ tenant: 'zeta' }))
    expect(form.labels('item')).toEqual([])
    await answer(1, ['of zeta'])
    expect([form.labels('item'), calls[1].tenant]).toEqual([['of zeta'], 'zeta'])
  })

  it('does not serve it either to a cascade that starts after the change', async () => {
    const context = (state) => state.session.tenant
    const { endpoint, store, form, calls, answer } = begun({}, { context })
    await answer(0, ['of acme'])
    form.dispose()
    store.dispatch(setSession({ tenant: 'zeta' }))
    const other = drive(oneLevel({ endpoint }, { name: 'other', context }), store)
    other.init()
    expect(other.labels('item')).toEqual([])
    await answer(1, ['of zeta'])
    expect([other.labels('item'), calls[1].tenant]).toEqual([['of zeta'], 'zeta'])
  })

  it('is never aborted, and is let go of in time', async () => {
    vi.useFakeTimers()
    const { store, form, call } = begun()
    const request = await call(0)
    form.dispose()
    expect(request.signal.aborted).toBe(false)
    await request.answer(['a'])
    await vi.advanceTimersByTimeAsync(121_000)
    expect(store.getState().api.queries).toEqual({})
  })

  it('times out, and still takes the late reply', async () => {
    const { form, answer } = begun({}, { timeout: 10 })
    await form.settled()
    expect(form.level('item').error.kind).toBe('timeout')
    await answer(0, ['late'])
    expect(form.labels('item')).toEqual(['late'])
  })

  it('is not asked again after hydration, until a tag is invalidated', async () => {
    const { api, cascade, store, calls, answer } = begun()
    await answer(0, ['a'])
    const preloadedState = { cascade: throughJson(store.getState().cascade) }
    const form = await started(cascade, undefined, hostStore({ api, apiFirst, preloadedState }))
    form.store.dispatch(setSession({ token: 'other' }))
    await flush()
    expect([form.labels('item'), calls.length]).toEqual([['a'], 1])
    form.store.dispatch(api.util.invalidateTags(['Item']))
    await answer(1, ['b'])
    expect(form.labels('item')).toEqual(['b'])
  })

  it('pages', async () => {
    const { form, calls, answer } = begun({ arg: (_, { cursor = 1 }) => cursor, nextCursor: 'next' })
    await answer(0, { items: ['a'], next: 2 })
    form.loadMore('item')
    await answer(1, { items: ['b'] })
    expect([form.labels('item'), calls.map(({ asked }) => asked)]).toEqual([
      ['a', 'b'],
      [1, 2],
    ])
  })

  it('is an error of its level when its API is not in the store', async () => {
    const form = await started(oneLevel({ endpoint: hostApi().endpoint }))
    expect(form.level('item').error.message).toMatch(/has not been added to the store/)
    expect(console.error.mock.calls.splice(0).join()).toMatch(/No data found at `state.api`/)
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
