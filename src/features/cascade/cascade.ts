import type { Dispatch, UnknownAction } from '@reduxjs/toolkit'
import type { Labelled, Option, Value } from '../options/option'
import { fail } from '../report'
import { connect } from './connection'
import { createSelectors } from './createSelectors'
import type { Definition } from './definition'
import type { SchemaMessages } from './issueTexts'
import type { LevelChoice, LevelSelected, LevelType, LevelTypes } from './levelChain'
import type { LevelState, ValueIn } from './levelState'
import type { CascadeSchema, SchemaStore } from './schema'
import { readChoice, selectionFrom } from './selection'

import * as actions from './cascadeActions'

/** Dispatch it for a promise that resolves, and never rejects, when nothing is loading. */
export type SettlingThunk = (dispatch: Dispatch) => Promise<void>

// `& {}` makes an editor show the values themselves, and not this name with all that is known of the levels.
/** The values of a cascade, by level name. */
export type LevelValues<Levels extends LevelTypes> = {
  [Name in keyof Levels]: LevelChoice<Levels[Name]>
} & {}

/** A level's choice of these values, each of which may come with its label. */
type LabelledChoice<Level extends LevelType, V extends Value> = Level['multiple'] extends infer Multiple
  ? Multiple extends true
    ? readonly (V | Labelled<V>)[]
    : V | Labelled<V> | null
  : never

/** A choice as it may come in: a number can arrive as its text. */
export type ChoiceInput<Level extends LevelType> = LabelledChoice<
  Level,
  Level['value'] | `${Extract<Level['value'], number>}`
>

type ChoiceInputs<Levels extends LevelTypes> = {
  [Name in keyof Levels]: ChoiceInput<Levels[Name]> | null
} & {}

/** Saved values: any of the levels, as values or their text, with or without labels. */
export type LevelInput<Levels extends LevelTypes> = {
  [Name in keyof Levels]?: LabelledChoice<Levels[Name], Value> | null
} & {}

/** The actions of one instance. All but `init` and `settled` are plain and serializable. */
export interface CascadeActions<Levels extends LevelTypes, Input> {
  /**
   * Attaches the definition to this store and loads what is missing. The same initial values as before,
   * or none, leave the user's choices alone; different ones start over.
   */
  init(options?: { values?: Input | null }): SettlingThunk
  /** The promise that `init` gives, at any time. */
  settled(): SettlingThunk
  /** Chooses a value, and clears the level's descendants if it is a new one. */
  select<Name extends keyof Levels & string>(level: Name, value: ChoiceInputs<Levels>[Name]): UnknownAction
  /** Empties a level and its descendants. */
  clear(level: keyof Levels & string): UnknownAction
  /** Merges values in, and clears the unnamed descendants of each level that changes. A tree takes its whole value. */
  setValues(values: Input): UnknownAction
  /** Returns to the initial values. */
  reset(): UnknownAction
  /** Asks for the list of a `lazy` level. */
  load(level: keyof Levels & string): UnknownAction
  /** Asks again for whatever failed on a level: its list, a page, a search or a look-up. */
  retry(level: keyof Levels & string): UnknownAction
  /** Fetches one level's list, or all of them, again. The old options stay meanwhile. */
  refresh(level?: keyof Levels & string): UnknownAction
  /** Searches a `serverSearch` level. Empty text ends the search. */
  search(level: keyof Levels & string, text: string): UnknownAction
  /** Asks for the next page of the search result or, without a search, of the list. */
  loadMore(level: keyof Levels & string): UnknownAction
  /** Removes the instance from the store. Until then its state outlives its components. */
  dispose(): UnknownAction
}

/** The chosen options of a cascade or a tree. */
export type Selected<Levels extends LevelTypes, Values> = Values extends readonly (infer Step)[]
  ? Step extends Value
    ? readonly Option<Value, Levels[keyof Levels]['data']>[]
    : readonly (readonly Option<Value, Levels[keyof Levels]['data']>[])[]
  : { [Name in keyof Levels]: LevelSelected<Levels[Name]> }

/** The selectors of one instance. Each takes the root state, and returns the same object until its subject changes. */
export interface CascadeSelectors<Levels extends LevelTypes, Values> {
  /** Everything there is to show of one level. */
  selectLevel<Name extends keyof Levels & string>(
    state: unknown,
    level: Name,
  ): LevelState<LevelChoice<Levels[Name]>, Levels[Name]['data']>
  /** The levels to show, parents first. A tree's come and go. */
  selectLevelNames(state: unknown): readonly (keyof Levels & string)[]
  /** What would be submitted. */
  selectValues(state: unknown): Values
  /** The chosen options, in the shape of the values. A path ends before a step whose option is not known. */
  selectSelected(state: unknown): Selected<Levels, Values>
  /** Everything needed is chosen, and every choice is in its list. */
  selectCanSubmit(state: unknown): boolean
}

/** A set of dependent dropdowns. It holds no state, so one cascade serves any number of stores. */
export interface Cascade<
  Levels extends LevelTypes = LevelTypes,
  Values = LevelValues<Levels>,
  Input = LevelInput<Levels>,
> {
  /** The instance's key in the state: the cascade's name, then any instance ids. */
  readonly id: string
  /** Creates this instance's actions. */
  readonly actions: CascadeActions<Levels, Input>
  // `Required` makes TypeScript compare these by their members, so that a typed cascade is also a plain `Cascade`.
  /** Reads this instance from the root state. */
  readonly selectors: Required<CascadeSelectors<Levels, Values>>
  /** The same cascade with a selection of its own, sharing the lists. */
  instance(id: string | number): this
  /**
   * A Standard Schema of the values: everything needed is chosen, and is in its list.
   * With a store it shares that store's cache and context, and changes no form. Without one it runs on a server.
   * `messages` words its issues: pass a locale. `trustLabels` also accepts what this instance trusts in that store.
   */
  schema(
    store?: SchemaStore,
    messages?: SchemaMessages,
    options?: { trustLabels?: boolean },
  ): CascadeSchema<Values>
}

