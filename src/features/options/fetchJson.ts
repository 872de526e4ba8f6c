import { failHttp, failLoad } from './loadError'
import { readBody } from './readBody'
import type { LoadRequest, RequestSettings } from './source'

/** Stands for a reply with status 204, which has no rows wherever `items` would look. */
export const NO_CONTENT = Symbol()

const ABSOLUTE = /^([a-z][a-z\d+.-]*:|\/\/)/i
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g

function resolveUrl(url: string, baseUrl: string | undefined): string {
  const joined =
    baseUrl && !ABSOLUTE.test(url) ? baseUrl.replace(/\/$/, '') + (/^[/?]/.test(url) ? url : `/${url}`) : url
  if (typeof document !== 'undefined' && document.baseURI !== 'about:blank')
    return new URL(joined, document.baseURI).href
  if (!ABSOLUTE.test(joined))
    failLoad('loader', `"${joined}" is relative, and there is no page. Set an absolute \`baseUrl\`.`)
  return joined
}

/** Whole numbers too large for a double are read as strings, so that no id is rounded. */
const keepDigits = (text: string): string =>
  /\d{16}/.test(text)
    ? text.replace(STRING_OR_NUMBER, (token) =>
        /^-?\d+$/.test(token) && !Number.isSafeInteger(+token) ? `"${token}"` : token,
      )
    : text

function parseJson(text: string): unknown {
  try {
    return JSON.parse(keepDigits(text.replace(/^\ufeff/, '')))
  } catch {
    const found = /^\s*</.test(text) ? 'HTML' : text.trim() ? 'text that does not parse' : 'an empty reply'
    failLoad('format', `The server sent ${found} where JSON was expected.`)
  }
}

function failNetwork(): never {
  failLoad('network', 'The server could not be reached.')
}

export async function fetchJson(
  url: string,
  { baseUrl, prepareHeaders, limits }: RequestSettings,
  { signal, getState, context }: LoadRequest,
): Promise<unknown> {
  const address = resolveUrl(url, baseUrl)
  const defaults = new Headers({ accept: 'application/json' })
  const headers = (await prepareHeaders?.(defaults, { getState, context })) || defaults
  const response = await fetch(address, { headers, signal }).catch(failNetwork)
  if (response.status === 204) return NO_CONTENT
  if (response.ok) return parseJson(await readBody(response, limits?.bytes ?? 64 * 2 ** 20, failNetwork))

  // The status is the news. The body can only add the server's reason.
  const body = await readBody(response, 2 ** 16, failNetwork)
    .then(parseJson)
    .catch(() => undefined)
  failHttp(response.status, body)
}
