import type { ListRequest, Path } from '../cascade/cascadeState'
import type { SourceFinder } from '../cascade/definition'
import { MOST_NAMED } from '../options/isolate'
import { pathIn } from '../cascade/selection'
import { isArray, isRecord } from '../json'
import { failLoad } from '../options/loadError'
import { sameValue, valueKey, type Option, type Value } from '../options/option'
import { createPage, type Page } from '../options/page'
import {
  insideRows,
  readRows,
  type Field,
  type ListFields,
  type Reader,
  type RowFields,
} from '../options/readRows'
import { warn } from '../report'
import { findRows, isEnvelope, keyedRows, withKeyedRows } from '../sources/findRows'
import { fetchRows } from '../sources/loadPage'
import { pageOf, rowsOf } from '../sources/readPage'
import {
  MOST_OPEN_IN_CHECK,
  type LoadRequest,
  type RequestSettings,
  type Rows,
  type Source,
  type SourceKeys,
  type SourceRequest,
} from '../sources/source'
import { fillContext } from '../sources/urls'
import { createRowStore, type RowStore, type RowSupply } from './createRowStore'
import { createRowLayout, nestRows, type Children, type RowLayout, type Yielder } from './rowLayout'

/** Where a saved value is in the rows at hand. */
interface Match {
  /** There is none where different leaves have the value. */
  path: Path | undefined
  option: Option
  /** A branch answers only for want of a leaf. */
  isLeaf: boolean
}

/** An id that comes twice with one name is one thing listed in two places. A name that comes twice may be two things. */
const isSameThing = (a: Option, b: Option): boolean => a.label === b.label && a.label !== String(a.value)

/** Finds each saved leaf. One walk serves them all. */
function matchLeaves(
  roots: Children,
  leaves: readonly Value[],
  { fields, childrenIn, isLeaf }: RowLayout,
): (Match | undefined)[] {
  const matches = new Map<Value, Match | undefined>(leaves.map((leaf) => [valueKey(leaf), undefined]))

  function consider(match: Match): void {
    const key = valueKey(match.option.value)
    const earlier = matches.get(key)
    if (!earlier || (match.isLeaf && !earlier.isLeaf)) matches.set(key, match)
    else if (match.isLeaf && earlier.path && !isSameThing(earlier.option, match.option)) {
      if (process.env.NODE_ENV !== 'production')
        warn(
          `Several leaves have the value "${key}", so it names no path. Save the whole path, or set \`findPath\`.`,
        )
      earlier.path = undefined
    }
  }
  function walk(children: Children, above: Path): void {
    if (!isArray(children)) return
    readRows(children, fields, (option, row) => {
      const path = [...above, option.value]
      // Children first: of a branch and a node below it with one value, the lower is meant.
      walk(childrenIn(row, above.length), path)
      if (matches.has(valueKey(option.value))) consider({ path, option, isLeaf: isLeaf(row, above.length) })
      return option
    })
  }
  walk(roots, [])
  return leaves.map((leaf) => matches.get(valueKey(leaf)))
}

/** A tree whose keys are its nodes: `{ Fruit: ['Fig'], Nuts: { Tree: ['Pecan'] } }`. */
export type KeyedTree = Readonly<Record<string, unknown>>

/** Yields the rows below a path. */
export type ChildrenLoader<Reply = unknown, Context = unknown> = (
  path: Path,
  request: LoadRequest<Context>,
) => Reply | PromiseLike<Reply>

/** Where a tree's rows come from. */
export interface TreeSourceKeys<Row = never, Context = unknown> extends RowFields<Row> {
  /** The rows, nested or flat, an object keyed by name, or a function that yields either. */
  options?: readonly Row[] | KeyedTree | ChildrenLoader<readonly Row[] | KeyedTree, Context>
  /** Where to fetch the same from. It may have `{context.key}` variables. */
  url?: string
  /** Yields the children of each node that does not bring its own, and the roots if there is no `options` or `url`. */
  loadChildren?: ChildrenLoader<readonly Row[] | object, Context>
  /** Where the rows are in a reply: a dotted path or a function. */
  items?: string | ((reply: never) => unknown)
  /** Whether a reply's rows are the whole list. Default: a guess from the reply's counts and links. */
  whole?: SourceKeys['whole']
  /** Where a nested row has its children: a key, a key for each depth, or a function of the row. Default: `children`. */
  childrenField?: string | readonly string[] | Reader<[row: NoInfer<Row>], unknown>
  /** Makes `options` flat rows, each naming its parent's value here. Roots name none. */
  parentField?: Field<Row, Value | null | undefined>
  /** Where a row says that it has no children. Default: `leaf` or `isLeaf`. */
  leafField?: Field<Row, unknown>
  /** Finds the path of a saved leaf that is not in the given rows. */
  findPath?: (
    leaf: Value,
    request: LoadRequest<Context>,
  ) => Path | null | undefined | PromiseLike<Path | null | undefined>
}

type PagesByRows = WeakMap<readonly unknown[], Page>

