import { isObject, isRecord, sentOrder } from '../json'
import { failLoad, failWith, httpError, messageIn } from '../options/loadError'
import type { RequestSettings, SourceRequest } from './source'

/** Charsets whose text can pass for UTF-8, so that the header must be believed first. */
const MULTIBYTE = /^(x-|cs)?(utf-?16|gb|big5|s(hift)?[-_]?jis|euc|iso-?2022|ks_|windows-(31j|949))/i

function failNetwork(): never {
  failLoad('network', 'The server could not be reached.')
}

function checkSize(bytes: number, most: number): void {
  if (bytes > most) failLoad('limit', `The reply is over ${most} bytes. Page it, or raise \`limits.bytes\`.`)
}

/** The encodings to try, in order. Many servers send UTF-8 under another name, and other text is hardly ever valid UTF-8. */
function encodingsOf([first, second]: Uint8Array, contentType: string | null): string[] {
  // A byte-order mark wins over the header. JSON starts in ASCII, so a zero byte gives UTF-16 away too.
  if (first === 0xef && second === 0xbb) return ['utf-8']
  if ((first === 0xfe && second === 0xff) || first === 0) return ['utf-16be']
  if ((first === 0xff && second === 0xfe) || second === 0) return ['utf-16le']
  const named = /charset\s*=\s*["']?([\w-]+)/i.exec(contentType ?? '')?.[1]
  if (!named || /^utf/i.test(named)) return ['utf-8']
  return MULTIBYTE.test(named) ? [named, 'utf-8'] : ['utf-8', named]
}

function failEncoding(encoding: string): never {
  failLoad(
    'format',
    `The reply is not in the ${encoding.toUpperCase()} encoding. Name its charset in Content-Type.`,
  )
}

function decode(chunks: readonly Uint8Array[], contentType: string | null): string {
  const start = Uint8Array.from(chunks.slice(0, 2).flatMap((chunk) => [...chunk.subarray(0, 2)]))
  const encodings = encodingsOf(start, contentType)
  for (const encoding of encodings) {
    try {
      const decoder = new TextDecoder(encoding, { fatal: true })
      return chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join('') + decoder.decode()
    } catch {
      // The next one may fit.
    }
  }
  failEncoding(encodings.join(' or '))
}

/** `text()` puts U+FFFD where it meets bytes that are not UTF-8. Only the bytes tell those from one that was sent. */
async function readWhole(response: Response, most: number): Promise<string> {
  const copy = response.clone?.()
  const text = await response.text().catch(failNetwork)
  checkSize(text.length, most)
  const marks = text.split('\ufffd').length - 1
  const buffer = marks && (await copy?.arrayBuffer?.().catch(failNetwork))
  if (!buffer) return text
  const bytes = new Uint8Array(buffer)
  if (typeof TextDecoder === 'function') return decode([bytes], response.headers.get('content-type'))
  const sent = bytes.filter((byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd)
  return sent.length === marks ? text : failEncoding('utf-8')
}

/** The text of a reply, given up on as soon as it passes `most` bytes. */
async function readBody(response: Response, most: number): Promise<string> {
  checkSize(Number(response.headers.get('content-length')), most)

  // React Native has no streams, and may have no TextDecoder.
  const reader = typeof TextDecoder === 'function' ? response.body?.getReader?.() : undefined
  if (!reader) return readWhole(response, most)

  const chunks: Uint8Array[] = []
  let size = 0
  for (;;) {
    const { value } = await reader.read().catch(failNetwork)
    if (!value) break
    checkSize((size += value.length), most)
    chunks.push(value)
  }
  return decode(chunks, response.headers.get('content-type'))
}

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
    const unparsed = text.trim() ? `text that does not parse (${messageIn(error)})` : 'an empty reply'
    failLoad('format', `The server sent ${/^\s*</.test(text) ? 'HTML' : unparsed} where JSON was expected.`)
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

/** Makes one request. It fails with the cause unless the reply is JSON, and its status a success. */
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
    const body = response.status === 204 ? null : parseJson(await readBody(response, most))
    return { body, headers: response.headers, address: response.redirected ? response.url : address }
  }
  // The status is the news. The body can only add the server's reason.
  const body = await readBody(response, 2 ** 16)
    .then(parseJson)
    .catch(() => undefined)
  failWith(httpError(response.status, body, /problem/i.test(response.headers.get('content-type') ?? '')))
}
