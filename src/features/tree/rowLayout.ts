import { cached } from '../cached'
import type { Path } from '../cascade/cascadeState'
import { isArray, isObject, isRecord } from '../json'
import type { Option, Value } from '../options/option'
import {
  fieldReader,
  isSet,
  NamedRow,
  readRows,
  storedOptions,
  type Field,
  type ListFields,
  type Reader,
  type RowFields,
} from '../options/readRows'
import { warn } from '../report'
import { isEnvelope, keyedRow, keyedRows } from '../sources/findRows'
import { rowsOf } from '../sources/loadPage'
import type { LoadRequest, RequestSettings, SourceKeys, SourceRequest } from '../sources/source'

type TreeRow = Record<string, unknown>
/** A function of the app's that gives a node's children. */
export type Yielder = (path: Path, request: SourceRequest) => unknown
/** A node's children: given, still to be yielded, or not spoken of. */
export type Children = readonly unknown[] | Yielder | undefined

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

export type TreeKeys = TreeSourceKeys & RequestSettings<unknown> & { multiple?: boolean }

/** The children of flat rows that `parentField` has nested. The rows are copies, with no field for them. */
export const attachedChildren = new WeakMap<object, unknown[] | undefined>()

const LEAF_KEY = /^(is_?)?leaf$/i
/** Flags and counts by which servers say that a node has children. */
const BRANCH_KEY = /^(has_?(child(ren)?|items)|is_?(parent|branch)|(num_?child(ren)?|child(ren)?_?count))$/i
/** These say nothing when they are not set. */
const LAZY_KEY = /^(lazy|load_on_demand|expandable|children)$/i
const HARMLESS_LIST = /tags|keywords|alias/i

/** Whether a row says that it has children, where it says anything. */
function saysBranch(row: TreeRow): boolean | undefined {
  for (const key in row) {
    const mark = row[key]
    if (mark == null || isObject(mark)) continue
    if (LEAF_KEY.test(key)) return !isSet(mark)
    if (BRANCH_KEY.test(key) || (key === 'children' && mark === false)) return isSet(mark)
    if (LAZY_KEY.test(key) ? isSet(mark) : key === 'state' && mark === 'closed') return true
  }
}

const CODE = /^[A-Z\d][A-Z\d._-]*$/

/** A list of rows or names, or an object of them. Text under ordinary words is more likely an address or translations. */
function mayBeChildren(field: unknown): boolean {
  if (isArray(field)) return field.some((item) => isObject(item) || typeof item === 'string')
  const entries = isRecord(field) ? Object.entries(field) : []
  function isChild([key, item]: [string, unknown]): boolean {
    if (typeof item === 'string') return CODE.test(key)
    return isArray(item) ? mayBeChildren(item) : Boolean(keyedRow(key, item, {}))
  }
  return entries.length > 0 && entries.every(isChild)
}

export type RowLayout = ReturnType<typeof createRowLayout>

