import { createCascade } from 'redux-cascade'
import { vi } from 'vitest'

const { setImmediate } = globalThis

/** Lets every settled promise run its callbacks, also under fake timers. */
export const flush = () => new Promise((resolve) => setImmediate(resolve))

/** A loader that answers only when the test says so. */
export function heldLoader() {
  const calls = []
  const load = (asked, request) =>
    new Promise((resolve, reject) => {
      calls.push({
        ...request,
        asked,
        answer: (reply) => (resolve(reply), flush()),
        fail: (error = new Error('Down')) => (reject(error), flush()),
      })
    })
  return Object.assign(load, { calls })
}

const row = (id, name) => ({ id, name })
const COUNTRIES = [row('ch', 'Switzerland'), row('br', 'Brazil'), row('mc', 'Monaco')]
const REGIONS = { ch: [row('zh', 'Zürich'), row('be', 'Bern')], br: [row('sp', 'São Paulo')], mc: [] }
const CITIES = {
  zh: [row(1, 'Winterthur'), row(2, 'Uster')],
  be: [row(3, 'Thun')],
  sp: [row(4, 'Santos')],
  null: [row(5, 'Monte Carlo')],
}
export const SAVED = { country: 'ch', region: 'zh', city: 2 }
export const NOTHING = { country: null, region: null, city: null }

/** Country, region and city, with spies for loaders. Each level's keys can be added to or replaced. */
export function addressCascade({ country, region, city, ...settings } = {}) {
  const loads = {
    country: vi.fn(async () => COUNTRIES),
    region: vi.fn(async (above) => REGIONS[above.country] ?? []),
    city: vi.fn(async (above) => CITIES[above.region] ?? []),
  }
  const address = createCascade({
    name: 'address',
    ...settings,
    levels: (form) =>
      form
        .level('country', { label: 'Country', load: loads.country, ...country })
        .level('region', { label: 'Region', parents: ['country'], load: loads.region, ...region })
        .level('city', { label: 'City', parents: ['region'], load: loads.city, ...city }),
  })
  const requests = () => Object.values(loads).reduce((sum, load) => sum + load.mock.calls.length, 0)
  return { address, loads, requests }
}

/** A cascade with the one level `item`. */
export const oneLevel = (item, settings) => createCascade({ name: 'one', ...settings, levels: { item } })
