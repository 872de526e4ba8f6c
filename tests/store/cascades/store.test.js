import { combineSlices, configureStore, createDynamicMiddleware } from '@reduxjs/toolkit'
import {
  cascadeApi,
  cascadeMiddleware,
  cascadeReducers,
  cascadeSlice,
  createCascadeStore,
  menuSlice,
} from 'redux-cascade'
import { describe, expect, it } from 'vitest'
import { addressCascade, SAVED } from '../support/sources'
import { drive, started } from '../support/stores'

describe('the store', () => {
  const { address } = addressCascade()
  const withMiddleware = (middleware) => (getDefault) => getDefault().concat(middleware)

  it('must have the middleware', () => {
    expect(drive(address, configureStore({ reducer: cascadeReducers })).init).toThrow(/lacks the middleware/)
  })

  it('must have all the reducers', () => {
    const store = configureStore({
      reducer: { cascade: cascadeSlice.reducer },
      middleware: withMiddleware(cascadeMiddleware),
    })
    expect(drive(address, store).init).toThrow(/lacks the reducers. Add `...cascadeReducers`/)
  })

  it('can be the library’s own', async () => {
    const form = await started(address, SAVED, createCascadeStore())
    expect(Object.keys(form.store.getState())).toEqual(['cascade', 'cascadeMenu', 'cascadeApi'])
    expect(form.canSubmit()).toBe(true)
  })

  it.each([false, true])('can get the slices later (the middleware too: %s)', async (late) => {
    const reducer = combineSlices({ todos: () => null })
    const dynamic = createDynamicMiddleware()
    const store = configureStore({
      reducer,
      middleware: withMiddleware(late ? dynamic.middleware : cascadeMiddleware),
    })
    store.dispatch({ type: 'earlier' })
    expect(drive(address, store).level('country').status).toBe('idle')
    reducer.inject(cascadeSlice).inject(menuSlice).inject(cascadeApi)
    if (late) dynamic.addMiddleware(cascadeMiddleware)
    expect((await started(address, SAVED, store)).canSubmit()).toBe(true)
  })
})
