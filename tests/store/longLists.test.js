import { configureStore } from '@reduxjs/toolkit'
import { cascadeMiddleware, cascadeReducers, createCascade } from 'redux-cascade'
import { expect, test, vi } from 'vitest'
import './support/quietConsole'

const ROWS = 5000
const cascade = createCascade({
  name: 'long',
  levels: {
    city: { load: async () => Array.from({ length: ROWS }, (_, id) => ({ id, name: `City ${id}` })) },
    street: { parents: ['city'], load: async () => ['High Street'] },
  },
})
const createStore = (preloadedState) =>
  configureStore({
    reducer: cascadeReducers,
    middleware: (getDefault) => getDefault().concat(cascadeMiddleware),
    preloadedState,
  })

test.each(['loaded', 'hydrated'])("RTK's development checks do not walk a %s list again", async (how) => {
  let store = createStore()
  await store.dispatch(cascade.actions.init())
  if (how === 'hydrated')
    store = createStore(JSON.parse(JSON.stringify({ cascade: store.getState().cascade })))
  await store.dispatch(cascade.actions.init())
  store.dispatch({ type: 'unrelated' })

  // Both checks, and Immer, ask this of every object that they visit.
  const visits = vi.spyOn(Object, 'isFrozen')
  store.dispatch(cascade.actions.select('city', ROWS - 1))
  await store.dispatch(cascade.actions.settled())
  expect(visits.mock.calls.length).toBeLessThan(ROWS / 2)
  expect(cascade.selectors.selectLevel(store.getState(), 'street').status).toBe('ready')
})
