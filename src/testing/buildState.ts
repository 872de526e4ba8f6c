import { combineReducers, type UnknownAction } from '@reduxjs/toolkit'
import { definitionOf, type Cascade } from '../features/cascade/cascade'
import {
  initialized,
  listRequested,
  optionsFailed,
  optionsLoaded,
  refreshed,
} from '../features/cascade/cascadeActions'
import { selectCascadeState, selectInstance } from '../features/cascade/cascadeState'
import { createFollowUp } from '../features/cascade/followUps'
import type { LevelTypes } from '../features/cascade/levelChain'
import { readChoice, selectionFrom } from '../features/cascade/selection'
import { readingCounts } from '../features/facets/countRows'
import { frozenCopy, isRecord, own } from '../features/json'
import type { LoadError } from '../features/options/loadError'
import { isValue, valuesOf, type Labelled, type Option, type Value } from '../features/options/option'
import { storedOptions } from '../features/options/readRows'
import { readPage } from '../features/sources/loadPage'
import type { Source } from '../features/sources/source'
import { fail } from '../features/report'
import { cascadeReducers } from '../store/cascadeSlice'
import type { CascadeRootState } from '../store/createCascadeStore'

/** One level in `buildState`. A level with nothing set is loading, idle if it is `lazy`, or blocked if a parent is missing. */
export interface LevelSetup {
  /** The chosen value. Without `options`, a plain one gets an option whose label is its text, an option with `data` is the list, and a labelled one has none. */
  value?: Value | Labelled | null | readonly (Value | Labelled)[]
  /** The list: `{ value, label }` rows, bare values, or options as the selectors return them. `[]` makes the level empty. */
  options?: readonly unknown[]
  /** Makes the load fail, with this message or error. */
  error?: string | LoadError
  /** Leaves the list loading, even though there is a `value`. */
  loading?: boolean
}

const OPTION_KEYS = [
  'value',
  'label',
  'data',
  'disabled',
  'group',
  'leaf',
  'holdsDisabled',
  'count',
  'keywords',
]

/** Whether it is an option as the selectors return it, and no row that has yet to be read. */
const isOption = (row: unknown): row is Option =>
  isRecord(row) &&
  'data' in row &&
  isValue(row.value) &&
  typeof row.label === 'string' &&
  Object.keys(row).every((key) => OPTION_KEYS.includes(key))

const reducer = /* @__PURE__ */ combineReducers(cascadeReducers)

/** Builds a root state through the real reducers, with no network. `state` adds to an earlier result. */
export function buildState<Levels extends LevelTypes, Values, Input>(
  cascade: Cascade<Levels, Values, Input>,
  levels: { [Name in keyof Levels]?: LevelSetup } = {},
  { state: base, context = null }: { state?: CascadeRootState; context?: unknown } = {},
): CascadeRootState {
  const { id } = cascade
  const definition = definitionOf(cascade)
  const { graph, tree, settings, nodeOf } = definition
  const nextAction = createFollowUp()
  function reduce(before: CascadeRootState | undefined, action: UnknownAction): CascadeRootState {
    const after = reducer(before, action)
    const next = nextAction(definition, selectCascadeState(after), id)
    return next ? reduce(after, next) : after
  }

  const setups = Object.entries<LevelSetup | undefined>(levels)
    .map(([name, setup = {}]) => [nodeOf(name).name, setup] as const)
    .sort(([a], [b]) => nodeOf(a).ancestors.length - nodeOf(b).ancestors.length)
  const selection = selectionFrom(
    setups.map(([name, { value = null }]) => [name, readChoice(value, nodeOf(name))]),
  )
  const setup = { id, name: settings.name, graph, tree, context: frozenCopy(context) }
  let state = reduce(base, initialized({ ...setup, initial: null, selection }))

  for (const [name, { value, options, error, loading }] of setups) {
    const isPlain = value != null && !own(selection.labels, name) && !own(selection.names, name)
    const given = [value].flat()
    const implied = isPlain
      ? valuesOf(selection.values[name])
      : given.length && given.every(isOption)
        ? given
        : undefined
    const rows = options ?? implied
    if (rows || error || loading) state = reduce(state, listRequested({ id, level: name }))
    if (loading || (!rows && !error)) continue
    const key =
      selectInstance(state, id)?.levels[name]?.list ??
      fail(`Level "${name}" is blocked or hidden.`, 'Give its parents a `value` too.')
    // A real store takes a first failure in preloaded state for a server render's, and tries again.
    if (error) state = reduce(state, refreshed({ id, level: name }))
    const readRows = definition.facets
      ? readingCounts({}, undefined)!
      : (all: readonly unknown[]) => storedOptions(all, {})
    const source: Source = {
      read: (all) =>
        all.some(isOption)
          ? all.flatMap((row) => (isOption(row) ? (frozenCopy(row) as unknown as Option) : readRows([row])))
          : readRows(all),
    }
    const replyFor = (key: string): UnknownAction =>
      error
        ? optionsFailed({
            key,
            error: typeof error === 'string' ? { kind: 'loader', message: error } : error,
          })
        : optionsLoaded({ key, page: readPage({ body: rows }, source, undefined) })
    state = reduce(state, replyFor(key))
    // A facet seeks a value that its options lack in its unfiltered list.
    const unfiltered = definition.facets && selectInstance(state, id)!.levels[name]!.lookup
    if (unfiltered) state = reduce(state, replyFor(unfiltered))
  }
  return state
}
