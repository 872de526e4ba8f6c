import { configureStore } from '@reduxjs/toolkit'
import { cascadeMiddleware, cascadeReducers } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { connect } from '../../../src/features/cascade/connection'
import { observerOf } from '../../../src/features/lifecycle/instanceObserver'
import { kept, LINK } from '../support/places'
import { addressCascade } from '../support/sources'
import { batch, drive, hostStore, setSession, started } from '../support/stores'

describe('a choice reaches the URL', () => {
  it("when the app's root reducer makes it of another action", async () => {
    const wrap = (reducer) => (state, action) =>
      reducer(state, action.type === 'located' ? select('country', action.country) : action)
    const { select } = addressCascade().address.actions
    const { form, router } = await kept(hostStore({ wrap }))
    form.store.dispatch({ type: 'located', country: 'ch' })
    expect(router.read()).toBe('country=ch')
  })

  it('when the reducers come from another copy of the library than the middleware', async () => {
    vi.resetModules()
    const { cascadeReducers: reducer } = await import('redux-cascade')
    expect(reducer.cascade).not.toBe(cascadeReducers.cascade)
    const { form, router } = await kept(
      configureStore({ reducer, middleware: (getDefault) => getDefault().concat(cascadeMiddleware) }),
    )
    form.select('country', 'ch')
    expect(router.read()).toBe('country=ch')
  })
})

describe('a batch of another library', () => {
  it('reaches the URL and the loader with each of its actions', async () => {
    const { address, form, router } = await kept()
    const { select } = address.actions
    form.store.dispatch(batch([select('country', 'ch'), batch([select('region', 'zh'), select('city', 2)])]))
    await form.settled()
    expect([router.read(), form.canSubmit()]).toEqual([LINK, true])
  })

  it('can be an array that an enhancer unpacks', async () => {
    const unpack = (createStore) => (reducer, state) => {
      const store = createStore(reducer, state)
      return { ...store, dispatch: (action) => [action].flat().map(store.dispatch).at(-1) }
    }
    const store = configureStore({
      reducer: cascadeReducers,
      middleware: () => [
        ({ dispatch }) =>
          (next) =>
          (action) =>
            typeof action === 'function' ? action(dispatch, store.getState) : next(action),
        cascadeMiddleware,
      ],
      enhancers: (getDefault) => getDefault({ autoBatch: false }).concat(unpack),
    })
    const { address, form, router } = await kept(store)
    store.dispatch([address.actions.select('country', 'ch'), address.actions.select('region', 'zh')])
    await form.settled()
    expect([router.read(), form.labels('city')]).toEqual(['country=ch&region=zh', ['Winterthur', 'Uster']])
  })

  it('can dispose and refresh', async () => {
    const { address, loads } = addressCascade()
    const form = await started(address)
    const other = await started(address.instance('other'), undefined, form.store)
    loads.country.mockResolvedValue(['new'])
    form.store.dispatch(batch([address.instance('other').actions.dispose(), address.actions.refresh()]))
    await form.settled()
    expect([form.labels('country'), other.statuses()[0]]).toEqual([['new'], 'idle'])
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
