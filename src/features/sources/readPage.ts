import { isObject, readPath } from '../json'
import { failLoad, quoteKeys } from '../options/loadError'
import { distinctOptions, isValue, warnOfRepeat, type Value } from '../options/option'
import { createPage, type Page } from '../options/page'
import { storedOptions } from '../options/readRows'
import { warn } from '../report'
import type { Reply } from './fetchJson'
import { findRows } from './findRows'
import { cursorsIn, isUsualCursor, saysLast, showsMore, signsAround, type Signs } from './pagingSigns'
import type { Limits, RowPlace, Rows, Source } from './source'

export function checkOptionCount(count: number, { options: most = 500_000 }: Limits = {}): void {
  if (count > most)
    failLoad('limit', `The list has over ${most} options. Page it, or raise \`limits.options\`.`)
}

/** What the app says of whether a reply's rows are the whole list, if it says anything. */
export function declaredWhole({ body }: Reply, { whole }: RowPlace): boolean | undefined {
  if (typeof whole === 'function') return Boolean(whole(body as never))
  // A level that arrives as JSON may use the key for its own ends.
  return typeof whole === 'boolean' ? whole : undefined
}

/** The rows of a reply that is meant to hold them all. */
export function rowsOf(reply: Reply, place: RowPlace): Rows {
  const rows = findRows(reply.body, place)
  return {
    rows,
    whole: declaredWhole(reply, place) ?? guessWhole(reply, signsAround(reply.body, rows), rows),
  }
}

/** Tells from the last of some replies whether their rows are all that there are. */
export function guessWhole(reply: Reply, signs: Signs, rows: readonly unknown[], pages = 1): boolean {
  const whole = !showsMore(reply, signs, rows, pages)
  if (process.env.NODE_ENV !== 'production' && !whole)
    warn(
      `A reply${reply.address ? ` from ${reply.address}` : ''} holds ${rows.length} rows, and says that there are more. ` +
        'Set `nextCursor` to page the list, or ask the server for all of it. Or set `whole` to say whether these are all.',
    )
  return whole
}

export function pageOf(
  { rows, whole }: Rows,
  source: Source,
  limits?: Limits,
  next: Value | null = null,
): Page {
  checkOptionCount(rows.length, limits)
  const options = distinctOptions(source.read?.(rows) ?? storedOptions(rows, source), warnOfRepeat)
  return createPage(options, next, whole)
}

/** A last page may leave its cursor out. A first one that does, and shows signs of more, has it somewhere else. */
function checkCursorPath(path: string, reply: Reply, rows: readonly unknown[]): boolean {
  const { body } = reply
  const signs = signsAround(body, rows)
  const cursors = cursorsIn(signs)
  const whole = !showsMore(reply, signs, rows) && !cursors.some((cursor) => cursor && isValue(cursor))
  const isMistake = !whole || (rows.length > 0 && (cursors.includes(null) || !isUsualCursor(path)))
  if (process.env.NODE_ENV !== 'production' && isMistake)
    warn(
      `\`nextCursor: "${path}"\` finds nothing in a reply with ${quoteKeys(isObject(body) ? Object.keys(body) : [])}. ` +
        'Correct the path, or make it a function.',
    )
  return whole
}

/** Reads one reply of a source. */
export function readPage(reply: Reply, source: Source, cursor: Value | undefined, limits?: Limits): Page {
  const { nextCursor, serverSearch } = source
  if (!nextCursor && !serverSearch) return pageOf(rowsOf(reply, source), source, limits)
  const { body } = reply
  const rows = findRows(body, source)
  const declared = declaredWhole(reply, source)
  // Without pages, a server that searches may well send only its best rows.
  if (!nextCursor || body === null) return pageOf({ rows, whole: declared ?? !rows.length }, source, limits)

  const found =
    typeof nextCursor === 'string'
      ? readPath(body, nextCursor)
      : nextCursor(body, {
          cursor,
          count: rows.length,
          get headers() {
            return reply.headers ?? new Headers()
          },
        })
  if (found && !isValue(found)) failLoad('format', '`nextCursor` must give a string, a number or null.')
  if (found === undefined && cursor === undefined && typeof nextCursor === 'string')
    return pageOf({ rows, whole: declared ?? checkCursorPath(nextCursor, reply, rows) }, source, limits)
  // Servers whose numbers cannot be null give 0 for the page after the last.
  const isEnd = found === '' || found === cursor || (found === 0 && saysLast(signsAround(body, rows)))
  const next = isValue(found) && !isEnd ? found : null
  return pageOf({ rows, whole: next === null && (declared ?? true) }, source, limits, next)
}
