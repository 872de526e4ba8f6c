import { createApi } from '@reduxjs/toolkit/query'
import { createCascade } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { BASE_URL, fetchFrom, pathsAsked } from '../support/fetchFrom'
import { takeWarnings } from '../support/quietConsole'
import { hostStore, setSession, started, validate } from '../support/stores'

const COUNTRIES = [
  { id: 1, name: 'Brazil' },
  { id: 2, name: 'Chile' },
  { id: 3, name: 'Monaco' },
]
const STATES = [
  { id: 'ba', name: 'Bahia', country_id: '1' },
  { id: 'ma', name: 'Maule', country_id: 2 },
  { id: 'pa', name: 'Pará', country_id: 1 },
  { id: 'xx', name: 'Elsewhere', country_id: '01' },
]
const CITIES = [
  { name: 'Bonito', state: 'ba', district: 'Centro' },
  { name: 'Talca', state: 'ma', district: 'Oriente' },
  { name: 'Bonito', state: 'pa', district: 'Porto' },
  { name: 'Ilhéus', state: 'ba', district: 'Pontal' },
]
const api = createApi({
  baseQuery: () => ({ data: STATES }),
  endpoints: (build) => ({ states: build.query({ query: () => '' }) }),
})

function places({ country, state = { url: '/states.json' }, city, district, ...settings } = {}) {
  const fetchFn = fetchFrom((path) => (path.includes('cities') ? CITIES : STATES))
  const levels = {
    country: { options: COUNTRIES, ...country },
    state: { parents: ['country'], parentField: 'country_id', ...state },
    ...(city && { city: { parents: ['state'], parentField: 'state', ...city } }),
    ...(district && { district }),
  }
  return {
    cascade: createCascade({ name: 'place', baseUrl: BASE_URL, fetchFn, levels, ...settings }),
    fetchFn,
  }
}
const start = (keys, values) => started(places(keys).cascade, values, hostStore({ api }))

const NOT_TOLD = {
  'given rows': { options: STATES },
  'a file': { url: '/states.json' },
  'a searched URL': { url: '/states?q={search}', serverSearch: true },
  'an endpoint with no argument': { endpoint: api.endpoints.states },
}
const TOLD = {
  'a function': { options: () => STATES },
  'a loader': { load: async () => STATES },
  'a template that names it': { url: '/states?country={country}' },
  'a template that names its row': { url: '/states?country={country.name}' },
  'an endpoint with an argument': { endpoint: api.endpoints.states, arg: ({ country }) => country },
}

describe('parentField', () => {
  it.each(Object.entries({ ...NOT_TOLD, ...TOLD }))(
    'keeps the rows of the parent, in %s',
    async (_, state) => {
      const form = await start({ state }, { country: '1' })
      expect(form.labels('state')).toEqual(['Bahia', 'Pará'])
      await form.choose('country', 2)
      expect(form.labels('state')).toEqual(['Maule'])
      await form.choose('country', 3)
      expect(form.labels('state')).toEqual([])
    },
  )

  it.each(Object.entries(NOT_TOLD))('fails where no row has it, in %s', async (_, state) => {
    const form = await start({ state: { ...state, parentField: 'countryId' } }, { country: 1 })
    expect(form.level('state').error).toEqual({
      kind: 'format',
      message: expect.stringMatching(/`parentField: "countryId"` finds nothing.*"country_id"/),
    })
  })

  it.each(Object.entries(TOLD))('only warns where the source is told the parent, in %s', async (_, state) => {
    const form = await start({ state: { ...state, parentField: 'countryId' } }, { country: 1 })
    expect(form.labels('state')).toHaveLength(STATES.length)
    expect(takeWarnings()).toEqual([expect.stringMatching(/`parentField` of level "state" finds nothing/)])
  })

  it('may be a path or a function, and a row may name several parents', async () => {
    const options = [
      { id: 'andes', in: { countries: [2, 1] } },
      { id: 'pampa', in: { countries: [1] } },
    ]
    for (const parentField of ['in.countries', (row) => row.in.countries]) {
      const keys = { country: { multiple: true }, state: { options, valueField: 'id', parentField } }
      const form = await start(keys, { country: [2] })
      expect(form.labels('state')).toEqual(['andes'])
      await form.choose('country', [2, 1])
      expect(form.labels('state')).toEqual(['andes', 'pampa'])
    }
  })

  it("refuses another parent's row, also when a look-up finds it", async () => {
    const lookup = (values) => STATES.filter(({ id }) => values.includes(id))
    for (const state of [{ url: '/states.json' }, { load: () => [], nextCursor: () => 1, lookup }]) {
      const form = await start({ state }, { country: 1, state: 'ma' })
      expect(form.level('state').unmatched).toEqual(['ma'])
      const { cascade } = places({ state })
      expect((await validate(cascade, { country: 1, state: 'ma' })).issues).toHaveLength(1)
      expect((await validate(cascade, { country: '2', state: 'ma' })).value).toEqual({
        country: 2,
        state: 'ma',
      })
    }
  })

  it("has no rows under a parent that is the user's own text", async () => {
    const form = await start({ country: { allowCustomValue: true } }, { country: 'Atlantis' })
    expect(form.level('state').status).toBe('empty')
  })

  it.each([
    ['a file', { url: '/cities.json', valueField: 'name' }],
    ['a table', { column: 'name' }],
  ])('takes an empty optional parent for all its options, in %s', async (_, source) => {
    const city = { ...source, parents: [], optionalParents: ['state'] }
    const form = await start({ city, table: source.column && CITIES })
    expect(form.labels('city')).toEqual(['Bonito', 'Talca', 'Ilhéus'])
    await form.choose('country', 2)
    expect(form.labels('city')).toEqual(['Talca'])
    takeWarnings()
  })

  it('needs exactly one parent, and is ignored if it is no key', async () => {
    expect(() => places({ country: { parentField: 'id' } })).toThrow(
      /"country" has a `parentField`, and has no parent/,
    )
    expect(() => places({ city: { options: CITIES, parents: ['country', 'state'] } })).toThrow(
      /only the one level/,
    )
    const form = await start({ state: { options: STATES, parentField: { id: 4 } } }, { country: 1 })
    expect(form.labels('state')).toHaveLength(STATES.length)
  })
})

