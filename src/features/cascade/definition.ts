import type { Dispatch } from '@reduxjs/toolkit'
import { isArray, isObject, isRecord, own, type Json } from '../json'
import type { Option } from '../options/option'
import type { Field } from '../options/readRows'
import { fail, failInDevelopment, quote, warn } from '../report'
import {
  longestText,
  serverSearchOf,
  SOURCE_KINDS,
  type Ancestors,
  type Freshness,
  type LoadRequest,
  type RequestSettings,
  type Source,
} from '../sources/source'
import type { TableSource } from '../sources/table'
import { isInPath, levelOfVariable, variablesIn } from '../sources/urls'
import type { ValuesReason } from './cascadeActions'
import type { Instance, LevelNode, ListRequest, Lists, Selection, Shape } from './cascadeState'
import type { deriveLevel, LevelState } from './levelState'
import { readChoice, selectionFrom, toMisfit, treeLevel, type ValuesFrom } from './selection'

/** The keys of a level that are not about its source. */
export interface LevelKeys {
  /** The visible and accessible name. Default: the level's name. */
  label?: string
  /** Shown while nothing is chosen. */
  placeholder?: string
  /** `false` lets the form be submitted with this level empty. Its children stay blocked. */
  required?: boolean
  /** Chooses by itself: the only option, or the first. */
  autoSelect?: 'single' | 'first'
  /** Keeps the value through a parent's change if the new list has it too. */
  keepValue?: boolean
  /** Its list waits until its field gets focus or opens, a parent is chosen, or `load` is dispatched. */
  lazy?: boolean
}

export interface LevelConfig extends LevelKeys, Source {
  parents?: readonly string[]
  optionalParents?: readonly string[]
  whenEmpty?: 'end' | 'skip' | 'block'
  valueType?: 'number' | 'string'
  multiple?: boolean
  column?: Field<never, unknown>
  nested?: Field<never, unknown>
  parentField?: Field<never, unknown>
  allowCustomValue?: boolean | 'whenEmpty'
  when?: (ancestors: Ancestors, query: { context: Json }) => unknown
}

export type LevelConfigs = ReadonlyMap<string, LevelConfig>

export type LevelsSettings = CascadeSettings & { table?: TableSource }

/** By facet: the others that narrow it. */
export type Facets = ReadonlyMap<string, readonly string[]>

const ALLOWED = {
  whenEmpty: ['end', 'skip', 'block'],
  autoSelect: ['single', 'first'],
  valueType: ['number', 'string'],
}

type SourceKind = (typeof SOURCE_KINDS)[number]

/** A form that arrives as JSON may use `column` and `nested` for its own ends, beside a source of another kind. */
export function sourceKindsOf(config: LevelConfig, hasTable: boolean): SourceKind[] {
  const kinds = isObject(config) ? SOURCE_KINDS.filter((kind) => config[kind] != null) : []
  const isForeign = (kind: SourceKind): boolean =>
    kind === 'column' ? !hasTable : kind === 'nested' && typeof config.nested === 'boolean'
  return kinds.length > 1 ? kinds.filter((kind) => !isForeign(kind)) : kinds
}

/** A level that arrives as JSON may hold anything under this key. */
export const customOf = ({ allowCustomValue: given }: LevelConfig): LevelNode['custom'] =>
  given === true || given === 'whenEmpty' ? given : undefined

