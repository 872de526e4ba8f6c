import type { ListRequest, Path } from '../cascade/cascadeState'
import type { SourceFinder } from '../cascade/definition'
import { pathIn } from '../cascade/selection'
import { isArray } from '../json'
import { MOST_NAMED } from '../options/isolate'
import { failLoad } from '../options/loadError'
import { sameValue, valueKey, type Option, type Value } from '../options/option'
import { createPage, type Page } from '../options/page'
import { insideRows, readRows, storedOptions, type ListFields } from '../options/readRows'
import { warn } from '../report'
import { pageOf } from '../sources/readPage'
import { MOST_OPEN_IN_CHECK, type Source, type SourceRequest, type SourceRows } from '../sources/source'
import { createRowStore, rootsOf, type RowStore } from './createRowStore'
import { readPaths } from './pathOption'
import { createRowLayout, type Children, type RowLayout, type TreeKeys } from './rowLayout'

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

  function readOnce(known: PagesByRows, found: SourceRows, read: Source['read']): Page {
    if (!known.has(found.rows)) known.set(found.rows, pageOf(found, { read }, config.limits))
    return known.get(found.rows)!
  }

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
