import type { Dispatch } from '@reduxjs/toolkit'
import { isRecord, own } from '../json'
import type { Option } from '../options/option'
import { fail, failInDevelopment } from '../report'
import type { Freshness, LoadRequest, RequestSettings, Source } from '../sources/source'
import { buildGraph, type Facets, type LevelConfig } from './buildGraph'
import type { ValuesReason } from './cascadeActions'
import type { Instance, LevelNode, ListRequest, Lists, Selection, Shape } from './cascadeState'
import type { deriveLevel, LevelState } from './levelState'
import { readChoice, selectionFrom, toMisfit, treeLevel, type ValuesFrom } from './selection'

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
  createSourceFinder: () => SourceFinder
  /** Throws for a level that does not exist. */
  nodeOf: (level: string) => LevelNode
  /** Turns values in the app's shape into what the reducer takes. They are from `props` by default. */
  toSelection: (values: unknown, from?: ValuesFrom) => Selection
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
  settings: CascadeSettings & { table?: unknown },
  configs: ReadonlyMap<string, LevelConfig>,
  createEngine: Definition['createEngine'],
  facets?: Facets,
): Definition {
  const graph = buildGraph(configs, settings.table != null, settings.limits, facets)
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
      fail(
        `"${settings.name}" has no level "${level}".`,
        `Use one of "${[...configs.keys()].join('", "')}".`,
      ),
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
