import { isArray, isObject } from '../json'
import { failLoad } from '../options/loadError'
import { valueKey, type Value } from '../options/option'

export type Row = Record<string, unknown>
export type ReadCell = (row: Row) => unknown

/** The rows of a table that share some cells. */
export interface RowGroup {
  /** The cell that they share in the column that made the group. */
  readonly value: unknown
  /** Their places in the table, in order. */
  readonly positions: number[]
  /** The same rows by another column, made when that is first asked for. */
  byColumn?: Map<ReadCell, Map<Value, RowGroup>>
}

export const wholeTable = (rows: readonly Row[]): RowGroup => ({ value: null, positions: [...rows.keys()] })

/** Text that was typed on different systems may spell "é" as one character or as two. */
export const cellKey = (cell: Value): Value => valueKey(typeof cell === 'string' ? cell.normalize() : cell)

/** Splits a group by a column, once. It visits the group's rows and no others, so a choice never walks the table. */
export function splitBy(group: RowGroup, rows: readonly Row[], readCell: ReadCell): Map<Value, RowGroup> {
  const known = group.byColumn?.get(readCell)
  if (known) return known
  const groups = new Map<Value, RowGroup>()
  function add(cell: unknown, position: number): void {
    if (isObject(cell))
      failLoad(
        'format',
        'A `column` holds objects. Name a path into them, such as "make.id", or use a function.',
      )
    const value = typeof cell === 'number' ? cell : String(cell ?? '').trim()
    if (value === '' || Number.isNaN(value)) return
    const key = cellKey(value)
    const found = groups.get(key)
    if (found) found.positions.push(position)
    else groups.set(key, { value, positions: [position] })
  }
  for (const position of group.positions) {
    const cell = readCell(rows[position]!)
    if (isArray(cell)) for (const value of cell) add(value, position)
    else add(cell, position)
  }
  group.byColumn ??= new Map()
  group.byColumn.set(readCell, groups)
  return groups
}
