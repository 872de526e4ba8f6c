import type { Path } from '../cascade/cascadeState'
import { isArray, isObject, isRecord } from '../json'
import { failLoad, quoteKeys } from '../options/loadError'
import { isValue, valueKey, type Option, type Value } from '../options/option'
import {
  fieldReader,
  isSet,
  NamedRow,
  readRows,
  storedOptions,
  type Field,
  type ListFields,
  type RowFields,
} from '../options/readRows'
import { warn } from '../report'
import { isEnvelope, keyedRow, keyedRows } from '../sources/findRows'
import { rowsOf } from '../sources/readPage'
import type { SourceRequest } from '../sources/source'

type Row = Record<string, unknown>
export type Yielder = (path: Path, request: SourceRequest) => unknown
/** A node's children: given, still to be yielded, or not spoken of. */
export type Children = readonly unknown[] | Yielder | undefined

interface LayoutKeys extends RowFields {
  childrenField?: string | readonly string[] | ((row: never) => unknown)
  leafField?: Field<never, unknown>
  loadChildren?: unknown
  multiple?: boolean
}

/** How to get about in one tree's rows. `depth` is the row's own, from 0. */
export interface RowLayout {
  /** For a walk over the rows, which a list without values must not stop: its own level reports that. */
  fields: ListFields
  childrenIn(row: unknown, depth: number): Children
  isLeaf(row: unknown, depth: number): boolean
  /** These children came in an envelope that counts more of them. */
  isPartial(children: readonly unknown[]): boolean
  read(rows: readonly unknown[], depth: number, fields: ListFields): Option[]
  /** As `read`, in half the time, for options that never enter the store. */
  outline(rows: readonly unknown[], depth: number, fields: ListFields): Option[]
}

const LEAF_KEY = /^(is_?)?leaf$/i
/** Flags and counts by which servers say that a node has children. */
const BRANCH_KEY = /^(has_?(child(ren)?|items)|is_?(parent|branch)|(num_?child(ren)?|child(ren)?_?count))$/i
/** These say nothing when they are not set. */
const LAZY_KEY = /^(lazy|load_on_demand|expandable|children)$/i
const HARMLESS_LIST = /tags|keywords|alias/i

