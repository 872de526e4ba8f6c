import { isArray, isObject } from '../json'
import { quote, warn } from '../report'
import { isolate } from './isolate'

/** Why a list did not load. */
export interface LoadError {
  /** `format`: the reply could not be read. `loader`: a function of yours threw. */
  readonly kind: 'network' | 'timeout' | 'http' | 'format' | 'limit' | 'loader'
  /** The cause, for the developer. Fields show only what the server said of it, or a plain line. */
  readonly message: string
  /** The HTTP status, where there was one. */
  readonly status?: number
}

/** Carries a `LoadError` from where it is found to where the load ends. */
class LoadFailure extends Error {
  constructor(readonly error: LoadError) {
    super(error.message)
  }
}

// `failureText` tells by these words, and by how a message begins, what an end user may read.
const NO_MESSAGE = 'The list could not be loaded.'
export const NO_REASON = 'it gave no reason'

export function failLoad(kind: LoadError['kind'], message: string): never {
  // The app's own errors are of the kind `loader` too.
  throw new LoadFailure({ kind, message: kind === 'loader' ? `redux-cascade: ${message}` : message })
}

export const failedToRead = (thrown: unknown): thrown is Error => thrown instanceof LoadFailure

export function failWith(error: LoadError): never {
  throw new LoadFailure(error)
}

export const timeoutError = (milliseconds?: number): LoadError => ({
  kind: 'timeout',
  message: `No answer came ${milliseconds ? `within ${milliseconds / 1000} s` : 'in time'}.`,
})

/** `mayBeProblem`: the body may be Problem Details, whose only sentence can be its title. */
export function httpError(status: number, body: unknown, mayBeProblem = true): LoadError {
  const said = messageIn(body) ?? (mayBeProblem && isObject(body) && messageIn(body.title))
  return { kind: 'http', status, message: `The server answered ${status}${said ? `: ${said}` : '.'}` }
}

/** Keys that hold an error, or the sentence about one. */
export const MESSAGE_KEY =
  /^(err|error|status|result|ret|hydra:)?_?(message|msg|description)s?$|^(detail|info|reason|(odata\.)?errors?)$/i

/** The sentence in an error or an error reply, wherever it is commonly put. */
export function messageIn(body: unknown, depth = 0): string | undefined {
  if (typeof body === 'string') return /^\s*</.test(body) ? undefined : body.slice(0, 300)
  if (!isObject(body) || depth > 3) return undefined
  const parts = isArray(body)
    ? body
    : [
        body.message,
        ...Object.keys(body).flatMap((key) => (MESSAGE_KEY.test(key) ? [body[key]] : [])),
        // OData's message is `{ lang, value }`, and Problem Details may have only a title.
        depth && body.value,
        (depth || body.status) && body.title,
      ]
  return parts.map((part) => messageIn(part, depth + 1)).find(Boolean)
}

/** Classifies whatever a source threw, including the errors of RTK Query's `fetchBaseQuery`. */
export function toLoadError(thrown: unknown): LoadError {
  if (thrown instanceof LoadFailure) return thrown.error
  const message = messageIn(thrown) ?? NO_MESSAGE
  if (!isObject(thrown)) return { kind: 'loader', message }
  const { status, originalStatus = status, name, response } = thrown
  // Axios's own message only repeats the status.
  const data = thrown.isAxiosError && isObject(response) ? (response.data ?? '') : thrown.data
  if (typeof originalStatus === 'number' && originalStatus >= 400)
    return withRetryAfter(
      httpError(originalStatus, data ?? thrown),
      (isObject(response) ? response : thrown).headers,
    )
  if (status === 'TIMEOUT_ERROR') return timeoutError()
  if (status === 'FETCH_ERROR') return { kind: 'network', message }
  if (status === 'PARSING_ERROR') return { kind: 'format', message }
  // A bug, a library's error or the system's is named as a stack trace names it. Nobody wrote those for users.
  const isTechnical = thrown.syscall || /^\w+(Error|Exception)$/.test(String(name))
  return { kind: 'loader', message: isTechnical ? `${name}: ${message}` : message }
}

export type Outcome<T> = { data: T; error?: undefined } | { error: LoadError; data?: undefined }

/** Runs the app's code, and turns whatever it throws into an outcome. */
export function attempt<T>(task: () => T): Outcome<T> {
  try {
    return { data: task() }
  } catch (thrown) {
    return { error: toLoadError(thrown) }
  }
}

export const quoteKeys = (keys: readonly string[]): string => `the keys ${quote(keys.slice(0, 12))}`

/** A failed load, as a message is given it. */
interface Failure extends LoadError {
  /** The server's own message, or that of a plain `Error` which a loader threw. */
  reason?: string
}

const SERVER_SAID = /^The server (?:answered \d+|sent an error in place of a list)(?:: (.*)|\.)$/s
const TECHNICAL = /^(redux-cascade|\w*(Error|Exception)): /

/** It is read from the message, so that errors in stored and preloaded state have one too. */
function reasonIn({ kind, message }: LoadError): string | undefined {
  const said = SERVER_SAID.exec(message)
  const reason = (said ? said[1] : kind === 'loader' || kind === 'http' ? message : undefined)?.trim()
  return !reason || reason === NO_MESSAGE || reason === NO_REASON || TECHNICAL.test(reason)
    ? undefined
    : isolate(reason)
}

const reported = new WeakSet<LoadError>()

/** What an end user reads of a failed load. The development console gets, once, what that leaves out. */
export function failureText(
  error: LoadError,
  label: string,
  word: (failure: Failure, label: string) => string,
): string {
  const text = word({ ...error, reason: reasonIn(error) }, label)
  if (process.env.NODE_ENV !== 'production' && !reported.has(error) && !text.includes(error.message)) {
    reported.add(error)
    const news = `A list did not load${label && ` for "${label}"`}. ${error.message.replace('redux-cascade: ', '')}`
    // An outage is no mistake in the app, and should not raise React Native's yellow box or fail a strict test.
    if (['http', 'network', 'timeout'].includes(error.kind)) console.info(`redux-cascade: ${news}`)
    else warn(news)
  }
  return text
}

/** What each error's `Retry-After` said, in milliseconds. It is kept beside the error, which is the app's to read. */
export const askedWaits = new WeakMap<LoadError, number>()

/** Notes a reply's `Retry-After`, which is seconds or a date. `headers` may be `Headers`, or an HTTP client's object. */
export function withRetryAfter(error: LoadError, headers: unknown): LoadError {
  const given =
    isObject(headers) &&
    (typeof headers.get === 'function' ? headers.get('retry-after') : headers['retry-after'])
  const wait = given ? (/^\d+$/.test(given) ? given * 1000 : Date.parse(given) - Date.now()) : NaN
  if (!Number.isNaN(wait)) askedWaits.set(error, Math.max(wait, 0))
  return error
}

/** How browsers, Node, React Native and Axios say so, where the app's own `load` has let the error through. */
const NO_NETWORK = /^\w+: (failed to fetch|fetch failed|load failed|network ?(error|request failed))/i

const mayPass = ({ kind, status = 0, message }: LoadError): boolean =>
  kind === 'network' ||
  kind === 'timeout' ||
  [408, 429].includes(status) ||
  status >= 500 ||
  NO_NETWORK.test(message)

/** How long to wait before asking again, having done so this many times. Nothing, for a failure that will not pass. */
export const retryWait = (error: LoadError, retries: number): number | undefined =>
  mayPass(error) ? (askedWaits.get(error) ?? Math.min(1000 * 2 ** retries, 30_000)) : undefined
