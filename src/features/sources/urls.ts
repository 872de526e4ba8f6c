import { failLoad } from '../options/loadError'

// Strings, and not `URL`: React Native's only joins its two arguments.

const ABSOLUTE = /^([a-z][a-z\d+.-]*:|\/\/)/i
const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i

/** The address of a source's `url`. */
export function resolveUrl(url: string, baseUrl: string | undefined): string {
  const joined =
    baseUrl && !ABSOLUTE.test(url) ? baseUrl.replace(/\/$/, '') + (/^[/?]/.test(url) ? url : `/${url}`) : url
  if (typeof document !== 'undefined' && document.baseURI !== 'about:blank')
    return new URL(joined, document.baseURI).href
  if (!ABSOLUTE.test(joined))
    failLoad('loader', `"${joined}" is relative, and there is no page. Set an absolute \`baseUrl\`.`)
  return joined
}

export const originOf = (address: string): string =>
  (ORIGIN.exec(address)?.[0] ?? '').toLowerCase().replace(/^(http:.*):80$|^(https:.*):443$/, '$1$2')

/** Where a link leads from the page at `address`, as in a browser. */
export function resolveLink(link: string, address: string): string {
  const origin = ORIGIN.exec(address)?.[0] ?? ''
  const path = address.slice(origin.length).replace(/[?#].*/, '') || '/'
  if (link.startsWith('//')) return origin.replace(/\/.*/, '') + link
  if (ABSOLUTE.test(link)) return link
  if (link.startsWith('/')) return origin + link
  return origin + (link.startsWith('?') ? path : path.replace(/[^/]*$/, '')) + link
}

const POSITION = /^(page|offset|skip|cursor)=/i
const PAGE_SIZE = /^(limit|(page_?)?size|per_?page)=/i

/**
 * Some servers, such as Laravel by default, put only the page in their links. Without the other parameters of the page
 * before, the next one would hold other parents' rows, or start at another row.
 */
export function keepParameters(link: string, before: string): string {
  const split = (address: string): string[] => address.replace(/#.*/, '').split(/[?&]/).filter(Boolean)
  const nameOf = (parameter: string): string => parameter.replace(/=.*/, '')
  const [path, ...parameters] = split(link)
  const [pathBefore, ...parametersBefore] = split(before)
  const isBare =
    parameters.length > 0 && parameters.every((each) => POSITION.test(each) || PAGE_SIZE.test(each))
  if (path !== pathBefore || !isBare) return link
  const names = parameters.map(nameOf)
  const kept = parametersBefore.filter((each) => !POSITION.test(each) && !names.includes(nameOf(each)))
  return `${path}?${[...parameters, ...kept].join('&')}`
}

/** Tells a link from a page number or a token, which may hold slashes too. */
export const isLink = (text: unknown): text is string =>
  typeof text === 'string' && /^(https?:\/\/|\.{0,2}\/)|\?.*=/i.test(text)
