import { isObject } from '../json'
import { failLoad } from '../options/loadError'
import { isValue, valueKey, type Option, type Value } from '../options/option'
import { fieldReader, readRows, type Field, type RowFields } from '../options/readRows'

interface Node {
  option: Option
  row: Record<string, unknown>
  parent: unknown
}

/** Turns flat rows that name their parents into nested copies. */
export function nestRows(
  rows: readonly unknown[],
  fields: RowFields,
  parentField: Field<never, unknown>,
  childrenField: string,
): unknown[] {
  const readParent = fieldReader(parentField, [])
  const nodes = new Map<Value, Node>()
  const refuse = ({ option }: Node, problem: string): never =>
    failLoad('format', `The row "${option.label}" (${option.value}) ${problem}.`)

  readRows(rows, fields, (option, row) => {
    const source = isObject(row) ? row : { value: option.value, label: option.label }
    const node = { option, row: { ...source, [childrenField]: undefined }, parent: readParent(source) }
    if (nodes.has(valueKey(option.value))) refuse(node, 'repeats a value. Flat rows need unique values')
    nodes.set(valueKey(option.value), node)
    return option
  })

  const parentOf = ({ parent }: Node): Node | undefined =>
    isValue(parent) ? nodes.get(valueKey(parent)) : undefined
  const rooted = new Set<Node>()
  const roots: unknown[] = []
  for (const node of nodes.values()) {
    const parent = parentOf(node)
    if (parent) ((parent.row[childrenField] ??= []) as unknown[]).push(node.row)
    else if (node.parent == null || node.parent === '') roots.push(node.row)
    else
      refuse(
        node,
        `has the parent "${String(node.parent)}", which no row is. Add it, or make the parent null`,
      )

    const trail = new Set<Node>()
    for (let step: Node | undefined = node; step && !rooted.has(step); step = parentOf(step)) {
      if (trail.has(step)) refuse(step, 'is its own ancestor. Break the cycle')
      trail.add(step)
    }
    for (const step of trail) rooted.add(step)
  }
  return roots
}
