import { createApi } from '@reduxjs/toolkit/query'
import { cascadeSlice, createCascade, createTreeCascade } from 'redux-cascade'
import { buildState } from 'redux-cascade/testing'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { BASE_URL } from '../support/fetchFrom'
import { oneLevel } from '../support/sources'
import { drive, hostStore, logOut, started, throughJson, validate } from '../support/stores'

const MINUTE = 60_000
const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds)

/** Its `rows` and its `failure`, a function that gives a response or throws, can be changed. */
function createServer() {
  const server = { rows: ['a', 'b'], failure: undefined }
  const toRow = (name) => ({ id: name, name, owner: 'x', more: 'y', children: [{ id: 'z', name: 'z' }] })
  server.fetchFn = vi.fn(async () => server.failure?.() ?? Response.json(server.rows.map(toRow)))
  server.count = () => server.fetchFn.mock.calls.length
  return server
}
const status = (code, headers) => () => new Response('', { status: code, headers })

const KINDS = {
  'a url': (settings) => oneLevel({ url: '/list' }, settings),
  'a loader': ({ fetchFn, ...settings }) =>
    oneLevel(
      { load: () => fetchFn().then((reply) => (reply.ok ? reply.json() : Promise.reject(reply))) },
      settings,
    ),
  'a table': (settings) =>
    createCascade({
      name: 'one',
      table: '/list',
      ...settings,
      levels: { item: { column: 'id' }, more: { column: 'more', required: false } },
    }),
  'a joined file': (settings) =>
    createCascade({
      name: 'one',
      ...settings,
      levels: { owner: { options: ['x'] }, item: { parents: ['owner'], url: '/list', parentField: 'owner' } },
    }),
  'a tree': (settings) => createTreeCascade({ name: 'one', url: '/list', ...settings }),
}

function setUp(kind, settings) {
  const server = createServer()
  const cascade = KINDS[kind]({ baseUrl: BASE_URL, fetchFn: server.fetchFn, ...settings })
  const [level, values] = kind === 'a tree' ? ['0', ['b', 'z']] : ['item', { owner: 'x', item: 'b' }]
  return { server, cascade, level, values }
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
  vi.spyOn(console, 'info').mockImplementation(() => {})
})

describe.each(Object.keys(KINDS))('the list of %s', (kind) => {
  it('is fetched again once, behind the old one, when an instance starts after its staleTime', async () => {
    const { server, cascade, level, values } = setUp(kind, { staleTime: MINUTE })
    const form = await started(cascade, values)
    server.rows = ['a', 'c']
    await pass(MINUTE - 1)
    await started(cascade.instance(1), values, form.store)
    await pass(1)
    expect(server.count()).toBe(1)
    const done = drive(cascade.instance(2), form.store).init({ values })
    expect(form.level(level)).toMatchObject({ refreshing: true, disabled: false, selected: { value: 'b' } })
    await done
    expect([form.labels(level), form.level(level).unmatched, server.count()]).toEqual([['a', 'c'], ['b'], 2])
    await form.init()
    expect(server.count()).toBe(2)
  })

  it('never ages in a form without one', async () => {
    const { server, cascade, values } = setUp(kind)
    const form = await started(cascade, values)
    await pass(1000 * MINUTE)
    await form.init()
    expect((await validate(cascade, values, form.store)).issues).toBeUndefined()
    expect([server.count(), JSON.stringify(form.store.getState().cascade).includes('fetchedAt')]).toEqual([
      1,
      false,
    ])
  })

  it.each([
    ['60 s', undefined, MINUTE],
    ['its staleTime', 5000, 5000],
  ])('serves a busy schema for %s', async (_, staleTime, age) => {
    const { server, cascade, values } = setUp(kind, { staleTime })
    const store = hostStore()
    const verdicts = []
    for (let turn = 0; turn < 7; turn++) {
      verdicts.push(!(await validate(cascade, values, store)).issues)
      server.rows = ['a']
      await pass(age / 4)
    }
    expect([verdicts, server.count()]).toEqual([[true, true, true, true, false, false, false], 2])
  })

  it('is waited for by a schema beside a form, which passes nothing if that fails', async () => {
    const { server, cascade, level, values } = setUp(kind, { staleTime: MINUTE })
    const form = await started(cascade, values)
    await pass(MINUTE)
    server.failure = status(503)
    for (let round = 0; round < 2; round++)
      expect((await validate(cascade, values, form.store)).issues[0].message).toMatch(/could not be checked/)
    expect([form.level(level).backgroundError.status, form.canSubmit()]).toEqual([503, true])
    server.failure = undefined
    expect((await validate(cascade, values, form.store)).issues).toBeUndefined()
    await pass(MINUTE)
    server.rows = ['a']
    expect((await validate(cascade, values, form.store)).issues[0].message).toMatch(/not available/)
  })

  it('is tried maxRetries times, with growing waits and its failure on show', async () => {
    const { server, cascade, level, values } = setUp(kind, { maxRetries: 3 })
    server.failure = status(503)
    const form = await started(cascade, values)
    const seen = new Set()
    form.store.subscribe(() => seen.add(form.level(level).status))
    const counts = []
    for (const wait of [999, 1, 1999, 1, 4000, 60 * MINUTE]) {
      await pass(wait)
      await form.settled()
      counts.push(server.count())
    }
    expect([counts, [...seen]]).toEqual([[1, 2, 2, 3, 4, 4], ['error']])
    form.retry(level)
    await form.settled()
    server.failure = undefined
    await pass(1000)
    await form.settled()
    expect([form.labels(level), form.canSubmit(), server.count()]).toEqual([['a', 'b'], true, 6])
  })

  it('is asked for again, once it has failed, when another instance starts to use it', async () => {
    const { server, cascade, level, values } = setUp(kind)
    server.failure = status(404)
    const form = await started(cascade, values)
    server.failure = undefined
    const done = drive(cascade.instance(1), form.store).init({ values })
    expect(form.level(level).status).toBe('loading')
    await done
    expect([form.canSubmit(), server.count()]).toEqual([true, 2])
  })
})

