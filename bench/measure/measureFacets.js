import assert from 'node:assert/strict'
import { expectedCounts, FACETS, salesTable, TICKS } from '../sales.js'
import { longestTaskIn } from './measureLongestTask.js'
import { withPage } from './withPage.js'

const expectations = new Map()

/** What the lists should show at first, and after each tick. */
function expectedAt(size) {
  if (!expectations.has(size)) {
    const rows = salesTable(size)
    const ticked = Object.fromEntries(FACETS.map((facet) => [facet, []]))
    const atFirst = expectedCounts(rows, ticked)
    const later = TICKS.map(([facet, value]) => {
      const others = ticked[facet].filter((each) => each !== value)
      ticked[facet] = others.length < ticked[facet].length ? others : [...others, value]
      return expectedCounts(rows, ticked)
    })
    expectations.set(size, [atFirst, ...later])
  }
  return expectations.get(size)
}

function createSteps({ clock, click, ask, run, painted }, size) {
  const expected = expectedAt(size)
  async function finish(step) {
    await painted()
    const spent = await clock.lap()
    assert.deepEqual((await ask('shownIn', '.tick')).sort(), expected[step])
    return spent
  }
  return {
    async start() {
      await clock.lap()
      await run('mount')
      return finish(0)
    },
    async tickAll() {
      const times = []
      for (const [, value] of TICKS) {
        await click(await ask('pointAt', `.tick[data-value="${value}"] input`, 0))
        times.push(await finish(times.length + 1))
      }
      return times
    },
  }
}

/** Shows six facets over a table that has been fetched, and ticks in them. Tracing slows a page, so it has one of its own. */
export async function measureFacets(site, contestant, size) {
  const figures = await withPage(site, contestant, size, async (page) => {
    const steps = createSteps(page, size)
    const withRows = await page.heapSize()
    const start = await steps.start()
    const times = await steps.tickAll()
    const tick = times.reduce((sum, time) => sum + time) / times.length
    return { start, tick, megabytes: ((await page.heapSize()) - withRows) / 1e6 }
  })
  return withPage(site, contestant, size, async (page) => {
    const steps = createSteps(page, size)
    const longestToStart = await longestTaskIn(page.session, steps.start, 'TimerFire')
    return {
      ...figures,
      longestToStart,
      longestTask: await longestTaskIn(page.session, steps.tickAll, 'EventDispatch'),
    }
  })
}
