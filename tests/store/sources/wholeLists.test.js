import { createCascade } from 'redux-cascade'
import { describe, expect, it } from 'vitest'
import { BASE_URL, fetchFrom, pathsAsked } from '../support/fetchFrom'
import { takeWarnings } from '../support/quietConsole'
import { listFrom } from '../support/replies'
import { oneLevel } from '../support/sources'
import { started } from '../support/stores'
import { foodTree } from '../support/trees'

const ROWS = [
  { id: 1, name: 'Ash' },
  { id: 2, name: 'Elm' },
]

/** Only a whole list can say that a saved value is not available. */
async function isWhole(body, keys) {
  const { error, unmatched } = (await listFrom(() => body, { saved: 99, ...keys })).level('item')
  expect(error).toBe(null)
  return unmatched.length > 0
}

const connection = (hasNextPage, nodes = ROWS) => ({ nodes, pageInfo: { hasNextPage } })
const edges = (hasNextPage) => ({ edges: ROWS.map((node) => ({ node })), pageInfo: { hasNextPage } })

describe('signs of paging', () => {
  it.each([
    [{ data: { country: { cities: connection(true) } } }, 'data.country.cities.nodes'],
    [{ a: { b: { c: { d: { e: { f: { rows: ROWS, total: 9 } } } } } } }, 'a.b.c.d.e.f.rows'],
    [
      { data: { country: { id: 'ch', name: 'Switzerland', cities: edges(true) } } },
      ({ data }) => data.country.cities.edges.map(({ node }) => node),
    ],
    [{ results: [{ hits: ROWS, hasMore: true }] }, 'results.0.hits'],
    [{ _shards: { total: 1 }, hits: { total: { value: 9 }, hits: ROWS } }, 'hits.hits'],
    [{ meta: { columns: [{ id: 'name' }], total: 9 }, data: { cities: ROWS } }, 'data.cities'],
    [{ data: ROWS, navigation: { offset: 0, total: 9 } }, undefined],
    [{ data: ROWS, navigation: { next: 2, pages: [{ number: 1 }] } }, undefined],
    [{ items: ROWS, searchInformation: { totalResults: '9' } }, undefined],
    [{ data: ROWS, cursor: { hasNext: true, sort: [{ by: 'name' }] } }, undefined],
    [{ data: ROWS, meta: { stats: { total: { count: 9 } } } }, undefined],
    [{ data: ROWS, total: { count: 9 } }, undefined],
    [{ data: { cities: ROWS, cities_aggregate: { aggregate: { count: 9 } } } }, 'data.cities'],
    [
      { data: { tags: ['old', 'new'], cities: edges(true) } },
      ({ data }) => data.cities.edges.map(({ node }) => ({ ...node })),
    ],
    [
      { data: { regions: [{ id: 2, name: 'North' }], cities: connection(true) } },
      ({ data }) => data.cities.nodes.filter(({ id }) => id > 1),
    ],
  ])('count on the way to the rows: %j', async (body, items) => {
    expect(await isWhole(body, { items })).toBe(false)
    expect(takeWarnings()).toEqual([expect.stringMatching(/`nextCursor`.*`whole`/)])
  })

  it.each([
    [{ _shards: { total: 5, successful: 5 }, hits: { total: { value: 2 }, hits: ROWS } }, 'hits.hits'],
    [
      { _shards: { total: 5 }, hits: { hits: ROWS.map((_source) => ({ _source })) } },
      ({ hits }) => hits.hits.map(({ _source }) => ({ ..._source })),
    ],
    [{ data: { regions: connection(true, [{ id: 7 }]), cities: connection(false) } }, 'data.cities.nodes'],
    [{ data: { regions: { totalCount: 26 }, cities: connection(false) } }, 'data.cities.nodes'],
    [{ data: ROWS, stats: { visitors: { count: 900 } } }, undefined],
    [{ data: ROWS, related: { items: [{ id: 7 }], next: '/api/related?page=2' } }, undefined],
  ])('do not count in an object about something else: %j', async (body, items) => {
    expect(await isWhole(body, { items })).toBe(true)
  })

  it('are read in links that also hold a list', async () => {
    const _links = { curies: [{ name: 'doc', href: '/docs/{rel}' }], next: { href: '?page=2' } }
    const form = await listFrom({ '/api/list': { items: ROWS, _links }, '/api/list?page=2': ['Oak'] })
    expect(form.labels('item')).toEqual(['Ash', 'Elm', 'Oak'])
  })

  it('are read in a reply that refers to itself', async () => {
    const reply = { data: { cities: ROWS } }
    reply.data.reply = reply
    const cascade = oneLevel({ load: async () => reply, items: ({ data }) => data.cities.slice(1) })
    expect((await started(cascade, { item: 1 })).level('item').unmatched).toEqual([1])
  })
})

