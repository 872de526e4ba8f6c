// What a picker's `isOptionDisabled` comes to. The slice knows nothing of it, since it is for one picker only.
import type { Instance, Path } from '../../features/cascade/cascadeState'
import type { Connection } from '../../features/cascade/connection'
import type { Definition } from '../../features/cascade/definition'
import { pathKey } from '../../features/cascade/selection'
import { own } from '../../features/json'
import { attempt } from '../../features/options/loadError'
import {
  findOption,
  isAmong,
  sameChoice,
  valuesOf,
  type Choice,
  type Option,
} from '../../features/options/option'
import { childrenRequest } from '../../features/tree/treeNodes'
import type { StoredPicker } from './storedPicker'

type IsDisabled = (option: Option) => boolean
type Choices = Readonly<Record<string, Choice>>

/** Keeps the user from the disabled options that the picker's value does not hold already. */
export interface Bar {
  /** For an option of a level, under these choices. */
  barsOption(option: Option, level: string, above: Choices): boolean
  /** For the options from the root down, with `null` for a skipped level. */
  barsPath(steps: readonly (Option | null)[]): boolean
}

export function createBar(
  { toSelection, nodeOf, graph, tree }: Definition,
  isDisabled: IsDisabled,
  { values, heldChecks }: StoredPicker,
): Bar {
  const held = tree?.multiple ? {} : toSelection(values).values
  const holds = (level: string, choice: Choice | undefined): boolean =>
    valuesOf(choice).every((value) => isAmong(valuesOf(own(held, level)), value))

  const barsOption: Bar['barsOption'] = (option, level, above) =>
    isDisabled(option) &&
    !(holds(level, option.value) && nodeOf(level).ancestors.every((each) => holds(each, own(above, each))))

  function barsPath(steps: readonly (Option | null)[]): boolean {
    if (heldChecks) {
      const path = steps.flatMap((step) => step?.value ?? [])
      const isBarred = steps.some((step) => step && isDisabled(step))
      return isBarred && !heldChecks.isHeld(path) && !heldChecks.stateOf(path)
    }
    const levels = steps.map((_, depth) => (tree ? String(depth) : graph[depth]?.name))
    const choices = Object.fromEntries(steps.map((step, depth) => [levels[depth], step?.value ?? null]))
    return steps.some((step, depth) => step && levels[depth] && barsOption(step, levels[depth], choices))
  }
  return { barsOption, barsPath }
}

/** The flag is what the keys pass over, and what `renderOption` is shown. */
export const disableRows = <Row extends Option>(
  rows: readonly Row[],
  isBarred: ((row: Row) => boolean) | undefined,
): readonly Row[] => (isBarred ? rows.map((row) => (isBarred(row) ? { ...row, disabled: true } : row)) : rows)

export const isWithin = (path: Path, branch: Path): boolean =>
  sameChoice(path.slice(0, branch.length), branch)

/** Splits each checked branch around the disabled options among the rows at hand. What `held` has checked is spared. */
export function allowedChecks(
  paths: readonly Path[],
  { name, context, tree, checked: held = [] }: Instance,
  connection: Connection,
  isDisabled: IsDisabled,
): Path[] {
  const standsAlone = tree?.checking === 'independent'
  const heldKeys = new Set(held.map(pathKey))
  const trailOf = (path: Path): Path[] => path.map((_, depth) => path.slice(0, depth + 1))
  const childrenOf = (path: Path): readonly Option[] =>
    attempt(() => connection.readLocal({ name, context, ...childrenRequest(path) })).data ?? []
  const heldWithin = (path: Path): Path[] => (standsAlone ? [] : held.filter((each) => isWithin(each, path)))

  function allowedAt(path: Path, option: Option | undefined): Path[] {
    if (heldKeys.has(pathKey(path))) return [path]
    if (option && (option.disabled || isDisabled(option))) return heldWithin(path)
    if (standsAlone || option?.leaf) return [path]
    const parts = childrenOf(path).map((child) => allowedAt([...path, child.value], child))
    return parts.every(([first]) => first?.length === path.length + 1) ? [path] : parts.flat()
  }

  return paths.flatMap((path) => {
    const trail = trailOf(path)
    if ((standsAlone ? [path] : trail).some((step) => heldKeys.has(pathKey(step)))) return [path]
    const options = trail.map((step) => findOption(childrenOf(step.slice(0, -1)), step.at(-1)!))
    const isBelowDisabled = options.slice(0, -1).some((option) => option && isDisabled(option))
    return isBelowDisabled ? heldWithin(path) : allowedAt(path, options.at(-1))
  })
}
