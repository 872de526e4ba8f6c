import { cached } from '../cached'
import { own, type Json } from '../json'
import type { LoadError } from '../options/loadError'
import type { Choice, Option, Value } from '../options/option'
import type { Page } from '../options/page'
import type { Ancestors } from '../sources/source'

/** The values from a tree's root to one of its nodes. */
export type Path<V extends Value = Value> = readonly V[]

/** What the reducer knows of a level's definition. */
export interface LevelNode {
  readonly name: string
  readonly label: string
  readonly placeholder?: string
  readonly parents: readonly string[]
  /** Parents, optional parents and all of theirs, in the graph's order. */
  readonly ancestors: readonly string[]
  readonly required: boolean
  readonly whenEmpty: 'end' | 'skip' | 'block'
  readonly autoSelect?: 'single' | 'first'
  readonly multiple?: boolean
  readonly keepValue?: boolean
  readonly valueType?: 'number' | 'string'
  /** The source has a `lookup`. */
  readonly lookup?: boolean
  /** The server searches, from this many characters. */
  readonly minSearch?: number
  /** Its list comes from the cascade's table, and so fails and is refreshed with the others that do. */
  readonly inTable?: boolean
  /** The level whose rows hold its list, and which must be fetched again to refresh it. */
  readonly nestedIn?: string
  /** Its list waits until it is asked for. */
  readonly lazy?: boolean
  /** It takes text of the user's own, of at most `maxText` characters. */
  readonly custom?: true | 'whenEmpty'
  readonly maxText?: number
  /** It has a `when`. */
  readonly conditional?: boolean
  /** It is a facet, whose list is asked for with the values of these. */
  readonly narrowedBy?: readonly string[]
}

/** What the reducer needs to grow a tree's levels. */
export interface TreeShape {
  readonly labels: readonly string[]
  readonly anyNode: boolean
  readonly multiple: boolean
  readonly required: boolean
  readonly maxDepth: number
  readonly placeholder?: string
  readonly valueType?: 'number' | 'string'
  readonly lazy?: boolean
  /** Without it, a checked branch stands for everything below it. */
  readonly checking?: 'leaves' | 'independent'
}

/** The part of a definition that is plain data. Levels come after their ancestors. */
export interface Shape {
  readonly graph: readonly LevelNode[]
  readonly tree?: TreeShape
}

/** What a tree has chosen beside its levels' values. */
export interface TreeSelection {
  /** The checked paths of a tree with several choices. */
  readonly checked?: readonly Path[]
  /** Saved leaves whose paths are not known yet. */
  readonly leaves?: readonly Value[]
  /** Of the saved leaves that were `sought`, those with no path so far. Each stands as a path of one step. */
  readonly unplaced?: { readonly sought: readonly Value[]; readonly leaves: readonly Value[] }
  /** Nodes that the user has toggled, while the lists that this takes are on their way. */
  readonly toggles?: readonly Path[]
  /** Branches that the user checked without seeing all that is below. A disabled node that turns up there is left out. */
  readonly assumed?: readonly Path[]
  /** The labels that came with the checked paths, by each step's `pathKey`. Those that are `doubted` vouch for nothing. */
  readonly steps?: { readonly labels: Readonly<Record<string, string>>; readonly doubted?: readonly string[] }
}

/** Everything that can be chosen in an instance. A tree's levels are named by their depth. */
export interface Selection extends TreeSelection {
  readonly values: Readonly<Record<string, Choice>>
  /** By level: the labels that came with its values, and the names that stand for further ones. */
  readonly labels?: Readonly<Record<string, readonly Option[]>>
  readonly names?: Readonly<Record<string, readonly string[]>>
  /** Levels whose labels show, and vouch for nothing. */
  readonly doubted?: readonly string[]
  /** Levels that were emptied on purpose, and that `autoSelect` must leave so. */
  readonly cleared?: readonly string[]
  /** It was posted to a schema, which asks for nothing below a value until it has found that value. */
  readonly posted?: boolean
  /** Levels whose lists that schema does without, if they are empty. */
  readonly spared?: readonly string[]
}