function checkLevel(name: string, config: LevelConfig, hasTable: boolean): void {
  const level = `Level "${name}"`
  if (!name || name === '__proto__') fail(`${level} needs another name.`)
  const sources = sourceKindsOf(config, hasTable)
  if (sources.length !== 1)
    fail(
      `${level} has ${sources.length ? `the sources ${quote(sources)}` : 'no source'}.`,
      `Give it exactly one of ${quote(SOURCE_KINDS)}.`,
    )
  if (sources[0] === 'column' && !hasTable)
    fail(`${level} has a \`column\`, but the cascade has no \`table\`.`, 'Add one.')
  if ((sources[0] === 'column' || sources[0] === 'nested') && (config.serverSearch || config.nextCursor))
    fail(`${level} has all its rows at hand. Remove \`serverSearch\` and \`nextCursor\`.`)
  const search = serverSearchOf(config)
  if (customOf(config) && (search || config.nextCursor) && !config.lookup)
    fail(
      `${level} has \`allowCustomValue\` and only a part of its list.`,
      'Add a `lookup`, which tells an id from text.',
    )
  if (customOf(config) === 'whenEmpty' && search?.preload === false)
    fail(
      `${level} has \`allowCustomValue: "whenEmpty"\`, but never loads its list.`,
      'Remove `preload: false`.',
    )
  // These are mistakes of code, and show in development. The rest may arrive as JSON in production.
  warnOfMisspelling(name, config)
  if (config.load && typeof config.load !== 'function')
    failInDevelopment(`${level} needs a function for \`load\`.`)
  if (config.endpoint && !config.endpoint.initiate)
    failInDevelopment(`${level} needs \`api.endpoints.someQuery\` for \`endpoint\`.`)
  for (const key of ['parents', 'optionalParents'] as const) {
    if (config[key] && !isArray(config[key])) fail(`${level} needs an array of level names for \`${key}\`.`)
  }
  for (const [key, allowed] of Object.entries(ALLOWED)) {
    const given = config[key as keyof typeof ALLOWED]
    if (given && !allowed.includes(given))
      fail(`${level} has \`${key}: "${given}"\`.`, `Use one of ${quote(allowed)}.`)
  }
}

function checkVariables(name: string, url: unknown, above: readonly LevelNode[], facets?: Facets): void {
  const ancestors = above.map((node) => node.name)
  for (const variable of variablesIn(url)) {
    const level = levelOfVariable(variable, ancestors) ?? variable
    const node = above.find((each) => each.name === level)
    if ((node?.custom || node?.conditional) && isInPath(url, variable)) {
      fail(
        `The url of level "${name}" has {${variable}} in its path, but "${level}" may give null, for its \`${node.custom ? 'allowCustomValue' : 'when'}\`.`,
        'Move it to the query, or make `url` a function.',
      )
    }
    if (!node && !facets?.has(variable) && !/^(search|cursor|context(\..+)?)$/.test(variable)) {
      fail(
        `The url of level "${name}" has the place {${variable}}, which is ${facets ? 'no facet' : 'not an ancestor'}.`,
        facets ? 'Correct it.' : 'Correct it, or add it to `parents`.',
      )
    }
  }
}

