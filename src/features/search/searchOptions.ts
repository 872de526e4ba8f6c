import { cached } from '../cached'
import { isArray, isObject } from '../json'
import { givenKeywords, groupOptions, hasGroups, hasKeywords, someHaveExtras } from '../options/extras'
import { isValue, type Option } from '../options/option'
import { fail } from '../report'
import { createSearch, type Context } from './createSearch'

/** Replaces the built-in search. It is given all the options and the typed text, and returns those to show, in order. */
export type Filter<O = Option> = { filter(options: readonly O[], text: string): readonly O[] }['filter']

/** What a search has found in a list. */
export interface Matches {
  /** The best first. */
  options: readonly Option[]
  /** The same, brought together under their groups. */
  grouped: readonly Option[]
  areNear: boolean
}

/** A text, a number or a list of those. Anything else under that name is the app's own. */
export function keywordsOf(option: Option): string {
  const given = givenKeywords(option)
  return given == null ? '' : [given].flat().filter(isValue).join('\n')
}

const BY_KEYWORDS: Context<Option> = {
  textOf(option) {
    const keywords = keywordsOf(option)
    return keywords && `${keywords}\n${option.label}`
  },
}

const BY_GROUP: Context<Option> = {
  textOf: ({ group, label }) => (group ? `${group}\n${label}` : ''),
  isHeading: true,
}

/** A list's search is kept, since it remembers where the last text was found. */
const searches = new WeakMap<readonly Option[], ReturnType<typeof createSearch<Option>>>()

function contextsOf(options: readonly Option[]): Context<Option>[] {
  const contexts = someHaveExtras(options) && options.some(hasKeywords) ? [BY_KEYWORDS] : []
  return hasGroups(options) ? [...contexts, BY_GROUP] : contexts
}

/** Options that are all to be shown: a whole list, or what a server or a `filter` has found. */
export const asMatches = (options: readonly Option[]): Matches => ({
  options,
  grouped: groupOptions(options),
  areNear: false,
})

export function applyFilter<O extends Option>(
  filter: Filter<O>,
  options: readonly O[],
  text: string,
): readonly O[] {
  const found: unknown = filter(options, text)
  if (!isArray(found) || !found.every((option) => isObject(option) && isValue(option.value)))
    fail(
      '`filter` must return an array of the options that it was given, at once.',
      'To ask a server, use `serverSearch`.',
    )
  return found as readonly O[]
}

/** The options that a text finds, by their labels, then their keywords, then their groups. */
export function searchOptions(options: readonly Option[], text: string, allowsNear = true): Matches {
  if (!text) return asMatches(options)
  const search = cached(searches, options, () => createSearch(options, contextsOf(options)))
  const { rows, byHeading, areNear } = search(text, allowsNear)
  if (!hasGroups(options)) return { options: rows, grouped: rows, areNear }
  // Rows that only their group's name has found stay after all others, though a heading may then come twice.
  return {
    options: [...rows, ...byHeading],
    grouped: [...groupOptions(rows), ...groupOptions(byHeading)],
    areNear,
  }
}
