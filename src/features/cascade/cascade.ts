import type { Dispatch, UnknownAction } from '@reduxjs/toolkit'
import { cached } from '../cached'
import { alike, isObject, own } from '../json'
import type { Choice, Labelled, Option, Value } from '../options/option'
import { fail, failInDevelopment } from '../report'
import * as actions from './cascadeActions'
import { selectCascadeState, type Instance, type Lists } from './cascadeState'
import { connect, type Connection } from './connection'
import type { Definition } from './definition'
import type { LevelChoice, LevelSelected, LevelType, LevelTypes } from './levelChain'
import { deriveLevel, type LevelState, type ValueIn } from './levelState'
import type { CascadeSchema, SchemaMessages, SchemaStore } from './schema'
import { readChoice, selectionFrom, selectionOf, valuesIn } from './selection'
import { isHidden, slotOf } from './slot'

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

/** What a plain action's creator has beside its call. */
export interface Matchable<Payload = unknown> {
  /** Whether an action is this creator's, and for this very instance. */
  match: (action: unknown) => action is { type: string; payload: { id: string } & Payload }
}

/** The `match` of each plain action. */
export interface ActionMatchers
  extends
    Record<'clear' | 'load' | 'retry' | 'loadMore', Matchable<{ level: string }>>,
    Record<'setValues' | 'reset' | 'dispose', Matchable> {
  select: Matchable<{ level: string; value: Choice }>
  refresh: Matchable<{ level?: string }>
  search: Matchable<{ level: string; text: string }>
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
  readonly actions: CascadeActions<Levels, Input> & ActionMatchers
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

/** A cascade with these levels. It is `Cascade<Levels>`, which an editor would show with its values spelt out twice more. */
export type CascadeOf<Levels extends LevelTypes> = Cascade<Levels, LevelValues<Levels>, LevelInput<Levels>>

/** A cascade or a tree of any types, as the library's own code handles it. */
export type AnyCascade = Cascade<LevelTypes, unknown, unknown>

/** What an app's cascade or tree fits without a cast. */
export type SomeCascade = Pick<AnyCascade, 'id'> & { actions: object; selectors: object }

// A registered symbol, so that an app which loads both the ESM and the CommonJS build still works.
const DEFINITION = Symbol.for('redux-cascade.definition')

export const definitionOf = (cascade: unknown): Definition =>
  (cascade as { [DEFINITION]?: Definition } | undefined)?.[DEFINITION] ??
  fail('Expected a cascade.', 'Pass the result of `createCascade` or `createTreeCascade`.')

/**
 * Makes a selector of one instance. It computes again only when the instance or one of its lists has
 * changed, and even then returns the earlier object if the result is alike.
 */
export function instanceSelector<Result>(
  id: string,
  compute: (instance: Instance | undefined, lists: Lists) => Result,
): (root: unknown) => Result {
  // One cascade can serve many stores, so the memo hangs on the state itself.
  const memos = new WeakMap<object, { lists: Lists; result: Result }>()
  let latest: Result | undefined
  return (root) => {
    const { instances, lists } = selectCascadeState(root)
    const instance = own(instances, id)
    const memo = memos.get(instance ?? compute)
    if (memo && (memo.lists === lists || !instance?.lists.some((key) => memo.lists[key] !== lists[key]))) {
      memo.lists = lists
      return (latest = memo.result)
    }
    const fresh = compute(instance, lists)
    const result = [memo?.result, latest].find((earlier) => alike(earlier, fresh, 2)) ?? fresh
    memos.set(instance ?? compute, { lists, result })
    return (latest = result)
  }
}

function createSelectors(definition: Definition, id: string) {
  const { graph, nodeOf, facets } = definition
  const levelSelectors = new Map<string, (root: unknown) => LevelState>()
  const derive = facets?.deriveLevel ?? deriveLevel

  function selectorOf(level: string): (root: unknown) => LevelState {
    const declared = nodeOf(level)
    return instanceSelector(id, (instance, lists) => {
      const node = instance?.graph.find(({ name }) => name === level)
      return derive(node ?? declared, node && instance, lists)
    })
  }

  return {
    selectLevel: (root: unknown, level: string) =>
      cached(levelSelectors, level, () => selectorOf(level))(root),
    // Until a new definition is attached, the instance has the levels of the old one.
    selectLevelNames: instanceSelector(id, (instance) =>
      graph.filter((node) => !isHidden(node, slotOf(instance, node))).map(({ name }) => name),
    ),
    selectValues: instanceSelector(id, (instance) => valuesIn(definition, instance && selectionOf(instance))),
    selectSelected: instanceSelector(id, (instance, lists) =>
      Object.fromEntries(
        graph.map((node) => [
          node.name,
          derive(node, own(instance?.levels, node.name) && instance, lists).selected,
        ]),
      ),
    ),
    selectCanSubmit: instanceSelector(id, (instance, lists) =>
      (instance?.graph ?? graph).every((node) => !derive(node, instance, lists).blocksSubmit),
    ),
  }
}

/** Its `type` lets the middleware run it, in a store that has no thunk middleware. */
function settling(type: string, run: (connection: Connection) => Promise<void>): SettlingThunk {
  const thunk: SettlingThunk = (dispatch) => {
    const connection = connect(dispatch)
    connection.resume()
    return run(connection)
  }
  return Object.assign(thunk, { type })
}

/** Gives an action's creator a `match` that is true for the actions of one instance. */
export const matching = <Create extends object>(
  create: Create,
  { type }: { type: string },
  id: string,
  reason?: string,
) =>
  Object.assign(create, {
    match(action: unknown): action is never {
      const payload = isObject(action) && action.type === type && action.payload
      return isObject(payload) && payload.id === id && payload.reason === reason
    },
  })

function bindActions(definition: Definition, id: string): AnyCascade['actions'] {
  const on = (level: string) => ({ id, level: definition.nodeOf(String(level)).name })
  const onLevel = (create: { type: string } & ((payload: ReturnType<typeof on>) => UnknownAction)) =>
    matching((level: string) => create(on(level)), create, id)
  const setValues = (values: unknown) =>
    actions.valuesSet({ id, ...definition.toSelection(values, 'action') })
  const refresh = (level?: string) => actions.refreshed(level === undefined ? { id } : on(level))
  const search = (level: string, text: string) => actions.searched({ ...on(level), text })
  function select(level: string, choice: unknown): UnknownAction {
    const node = definition.nodeOf(String(level))
    const { values, ...rest } = selectionFrom([[node.name, readChoice(choice, node)]])
    return actions.optionSelected({ ...on(level), value: values[node.name]!, ...rest })
  }
  return {
    init(options) {
      const initial = options?.values == null ? null : definition.toSelection(options.values, 'action')
      return settling('cascade/init', (connection) => {
        connection.revisit(id)
        const settled = connection.attach(definition, id, initial)
        connection.freshen(id, 'start')
        return settled
      })
    },
    settled: () => settling('cascade/settled', (connection) => connection.settled(id)),
    select: matching(select, actions.optionSelected, id),
    clear: onLevel(actions.levelCleared),
    setValues: matching(setValues, actions.valuesSet, id),
    reset: matching(() => actions.valuesReset({ id }), actions.valuesReset, id),
    load: onLevel(actions.listRequested),
    retry: onLevel(actions.retried),
    refresh: matching(refresh, actions.refreshed, id),
    search: matching(search, actions.searched, id),
    loadMore: onLevel(actions.moreRequested),
    dispose: matching(() => actions.disposed({ id }), actions.disposed, id),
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
  if (![definition.settings.persist ?? []].flat().every((place) => place?.kind))
    failInDevelopment(`The \`persist\` of "${id}" must be \`inUrl()\`, \`inStorage()\` or an array of them.`)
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
