import { isObject, readPath } from '../json'
import { failLoad, quoteKeys } from '../options/loadError'
import { distinctOptions, isValue, warnOfRepeat, type Value } from '../options/option'
import { createPage, type Page } from '../options/page'
import { storedOptions } from '../options/readRows'
import { warn } from '../report'
import { fetchReply } from './fetchReply'
import { findRows } from './findRows'
import {
  cursorsIn,
  isUsualCursor,
  nextLinkIn,
  saysLast,
  showsMore,
  signsAround,
  type Signs,
} from './pagingSigns'
import {
  mostOptions,
  mostPages,
  type Ancestors,
  type Limits,
  type Reply,
  type RequestSettings,
  type RowPlace,
  type Source,
  type SourceRequest,
  type SourceRows,
} from './source'
import { followLink, isLink, originOf, resolveUrl, urlOf } from './urls'

export function checkOptionCount(count: number, limits: Limits | undefined): void {
  const most = mostOptions(limits)
  if (count > most)
    failLoad('limit', `The list has over ${most} options. Page it, or raise \`limits.options\`.`)
}

/** What the app says of whether a reply's rows are the whole list, if it says anything. */
function declaredWhole({ body }: Reply, { whole }: RowPlace): boolean | undefined {
  if (typeof whole === 'function') return Boolean(whole(body as never))
  // A level that arrives as JSON may use the key for its own ends.
  return typeof whole === 'boolean' ? whole : undefined
}

/** The rows of a reply that is meant to hold them all. */
export function rowsOf(reply: Reply, place: RowPlace): SourceRows {
  const found = findRows(reply.body, place)
  const { rows } = found
  return {
    rows,
    whole: declaredWhole(reply, place) ?? guessWhole(reply, signsAround(reply.body, found), rows),
  }
}

/** Tells from the last of some replies whether their rows are all that there are. */
function guessWhole(reply: Reply, signs: Signs, rows: readonly unknown[], pages = 1): boolean {
  const whole = !showsMore(reply, signs, rows, pages)
  if (!whole)
    warn(
      `A reply${reply.address ? ` from ${reply.address}` : ''} holds ${rows.length} rows, and says that there are more. ` +
        'Set `nextCursor` to page the list, or ask the server for all of it. Or set `whole` to say whether these are all.',
    )
  return whole
}

export function pageOf({ rows, whole }: SourceRows, source: Source, limits?: Limits, next?: Value): Page {
  checkOptionCount(rows.length, limits)
  const kept = source.keep?.(rows) ?? rows
  const options = distinctOptions(source.read?.(kept) ?? storedOptions(kept, source), warnOfRepeat)
  return createPage(options, next, whole)
}

/**
 * Whether a first page is whole, where the path in `nextCursor` finds nothing in it. A last page may leave its cursor
 * out. One that shows signs of more has it somewhere else.
 */
function isWholeWithoutCursor(path: string, reply: Reply, signs: Signs, rows: readonly unknown[]): boolean {
  const cursors = cursorsIn(signs)
  const whole = !showsMore(reply, signs, rows) && !cursors.some((cursor) => cursor && isValue(cursor))
  if (!whole || (rows.length && (cursors.includes(null) || !isUsualCursor(path))))
    warn(
      `\`nextCursor: "${path}"\` finds nothing in a reply with ${quoteKeys(isObject(reply.body) ? Object.keys(reply.body) : [])}. ` +
        'Correct the path, or make it a function.',
    )
  return whole
}

/** Reads one reply of a source. */
export function readPage(reply: Reply, source: Source, cursor: Value | undefined, limits?: Limits): Page {
  const { nextCursor, serverSearch } = source
  if (!nextCursor && !serverSearch) return pageOf(rowsOf(reply, source), source, limits)
  const { body } = reply
  const found = findRows(body, source)
  const { rows } = found
  const declared = declaredWhole(reply, source)
  const signs = (): Signs => signsAround(body, found)
  const page = (whole: boolean, next?: Value): Page => pageOf({ rows, whole }, source, limits, next)
  // Without pages, a server that searches may well send only its best rows.
  if (!nextCursor || body === null) return page(declared ?? !rows.length)

  const next =
    typeof nextCursor === 'string'
      ? readPath(body, nextCursor)
      : nextCursor(body, {
          cursor,
          count: rows.length,
          get headers() {
            return reply.headers ?? new Headers()
          },
        })
  if (next && !isValue(next)) failLoad('format', '`nextCursor` must give a string, a number or null.')
  if (next === undefined && cursor === undefined && typeof nextCursor === 'string')
    return page(declared ?? isWholeWithoutCursor(nextCursor, reply, signs(), rows))
  // Servers whose numbers cannot be null give 0 for the page after the last.
  const isEnd = !isValue(next) || next === '' || next === cursor || (next === 0 && saysLast(signs()))
  return isEnd ? page(declared ?? true) : page(false, next)
}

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
