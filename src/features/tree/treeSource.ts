import type { Path } from '../cascade/cascadeState'
import type { SourceFinder } from '../cascade/definition'
import { isArray, isObject } from '../json'
import { findRows } from '../options/findRows'
import { sameValue, valueKey, type Option, type Value } from '../options/option'
import { readOptions } from '../options/readPage'
import { fieldReader, isSet, readRows, type Field, type RowFields } from '../options/readRows'
import type { LoadRequest, Source } from '../options/source'
import { pathText } from './checkedPaths'
import { nestRows } from './nestRows'
import { pathIn } from './treeLevels'

/** Yields the rows below a path. */
export type ChildrenLoader<Reply = unknown, Context = unknown> = (
  path: Path,
  request: LoadRequest<Context>,
) => Reply | PromiseLike<Reply>

/** Where a tree's rows come from. */
export interface TreeSourceKeys<Row = never, Context = unknown> extends RowFields<Row> {
  /** The rows, nested or flat, or a function that yields them. */
  options?: readonly Row[] | ChildrenLoader<readonly Row[], Context>
  /** Yields the children of each node that does not bring its own, and the roots if there is no `options`. */
  loadChildren?: ChildrenLoader<readonly Row[] | object, Context>
  /** Where the rows are in what a function yields: a dotted path or a function. */
  items?: string | ((reply: never) => unknown)
  /** Where a nested row has its children: an array, or a function that yields them. Default: `children`. */
  childrenField?: string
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

type Rows = readonly unknown[]
/** A node's children: given, still to be yielded, or not spoken of. */
type Children = Rows | ChildrenLoader | undefined

export function createTreeSource(config: TreeSourceKeys): () => SourceFinder {
  const { options, loadChildren, findPath, parentField, items, childrenField = 'children' } = config
  const nest = (rows: Rows): Rows => (parentField ? nestRows(rows, config, parentField, childrenField) : rows)
  // Now, so that a cycle or an orphan throws where the tree is defined.
  const roots = (isArray(options) ? nest(options) : options) as Children
  const readLeaf = fieldReader(config.leafField, ['leaf', 'isLeaf'])
  const childrenIn = (row: unknown): Children =>
    isObject(row) ? ((row[childrenField] ?? undefined) as Children) : undefined

  const read = (rows: Rows): Option[] =>
    readOptions(rows, config, (row) => {
      const children = childrenIn(row)
      const childless = isArray(children) ? !children.length : !children && !loadChildren
      const leaf = childless || (isObject(row) && isSet(readLeaf(row)))
      return { ...(leaf && { leaf }), data: isObject(row) ? { ...row, [childrenField]: undefined } : row }
    })

  return () => {
    const indexes = new WeakMap<Rows, Map<Value, unknown>>()
    /** What functions have yielded, by context and path: deeper lists may be nested in it. */
    const yielded = new Map<string, Rows | Promise<Rows>>()

    function rowsByValue(rows: Rows): Map<Value, unknown> {
      let index = indexes.get(rows)
      if (!index) {
        const created = (index = new Map())
        readRows(rows, config, (option, row) => {
          if (!created.has(valueKey(option.value))) created.set(valueKey(option.value), row)
          return option
        })
        indexes.set(rows, index)
      }
      return index
    }

    /** Follows a path through the rows at hand. It stops early at a function that has not yielded. */
    function descend(path: Path, scope: string): { at: Path; children: Children } {
      let children = roots
      for (let depth = 0; ; depth++) {
        const at = path.slice(0, depth)
        const known = yielded.get(scope + pathText(at))
        if (isArray(known)) children = known
        if (depth === path.length || typeof children === 'function') return { at, children }
        children = children && childrenIn(rowsByValue(children).get(valueKey(path[depth]!)))
      }
    }

    function callOnce(loader: ChildrenLoader, at: Path, scope: string, request: LoadRequest): Promise<Rows> {
      const key = scope + pathText(at)
      const running = yielded.get(key)
      if (running) return Promise.resolve(running)
      const call = (async () => {
        const rows = findRows(await loader(at, request), items)
        return loader === options ? nest(rows) : rows
      })()
      const settle = (rows?: Rows): void => {
        if (yielded.get(key) !== call) return
        // Plain `loadChildren` replies are left to the cache, which lets go of them in time.
        if (rows && (loader !== loadChildren || rows.some(childrenIn))) yielded.set(key, rows)
        else yielded.delete(key)
      }
      yielded.set(key, call)
      request.signal.addEventListener('abort', () => settle())
      return call.then(
        (rows) => (settle(rows), rows),
        (error: unknown) => {
          settle()
          throw error
        },
      )
    }

    async function loadAt(path: Path, scope: string, request: LoadRequest): Promise<Rows> {
      for (;;) {
        const { at, children = loadChildren ?? [] } = descend(path, scope)
        if (isArray(children)) return children
        const rows = await callOnce(children, at, scope, request)
        if (at.length === path.length || request.signal.aborted) return rows
      }
    }

    function search(rows: Children, leaf: Value): Path | undefined {
      for (const [value, row] of isArray(rows) ? rowsByValue(rows) : []) {
        const below = search(childrenIn(row), leaf)
        if (below || sameValue(value, leaf)) return [value, ...(below ?? [])]
      }
    }

    return ({ level, ancestors, context, values }): Source => {
      const scope = JSON.stringify(context)
      if (level === null && values) {
        const inData = isArray(roots) ? values.map((leaf) => search(roots, leaf)) : []
        if (isArray(roots) && (!findPath || inData.every(Boolean))) return { options: inData.filter(Boolean) }
        return {
          async load(_, request) {
            const rows = findPath || !roots ? roots : await loadAt([], scope, request)
            const paths = await Promise.all(
              values.map((leaf) => search(rows, leaf) ?? findPath?.(leaf, request)),
            )
            return paths.filter(Boolean)
          },
        }
      }
      const path = pathIn(ancestors)
      const { at, children = loadChildren ?? [] } = descend(path, scope)
      return isArray(children) && at.length === path.length
        ? { options: children, read }
        : { load: (_, request) => loadAt(path, scope, request), read }
    }
  }
}