describe('a reply with no rows', () => {
  it.each([
    { data: [], total: 40 },
    { data: [], meta: { totalPages: 3 } },
    new Response('[]', { headers: { 'x-total-count': '40' } }),
  ])('is empty, whatever it counts: %j', async (body) => {
    expect((await listFrom(() => body)).level('item').status).toBe('empty')
    expect((await listFrom(() => body, { nextCursor: 'next' })).level('item').status).toBe('empty')
  })

  it('is not, if a page follows', async () => {
    expect(await isWhole({ data: [], has_more: true })).toBe(false)
    expect(takeWarnings()).toHaveLength(1)
  })
})

describe('`whole`', () => {
  it.each([
    [{ records: ROWS, offset: 'itr1/rec2' }, ({ offset }) => !offset, false],
    [{ records: ROWS }, ({ offset }) => !offset, true],
    [{ data: ROWS, meta: { filter_count: 9 } }, ({ data, meta }) => data.length >= meta.filter_count, false],
    [{ data: ROWS, total: 9 }, true, true],
    [ROWS, false, false],
    [[], false, false],
  ])('replaces the guess, and its warning: %j', async (body, whole, expected) => {
    expect(await isWhole(body, { whole })).toBe(expected)
    expect(await isWhole(body, { whole, url: undefined, load: async () => body })).toBe(expected)
    expect(await isWhole(body, { whole, url: undefined, options: body })).toBe(expected)
    expect(await isWhole(body, { whole, serverSearch: true })).toBe(expected)
  })

  it('stops at a reply that it calls whole, and follows the links of any other', async () => {
    const bodies = { '/api/list': { data: ROWS, next: '?page=2' }, '/api/list?page=2': { data: ['Oak'] } }
    expect(pathsAsked((await listFrom(bodies, { whole: true })).fetchFn)).toEqual(['/list'])
    const form = await listFrom(bodies, { whole: false, saved: 99 })
    expect([form.labels('item'), form.level('item').unmatched]).toEqual([['Ash', 'Elm', 'Oak'], []])
  })

  it('speaks of the last page of a list with `nextCursor`', async () => {
    const keys = { nextCursor: 'next', url: '/list?after={cursor}' }
    expect(await isWhole({ data: ROWS, next: 2 }, { ...keys, whole: true })).toBe(false)
    expect(await isWhole({ data: ROWS, next: null }, { ...keys, whole: false })).toBe(false)
  })

  it('on a column speaks for the table, and on a tree for its replies', async () => {
    const settings = { baseUrl: BASE_URL, fetchFn: fetchFrom(() => ({ data: ROWS, total: 9 })) }
    const table = oneLevel({ column: 'name', whole: true }, { table: '/rows', ...settings })
    expect((await started(table, { item: 'Oak' })).level('item').unmatched).toEqual(['Oak'])
    const tree = foodTree({ url: '/rows', whole: true, ...settings })
    expect((await started(tree, ['Oak'])).level('0').unmatched).toEqual(['Oak'])
  })

  it('holds for the rows inside several parents', async () => {
    const levels = {
      kind: { options: ['a', 'b'].map((name) => ({ id: name, name, trees: ROWS })), multiple: true },
      tree: { parents: ['kind'], nested: 'trees', whole: false },
    }
    const form = await started(createCascade({ name: 'wood', levels }), { kind: ['a', 'b'], tree: 99 })
    expect(form.level('tree').unmatched).toEqual([])
  })

  it.each(['yes', 1, {}, null])('is ignored as %j', async (whole) => {
    expect(await isWhole(ROWS, { whole })).toBe(true)
    expect(await isWhole({ data: ROWS, total: 9 }, { whole })).toBe(false)
    expect(takeWarnings()).toHaveLength(1)
  })

  it('fails only its level if it throws', async () => {
    const form = await listFrom(() => ROWS, { whole: (reply) => reply.meta.isLast })
    expect(form.level('item').error).toMatchObject({ kind: 'loader' })
  })
})
