import { ActionCreators } from '@redux-devtools/instrument'
import { combineReducers } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import fc from 'fast-check'
import { cascadeReducers, createCascade, createFacets, inStorage, inUrl } from 'redux-cascade'
import { buildState } from 'redux-cascade/testing'
import { describe, expect, it, vi } from 'vitest'
import { BASE_URL, fetchFrom, pathsAsked } from '../support/fetchFrom'
import { sent } from '../support/replies'
import { countIn, countsOf, FACETS, SALES, salesFacets, servedFacets } from '../support/sales'
import { flush } from '../support/sources'
import { drive, hostStore, logOut, setSession, started, throughJson, validate } from '../support/stores'

const api = createApi({
  baseQuery: ({ name, others }) => ({ data: countIn(SALES, name, others) }),
  endpoints: (build) => ({ counts: build.query({ query: (arg) => arg }) }),
})
const CSV = ['region,product,year', ...SALES.map((row) => Object.values(row).join())].join('\n')
const remote = () => ({
  baseUrl: BASE_URL,
  fetchFn: fetchFrom((path) => {
    if (path.endsWith('.csv')) return sent(CSV, 'text/csv')
    const { pathname, searchParams } = new URL(path, BASE_URL)
    const others = Object.fromEntries(FACETS.map((name) => [name, searchParams.getAll(name)]))
    return countIn(SALES, pathname.split('/').at(-1), others)
  }),
})
const template = (name) => ({ url: `/${name}?region={region}&product={product}&year={year}` })

const KINDS = {
  'a table': () => salesFacets(),
  'a CSV file': () => salesFacets(undefined, { ...remote(), table: '/sales.csv' }),
  'a function': () => salesFacets((name) => ({ options: (others) => countIn(SALES, name, others) })),
  'a loader': () => servedFacets().facets,
  'one template for all': () => salesFacets(template, remote()),
  'an endpoint': () =>
    salesFacets((name) => ({ endpoint: api.endpoints.counts, arg: (others) => ({ name, others }) })),
}
const sorted = (level) => countsOf(level).sort()

describe.each(Object.entries(KINDS))('facets from %s', (_, create) => {
  const start = (values) => started(create(), values, hostStore({ api }))

  it('narrow one another, and not themselves', async () => {
    const form = await start()
    expect(countsOf(form.level('region'))).toEqual(['North 3', 'South 2', 'West 1'])
    expect(form.canSubmit()).toBe(true)
    await form.choose('product', ['Hats', 'Skis'])
    await form.choose('region', ['South'])
    expect(FACETS.map((name) => sorted(form.level(name)))).toEqual([
      ['North 3', 'South 1'],
      ['Fans 1', 'Hats 1', 'Skis 0'],
      ['2024 1'],
    ])
  })

  it('keep a chosen value that no row is left for, until it is unticked', async () => {
    const form = await start()
    await form.choose('region', ['West', 'North'])
    await form.choose('product', ['Skis'])
    expect(form.level('region')).toMatchObject({
      value: ['West', 'North'],
      selected: [
        { label: 'West', count: 0 },
        { label: 'North', count: 2 },
      ],
      unmatched: [],
      disabled: false,
    })
    expect(form.canSubmit()).toBe(true)
    await form.choose('region', ['North'])
    expect(countsOf(form.level('region'))).toEqual(['North 2'])
  })

  it('open a link whose values exclude each other', async () => {
    const form = await start({ region: ['West'], product: ['Skis'], year: '2024' })
    expect(FACETS.map((name) => countsOf(form.level(name)).at(-1))).toEqual(['West 0', 'Skis 0', '2024 0'])
    expect([form.statuses(), form.canSubmit()]).toEqual([['ready', 'ready', 'ready'], true])
  })

  it('refuse a value that does not exist, in a form and in a schema', async () => {
    const values = { region: ['West', 'Atlantis'], product: ['Skis'] }
    const form = await start(values)
    expect([form.level('region').unmatched, form.canSubmit()]).toEqual([['Atlantis'], false])
    const check = (posted) => validate(create(), posted, hostStore({ api }))
    expect((await check(values)).issues).toEqual([
      { path: ['region'], message: expect.stringContaining('Atlantis') },
    ])
    expect((await check({ ...values, region: 'West' })).value).toEqual({
      region: ['West'],
      product: ['Skis'],
      year: null,
    })
  })
})

