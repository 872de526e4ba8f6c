import { isArray, isObject, own, sameJson } from '../json'
import { isChosen, isValue, valuesOf, type Choice, type Value } from '../options/option'
import { standIn, toMisfit } from './misfit'
import { pathIn } from './paths'
import type { Instance, LevelNode, Selection, Shape, TreeSelection } from './cascadeState'
import { choiceStateOf } from './slot'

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

export const isChoice = (choice: unknown): choice is Choice =>
  choice === null || isValue(choice) || (isArray(choice) && choice.every(isValue))

/** Reads what an app gives as a field's value. Returns a copy, since the store freezes what it is given. */
export function readChoice(
  given: unknown,
  { name, multiple }: Pick<LevelNode, 'name' | 'multiple'>,
  onMisfit = standIn,
): Choice {
  const hint =
    isObject(given) && 'value' in given
      ? "the option's `value`, not the option"
      : 'a string, a number or null'
  const read = (part: unknown): Value =>
    isValue(part) ? part : onMisfit(`"${name}" cannot take this ${typeof given}. Pass ${hint}.`, part)
  if (!isArray(given)) return given === null ? null : read(given)
  const values = [...new Set(Array.from(given, read))]
  // Taking the first of several would lose the others in silence.
  return multiple || values.length < 2 ? values : toMisfit(given)
}

/** A selection as the app sees it: values by level name, or a tree's path or paths. */
export function valuesIn({ graph, tree }: Shape, selection: Selection | null | undefined): unknown {
  const values = selection?.values ?? {}
  if (tree) return tree.multiple ? (selection?.checked ?? []) : pathIn(values)
  return Object.fromEntries(
    graph.map(({ name, multiple }) => [name, own(values, name) ?? (multiple ? [] : null)]),
  )
}
