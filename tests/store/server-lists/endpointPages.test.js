import { isRejectedWithValue } from '@reduxjs/toolkit'
import { createApi, skipToken } from '@reduxjs/toolkit/query'
import { cascadeApi } from 'redux-cascade'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { hasInfiniteQueries } from '../support/toolkit'
import { addressCascade, flush, heldLoader, oneLevel } from '../support/sources'
import { drive, hostStore, logOut, started, throughJson } from '../support/stores'

/** An app whose API serves `server.rows` two at a time, and has a mutation that deletes one. */
function createShop(count, defineList, settings) {
  const server = { rows: Array.from({ length: count }, (_, index) => index + 1), asked: [] }
  const pageAt = async (start = 0) => {
    server.asked.push(start)
    await flush()
    const next = start + 2 < server.rows.length ? start + 2 : null
    return { data: { items: server.rows.slice(start, start + 2), next } }
  }
  const api = createApi({
    baseQuery: pageAt,
    tagTypes: ['Row'],
    ...settings,
    endpoints: (build) => ({
      list: defineList?.(build) ?? build.query({ query: (start) => start, providesTags: ['Row'] }),
      remove: build.mutation({
        queryFn: (id) => ({ data: (server.rows = server.rows.filter((row) => row !== id)) }),
        invalidatesTags: ['Row'],
      }),
    }),
  })
  const store = hostStore({ api })
  return { server, api, store, remove: (id) => store.dispatch(api.endpoints.remove.initiate(id)) }
}

const paged = ({ api }, keys) =>
  oneLevel({ endpoint: api.endpoints.list, arg: (_, { cursor = 0 }) => cursor, nextCursor: 'next', ...keys })
const ids = (form) => form.level('item').options.map(({ value }) => value)
const more = (form) => (form.loadMore('item'), form.settled())
async function toTheEnd(form) {
  for (let turn = 0; turn < 10 && form.level('item').more; turn++) await more(form)
}

const oneKey = { query: (start) => start, providesTags: ['Row'], serializeQueryArgs: () => 'list' }
const merge = (held, page, { arg }) => (arg ? { ...page, items: [...held.items, ...page.items] } : page)
const infinite = (options) => (build) =>
  build.infiniteQuery({
    query: ({ pageParam }) => pageParam,
    providesTags: ['Row'],
    infiniteQueryOptions: { initialPageParam: 0, getNextPageParam: (page) => page.next, ...options },
  })
const unpaged = { arg: undefined, nextCursor: undefined }

