import { isArray, isObject, isRecord, own, sameJson, withoutUnset } from '../json'
import { attempt } from '../options/loadError'
import {
  findOption,
  isChosen,
  isValue,
  NONE,
  sameChoice,
  valuesOf,
  type Choice,
  type Option,
  type Value,
} from '../options/option'
import { fail, failInDevelopment } from '../report'
import type {
  Instance,
  LevelNode,
  Path,
  Selection,
  Shape,
  Slot,
  TreeSelection,
  TreeShape,
} from './cascadeState'
import { choiceStateOf, isVouchedFor, MARK, slotOf, someOrNone } from './slot'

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
export function treeLevel(tree: TreeShape, depth: number): LevelNode {
  const { labels, anyNode, required, placeholder, valueType, lazy } = tree
  const ancestors = Array.from({ length: depth }, (_, index) => String(index))
  return withoutUnset({
    name: String(depth),
    label: labels[depth] ?? `${labels.at(-1)} ${depth - labels.length + 2}`,
    parents: ancestors.slice(-1),
    ancestors,
    required: depth ? !anyNode : required,
    whenEmpty: depth || !required ? 'end' : 'block',
    placeholder,
    valueType,
    lazy,
  })
}

export function graphOfDepth({ graph, tree }: Shape, depth: number): readonly LevelNode[] {
  // One level past the limit, to carry its error.
  const length = Math.min(depth, tree!.maxDepth + 1)
  return length === graph.length
    ? graph
    : Array.from({ length }, (_, index) => graph[index] ?? treeLevel(tree!, index))
}

export const valuesAlong = (path: Path): Record<string, Choice> => Object.fromEntries(path.entries())

/** One key for a path, however its numbers are spelt. */
export const pathKey = (path: Path): string => JSON.stringify(path.map(String))

/** The values from the root down to the first level without one. */
export function pathIn(values: Readonly<Record<string, Choice>>): Path {
  const path = []
  for (let value = values[0]; isValue(value); value = values[path.length]) path.push(value)
  return path
}

/** The keys of a tree's selection that are set. */
export function treeSelectionOf(selection: TreeSelection): TreeSelection {
  const { checked, leaves, unplaced, toggles, assumed, steps } = selection
  return withoutUnset({ checked, leaves, unplaced, toggles, assumed, steps })
}

export function selectionFrom(levels: readonly (readonly [string, GivenChoice])[]): Selection {
  function byLevel<Key extends 'labels' | 'names'>(key: Key): Selection[Key] {
    const entries = levels.flatMap(([name, level]) => (level[key]?.length ? [[name, level[key]]] : []))
    return entries.length ? Object.fromEntries(entries) : undefined
  }
  const values = Object.fromEntries(levels.map(([name, { value }]) => [name, value]))
  return withoutUnset({ values, labels: byLevel('labels'), names: byLevel('names') })
}

export function selectionOf(instance: Instance): Selection {
  const slots = Object.entries(instance.levels)
  const doubted = slots.flatMap(([name, slot]) => (slot.labels && !isVouchedFor(slot) ? name : []))
  const cleared = instance.graph.flatMap((node) =>
    node.autoSelect && choiceStateOf(slotOf(instance, node)) === 'declined' ? node.name : [],
  )
  return withoutUnset({
    ...selectionFrom(slots),
    doubted: someOrNone(doubted),
    cleared: someOrNone(cleared),
    ...(instance.tree && treeSelectionOf(instance)),
  })
}

/** Compares the values by text, and takes an absent level for an empty one. Labels and names do not count. */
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

type NodeOf = (level: string) => LevelNode | undefined

const agreeOn = (a: Selection, b: Selection, levels: readonly string[] = NONE): boolean =>
  levels.every((level) => sameChoice(own(a.values, level), own(b.values, level)))

