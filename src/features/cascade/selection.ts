import { isArray, isObject, own, sameJson } from '../json'
import { attempt } from '../options/loadError'
import { isChosen, isValue, valuesOf, type Choice, type Value } from '../options/option'
import { fail } from '../report'
import type { Instance, LevelNode, Path, Selection, Shape, TreeSelection, TreeShape } from './cascadeState'
import { choiceStateOf } from './slot'

// A value of the wrong shape must neither blank the page nor vanish from a form. So it becomes a misfit:
// a text that tells what was given, and that is unmatched whatever its list holds. In development it throws first.

/** An invisible separator, with which no real value starts. */
const MARK = '\u2063'

export const isMisfit = (value: unknown): boolean => typeof value === 'string' && value.startsWith(MARK)

/** Where values come from, which decides what becomes of those that do not fit their level. */
export type ValuesFrom =
  /** A component's props, or `select`. Several values for a level that takes one are a misfit too. */
  | 'props'
  /** `init` or `setValues`, which may be handed a query string: the first of a repeated parameter counts. */
  | 'action'
  /** A link, a storage or a post. As `action`, but one value of the wrong shape throws, which refuses them all. */
  | 'untrusted'

export function toMisfit(given: unknown, from: ValuesFrom): Value {
  if (from === 'untrusted') fail('A value has the wrong shape.')
  const text = isObject(given) ? (attempt(() => JSON.stringify(given)).data ?? '?') : String(given)
  return MARK + [...text].slice(0, 60).join('')
}

/** A tree's levels are named by their depth: `'0'`, `'1'` and so on. */
export function treeLevel(
  { labels, anyNode, required, placeholder, valueType }: TreeShape,
  depth: number,
): LevelNode {
  const ancestors = Array.from({ length: depth }, (_, index) => String(index))
  return {
    name: String(depth),
    label: labels[depth] ?? `${labels.at(-1)} ${depth - labels.length + 2}`,
    parents: ancestors.slice(-1),
    ancestors,
    required: depth ? !anyNode : required,
    whenEmpty: depth || !required ? 'end' : 'block',
    ...(placeholder !== undefined && { placeholder }),
    ...(valueType && { valueType }),
  }
}

export function graphOfDepth(
  graph: readonly LevelNode[],
  tree: TreeShape,
  depth: number,
): readonly LevelNode[] {
  // One level past the limit, to carry its error.
  const length = Math.min(depth, tree.maxDepth + 1)
  return length === graph.length
    ? graph
    : Array.from({ length }, (_, index) => graph[index] ?? treeLevel(tree, index))
}

/** A graph deep enough to hold the named levels. */
export const growGraph = (
  graph: readonly LevelNode[],
  tree: TreeShape,
  names: readonly string[],
): readonly LevelNode[] =>
  graphOfDepth(
    graph,
    tree,
    names.reduce((depth, name) => Math.max(depth, (+name || 0) + 1), graph.length),
  )

export const valuesAlong = (path: Path): Record<string, Choice> => Object.fromEntries(path.entries())

/** The values from the root down to the first level without one. */
export function pathIn(values: Readonly<Record<string, Choice>>): Path {
  const path = []
  for (let value = values[0]; isValue(value); value = values[path.length]) path.push(value)
  return path
}

/** The keys of a tree's selection that are set. */
export const treeSelectionOf = ({
  checked,
  leaves,
  unplaced,
  toggles,
  assumed,
}: TreeSelection): TreeSelection =>
  Object.fromEntries(
    Object.entries({ checked, leaves, unplaced, toggles, assumed }).filter(([, part]) => part),
  )

export function selectionOf(instance: Instance): Selection {
  const { graph, levels } = instance
  const cleared = graph
    .filter(
      ({ name, autoSelect }) => autoSelect && levels[name] && choiceStateOf(levels[name]) === 'declined',
    )
    .map(({ name }) => name)
  return {
    values: Object.fromEntries(Object.entries(levels).map(([name, slot]) => [name, slot.value])),
    ...(cleared.length > 0 && { cleared }),
    ...(instance.tree && treeSelectionOf(instance)),
  }
}

/** Compares by text, and takes an absent level for an empty one. */
export function sameSelection(a: Selection | null, b: Selection | null): boolean {
  const essence = (selection: Selection | null): unknown => [
    Object.entries(selection?.values ?? {})
      .filter(([, choice]) => isChosen(choice))
      .map(([name, choice]) => JSON.stringify([name, valuesOf(choice).map(String)]))
      .sort(),
    selection?.checked?.map((path) => path.map(String)) ?? [],
    selection?.leaves?.map(String) ?? [],
  ]
  return sameJson(essence(a), essence(b))
}

/** Reads what an app gives as a field's value. Returns a copy, since the store freezes what it is given. */
export function readChoice(
  given: unknown,
  { name, multiple }: Pick<LevelNode, 'name' | 'multiple'>,
  from: ValuesFrom = 'props',
): Choice {
  function read(part: unknown): Value {
    if (isValue(part)) return part
    if (process.env.NODE_ENV !== 'production') {
      const isOption = isObject(given) && 'value' in given
      const hint = isOption ? "the option's `value`, not the option" : 'a string, a number or null'
      fail(`"${name}" cannot take this ${typeof given}. Pass ${hint}.`)
    }
    return toMisfit(part, from)
  }
  if (!isArray(given)) return given === null ? null : read(given)
  const values = [...new Set(Array.from(given, read))]
  // Taking the first of several would lose the others in silence.
  return multiple || from !== 'props' || values.length < 2 ? values : toMisfit(given, from)
}

/** A selection as the app sees it: values by level name, or a tree's path or paths. */
export function valuesIn({ graph, tree }: Shape, selection: Selection | null | undefined): unknown {
  const values = selection?.values ?? {}
  if (tree) return tree.multiple ? (selection?.checked ?? []) : pathIn(values)
  return Object.fromEntries(
    graph.map(({ name, multiple }) => [name, own(values, name) ?? (multiple ? [] : null)]),
  )
}
