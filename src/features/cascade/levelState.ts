import { own } from '../json'
import type { LoadError } from '../options/loadError'
import { isAmong, isChosen, NONE, valuesOf, type Choice, type Option, type Value } from '../options/option'
import {
  isPending,
  listAt,
  type Instance,
  type LevelNode,
  type List,
  type Lists,
  type Slot,
} from './cascadeState'
import {
  canTellMissing,
  isEmptyList,
  isHidden,
  isInSuspense,
  isMisfit,
  isRefusedText,
  isSkipped,
  isUnplaced,
  labelOf,
  optionFor,
  slotOf,
  usableValue,
} from './slot'

/** Where a level's list stands. `idle`: nobody has asked for it. `blocked`: a parent is missing, or the level is hidden. */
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
  /** The value's option or its given label, once one is known; with `multiple`, an array of those that are. */
  readonly selected: [C] extends [readonly Value[]]
    ? readonly Option<ValueIn<C>, Data>[]
    : [C] extends [Value | null]
      ? Option<ValueIn<C>, Data> | null
      : Option<ValueIn<C>, Data> | null | readonly Option<ValueIn<C>, Data>[]
  /** Nothing can be chosen now. */
  readonly disabled: boolean
  /** Its `when` is false: it has no value, is not needed, and has no field. */
  readonly hidden: boolean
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
  /** For each ancestor that does not let its children load, the levels to name in its place. */
  const missing = new Map<string, readonly string[]>()
  const dormant = new Set<string>()
  const awaited: string[] = []
  const missingOf = (levels: readonly string[]): string[] => [
    ...new Set(levels.flatMap((level) => missing.get(level) ?? [])),
  ]
  for (const each of instance.graph) {
    const { name, parents } = each
    if (!node.ancestors.includes(name)) continue
    const slot = instance.levels[name]!
    const isAwaited = isInSuspense(each, slot, lists)
    const isBelowDormant = parents.some((parent) => dormant.has(parent))
    if (isAwaited) awaited.push(name)
    if (isHidden(each, slot)) {
      const above = missingOf(parents)
      if (above.length || isAwaited) missing.set(name, above.length ? above : each.ancestors.slice(-1))
      if (isBelowDormant) dormant.add(name)
      continue
    }
    const isUsable = isChosen(usableValue(slot, lists)) && !valuesOf(slot.value).some(isMisfit)
    if ((slot.list ?? slot.idle) && !isAwaited && (isUsable || isSkipped(each, slot, lists))) continue
    missing.set(name, [name])
    const ends = each.whenEmpty === 'end' && isEmptyList(slot, lists)
    if (ends || !each.required || isBelowDormant) dormant.add(name)
  }
  const parents = missingOf(node.parents)
  return {
    missing: parents.length ? parents : missingOf(awaited),
    dormant: node.parents.some((parent) => dormant.has(parent)),
  }
}

/** Whether a request that may bring a level's labels is under way: one of its own, or one that it waits for. */
export function areLabelsComing(node: LevelNode, instance: Instance | undefined, lists: Lists): boolean {
  const slot = own(instance?.levels, node.name)
  if (!slot) return true
  const isLoading = ({ list, lookup, naming }: Slot): boolean =>
    [list, lookup, naming].some((key) => isPending(listAt(lists, key)))
  return slot.list ? isLoading(slot) : node.ancestors.some((name) => isLoading(instance!.levels[name]!))
}

/** A tree's root also answers for the lists that no level shows: those of saved leaves and checked paths. */
const offstageLists = (instance: Instance, lists: Lists): List[] =>
  instance.lists.flatMap((key) => {
    const list = lists[key]
    return list && !list.request.search && instance.levels[list.request.level ?? '']?.list !== key ? list : []
  })

/** Derives a level's state. Without an instance, it is the level before `init`. */
export function deriveLevel(node: LevelNode, instance: Instance | undefined, lists: Lists): LevelState {
  const slot = slotOf(instance, node)
  const { missing, dormant } = instance ? parentage(instance, lists, node) : { missing: [], dormant: false }
  const [list, results, lookup] = [slot.list, slot.results, slot.lookup].map((key) => listAt(lists, key))
  const offstage = instance?.tree && !node.ancestors.length ? offstageLists(instance, lists) : NONE
  const hidden = isHidden(node, slot)
  const failure = slot.condition?.error ?? (list && !list.page ? list.error : null)
  const status = failure ? 'error' : !instance || slot.idle ? 'idle' : list ? statusOf(list) : 'blocked'

  const values = valuesOf(slot.value)
  const selected: Option[] = []
  const unmatched: Value[] = []
  let isVerified = missing.length === 0
  for (const value of values) {
    const option = optionFor(slot, lists, value)
    const listed = instance && !node.ancestors.length && isUnplaced(instance, option) ? undefined : option
    const label = listed ? undefined : labelOf(slot, value)
    const isKnownMissing = !listed && canTellMissing(slot, lists)
    const isRefused = label?.custom
      ? isRefusedText(node, slot, lists, value)
      : isKnownMissing || isMisfit(value)
    if (isRefused) unmatched.push(value)
    else if (listed ?? label) selected.push((listed ?? label)!)
    const hasListSpoken = list?.page && (listed || isKnownMissing || !lookup)
    isVerified &&= Boolean(hasListSpoken) || isAmong(slot.trusted, value)
  }

  const needed = !hidden && !dormant && (status === 'empty' ? node.whenEmpty === 'block' : node.required)
  const invalid = !isVerified || unmatched.length > 0 || selected.some((option) => option.disabled)
  const isAwaited =
    isInSuspense(node, slot, lists) || (offstage.length > 0 && Boolean(instance?.leaves ?? instance?.toggles))
  // Focus starts a lazy list, and a field that were disabled for that would lose it.
  const isUsable =
    status === 'empty' ? node.custom : status === 'ready' || slot.idle || (status === 'loading' && node.lazy)
  const shown = slot.search ? results : list

  return {
    label: node.label,
    status,
    options: list?.page?.options ?? NONE,
    value: slot.value,
    selected: node.multiple ? selected : (selected[0] ?? null),
    disabled: !isUsable,
    hidden,
    waitingFor: status === 'blocked' && !hidden ? missing : NONE,
    unmatched,
    error: failure,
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
      (failure ? null : listAt(lists, slot.naming)?.error) ??
      offstage.find((each) => each.error)?.error ??
      null,
  }
}
