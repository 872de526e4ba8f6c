import type { UnknownAction } from '@reduxjs/toolkit'
import { bindCascade, type AnyCascade, type Cascade, type CascadeActions } from '../cascade/cascade'
import { pathToggled } from '../cascade/cascadeActions'
import type { Instance, Lists, Path, Selection, TreeShape } from '../cascade/cascadeState'
import type { CascadeSettings, Definition } from '../cascade/definition'
import { isArray, isObject } from '../json'
import { isValue, type Value } from '../options/option'
import { fail } from '../report'
import { optionsAlong } from './checkedPaths'
import { treeLevel, valuesAlong } from './treeLevels'
import { createTreeSource, type TreeSourceKeys } from './treeSource'

/** What `createTreeCascade` takes. */
export interface TreeConfig<Row, Context, Multiple extends boolean>
  extends CascadeSettings<Context>, TreeSourceKeys<Row, Context> {
  /** A label for each depth. Deeper fields number the last one: "Category 2". */
  labels?: readonly string[]
  /** Shown while nothing is chosen. */
  placeholder?: string
  /** A path may end at any node, and not only at a leaf. */
  anyNode?: boolean
  /** The value is an array of paths. A checked node stands for everything below it. */
  multiple?: Multiple
  /** `false` lets the form be submitted with nothing chosen. */
  required?: boolean
  /** Converts values that were restored from text, before any loader sees them. */
  valueType?: 'number' | 'string'
}

/** A tree's levels, which are named by their depth from `'0'`. */
export type TreeLevels<Row> = Record<
  `${number}`,
  { value: Value; data: Row; multiple: false; skippable: false; sure: string; ancestors: string }
>

/** A saved value of a tree: the path or paths, or only the leaf or leaves. */
export type TreeInput<Multiple extends boolean> = Multiple extends true
  ? readonly Path[] | { leaves: readonly Value[] }
  : Path | { leaf: Value }

/** A cascade whose depth follows the data. Its value is the path, or with `multiple` the checked paths. */
export interface TreeCascade<Row = unknown, Multiple extends boolean = false> extends Cascade<
  TreeLevels<Row>,
  Multiple extends true ? readonly Path[] : Path,
  TreeInput<Multiple>
> {
  /** A cascade's actions, and `toggle`. */
  readonly actions: CascadeActions<TreeLevels<Row>, TreeInput<Multiple>> & {
    /** With `multiple`: checks or unchecks a node and everything below it. */
    toggle(path: Path): UnknownAction
  }
}

const isPath = (path: unknown): path is Path => isArray(path) && path.every(isValue)

function toSelection(input: unknown, { multiple }: TreeShape, name: string): Selection {
  if (multiple && isArray(input) && input.every(isPath))
    return { values: {}, checked: input.map((path) => [...path]) }
  if (!multiple && isPath(input)) return { values: valuesAlong(input) }
  const leaves = isObject(input) && (multiple ? input.leaves : [input.leaf])
  if (isPath(leaves)) return { values: {}, ...(leaves.length > 0 && { leaves: [...leaves] }) }
  fail(
    `The value of "${name}" must be ${multiple ? 'an array of paths, or { leaves }' : 'a path of values, or { leaf }'}.`,
  )
}

/** With several choices the levels only say where the user is browsing, so the checked paths decide. */
function canSubmitChecked(instance: Instance | undefined, lists: Lists): boolean {
  if (!instance?.checked || instance.leaves) return false
  if (!instance.checked.length) return !instance.tree?.required
  return instance.checked.every((path) =>
    optionsAlong(instance, lists, path).every((option) => option && !option.disabled),
  )
}

/** Declares a tree: a cascade in which each branch ends where it ends. */
export function createTreeCascade<Row = unknown, Context = null, Multiple extends boolean = false>(
  config: TreeConfig<Row, Context, Multiple>,
): TreeCascade<Row, Multiple> {
  const {
    name,
    labels,
    placeholder,
    valueType,
    limits,
    anyNode = false,
    multiple = false,
    required = true,
  } = config
  if (!config.options && !config.loadChildren)
    fail(`The tree "${name}" has no source. Give it \`options\` or \`loadChildren\`.`)
  const tree: TreeShape = {
    labels: labels?.length ? [...labels] : [name],
    anyNode,
    multiple,
    required,
    maxDepth: limits?.levels ?? 100,
    ...(placeholder !== undefined && { placeholder }),
    ...(valueType && { valueType }),
  }
  const definition: Definition = {
    settings: config as CascadeSettings,
    graph: [treeLevel(tree, 0)],
    tree,
    createSourceFinder: createTreeSource(config as TreeSourceKeys, tree.maxDepth),
    nodeOf: (level) =>
      /^(0|[1-9]\d*)$/.test(level) && +level <= tree.maxDepth
        ? treeLevel(tree, +level)
        : fail(`The tree "${name}" has no level "${level}". Use a depth, such as "0".`),
    toSelection: (input) => toSelection(input, tree, name),
    canSubmit: multiple ? canSubmitChecked : undefined,
  }
  const withToggle = (cascade: AnyCascade): AnyCascade => {
    const toggle = (path: Path): UnknownAction =>
      multiple && isPath(path)
        ? pathToggled({ id: cascade.id, path: [...path] })
        : fail(`\`toggle\` takes a path, and needs \`multiple\` on the tree "${name}".`)
    return Object.assign(cascade, { actions: { ...cascade.actions, toggle } })
  }
  return bindCascade(definition, withToggle) as unknown as TreeCascade<Row, Multiple>
}