/** Checks the levels, and orders them so that each comes after its ancestors. */
function buildGraph(configs: LevelConfigs, { table, limits }: LevelsSettings, facets?: Facets): LevelNode[] {
  const hasTable = table != null
  const most = limits?.levels ?? 100
  if (!configs.size) fail('A cascade needs at least one level.', 'Add one to `levels`.')
  if (configs.size > most) fail(`A cascade has over ${most} levels.`, 'Raise `limits.levels`.')
  const nodes = new Map<string, LevelNode>()

  function visit(name: string, trail: readonly string[]): LevelNode {
    const known = nodes.get(name)
    if (known) return known
    const config = configs.get(name)
    if (!configs.has(name)) {
      fail(
        `Level "${trail.at(-1)}" has the unknown parent "${name}".`,
        `Use one of ${quote(configs.keys())}.`,
      )
    }
    if (trail.includes(name)) {
      fail(
        `The levels ${[...trail.slice(trail.indexOf(name)), name].join(' → ')} form a cycle.`,
        'Remove one of these parents.',
      )
    }
    checkLevel(name, config!, hasTable)

    const { label, parents = [], optionalParents = [], required = true, whenEmpty = 'end', ...rest } = config!
    const reachOf = (parent: string): string[] => [parent, ...visit(parent, [...trail, name]).ancestors]
    const above = new Set([...parents, ...optionalParents].flatMap(reachOf))
    const ancestors = [...nodes.values()].filter((other) => above.has(other.name))
    checkVariables(name, rest.url, ancestors, facets)

    const { placeholder, autoSelect, multiple, keepValue, valueType } = rest
    const flags = { placeholder, autoSelect, multiple, keepValue, valueType, lookup: rest.lookup && true }
    const custom = customOf(rest)
    const node = {
      name,
      label: label ?? name,
      parents,
      ancestors: ancestors.map((each) => each.name),
      required,
      // With text to take, an empty list changes nothing: the level is needed as `required` says.
      whenEmpty: custom ? (required ? 'block' : 'end') : whenEmpty,
      ...flags,
      minSearch: serverSearchOf(rest)?.minLength,
      inTable: (hasTable && rest.column != null) || undefined,
      nestedIn:
        sourceKindsOf(rest, hasTable)[0] === 'nested' ? (optionalParents[0] ?? parents[0]) : undefined,
      lazy: rest.lazy === true || undefined,
      custom,
      maxText: custom && longestText(limits),
      conditional: typeof rest.when === 'function' || undefined,
      narrowedBy: facets?.get(name),
    }
    // Through JSON, to shed the unset keys and to copy the caller's arrays.
    nodes.set(name, JSON.parse(JSON.stringify(node)) as LevelNode)
    return nodes.get(name)!
  }

  for (const name of configs.keys()) visit(name, [])
  return [...nodes.values()]
}

const MEANT = { parent: 'parents', dependsOn: 'parents', optionalParent: 'optionalParents' }

/** Other unknown keys pass, since a form that arrives as JSON may hold more than we read. */
function warnOfMisspelling(name: string, config: object): void {
  for (const [key, meant] of Object.entries(MEANT))
    if (key in config && !(meant in config))
      warn(
        `Level "${name}" has \`${key}\`, which is ignored. Use \`${meant}\`, with an array of level names.`,
      )
}

/** Where a cascade's choices are kept beside the store. Made by `inUrl` and `inStorage`. */
export interface Persistence {
  /** The URL outranks a storage, and is read again on each `init`, since links change it. */
  readonly kind: 'url' | 'storage'
}

/** The settings that cascades and trees share. */
export interface CascadeSettings<Context = unknown> extends RequestSettings<Context> {
  /** Names the cascade in the state and in DevTools. A different definition under a name in use replaces it. */
  name: string
  /** Picks what the lists depend on from the app's state, such as a tenant or a language. A change reloads them. */
  context?: (state: never) => Context
  /** Where the choices are kept beside the store: `inUrl()`, `inStorage()` or both. */
  persist?: Persistence | readonly Persistence[]
  /** Lets `CascadePicker` search on the server. Each result is an array of rows, from the root down. */
  searchPaths?: (text: string, request: LoadRequest<Context>) => unknown
}

/** What a cascade's `onChange` is told beside the values. */
export interface ValuesChange<Values> {
  /** The instance's. */
  id: string
  previous: Values
  reason: ValuesReason
  /** The store's own, so it takes thunks if the store does. */
  dispatch: Dispatch & (<Result>(thunk: (dispatch: never, getState: never, extra: never) => Result) => Result)
  getState: () => unknown
}

/** The setting by which an app hears of a cascade's values. */
export interface ChangeListener<Values> {
  /** Called after any change of an instance's values, automatic ones too. Not for a start, a draft or time travel. */
  onChange?: (values: Values, change: ValuesChange<Values>) => void
}

/** Says where each list comes from. Every store has its own, so it may remember what it has loaded. */
export interface SourceFinder {
  (request: ListRequest): Source
  /** Drops what one level has loaded. Without it, the finder is made anew. */
  forget?(level: string): void
}

