import { configureStore } from '@reduxjs/toolkit'
import { cascadeMiddleware, cascadeReducers, createCascade } from 'redux-cascade'
import { expect, test, vi } from 'vitest'
import '../support/quietConsole'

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

test.each([
  ['whole numbers in no order', (index) => ((index * 7919) % ROWS) - 100],
  ['multiples of a power of two', (index) => (ROWS - index) * 2 ** 16],
  ['numbers beyond 32 bits', (index) => (ROWS - index) * 2 ** 32],
  ['fractions, text and numbers', (index) => [index + 0.5, `id-${index}`, index, `0${index}`][index % 4]],
])('a long list of %s keeps the first of each id, and finds every one', async (_, idAt) => {
  const ids = Array.from({ length: ROWS }, (_, index) => idAt(index))
  const rows = ids.flatMap((id, index) => [
    { id, name: `First ${index}` },
    ...(index % 50 ? [] : [{ id: String(ids[index >> 1]), name: 'Repeat' }]),
  ])
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { actions, selectors } = createCascade({
    name: 'ids',
    levels: { row: { options: rows, multiple: true } },
  })
  const store = createStore()
  await store.dispatch(actions.init({ values: { row: ids.map(String) } }))
  const labels = ids.map((_, index) => `First ${index}`)
  expect(selectors.selectLevel(store.getState(), 'row').options.map(({ label }) => label)).toEqual(labels)
  expect(selectors.selectSelected(store.getState()).row.map(({ label }) => label)).toEqual(labels)
  expect(console.warn).toHaveBeenCalledWith(expect.stringContaining('Several rows have the value'))
  console.warn.mockClear()

  store.dispatch(actions.select('row', [ROWS * 3 + 1]))
  expect(selectors.selectCanSubmit(store.getState())).toBe(false)
})
