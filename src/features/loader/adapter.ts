// What passes between a list's query and the adapter that fetches its pages.
import type { Outcome } from '../options/loadError'
import type { Page } from '../options/page'
import type { Dependencies } from './createDependencies'
import type { Sources, WantedPage } from './createSources'

/** What a query asks of an adapter: one page. */
export interface PageOrder extends WantedPage {
  /** The list's key in the slice. */
  key: string
  sources: Sources
  dependencies: Dependencies
  /** The slice has the page already, by hydration. It is only to be followed. */
  held: Page | undefined
  /** Where only a schema's check wants it: the age, in milliseconds, at which a page is of no more use. */
  maxAge: number | undefined
  /** The page's outcome has changed. */
  onChange(): void
  /** The app has reset its API, so what was delivered belongs to nobody now. */
  onGone(): void
}

/** An adapter's answer to an order. */
export interface PageRequest {
  /** Unset while the page is on its way. An endpoint's changes whenever the app's cache does. */
  outcome?: Outcome<Page>
  /** When it was fetched. There is none for rows that were given, or that the app's own API keeps fresh. */
  fetchedAt?: number
  /** It came with saved state, and may be several pages in one. */
  isHeld?: boolean
  /** The entry in the app's cache. An endpoint may keep all its pages in one. */
  cacheKey?: string
  revisit?(): void
  close?(): void
}

/** Fetches the pages of one kind of source, for one store. */
export interface Adapter {
  open(order: PageOrder): PageRequest
  /** The page would take no request. */
  has?(order: PageOrder): boolean
}

/** False where either is not known. */
export const isOlder = (fetchedAt: number | undefined, age: number | undefined): boolean =>
  Date.now() - (fetchedAt ?? NaN) >= (age ?? NaN)
