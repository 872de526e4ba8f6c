import { distinctOptions, type Option, type Value } from './option'

/** The options of one reply, or of all the replies so far where a list comes in pages. */
export interface Page {
  /**
   * Left unfrozen on purpose. RTK's serializability check walks every new frozen parent down to its
   * last leaf, with no cache, and gives up at the first unfrozen object. Placed before `options`, this
   * spares it a walk over the whole list on each change. Immer stops at the frozen page and leaves it be.
   */
  readonly checkStop: Record<string, never>
  readonly options: readonly Option[]
  /** The cursor of the following page. */
  readonly next: Value | null
  /** No other option exists: this is neither a first page nor a sample of a list that stays on the server. */
  readonly whole: boolean
}

/** Takes options that are frozen already. */
export const createPage = (
  options: readonly Option[],
  next: Value | null = null,
  whole = next === null,
): Page => Object.freeze({ checkStop: {}, options: Object.freeze(options), next, whole })

/** `devToolsSanitizers` has left out most of its options, and DevTools has put it back into the store. */
export const isCutShort = (page: Page): boolean => 'omitted' in page

export const joinPages = (earlier: Page, page: Page): Page =>
  createPage(distinctOptions(earlier.options.concat(page.options)), page.next, page.whole)
