import { defaultSerializeQueryArgs } from '@reduxjs/toolkit/query'
import { attempt } from '../options/loadError'
import { createPage, type Page } from '../options/page'
import { readPage } from '../sources/readPage'
import type { Limits, Source } from '../sources/source'

/** What an endpoint's `select` gives. */
export interface QueryEntry {
  isUninitialized: boolean
  isLoading: boolean
  isSuccess: boolean
  isError: boolean
  requestId?: string
  originalArgs?: unknown
  startedTimeStamp?: number
  data?: unknown
  error?: unknown
  /** Only an infinite query has these. A request with a `direction` adds a page, and leaves the others as they are. */
  hasNextPage?: boolean
  direction?: string
}

const serialize = (queryArgs: unknown): string =>
  defaultSerializeQueryArgs({ queryArgs, endpointName: '', endpointDefinition: undefined as never })

/** Arguments that cannot be compared are left to the endpoint's own cache key. */
export const sameArg = (a: unknown, b: unknown): boolean =>
  a === b || attempt(() => serialize(a) === serialize(b)).data !== false

interface InfiniteData {
  pages: readonly unknown[]
  pageParams: readonly unknown[]
}

export const pageCountOf = ({ data }: QueryEntry): number =>
  (data as InfiniteData | undefined)?.pages.length ?? 0

/** `items` may be written for one page or, as its type has it, for all of them. */
function readOnePage(body: unknown, param: unknown, source: Source, limits?: Limits): Page {
  const read = (reply: unknown): Page =>
    readPage({ body: reply }, { ...source, nextCursor: () => null, whole: undefined }, 0, limits)
  const asData = source.items && attempt(() => read({ pages: [body], pageParams: [param] })).data
  return asData && asData.options.length ? asData : read(body)
}

/**
 * Makes a reader of one page of an infinite query. Its cursors are positions, since the query knows its own next page.
 * It gives nothing while the entry lacks the page.
 */
export function infinitePageReader(
  position: number,
  source: Source,
  limits: Limits | undefined,
): (entry: QueryEntry, isOwnReply: boolean) => Page | undefined {
  let last: { param: unknown; firstParam: unknown; page: Page } | undefined

  return (entry, isOwnReply) => {
    const { pages, pageParams } = entry.data as InfiniteData
    const seenAt = last ? pageParams.findIndex((param) => sameArg(param, last!.param)) : -1
    // With `maxPages` the entry lets its first pages go, and the others move up.
    if (last && seenAt < 0 && !sameArg(last.firstParam, pageParams[0])) return last.page
    const newAt = isOwnReply && entry.direction ? pages.length - 1 : position
    const index = seenAt < 0 ? newAt : seenAt
    if (index >= pages.length) return entry.hasNextPage ? undefined : createPage([])

    const { options } = readOnePage(pages[index], pageParams[index], source, limits)
    const hasMore = index < pages.length - 1 || entry.hasNextPage
    const page = createPage(options, hasMore ? position + 1 : null)
    last = { param: pageParams[index], firstParam: last ? last.firstParam : pageParams[0], page }
    return page
  }
}
