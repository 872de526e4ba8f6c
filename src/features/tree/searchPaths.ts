import type { Path } from '../cascade/cascadeState'
import { foldText } from '../options/foldText'
import type { Option } from '../options/option'

/** A whole path as one option. `data` holds its values. */
export type PathOption = Option<string, Path>

/** More would not be read, and a longer search finds the rest. */
const MOST_RESULTS = 1000

interface Node {
  option: Option
  /** The folded labels from the root down. */
  text: string
  parent: Node | undefined
}

/** Options from the root down, as one option. */
function toPathOption(last: Node): PathOption {
  const options: Option[] = []
  for (let node: Node | undefined = last; node; node = node.parent) options.unshift(node.option)
  const data = options.map(({ value }) => value)
  return { value: JSON.stringify(data), label: options.flatMap(({ label }) => label || []).join(' / '), data }
}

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
    return starting.concat(others).slice(0, MOST_RESULTS).map(toPathOption)
  }
}
