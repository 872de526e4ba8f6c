import { BASE_URL, fetchFrom } from './fetchFrom'
import { oneLevel } from './sources'
import { started } from './stores'

/** A started form whose level `item` is at `/api/list`. */
export async function listFrom(bodies, { saved, limits, ...keys } = {}) {
  const fetchFn = fetchFrom(bodies)
  const cascade = oneLevel({ url: '/list', ...keys }, { baseUrl: BASE_URL, fetchFn, limits })
  return Object.assign(await started(cascade, { item: saved }), { fetchFn })
}

/** The level that one reply makes. */
export const levelFrom = async (body, keys) => (await listFrom(() => body, keys)).level('item')

export const pairs = ({ options, error }) => error ?? options.map(({ value, label }) => [value, label])

export const sent = (body, type = 'application/json') =>
  new Response(body, { headers: { 'content-type': type } })
