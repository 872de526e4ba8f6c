import { isObject } from '../json'
import { failLoad, quoteKeys } from '../options/loadError'
import { isValue, valueKey, type Option, type Value } from '../options/option'
import { fieldReader, readRows, type Field, type RowFields } from '../options/readRows'
import { warn } from '../report'

/** The children of the copies that are made here, which have no field for them. */
export const attachedChildren = new WeakMap<object, unknown>()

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
