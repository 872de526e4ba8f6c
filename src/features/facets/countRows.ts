import { cached } from '../cached'
import { isObject } from '../json'
import { attempt } from '../options/loadError'
import { sameChoice, type Option, type Value } from '../options/option'
import { createPage } from '../options/page'
import { failField, fieldReader, storedOptions, type Field } from '../options/readRows'
import { cellKey, type IndexedTable } from '../sources/indexTable'
import type { Source } from '../sources/source'
import { columnPage, type Column, type ColumnReader, type RowFilter } from '../sources/table'

/** An option of a whole column, with the places of its rows. */
interface Counted {
  option: Option
  positions: readonly number[]
}

/** A bit for each row of a table. So few bytes stay in the processor's cache while the rows are counted. */
type RowSet = Int32Array

/** What has been worked out about one table. */
interface Notes {
  columns: Map<Column, readonly Counted[]>
  /** By column: the rows of the values that it was last filtered by. A tick changes one of them. */
  passing: Map<unknown, { values: readonly Value[]; rows: RowSet }>
  indexing?: Promise<void>
}

const notesByTable = new WeakMap<IndexedTable, Notes>()

const notesOn = (table: IndexedTable): Notes =>
  cached(notesByTable, table, () => ({ columns: new Map(), passing: new Map() }))

const wholeColumn = (table: IndexedTable, level: Column): readonly Counted[] =>
  cached(notesOn(table).columns, level, () => {
    const groups = table.split(table.root, ['column', level.column])
    return columnPage(table, level, []).options.map((option) => {
      const { positions } = groups.get(cellKey(option.value))!
      return { option: Object.freeze({ ...option, count: positions.length }), positions }
    })
  })

function rowsPassing(table: IndexedTable, { column, values }: RowFilter): RowSet {
  const { passing } = notesOn(table)
  const last = passing.get(column[1])
  if (last && sameChoice(last.values, values)) return last.rows
  const rows = new Int32Array(Math.ceil(table.rows.length / 32))
  const groups = table.split(table.root, column)
  for (const value of values) addRows(rows, groups.get(cellKey(value))?.positions ?? [])
  passing.set(column[1], { values, rows })
  return rows
}

function addRows(rows: RowSet, positions: readonly number[]): void {
  for (let index = 0; index < positions.length; index++)
    rows[positions[index]! >> 5]! |= 1 << (positions[index]! & 31)
}

function countAmong(rows: RowSet, positions: readonly number[]): number {
  let count = 0
  for (let index = 0; index < positions.length; index++)
    count += (rows[positions[index]! >> 5]! >> (positions[index]! & 31)) & 1
  return count
}

const inBoth = (a: RowSet, b: RowSet): RowSet => a.map((bits, index) => bits & b[index]!)

/** Up to this many rows are indexed in one go. */
const FEW_ROWS = 50_000

/** A facet's options with the rows that each would leave. They keep the order that they have in the whole table. */
export const countedColumns: ColumnReader = {
  page(table, level, filters) {
    const whole = wholeColumn(table, level)
    const left = filters.length
      ? filters.map((filter) => rowsPassing(table, filter)).reduce(inBoth)
      : undefined
    const options: Option[] = []
    for (const { option, positions } of whole) {
      const count = left ? countAmong(left, positions) : positions.length
      if (count) options.push(count === option.count ? option : Object.freeze({ ...option, count }))
    }
    return createPage(options, null, table.whole)
  },
  // Each column of a large table gets a task of its own, so that the page goes on responding.
  prepare(table, levels) {
    const notes = notesOn(table)
    async function indexInTurns(): Promise<void> {
      for (const level of levels) {
        await new Promise((resume) => setTimeout(resume))
        // A column that fails does so again for its own level.
        attempt(() => wholeColumn(table, level))
      }
      await new Promise((resume) => setTimeout(resume))
      notes.indexing = undefined
    }
    if (table.rows.length > FEW_ROWS && !notes.columns.size) notes.indexing ??= indexInTurns()
    return notes.indexing
  },
}

/** Reads the rows of a source that has counted for itself. Databases and CSV files give numbers as text. */
export const readingCounts =
  (source: Source, countField: Field<never, unknown> | undefined): Source['read'] =>
  (rows) => {
    const readCount = fieldReader(countField, ['count'], rows.find(isObject))
    let isFound = false
    const options = storedOptions(rows, source, (row) => {
      const given = isObject(row) ? readCount(row) : undefined
      isFound ||= given !== undefined
      const isNumeric =
        typeof given === 'number' || typeof given === 'bigint' || (typeof given === 'string' && given.trim())
      return isNumeric && Number.isFinite(Number(given)) ? { count: Number(given) } : {}
    })
    if (countField && options.length && !isFound) failField('countField', countField, rows[0])
    return options
  }