describe('staleTime', () => {
  it("on a level outranks the cascade's, and is ignored if it is no number", async () => {
    const loads = [vi.fn(async () => ['a']), vi.fn(async () => ['a']), vi.fn(async () => ['a'])]
    const levels = Object.fromEntries(
      [10, Infinity, '10'].map((staleTime, index) => [`l${index}`, { load: loads[index], staleTime }]),
    )
    const form = await started(createCascade({ name: 'three', staleTime: 100, levels }))
    for (const wait of [10, 90]) await pass(wait).then(() => form.init())
    expect(loads.map(({ mock }) => mock.calls.length)).toEqual([3, 1, 2])
  })

  it('of 0 fetches once for a start, and once for a check', async () => {
    const { server, cascade, values } = setUp('a url', { staleTime: 0 })
    const form = await started(cascade, values)
    await validate(cascade, values, form.store)
    await validate(cascade, values)
    expect(server.count()).toBe(3)
  })

  const paged = (edition) => {
    const load = vi.fn(async (_, { cursor = 0 }) => ({ items: [`${edition()}${cursor}`], next: cursor + 1 }))
    return { load, cascade: oneLevel({ load, nextCursor: 'next' }, { staleTime: MINUTE }) }
  }

  it("fetches as many pages, also of a server's state, which is as old as it was there", async () => {
    let edition = 'a'
    const { cascade } = paged(() => edition)
    const form = await started(cascade)
    for (let round = 0; round < 2; round++) await (form.loadMore('item'), form.settled())
    const preloadedState = throughJson(form.store.getState())
    edition = 'b'
    expect((await started(cascade, undefined, hostStore({ preloadedState }))).labels('item')).toEqual([
      'a0',
      'a1',
      'a2',
    ])
    await pass(MINUTE)
    for (const store of [form.store, hostStore({ preloadedState })])
      expect((await started(cascade, undefined, store)).labels('item')).toEqual(['b0', 'b1', 'b2'])
  })

  it('leaves a log that replays later to the same state', async () => {
    const { cascade, values } = setUp('a url', { staleTime: MINUTE })
    const form = await started(cascade, values)
    await pass(MINUTE)
    await form.init()
    await pass(MINUTE)
    expect(throughJson(form.store.actions).reduce(cascadeSlice.reducer, undefined)).toEqual(
      form.store.getState().cascade,
    )
  })

  it('checks a looked-up value again', async () => {
    const lookup = vi.fn().mockResolvedValueOnce(['far']).mockResolvedValue([])
    const cascade = oneLevel({ load: async () => ['a'], nextCursor: () => 1, lookup }, { staleTime: MINUTE })
    const form = await started(cascade, { item: 'far' })
    await pass(MINUTE)
    await form.init()
    expect(form.level('item').unmatched).toEqual(['far'])
  })

  it('and maxRetries are not for an endpoint, or for given rows', async () => {
    const baseQuery = vi
      .fn()
      .mockReturnValueOnce({ data: ['a'] })
      .mockReturnValue({ error: { status: 503 } })
    const api = createApi({ baseQuery, endpoints: (build) => ({ list: build.query({ query: () => '' }) }) })
    const options = vi.fn(() => ['a'])
    const levels = { item: { endpoint: api.endpoints.list }, given: { options } }
    const form = await started(
      createCascade({ name: 'one', levels, staleTime: 0, maxRetries: 3 }),
      undefined,
      hostStore({ api }),
    )
    await form.init()
    form.refresh('item')
    await pass(MINUTE / 2)
    expect([baseQuery.mock.calls.length, options.mock.calls.length]).toEqual([2, 1])
  })
})

