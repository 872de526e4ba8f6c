import type { Path } from '../cascade/cascadeState'
import { foldText } from '../options/foldText'
import type { Option } from '../options/option'
import { toPathOption, type PathOption } from './pathOption'

/** More would not be read, and a longer search finds the rest. */
const MOST_RESULTS = 1000

interface Node {
  option: Option
  /** The folded labels from the root down. */
  text: string
  parent: Node | undefined
}

const optionsDownTo = (node: Node | undefined): Option[] =>
  node ? [...optionsDownTo(node.parent), node.option] : []

/**
 * Indexes the paths that `childrenOf` can reach, and returns a search for those that hold every word.
 * `childrenOf` gives `[]` where a path ends, and `undefined` where the children are not at hand.
 */
export function indexPaths(
  childrenOf: (path: Path) => readonly Option[] | undefined,
  anyNode: boolean,
): (text: string) => PathOption[] {
  const nodes: Node[] = []
  function visit(path: Path, parent?: Node): void {
    const children = parent?.option.leaf ? [] : childrenOf(path)
    if (parent && (anyNode || !children?.length)) nodes.push(parent)
    for (const option of children ?? []) {
      const text = `${parent?.text ?? ''}\n${foldText(option.label)}`
      if (!option.disabled) visit([...path, option.value], { option, text, parent })
    }
  }
  visit([])

  return (search) => {
    const words = foldText(search)
      .split(/[\s/]+/)
      .filter(Boolean)
    const starting: Node[] = []
    const others: Node[] = []
    for (const node of nodes) {
      if (!words.every((word) => node.text.includes(word))) continue
      const ownStart = (node.parent?.text.length ?? 0) + 1
      ;(words.some((word) => node.text.startsWith(word, ownStart)) ? starting : others).push(node)
    }
    return starting
      .concat(others)
      .slice(0, MOST_RESULTS)
      .map((node) => toPathOption(optionsDownTo(node)))
  }
}
