import { isObject, isRecord, sentOrder } from '../json'
import { attempt, failLoad, failWith, httpError, messageIn, type LoadError } from '../options/loadError'
import { LABEL_KEYS, VALUE_KEYS } from '../options/readRows'
import { withRetryAfter } from '../options/retryWait'
import { failNetwork, readBody } from './readBody'
import { mostOptions, type Limits, type RequestSettings, type RowPlace, type SourceRequest } from './source'

const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|-?\d[\d.eE+-]*/g
const MAY_BE_ROUNDED = /[^.\d]\d{16}/
const MAY_BE_REORDERED = /"\d+"\s*:/

/** Quotes the whole numbers that a double would round and, with `markKeys`, keeps every key from being a number. */
const protect = (json: string, markKeys: boolean): string =>
  json.replace(TOKEN, (token, _text, colon) => {
    if (colon) return markKeys ? `"~${token.slice(1)}` : token
    return /^-?\d+$/.test(token) && !Number.isSafeInteger(+token) ? `"${token}"` : token
  })

function unmarkKeys(_key: string, value: unknown): unknown {
  if (!isRecord(value)) return value
  const entries = Object.entries(value).map(([key, field]) => [key.slice(1), field] as const)
  const record = Object.fromEntries(entries)
  const keys = entries.map(([key]) => key)
  if (keys.some((key) => key < ':')) sentOrder.set(record, keys)
  return record
}

/** As `JSON.parse`, but no id is rounded, and `keysOf` gives an object's keys as they were sent. */
function parseJson(text: string): unknown {
  try {
    const json = text.replace(/^\ufeff/, '')
    // Parsed first, since the pattern for strings is linear only on valid JSON.
    const reply: unknown = JSON.parse(json)
    if (MAY_BE_REORDERED.test(json)) return JSON.parse(protect(json, true), unmarkKeys)
    return MAY_BE_ROUNDED.test(json) ? JSON.parse(protect(json, false)) : reply
  } catch (error) {
    const hint = /^[^[{<\n][^\n]*[,;\t].*\r?\n./.test(text.slice(0, 2000))
      ? ' If it is CSV, serve it as text/csv.'
      : ''
    const unparsed = text.trim() ? `text that does not parse (${messageIn(error)})` : 'an empty reply'
    failLoad(
      'format',
      `The server sent ${/^\s*</.test(text) ? 'HTML' : unparsed} where JSON was expected.${hint}`,
    )
  }
}

const CSV_TYPE = /^\s*\w+\/(x-)?(csv|tsv|(comma|tab)-separated-values)\b/i
const CSV_ENDING = /^[^?#]*\.[ct]sv([?#]|$)/i

const importCsv = () =>
  import('./readCsv').catch(() => failLoad('network', 'The code that reads CSV could not be loaded.'))

async function readCsvBody(
  response: Response,
  most: number,
  place: RowPlace,
  limits?: Limits,
): Promise<unknown> {
  const text = await readBody(response, most, async (...undecoded) =>
    (await importCsv()).decodeSpreadsheet(...undecoded),
  )
  const json = /^\s*[[{]/.test(text) && attempt(() => parseJson(text)).data
  if (json) return json
  const { readCsv } = await importCsv()
  try {
    return readCsv(text, place, [...VALUE_KEYS, ...LABEL_KEYS], mostOptions(limits))
  } catch (thrown) {
    const { kind = 'format', message } = thrown as LoadError
    failLoad(kind, message)
  }
}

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

/** Mocks often give `{ ok, json }`, which would otherwise fail with a TypeError from deep inside. */
function failMock(missing: string): never {
  failLoad(
    'loader',
    `\`fetch\` or \`fetchFn\` must give a \`Response\`, and this reply has no \`${missing}\`. In a mock, use \`Response.json(rows)\`.`,
  )
}

/** Makes one request. It fails with the cause unless the reply is JSON or CSV, and its status a success. */
export async function fetchReply(
  address: string,
  place: RowPlace,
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
    const reply = { headers: response.headers, address: response.redirected ? response.url : address }
    if (response.status === 204) return { ...reply, body: null }
    const isCsv =
      CSV_TYPE.test(response.headers.get('content-type') ?? '') ||
      [address, reply.address].some((each) => CSV_ENDING.test(each))
    const body = isCsv
      ? await readCsvBody(response, most, place, limits)
      : parseJson(await readBody(response, most))
    return { ...reply, body }
  }
  // The status is the news. The body can only add the server's reason.
  const body = await readBody(response, 2 ** 16)
    .then(parseJson)
    .catch(() => undefined)
  const error = httpError(response.status, body, /problem/i.test(response.headers.get('content-type') ?? ''))
  failWith(withRetryAfter(error, response.headers))
}
