import { isArray, isObject, own } from '../json'
import { failLoad } from '../options/loadError'
import { valueKey, valuesOf, type Value } from '../options/option'
import { createPage, type Page } from '../options/page'
import { failField, fieldReader, isSet, storedOptions, type Field, type RowFields } from '../options/readRows'
import { createSharedCalls } from './createSharedCalls'
import { fetchRows } from './loadPage'
import { rowsOf } from './readPage'
import type { Ancestors, LoadRequest, RequestSettings, Source, SourceRequest, SourceRows } from './source'
import { fillContext } from './urls'

type TableRow = Record<string, unknown>
type ReadCell = (row: TableRow) => unknown

/** The rows of a table that share some cells. */
interface RowGroup {
  /** The cell that they share in the column that made the group. */
  readonly value: unknown
  /** Their places in the table, in order. */
  readonly positions: number[]
  /** The same rows by another column, made when that is first asked for. */
  byColumn?: Map<ReadCell, Map<Value, RowGroup>>
}

/** Text that was typed on different systems may spell "é" as one character or as two. */
const cellKey = (cell: Value): Value => valueKey(typeof cell === 'string' ? cell.normalize() : cell)

/** Splits a group by a column, once. It visits the group's rows and no others, so a choice never walks the table. */
function splitBy(group: RowGroup, rows: readonly TableRow[], readCell: ReadCell): Map<Value, RowGroup> {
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

/** One flat table for all the levels: its rows, their URL, or a function that yields them. */
export type TableSource<Reply = unknown, Context = unknown> =
  Reply | string | ((request: LoadRequest<Context>) => Reply | PromiseLike<Reply>)

/** A level that takes its options from the table. */
export interface Column extends RowFields, Pick<Source, 'whole'> {
  column: Field<never, unknown>
}

interface IndexedTable {
  rows: readonly TableRow[]
  whole: boolean
  root: RowGroup
  /** The reader of a level's column or label. It fails if no row has that key. */
  readerOf(name: string, field: Field<never, unknown>): ReadCell
}

function indexTable({ rows: given, whole }: SourceRows, { limits }: RequestSettings): IndexedTable {
  const most = limits?.options ?? 500_000
  if (given.length > most)
    failLoad(
      'limit',
      `The table has over ${most} rows. Give its levels a \`url\` each, or raise \`limits.options\`.`,
    )
  const rows = given.filter(isObject)
  if (!rows.length && given.some(Boolean))
    failLoad('format', 'A `table` needs a row for each combination, such as { make, model }.')
  const readers = new Map<unknown, ReadCell>()
  return {
    rows,
    whole,
    root: { value: null, positions: [...rows.keys()] },
    readerOf(name, field) {
      if (!readers.has(field)) {
        const read = fieldReader(field)
        if (rows.length && rows.every((row) => read(row) === undefined)) failField(name, field, rows[0])
        readers.set(field, read)
      }
      return readers.get(field)!
    },
  }
}

function columnPage(
  table: IndexedTable,
  columns: ReadonlyMap<string, Column>,
  level: string,
  ancestors: Ancestors,
): Page {
  const { rows, readerOf } = table
  let matching = [table.root]
  for (const [name, { column }] of columns) {
    const values = valuesOf(own(ancestors, name))
    if (!values.length) continue
    matching = matching.flatMap((group) => {
      const groups = splitBy(group, rows, readerOf('column', column))
      return values.flatMap((value) => groups.get(cellKey(value)) ?? [])
    })
  }

  const { column, labelField = column, disabledField, groupField, keywordsField } = columns.get(level)!
  const readCell = readerOf('column', column)
  const readLabel = labelField === column ? undefined : readerOf('labelField', labelField)
  const readDisabled = fieldReader(disabledField, ['disabled'], rows[0])
  const readGroup = groupField === undefined ? undefined : readerOf('groupField', groupField)
  // With several parents, a value stands where its first row does, and is open if any of its rows is.
  const cells = new Map<
    Value,
    { value: unknown; label: unknown; group: unknown; row: TableRow; disabled: boolean }
  >()
  const found = matching.flatMap((group) => [...splitBy(group, rows, readCell)])
  for (const [key, { value, positions }] of found.sort(([, a], [, b]) => a.positions[0]! - b.positions[0]!)) {
    const row = rows[positions[0]!]!
    const cell = cells.get(key) ?? {
      value,
      label: readLabel?.(row) ?? value,
      group: readGroup?.(row),
      row,
      disabled: true,
    }
    cell.disabled &&= positions.every((position) => isSet(readDisabled(rows[position]!)))
    cells.set(key, cell)
  }
  const readKeywords = keywordsField === undefined ? undefined : readerOf('keywordsField', keywordsField)
  const fields = {
    keywordsField: readKeywords && (({ row }: { row: TableRow }) => readKeywords(row) as string),
  }
  const options = storedOptions([...cells.values()], fields, (cell) => ({
    data: (cell as { row: TableRow }).row,
  }))
  return createPage(options, null, table.whole)
}

/** The source of a level with a `column` or, for `null`, of an empty list that waits for the table. */
export type TableSourceFinder = (level: string | null, ancestors: Ancestors, context: unknown) => Source

/** Fetches and indexes a table once, for one store. It stays out of the state, which holds only the lists on show. */
export function createTableSources(
  source: TableSource,
  columns: ReadonlyMap<string, Column>,
  settings: RequestSettings,
): TableSourceFinder {
  const isGiven = typeof source === 'object'
  const place = {
    fix: 'Make `table` a function that returns them.',
    // The columns share one reply, so one of them speaks for all.
    whole: [...columns.values()].find(({ whole }) => whole !== undefined)?.whole,
  }
  const share = createSharedCalls<IndexedTable>()
  let held: { key: string; table: IndexedTable } | undefined

  async function fetchTable(request: SourceRequest): Promise<IndexedTable> {
    const rows =
      typeof source === 'function'
        ? rowsOf({ body: await source(request) }, place)
        : await fetchRows(fillContext(source as string, request.context), place, settings, request)
    return indexTable(rows, settings)
  }

  return (level, ancestors, context) => {
    const key = isGiven ? '' : JSON.stringify(context)
    const pageIn = (table: IndexedTable): Page =>
      level === null ? createPage([]) : columnPage(table, columns, level, ancestors)
    if (isGiven) held ??= { key, table: indexTable(rowsOf({ body: source }, place), settings) }
    const table = held?.key === key && held.table
    if (table) return { page: () => pageIn(table) }
    return {
      async loadPage(request) {
        const fetched = await share(key, request.signal, () => fetchTable(request))
        const page = pageIn(fetched)
        if (!request.signal.aborted) held = { key, table: fetched }
        return page
      },
    }
  }
}
