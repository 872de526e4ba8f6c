import { failLoad } from '../options/loadError'
import { warn } from '../report'
import { fetchJson } from './fetchJson'
import { findRows } from './findRows'
import { nextLinkIn, signsAround } from './pagingSigns'
import { checkOptionCount, declaredWhole, guessWhole } from './readPage'
import { mostPages, type RequestSettings, type RowPlace, type Rows, type SourceRequest } from './source'
import { keepParameters, originOf, resolveLink, resolveUrl } from './urls'

/** All the rows at a URL, following each reply's link to its next page. */
export async function fetchRows(
  url: string,
  place: RowPlace,
  settings: RequestSettings,
  request: SourceRequest,
): Promise<Rows> {
  const first = resolveUrl(url, settings.baseUrl)
  const visited = new Set<string>()
  const most = mostPages(settings.limits)
  let rows: readonly unknown[] = []

  for (let address = first; ;) {
    visited.add(address)
    const reply = await fetchJson(address, settings, request)
    const found = findRows(reply.body, place)
    const signs = signsAround(reply.body, found)
    const link = nextLinkIn(reply, signs)
    const declared = declaredWhole(reply, place)
    rows = rows.concat(found)
    if (declared || !link) return { rows, whole: declared ?? guessWhole(reply, signs, rows, visited.size) }
    checkOptionCount(rows.length, settings.limits)

    address = keepParameters(resolveLink(link, reply.address!), reply.address!)
    const leavesOrigin = originOf(address) !== originOf(first)
    if (leavesOrigin || visited.has(address)) {
      // Some servers link to a next page for ever, and end with an empty one.
      if (!found.length && !leavesOrigin) return { rows, whole: declared ?? true }
      if (process.env.NODE_ENV !== 'production')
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