/** What a level's `when` is asked, and has answered. While `pending`, the answer is that to the question before. */
export interface Condition {
  readonly ancestors: Ancestors
  readonly context: Json
  readonly holds?: boolean
  readonly error?: LoadError
  readonly pending?: boolean
}

/** A name that no option has, or `several` do. */
export interface Miss {
  readonly name: string
  readonly several?: boolean
}

/** One level of one instance. */
export interface Slot {
  readonly value: Choice
  /** The key of the level's list, or `null` while a parent is missing or the level is `idle`. */
  readonly list: string | null
  /** It is a facet's, so its list may lack values that exist. That list stays on show until the one that is `coming` is there. */
  readonly narrowed?: boolean
  readonly coming?: string
  /** The text that the server is asked to search for, and the key of the result. */
  readonly search?: string
  readonly results?: string
  /** The key of the look-up of values that no page holds. */
  readonly lookup?: string
  // The chosen options that a search, a look-up or an earlier page has shown.
  readonly picked?: readonly Option[]
  // The list has been fetched anew since, so `picked` gives only labels.
  readonly doubted?: boolean
  // The value was kept through a parent's change, and goes if the new list lacks it.
  readonly carried?: boolean
  // It was emptied on purpose, so `autoSelect` leaves it alone.
  readonly declined?: boolean
  // What stands for the values' options while no list has them, and the values that these vouch for.
  readonly labels?: readonly Option[]
  readonly trusted?: readonly Value[]
  // Labels whose options are still to be found, the key of the list that the first is sought in, and those that failed.
  readonly names?: readonly string[]
  readonly naming?: string
  readonly missed?: readonly Miss[]
  // A lazy level is `idle` until it is `asked`, and is neither once it has its list.
  readonly idle?: boolean
  readonly asked?: boolean
  readonly condition?: Condition
}

export interface Instance extends Shape, TreeSelection {
  readonly name: string
  readonly context: Json
  /** What `reset` returns to. */
  readonly initial: Selection | null
  readonly levels: Readonly<Record<string, Slot>>
  /** The text of a search over whole paths on the server. */
  readonly pathSearch?: string
  /** In a schema's check: the levels whose values it has found. */
  readonly verified?: readonly string[]
  /** The key of every list that the instance needs. */
  readonly lists: readonly string[]
}

/** What a list is the answer to. */
export interface ListRequest {
  readonly name: string
  /** `null` asks for whole paths: those that match `search`, or those that end in `values`. */
  readonly level: string | null
  readonly ancestors: Ancestors
  readonly context: Json
  readonly search?: string
  /** Asks only for the rows of these values. */
  readonly values?: readonly Value[]
  /** The values were posted to a schema, so the search for their paths may give up after a few misses. */
  readonly posted?: boolean
}

export type ListOwner = Pick<ListRequest, 'name' | 'level'>

export interface List {
  readonly request: ListRequest
  readonly page: Page | null
  /** What is being fetched or, if there is an `error`, what failed. */
  readonly task: 'load' | 'refresh' | 'more' | null
  readonly error: LoadError | null
  /** Counts retries and refreshes, so that the loader can tell a new ask from the one in flight. */
  readonly attempt: number
  /** When its first page came, as its action said. Only a list that can go stale has it. */
  readonly fetchedAt?: number
}

export type Lists = Readonly<Record<string, List>>

/** The state under the key `cascade`. Read it through a cascade's selectors. */
export interface CascadeState {
  /** State of another version counts as none. */
  readonly version: 1
  /**
   * Shared by the instances, and dropped when the last of them lets go. They come first, so that
   * RTK's serializability check meets a page's `checkStop` before it has walked every instance.
   */
  readonly lists: Lists
  /** By instance id. */
  readonly instances: Readonly<Record<string, Instance>>
}

export const initialCascadeState: CascadeState = { version: 1, lists: {}, instances: {} }

const completed = new WeakMap<object, CascadeState>()

/**
 * State of another version counts as none. So does none at all: the slice may be injected later.
 * State that was persisted in part gets an empty table for the part that it lacks.
 */
