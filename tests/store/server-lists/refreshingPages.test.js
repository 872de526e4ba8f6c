import { createCascade, createCascadeStore } from 'redux-cascade'
import { expect, test } from 'vitest'
import '../support/quietConsole'

/** Two pages of one row each, with the second row chosen. */
async function chooseOnPageTwo(withLookup) {
  const server = {
    rows: [
      { id: 1, name: 'First' },
      { id: 2, name: 'Second' },
    ],
  }
  const cascade = createCascade({
    name: 'paged',
    levels: {
      row: {
        load: async (_, { cursor = 0 }) => ({
          items: server.rows.slice(cursor, cursor + 1),
          next: cursor + 1,
        }),
        nextCursor: 'next',
        lookup: withLookup ? async (ids) => server.rows.filter(({ id }) => ids.includes(id)) : undefined,
      },
    },
  })
  const { dispatch, getState } = createCascadeStore()
  const level = () => cascade.selectors.selectLevel(getState(), 'row')
  const run = (name, ...args) => (
    dispatch(cascade.actions[name](...args)),
    dispatch(cascade.actions.settled())
  )
  await run('init')
  await run('loadMore', 'row')
  await run('select', 'row', 2)
  return { server, level, run }
}

test('a refresh looks the chosen row up again, and keeps its label meanwhile', async () => {
  const { server, level, run } = await chooseOnPageTwo(true)
  server.rows[1] = { id: 2, name: 'Renamed' }
  const refreshed = run('refresh')
  expect(level()).toMatchObject({ selected: { label: 'Second' }, blocksSubmit: false })
  await refreshed
  expect(level()).toMatchObject({ selected: { label: 'Renamed' }, blocksSubmit: false })

  server.rows.pop()
  await run('refresh')
  expect(level()).toMatchObject({ value: 2, unmatched: [2], blocksSubmit: true })
})

test('without a look-up, the chosen row keeps the newest label that a page has shown', async () => {
  const { server, level, run } = await chooseOnPageTwo(false)
  server.rows[1] = { id: 2, name: 'Renamed' }
  await run('refresh')
  await run('loadMore', 'row')
  await run('refresh')
  expect(level().selected.label).toBe('Renamed')
})