/** A cascade or a tree, as the loader and the hooks see it. */
export interface Definition extends Shape {
  readonly settings: CascadeSettings & ChangeListener<never>
  /** Makes what loads a store's lists. It travels with the cascade, so that the store's set-up need not bundle it. */
  readonly createEngine: (host: never) => object
  /** Makes what paces a tree's many lists. It travels with trees in the same way. */
  readonly createPacer?: (host: never) => object
  createSourceFinder: () => SourceFinder
  /** Throws for a level that does not exist. */
  nodeOf: (level: string) => LevelNode
  /** Turns values in the app's shape into what the reducer takes. They are from `props` by default. */
  toSelection: (values: unknown, from?: ValuesFrom) => Selection
  /** Reads what was posted to a tree's schema, and gives it in the app's shape. */
  fromPost?: (posted: unknown) => unknown
  /** By level, where that may have settings of its own. */
  readonly freshness?: ReadonlyMap<string | null, Freshness>
  /** The `when` of each level that has one. */
  readonly conditions?: ReadonlyMap<string, NonNullable<LevelConfig['when']>>
  /** All the rows come in one fetch. A search over paths asks for it, since a hydrated store has not made it. */
  readonly isFetchedWhole?: boolean
  /** In a tree with several choices. There the levels only say where the user is browsing. */
  readonly checks?: Checks
  /** What only facets need for being shown. It travels with them, so that other apps do not bundle it. */
  readonly facets?: {
    deriveLevel: typeof deriveLevel
    /** What an open list shows of a level, after it has shown `before`. */
    holdRows(level: LevelState, before: LevelState, hasTicked: boolean): LevelState
  }
  /** Outside production, its stack says where the definition was made, and its cause from what. */
  readonly origin?: Error
}

/** What a tree's checked paths amount to. */
export interface Checks {
  canSubmit(instance: Instance, lists: Lists): boolean
  /** The options along each path, as far as they are known. */
  options(instance: Instance, lists: Lists): Option[][]
  /** The labels of the checked nodes that are disabled, or that their lists are known to lack. */
  unavailable(instance: Instance, lists: Lists): string[]
}

/** Each level is its own source, as it is written. `createCascade` replaces that with a finder that knows tables and nested rows. */
export function defineCascade(
  settings: LevelsSettings,
  configs: LevelConfigs,
  createEngine: Definition['createEngine'],
  facets?: Facets,
): Definition {
  const graph = buildGraph(configs, settings, facets)
  return {
    settings,
    graph,
    createEngine,
    freshness: configs,
    conditions: new Map(
      graph.flatMap(({ name, conditional }) => (conditional ? [[name, configs.get(name)!.when!]] : [])),
    ),
    origin:
      process.env.NODE_ENV === 'production' ? undefined : new Error('', { cause: [settings, ...configs] }),
    createSourceFinder: () => (request) => configs.get(request.level!)!,
    nodeOf: (level) =>
      graph.find(({ name }) => name === level) ??
      fail(`"${settings.name}" has no level "${level}".`, `Use one of ${quote(configs.keys())}.`),
    // Other keys are let through, so that a whole saved record can be passed.
    toSelection(values, from = 'props') {
      if (!isRecord(values)) {
        failInDevelopment(`The values of "${settings.name}" must be an object, by level name.`)
        return { values: { [graph[0]!.name]: toMisfit(values, from) } }
      }
      const named = graph.filter(({ name }) => own(values, name) !== undefined)
      return selectionFrom(named.map((node) => [node.name, readChoice(values[node.name], node, from)]))
    },
  }
}

/** A level with its label and placeholder in the user's language. The store keeps the definition's own. */
export function translatedNode(
  { tree, nodeOf }: Definition,
  level: string,
  translate: (text: string) => string,
): LevelNode {
  const node = nodeOf(level)
  // A catalogue may lack the text.
  const word = (text: string): string => translate(text) || text
  // A tree numbers its last label, and no catalogue knows "Category 2".
  const label = tree ? treeLevel({ ...tree, labels: tree.labels.map(word) }, +level).label : word(node.label)
  return { ...node, label, placeholder: node.placeholder && word(node.placeholder) }
}
