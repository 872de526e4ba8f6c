import { createCascade, createCascadeStore } from 'redux-cascade'
import { expect, it, vi } from 'vitest'
import '../support/quietConsole'
import { heldLoader } from '../support/sources'

/** Starts rows with a list each, and says after each reply how many of them a subscriber has seen ready. */
async function seenAfterEachReply(count) {
  vi.useFakeTimers()
  const store = createCascadeStore()
  const load = heldLoader()
  const orders = [...Array(count).keys()]
  const line = createCascade({
    name: 'line',
    levels: { order: { options: orders }, item: { parents: ['order'], load } },
  })
  const rows = orders.map((order) => line.instance(order))
  rows.forEach((row, order) => void store.dispatch(row.actions.init({ values: { order, item: 'a' } })))
  let seen = 0
  store.subscribe(() => (seen = rows.filter((row) => row.selectors.selectCanSubmit(store.getState())).length))
  await vi.advanceTimersByTimeAsync(100)

  const counts = []
  for (const call of load.calls) {
    await call.answer(['a'])
    counts.push(seen)
  }
  return counts
}

it('shows each of a form’s few replies at once', async () => {
  expect(await seenAfterEachReply(4)).toEqual([1, 2, 3, 4])
})

it('shows many replies together, and the last one at once', async () => {
  const counts = await seenAfterEachReply(100)
  expect(new Set(counts).size).toBeLessThan(15)
  expect(counts.at(-1)).toBe(100)
})
