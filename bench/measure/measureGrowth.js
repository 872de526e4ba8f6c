import assert from 'node:assert/strict'
import { withPage } from './withPage.js'

const WARM_UP_ROUNDS = 5

const inTrees = (name, task, outcome) => [
  { name: `${name}, given rows`, task, source: 'given', size: 100, outcome },
  { name: `${name}, \`loadChildren\``, task, source: 'loaded', size: 100, outcome },
]

/** Each is measured at its `size`, and at ten times that. */
export const GROWTH_TASKS = [
  ...inTrees('Opening a saved leaf under each branch', 'openLeaves'),
  ...inTrees('Checking the root above them', 'checkRoot', (size) => 2 * size),
  ...inTrees('Posting a leaf under each', 'postPaths'),
  { name: 'Posting made-up paths', task: 'postMadeUpPaths', size: 1000 },
  { name: 'Posting wrong values', task: 'postWrongValues', size: 10_000 },
  {
    name: 'Removing one of many looked-up values',
    task: 'removeValue',
    size: 500,
    outcome: (size) => size - 1,
  },
]

export const measureGrowth = (site, { task, source, size, outcome = (count) => count }, times) =>
  withPage(site, { id: 'growth' }, size * times, async ({ clock, run, ask, heapSize }) => {
    // Compiling would weigh most on the smaller size, and make the growth look better than it is.
    for (let round = 0; round < WARM_UP_ROUNDS; round++) {
      await run('prepare', task, size, source)
      await run('step')
    }
    await run('prepare', task, size * times, source)
    await heapSize()
    await clock.lap()
    await run('step')
    const time = await clock.lap()
    assert.equal(await ask('outcome'), outcome(size * times))
    return time
  })
