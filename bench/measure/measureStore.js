import { withPage } from './withPage.js'

const [SHORT, MEDIUM, LONG] = [100, 10_000, 100_000]
export const STORE_SIZES = [SHORT, MEDIUM, LONG]
const MANY = 1000
const REPEATS = 200

const inProduction = (site, size, measure) => withPage(site, { id: 'store-production' }, size, measure)
const inDevelopment = (site, size, measure) => withPage(site, { id: 'store-development' }, size, measure)

async function time({ clock, run }, ...call) {
  await clock.lap()
  await run(...call)
  return clock.lap()
}

/** Loads two lists and shows them, and then chooses in them again and again. */
const measureLists = (site, size) =>
  inProduction(site, size, async (page) => {
    const empty = await page.heapSize()
    const load = await time(page, 'mountInstances', 1)
    const memory = (await page.heapSize()) - empty
    await page.run('chooseBoth', REPEATS)
    return { load, memory, choice: (await time(page, 'chooseBoth', REPEATS)) / (2 * REPEATS) }
  })

/** What the mounted fields add to an action that is none of theirs. */
const measureUnrelated = (site, ...mount) =>
  inProduction(site, SHORT, async (page) => {
    await page.run('tick', REPEATS)
    const alone = await time(page, 'tick', REPEATS)
    await page.run(...mount)
    return ((await time(page, 'tick', REPEATS)) - alone) / REPEATS
  })

const measureDevelopmentChecks = (site) =>
  inDevelopment(site, LONG, async (page) => {
    // Nothing is mounted, so that React's own development build is not counted as the store's.
    await page.run('start', 0)
    // The checks walk each list once, as it arrives, and warn of that. The target is for the dispatches after.
    const whileLoading = page.warnings.length
    const times = []
    for (let turn = 1; turn <= 3; turn++)
      times.push(await time(page, 'tick', 1), await time(page, 'choose', 0, 'to', turn))
    return { checkedDispatch: Math.max(...times), warnings: page.warnings.length - whileLoading }
  })

/** The store's figures that vary from run to run. */
export async function measureStoreTimes(site) {
  const short = await measureLists(site, SHORT)
  const medium = await measureLists(site, MEDIUM)
  const long = await measureLists(site, LONG)
  return {
    shortChoice: short.choice,
    longChoice: long.choice,
    mediumLoad: medium.load,
    longLoad: long.load,
    mediumMemory: medium.memory,
    longMemory: long.memory,
    unrelatedWithDropdowns: await measureUnrelated(site, 'mountDropdowns', MANY),
    unrelatedWithLevels: await measureUnrelated(site, 'mountInstances', MANY / 2),
    ...(await measureDevelopmentChecks(site)),
  }
}

/** Which fields render among many instances and, for an unrelated action, among as many lone dropdowns too. */
export const measureRenders = (site, instances) =>
  inDevelopment(site, SHORT, async ({ run, ask, clock }) => {
    async function renderedBy(...call) {
      await clock.lap()
      await ask('takeRendered')
      await run(...call)
      await clock.lap()
      return ask('takeRendered')
    }
    await run('mountInstances', instances)
    const byChild = await renderedBy('choose', 7, 'to', 1)
    const byParent = await renderedBy('choose', 7, 'from', 1)
    const amongLevels = await renderedBy('tick', 1)
    await run('mountDropdowns', instances)
    return { instances, byChild, byParent, byUnrelated: [...amongLevels, ...(await renderedBy('tick', 1))] }
  })

/** The heap around many rounds of mount, choose and dispose. As many come first, since compiled code is on it too. */
export const measureHeap = (site, rounds) =>
  inProduction(site, SHORT, async ({ run, clock, heapSize }) => {
    async function heapAfterRounds(first) {
      await run('mountChooseDispose', first, rounds)
      await clock.lap()
      // The first collection lets finalizers run, and the second takes what they release.
      await heapSize()
      await clock.lap()
      return heapSize()
    }
    return { rounds, heapBefore: await heapAfterRounds(0), heapAfter: await heapAfterRounds(rounds) }
  })
