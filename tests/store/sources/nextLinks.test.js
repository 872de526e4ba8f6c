import { describe, expect, it } from 'vitest'
import { takeWarnings } from '../support/quietConsole'
import { BASE_URL, fetchFrom, pathsAsked } from '../support/fetchFrom'
import { levelFrom, listFrom } from '../support/replies'
import { serveHttp } from '../support/server'
import { oneLevel } from '../support/sources'
import { started } from '../support/stores'

const site = serveHttp()
const page = (next, ...results) => ({ next, results })

describe('a next link', () => {
  it.each([
    ['/api/list?page=2', '/api/list?page=2'],
    ['?page=2', '/api/list?page=2'],
    ['list?page=2', '/api/list?page=2'],
    ['/a?page=2', '/a?page=2'],
    ['//shop.test/api/two', '/api/two'],
    ['./two', '/api/two'],
    ['../two', '/two'],
  ])('%s is resolved as a browser would', async (link, path) => {
    const form = await listFrom((asked) => {
      if (asked === '/api/list') return page(link, 'Ash')
      return new URL(asked, BASE_URL).href === new URL(path, BASE_URL).href ? page(null, 'Elm') : undefined
    })
    expect(form.labels('item')).toEqual(['Ash', 'Elm'])
  })

  it('gets no second /api through `nextCursor` either', async () => {
    const bodies = { '/api/list': page('/api/list?page=2', 'Ash'), '/api/list?page=2': page(null, 'Elm') }
    const form = await listFrom(bodies, { nextCursor: 'next' })
    form.loadMore('item')
    await form.settled()
    expect(form.labels('item')).toEqual(['Ash', 'Elm'])
  })

  it.each([
    ['?page=2', '/list?page=2&country=ch'],
    ['?page=1&size=1', '/list?page=1&size=1&country=ch'],
    ['?country=ch&page=2', '/list?country=ch&page=2'],
    ['?page_info=abc', '/list?page_info=abc'],
  ])('%s keeps the filter that the server left out of it', async (link, second) => {
    const first = '/list?country=ch&page=0'
    const reply = (path) => (path === `/api${first}` ? page(link, 'Ash') : page(null, 'Elm'))
    expect(pathsAsked((await listFrom(reply, { url: first })).fetchFn)).toEqual([first, second])
  })

  it('that loops leaves a partial list, and a warning', async () => {
    const bodies = { '/api/list': page('/api/two', 'Ash'), '/api/two': page('/api/list', 'Elm') }
    const form = await listFrom(bodies, { saved: 'Oak' })
    expect([form.labels('item'), form.level('item').unmatched]).toEqual([['Ash', 'Elm'], []])
    expect(takeWarnings()).toEqual([expect.stringMatching(/loops back.*`nextCursor`/)])
  })

  it.each(['https://other.test/list?page=2', '//other.test/list', 'http://shop.test/api/list?page=2'])(
    'to %s is not followed, and no value is lost',
    async (link) => {
      const form = await listFrom(() => page(link, 'Ash'), { saved: 'Elm' })
      expect(pathsAsked(form.fetchFn)).toEqual(['/list'])
      expect(form.level('item')).toMatchObject({ value: 'Elm', unmatched: [] })
      expect(takeWarnings()).toEqual([expect.stringContaining('another origin')])
    },
  )

  it('to another origin gets no header through `nextCursor`', async () => {
    const form = await listFrom(() => page('https://other.test/two', 'Ash'), { nextCursor: 'next' })
    form.loadMore('item')
    await form.settled()
    expect(form.level('item').more.error.message).toMatch(/another origin/)
    expect(form.fetchFn).toHaveBeenCalledOnce()
  })

  const numbered = (rowsAt) => (path) => {
    const number = Number(/\d+$/.exec(path) ?? 1)
    return page(`?page=${number + 1}`, ...rowsAt(number))
  }

  it('ends in a `limit` error past `limits.pages`', async () => {
    const form = await listFrom(
      numbered((number) => [number]),
      { limits: { pages: 3 }, saved: 7 },
    )
    expect(form.level('item')).toMatchObject({
      value: 7,
      error: { kind: 'limit', message: expect.stringContaining('`limits.pages`') },
    })
    expect(form.fetchFn).toHaveBeenCalledTimes(3)
  })

  it('is followed past an empty page', async () => {
    const bodies = { '/api/list': page('/api/two'), '/api/two': page(null, 'Elm') }
    expect((await listFrom(bodies)).labels('item')).toEqual(['Elm'])
  })

  it('that stops short of the count leaves a partial list', async () => {
    const bodies = {
      '/api/list': { ...page('/api/two', 'Ash'), count: 9 },
      '/api/two': { ...page(null, 'Elm'), count: 9 },
    }
    expect((await listFrom(bodies, { saved: 'Oak' })).level('item').unmatched).toEqual([])
    expect(takeWarnings()).toEqual([expect.stringContaining('holds 2 rows')])
  })

  it('whose page fails makes the list fail, and a retry starts again', async () => {
    const bodies = { '/api/list': page('/api/two', 'Ash') }
    const form = await listFrom(bodies, { saved: 'Elm' })
    expect([form.level('item').error.status, form.canSubmit()]).toEqual([404, false])
    bodies['/api/two'] = page(null, 'Elm')
    form.retry('item')
    await form.settled()
    expect([form.labels('item'), form.canSubmit()]).toEqual([['Ash', 'Elm'], true])
  })

  it('is fetched with the headers and credentials of the first page', async () => {
    const fetchFn = fetchFrom({ '/api/list': page('/api/two', 'Ash'), '/api/two': page(null, 'Elm') })
    const prepareHeaders = (headers) => headers.set('x-key', 'k')
    const settings = { baseUrl: BASE_URL, fetchFn, prepareHeaders, credentials: 'include' }
    await started(oneLevel({ url: '/list' }, settings))
    expect(fetchFn.mock.calls.map(([, init]) => `${init.credentials} ${init.headers.get('x-key')}`)).toEqual([
      'include k',
      'include k',
    ])
  })

  it('is relative to where a redirect led', async () => {
    site.respond = (response, { url }) => {
      if (url === '/old') return response.writeHead(302, { location: '/v2/list' }).end()
      response.end(JSON.stringify(url === '/v2/list' ? page('?page=2', 'Ash') : page(null, url)))
    }
    const form = await started(oneLevel({ url: `${site.baseUrl}/old` }))
    expect(form.labels('item')).toEqual(['Ash', '/v2/list?page=2'])
  })
})