type TreeKeys = TreeSourceKeys & RequestSettings<unknown>

function createRowSupply(config: TreeKeys): RowSupply {
  const { options, url, loadChildren, parentField, items } = config
  const nest = (rows: readonly unknown[], isFetched = false): readonly unknown[] =>
    parentField ? nestRows(rows, config, parentField, isFetched) : rows
  const rootPlace = withKeyedRows(config)
  const fetchRoots: Yielder = (_, request) =>
    fetchRows(fillContext(url!, request.context), rootPlace, config, request)

  function givenRoots(): RowSupply['roots'] {
    if (isArray(options)) return nest(options)
    if (!isRecord(options)) return options ?? (url === undefined ? undefined : fetchRoots)
    return nest(
      items === undefined && !isEnvelope(options) ? keyedRows(options, config) : findRows(options, rootPlace),
    )
  }
  // Now, so that a cycle or an orphan throws where the tree is defined.
  const roots = givenRoots()

  return {
    roots,
    loadChildren,
    async call(yielder, path, request) {
      const body = await yielder(path, request)
      if (yielder !== roots) return rowsOf({ body }, config)
      const found = yielder === fetchRoots ? (body as Rows) : rowsOf({ body }, rootPlace)
      return { ...found, rows: nest(found.rows, true) }
    },
  }
}

/** Asks for the paths of posted leaves a few at a time, and stops when enough are missing to word the refusal. */
async function findInTurns(
  leaves: readonly Value[],
  find: (leaf: Value, index: number) => Promise<Path | undefined>,
  signal: AbortSignal,
): Promise<(Path | undefined)[]> {
  const paths: (Path | undefined)[] = []
  let [asked, misses] = [0, 0]
  async function work(): Promise<void> {
    while (asked < leaves.length && misses < MOST_NAMED && !signal.aborted) {
      const index = asked++
      paths[index] = await find(leaves[index]!, index)
      if (!sameValue(paths[index]?.at(-1), leaves[index])) misses++
    }
  }
  await Promise.all(Array.from({ length: MOST_OPEN_IN_CHECK }, work))
  return paths
}

/** The source of the paths to saved leaves. A leaf among the rows at hand saves asking `findPath`. */
function leafSource(
  { values, posted }: ListRequest,
  { findPath }: TreeKeys,
  layout: RowLayout,
  supply: RowSupply,
  store: RowStore,
): Source {
  const leaves = [...new Set(values)]
  const given = matchLeaves(supply.roots, leaves, layout)
  const sure = given.map((match) => (match?.isLeaf ? match.path : undefined))
  if (isArray(supply.roots) && (!findPath || sure.every(Boolean)))
    return { options: given.map((match) => match?.path) }
  return {
    async load(_, request) {
      if (findPath) {
        const find = async (leaf: Value, index: number): Promise<Path | undefined> =>
          sure[index] ?? (await findPath(leaf, request)) ?? given[index]?.path
        return posted ? findInTurns(leaves, find, request.signal) : Promise.all(leaves.map(find))
      }
      const { rows } = await store.loadAt([], request as SourceRequest)
      return matchLeaves(rows, leaves, layout).map((match) => match?.path)
    },
  }
}

export function createTreeSource(config: TreeKeys, maxDepth: number): () => SourceFinder {
  const layout = createRowLayout(config)
  const supply = createRowSupply(config)

  function readOnce(known: PagesByRows, found: Rows, read: Source['read']): Page {
    if (!known.has(found.rows)) known.set(found.rows, pageOf(found, { read }, config.limits))
    return known.get(found.rows)!
  }

  return () => {
    const store = createRowStore(layout, supply)
    const pages: PagesByRows = new WeakMap()
    const outlines: PagesByRows = new WeakMap()

    return (listRequest): Source => {
      const { level, ancestors, context, values } = listRequest
      if (values) return leafSource(listRequest, config, layout, supply, store)
      const path = pathIn(ancestors)
      if (path.length >= maxDepth)
        failLoad('limit', `The tree has over ${maxDepth} levels. Raise \`limits.levels\`.`)
      const listsBeside = (): Children[] =>
        store
          .rowsAt(path.slice(0, -1), context)
          ?.rows.map((row) => layout.childrenIn(row, path.length - 1)) ?? []
      const fields = (): ListFields => (path.length ? insideRows(config, listsBeside) : config)
      const read = (rows: readonly unknown[]): Option[] => layout.read(rows, path.length, fields())
      const outline = (rows: readonly unknown[]): Option[] => layout.outline(rows, path.length, fields())
      // A search over paths only waits for the rows.
      const pageIn = (found: Rows): Page => (level === null ? createPage([]) : readOnce(pages, found, read))
      const rows = store.rowsAt(path, context)
      return rows
        ? { read, page: () => pageIn(rows), outline: () => readOnce(outlines, rows, outline).options }
        : { read, loadPage: async (request) => pageIn(await store.loadAt(path, request)) }
    }
  }
}
