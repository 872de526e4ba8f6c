import { failLoad } from '../options/loadError'
import type { Page } from '../options/page'
import { warn } from '../report'
import { fetchReply } from './fetchReply'
import { findRows } from './findRows'
import { nextLinkIn, signsAround } from './pagingSigns'
import { checkOptionCount, declaredWhole, guessWhole, pageOf, readPage } from './readPage'
import {
  mostPages,
  type Ancestors,
  type RequestSettings,
  type RowPlace,
  type Source,
  type SourceRequest,
  type SourceRows,
} from './source'
import { followLink, isLink, originOf, resolveUrl, urlOf } from './urls'

/** All the rows at a URL, following each reply's link to its next page. */
export async function fetchRows(
  url: string,
  place: RowPlace,
  settings: RequestSettings,
  request: SourceRequest,
): Promise<SourceRows> {
  const first = resolveUrl(url, settings.baseUrl)
  const visited = new Set<string>()
  const most = mostPages(settings.limits)
  let rows: readonly unknown[] = []

  for (let address = first; ;) {
    visited.add(address)
    const reply = await fetchReply(address, place, settings, request)
    const found = findRows(reply.body, place)
    const signs = signsAround(reply.body, found)
    const link = nextLinkIn(reply, signs)
    const declared = declaredWhole(reply, place)
    rows = rows.concat(found.rows)
    if (declared || !link) return { rows, whole: declared ?? guessWhole(reply, signs, rows, visited.size) }
    checkOptionCount(rows.length, settings.limits)

    address = followLink(link, reply.address!)
    const leavesOrigin = originOf(address) !== originOf(first)
    if (leavesOrigin || visited.has(address)) {
      // Some servers link to a next page for ever, and end with an empty one.
      if (!found.rows.length && !leavesOrigin) return { rows, whole: declared ?? true }
      warn(
        `The next link of ${first} ${leavesOrigin ? `leads to another origin, ${originOf(address)}` : 'loops back to an earlier page'}, ` +
          'so the list may be incomplete. Correct the links on the server, or page it with `nextCursor`.',
      )
      return { rows, whole: false }
    }
    if (visited.size >= most)
      failLoad(
        'limit',
        `The list has over ${most} pages. Page it with \`nextCursor\`, or raise \`limits.pages\`.`,
      )
  }
}

/** The address of a page whose cursor is a link. */
function followCursor(link: string, firstUrl: string, settings: RequestSettings): string {
  const { baseUrl, prepareHeaders, credentials, fetchFn } = settings
  const first = resolveUrl(firstUrl, baseUrl)
  const address = followLink(link, first)
  if (originOf(address) !== originOf(first)) {
    if (prepareHeaders ?? credentials ?? fetchFn)
      failLoad(
        'loader',
        `The next page is on another origin, ${originOf(address)}, which must not get this one's headers. Make \`nextCursor\` a function that returns its path.`,
      )
    return address
  }
  // A path that leads out of `baseUrl` was written relative to it.
  return baseUrl && link.startsWith('/') && !address.startsWith(resolveUrl('/', baseUrl).slice(0, -1))
    ? resolveUrl(link, baseUrl)
    : address
}

/** Asks a source that takes a request, other than an endpoint, for one page. */
export async function loadPage(
  source: Source,
  ancestors: Ancestors,
  request: SourceRequest,
  settings: RequestSettings,
): Promise<Page> {
  const { cursor } = request
  const { limits } = settings
  if (source.loadPage) return source.loadPage(request)
  if (source.url == null)
    return readPage({ body: await source.load?.(ancestors, request) }, source, cursor, limits)

  const url = urlOf(source.url, ancestors, request)
  if (!source.nextCursor && !source.serverSearch)
    return pageOf(await fetchRows(url, source, settings, request), source, limits)

  const firstUrl =
    cursor === undefined ? url : urlOf(source.url, ancestors, { ...request, cursor: undefined })
  const ignoresCursor = cursor !== undefined && url === firstUrl
  const isLinked = isLink(cursor) && (ignoresCursor || url === cursor)
  if (!isLinked && ignoresCursor && typeof source.url === 'string')
    failLoad('loader', `The cursor "${cursor}" is no link, and \`url\` has no place for it. Add {cursor}.`)
  const address = isLinked ? followCursor(cursor, firstUrl, settings) : resolveUrl(url, settings.baseUrl)
  return readPage(await fetchReply(address, source, settings, request), source, cursor, limits)
}