export function readable(state: Partial<CascadeState> | undefined): CascadeState {
  if (!state || (state.version ?? 1) !== 1) return initialCascadeState
  if (state.version && state.lists && state.instances) return state as CascadeState
  return cached(completed, state, () => ({ ...initialCascadeState, ...state }))
}

export const selectCascadeState = (root: unknown): CascadeState =>
  readable((root as { cascade?: CascadeState } | undefined)?.cascade)

export const sameSlice = (a: CascadeState, b: CascadeState): boolean =>
  a.instances === b.instances && a.lists === b.lists

export const selectInstance = (root: unknown, id: string): Instance | undefined =>
  own(selectCascadeState(root).instances, id)

export const listKey = ({ name, level, ancestors, context, search, values, posted }: ListRequest): string =>
  JSON.stringify([name, level, ancestors, context, ...[values ?? search, posted].filter(Boolean)])

/** What a level is asked with: a value for each of its ancestors. */
export const ancestorsOf = ({ ancestors }: LevelNode, valueOf: (level: string) => Choice): Ancestors =>
  Object.fromEntries(ancestors.map((level) => [level, valueOf(level)]))

/** Says in an action whose list a key is. */
export const ownerOf = ({ name, level }: ListRequest): ListOwner => ({ name, level })

export const listAt = (lists: Lists, key: string | null | undefined): List | undefined =>
  key ? lists[key] : undefined

export const pageAt = (lists: Lists, key: string | null | undefined): Page | null | undefined =>
  listAt(lists, key)?.page

/** Whether fetching the list of level `a` again takes fetching that of `b`: it is itself, its table or its file. */
export function shareSource(graph: readonly LevelNode[], a: string, b: string | null): boolean {
  const [node, other] = [a, b].map((level) => graph.find(({ name }) => name === level))
  if (a === b || (node?.inTable && other?.inTable)) return true
  return node?.nestedIn !== undefined && shareSource(graph, node.nestedIn, b)
}

/** Whether an instance is a schema's, and holds values that anybody may have made up. */
export const isCheck = (instance: Instance): boolean => Boolean(instance.initial?.posted)

export const isPending = (list: List | undefined): boolean => Boolean(list?.task && !list.error)

type Instances = CascadeState['instances']
type Index = Map<string, Set<string>>

/** The ids of the instances that need each list. It moves on with the state, and is built anew for one that was jumped to or hydrated. */
const indexes = new WeakMap<Instances, Index>()

function add(index: Index, id: string, instance: Instance | undefined): void {
  for (const key of instance?.lists ?? []) cached(index, key, () => new Set()).add(id)
}

const indexOf = (instances: Instances): Index =>
  cached(indexes, instances, () => {
    const index: Index = new Map()
    for (const id of Object.keys(instances)) add(index, id, instances[id])
    return index
  })

/** The ids of the instances that need a list, found without a walk over the others. */
export const usersOf = (instances: Instances, key: string): string[] => [
  ...(indexOf(instances).get(key) ?? []),
]

/** Whether all of them pass a test. It copies nothing, since a thousand rows may share one list. */
export function everyUser(
  { instances }: CascadeState,
  key: string,
  test: (instance: Instance, id: string) => unknown,
): boolean {
  for (const id of indexOf(instances).get(key) ?? []) if (!test(instances[id]!, id)) return false
  return true
}

/** One level's slot in each of the instances that need a list. */
export const slotsUsing = ({ instances }: CascadeState, key: string, level: string): Slot[] =>
  usersOf(instances, key).flatMap((id) => own(instances[id]!.levels, level) ?? [])

/** Hands the index on to a table in which `ids` have changed. Returns the keys of the lists that lost their last user. */
export function moveUsers(from: Instances, to: Instances, ids: readonly string[]): string[] {
  const index = indexOf(from)
  const left = ids.flatMap((id) => own(from, id)?.lists.filter((key) => index.get(key)?.delete(id)) ?? [])
  for (const id of ids) add(index, id, own(to, id))
  indexes.delete(from)
  indexes.set(to, index)
  return left.filter((key) => index.get(key)?.size === 0 && index.delete(key))
}
