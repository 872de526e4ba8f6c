/*
 * The demo's data server. Every reply but the CSV file is JSON, and a failure is { message }.
 *
 * GET  /api/countries                    [{ id, name }]
 * GET  /api/countries/:country/regions   [{ id, name }]; empty for a country without regions
 * GET  /api/cities                       [{ id, name, label, labelInCountry, district, region, country }]; a label is unique in its region
 *        ?country= &region= &ids=          optional filters, each repeatable
 *        &q=                               accent-blind search, as for "Paris" or "Paris, France"; prefix matches first
 *        &limit= &cursor=                  with a limit the reply is { items, next }, and the last `next` is null
 * GET  /api/cities.csv                   name,country,region,zone,hemisphere
 * GET  /api/cities/found                 { total, rows }: the first ten of those rows; each column but the name is a filter
 * GET  /api/places?path=US&path=IL       [{ id, name, leaf }]: children in country > region > district > city
 * GET  /api/places/search?q=             the best 50 cities, each as its rows from the root down
 * GET  /api/places/path?leaf=            one city's rows from the root down
 * GET  /api/nordics.json                 [{ code, name, regions: [{ name, cities: [name] }] }]: five countries in one file
 * GET  /api/countries/:country/states    [{ id, name }]; empty unless the country's addresses take one from a list
 * GET  /api/countries/:country/towns     [{ id, name }], each name once; ?state= narrows them
 * GET  /api/postcodes?code=              { country, state, city }, as names; null for all but five postcodes
 * GET  /api/categories                   [{ id, name }]
 * GET  /api/categories/:id/products      [{ id, name }]
 * GET  /api/products/:id/variants        [{ id, name }]
 * POST /api/orders                       takes { variants: [id] }, and replies with { lines }
 * GET  /api/users                        [{ id, name }]
 * GET  /api/users/:id/posts              [{ id, userId, title }]
 * POST /api/users/:id/posts              takes { title? }, and replies with the new post
 * GET  /api/posts/:id/comments           [{ id, postId, text, author }]
 *
 * The request header `x-demo-latency: 800` delays a reply (10 s at most); `x-demo-fail: 1` makes it a 503.
 */
import type { IncomingMessage, ServerResponse } from 'node:http'
import { setTimeout as delay } from 'node:timers/promises'
import { acceptOrder, categories, productsOf, variantsOf } from './catalogue.ts'
import { createAddresses, placeOfPostcode } from './createAddresses.ts'
import { createBlog } from './createBlog.ts'
import { createCities } from './createCities.ts'
import { createCityTable } from './createCityTable.ts'
import { createPlaces } from './createPlaces.ts'
import { HttpError, notFound } from './HttpError.ts'
import { nestCountries } from './nestCountries.ts'
import { readJsonBody } from './readJsonBody.ts'
import { readWorld } from './readWorld.ts'

type Handler = (asked: { id: string; query: URLSearchParams; request: IncomingMessage }) => unknown

const maxLatency = 10_000
const nordics = ['DK', 'FI', 'IS', 'NO', 'SE']

function lazy<Result>(create: () => Result): () => Result {
  let result: Result | undefined
  return () => (result ??= create())
}

function createRoutes(): [RegExp, Handler][] {
  // Reading the world takes a second or two, which need not hold up the server's start.
  const world = lazy(readWorld)
  const places = lazy(() => createPlaces(world()))
  const cities = lazy(() => createCities(world()))
  const cityTable = lazy(() => createCityTable(world()))
  const addresses = lazy(() => createAddresses(world()))
  const blog = createBlog()
  const routes: Record<string, Handler> = {
    'GET /api/countries': () => places().countries(),
    'GET /api/countries/:id/regions': ({ id }) => places().regions(id),
    'GET /api/cities': ({ query }) => cities()(query),
    'GET /api/cities.csv': () => cityTable().csv,
    'GET /api/cities/found': ({ query }) => cityTable().find(query),
    'GET /api/places': ({ query }) => places().children(query.getAll('path')),
    'GET /api/places/search': ({ query }) => places().search(query.get('q') ?? ''),
    'GET /api/places/path': ({ query }) => places().path(query.get('leaf') ?? ''),
    'GET /api/nordics.json': () => nestCountries(world(), nordics),
    'GET /api/countries/:id/states': ({ id }) => addresses().states(id),
    'GET /api/countries/:id/towns': ({ id, query }) => addresses().towns(id, query.get('state')),
    'GET /api/postcodes': ({ query }) => placeOfPostcode(query.get('code') ?? ''),
    'GET /api/categories': () => categories,
    'GET /api/categories/:id/products': ({ id }) => productsOf(id),
    'GET /api/products/:id/variants': ({ id }) => variantsOf(id),
    'POST /api/orders': async ({ request }) => acceptOrder((await readJsonBody(request)).variants),
    'GET /api/users': () => blog.users(),
    'GET /api/users/:id/posts': ({ id }) => blog.posts(id),
    'POST /api/users/:id/posts': async ({ id, request }) =>
      blog.addPost(id, (await readJsonBody(request)).title),
    'GET /api/posts/:id/comments': ({ id }) => blog.comments(id),
  }
  return Object.entries(routes).map(([route, handler]) => [
    new RegExp(`^${route.replace(':id', '([^/]+)')}$`),
    handler,
  ])
}

async function obeySwitches({ headers }: IncomingMessage): Promise<void> {
  const latency = Number(headers['x-demo-latency'])
  if (latency > 0) await delay(Math.min(latency, maxLatency))
  if (!['', '0', 'false'].includes(String(headers['x-demo-fail'] ?? '')))
    throw new HttpError(503, 'The server was asked to fail.')
}

/** A middleware for Node's HTTP server that answers under /api/ and passes on everything else. */
export function createRouter() {
  const routes = createRoutes()

  async function answer(request: IncomingMessage, { pathname, searchParams }: URL): Promise<unknown> {
    await obeySwitches(request)
    for (const [pattern, handler] of routes) {
      const match = pattern.exec(`${request.method} ${pathname}`)
      if (match) return handler({ id: match[1] ?? '', query: searchParams, request })
    }
    return notFound('route')
  }

  return (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): void => {
    if (!request.url?.startsWith('/api/')) return next()
    function send(status: number, body: unknown): void {
      const [type, text] =
        typeof body === 'string' ? ['text/csv', body] : ['application/json', JSON.stringify(body)]
      response
        .writeHead(status, { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-store' })
        .end(text)
    }
    answer(request, new URL(request.url, 'http://localhost')).then(
      (body) => send(request.method === 'POST' ? 201 : 200, body),
      (error) => {
        if (error instanceof HttpError) send(error.status, { message: error.message })
        // A page that was left during a slow post is no fault of the server's, and Vite would show it over the next.
        else if (!request.socket.destroyed) next(error)
      },
    )
  }
}
