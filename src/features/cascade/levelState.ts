import type { LoadError } from '../options/loadError'
import { isChosen, NONE, valuesOf, type Choice, type Option, type Value } from '../options/option'
import { isPending, listAt, type Instance, type LevelNode, type List, type Lists } from './cascadeState'
import { isMisfit } from './selection'
import { canTellMissing, emptySlot, isEmptyList, isSkipped, isUnplaced, optionFor, usableValue } from './slot'

/** Where a level's list stands. `blocked`: a parent is missing. */
export type LevelStatus = 'idle' | 'blocked' | 'loading' | 'ready' | 'empty' | 'error'

/** A search on the server. */
export interface SearchState<O extends Option = Option> {
  /** As it was typed. */
  readonly text: string
  /** `idle` while the text is too short to send. */
  readonly status: Exclude<LevelStatus, 'blocked'>
  /** The results so far. */
  readonly options: readonly O[]
  /** Why the search failed. */
  readonly error: LoadError | null
}

/** Everything there is to show of one level. */
export interface LevelState<C extends Choice = Choice, Data = unknown> {
  /** The visible and accessible name. */
  readonly label: string
  /** Concerns the level's whole list, and not a search or a later page. */
  readonly status: LevelStatus
  /** What has loaded so far. */
  readonly options: readonly Option<ValueIn<C>, Data>[]
  /** A value or `null`; with `multiple`, an array. */
  readonly value: C
  /** The value's option, once it is known; with `multiple`, an array of those that are. */
  readonly selected: [C] extends [readonly Value[]]
    ? readonly Option<ValueIn<C>, Data>[]
    : [C] extends [Value | null]
      ? Option<ValueIn<C>, Data> | null
      : Option<ValueIn<C>, Data> | null | readonly Option<ValueIn<C>, Data>[]
  /** Nothing can be chosen now. */
  readonly disabled: boolean
  /** The parents that must be chosen first. */
  readonly waitingFor: readonly string[]
  /** Chosen values that the list is known to lack. */
  readonly unmatched: readonly Value[]
  /** Why the list did not load. */
  readonly error: LoadError | null
  /** Submitting takes a value here. False for an optional level, and at or below one with nothing to offer. */
  readonly needed: boolean
  /** This level is one reason why the form cannot be submitted. */
  readonly blocksSubmit: boolean
  /** The search on the server, while there is one. */
  readonly search: SearchState<Option<ValueIn<C>, Data>> | null
  /** The next page of the search result or, without a search, of the list. `null` when there is none. */
  readonly more: { readonly loading: boolean; readonly error: LoadError | null } | null
  /** A refresh is under way. The old options stay until it ends. */
  readonly refreshing: boolean
  /** A refresh or a look-up failed, which leaves the options usable. */
  readonly backgroundError: LoadError | null
}

/** The type of one value in a choice. */
export type ValueIn<C> = Extract<C extends readonly (infer V)[] ? V : C, Value>

/** There is another page, and it is neither on its way nor waiting for Retry. */
export const canLoadMore = (level: LevelState | undefined): boolean =>
  Boolean(level?.more && !level.more.loading && !level.more.error)

function statusOf(list: List | undefined): SearchState['status'] {
  if (!list) return 'idle'
  if (!list.page) return list.error ? 'error' : 'loading'
  return list.page.whole && !list.page.options.length ? 'empty' : 'ready'
}

export const searchStateOf = (text: string, list: List | undefined): SearchState => ({
  text,
  status: statusOf(list),
  options: list?.page?.options ?? NONE,
  error: list && !list.page ? list.error : null,
})

/** The unchosen parents that keep a level closed, and whether one of them may stay so for good. */
function parentage(
  instance: Instance,
  lists: Lists,
  node: LevelNode,
): { missing: string[]; dormant: boolean } {
  const missing = new Set<string>()
  const dormant = new Set<string>()
  for (const each of instance.graph) {
    if (!node.ancestors.includes(each.name)) continue
    const slot = instance.levels[each.name]!
    const isUsable = isChosen(usableValue(slot, lists)) && !valuesOf(slot.value).some(isMisfit)
    if (slot.list && (isUsable || isSkipped(each, slot, lists))) continue
    missing.add(each.name)
    const ends = each.whenEmpty === 'end' && isEmptyList(slot, lists)
    if (ends || !each.required || each.parents.some((parent) => dormant.has(parent))) dormant.add(each.name)
  }
  return {
    missing: node.parents.filter((parent) => missing.has(parent)),
    dormant: node.parents.some((parent) => dormant.has(parent)),
  }
}

/** A tree's root also answers for the lists that no level shows: those of saved leaves and checked paths. */
const offstageLists = (instance: Instance, lists: Lists): List[] =>
  instance.lists.flatMap((key) => {
    const list = lists[key]
    return list && !list.request.search && instance.levels[list.request.level ?? '']?.list !== key ? list : []
  })

/** Derives a level's state. Without an instance, it is the level before `init`. */
export function deriveLevel(node: LevelNode, instance: Instance | undefined, lists: Lists): LevelState {
  const slot = instance?.levels[node.name] ?? emptySlot(node)
  const { missing, dormant } = instance ? parentage(instance, lists, node) : { missing: [], dormant: false }
  const [list, results, lookup] = [slot.list, slot.results, slot.lookup].map((key) => listAt(lists, key))
  const offstage = instance?.tree && !node.ancestors.length ? offstageLists(instance, lists) : NONE
  const status = !instance ? 'idle' : list ? statusOf(list) : 'blocked'

  const values = valuesOf(slot.value)
  const found = values
    .map((value) => optionFor(slot, lists, value))
    .map((option) =>
      instance && !node.ancestors.length && isUnplaced(instance, option) ? undefined : option,
    )
  const selected = found.filter((option) => option !== undefined)
  const unknown = values.filter((_, index) => !found[index])
  const unmatched = canTellMissing(slot, lists) ? unknown : unknown.filter(isMisfit)

  const needed = !dormant && (status === 'empty' ? node.whenEmpty === 'block' : node.required)
  const unverified = !list?.page || missing.length > 0 || (lookup !== undefined && unknown.length > 0)
  const invalid = unverified || unmatched.length > 0 || selected.some((option) => option.disabled)
  const isAwaited = offstage.length > 0 && Boolean(instance?.leaves ?? instance?.toggles)
  const shown = slot.search ? results : list

  return {
    label: node.label,
    status,
    options: list?.page?.options ?? NONE,
    value: slot.value,
    selected: node.multiple ? selected : (selected[0] ?? null),
    disabled: status !== 'ready',
    waitingFor: list ? NONE : missing,
    unmatched,
    error: status === 'error' ? list!.error : null,
    needed,
    blocksSubmit: !instance || isAwaited || (values.length ? invalid : needed),
    search: slot.search ? searchStateOf(slot.search, results) : null,
    more:
      shown?.page?.next == null
        ? null
        : {
            loading: shown.task === 'more' && !shown.error,
            error: shown.task === 'more' ? shown.error : null,
          },
    refreshing: list?.task === 'refresh' && isPending(list),
    backgroundError:
      (list?.task === 'refresh' ? list.error : null) ??
      lookup?.error ??
      offstage.find((each) => each.error)?.error ??
      null,
  }
}