/** Gives plain values the labels that `source` has for them under the same ancestors. */
export function borrowLabels(
  selection: Selection,
  source: Selection | null | undefined,
  nodeOf: NodeOf,
): Selection {
  if (!source?.labels && !source?.steps) return selection
  const lent = Object.entries(source.labels ?? {}).filter(
    ([level, options]) =>
      !own(selection.labels, level) &&
      valuesOf(own(selection.values, level)).some((value) => findOption(options, value)) &&
      agreeOn(selection, source, nodeOf(level)?.ancestors),
  )
  const doubted = lent.flatMap(([level]) => (source.doubted?.includes(level) ? level : []))
  return {
    ...(source.steps && { steps: source.steps }),
    ...selection,
    labels: { ...selection.labels, ...Object.fromEntries(lent) },
    doubted: [...(selection.doubted ?? []), ...doubted],
  }
}

/** An owner may give the same labelled value again under another ancestor, after the store has dropped it. */
export function inheritDoubt(next: Selection, last: Selection | undefined, nodeOf: NodeOf): Selection {
  const doubted = Object.keys(next.labels ?? {}).filter(
    (level) =>
      last &&
      agreeOn(next, last, [level]) &&
      (last.doubted?.includes(level) || !agreeOn(next, last, nodeOf(level)?.ancestors)),
  )
  return doubted.length ? { ...next, doubted } : next
}

/** What the app has given for one level. */
export type GivenChoice = Pick<Slot, 'value' | 'labels' | 'names'>

/**
 * Reads what an app gives as a field's value: values, which may have labels, and names.
 * Returns a copy, since the store freezes what it is given.
 */
export function readChoice(
  given: unknown,
  { name, multiple, custom }: Pick<LevelNode, 'name' | 'multiple' | 'custom'>,
  from: ValuesFrom = 'props',
): GivenChoice {
  const labels: Option[] = []
  const names: string[] = []

  function readLabelled({ value, label, custom: isText }: Record<string, unknown>): Value[] {
    // A record may lack a name, and an option of the app's may have an element for one.
    const text = isValue(label) ? String(label) : ''
    if (value === undefined && text.trim()) names.push(text.trim())
    if (value == null) return []
    if (!isValue(value)) return read(value, false)
    if (isText !== true) {
      // Forms write `''` for nothing, and only a list can make a value of it.
      if (text && value !== '') labels.push({ value, label: text })
      return [value]
    }
    const typed = String(value).trim()
    if (typed && custom) labels.push({ value: typed, label: typed, custom: true })
    return typed ? [typed] : []
  }

  function read(part: unknown, mayHaveLabel = from !== 'untrusted'): Value[] {
    if (isValue(part)) return [part]
    if (mayHaveLabel && isRecord(part) && 'label' in part) return readLabelled(part)
    failInDevelopment(
      `"${name}" cannot take this ${typeof given}. ` +
        (isObject(given) && 'value' in given
          ? "Pass the option's `value`, not the option, or give it a `label`."
          : 'Pass a string, a number or null, or { value, label }.'),
    )
    return [toMisfit(part, from)]
  }

  if (given === null) return { value: null }
  if (!isArray(given)) return { value: read(given)[0] ?? null, labels, names }
  const values = [...new Set(Array.from(given, (part) => read(part)).flat())]
  if (multiple || values.length + names.length < 2) return { value: values, labels, names }
  // Taking the first of several would lose the others in silence.
  return from === 'props' || names.length ? { value: toMisfit(given, from) } : { value: values, labels }
}

/** A selection as the app sees it: values by level name, or a tree's path or paths. */
export function valuesIn({ graph, tree }: Shape, selection: Selection | null | undefined): unknown {
  const values = selection?.values ?? {}
  if (tree) return tree.multiple ? (selection?.checked ?? []) : pathIn(values)
  return Object.fromEntries(
    graph.map(({ name, multiple }) => [name, own(values, name) ?? (multiple ? [] : null)]),
  )
}
