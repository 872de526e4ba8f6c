import type { UnknownAction } from '@reduxjs/toolkit'
import {
  bindCascade,
  definitionOf,
  instanceSelector,
  matching,
  type ActionMatchers,
  type AnyCascade,
  type Cascade,
  type CascadeActions,
  type Matchable,
} from '../features/cascade/cascade'
import { pathToggled, valuesReplaced } from '../features/cascade/cascadeActions'
import type { Instance, Lists, Path, Selection, TreeShape } from '../features/cascade/cascadeState'
import {
  customOf,
  type CascadeSettings,
  type ChangeListener,
  type Definition,
  type LevelConfig,
} from '../features/cascade/definition'
import { deriveLevel } from '../features/cascade/levelState'
import { isFields, type Fields } from '../features/cascade/schema'
import {
  pathKey,
  readChoice,
  selectionFrom,
  toMisfit,
  treeLevel,
  type GivenChoice,
  type ValuesFrom,
} from '../features/cascade/selection'
import { isHidden, slotOf } from '../features/cascade/slot'
import { isArray, isRecord, withoutUnset } from '../features/json'
import { createEngine } from '../features/lifecycle/createEngine'
import { attempt } from '../features/options/loadError'
import { isValue, type Labelled, type Option, type Value } from '../features/options/option'
import type { KnownKey } from '../features/options/readRows'
import { fail, failInDevelopment } from '../features/report'
import { createPacer } from '../features/tree/createPacer'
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

/** The steps in fields that are named by depth. A repeat is kept, so that it is refused. */
const stepsByDepth = (fields: Fields, { maxDepth }: TreeShape): unknown[] =>
  Array.from({ length: maxDepth }, (_, depth) => {
    const steps = fields.getAll(String(depth))
    return steps.length > 1 ? steps : steps[0]
  })

function treeValue(posted: unknown, tree: TreeShape, name: string): unknown {
  const entries = isFields(posted) ? posted.getAll(name) : posted
  if (!isArray(entries)) return posted
  // A picker posts each checked path as JSON, and any empty field posts `''`.
  const parse = (path: unknown): unknown =>
    typeof path === 'string' ? attempt(() => JSON.parse(path)).data : path
  if (tree.multiple) return entries.filter((path) => path !== '').map(parse)
  if (!isFields(posted)) return entries
  // A gap is kept, so that it is refused.
  return (entries.length ? entries : stepsByDepth(posted, tree)).map((step) => step || null)
}

/** Checks a tree's keys, and gives the part of them that the reducer needs. */
function shapeOfTree(config: TreeConfig<never, unknown, boolean>): TreeShape {
  const { name, labels, placeholder, valueType, limits } = config
  const { anyNode = false, multiple = false, required = true, checking = 'branches' } = config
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
  return withoutUnset({
    labels: labels?.length ? [...labels] : [name],
    anyNode,
    multiple,
    required,
    maxDepth: limits?.levels ?? 100,
    placeholder,
    valueType: valueType || undefined,
    lazy: config.lazy === true || undefined,
    checking: checking === 'branches' ? undefined : checking,
  })
}

/** Gives an instance the actions and the selectors in which a tree differs from a cascade. */
function asTree(cascade: AnyCascade): AnyCascade {
  const { id, actions, selectors } = cascade
  const { graph, settings, checks, toSelection } = definitionOf(cascade)
  const setValues = (values: unknown) =>
    valuesReplaced({ id, ...toSelection(values, 'action'), reason: 'set' })
  const toggle = (path: Path): UnknownAction =>
    checks && isPath(path)
      ? pathToggled({ id, path: [...path] })
      : fail(`\`toggle\` takes a path, and needs \`multiple\` on the tree "${settings.name}".`)
  Object.assign(actions, {
    setValues: matching(setValues, valuesReplaced, id, 'set'),
    toggle: matching(toggle, pathToggled, id),
  })

  function namesIn(instance: Instance | undefined, lists: Lists): string[] {
    const shown = (instance?.graph ?? graph).filter((node, depth) => {
      if (!instance?.tree || !depth) return !isHidden(node, slotOf(instance, node))
      // A node whose children turn out to be none is a leaf, and no field follows it.
      const { status, value } = deriveLevel(node, instance, lists)
      return status !== 'empty' || value !== null
    })
    return shown.map(({ name }) => name)
  }
  function selectedIn(instance: Instance | undefined, lists: Lists): unknown {
    if (instance && checks) return checks.options(instance, lists)
    const steps = instance?.graph.map((node) => deriveLevel(node, instance, lists).selected) ?? []
    return steps.includes(null) ? steps.slice(0, steps.indexOf(null)) : steps
  }
  Object.assign(selectors, {
    selectLevelNames: instanceSelector(id, namesIn),
    selectSelected: instanceSelector(id, selectedIn),
  })
  if (checks)
    selectors.selectCanSubmit = instanceSelector(id, (instance, lists) =>
      Boolean(instance && checks.canSubmit(instance, lists)),
    )
  return withSchema(cascade)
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
  const settings = config as TreeConfig<never, unknown, boolean>
  const { name } = settings
  const tree = shapeOfTree(settings)
  const definition: Definition = {
    settings: settings as CascadeSettings,
    graph: [treeLevel(tree, 0)],
    tree,
    createEngine,
    createPacer,
    origin: process.env.NODE_ENV === 'production' ? undefined : new Error('', { cause: config }),
    createSourceFinder: createTreeSource(settings, tree.maxDepth),
    nodeOf: (level) =>
      /^(0|[1-9]\d*)$/.test(level) && +level <= tree.maxDepth
        ? treeLevel(tree, +level)
        : fail(`The tree "${name}" has no level "${level}".`, 'Use a depth, such as "0".'),
    toSelection: (input, from = 'props') => toSelection(input, tree, name, from),
    fromPost: (posted) => treeValue(posted, tree, name),
    isFetchedWhole: Boolean(config.url) || typeof config.options === 'function',
    checks: tree.multiple ? checks : undefined,
  }
  return bindCascade(definition, asTree) as unknown as TreeCascade<Row, Multiple>
}
