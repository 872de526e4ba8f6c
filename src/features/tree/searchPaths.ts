import type { Path } from '../cascade/cascadeState'
import type { Option } from '../options/option'
import { createSearch, glance } from '../search/createSearch'
import { Rank, type Query } from '../search/match'
import { applyFilter, keywordsOf, type Filter } from '../search/searchOptions'
import { toPathOption, type PathOption } from './pathOption'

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
