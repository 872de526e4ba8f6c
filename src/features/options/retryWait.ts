import { isObject } from '../json'

/** What is read here of a `LoadError`. */
interface Failure {
  kind: string
  message: string
  status?: number
}

/** Milliseconds. It is kept beside the error, which is the app's to read. */
const askedWaits = new WeakMap<Failure, number>()

/** Notes a reply's `Retry-After`, which is seconds or a date. `headers` may be `Headers`, or an HTTP client's object. */
export function withRetryAfter<Failed extends Failure>(error: Failed, headers: unknown): Failed {
  const given =
    isObject(headers) &&
    (typeof headers.get === 'function' ? headers.get('retry-after') : headers['retry-after'])
  const wait = given ? (/^\d+$/.test(given) ? given * 1000 : Date.parse(given) - Date.now()) : NaN
  if (!Number.isNaN(wait)) askedWaits.set(error, Math.max(wait, 0))
  return error
}

/** How browsers, Node, React Native and Axios say so, where the app's own `load` has let the error through. */
const NO_NETWORK = /^\w+: (failed to fetch|fetch failed|load failed|network ?(error|request failed))/i

const mayPass = ({ kind, status = 0, message }: Failure): boolean =>
  kind === 'network' ||
  kind === 'timeout' ||
  [408, 429].includes(status) ||
  status >= 500 ||
  NO_NETWORK.test(message)

/** How long to wait before asking again, having done so this many times. Nothing, for a failure that will not pass. */
export const retryWait = (error: Failure, retries: number): number | undefined =>
  mayPass(error) ? (askedWaits.get(error) ?? Math.min(1000 * 2 ** retries, 30_000)) : undefined