describe('facets over a table', () => {
  it('agree with a plain count, whatever is ticked', async () => {
    const cell = fc.constantFrom('a', 'b', 'c', 1, 2)
    const row = fc.record({ region: cell, product: fc.array(cell, { maxLength: 3 }), year: fc.option(cell) })
    const tick = fc.tuple(fc.constantFrom(...FACETS), fc.nat())
    const property = fc.asyncProperty(
      fc.array(row, { maxLength: 40 }),
      fc.array(tick),
      async (table, ticks) => {
        const form = await started(salesFacets(undefined, { table }))
        for (const [name, index] of ticks) {
          const all = countIn(table, name, {}).map(({ value }) => value)
          if (!all.length) continue
          const [value, held] = [all[index % all.length], [form.values()[name] ?? []].flat()]
          const next = held.includes(value) ? held.filter((each) => each !== value) : [...held, value]
          const wanted = { ...form.values(), [name]: name === 'year' ? (next.at(-1) ?? null) : next }
          form.select(name, wanted[name])
          expect([form.values(), form.canSubmit()]).toEqual([wanted, true])
          for (const facet of FACETS) {
            const { [facet]: own, ...others } = wanted
            const zeros = [own ?? []].flat().map((each) => [each, 0])
            const counts = countIn(table, facet, others).map((each) => [each.value, each.count])
            const shown = form.level(facet).options.map((each) => [each.value, each.count])
            expect(shown).toHaveLength(new Map([...zeros, ...counts]).size)
            expect(new Map(shown)).toEqual(new Map([...zeros, ...counts]))
          }
        }
      },
    )
    await fc.assert(property, { seed: 24, numRuns: 150 })
  })

  it('follow a refresh of the table, and keep a value that has left it', async () => {
    const table = vi.fn().mockResolvedValueOnce(SALES).mockResolvedValue(SALES.slice(0, 3))
    const form = await started(salesFacets(undefined, { table }), { region: ['West', 'South'] })
    form.refresh('year')
    await form.settled()
    expect(FACETS.map((name) => countsOf(form.level(name)))).toEqual([
      ['North 2', 'South 1', 'West 0'],
      ['Hats 1'],
      ['2024 1'],
    ])
    expect(table).toHaveBeenCalledTimes(2)
  })

  it("keep the table's order and labels, and read no row again", async () => {
    const read = vi.fn((row) => row.product)
    const keys = {
      region: { column: 'region', labelField: (row) => `${row.region}ern` },
      product: { column: read },
    }
    const form = await started(salesFacets((column) => keys[column] ?? { column }))
    read.mockClear()
    await form.choose('product', ['Hats'])
    expect(countsOf(form.level('region'))).toEqual(['Northern 1', 'Southern 1'])
    expect(read).not.toHaveBeenCalled()
  })
})

describe('facets over a large table', () => {
  it('let other tasks run while they index it, and then count at once', async () => {
    const table = Array.from({ length: 60_000 }, (_, index) => SALES[index % SALES.length])
    const form = drive(salesFacets((name) => ({ column: name === 'year' ? 'yaer' : name }), { table }))
    const done = form.init()
    form.select('product', ['Hats'])
    await flush()
    expect(form.level('region').status).toBe('loading')
    await done
    expect(countsOf(form.level('region'))).toEqual(['North 10000', 'South 10000'])
    expect(form.level('year').error.message).toMatch(/"yaer"/)
    form.select('product', ['Skis'])
    expect(countsOf(form.level('region'))).toEqual(['North 20000'])
  })
})