describe('maxRetries', () => {
  async function failing(failure, settings, kind = 'a url') {
    const { server, cascade } = setUp(kind, { maxRetries: 1, ...settings })
    server.failure = failure
    const form = drive(cascade)
    void form.init()
    await pass(0)
    return { server, form }
  }

  it.each([
    ...[408, 429, 500, 503].map((code) => [code, status(code), 2]),
    ...[400, 401, 404].map((code) => [code, status(code), 1]),
    ['no network', () => Promise.reject(new TypeError('Failed to fetch')), 2],
    ['no answer', () => new Promise(() => {}), 2],
    ['no JSON', () => new Response('<p>'), 1],
  ])('after %s', async (_, failure, count) => {
    for (const kind of ['a url', 'a loader']) {
      const { server } = await failing(failure, {}, kind)
      await pass(10 * MINUTE)
      expect(server.count()).toBe(count)
    }
  })

  it.each([
    ['seconds', () => '20'],
    ['a date', () => new Date(Date.now() + 20_000).toUTCString()],
  ])('waits as Retry-After says, in %s', async (_, header) => {
    for (const kind of ['a url', 'a loader']) {
      const { server } = await failing(status(429, { 'retry-after': header() }), {}, kind)
      await pass(18_900)
      expect(server.count()).toBe(1)
      await pass(1100)
      expect(server.count()).toBe(2)
    }
  })

  it.each([
    ['its instance is disposed', (form) => form.dispose(), 1],
    ['the user has retried', (form) => form.retry('item'), 2],
    ['the user logs out, beside the new start', (form) => form.store.dispatch(logOut), 2],
  ])('asks nothing more once %s', async (_, act, count) => {
    const { server, form } = await failing(status(503))
    server.failure = undefined
    act(form)
    await pass(MINUTE)
    expect(server.count()).toBe(count)
  })

  it('tries a later page again, and a parent only once for a child that needs its row', async () => {
    const down = Object.assign(new Error('Down'), { status: 503 })
    const load = vi
      .fn()
      .mockRejectedValueOnce(down)
      .mockResolvedValueOnce([{ id: 1, name: 'A', parts: ['p'] }])
      .mockRejectedValueOnce(down)
      .mockResolvedValue([])
    const levels = {
      item: { load, nextCursor: (rows) => rows[0]?.id },
      part: { parents: ['item'], nested: 'parts' },
    }
    const form = await started(createCascade({ name: 'two', maxRetries: 1, levels }), { item: 1 })
    await pass(1000)
    expect([form.labels('part'), load.mock.calls.length]).toEqual([['p'], 2])
    form.loadMore('item')
    await pass(1000)
    expect([form.level('item').more, load.mock.calls.length]).toEqual([null, 4])
  })
})

describe('a failed list', () => {
  it('is asked for when the browser comes online, which is listened for only until then', async () => {
    const window = new EventTarget()
    const listeners = new Set()
    vi.stubGlobal(
      'addEventListener',
      (type, listener) => (listeners.add(listener), window.addEventListener(type, listener)),
    )
    vi.stubGlobal(
      'removeEventListener',
      (type, listener) => (listeners.delete(listener), window.removeEventListener(type, listener)),
    )
    const { server, cascade, values } = setUp('a table')
    const form = await started(cascade, values)
    // Older RTK Query notes its subscriptions half a second later.
    await pass(500)
    expect([listeners.size, vi.getTimerCount()]).toEqual([0, 0])
    server.failure = () => Promise.reject(new TypeError())
    await (form.refresh(), form.settled())
    await pass(500)
    expect([listeners.size, vi.getTimerCount()]).toEqual([1, 0])
    server.failure = undefined
    window.dispatchEvent(new Event('online'))
    await form.settled()
    expect([form.level('item').backgroundError, server.count(), listeners.size]).toEqual([null, 3, 0])
  })

  it('is left as it is in a state that was built so', async () => {
    const { server, cascade } = setUp('a url', { maxRetries: 2 })
    const store = hostStore({ preloadedState: buildState(cascade, { item: { error: 'Down' } }) })
    const form = await started(cascade, undefined, store)
    await pass(MINUTE)
    expect([form.level('item').status, server.count()]).toEqual(['error', 0])
  })
})
