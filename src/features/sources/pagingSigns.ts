import { isArray, isObject, isRecord } from '../json'
import { isSet } from '../options/readRows'
import type { Reply } from './source'
import { isLink } from './urls'

// Keys are matched without their vendor's prefix, case or punctuation: `@odata.nextLink` as `nextlink`.
const NEXT = /^next(page|records)?(link|url|uri|href|token|cursor|offset|number)?$|^continuation(token)?$/
const HAS_MORE = /^(has|is)?(more|next|truncated)(pages?|results|items)?$/
const IS_LAST = /^(is)?(last|lastpage|done)$/
const ROW_COUNT = /^(count|numfound|recordcount|total(count|items|elements|results|records|docs|size|rows)?)$/
const PAGE_COUNT = /^(pages|totalpages?|pagecount|lastpage)$/
const LINKS = /^_?links?$/i
/** Beside the rows, a count is of them only in an object with such a name, or with such a field. */
const ABOUT_PAGES = /meta|pag(e|ing|ination)|info(rmation)?$|summary|header/
const POSITION = /page|offset|cursor|^(limit|skip|start)$/
const CURSOR = /next|cursor|after|token|marker|bookmark/

const COUNT_HEADERS = [
  'x-total-count',
  'x-total',
  'x-wp-total',
  'x-pagination-total-count',
  'total-count',
  'total',
]

/** The rows of a reply. */
export interface FoundRows {
  rows: readonly unknown[]
  /** The object whose keys they are, if they came as one. An option called "next" is no sign of paging. */
  keyedIn?: object
}

/** The fields of a reply that may speak of its rows' pages, by their plain names. */
export type Signs = readonly (readonly [name: string, value: unknown])[]

const nameOf = (key: string): string => key.replace(/.*[.:]|[\W_]/g, '').toLowerCase()

const startsWithRow = (part: unknown): boolean => isArray(part) && isObject(part[0]) && !('rel' in part[0])

const holdsText = (part: unknown, texts: readonly unknown[], depth = 0): boolean =>
  isObject(part)
    ? depth < 3 && Object.values(part).some((field) => holdsText(field, texts, depth + 1))
    : typeof part === 'string' && texts.includes(part)

/** The objects from a reply's top down to its rows. */
function wayToRows(body: unknown, { rows, keyedIn }: FoundRows): object[] | undefined {
  const ways = new Map<object, object[]>(isObject(body) ? [[body, [body]]] : [])
  for (const [part, way] of ways) {
    if (part === (keyedIn ?? rows)) return way
    // A long array is a list of rows, and no envelope.
    if (isArray(part) && part.length > 10) continue
    for (const field of Object.values(part))
      if (isObject(field) && !ways.has(field)) ways.set(field, [...way, field])
  }
  // `items` may have made a new array. Its source is then told by the first row's text, or else by its length.
  const texts = isObject(rows[0]) ? Object.values(rows[0]) : [rows[0]]
  const arrays = [...ways.keys()].filter(isArray)
  const source =
    arrays.find((array) => array.length >= rows.length && holdsText(array, texts)) ??
    arrays.find((array) => array.length === rows.length) ??
    arrays.find(startsWithRow)
  return source && ways.get(source)
}

const isNamedForPages = (name: string): boolean =>
  [ABOUT_PAGES, POSITION, LINKS, ROW_COUNT].some((pattern) => pattern.test(name))

/** A related record, such as the rows' category, or another list: its counts and links are its own. */
const isOtherSubject = (name: string, part: Record<string, unknown>): boolean =>
  ('id' in part && ('name' in part || 'title' in part)) ||
  (!isNamedForPages(name) &&
    Object.entries(part).some(([key, field]) => startsWithRow(field) && !isNamedForPages(nameOf(key))))

const hasPosition = (part: Record<string, unknown>): boolean =>
  Object.keys(part).some((key) => POSITION.test(nameOf(key)) && !isObject(part[key]))

