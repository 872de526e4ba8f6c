import type { Path } from '../cascade/cascadeState'
import { isArray } from '../json'
import { valueKey, type Value } from '../options/option'
import { readRows } from '../options/readRows'
import type { Children, RowLayout } from './createRowStore'

/** The path of each leaf, as far as the rows at hand go. One walk serves them all. */
export function pathsToLeaves(
  rows: Children,
  leaves: readonly Value[],
  { fields, childrenIn }: RowLayout,
): (Path | undefined)[] {
  const paths = new Map<Value, Path | undefined>(leaves.map((leaf) => [valueKey(leaf), undefined]))
  function walk(children: Children, above: Path): void {
    if (!isArray(children)) return
    readRows(children, fields, (option, row) => {
      const key = valueKey(option.value)
      const path = [...above, option.value]
      // Children first: of a branch and a leaf below it with one value, the leaf is meant.
      walk(childrenIn(row), path)
      if (paths.has(key) && !paths.get(key)) paths.set(key, path)
      return option
    })
  }
  walk(rows, [])
  return leaves.map((leaf) => paths.get(valueKey(leaf)))
}
