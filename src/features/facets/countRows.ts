import { failField, fieldReader, storedOptions, type Field } from '../options/readRows'
import { isObject } from '../json'
import type { Option } from '../options/option'
import { createPage, type Page } from '../options/page'
import { cellKey, type IndexedTable } from '../sources/indexTable'
import type { Source } from '../sources/source'
import { columnPage, type Column, type RowFilter } from '../sources/table'

/** An option of a whole column, with the places of its rows. */
interface Counted {
  option: Option
  positions: readonly number[]
}

const wholeColumns = new WeakMap<IndexedTable, Map<Column, readonly Counted[]>>()

function wholeColumn(table: IndexedTable, level: Column): readonly Counted[] {
  const known = wholeColumns.get(table) ?? new Map<Column, readonly Counted[]>()
  if (!known.has(level)) {
    const groups = table.split(table.root, ['column', level.column])
    const counted = columnPage(table, level, []).options.map((option) => {
      const { positions } = groups.get(cellKey(option.value))!
      return { option: Object.freeze({ ...option, count: positions.length }), positions }
    })
    wholeColumns.set(table, known.set(level, counted))
  }
  return known.get(level)!
}

/** For each row, how many of the filters it passes before it fails one. Only the rows of chosen values are visited. */
function passesOf(table: IndexedTable, filters: readonly RowFilter[]): Uint16Array {
  const passes = new Uint16Array(table.rows.length)
  filters.forEach(({ column, values }, passed) => {
    const groups = table.split(table.root, column)
    for (const value of values) {
      const positions = groups.get(cellKey(value))?.positions ?? []
      for (let index = 0; index < positions.length; index++)
        if (passes[positions[index]!] === passed) passes[positions[index]!] = passed + 1
    }
  })
  return passes
}

function countPassing(positions: readonly number[], passes: Uint16Array, all: number): number {
  let count = 0
  for (let index = 0; index < positions.length; index++) count += +(passes[positions[index]!] === all)
  return count
}

/** A facet's options with the rows that each would leave. They keep the order that they have in the whole table. */
export function countedPage(table: IndexedTable, level: Column, filters: readonly RowFilter[]): Page {
  const whole = wholeColumn(table, level)
  const passes = filters.length ? passesOf(table, filters) : undefined
  const options: Option[] = []
  for (const { option, positions } of whole) {
    const count = passes ? countPassing(positions, passes, filters.length) : positions.length
    if (count) options.push(count === option.count ? option : Object.freeze({ ...option, count }))
  }
  return createPage(options, null, table.whole)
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
