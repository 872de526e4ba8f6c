import { isObject } from '../json'
import { failLoad, failWith, httpError } from '../options/loadError'
import { parseJson } from './parseJson'
import { readBody } from './readBody'
import type { RequestSettings, SourceRequest } from './source'

/** What a source answered. Only a `url` has more than a body. */
export interface Reply {
  body: unknown
  headers?: Headers
  /** Where it came from, after any redirect. */
  address?: string
}

const JSON_TYPE = 'application/json'

/** React Native's `fetch` answers `cache: 'no-cache'` by adding `_=` to the URL, which breaks a signed or strict one. */
const isPolyfill = (fetchFn: object): boolean =>
  globalThis.navigator?.product === 'ReactNative' || 'polyfill' in fetchFn

function withHeader(headers: HeadersInit | undefined, name: string, value: string): Headers {
  const copy = new Headers(headers)
  copy.set(name, value)
  return copy
}

function failNetwork(): never {
  failLoad('network', 'The server could not be reached.')
}

/** Mocks often give `{ ok, json }`, which would otherwise fail with a TypeError from deep inside. */
function failMock(missing: string): never {
  failLoad(
    'loader',
    `\`fetch\` or \`fetchFn\` must give a \`Response\`, and this reply has no \`${missing}\`. In a mock, use \`Response.json(rows)\`.`,
  )
}

export async function fetchJson(
  address: string,
  { prepareHeaders, credentials, fetchFn = globalThis.fetch, limits }: RequestSettings,
  { signal, getState, context, revalidate }: SourceRequest,
): Promise<Reply> {
  // Jest's jsdom environment hides Node's own.
  if (!fetchFn)
    failLoad('loader', 'There is no `fetch` here. Pass `fetchFn`, or give your test environment one.')
  let headers = new Headers({ accept: JSON_TYPE })
  try {
    headers = (await prepareHeaders?.(headers, { getState, context })) || headers
  } catch (thrown) {
    // The message for an invalid header quotes it, and would put a token in the state.
    if (isObject(thrown) && thrown.name === 'TypeError')
      failLoad('loader', '`prepareHeaders` threw a TypeError. Check the headers that it sets.')
    throw thrown
  }
  const init: RequestInit = { headers, signal }
  if (credentials) init.credentials = credentials
  if (revalidate && isPolyfill(fetchFn)) init.headers = withHeader(headers, 'cache-control', 'no-cache')
  else if (revalidate) init.cache = 'no-cache'
  const send = (sent: RequestInit): Promise<Response> =>
    new Promise<Response>((resolve) => resolve(fetchFn(address, sent))).catch(failNetwork)
  let response = await send(init)
  // The server may offer only a dialect of JSON, such as JSON-LD. A type that the app has set stands.
  if (response?.status === 406 && headers.get('accept') === JSON_TYPE) {
    response.body?.cancel?.().catch(() => {})
    response = await send({ ...init, headers: withHeader(init.headers, 'accept', '*/*') })
  }
  if (!response?.headers?.get) failMock('headers')
  if (response.ok === undefined && !(response.status >= 400)) failMock('ok')

  if (response.ok) {
    if (response.status !== 204 && !response.text && !response.body?.getReader) failMock('text')
    const most = limits?.bytes ?? 64 * 2 ** 20
    const body = response.status === 204 ? null : parseJson(await readBody(response, most, failNetwork))
    return { body, headers: response.headers, address: response.redirected ? response.url : address }
  }
  // The status is the news. The body can only add the server's reason.
  const body = await readBody(response, 2 ** 16, failNetwork)
    .then(parseJson)
    .catch(() => undefined)
  failWith(httpError(response.status, body, /problem/i.test(response.headers.get('content-type') ?? '')))
}
