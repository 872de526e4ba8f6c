import { describe, expect, it } from 'vitest'
import { BASE_URL } from '../support/fetchFrom'
import { levelFrom, listFrom } from '../support/replies'
import { takeWarnings } from '../support/quietConsole'

const ASH = { id: 1, name: 'Ash' }
const ELM = { id: 2, name: 'Elm' }
const NEXT = `${BASE_URL}/list?page=2`
const withHeaders = (rows, headers) => Response.json(rows, { headers })
const pagesOf = (total) => (total > 1 ? 2 : 1)

// Each makes a page of one row, from its rows, the count of all rows, and whether a page follows.
const LINKING = {
  'Django REST': (results, count, more) => ({ count, next: more ? NEXT : null, previous: null, results }),
  'OData v2': (results, count, more) => ({
    d: { results, __count: String(count), ...(more && { __next: NEXT }) },
  }),
  'OData v3': (value, _, more) => ({
    'odata.metadata': `${BASE_URL}/$metadata#Trees`,
    value,
    ...(more && { 'odata.nextLink': 'list?page=2' }),
  }),
  'OData v4': (value, count, more) => ({
    '@odata.context': `${BASE_URL}/$metadata#Trees`,
    '@odata.count': count,
    value,
    ...(more && { '@odata.nextLink': NEXT }),
  }),
  Laravel: (data, total, more) => ({
    current_page: more ? 1 : pagesOf(total),
    data,
    last_page: pagesOf(total),
    last_page_url: NEXT,
    links: [{ url: more ? NEXT : null, label: 'Next &raquo;', active: false }],
    next_page_url: more ? NEXT : null,
    total,
  }),
  'Laravel resources': (data, total, more) => ({
    data,
    links: { last: NEXT, prev: null, next: more ? NEXT : null },
    meta: { last_page: pagesOf(total), per_page: 1, total },
  }),
  'Spring HAL': [
    (trees, totalElements, more) => ({
      ...(trees.length && { _embedded: { trees } }),
      _links: { self: { href: `${BASE_URL}/list` }, ...(more && { next: { href: NEXT } }) },
      page: { size: 1, totalElements, totalPages: totalElements, number: 0 },
    }),
    { items: '_embedded.trees' },
  ],
  'Spring HATEOAS': (content, _, more) => ({ content, links: more ? [{ rel: 'next', href: NEXT }] : [] }),
  'JSON:API': [
    (rows, _, more) => ({
      jsonapi: { version: '1.1' },
      data: rows.map(({ id, name }) => ({ type: 'trees', id: String(id), attributes: { name } })),
      included: [],
      links: { next: more ? NEXT : null },
    }),
    { labelField: 'attributes.name' },
  ],
  Hydra: (rows, total, more) => ({
    '@context': '/api/contexts/Tree',
    '@type': 'hydra:Collection',
    'hydra:member': rows,
    'hydra:totalItems': total,
    'hydra:view': { 'hydra:last': '/api/list?page=2', ...(more && { 'hydra:next': '/api/list?page=2' }) },
  }),
  Rails: (rows, total, more) =>
    withHeaders(rows, {
      link: `<${BASE_URL}/list?page=1>; rel="first"${more ? `, <${NEXT}>; rel="next"` : ''}`,
      total,
    }),
  WordPress: (rows, total, more) =>
    withHeaders(rows, {
      link: more ? `<${NEXT}>; rel="next"` : `<${BASE_URL}/>; rel="https://api.w.org/"`,
      'x-wp-total': total,
    }),
  Yii2: (items, totalCount, more) => ({
    items,
    _links: { self: { href: NEXT }, ...(more && { next: { href: NEXT } }) },
    _meta: { totalCount, pageCount: totalCount, perPage: 1 },
  }),
  Salesforce: (rows, totalSize, more) => ({
    totalSize,
    done: !more,
    ...(more && { nextRecordsUrl: '/api/list?page=2' }),
    records: rows.map(({ id, name }) => ({ attributes: { type: 'Tree' }, Id: id, Name: name })),
  }),
}

const nextWhile = (hasMore) => (reply) => (hasMore(reply) ? 2 : null)
const untilCounted = (totalIn) => ({
  nextCursor: (reply, { cursor, count, headers }) => (!cursor && totalIn(reply, headers) > count ? 2 : null),
})