/** A cascade or a tree of any types, as the library's own code handles it. */
export type AnyCascade = Cascade<LevelTypes, unknown, unknown>

/** What an app's cascade or tree fits without a cast. */
export type SomeCascade = Pick<AnyCascade, 'id'> & { actions: object; selectors: object }

// A registered symbol, so that an app which loads both the ESM and the CommonJS build still works.
const DEFINITION = Symbol.for('redux-cascade.definition')

export const definitionOf = (cascade: unknown): Definition =>
  (cascade as { [DEFINITION]?: Definition } | undefined)?.[DEFINITION] ??
  fail('Expected a cascade. Pass the result of `createCascade` or `createTreeCascade`.')

function bindActions(definition: Definition, id: string): AnyCascade['actions'] {
  const on = (level: string): { id: string; level: string } => ({
    id,
    level: definition.nodeOf(String(level)).name,
  })
  return {
    init(options) {
      const initial = options?.values == null ? null : definition.toSelection(options.values, 'action')
      return (dispatch) => {
        const connection = connect(dispatch)
        connection.resume()
        connection.revisit(id)
        return connection.attach(definition, id, initial)
      }
    },
    settled: () => (dispatch) => {
      const connection = connect(dispatch)
      connection.resume()
      return connection.settled(id)
    },
    select(level, given) {
      const node = definition.nodeOf(String(level))
      const { values, ...rest } = selectionFrom([[node.name, readChoice(given, node)]])
      return actions.optionSelected({ ...on(level), value: values[node.name]!, ...rest })
    },
    clear: (level) => actions.levelCleared(on(level)),
    setValues(values) {
      const selection = { id, ...definition.toSelection(values, 'action') }
      return definition.tree
        ? actions.valuesReplaced({ ...selection, reason: 'set' })
        : actions.valuesSet(selection)
    },
    reset: () => actions.valuesReset({ id }),
    load: (level) => actions.listRequested(on(level)),
    retry: (level) => actions.retried(on(level)),
    refresh: (level) => actions.refreshed(level === undefined ? { id } : on(level)),
    search: (level, text) => actions.searched({ ...on(level), text }),
    loadMore: (level) => actions.moreRequested(on(level)),
    dispose: () => actions.disposed({ id }),
  }
}

/** Adds to each instance what only some kinds of cascade have. */
export type Extension = (cascade: AnyCascade) => AnyCascade

/** Gives a definition its public face. */
export function bindCascade(
  definition: Definition,
  extend: Extension = (cascade) => cascade,
  id: string = definition.settings.name,
): AnyCascade {
  if (typeof id !== 'string' || !id || id === '__proto__')
    fail('A cascade needs a `name`, such as "address".')
  if (
    process.env.NODE_ENV !== 'production' &&
    ![definition.settings.persist ?? []].flat().every((place) => place?.kind)
  )
    fail(`The \`persist\` of "${id}" must be \`inUrl()\`, \`inStorage()\` or an array of them.`)
  // Weak, so that `instance(id)` is the same object while it is in use and costs nothing afterwards.
  const instances = new Map<string, { deref(): AnyCascade | undefined }>()
  const forgetter =
    typeof FinalizationRegistry === 'function'
      ? new FinalizationRegistry<string>((key) => instances.get(key)?.deref() ?? instances.delete(key))
      : undefined

  return extend({
    [DEFINITION]: definition,
    id,
    actions: bindActions(definition, id),
    selectors: createSelectors(definition, id),
    instance(suffix: string | number) {
      // Only what could be taken for a nested instance is escaped: the id is seen in DevTools and in links.
      const key = `${id}/${String(suffix).replace(/[%/]/g, encodeURIComponent)}`
      const known = instances.get(key)?.deref()
      if (known) return known
      const created = bindCascade(definition, extend, key)
      instances.set(key, forgetter ? new WeakRef(created) : { deref: () => created })
      forgetter?.register(created, key)
      return created
    },
  } as unknown as AnyCascade)
}

/** The names of the levels that are not known to have `multiple`. */
type SingleLevelName<Levels extends LevelTypes> = {
  [Name in keyof Levels]: Levels[Name]['multiple'] extends true ? never : Name
}[keyof Levels] &
  keyof Levels &
  string

/** Gives `useLevel` types to go by, in place of levels that are still generic. */
export interface LevelsHint<Levels> {
  /** Only a type: it is never set. */
  readonly '~levels'?: Levels
}

/** The props of a field that serves any cascade or tree, at any level without `multiple`. */
export interface SingleLevelProps<Levels extends LevelTypes> {
  /** Its levels decide which names `level` takes. */
  cascade: Cascade<Levels, unknown, unknown> & LevelsHint<Record<string, LevelType & { multiple: false }>>
  /** A level that holds one value. */
  level: SingleLevelName<Levels>
}

/** TypeScript reads an index through a type parameter's constraint, but leaves a conditional type undecided. */
type IfSingle<Level extends LevelType, Then> = { false: Then; true: unknown }[`${Level['multiple']}`]

/** What is known of the choice of a level that holds one value, even where its types are still generic. */
export interface SingleChoice<Level extends LevelType> {
  readonly value: IfSingle<Level, ValueIn<LevelChoice<Level>> | null>
  readonly selected: IfSingle<Level, Option<ValueIn<LevelChoice<Level>>, Level['data']> | null>
}
