import { createApi } from '@reduxjs/toolkit/query'
import { createHook } from 'node:async_hooks'
import { describe, expect, it } from 'vitest'
import { addressCascade, oneLevel, SAVED } from '../support/sources'
import { drive, hostStore, started, throughJson } from '../support/stores'

const hydrated = ({ store }, more) =>
  hostStore({ preloadedState: { cascade: throughJson(store.getState().cascade), ...more } })

describe('stores on a server', () => {
  it('share nothing, even while their requests overlap', async () => {
    const cascade = oneLevel({ load: async (_, { getState }) => [getState().session.token] })
    const forms = ['ann', 'bob'].map((token) =>
      drive(cascade, hostStore({ preloadedState: { session: { token } } })),
    )
    await Promise.all(forms.map((form) => form.init()))
    expect(forms.map((form) => form.labels('item'))).toEqual([['ann'], ['bob']])
  })

  it('leave no long timer that holds the process open', async () => {
    const timers = []
    const hook = createHook({
      init: (_id, type, _cause, timer) => type === 'Timeout' && timers.push(timer),
    }).enable()
    const api = createApi({
      baseQuery: () => ({ data: ['zh'] }),
      endpoints: (build) => ({ regions: build.query({ query: String }) }),
    })
    const region = { load: null, endpoint: api.endpoints.regions, arg: ({ country }) => country }
    const form = await started(addressCascade({ region }).address, SAVED, hostStore({ api }))
    await form.choose('country', 'br')
    form.dispose()
    hook.disable()
    const long = timers.filter((timer) => !timer._destroyed && timer._idleTimeout > 1000)
    expect(long.length).toBeGreaterThan(0)
    expect(long.filter((timer) => timer.hasRef())).toEqual([])
  })
})

describe('hydration', () => {
  it('shows the same levels, with no request and no action', async () => {
    const { address, requests } = addressCascade()
    const server = await started(address, SAVED)
    const client = drive(address, hydrated(server))
    expect(client.level('city')).toEqual(server.level('city'))
    await client.init({ values: SAVED })
    expect([requests(), client.store.actions]).toEqual([3, []])
    await client.choose('region', 'be')
    expect(client.labels('city')).toEqual(['Thun'])
  })

  it('freezes the lists of both slices', async () => {
    const { store } = await started(oneLevel({ load: async () => [{ id: 1, name: 'a' }] }))
    const { cascade, cascadeApi } = hostStore({ preloadedState: throughJson(store.getState()) }).getState()
    for (const { options } of [
      Object.values(cascade.lists)[0].page,
      Object.values(cascadeApi.queries)[0].data,
    ])
      expect([options, options[0].data].map(Object.isFrozen)).toEqual([true, true])
  })

  it('asks only for what failed on the server', async () => {
    const { address, loads, requests } = addressCascade()
    loads.region.mockRejectedValueOnce(new Error('Down'))
    const client = await started(address, SAVED, hydrated(await started(address, SAVED)))
    expect([client.canSubmit(), requests()]).toEqual([true, 4])
  })

  it('reloads where the client has another context', async () => {
    const cascade = oneLevel(
      { load: async (_, { context }) => [context] },
      { context: (state) => state.session.tenant },
    )
    const client = await started(
      cascade,
      undefined,
      hydrated(await started(cascade), { session: { tenant: 'zeta' } }),
    )
    expect(client.labels('item')).toEqual(['zeta'])
  })

  it('ignores state of another version', async () => {
    const store = hostStore({ preloadedState: { cascade: { version: 2, forms: [] } } })
    expect((await started(addressCascade().address, SAVED, store)).canSubmit()).toBe(true)
  })
})