// These send no link. Each has the keys that page it, and any that find its rows.
const COUNTING = {
  'Spring Page': [
    (content, totalElements, more) => ({
      content,
      pageable: { sort: { empty: true }, offset: 0, paged: true },
      last: !more,
      totalElements,
      totalPages: totalElements,
      empty: !content.length,
    }),
    { nextCursor: nextWhile(({ last }) => !last) },
  ],
  'Spring Slice': [
    (content, _, more) => ({ content, first: true, last: !more, numberOfElements: content.length }),
    { nextCursor: nextWhile(({ last }) => !last) },
  ],
  FastAPI: [
    (items, total) => ({ items, total, page: 1, size: 1, pages: total }),
    untilCounted(({ total }) => total),
  ],
  Strapi: [
    (data, total) => ({ data, meta: { pagination: { page: 1, pageSize: 1, pageCount: total, total } } }),
    untilCounted(({ meta }) => meta.pagination.total),
  ],
  Payload: [
    (docs, totalDocs, more) => ({
      docs,
      totalDocs,
      totalPages: pagesOf(totalDocs),
      pagingCounter: 1,
      hasNextPage: more,
      nextPage: more ? 2 : null,
    }),
    { nextCursor: 'nextPage' },
  ],
  Feathers: [(data, total) => ({ total, limit: 1, skip: 0, data }), untilCounted(({ total }) => total)],
  PostgREST: [
    (rows, total) => withHeaders(rows, { 'content-range': total ? `0-0/${total}` : '*/0' }),
    untilCounted((_, headers) => headers.get('content-range').split('/')[1]),
  ],
  'json-server': [
    (data, items, more) => ({ first: 1, prev: null, next: more ? 2 : null, pages: items, items, data }),
    { nextCursor: 'next' },
  ],
  PocketBase: [
    (items, totalItems) => ({ page: 1, perPage: 1, totalItems, totalPages: totalItems, items }),
    untilCounted(({ totalItems }) => totalItems),
  ],
  Stripe: [
    (data, _, more) => ({ object: 'list', url: '/v1/trees', has_more: more, data }),
    { nextCursor: nextWhile((reply) => reply.has_more) },
  ],
  Google: [
    (trees, _, more) => ({ ...(trees.length && { trees }), ...(more && { nextPageToken: '2' }) }),
    { nextCursor: 'nextPageToken' },
    { items: 'trees' },
  ],
  'Google, with a kind': [
    (items, _, more) => ({
      kind: 'storage#objects',
      ...(items.length && { items }),
      ...(more && { nextPageToken: '2' }),
    }),
    { nextCursor: 'nextPageToken' },
  ],
  GraphQL: [
    (nodes, _, more) => ({ data: { trees: { nodes, pageInfo: { hasNextPage: more, endCursor: 'x' } } } }),
    { nextCursor: nextWhile(({ data }) => data.trees.pageInfo.hasNextPage) },
    { items: 'data.trees.nodes' },
  ],
  'MyBatis-Plus': [
    (records, total) => ({ code: 200, msg: '', data: { records, total, size: 1, pages: total, orders: [] } }),
    untilCounted(({ data }) => data.total),
  ],
  PageHelper: [
    (list, total, more) => ({
      total,
      list,
      pages: total,
      prePage: 0,
      nextPage: more ? 2 : 0,
      isLastPage: !more,
      hasNextPage: more,
      navigatepageNums: total ? [1] : [],
    }),
    { nextCursor: 'nextPage' },
  ],
  RuoYi: [(rows, total) => ({ total, rows, code: 200, msg: '查询成功' }), untilCounted(({ total }) => total)],
  ThinkPHP: [
    (data, total) => ({ code: 1, msg: '', time: '1700000000', data: { total, last_page: total, data } }),
    untilCounted(({ data }) => data.total),
  ],
  Amap: [
    (pois, count) => ({ status: '1', info: 'OK', infocode: '10000', count: String(count), pois }),
    untilCounted(({ count }) => count),
    { items: 'pois' },
  ],
  WeChat: [
    (list, _, more) => ({ errcode: 0, errmsg: 'ok', next_cursor: more ? '2' : '', list }),
    { nextCursor: 'next_cursor' },
  ],
}

const twoPages = (pageOf) => ({
  '/api/list': pageOf([ASH], 2, true),
  '/api/list?page=2': pageOf([ELM], 2, false),
})
const linking = Object.entries(LINKING).map(([name, each]) => [name, ...[each, {}].flat().slice(0, 2)])
const counting = Object.entries(COUNTING).map(([name, [pageOf, paging, keys]]) => [
  name,
  pageOf,
  keys,
  paging,
])

describe.each([...linking, ...counting])('%s', (_, pageOf, keys) => {
  it('sends a whole list in one page', async () => {
    const level = await levelFrom(pageOf([ASH], 1, false), { ...keys, saved: 9 })
    expect(level).toMatchObject({ error: null, options: [{ label: 'Ash' }], unmatched: [9] })
  })

  it('sends an empty list', async () => {
    expect(await levelFrom(pageOf([], 0, false), keys)).toMatchObject({ error: null, status: 'empty' })
  })
})