describe('a file whose rows name their parents', () => {
  it('is fetched once, in the first round trip, and stays out of the state', async () => {
    const { cascade, fetchFn } = places({ city: { url: '/cities.json', valueField: 'name' } })
    const form = await started(cascade, { country: 1, state: 'ba' })
    expect(JSON.stringify(form.store.getState())).not.toContain('Talca')
    await form.choose('country', 2)
    await form.choose('state', 'ma')
    await started(cascade.instance('other'), { country: 1, state: 'pa' }, form.store)
    expect(form.labels('city')).toEqual(['Talca'])
    expect(pathsAsked(fetchFn)).toEqual(['/states.json', '/cities.json'])
  })

  it('is fetched again for its own refresh, and for another context', async () => {
    const context = ({ session }) => session.tenant
    const { cascade, fetchFn } = places({ context, city: { url: '/cities.json', valueField: 'name' } })
    const form = await started(cascade, { country: 1, state: 'ba' })
    fetchFn.mockClear()
    form.refresh('state')
    await form.settled()
    await form.choose('state', 'pa')
    expect(pathsAsked(fetchFn)).toEqual(['/states.json'])
    form.store.dispatch(setSession({ tenant: 'other' }))
    await form.settled()
    expect(pathsAsked(fetchFn)).toEqual(['/states.json', '/states.json', '/cities.json'])
  })

  it('is fetched once for each ancestor that its template names', async () => {
    const { cascade, fetchFn } = places({ city: { url: '/{country.name}/cities.json', valueField: 'name' } })
    const form = await started(cascade, { country: 1, state: 'ba' })
    await form.choose('state', 'pa')
    await form.choose('country', 2)
    await form.choose('state', 'ma')
    expect(pathsAsked(fetchFn)).toEqual(['/states.json', '/Brazil/cities.json', '/Chile/cities.json'])
  })

  it('is asked for again after a failure', async () => {
    const fetchFn = vi.fn().mockRejectedValueOnce(new TypeError()).mockResolvedValue(Response.json(STATES))
    const form = await start({ fetchFn }, { country: 1 })
    expect(form.level('state').error.kind).toBe('network')
    form.retry('state')
    await form.settled()
    expect(form.labels('state')).toEqual(['Bahia', 'Pará'])
  })
})

describe('a column under a parent from another source', () => {
  it('is narrowed by its parentField, and so are the columns below it', async () => {
    const keys = {
      table: CITIES,
      city: { column: 'name' },
      district: { parents: ['city'], column: 'district' },
    }
    const form = await start(keys, { country: 1, state: 'ba', city: 'Bonito' })
    expect([form.labels('city'), form.labels('district')]).toEqual([['Bonito', 'Ilhéus'], ['Centro']])
  })

  it('fails for a parentField that the table lacks', async () => {
    const form = await start(
      { table: CITIES, city: { column: 'name', parentField: 'uf' } },
      { country: 1, state: 'ba' },
    )
    expect(form.level('city').error.message).toMatch(/`parentField: "uf"` finds nothing/)
  })

  it('gets a warning without one', () => {
    places({ table: CITIES, city: { column: 'name', parentField: undefined } })
    expect(takeWarnings()).toEqual([
      expect.stringMatching(/"city" offers the whole table under each "state".*`parentField`/),
    ])
  })
})
