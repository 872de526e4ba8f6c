import { describe, expect, it, vi } from 'vitest'
import { BASE_URL } from '../support/fetchFrom'
import { oneLevel } from '../support/sources'
import { started } from '../support/stores'

const listBy = (fetchFn, settings) =>
  started(oneLevel({ url: '/list' }, { baseUrl: BASE_URL, fetchFn, ...settings }))
const sent = (fetchFn, name) => fetchFn.mock.calls.map(([, { headers }]) => headers.get(name))

describe('a server that answers 406', () => {
  const offering = (type) =>
    vi.fn(async (_, { headers }) =>
      headers.get('accept') === type
        ? Response.json({ 'hydra:member': ['Ash'] })
        : new Response('', { status: 406 }),
    )

  it('is asked once more for any type, with the app’s headers', async () => {
    const fetchFn = offering('*/*')
    const form = await listBy(fetchFn, { prepareHeaders: (headers) => headers.set('x-token', 't') })
    expect(form.labels('item')).toEqual(['Ash'])
    expect(sent(fetchFn, 'accept')).toEqual(['application/json', '*/*'])
    expect(sent(fetchFn, 'x-token')).toEqual(['t', 't'])
  })

  it('is not asked a third time', async () => {
    const fetchFn = offering('text/csv')
    expect((await listBy(fetchFn)).level('item').error.status).toBe(406)
    expect(fetchFn).toHaveBeenCalledTimes(2)
  })

  it('is not asked again where the app has named a type', async () => {
    const fetchFn = offering('*/*')
    const prepareHeaders = (headers) => headers.set('accept', 'application/vnd.shop.v2+json')
    expect((await listBy(fetchFn, { prepareHeaders })).level('item').error.status).toBe(406)
  })
})

it.each([
  ['in React Native', () => vi.stubGlobal('navigator', { product: 'ReactNative' })],
  ['through a polyfill', (fetchFn) => (fetchFn.polyfill = true)],
])('a refresh %s asks by a header, since `cache` would change the URL', async (_, setUp) => {
  const fetchFn = vi.fn(async () => Response.json(['Ash']))
  setUp(fetchFn)
  const form = await listBy(fetchFn)
  form.refresh()
  await form.settled()
  expect(fetchFn.mock.calls.map(([, { cache }]) => cache)).toEqual([undefined, undefined])
  expect(sent(fetchFn, 'cache-control')).toEqual([null, 'no-cache'])
})