describe('next links are followed', () => {
  it.each(linking)('from %s', async (_, pageOf, keys) => {
    const form = await listFrom(twoPages(pageOf), { ...keys, saved: 2 })
    expect([form.labels('item'), form.canSubmit()]).toEqual([['Ash', 'Elm'], true])
    form.select('item', 9)
    expect(form.level('item').unmatched).toEqual([9])
  })
})

describe('a first page with no link', () => {
  it.each(counting)('from %s calls no value missing', async (_, pageOf, keys) => {
    const form = await listFrom(twoPages(pageOf), { ...keys, saved: 2 })
    expect([form.labels('item'), form.level('item').unmatched]).toEqual([['Ash'], []])
    expect(takeWarnings()).toEqual([expect.stringContaining('`nextCursor`')])
  })

  it.each(counting)('from %s is paged to its end by `nextCursor`', async (_, pageOf, keys, paging) => {
    const form = await listFrom(twoPages(pageOf), {
      ...keys,
      ...paging,
      url: '/list?page={cursor}',
      saved: 9,
    })
    form.loadMore('item')
    await form.settled()
    expect(form.labels('item')).toEqual(['Ash', 'Elm'])
    expect(form.level('item')).toMatchObject({ more: null, unmatched: [9] })
  })
})

describe('an error sent with status 200 is quoted', () => {
  const SAID = 'Try later'
  const ERRORS = Object.entries({
    'Django REST and FastAPI': { detail: SAID },
    'FastAPI validation': { detail: [{ loc: ['query'], msg: SAID, type: 'missing' }] },
    'OData v2': { error: { code: '', message: { lang: 'en', value: SAID } } },
    'OData v3': { 'odata.error': { code: '', message: { lang: 'en', value: SAID } } },
    'OData v4': { error: { code: 'Busy', message: SAID } },
    Laravel: { message: SAID, errors: { page: ['Too high'] } },
    Spring: { timestamp: 1, status: 500, error: 'Internal Server Error', message: SAID, path: '/list' },
    'Problem Details': { type: 'about:blank', title: SAID, status: 429 },
    'JSON:API': { errors: [{ status: '503', detail: SAID }] },
    'JSON:API, with only a title': { errors: [{ title: SAID }] },
    Hydra: { '@type': 'hydra:Error', 'hydra:title': 'An error occurred', 'hydra:description': SAID },
    Rails: { errors: [SAID] },
    Strapi: { data: null, error: { status: 403, name: 'ForbiddenError', message: SAID, details: {} } },
    Feathers: { name: 'Unavailable', message: SAID, code: 503, data: {}, errors: {} },
    PostgREST: { code: 'PGRST301', details: null, hint: null, message: SAID },
    WordPress: { code: 'rest_busy', message: SAID, data: { status: 503 } },
    'WordPress Ajax': { success: false, data: SAID },
    Yii2: { name: 'Busy', message: SAID, code: 0, status: 503 },
    PocketBase: { code: 400, message: SAID, data: {} },
    Stripe: { error: { type: 'api_error', message: SAID } },
    'Google Maps': { error_message: SAID, results: [], status: 'OVER_QUERY_LIMIT' },
    Salesforce: [{ message: SAID, errorCode: 'REQUEST_LIMIT_EXCEEDED' }],
    GraphQL: { data: { trees: null }, errors: [{ message: SAID }] },
    RuoYi: { code: 401, msg: SAID },
    'MyBatis-Plus': { code: 10001, msg: SAID, data: { records: [], total: 0 } },
    ThinkPHP: { code: 0, msg: SAID, time: '1700000000', data: null },
    Amap: { status: '0', info: SAID, infocode: '10003' },
    WeChat: { errcode: 45009, errmsg: SAID },
    'a code beside an empty list': { code: 500, msg: SAID, data: [] },
    'a flag beside an empty list': { status: false, message: SAID, data: [] },
    'a code of 1': { code: 1, msg: SAID, data: [] },
  })
  const error = { kind: 'format', message: expect.stringContaining(SAID) }

  it.each(ERRORS)('from %s', async (_, body) => {
    expect((await levelFrom(body)).error).toEqual(error)
  })

  it.each(ERRORS)('from %s, with `items`', async (_, body) => {
    expect((await levelFrom(body, { items: 'data.trees' })).error).toEqual(error)
  })

  it.each(ERRORS)('from %s, with an `items` function', async (_, body) => {
    expect((await levelFrom(body, { items: (reply) => reply.data.trees.nodes })).error).toEqual(error)
  })
})
