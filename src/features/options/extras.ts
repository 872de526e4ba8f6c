import { cached } from '../cached'
import { isObject } from '../json'
import type { Option } from './option'

type Keyed = Option & { keywords?: unknown }

/** `keywordsField` puts them on the option. Without it they are read from its row, and are not stored twice. */
export function givenKeywords({ keywords, data }: Keyed): unknown {
  return keywords ?? (isObject(data) ? (data.keywords ?? data.Keywords) : undefined)
}

export const hasKeywords = (option: Option): boolean => givenKeywords(option) != null

/** It has a group or keywords. Most lists have neither, and are shown and searched with less work. */
export const hasExtras = (option: Option): boolean => Boolean(option.group) || hasKeywords(option)

const known = new WeakMap<readonly Option[], boolean>()

/** For whoever has just been through a long list, so that nobody goes through it again. */
export function noteNoExtras(options: readonly Option[]): void {
  known.set(options, false)
}

export const someHaveExtras = (options: readonly Option[]): boolean =>
  cached(known, options, () => options.some(hasExtras))

const grouped = new WeakMap<readonly Option[], boolean>()

export const hasGroups = (options: readonly Option[]): boolean =>
  cached(grouped, options, () => someHaveExtras(options) && options.some((option) => option.group))

/** Brings each group's options together, where the first of them stands. */
export function groupOptions<O extends Option>(options: readonly O[]): readonly O[] {
  if (!hasGroups(options)) return options
  const groups = new Map<string | undefined, O[]>()
  for (const option of options) cached(groups, option.group, () => []).push(option)
  return [...groups.values()].flat()
}
