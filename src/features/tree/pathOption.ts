import type { Path } from '../cascade/cascadeState'
import { isArray } from '../json'
import { joinLabels } from '../options/isolate'
import { failLoad } from '../options/loadError'
import { NONE, type Option } from '../options/option'
import { createSearch, glance } from '../search/createSearch'
import { Rank, type Query } from '../search/match'
import { applyFilter, keywordsOf, type Filter } from '../search/searchOptions'

/** A whole path as one option. `data` holds its values. */
export type PathOption = Option<string, Path>

/** The options from the root down, with `null` for a skipped level. A `filter` may have made a path that has none. */
export const stepsOf = (path: PathOption): readonly (Option | null)[] =>
  (path as { steps?: readonly (Option | null)[] }).steps ?? NONE

/** Between the labels of a path. */
export const PATH_SEPARATOR = ' / '

/** Takes the options from the root down. A skipped level has none, or no label, and its value is `null`. */
export const toPathOption = (options: readonly (Option | undefined)[]): PathOption => {
  const data = Object.freeze(options.map((option) => option?.value ?? null)) as Path
  const label = joinLabels(
    options.flatMap((option) => option?.label || []),
    PATH_SEPARATOR,
  )
  const { leaf } = options.at(-1) ?? {}
  const disabled = options.some((option) => option?.disabled)
  return Object.freeze({
    value: JSON.stringify(data),
    label,
    data,
    steps: options.map((option) => (option?.value == null ? null : option)),
    ...(leaf && { leaf }),
    ...(disabled && { disabled }),
  })
}

/** Reads a reply whose rows are paths. `readAt` makes the option of one of a path's steps. */
export function readPaths(
  results: readonly unknown[],
  readAt: (depth: number, row: unknown) => Option | undefined,
): Option[] {
  return results.flatMap((rows) => {
    if (rows == null) return []
    if (!isArray(rows)) failLoad('format', 'A path must be an array, from the root down.')
    return toPathOption(rows.map((row, depth) => readAt(depth, row)))
  })
}

/** More would not be read, and a longer search finds the rest. */
const MOST_RESULTS = 1000

/** The last option of a path. */
interface PathEnd {
  option: Option
  label: string
  keywords: string
  parent: PathEnd | undefined
}

/** The labels and keywords from the root down. */
const textOf = (node: PathEnd | undefined): string =>
  node ? `${textOf(node.parent)}\n${node.label}\n${node.keywords}` : ''

const mayHold = (text: string, { firstWord }: Query): boolean => glance(text, firstWord) !== Rank.none

/** Tells whether a word may be in a path without making its text: siblings follow each other, and share their parent's. */
function createPathGlance(): (node: PathEnd, query: Query) => boolean {
  let last: { parent: PathEnd | undefined; query: Query; holds: boolean } | undefined
  return ({ label, keywords, parent }, query) => {
    if (last?.query !== query || last.parent !== parent)
      last = { parent, query, holds: mayHold(`${textOf(parent)}\n`, query) }
    if (last.holds) return true
    if (keywords) return mayHold(`${label}\n${keywords}`, query)
    // A label that holds the only word has been found already.
    return !query.phrase.isOneWord && mayHold(label, query)
  }
}

const optionsDownTo = (node: PathEnd | undefined): Option[] =>
  node ? [...optionsDownTo(node.parent), node.option] : []

/**
 * Indexes the paths that `childrenOf` can reach, and returns a search of them: by their last label, then by the whole path.
 * `childrenOf` gives `[]` where a path ends, and `undefined` where the children are not at hand.
 */
export function indexPaths(
  childrenOf: (path: Path) => readonly Option[] | undefined,
  anyNode: boolean,
): (text: string, filter?: Filter<PathOption>) => readonly PathOption[] {
  const nodes: PathEnd[] = []
  function visit(path: Path, parent?: PathEnd): void {
    const children = childrenOf(path)
    if (parent && (anyNode || !children?.length)) nodes.push(parent)
    for (const option of children ?? []) {
      if (option.disabled) continue
      // A path whose last level is skipped ends in the label before.
      const label = option.label || (parent?.label ?? '')
      const node = { option, label, keywords: keywordsOf(option), parent }
      if (option.leaf) nodes.push(node)
      else visit([...path, option.value], node)
    }
  }
  visit([])

  const find = createSearch<PathEnd>(nodes, [{ textOf, mayHold: createPathGlance() }], MOST_RESULTS)
  const toOption = (node: PathEnd): PathOption => toPathOption(optionsDownTo(node))
  let paths: PathOption[] | undefined
  return (text, filter) =>
    filter
      ? applyFilter(filter, (paths ??= nodes.map(toOption)), text.trim()).slice(0, MOST_RESULTS)
      : find(text, true).rows.slice(0, MOST_RESULTS).map(toOption)
}
