import { cached } from '../cached'
import type { ListRequest, Path } from '../cascade/cascadeState'
import type { SourceFinder } from '../cascade/definition'
import { pathIn } from '../cascade/selection'
import { isArray, isObject, isRecord } from '../json'
import { MOST_NAMED } from '../options/isolate'
import { failLoad, quoteKeys } from '../options/loadError'
import { isValue, sameValue, valueKey, type Option, type Value } from '../options/option'
import { createPage, type Page } from '../options/page'
import { fieldReader, insideRows, readRows, storedOptions, type ListFields } from '../options/readRows'
import { warn } from '../report'
import { findRows, isEnvelope, keyedRows, withKeyedRows } from '../sources/findRows'
import { createSharedCalls } from '../sources/indexTable'
import { fetchRows, pageOf, rowsOf } from '../sources/loadPage'
import { MOST_OPEN_IN_CHECK, type Source, type SourceRequest, type SourceRows } from '../sources/source'
import { fillContext } from '../sources/urls'
import { readPaths } from './pathOption'
import {
  attachedChildren,
  createRowLayout,
  type Children,
  type RowLayout,
  type TreeKeys,
  type Yielder,
} from './rowLayout'

interface FlatRow {
  option: Option
  row: Record<string, unknown>
  parent: unknown
}

