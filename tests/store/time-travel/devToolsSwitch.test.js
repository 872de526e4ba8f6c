import { createCascadeStore } from 'redux-cascade'
import { expect, it, vi } from 'vitest'

// Redux Toolkit looks for the extension as it is imported.
const connect = vi.hoisted(() => {
  const compose = vi.fn(() => (enhancer) => enhancer)
  globalThis.window = { __REDUX_DEVTOOLS_EXTENSION_COMPOSE__: compose }
  return compose
})

it.each([
  [undefined, 1],
  [{ devTools: false }, 0],
])('createCascadeStore with %j connects to DevTools %i times', (options, times) => {
  connect.mockClear()
  createCascadeStore(undefined, options)
  expect(connect).toHaveBeenCalledTimes(times)
})