describe.each([
  ['an entry for each page', undefined],
  ['one cache key for all its pages', (build) => build.query(oneKey)],
  ['its pages merged under one key', (build) => build.query({ ...oneKey, merge })],
  [
    'merged pages and its own forceRefetch',
    (build) =>
      build.query({ ...oneKey, merge, forceRefetch: (args) => args.currentArg !== args.previousArg }),
  ],
  ...(hasInfiniteQueries ? [['an infinite query', infinite(), unpaged]] : []),
])('an endpoint with %s', (_, defineList, keys) => {
  async function onPageTwo(count, levelKeys) {
    const shop = createShop(count, defineList)
    const form = await started(paged(shop, { ...keys, ...levelKeys }), undefined, shop.store)
    await more(form)
    return { ...shop, form }
  }

  it('pages to the end, asking once for each page', async () => {
    const { form, server } = await onPageTwo(7)
    expect([ids(form), form.level('item').refreshing]).toEqual([[1, 2, 3, 4], false])
    await toTheEnd(form)
    expect([ids(form), server.asked]).toEqual([server.rows, [0, 2, 4, 6]])
  })

  it.each([1, 4])(
    'drops the deleted row %i from its pages, and blocks submit if it was chosen',
    async (id) => {
      const { form, server, remove } = await onPageTwo(4)
      form.select('item', id)
      await remove(id)
      expect(form.level('item')).toMatchObject({ refreshing: true, status: 'ready' })
      await form.settled()
      expect(ids(form)).toEqual(server.rows)
      expect([form.level('item').refreshing, form.level('item').unmatched, form.canSubmit()]).toEqual([
        false,
        [id],
        false,
      ])
    },
  )

  it('keeps as many pages as were loaded', async () => {
    const { form, remove } = await onPageTwo(9)
    await remove(3)
    await form.settled()
    expect(ids(form)).toEqual([1, 2, 4, 5])
  })

  it('reads on until it knows whether a chosen row has gone or only moved', async () => {
    const { form, server, remove } = await onPageTwo(9)
    form.select('item', 4)
    server.rows = [20, 30, ...server.rows]
    await remove(0)
    await form.settled()
    expect([ids(form), form.canSubmit()]).toEqual([[20, 30, 1, 2, 3, 4], true])
    await remove(4)
    await form.settled()
    expect([form.level('item').unmatched, form.canSubmit()]).toEqual([[4], false])
  })

  it('repeats the look-up instead, where there is one', async () => {
    const lookup = vi.fn(async (values) => values)
    const { form, remove } = await onPageTwo(9, { lookup })
    await form.choose('item', 9)
    expect([form.canSubmit(), lookup.mock.calls.length]).toEqual([true, 1])
    lookup.mockResolvedValue([])
    await remove(9)
    await form.settled()
    expect([ids(form), form.level('item').unmatched]).toEqual([[1, 2, 3, 4], [9]])
    lookup.mockResolvedValue([9])
    await remove(0)
    await form.settled()
    expect(form.canSubmit()).toBe(true)
  })

  it('takes a tag’s refetch while a later page is on its way', async () => {
    const { form, server, remove } = await onPageTwo(7)
    form.loadMore('item')
    await remove(2)
    await vi.waitFor(() => expect(ids(form)).not.toContain(2))
    await form.settled()
    await toTheEnd(form)
    expect(ids(form)).toEqual(server.rows)
  })

  it('drops a deleted row from pages that came by hydration', async () => {
    const { form, api, store, server } = await onPageTwo(4)
    form.select('item', 4)
    const preloadedState = { cascade: throughJson(store.getState().cascade) }
    const client = await started(paged({ api }, keys), undefined, hostStore({ api, preloadedState }))
    await client.store.dispatch(api.endpoints.remove.initiate(4))
    await client.settled()
    expect([ids(client), client.canSubmit()]).toEqual([server.rows, false])
  })
})

describe.runIf(hasInfiniteQueries)('an infinite query', () => {
  it.each([
    ['lets its first pages go', { maxPages: 2 }, {}],
    ['has `items` for one page', {}, { items: 'items' }],
    ['has `items` for all its data', {}, { items: ({ pages }) => pages.flatMap((page) => page.items) }],
  ])('that %s pages to the end', async (_, options, keys) => {
    const shop = createShop(9, infinite(options))
    const form = await started(paged(shop, { ...unpaged, ...keys }), undefined, shop.store)
    await toTheEnd(form)
    expect([ids(form), form.level('item').more]).toEqual([shop.server.rows, null])
  })
})

describe('refetchOnMountOrArgChange', () => {
  it.each([
    [true, ['ch', 'br', 'ch', 'ch']],
    [false, ['ch', 'br']],
    [60, ['ch', 'br']],
  ])('set to %j asks for %j', async (refetchOnMountOrArgChange, expected) => {
    const asked = []
    const api = createApi({
      refetchOnMountOrArgChange,
      baseQuery: async (country) => ({ data: [`${country}${asked.push(country)}`] }),
      endpoints: (build) => ({ regions: build.query({ query: String }) }),
    })
    const region = { load: null, endpoint: api.endpoints.regions, arg: ({ country }) => country }
    const form = await started(addressCascade({ region }).address, { country: 'ch' }, hostStore({ api }))
    await form.choose('country', 'br')
    await form.choose('country', 'ch')
    await form.init()
    expect([asked, form.labels('region')]).toEqual([expected, [`ch${expected.lastIndexOf('ch') + 1}`]])
  })
})

