import type { UnknownAction } from '@reduxjs/toolkit'
import {
  bindCascade,
  matching,
  type ActionMatchers,
  type AnyCascade,
  type Cascade,
  type CascadeActions,
  type Extension,
  type Matchable,
} from '../features/cascade/cascade'
import { pathToggled } from '../features/cascade/cascadeActions'
import type { Path, Selection, TreeShape } from '../features/cascade/cascadeState'
import {
  customOf,
  type CascadeSettings,
  type ChangeListener,
  type Definition,
  type LevelConfig,
} from '../features/cascade/definition'
import {
  pathKey,
  readChoice,
  selectionFrom,
  toMisfit,
  treeLevel,
  type GivenChoice,
  type ValuesFrom,
} from '../features/cascade/selection'
import { isArray, isRecord } from '../features/json'
import { createEngine } from '../features/lifecycle/createEngine'
import { isValue, type Labelled, type Option, type Value } from '../features/options/option'
import type { KnownKey } from '../features/options/readRows'
import { fail, failInDevelopment } from '../features/report'
import type { TreeSourceKeys } from '../features/tree/rowLayout'
import { checks } from '../features/tree/treeNodes'
import { createTreeSource } from '../features/tree/treeSource'
import { withSchema } from './createCascade'

/** A path or, with `multiple`, the checked paths. */
type TreeValues<Multiple extends boolean> = Multiple extends true ? readonly Path[] : Path

/** What `createTreeCascade` takes. */
export interface TreeConfig<Row, Context, Multiple extends boolean>
  extends
    CascadeSettings<Context>,
    TreeSourceKeys<Row, Context>,
    ChangeListener<TreeValues<NoInfer<Multiple>>> {
  /** A label for each depth. Deeper fields number the last one: "Category 2". */
  labels?: readonly string[]
  /** Shown while nothing is chosen. */
  placeholder?: string
  /** A path may end at any node, and not only at a leaf. */
  anyNode?: boolean
  /** The value is an array of paths. */
  multiple?: Multiple
  /**
   * With `multiple`. `branches`, the default: a checked node stands for everything below it.
   * `leaves`: the value holds only the paths of leaves. `independent`: a check touches no other node.
   */
  checking?: 'branches' | 'leaves' | 'independent'
  /** `false` lets the form be submitted with nothing chosen. */
  required?: boolean
  /** Converts values that were restored from text, before any loader sees them. */
  valueType?: 'number' | 'string'
  /** Each list waits until it is to be shown, or a value without a label needs it. */
  lazy?: boolean
}

/** A tree's levels, which are named by their depth from `'0'`. */
export type TreeLevels<Row> = Record<
  `${number}`,
  { value: Value; data: Row; multiple: false; skippable: false; sure: string; ancestors: string }
>

/** A saved value of a tree: the path or paths, whose steps may have labels, or only the leaf or leaves. */
export type TreeInput<Multiple extends boolean> = Multiple extends true
  ? readonly (readonly (Value | Option)[])[] | { leaves: readonly Value[] | null }
  : readonly (Value | Labelled)[] | { leaf: Value | null | undefined }

/** A cascade whose depth follows the data. Its value is the path, or with `multiple` the checked paths. */
export interface TreeCascade<Row = unknown, Multiple extends boolean = false> extends Cascade<
  TreeLevels<Row>,
  TreeValues<Multiple>,
  TreeInput<Multiple>
> {
  /** A cascade's actions, and `toggle`. */
  readonly actions: CascadeActions<TreeLevels<Row>, TreeInput<Multiple>> &
    ActionMatchers & { toggle: Matchable<{ path: Path }> } & {
      /** With `multiple`: checks or unchecks a node and everything below it. */
      toggle(path: Path): UnknownAction
    }
}

const isPath = (path: unknown): path is Path => isArray(path) && path.every(isValue)

const isStep = (step: unknown, from: ValuesFrom): boolean =>
  isValue(step) || (from !== 'untrusted' && isRecord(step) && 'label' in step)

/** A path that was saved in columns, one for each depth, ends at the first empty one. */
function savedSteps(input: unknown, name: string, from: ValuesFrom): GivenChoice[] | undefined {
  if (!isArray(input) || !input.every((step) => step == null || isStep(step, from))) return undefined
  const steps = Array.from(input, (step) => readChoice(step ?? null, { name }, from))
  const filled = steps.filter(({ value, names }) => value !== null || names?.length)
  return filled.every((step, depth) => step === steps[depth]) ? filled : undefined
}

function checkedPaths(paths: readonly GivenChoice[][]): Selection {
  const checked = paths.map((steps) => steps.map(({ value }) => value as Value))
  const labels = paths.flatMap((steps, index) =>
    steps.flatMap(({ labels }, depth) =>
      labels?.[0] ? [[pathKey(checked[index]!.slice(0, depth + 1)), labels[0].label]] : [],
    ),
  )
  return { values: {}, checked, ...(labels.length > 0 && { steps: { labels: Object.fromEntries(labels) } }) }
}