describe('`nextCursor`', () => {
  const body = { value: ['Ash'], '@odata.nextLink': '/api/two' }

  it('finds a key with dots in it', async () => {
    expect((await levelFrom(body, { nextCursor: '@odata.nextLink' })).more).not.toBeNull()
  })

  it('reports a path that matches nothing, and calls no value missing', async () => {
    expect((await levelFrom(body, { nextCursor: 'nextLnk', saved: 'Elm' })).unmatched).toEqual([])
    expect(takeWarnings()).toEqual([expect.stringMatching(/"nextLnk".*"@odata.nextLink"/)])
  })
})

describe('a request', () => {
  it('passes the browser’s cache on `refresh`, and only then', async () => {
    const form = await listFrom(() => Response.json(['Ash'], { headers: { 'cache-control': 'max-age=300' } }))
    form.refresh()
    await form.settled()
    expect(form.fetchFn.mock.calls.map(([, init]) => init.cache)).toEqual([undefined, 'no-cache'])
  })

  it.each([
    [
      'throws',
      () => {
        throw new TypeError('Offline')
      },
      'network',
    ],
    ['rejects', () => Promise.reject(new TypeError('Offline')), 'network'],
    ['gives no Response', async () => ['Ash'], 'loader'],
  ])('fails where `fetchFn` %s', async (_, fetchFn, kind) => {
    const form = await started(oneLevel({ url: '/list' }, { baseUrl: BASE_URL, fetchFn }))
    expect(form.level('item').error.kind).toBe(kind)
  })
})

describe('a bare next link keeps the other parameters', () => {
  it.each([
    ['/a?per_page=10', '?page=2', '/a?page=2&per_page=10'],
    ['/a?size=XL&tag=a&tag=b', '?page=2', '/a?page=2&size=XL&tag=a&tag=b'],
    ['/a?limit=10&offset=0', '?offset=10', '/a?offset=10&limit=10'],
    ['/a?limit=500&kind=x', '?page=2&limit=100', '/a?page=2&limit=100&kind=x'],
    ['/a?page=1&pageSize=10', '?cursor=c', '/a?cursor=c&pageSize=10'],
  ])('of %s', async (url, link, second) => {
    const bodies = { [`/api${url}`]: page(link, 'Ash'), [`/api${second}`]: page(null, 'Elm') }
    expect((await listFrom(bodies, { url })).labels('item')).toEqual(['Ash', 'Elm'])
    const paged = await listFrom(bodies, { url, nextCursor: 'next' })
    paged.loadMore('item')
    await paged.settled()
    expect(paged.labels('item')).toEqual(['Ash', 'Elm'])
  })
})