describe('facets on a server', () => {
  it('ask only the others again, and never with their own value', async () => {
    const { facets, asked } = servedFacets()
    const form = await started(facets)
    const { options } = form.level('region')
    asked.mockClear()
    await form.choose('region', ['West'])
    expect(asked.mock.calls).toEqual([
      ['product', { region: ['West'], year: null }],
      ['year', { region: ['West'], product: [] }],
    ])
    expect(form.level('region').options).toBe(options)
  })

  it('ask nothing again of a template that does not name the facet that changed', async () => {
    const settings = remote()
    const form = await started(
      salesFacets((name) => (name === 'year' ? { url: '/year' } : template(name)), settings),
    )
    settings.fetchFn.mockClear()
    await form.choose('region', ['West', 'North'])
    expect(pathsAsked(settings.fetchFn)).toEqual(['/product?region=West&region=North'])
  })

  it('leave the old options usable until the new arrive, and drop replies that are out of date', async () => {
    const server = servedFacets()
    const form = await started(server.facets)
    server.held = []
    form.select('region', ['West'])
    expect(form.level('product')).toMatchObject({ status: 'ready', refreshing: true, disabled: false })
    form.select('product', ['Skis'])
    form.select('region', ['South'])
    expect([countsOf(form.level('product')), form.canSubmit()]).toEqual([
      ['Skis 2', 'Hats 2', 'Fans 2'],
      true,
    ])
    await flush()
    server.held.reverse()
    server.release()
    await form.settled()
    expect(countsOf(form.level('product'))).toEqual(['Hats 1', 'Fans 1', 'Skis 0'])
    expect(form.level('product').refreshing).toBe(false)
    expect(Object.keys(form.store.getState().cascade.lists)).toHaveLength(3)
  })

  it('keep the old options through a failure, and try again', async () => {
    const server = servedFacets()
    const form = await started(server.facets)
    server.isDown = true
    await form.choose('region', ['West'])
    expect(form.level('product')).toMatchObject({
      status: 'ready',
      refreshing: false,
      backgroundError: { message: 'Down' },
    })
    expect(form.canSubmit()).toBe(true)
    server.isDown = false
    form.retry('product')
    await form.settled()
    expect([countsOf(form.level('product')), form.level('product').backgroundError]).toEqual([
      ['Fans 1'],
      null,
    ])
  })

  it('ask for the unfiltered list only for a value that no list has shown, and wait for it', async () => {
    const server = servedFacets()
    const form = await started(server.facets, { region: ['North'], product: ['Skis'] })
    expect(server.asked).toHaveBeenCalledTimes(3)
    server.held = []
    form.select('region', ['North', 'West'])
    await flush()
    expect(server.asked).toHaveBeenCalledWith('region', { product: [], year: null })
    expect([form.level('region').unmatched, form.canSubmit()]).toEqual([[], false])
    server.release()
    await form.settled()
    expect([countsOf(form.level('region')), form.canSubmit()]).toEqual([['North 2', 'West 0'], true])
  })

  it('find a name in the unfiltered list, and take the word of a label meanwhile', async () => {
    const server = Object.assign(servedFacets(), { held: [] })
    const form = drive(server.facets)
    const done = form.init({
      values: { region: [{ label: 'west' }], product: [{ value: 'Skis', label: 'Skis' }] },
    })
    expect(form.level('product')).toMatchObject({ selected: [{ label: 'Skis' }], blocksSubmit: false })
    await flush()
    server.release()
    await done
    expect([form.values().region, form.canSubmit()]).toEqual([['West'], true])
  })

  it('use a lookup for a list in pages, and claim no count for what a later page may have', async () => {
    const lookup = vi.fn((values) => values.filter((value) => value === 'West'))
    const region = { load: () => [{ value: 'North', count: 3 }], nextCursor: () => 2, lookup }
    const form = await started(servedFacets({ region }).facets, { region: ['West', 'Atlantis'], year: 2024 })
    expect(lookup.mock.calls.map((call) => call.slice(0, 2))).toEqual([
      [['West', 'Atlantis'], { product: [], year: null }],
    ])
    expect(form.level('region')).toMatchObject({ unmatched: ['Atlantis'] })
    expect(countsOf(form.level('region'))).toEqual(['North 3', 'West undefined'])
    expect(form.level('region').selected).toEqual([{ value: 'West', label: 'West', data: 'West' }])
  })

  it('let through what a list in pages with no lookup cannot judge', async () => {
    const region = { load: () => ['North'], nextCursor: () => 2 }
    expect(
      (await started(servedFacets({ region }).facets, { region: ['West'], year: 2024 })).canSubmit(),
    ).toBe(true)
  })

  it('search under the values of the others', async () => {
    const load = vi.fn((others, { search }) =>
      countIn(SALES, 'region', others).filter(({ value }) => value.includes(search)),
    )
    const form = await started(servedFacets({ region: { load, serverSearch: { debounce: 0 } } }).facets, {
      year: 2024,
    })
    form.search('region', 'Sou')
    await form.settled()
    expect(countsOf(form.level('region').search)).toEqual(['South 1'])
  })

  it('let a chosen option be submitted that the server disables for having no rows', async () => {
    const load = ({ year }) => [{ value: 'West', count: year ? 0 : 1, disabled: Boolean(year) }]
    const form = await started(servedFacets({ region: { load } }).facets, { region: ['West'], year: 2024 })
    expect([form.level('region').options[0].disabled, form.canSubmit()]).toEqual([undefined, true])
  })

  it('have no `optionOf`, and say so', async () => {
    const region = { load: (_, { optionOf }) => optionOf('year') }
    const form = await started(servedFacets({ region }).facets, { year: 2024 })
    expect(form.level('region').error.message).toMatch(/only the values of the others/)
  })

  it('wait to be asked if they are lazy', async () => {
    const { facets, asked } = servedFacets({ year: { lazy: true } })
    const form = await started(facets)
    await form.choose('region', ['West'])
    expect(asked.mock.calls.map(([name]) => name)).not.toContain('year')
    form.load('year')
    await form.settled()
    expect(countsOf(form.level('year'))).toEqual(['2025 1'])
  })

  it('show nothing of the old context, and check the values again', async () => {
    const server = servedFacets({}, { context: ({ session }) => session.tenant })
    const form = await started(server.facets, { region: ['West'] })
    server.rows = SALES.slice(0, 2)
    form.store.dispatch(setSession({ tenant: 'other' }))
    expect(form.level('region')).toMatchObject({
      status: 'loading',
      options: [],
      selected: [{ label: 'West' }],
    })
    await form.settled()
    expect(form.level('region').unmatched).toEqual(['West'])
  })

  it('are checked by a schema with one request for each facet that has values', async () => {
    const { facets, asked } = servedFacets()
    expect((await validate(facets, new URLSearchParams('region=West&year=2024'))).value.year).toBe(2024)
    expect(asked.mock.calls).toEqual([
      ['region', { product: [], year: null }],
      ['year', { region: [], product: [] }],
    ])
  })
})

