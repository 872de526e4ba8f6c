import { createCascade } from 'redux-cascade'
import { flush } from './sources'
import { drive } from './stores'

const rows = (pairs) => Object.entries(pairs).map(([value, label]) => ({ value, label }))

const LISTS = {
  country: rows({ us: 'United States', br: 'Brazil', gb: 'Britain', sg: 'Singapore' }),
  'state/us': rows({ ca: 'California', il: 'Illinois', pa: 'Pennsylvania' }),
  'state/br': rows({ sp: 'São Paulo', pa: 'Pará' }),
  'city/us/ca': rows({ sf: 'San Francisco', la: 'Los Angeles' }),
  'city/us/il': rows({ s1: 'Springfield', s2: 'Springfield', ch: 'Chicago' }),
  'city/br/sp': rows({ sa: 'Santos' }),
  'city/gb/': rows({ lo: 'London' }),
  'city/sg/': rows({ si: 'Singapore' }),
}

export const [US, CA, SF] = [LISTS.country[0], LISTS['state/us'][0], LISTS['city/us/ca'][0]]
export const LABELLED = { country: US, state: CA, city: SF }
export const PLAIN = { country: 'us', state: 'ca', city: 'sf' }

/** Country, state and city on a server that logs its requests, and can be `slow` or `down`. `all` goes to every level. */
export function shipping({ all, country, state, city, ...settings } = {}) {
  const server = { requests: [], mode: 'up', lists: { ...LISTS }, waiting: [] }
  server.answer = async () => {
    server.mode = 'up'
    server.waiting.splice(0).forEach((resume) => resume())
    await flush()
  }
  const level = (name, parents, keys) => ({
    parents,
    async load(above) {
      const path = [name, ...Object.values(above)].join('/')
      server.requests.push(path)
      if (server.mode === 'slow') await new Promise((resume) => server.waiting.push(resume))
      if (server.mode === 'down') throw new Error('Down')
      return server.lists[path] ?? []
    },
    ...all,
    ...keys,
  })
  const levels = {
    country: level('country', [], country),
    state: level('state', ['country'], state),
    city: level('city', ['state'], city),
  }
  return { server, cascade: createCascade({ name: 'shipping', levels, ...settings }) }
}

/** Starts such a form, and lets the server do what it will. */
export async function shipTo(values, { mode = 'up', store, ...keys } = {}) {
  const { server, cascade } = shipping(keys)
  server.mode = mode
  const form = drive(cascade, store)
  form.init({ values })
  await flush()
  const shown = () => ['country', 'state', 'city'].map((name) => form.level(name).selected?.label)
  return { ...form, server, cascade, shown }
}