/** The signs on the way to the rows, and in the objects beside that way which are about them. */
export function signsAround(body: unknown, found: FoundRows): Signs {
  const way = wayToRows(body, found)
  // An object that is named after the rows, as `cities_aggregate` is beside `cities`, is about them.
  const rowsKey = Object.entries(way?.at(-2) ?? {}).find(([, field]) => field === way?.at(-1))?.[0]

  function signsIn(part: Record<string, unknown>, hasCounts: boolean, depth: number): Signs {
    return Object.entries(part).flatMap(([key, field]): Signs => {
      const name = nameOf(key)
      if (isArray(field))
        return LINKS.test(key)
          ? field.filter(isRecord).map((link) => [String(link.rel ?? link.relation), link])
          : []
      const own: Signs = hasCounts || !ROW_COUNT.test(name) ? [[name, field]] : []
      if (!isRecord(field) || depth > 2 || way?.includes(field)) return own
      if (isOtherSubject(name, field)) return []
      const isAboutRows = isNamedForPages(name) || hasPosition(field) || (rowsKey && key.startsWith(rowsKey))
      const isInsideSuch = hasCounts && depth > 0
      return [...own, ...signsIn(field, Boolean(!way || isAboutRows || isInsideSuch), depth + 1)]
    })
  }
  const envelopes = (way ?? [body]).filter(isRecord).filter((part) => part !== found.keyedIn)
  return envelopes.flatMap((part) => signsIn(part, true, 0))
}

const named = (signs: Signs, pattern: RegExp): unknown[] =>
  signs.filter(([name]) => pattern.test(name)).map(([, value]) => value)

/** The largest of some counts, which may be text, or Elasticsearch's `{ value }`. */
const largest = (counts: readonly unknown[]): number =>
  Math.max(
    ...counts
      .map((count) => String(isRecord(count) ? count.value : count))
      .map((text) => (/^\d+$/.test(text) ? Number(text) : -1)),
  )

/** How many rows a reply says that there are in all. Below zero where it does not say. */
export const totalIn = (body: unknown): number => largest(named(signsAround(body, { rows: [] }), ROW_COUNT))

/** The link to the next page, from the body or the `Link` header. */
export function nextLinkIn({ headers }: Reply, signs: Signs): string | undefined {
  const inHeader = /<([^>]+)>[^<]*\brel\s*=\s*("[^"]*\s|["']?)next\b(?!-)/i.exec(
    headers?.get('link') ?? '',
  )?.[1]
  const inBody = named(signs, NEXT).map((next) =>
    isRecord(next) ? (next.href ?? next.url ?? next.link) : next,
  )
  return inHeader ?? inBody.find(isLink)
}

/** The nodes and the leaves among rows that hold others, since a total may count either. */
function countNested(rows: readonly unknown[], counts = { nodes: 0, leaves: 0 }, depth = 0): typeof counts {
  for (const row of rows) {
    const inner = isRecord(row) && depth < 100 && (row.options ?? row.children)
    counts.nodes++
    if (isArray(inner) && inner.length) countNested(inner, counts, depth + 1)
    else counts.leaves++
  }
  return counts
}

const countsMore = (total: number, rows: readonly unknown[]): boolean =>
  total > rows.length && !Object.values(countNested(rows)).includes(total)

/** Whether a reply says outright that no page follows. */
export const saysLast = (signs: Signs): boolean =>
  named(signs, IS_LAST).includes(true) || named(signs, HAS_MORE).includes(false)

/** Whether a reply shows that its list has more than these rows, which came in so many pages. */
export function showsMore(reply: Reply, signs: Signs, rows: readonly unknown[], pages = 1): boolean {
  const { headers } = reply
  const totals = [
    ...named(signs, ROW_COUNT),
    ...COUNT_HEADERS.map((name) => headers?.get(name)),
    headers?.get('content-range')?.replace(/^bytes.*|.*\//, ''),
  ]
  return (
    nextLinkIn(reply, signs) !== undefined ||
    // Beside no rows, a count is of something else, such as the rows before a filter.
    (rows.length > 0 && (countsMore(largest(totals), rows) || largest(named(signs, PAGE_COUNT)) > pages)) ||
    named(signs, IS_LAST).includes(false) ||
    [...named(signs, NEXT), ...named(signs, HAS_MORE)].some((sign) =>
      isRecord(sign) ? Object.values(sign).some(isSet) : isSet(sign),
    )
  )
}

/** The fields of a reply that may be what a `nextCursor` was meant to name. */
export const cursorsIn = (signs: Signs): unknown[] => named(signs, CURSOR)

/** Whether servers are known to use this name, and so may leave it out when there is one page only. */
export const isUsualCursor = (path: string): boolean =>
  NEXT.test(nameOf(path)) || /(after|cursor|next\.\w+)$/i.test(path)
