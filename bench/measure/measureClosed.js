import assert from 'node:assert/strict'
import { LONG_PAUSE } from './createClock.js'
import { INPUT } from './measureSearch.js'
import { withPage } from './withPage.js'

/** Short, since some contestants read every option of a closed dropdown. */
export const CLOSED_SIZE = 10

async function countGlobalListeners(session) {
  let count = 0
  for (const expression of [
    'window',
    'visualViewport',
    'document',
    'document.documentElement',
    'document.body',
  ]) {
    const { result } = await session.send('Runtime.evaluate', { expression })
    const { listeners } = await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId })
    count += listeners.length
  }
  return count
}

/** Mounts many closed dropdowns, and counts the listeners that they add to the window and the document. */
export const measureClosed = (site, contestant, dropdowns) =>
  withPage(site, contestant, CLOSED_SIZE, async ({ session, clock, run, ask, painted }) => {
    const before = await countGlobalListeners(session)
    await clock.lap()
    await run('mount', dropdowns)
    await painted()
    const closed = await clock.lap(LONG_PAUSE)
    assert.equal(await ask('count', INPUT), dropdowns)
    assert.equal(await ask('count', contestant.row), 0)
    return { dropdowns, closed, listeners: (await countGlobalListeners(session)) - before }
  })