/** How to get about in one tree's rows. `depth` is the row's own, from 0. */
export function createRowLayout(config: TreeKeys) {
  const { childrenField, leafField, loadChildren, multiple } = config
  const keys =
    typeof childrenField === 'function' ? [] : [childrenField ?? ['children', 'Children', 'CHILDREN']].flat()
  const readers =
    typeof childrenField === 'function' ? [fieldReader(childrenField)] : keys.map((key) => fieldReader(key))
  const readLeaf = fieldReader(leafField, ['leaf', 'isLeaf', 'is_leaf'])
  const rowsOfObjects = new WeakMap<object, readonly unknown[]>()
  const partial = new WeakSet<object>()
  const disabledBelow = new WeakMap<object, boolean>()
  const warned = new Set<string>()

  /** The key for this depth comes first, but a branch may skip a level. */
  function contentOf(row: TreeRow, depth: number): unknown {
    if (row instanceof NamedRow) return row.children ?? []
    if (attachedChildren.has(row)) return attachedChildren.get(row)
    let empty: unknown
    for (let each = -1; each < readers.length; each++) {
      const content = readers[each < 0 ? depth : each]?.(row)
      if (isArray(content) && !content.length) empty ??= content
      else if (content) return content
    }
    return empty
  }

  function hasChildrenToLoad(row: TreeRow): boolean | undefined {
    const leaf = leafField && !(row instanceof NamedRow) ? readLeaf(row) : undefined
    return leaf == null ? saysBranch(row) : !isSet(leaf)
  }

  function rowsInObject(content: TreeRow): readonly unknown[] {
    const { rows, whole } = isEnvelope(content)
      ? rowsOf({ body: content }, {})
      : { rows: keyedRows(content, config), whole: true }
    if (!whole) partial.add(rows)
    return rows
  }

  function childrenIn(row: unknown, depth: number): Children {
    if (!isObject(row)) return undefined
    const content = contentOf(row, depth)
    const children = isRecord(content) ? cached(rowsOfObjects, content, () => rowsInObject(content)) : content
    if (typeof children === 'function') return children as Yielder
    if (isArray(children) && children.length) return children
    if (!loadChildren) return undefined
    // Many servers send `children: []` whether there are any or not.
    return (hasChildrenToLoad(row) ?? !isArray(children)) ? undefined : []
  }

  function isLeaf(row: unknown, depth: number): boolean {
    const children = childrenIn(row, depth)
    const isChildless = children ? isArray(children) && !children.length : !loadChildren
    return isChildless || (isObject(row) && !(row instanceof NamedRow) && isSet(readLeaf(row)))
  }

  function holdsDisabled(row: unknown, depth: number): boolean {
    const children = childrenIn(row, depth)
    if (!isArray(children)) return false
    return cached(disabledBelow, children, () => {
      const readDisabled = fieldReader(config.disabledField, ['disabled'], children.find(isObject))
      const isDisabled = (child: unknown): boolean =>
        !(child instanceof NamedRow) &&
        (isObject(child) || typeof config.disabledField === 'function') &&
        isSet(readDisabled(child as TreeRow))
      // Set first, in case the rows refer to each other.
      disabledBelow.set(children, false)
      return children.some((child) => child != null && (isDisabled(child) || holdsDisabled(child, depth + 1)))
    })
  }

  /** A row without its children, which have lists of their own. */
  function dataOf(row: TreeRow, depth: number): TreeRow {
    if (row instanceof NamedRow) return { value: row.value, label: row.label }
    const content = contentOf(row, depth)
    const isChildren = (key: string): boolean =>
      keys.includes(key) || (isObject(content) && row[key] === content)
    if (!('toJSON' in row) && !Object.keys(row).some(isChildren)) return row
    return Object.fromEntries(Object.entries(row).filter(([key]) => !isChildren(key)))
  }

  function warnOfLists(data: TreeRow): void {
    for (const [key, field] of Object.entries(data)) {
      if (!mayBeChildren(field) || HARMLESS_LIST.test(key) || warned.has(key)) continue
      warned.add(key)
      warn(
        `Some leaves of a tree hold lists under "${key}". If those are their children, name the key in \`childrenField\`, ` +
          `which takes a list of keys. If not, \`childrenField: ["${keys[0]}"]\` ends this warning.`,
      )
    }
  }

  return {
    /** For a walk over the rows, which a list without values must not stop: its own level reports that. */
    fields: { ...config, isSlip: () => true },
    childrenIn,
    isLeaf,
    /** These children came in an envelope that counts more of them. */
    isPartial: (children: readonly unknown[]): boolean => partial.has(children),
    /** As `read`, in half the time, for options that never enter the store. */
    outline: (rows: readonly unknown[], depth: number, fields: ListFields): Option[] =>
      readRows(rows, fields, (option, row) => {
        option.leaf = isLeaf(row, depth)
        option.data = row
        return option
      }),
    read: (rows: readonly unknown[], depth: number, fields: ListFields): Option[] =>
      storedOptions(rows, fields, (row) => {
        const leaf = isLeaf(row, depth)
        const data = isObject(row) ? dataOf(row, depth) : row
        const mayBeMistaken = childrenField === undefined || typeof childrenField === 'string'
        if (leaf && mayBeMistaken && isObject(row) && !attachedChildren.has(row)) warnOfLists(data as TreeRow)
        if (leaf) return { leaf, data }
        return multiple && holdsDisabled(row, depth) ? { holdsDisabled: true, data } : { data }
      }),
  }
}
