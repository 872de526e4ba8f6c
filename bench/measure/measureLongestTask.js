import { createSteps } from './measureSearch.js'
import { withPage } from './withPage.js'

async function trace(session, act) {
  const events = []
  session.on('Tracing.dataCollected', ({ value }) => events.push(value))
  const complete = new Promise((resolve) => session.once('Tracing.tracingComplete', resolve))
  await session.send('Tracing.start', {
    traceConfig: { includedCategories: ['disabled-by-default-devtools.timeline', 'devtools.timeline'] },
  })
  await act()
  await session.send('Tracing.end')
  await complete
  return events.flat()
}

/** The CPU time of the longest task on the page's main thread, which is the one that has an event named `sign`. */
export async function longestTaskIn(session, act, sign) {
  const events = await trace(session, act)
  const main = events.find(({ name }) => name === sign)
  const tasks = events.filter(
    ({ name, pid, tid }) => name === 'RunTask' && pid === main.pid && tid === main.tid,
  )
  return Math.max(...tasks.map(({ tdur = 0 }) => tdur)) / 1000
}

/** Each is put in whole: text that matches nothing, a near miss, 10,000 characters, and 200 words. */
const HARD_TEXTS = [
  'santaxyz',
  'Amstredam',
  'san'.repeat(3334),
  Array.from({ length: 200 }, (_, index) => 'aeinorst'[index % 8] + 'aeinorst'[(index >> 3) % 8]).join(' '),
]

/** The CPU time of the longest task while typing and pasting. Tracing slows the page, so this has a run of its own. */
export const measureLongestTask = (site, contestant, size) =>
  withPage(site, contestant, size, async (page) => {
    const steps = createSteps(page, contestant, size)
    await steps.mount()
    await steps.open()
    async function typeAndPaste() {
      await steps.type()
      for (const text of HARD_TEXTS) {
        await page.press('ControlOrMeta+a')
        await page.session.send('Input.insertText', { text })
        await page.painted()
      }
    }
    return { longestTask: await longestTaskIn(page.session, typeAndPaste, 'EventDispatch') }
  })
