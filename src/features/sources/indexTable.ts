import { cached } from '../cached'
import { isArray, isObject } from '../json'
import { failLoad, quoteKeys } from '../options/loadError'
import { valueKey, type Value } from '../options/option'
import type { Page } from '../options/page'
import { failField, fieldReader, type Field } from '../options/readRows'
import { warn } from '../report'
import {
  mostOptions,
  type AncestorRows,
  type Limits,
  type Source,
  type SourceRequest,
  type SourceRows,
} from './source'

export type TableRow = Record<string, unknown>
type ReadCell = (row: TableRow) => unknown

/** The rows of a table that share some cells. */
export interface RowGroup {
  /** The cell that they share in the column that made the group. */
  readonly value: unknown
  /** Their places in the table, in order. */
  readonly positions: number[]
  /** The same rows by another column, made when that is first asked for. */
  byColumn?: Map<ReadCell, Map<Value, RowGroup>>
}

/** A column, with the key of the definition that names it, for errors. */
export type NamedField = readonly [key: string, field: Field<never, unknown>]

/** Text that was typed on different systems may spell "é" as one character or as two. */
export const cellKey = (cell: Value): Value =>
  valueKey(typeof cell === 'string' ? cell.trim().normalize() : cell)

function groupRows(
  rows: readonly TableRow[],
  positions: readonly number[],
  readCell: ReadCell,
  key: string,
): Map<Value, RowGroup> {
  const groups = new Map<Value, RowGroup>()
  /** By the cell as it is written. Most cells repeat, and making a key costs several times a look-up. */
  const seen = new Map<unknown, number[] | undefined>()

  function positionsFor(cell: unknown): number[] | undefined {
    if (isObject(cell))
      failLoad(
        'format',
        `A \`${key}\` holds objects. Name a path into them, such as "make.id", or use a function.`,
      )
    const value = typeof cell === 'number' ? cell : String(cell ?? '').trim()
    if (value === '' || Number.isNaN(value)) return undefined
    const same = cached(groups, cellKey(value), () => ({ value, positions: [] }))
    seen.set(cell, same.positions)
    return same.positions
  }
  function add(cell: unknown, position: number): void {
    const found = seen.get(cell) ?? positionsFor(cell)
    // A cell that lists a value twice is still one row.
    if (found && found[found.length - 1] !== position) found.push(position)
  }

  for (const position of positions) {
    const cell = readCell(rows[position]!)
    if (isArray(cell)) for (const value of cell) add(value, position)
    else add(cell, position)
  }
  return groups
}

export type IndexedTable = ReturnType<typeof indexTable>

export function indexTable({ rows: given, whole }: SourceRows, limits: Limits | undefined) {
  const most = mostOptions(limits)
  if (given.length > most)
    failLoad(
      'limit',
      `The table has over ${most} rows. Give its levels a \`url\` each, or raise \`limits.options\`.`,
    )
  const rows = given.filter(isObject)
  const readers = new Map<unknown, ReadCell>()

  /** It fails if no row has the column. */
  function readerOf([key, field]: NamedField): ReadCell {
    return cached(readers, field, () => {
      const read = fieldReader(field)
      if (!rows.length && given.some(Boolean))
        failLoad('format', 'A `table` needs a row for each combination, such as { make, model }.')
      if (rows.length && rows.every((row) => read(row) === undefined)) failField(key, field, rows[0])
      if (rows.length && rows.every((row) => Number.isNaN(read(row))))
        warn(
          `A \`${key}\` gives NaN for every row, which have ${quoteKeys(Object.keys(rows[0]!))}. Correct it.`,
        )
      return read
    })
  }

  return {
    rows,
    whole,
    root: { value: null, positions: rows.map((_, position) => position) } as RowGroup,
    readerOf,
    /** A group's rows by their cells, in order of first appearance. It visits those rows once, and no others. */
    split(group: RowGroup, column: NamedField): ReadonlyMap<Value, RowGroup> {
      const readCell = readerOf(column)
      const known = (group.byColumn ??= new Map<ReadCell, Map<Value, RowGroup>>())
      return cached(known, readCell, () => groupRows(rows, group.positions, readCell, column[0]))
    },
  }
}

/** Several levels may wait for one file or function, which is asked once. */
export function createSharedCalls<Result>() {
  const running = new Map<string, { result: Promise<Result>; signal: AbortSignal }>()

  // Runs `call`, or joins the one that is running under the same key.
  return async function share(
    key: string,
    signal: AbortSignal,
    call: () => Promise<Result>,
  ): Promise<Result> {
    const earlier = running.get(key)
    if (earlier && !earlier.signal.aborted) {
      // A call dies with the request that began it. Those who joined it start another.
      return earlier.result.catch((error: unknown) => {
        if (earlier.signal.aborted && !signal.aborted) return share(key, signal, call)
        throw error
      })
    }
    const started = { result: call(), signal }
    running.set(key, started)
    try {
      return await started.result
    } finally {
      if (running.get(key) === started) running.delete(key)
    }
  }
}

/** Rows that are at hand, or that must be fetched again whenever their key is another. */
export type TableRows =
  { read(): SourceRows } | { key: string; fetch(request: SourceRequest): Promise<SourceRows> }

/** Fetches and indexes a table once, for one store. It stays out of the state, which holds only the lists on show. */
export function createTableHolder(
  limits: Limits | undefined,
  prepare?: (table: IndexedTable) => Promise<void> | undefined,
) {
  const share = createSharedCalls<IndexedTable>()
  let held: { key?: string; table: IndexedTable; fetchedAt?: number } | undefined

  async function fetchTable(rows: TableRows, request: SourceRequest): Promise<IndexedTable> {
    if ('read' in rows || held?.key === rows.key) return held!.table
    const table = await share(rows.key, request.signal, async () =>
      indexTable(await rows.fetch(request), limits),
    )
    if (!request.signal.aborted) held = { key: rows.key, table, fetchedAt: Date.now() }
    return table
  }

  // Gives the source of a list that is made from the table.
  return (rows: TableRows, pageIn: (table: IndexedTable, above: AncestorRows) => Page): Source => {
    if ('read' in rows) held ??= { table: indexTable(rows.read(), limits) }
    const table = 'read' in rows || held?.key === rows.key ? held!.table : undefined
    if (table && !prepare?.(table))
      return { page: (above) => pageIn(table, above), fetchedAt: held!.fetchedAt }
    return {
      async loadPage(request) {
        const fetched = await fetchTable(rows, request)
        await prepare?.(fetched)
        return pageIn(fetched, request.rows)
      },
    }
  }
}
