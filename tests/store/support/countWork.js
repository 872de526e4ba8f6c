import './quietConsole'
import { configureStore } from '@reduxjs/toolkit'
import { cascadeMiddleware, cascadeReducers } from 'redux-cascade'
import { flush } from './sources'

export const range = (length) => Array.from({ length }, (_, index) => index)

/** A store that counts the actions which change the slice, and the most lists that it has held. */
export function countingStore() {
  const work = { passes: 0, mostLists: 0, log: [] }
  function cascade(state, action) {
    const next = cascadeReducers.cascade(state, action)
    if (state && next !== state) {
      work.passes++
      work.mostLists = Math.max(work.mostLists, Object.keys(next.lists).length)
      work.log.push(action)
    }
    return next
  }
  const store = configureStore({
    reducer: { ...cascadeReducers, cascade },
    middleware: (getDefault) =>
      getDefault({ serializableCheck: false, immutableCheck: false }).concat(cascadeMiddleware),
    devTools: false,
  })
  return Object.assign(store, { work })
}

/** Makes functions answer a task later, and notes what they were asked and how many were open at a time. */
export function upstream() {
  let open = 0
  const server = {
    asked: [],
    mostOpen: 0,
    serve:
      (answer) =>
      async (...args) => {
        server.asked.push(args[0])
        server.mostOpen = Math.max(server.mostOpen, ++open)
        await flush()
        open--
        return answer(...args)
      },
  }
  return server
}

/** One root, `count` branches below it, and two leaves below each. */
export const wideRows = (count) => [
  {
    id: 'root',
    name: 'Root',
    children: range(count).map((index) => ({
      id: `b${index}`,
      name: `Branch ${index}`,
      children: ['x', 'y'].map((end) => ({ id: end + index, name: end + index })),
    })),
  },
]

export const oneLeafOfEach = (count) => range(count).map((index) => ['root', `b${index}`, `x${index}`])

/** The nested row at a path, if there is one. */
export const rowAt = (rows, path) =>
  path.reduce((row, step) => row?.children?.find(({ id }) => String(id) === String(step)), { children: rows })

/** One list of nested rows, as a server that sends them a level at a time has it. */
export const childrenAt = (rows, path) =>
  (rowAt(rows, path)?.children ?? []).map(({ children, ...row }) => ({ ...row, leaf: !children }))