describe('an endpoint with one cache key for all arguments', () => {
  function createRegions() {
    const load = heldLoader()
    const api = createApi({
      baseQuery: async (country) => ({ data: await load(country) }),
      tagTypes: ['Region'],
      endpoints: (build) => ({
        regions: build.query({ query: String, serializeQueryArgs: () => 'all', providesTags: ['Region'] }),
      }),
    })
    const region = { load: null, endpoint: api.endpoints.regions, arg: ({ country }) => country }
    let answered = 0
    async function answerAll(suffix = '') {
      for (await flush(); answered < load.calls.length; answered++)
        await load.calls[answered].answer([load.calls[answered].asked + suffix])
    }
    return { api, address: addressCascade({ region }).address, store: hostStore({ api }), answerAll, load }
  }

  it('never shows one parent’s rows under another', async () => {
    const { address, store, answerAll } = createRegions()
    const form = await started(address, undefined, store)
    const shown = new Set()
    store.subscribe(() => shown.add([form.values().country, ...form.labels('region')].join()))
    form.select('country', 'ch')
    form.select('country', 'br')
    await answerAll()
    form.select('country', 'ch')
    await answerAll()
    expect([...shown]).toEqual(['ch', 'br', 'br,br', 'ch,ch'])
  })

  it('serves two instances in turn, also after a tag’s refetch', async () => {
    const { api, address, store, answerAll, load } = createRegions()
    const forms = ['ch', 'br'].map((country) => {
      const form = drive(address.instance(country), store)
      form.init({ values: { country } })
      return form
    })
    await answerAll()
    expect(forms.map((form) => form.labels('region'))).toEqual([['ch'], ['br']])
    store.dispatch(api.util.invalidateTags(['Region']))
    await answerAll('2')
    expect([forms.map((form) => form.labels('region')), load.calls.length]).toEqual([[['ch2'], ['br2']], 4])
  })
})

it('asks for nothing, and sets no timer, while `arg` returns skipToken', async () => {
  vi.useFakeTimers()
  const { api, store, server } = createShop(2)
  const form = await started(
    oneLevel({ endpoint: api.endpoints.list, arg: () => skipToken }),
    undefined,
    store,
  )
  await vi.advanceTimersByTimeAsync(31_000)
  expect([server.asked, form.level('item').error, form.canSubmit()]).toEqual([[], null, false])
})

describe('cascadeApi', () => {
  const entriesIn = (store) => Object.values(store.getState().cascadeApi.queries)

  it('tells the truth about a request', async () => {
    const load = heldLoader()
    const form = drive(oneLevel({ load }))
    form.init()
    expect(entriesIn(form.store)).toMatchObject([{ status: 'pending' }])
    await load.calls[0].fail()
    expect(entriesIn(form.store)).toMatchObject([{ status: 'rejected', error: { message: 'Down' } }])
    expect(form.store.actions.filter(isRejectedWithValue)).toHaveLength(1)
  })

  function enhanceList(keys) {
    const unset = Object.fromEntries(Object.keys(keys).map((key) => [key, undefined]))
    cascadeApi.enhanceEndpoints({ endpoints: { list: keys } })
    onTestFinished(() => cascadeApi.enhanceEndpoints({ endpoints: { list: unset } }))
  }

  it('gives a level the result of its query', async () => {
    enhanceList({ transformResponse: (page) => ({ ...page, options: page.options.slice(1) }) })
    const form = await started(oneLevel({ load: async () => ['a', 'b'] }))
    expect(form.labels('item')).toEqual(['b'])
  })

  it('may call the base query later than the dispatch, and after a refresh has overtaken it', async () => {
    enhanceList({ argSchema: { '~standard': { validate: async (value) => ({ value }) } } })
    const load = heldLoader()
    const form = drive(oneLevel({ load }))
    form.init()
    form.refresh('item')
    await flush()
    const open = load.calls.filter(({ signal }) => !signal.aborted)
    await open[0].answer(['a'])
    expect([form.labels('item'), open.length]).toEqual([['a'], 1])
  })

  it('loads a list whose query the app has aborted', async () => {
    const load = heldLoader()
    const form = drive(oneLevel({ load }))
    form.init()
    for (const query of form.store.dispatch(cascadeApi.util.getRunningQueriesThunk())) query.abort()
    await flush()
    await load.calls[0].answer(['a'])
    expect([form.labels('item'), load.calls.length]).toEqual([['a'], 1])
  })

  it.each([
    ['its parent changes', (form) => form.clear('country')],
    ['it is refreshed', (form) => form.refresh('region')],
    ['its instance is disposed', (form) => form.dispose()],
    ['the user logs out', (form) => form.store.dispatch(logOut)],
  ])('shows the app no error for a request that is dropped when %s', async (_, drop) => {
    const load = heldLoader()
    const form = drive(addressCascade({ region: { load } }).address)
    form.init({ values: { country: 'ch' } })
    await flush()
    drop(form)
    await load.calls[0].fail(load.calls[0].signal.reason)
    await load.calls[1]?.answer([])
    expect([load.calls[0].signal.aborted, form.store.actions.filter(isRejectedWithValue)]).toEqual([true, []])
    expect(entriesIn(form.store).filter(({ status }) => status !== 'fulfilled')).toEqual([])
  })
})
