import assert from 'node:assert/strict'
import { orderLines } from '../catalogue.js'
import { labelsOf } from '../places.js'
import { LONG_PAUSE } from './createClock.js'
import { withPage } from './withPage.js'

const LEVELS = 3
/** The line whose variant is changed, and which of the listed variants it gets. */
const [CHANGED_LINE, NEW_VARIANT] = [2, 0]

const labelled = ({ value, label }) => ({ value, label })

const savedOf = ([category, product, variant]) => ({
  category: labelled(category),
  product: labelled(product),
  variant: labelled(variant),
})

/** Shows an order whose lines come with their labels, opens one line's variants, and chooses another. */
export const measureOrder = (site, contestant, size) =>
  withPage(site, contestant, size, async ({ clock, click, ask, run, painted }) => {
    const lines = orderLines(size)
    const shown = lines.map(labelsOf)
    const variants = labelsOf(lines[CHANGED_LINE][1].children)

    async function finish(rows) {
      await painted()
      const spent = await clock.lap(LONG_PAUSE)
      assert.deepEqual(await ask('shownIn', contestant.field), shown.flat())
      assert.deepEqual(await ask('textsInSight', contestant.row), rows)
      return spent
    }

    await run('mount', 'table', lines.map(savedOf))
    const show = await finish([])
    const requestsToShow = await ask('countRequests')

    await click(await ask('pointAt', contestant.field, CHANGED_LINE * LEVELS + LEVELS - 1))
    const open = await finish(variants)

    await click(await ask('pointInSight', contestant.row, NEW_VARIANT))
    shown[CHANGED_LINE][LEVELS - 1] = variants[NEW_VARIANT]
    const choose = await finish([])

    return { show, open, choose, requestsToShow, requests: await ask('countRequests') }
  })
