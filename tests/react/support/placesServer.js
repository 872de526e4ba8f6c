import { http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { createCascade } from 'redux-cascade'
import { afterAll, afterEach, beforeAll } from 'vitest'

const rows = (entries) => Object.entries(entries).map(([id, name]) => ({ id, name }))
const LISTS = {
  '/api/countries': rows({ CH: 'Switzerland', BR: 'Brazil', MC: 'Monaco' }),
  '/api/countries/CH/regions': rows({ ZH: 'Zurich', BE: 'Bern' }),
  '/api/countries/BR/regions': rows({ SP: 'São Paulo' }),
  '/api/countries/MC/regions': [],
  '/api/regions/ZH/cities': rows({ win: 'Winterthur', ust: 'Uster' }),
  '/api/regions/BE/cities': rows({ thu: 'Thun' }),
  '/api/regions/SP/cities': rows({ san: 'Santos' }),
}

/** Serves a few places through msw. `failing` paths answer 503, and `held` ones wait for their promise. */
export function servePlaces() {
  const places = { requests: [], failing: new Set(), held: new Map() }
  const server = setupServer(
    http.get('/api/*', async ({ request }) => {
      const { pathname } = new URL(request.url)
      places.requests.push(pathname)
      await places.held.get(pathname)
      return places.failing.has(pathname)
        ? HttpResponse.json({ message: 'Down' }, { status: 503 })
        : HttpResponse.json(LISTS[pathname] ?? [])
    }),
  )
  beforeAll(() => server.listen({ onUnhandledRequest: 'error' }))
  afterEach(() => {
    places.requests.length = 0
    places.failing.clear()
    places.held.clear()
  })
  afterAll(() => server.close())
  return places
}

export const address = createCascade({
  name: 'address',
  levels: (form) =>
    form
      .level('country', { label: 'Country', url: '/api/countries' })
      .level('region', { label: 'Region', parents: ['country'], url: '/api/countries/{country}/regions' })
      .level('city', { label: 'City', parents: ['region'], url: '/api/regions/{region}/cities' }),
})

export const saved = { country: 'CH', region: 'ZH', city: 'win' }
