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

export function someHaveExtras(options: readonly Option[]): boolean {
  if (!known.has(options)) known.set(options, options.some(hasExtras))
  return known.get(options)!
}

const grouped = new WeakMap<readonly Option[], boolean>()

export function hasGroups(options: readonly Option[]): boolean {
  if (!grouped.has(options))
    grouped.set(options, someHaveExtras(options) && options.some((option) => option.group))
  return grouped.get(options)!
}

/** Brings each group's options together, where the first of them stands. */
export function groupOptions<O extends Option>(options: readonly O[]): readonly O[] {
  if (!hasGroups(options)) return options
  const groups = new Map<string | undefined, O[]>()
  for (const option of options) {
    const group = groups.get(option.group)
    if (group) group.push(option)
    else groups.set(option.group, [option])
  }
  return [...groups.values()].flat()
}