describe('a count', () => {
  const read = async (options, keys) =>
    (await started(createFacets({ name: 'one', levels: { item: { options, ...keys } } }))).level('item')

  it('is read from `count` or `countField`, also as text', async () => {
    const rows = [
      { value: 'a', Count: '12' },
      { value: 'b', Count: null },
      { value: 'c', Count: 0 },
    ]
    expect(countsOf(await read(rows))).toEqual(['a 12', 'b undefined', 'c 0'])
    const keys = { valueField: 'key', countField: 'hits.total' }
    expect(countsOf(await read([{ key: 'a', hits: { total: 3 } }], keys))).toEqual(['a 3'])
    expect((await read([{ key: 'a', n: 3 }], keys)).error.message).toMatch(
      /`countField: "hits.total"` finds nothing/,
    )
  })

  it("is not on a cascade's options", async () => {
    const form = await started(
      createCascade({ name: 'one', levels: { item: { options: [{ value: 'a', count: 1 }] } } }),
    )
    expect(form.level('item').options[0]).not.toHaveProperty('count')
  })
})

describe('facets in an app', () => {
  it('replay in a bare store, and ask for nothing in time travel', async () => {
    const { facets, asked } = servedFacets()
    const form = await started(facets, { region: ['West'], product: ['Skis'] }, hostStore({ devTools: true }))
    await form.choose('year', 2025)
    const replayed = throughJson(form.store.actions).reduce(combineReducers(cascadeReducers), undefined)
    expect(replayed.cascade).toEqual(throughJson(form.store.getState().cascade))
    expect(facets.selectors.selectLevel(replayed, 'region')).toEqual(form.level('region'))
    asked.mockClear()
    for (const index of form.store.liftedStore.getState().stagedActionIds.keys()) {
      form.store.liftedStore.dispatch(ActionCreators.jumpToState(index))
      expect(form.statuses()).toHaveLength(3)
    }
    await flush()
    expect(asked).not.toHaveBeenCalled()
  })

  it("start from a server's state with no request", async () => {
    const { facets, asked } = servedFacets()
    const values = { region: ['West'], product: ['Skis'] }
    const preloadedState = throughJson((await started(facets, values)).store.getState())
    asked.mockClear()
    const form = await started(facets, values, hostStore({ preloadedState }))
    expect([countsOf(form.level('region')), asked.mock.calls]).toEqual([['North 2', 'West 0'], []])
  })

  it('are kept in the URL and a storage, until a log-out', async () => {
    const [stored, url] = [new Map(), { search: 'product=Skis&year=2024' }]
    const storage = {
      getItem: (key) => stored.get(key),
      setItem: (key, text) => stored.set(key, text),
      removeItem: (key) => stored.delete(key),
    }
    const adapter = {
      read: () => url.search,
      write: (search) => (url.search = search),
      subscribe: () => () => {},
    }
    const form = await started(
      salesFacets(undefined, { persist: [inUrl({ adapter }), inStorage({ storage })] }),
    )
    await form.choose('region', ['West', 'North'])
    expect(url.search).toBe('region=West&region=North&product=Skis&year=2024')
    const later = await started(salesFacets(undefined, { persist: inStorage({ storage }) }))
    expect([later.values(), later.canSubmit()]).toEqual([form.values(), true])
    form.store.dispatch(logOut)
    await form.settled()
    expect([url.search, countsOf(form.level('year'))]).toEqual(['', ['2024 2', '2025 4']])
  })

  it('can be built for a test', () => {
    const facets = salesFacets()
    const state = buildState(facets, {
      region: { value: ['West'], options: [{ value: 'West', label: 'West', count: 4 }] },
      product: { options: ['Fans'] },
    })
    expect(countsOf(facets.selectors.selectLevel(state, 'region'))).toEqual(['West 4'])
    expect(facets.selectors.selectCanSubmit(state)).toBe(true)
    const wrong = buildState(facets, {
      region: { value: ['Atlantis'], options: ['West'] },
      year: { value: 2024 },
    })
    expect(facets.selectors.selectLevel(wrong, 'region').unmatched).toEqual(['Atlantis'])
  })
})

describe('a definition of facets', () => {
  const define = (region) => () => salesFacets((column) => (column === 'region' ? region : { column }))

  it.each([
    [{ column: 'region', parents: ['year'] }, /"region" has `parents`.*createCascade/],
    [{ column: 'region', required: true }, /"region" has `required`/],
    [{ nested: 'regions' }, /"region" has `nested`/],
    [{ url: '/{year}/regions' }, /\{year\} in its path/],
    [{ url: '/regions?y={year.id}' }, /only the values/],
    [{ url: '/regions?y={yaer}' }, /\{yaer\}, which is no facet/],
    [{}, /"region" has no source/],
  ])('refuses %j', (region, message) => expect(define(region)).toThrow(message))

  it('refuses a chain of levels', () => {
    expect(() => createFacets({ name: 'bar', levels: (form) => form })).toThrow(/must be an object by name/)
  })
})
