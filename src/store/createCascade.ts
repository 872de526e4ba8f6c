import {
  bindCascade,
  definitionOf,
  type Cascade,
  type CascadeOf,
  type Extension,
  type LevelValues,
} from '../features/cascade/cascade'
import {
  defineCascade,
  type CascadeSettings,
  type ChangeListener,
  type LevelConfig,
  type LevelKeys,
} from '../features/cascade/definition'
import type { Level, LevelChain, LevelTypes, RowIn, ShownLevels } from '../features/cascade/levelChain'
import { withLevelSources } from '../features/cascade/levelSources'
import { createSchema, type SchemaMessages, type SchemaStore } from '../features/cascade/schema'
import { isObject, type Json } from '../features/json'
import { createEngine } from '../features/lifecycle/createEngine'
import { cascadeApi } from '../features/loader/cascadeApi'
import type { Value } from '../features/options/option'
import type { Field, RowFields } from '../features/options/readRows'
import { fail } from '../features/report'
import type { Ancestors, Freshness, SourceKeys } from '../features/sources/source'
import type { TableSource } from '../features/sources/table'
import { configureCascadeStore } from './createCascadeStore'

/** A store for one check, so that a server's requests share nothing. */
async function withOwnStore<Result>(task: (store: SchemaStore) => Promise<Result>): Promise<Result> {
  const store = configureCascadeStore({ devTools: false })
  try {
    return await task(store)
  } finally {
    // Or the cache's timers would keep the store in memory for another minute.
    store.dispatch(cascadeApi.util.resetApiState())
  }
}

export const withSchema: Extension = (cascade) =>
  Object.assign(cascade, {
    schema(store?: SchemaStore, messages?: SchemaMessages, { trustLabels = false } = {}) {
      if (trustLabels && !store)
        fail('`trustLabels` needs the store that holds the labels.', 'Pass it to `schema`.')
      const withStore = store ? <Result>(task: (store: SchemaStore) => Result) => task(store) : withOwnStore
      return createSchema(definitionOf(cascade), withStore, messages, trustLabels ? cascade.id : undefined)
    },
  })

/** A level written as plain data. The keys are those of `form.level`; words are checked when the cascade is made. */
export interface PlainLevel<Context = unknown>
  extends
    Omit<LevelKeys, 'autoSelect' | 'lazy'>,
    Omit<SourceKeys<Ancestors, unknown, Context>, keyof Freshness>,
    RowFields {
  /** Levels that must be chosen first. */
  parents?: readonly string[]
  /** Levels that narrow this one when chosen, and never block it. */
  optionalParents?: readonly string[]
  /** Where the rows are in a reply: a dotted path or a function. */
  items?: string | ((reply: never) => unknown)
  /** A column of the cascade's `table`: its distinct values, among the rows that match the ancestors. */
  column?: Field<never, unknown> | number
  /** Where the rows are inside the parent's row: a key, a dotted path or a function. */
  nested?: Field<never, unknown> | boolean
  /** Keeps the rows whose field equals the value of the level's one parent. Anything but a key or a function is ignored. */
  parentField?: Field<never, unknown> | Json
  /** The value is an array. */
  multiple?: boolean
  /** Chooses by itself: the only option, or the first. */
  autoSelect?: 'single' | 'first' | (string & {})
  /** What an empty list means. Default: `end`. */
  whenEmpty?: 'end' | 'skip' | 'block' | (string & {})
  /** Converts values that were restored from text. */
  valueType?: 'number' | 'string' | (string & {})
  /** `true`: its list waits until its field gets focus or opens, a parent is chosen, or `load` is dispatched. */
  lazy?: Json
  /** As the cascade's, for this level. Anything but a number is ignored. */
  staleTime?: Json
  maxRetries?: Json
  /** `true` or `'whenEmpty'`: typed text that is no option may be the value. */
  allowCustomValue?: 'whenEmpty' | Json
  /** While it is false the level is hidden. Anything but a function is ignored. */
  when?: ((ancestors: Ancestors, query: { context: Context }) => unknown) | Json
}

/** What can be told of levels that are written as plain data. */
export type PlainLevelTypes<Levels> = {
  [Name in keyof Levels & string]: Level<
    Levels[Name] extends { valueType: 'number' }
      ? number | (Levels[Name] extends { allowCustomValue: true | 'whenEmpty' } ? string : never)
      : Levels[Name] extends { valueType: 'string' }
        ? string
        : Value,
    unknown,
    'multiple' extends keyof Levels[Name] ? Extract<Levels[Name]['multiple'], boolean> : false
  >
} & {}

type NoLevels = Record<never, never>

// Through `infer`, or TypeScript would take `Given` from the result that a caller expects.
/** The levels that a chain has learnt, or that were named outright. Without either, they are the plain data's. */
type LevelsOf<Given, Plain> = Given extends infer Known
  ? [keyof Known] extends [never]
    ? PlainLevelTypes<Plain>
    : [Known] extends [LevelTypes]
      ? ShownLevels<Known>
      : PlainLevelTypes<Known>
  : never

/** What `createCascade` takes. */
interface CascadeConfig<Context, Table, Values, Given, Plain>
  extends CascadeSettings<Context>, ChangeListener<NoInfer<Values>> {
  /** One flat table for the levels that name a `column`: its rows, their URL, or a function that yields them. */
  table?: TableSource<Table, NoInfer<Context>>
  /** A chain of `.level(name, {...})` calls, from which names and types are inferred. Or plain data, by name. */
  levels:
    | Plain
    | ((
        form: LevelChain<NoLevels, Context, RowIn<Table>>,
      ) => LevelChain<Given & LevelTypes, Context, RowIn<Table>>)
}

// One signature for both kinds of `levels`, since an error would quote every overload. `Values` is only ever its default,
// so that an `onChange` which is written before `levels` cannot fix them before they have been inferred.
/** Declares dependent dropdowns. A wrong definition throws at once. */
export function createCascade<
  Given extends LevelTypes | Record<string, PlainLevel<Context>> = NoLevels,
  Context = null,
  Table = unknown,
  Plain extends Record<string, PlainLevel<Context>> = Record<string, PlainLevel<Context>>,
  Values = LevelValues<LevelsOf<Given, Plain>>,
>(config: CascadeConfig<Context, Table, Values, Given, Plain>): CascadeOf<LevelsOf<Given, Plain>>
/** No call takes this form. It keeps what `Parameters` and `ReturnType` give for this function. */
export function createCascade<Levels extends Record<string, PlainLevel<Context>>, Context = null>(
  config: CascadeSettings<Context> & { levels: Levels; table?: TableSource<object, NoInfer<Context>> },
  unused: never,
): Cascade<PlainLevelTypes<Levels>>
export function createCascade({ levels, ...settings }: { name: string; levels: unknown }): unknown {
  const configs = new Map<string, LevelConfig>()
  const chain = {
    level(name: string, config: LevelConfig): unknown {
      if (configs.has(name)) fail(`Level "${name}" is declared twice.`, 'Rename or remove one.')
      configs.set(name, config)
      return chain
    },
  }
  if (typeof levels === 'function') levels(chain)
  else if (isObject(levels))
    for (const [name, config] of Object.entries(levels)) chain.level(name, config as LevelConfig)
  return bindCascade(withLevelSources(defineCascade(settings, configs, createEngine), configs), withSchema)
}
