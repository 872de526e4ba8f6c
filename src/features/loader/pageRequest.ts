import type { Outcome } from '../options/loadError'
import type { Page } from '../options/page'

/** One page of one list, as an adapter fetches it for the list's owner. */
export interface PageRequest {
  /** Unset while the page is on its way. An endpoint's changes whenever the app's cache does. */
  outcome?: Outcome<Page>
  /** The app's cache entry. An endpoint may keep all its pages in one. */
  cacheKey?: string
  /** A form that needs the page has been mounted or started again. */
  revisit?(): void
  close?(): void
}

/** How long what nobody uses is kept, in milliseconds. */
export const KEEP_UNUSED = 60_000