/** Whether a row says that it has children, where it says anything. */
function saysBranch(row: Row): boolean | undefined {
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

export function createRowLayout(config: LayoutKeys): RowLayout {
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
  function contentOf(row: Row, depth: number): unknown {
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

  function hasChildrenToLoad(row: Row): boolean | undefined {
    const leaf = leafField && !(row instanceof NamedRow) ? readLeaf(row) : undefined
    return leaf == null ? saysBranch(row) : !isSet(leaf)
  }

  function rowsInObject(content: Row): readonly unknown[] {
    if (!rowsOfObjects.has(content)) {
      const { rows, whole } = isEnvelope(content)
        ? rowsOf({ body: content }, {})
        : { rows: keyedRows(content, config), whole: true }
      rowsOfObjects.set(content, rows)
      if (!whole) partial.add(rows)
    }
    return rowsOfObjects.get(content)!
  }

  function childrenIn(row: unknown, depth: number): Children {
    if (!isObject(row)) return undefined
    const content = contentOf(row, depth)
    const children = isRecord(content) ? rowsInObject(content) : content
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
    if (!disabledBelow.has(children)) {
      const readDisabled = fieldReader(config.disabledField, ['disabled'], children.find(isObject))
      const isDisabled = (child: unknown): boolean =>
        !(child instanceof NamedRow) &&
        (isObject(child) || typeof config.disabledField === 'function') &&
        isSet(readDisabled(child as Row))
      // Set first, in case the rows refer to each other.
      disabledBelow.set(children, false)
      disabledBelow.set(
        children,
        children.some((child) => child != null && (isDisabled(child) || holdsDisabled(child, depth + 1))),
      )
    }
    return disabledBelow.get(children)!
  }

  /** A row without its children, which have lists of their own. */
  function dataOf(row: Row, depth: number): Row {
    if (row instanceof NamedRow) return { value: row.value, label: row.label }
    const content = contentOf(row, depth)
    const isChildren = (key: string): boolean =>
      keys.includes(key) || (isObject(content) && row[key] === content)
    if (!('toJSON' in row) && !Object.keys(row).some(isChildren)) return row
    return Object.fromEntries(Object.entries(row).filter(([key]) => !isChildren(key)))
  }

  function warnOfLists(data: Row): void {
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
    fields: { ...config, isSlip: () => true },
    childrenIn,
    isLeaf,
    isPartial: (children) => partial.has(children),
    outline: (rows, depth, fields) =>
      readRows(rows, fields, (option, row) => {
        option.leaf = isLeaf(row, depth)
        option.data = row
        return option
      }),
    read: (rows, depth, fields) =>
      storedOptions(rows, fields, (row) => {
        const leaf = isLeaf(row, depth)
        const data = isObject(row) ? dataOf(row, depth) : row
        const mayBeMistaken = childrenField === undefined || typeof childrenField === 'string'
        if (
          process.env.NODE_ENV !== 'production' &&
          leaf &&
          mayBeMistaken &&
          isObject(row) &&
          !attachedChildren.has(row)
        )
          warnOfLists(data as Row)
        if (leaf) return { leaf, data }
        return multiple && holdsDisabled(row, depth) ? { holdsDisabled: true, data } : { data }
      }),
  }
}

/** The children of the copies that are made here, which have no field for them. */
const attachedChildren = new WeakMap<object, unknown>()

interface Node {
  option: Option
  row: Record<string, unknown>
  parent: unknown
}

/** What databases and tree widgets give a root for a parent, where no row has that value. */
const NO_PARENT = /^(|-1|[0-]+|#|root|null|false)$/i

/** Turns flat rows that name their parents into nested copies. In fetched rows, one without its parent is left out. */
export function nestRows(
  rows: readonly unknown[],
  fields: RowFields,
  parentField: Field<never, unknown>,
  isFetched: boolean,
): unknown[] {
  const readParent = fieldReader(parentField)
  const nodes: Node[] = []
  const byValue = new Map<Value, Node[]>()
  const refuse = ({ option }: Node, problem: string): never =>
    failLoad('format', `The row "${option.label}" (${option.value}) ${problem}.`)

  readRows(rows, fields, (option, row) => {
    const source = isObject(row) ? row : { value: option.value, label: option.label }
    const node = { option, row: { ...source }, parent: readParent(source) }
    attachedChildren.set(node.row, undefined)
    nodes.push(node)
    const namesakes = byValue.get(valueKey(option.value))
    if (namesakes) namesakes.push(node)
    else byValue.set(valueKey(option.value), [node])
    return option
  })

  function parentOf({ parent }: Node): Node | undefined {
    const [found, rival] = (isValue(parent) && byValue.get(valueKey(parent))) || []
    return rival
      ? refuse(rival, 'repeats a value that other rows name as their parent. Make it unique')
      : found
  }
  // Leaves under different parents may share a value, since their paths tell them apart.
  for (const namesakes of byValue.values())
    if (namesakes.length > 1 && new Set(namesakes.map(parentOf)).size < namesakes.length)
      refuse(namesakes.at(-1)!, 'repeats a value under one parent. Make it unique')

  function childrenOf({ row }: Node): unknown[] {
    if (!attachedChildren.get(row)) attachedChildren.set(row, [])
    return attachedChildren.get(row) as unknown[]
  }
  const rooted = new Set<Node>()
  const roots: object[] = []
  const orphans: Node[] = []
  for (const node of nodes) {
    const parent = parentOf(node)
    if (parent) childrenOf(parent).push(node.row)
    else if (NO_PARENT.test(String(node.parent ?? ''))) roots.push(node.row)
    else orphans.push(node)

    const trail = new Set<Node>()
    for (let step: Node | undefined = node; step && !rooted.has(step); step = parentOf(step)) {
      if (trail.has(step)) refuse(step, 'is its own ancestor. Break the cycle')
      trail.add(step)
    }
    for (const step of trail) rooted.add(step)
  }
  const [orphan] = orphans
  const problem = `has the parent "${String(orphan?.parent)}", which no row is. Add it, or make the parent null`
  if (orphan && !(isFetched && roots.length)) refuse(orphan, problem)
  if (process.env.NODE_ENV !== 'production' && orphan)
    warn(
      `${orphans.length} of ${rows.length} rows are left out, with all below them. The first, "${orphan.option.label}", ${problem}.`,
    )
  if (
    process.env.NODE_ENV !== 'production' &&
    roots.length > 1 &&
    nodes.every((node) => node.parent === undefined)
  )
    warn(
      `\`parentField\` finds nothing in any row, so all are roots. Name one of ${quoteKeys(Object.keys(roots[0]!))}.`,
    )
  return roots
}
