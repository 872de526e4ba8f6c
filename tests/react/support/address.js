import { createCascade } from 'redux-cascade'

const rows = (names) => Object.entries(names).map(([value, label]) => ({ value, label }))

/** Each list, under the path of its ancestors' values. */
export const lists = {
  '/': rows({ us: 'United States', ca: 'Canada', mc: 'Monaco' }),
  '/us': rows({ tx: 'Texas', oh: 'Ohio' }),
  '/ca': rows({ on: 'Ontario' }),
  '/mc': [],
  '/us/tx': rows({ aus: 'Austin', dal: 'Dallas' }),
  '/us/oh': rows({ col: 'Columbus' }),
  '/ca/on': rows({ tor: 'Toronto' }),
}

export const NOTHING = { country: null, region: null, city: null }
export const AUSTIN = { country: 'us', region: 'tx', city: 'aus' }
export const TORONTO = { country: 'ca', region: 'on', city: 'tor' }

/** A three-level cascade that records its requests. `hold` delays a path's replies until its result is called. */
export function createAddress({ reply = (path) => lists[path] ?? [], region, ...settings } = {}) {
  const requests = []
  const held = new Map()
  async function load(ancestors, request) {
    const path = `/${Object.values(ancestors).join('/')}`
    requests.push(path)
    const answer = reply(path, request)
    await held.get(path)
    return answer
  }
  const address = createCascade({
    name: 'address',
    ...settings,
    levels: {
      country: { label: 'Country', load },
      region: { label: 'Region', parents: ['country'], load, ...region },
      city: { label: 'City', parents: ['region'], load },
    },
  })
  function hold(path) {
    let release
    held.set(path, new Promise((resolve) => (release = resolve)))
    return release
  }
  return { address, requests, hold }
}
