import { isObject, isRecord, sentOrder } from '../json'
import {
  attempt,
  failLoad,
  failWith,
  httpError,
  messageIn,
  withRetryAfter,
  type LoadError,
} from '../options/loadError'
import { LABEL_KEYS, VALUE_KEYS } from '../options/readRows'
import {
  mostOptions,
  type Limits,
  type Reply,
  type RequestSettings,
  type RowPlace,
  type SourceRequest,
} from './source'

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

/** Gives nothing for bytes that are not in the encoding, or where that cannot be read. */
const decodeAs = (chunks: readonly Uint8Array[], encoding: string): string | undefined =>
  attempt(() => {
    const decoder = new TextDecoder(encoding, { fatal: true })
    return chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join('') + decoder.decode()
  }).data

/** Has a last try at bytes that are in none of the encodings that were `tried`. */
type Rescue = (chunks: readonly Uint8Array[], tried: readonly string[]) => Promise<string | undefined>

async function decode(
  chunks: readonly Uint8Array[],
  { headers }: Response,
  rescue?: Rescue,
): Promise<string> {
  const start = Uint8Array.from(chunks.slice(0, 2).flatMap((chunk) => [...chunk.subarray(0, 2)]))
  const encodings = encodingsOf(start, headers.get('content-type'))
  for (const encoding of encodings) {
    const text = decodeAs(chunks, encoding)
    if (text !== undefined) return text
  }
  const named = encodings.join(' or ').toUpperCase()
  return (
    (await rescue?.(chunks, encodings)) ??
    failLoad('format', `The reply is not in the ${named} encoding. Name its charset in Content-Type.`)
  )
}

/** `text()` puts U+FFFD where it meets bytes that are not UTF-8. Only the bytes tell those from one that was sent. */
async function readWhole(response: Response, most: number, rescue?: Rescue): Promise<string> {
  const copy = response.clone?.()
  // A platform may also refuse such bytes outright.
  const text = await response.text().catch(() => undefined)
  checkSize(text?.length ?? 0, most)
  const isDoubtful = text == null || /\ufffd/.test(text) || text.slice(0, 2).includes('\0')
  const buffer = isDoubtful && (await copy?.arrayBuffer?.().catch(failNetwork))
  if (!buffer) return text ?? failNetwork()
  checkSize(buffer.byteLength, most)
  const bytes = new Uint8Array(buffer)
  const sent = bytes.filter((byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd)
  const isUtf8 = sent.length > 0 && sent.length + 1 === text?.split('\ufffd').length
  return isUtf8 ? text : decode([bytes], response, rescue)
}

/** The text of a reply, given up on as soon as it passes `most` bytes. */
async function readBody(response: Response, most: number, rescue?: Rescue): Promise<string> {
  checkSize(Number(response.headers.get('content-length')), most)

  // React Native has no streams, and may have no TextDecoder.
  const reader = typeof TextDecoder === 'function' ? response.body?.getReader?.() : undefined
  if (!reader) return readWhole(response, most, rescue)

  const chunks: Uint8Array[] = []
  let size = 0
  for (;;) {
    const { value } = await reader.read().catch(failNetwork)
    if (!value) break
    checkSize((size += value.length), most)
    chunks.push(value)
  }
  return decode(chunks, response, rescue)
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