/** What databases and tree widgets give a root for a parent, where no row has that value. */
const NO_PARENT = /^(|-1|[0-]+|#|root|null|false)$/i

/** Turns flat rows that name their parents into nested copies. In fetched rows, one without its parent is left out. */
function nestRows(rows: readonly unknown[], config: TreeKeys, isFetched: boolean): readonly unknown[] {
  if (!config.parentField) return rows
  const readParent = fieldReader(config.parentField)
  const nodes: FlatRow[] = []
  const byValue = new Map<Value, FlatRow[]>()
  const refuse = ({ option }: FlatRow, problem: string): never =>
    failLoad('format', `The row "${option.label}" (${option.value}) ${problem}.`)

  readRows(rows, config, (option, row) => {
    const source = isObject(row) ? row : { value: option.value, label: option.label }
    const node = { option, row: { ...source }, parent: readParent(source) }
    attachedChildren.set(node.row, undefined)
    nodes.push(node)
    cached(byValue, valueKey(option.value), () => []).push(node)
    return option
  })

  function parentOf({ parent }: FlatRow): FlatRow | undefined {
    const [found, rival] = (isValue(parent) && byValue.get(valueKey(parent))) || []
    return rival
      ? refuse(rival, 'repeats a value that other rows name as their parent. Make it unique')
      : found
  }
  // Leaves under different parents may share a value, since their paths tell them apart.
  for (const namesakes of byValue.values())
    if (namesakes.length > 1 && new Set(namesakes.map(parentOf)).size < namesakes.length)
      refuse(namesakes.at(-1)!, 'repeats a value under one parent. Make it unique')

  const rooted = new Set<FlatRow>()
  const roots: object[] = []
  const orphans: FlatRow[] = []
  for (const node of nodes) {
    const parent = parentOf(node)
    if (parent) cached(attachedChildren, parent.row, () => [])!.push(node.row)
    else if (NO_PARENT.test(String(node.parent ?? ''))) roots.push(node.row)
    else orphans.push(node)

    const trail = new Set<FlatRow>()
    for (let step: FlatRow | undefined = node; step && !rooted.has(step); step = parentOf(step)) {
      if (trail.has(step))
        refuse(
          step,
          'is its own ancestor. Break the cycle, or make `parentField` a function that gives null for a root',
        )
      trail.add(step)
    }
    for (const step of trail) rooted.add(step)
  }
  const [orphan] = orphans
  const problem = `has the parent "${String(orphan?.parent)}", which no row is. Add it, or make the parent null`
  if (orphan && !(isFetched && roots.length)) refuse(orphan, problem)
  if (orphan)
    warn(
      `${orphans.length} of ${rows.length} rows are left out, with all below them. The first, "${orphan.option.label}", ${problem}.`,
    )
  if (roots.length > 1 && nodes.every((node) => node.parent === undefined))
    warn(
      `\`parentField\` finds nothing in any row, so all are roots. Name one of ${quoteKeys(Object.keys(roots[0]!))}.`,
    )
  return roots
}

/** A tree's roots, or the function that yields them. Given rows are nested now, so that a cycle throws at once. */
function rootsOf(config: TreeKeys): Children {
  const { options, url, items } = config
  if (isArray(options)) return nestRows(options, config, false)
  if (isRecord(options)) {
    const isKeyed = items === undefined && !isEnvelope(options)
    const rows = isKeyed ? keyedRows(options, config) : findRows(options, withKeyedRows(config)).rows
    return nestRows(rows, config, false)
  }
  if (options || url === undefined) return options
  return (_, request) => fetchRows(fillContext(url, request.context), withKeyedRows(config), config, request)
}

export type RowStore = ReturnType<typeof createRowStore>

/**
 * One tree's rows, as far as one Redux store has them.
 * Finds the rows below a path, and remembers what functions have yielded: deeper lists may be nested in it.
 */
function createRowStore(config: TreeKeys, { fields, childrenIn, isPartial }: RowLayout, roots: Children) {
  const { loadChildren, options } = config
  const indexes = new WeakMap<readonly unknown[], Map<Value, unknown>>()
  const yielded = new Map<string, SourceRows>()
  const share = createSharedCalls<SourceRows>()
  const keyOf = (path: Path, context: unknown): string => JSON.stringify([context, path.map(String)])

  function indexRows(rows: readonly unknown[]): Map<Value, unknown> {
    const index = new Map<Value, unknown>()
    readRows(rows, fields, (option, row) => {
      cached(index, valueKey(option.value), () => row)
      return option
    })
    return index
  }
  const rowWith = (rows: readonly unknown[], value: Value): unknown =>
    cached(indexes, rows, () => indexRows(rows)).get(valueKey(value))

  /** Follows a path through the rows at hand. It stops early at a function that has not yielded. */
  function descend(path: Path, context: unknown): [at: Path, children: SourceRows | Yielder] {
    let children = roots
    let whole = true
    let fetchedAt: number | undefined
    for (let depth = 0; ; depth++) {
      const at = path.slice(0, depth)
      const known = yielded.get(keyOf(at, context))
      children = known?.rows ?? children
      fetchedAt = known?.fetchedAt ?? fetchedAt
      if (typeof children === 'function') return [at, children]
      // Below a row that a partial list lacks, nothing is known either.
      if (children) whole = known?.whole ?? !isPartial(children)
      if (depth === path.length)
        return [at, (!children && loadChildren) || { rows: children ?? [], whole, fetchedAt }]
      const row: unknown = children && rowWith(children, path[depth]!)
      whole ||= row !== undefined
      children = childrenIn(row, depth)
    }
  }

  async function call(yielder: Yielder, path: Path, request: SourceRequest): Promise<SourceRows> {
    const body = await yielder(path, request)
    if (yielder !== roots) return rowsOf({ body }, config)
    // The rows of a `url` were found as its pages came.
    const { rows, whole } = options ? rowsOf({ body }, withKeyedRows(config)) : (body as SourceRows)
    return { rows: nestRows(rows, config, true), whole }
  }

  const callOnce = (yielder: Yielder, at: Path, request: SourceRequest): Promise<SourceRows> =>
    share(keyOf(at, request.context), request.signal, async () => {
      const found = await call(yielder, at, request)
      const holdsMore = (row: unknown): boolean => {
        const children = childrenIn(row, at.length)
        return isArray(children) ? children.length > 0 : Boolean(children)
      }
      // Plain `loadChildren` replies are left to `cascadeApi`, which lets go of them in time.
      if (!request.signal.aborted && (yielder !== loadChildren || found.rows.some(holdsMore)))
        yielded.set(keyOf(at, request.context), { ...found, fetchedAt: Date.now() })
      return found
    })

  return {
    roots,
    /** The rows below a path, if it takes no call to get them. */
    rowsAt(path: Path, context: unknown): SourceRows | undefined {
      const [, children] = descend(path, context)
      return typeof children === 'function' ? undefined : children
    },
    async loadAt(path: Path, request: SourceRequest): Promise<SourceRows> {
      for (;;) {
        const [at, children] = descend(path, request.context)
        if (typeof children !== 'function') return children
        const rows = await callOnce(children, at, request)
        if (at.length === path.length || request.signal.aborted) return rows
      }
    },
  }
}

/** Where a saved value is in the rows at hand. */
interface LeafMatch {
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
): (LeafMatch | undefined)[] {
  const matches = new Map<Value, LeafMatch | undefined>(leaves.map((leaf) => [valueKey(leaf), undefined]))

  function consider(match: LeafMatch): void {
    const key = valueKey(match.option.value)
    const earlier = matches.get(key)
    if (!earlier || (match.isLeaf && !earlier.isLeaf)) matches.set(key, match)
    else if (match.isLeaf && earlier.path && !isSameThing(earlier.option, match.option)) {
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

/** Asks for the paths of posted leaves a few at a time, and stops once as many are missing as an error would name. */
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
  store: RowStore,
): Source {
  const leaves = [...new Set(values)]
  const given = matchLeaves(store.roots, leaves, layout)
  const sure = given.map((match) => (match?.isLeaf ? match.path : undefined))
  const read: Source['read'] = (paths) => readPaths(paths, (_, value) => storedOptions([value], {})[0])
  if (isArray(store.roots) && (!findPath || sure.every(Boolean)))
    return { read, options: given.map((match) => match?.path) }
  return {
    read,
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

type PagesByRows = WeakMap<readonly unknown[], Page>

/** Says where each of a tree's lists comes from. The finder that it makes for a store remembers what that has loaded. */
export function createTreeSource(config: TreeKeys, maxDepth: number): () => SourceFinder {
  const layout = createRowLayout(config)
  const roots = rootsOf(config)

  const readOnce = (known: PagesByRows, found: SourceRows, read: Source['read']): Page =>
    cached(known, found.rows, () => pageOf(found, { read }, config.limits))

  return () => {
    const store = createRowStore(config, layout, roots)
    const pages: PagesByRows = new WeakMap()
    const outlines: PagesByRows = new WeakMap()

    return (listRequest): Source => {
      const { level, ancestors, context, values } = listRequest
      if (values) return leafSource(listRequest, config, layout, store)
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
      // The picker's search of whole paths names no level, and only waits for the rows to be at hand.
      const pageIn = (found: SourceRows): Page =>
        level === null ? createPage([]) : readOnce(pages, found, read)
      const rows = store.rowsAt(path, context)
      return rows
        ? {
            read,
            fetchedAt: rows.fetchedAt,
            page: () => pageIn(rows),
            outline: () => readOnce(outlines, rows, outline).options,
          }
        : { read, loadPage: async (request) => pageIn(await store.loadAt(path, request)) }
    }
  }
}