function toSelection(input: unknown, { multiple }: TreeShape, name: string, from: ValuesFrom): Selection {
  const key = multiple ? 'leaves' : 'leaf'
  const saved = isRecord(input) && key in input && (multiple ? (input.leaves ?? []) : [input.leaf])
  const leaves = isArray(saved) && saved.filter((leaf) => leaf != null && leaf !== '')
  if (isPath(leaves)) return { values: {}, ...(leaves.length > 0 && { leaves }) }
  function misfit(given: unknown): GivenChoice[] {
    failInDevelopment(
      `The value of "${name}" must be ${multiple ? 'an array of paths, or { leaves }' : 'a path of values, or { leaf }'}.`,
    )
    return [{ value: toMisfit(given, from) }]
  }
  function read(path: unknown): GivenChoice[] {
    const steps = savedSteps(path, name, from)
    // A checked path has no level in which a name could wait.
    return !steps || (multiple && steps.some(({ value }) => value === null)) ? misfit(path) : steps
  }
  if (!multiple) return selectionFrom(read(input).map((step, depth) => [String(depth), step]))
  // Of one path in place of several, no step is wrong by itself.
  const arePaths = isArray(input) && (!input.length || input.some(isArray))
  return checkedPaths(arePaths ? input.map(read) : [misfit(input)])
}

/** Checks a tree's keys, and binds it. */
function bindTree(
  config: TreeConfig<never, unknown, boolean>,
  createEngine: Definition['createEngine'],
  extend: Extension,
): AnyCascade {
  const {
    name,
    labels,
    placeholder,
    valueType,
    limits,
    anyNode = false,
    multiple = false,
    required = true,
    checking = 'branches',
  } = config
  if (!config.options && !config.url && !config.loadChildren)
    fail(`The tree "${name}" has no source.`, 'Give it `options`, `url` or `loadChildren`.')
  if (config.options && config.url)
    fail(`The tree "${name}" has both \`options\` and \`url\`.`, 'Remove one.')
  if (!['branches', 'leaves', 'independent'].includes(checking) || (config.checking && !multiple))
    fail(`The \`checking\` of "${name}" needs \`multiple\`, and is "branches", "leaves" or "independent".`)
  const level = config as LevelConfig
  const refuse = (key: keyof LevelConfig): never =>
    fail(`The tree "${name}" has \`${key}\`, which is for a level.`, 'Remove it, or use `createCascade`.')
  if (customOf(level)) refuse('allowCustomValue')
  if (typeof level.when === 'function') refuse('when')
  const tree: TreeShape = {
    labels: labels?.length ? [...labels] : [name],
    anyNode,
    multiple,
    required,
    maxDepth: limits?.levels ?? 100,
    ...(placeholder !== undefined && { placeholder }),
    ...(valueType && { valueType }),
    ...(config.lazy === true && { lazy: true }),
    ...(checking !== 'branches' && { checking }),
  }
  const definition: Definition = {
    settings: config as CascadeSettings,
    graph: [treeLevel(tree, 0)],
    tree,
    createEngine,
    origin: process.env.NODE_ENV === 'production' ? undefined : new Error('', { cause: config }),
    createSourceFinder: createTreeSource(config, tree.maxDepth),
    nodeOf: (level) =>
      /^(0|[1-9]\d*)$/.test(level) && +level <= tree.maxDepth
        ? treeLevel(tree, +level)
        : fail(`The tree "${name}" has no level "${level}".`, 'Use a depth, such as "0".'),
    toSelection: (input, from = 'props') => toSelection(input, tree, name, from),
    isFetchedWhole: Boolean(config.url) || typeof config.options === 'function',
    checks: multiple ? checks : undefined,
  }
  const withToggle = (cascade: AnyCascade): AnyCascade => {
    const toggle = (path: Path): UnknownAction =>
      multiple && isPath(path)
        ? pathToggled({ id: cascade.id, path: [...path] })
        : fail(`\`toggle\` takes a path, and needs \`multiple\` on the tree "${name}".`)
    return Object.assign(extend(cascade), {
      actions: { ...cascade.actions, toggle: matching(toggle, pathToggled, cascade.id) },
    })
  }
  return bindCascade(definition, withToggle)
}

/** Declares a tree: a cascade in which each branch ends where it ends. */
export function createTreeCascade<
  Row = unknown,
  Context = null,
  Multiple extends boolean = false,
  LabelKey extends string = string,
>(
  config: TreeConfig<Row, Context, Multiple> & { labelField?: KnownKey<NoInfer<Row>, LabelKey> | object },
): TreeCascade<Row, Multiple> {
  return bindTree(
    config as TreeConfig<never, unknown, boolean>,
    createEngine,
    withSchema,
  ) as unknown as TreeCascade<Row, Multiple>
}
