import { cached } from '../cached'
import { isObject, own } from '../json'
import { isChosen, valuesOf, type Value } from '../options/option'
import { createPage, type Page } from '../options/page'
import { fieldReader, isSet, storedOptions, type Field, type RowFields } from '../options/readRows'
import { warn } from '../report'
import {
  cellKey,
  createTableHolder,
  indexTable,
  type IndexedTable,
  type NamedField,
  type TableRow,
  type TableRows,
} from './indexTable'
import { fetchRows, pageOf, rowsOf } from './loadPage'
import type { AncestorRows, Ancestors, LoadRequest, RequestSettings, Source } from './source'
import { fillContext, levelsNamedIn, urlOf } from './urls'

/** What a level's `parentField` stands for: its rows name their parent, as `states.json` does beside `countries.json`. */
export interface ParentLink {
  level: string
  field: Field<never, unknown>
  parent: string
  isOptional: boolean
  /** The parent's own ancestors. */
  above: readonly string[]
}

/** An optional parent that is empty stands for all its options. Its list tells which, once something narrows that. */
const parentsToRead = ({ parent, isOptional, above }: ParentLink, ancestors: Ancestors): string[] =>
  isOptional && !isChosen(own(ancestors, parent)) && above.some((level) => isChosen(own(ancestors, level)))
    ? [parent]
    : []

/** The values that a row may name as its parent, or nothing where any will do. */
function parentValues(
  { parent, isOptional }: ParentLink,
  ancestors: Ancestors,
  above: AncestorRows,
): readonly Value[] | undefined {
  const chosen = valuesOf(own(ancestors, parent))
  if (chosen.length || !isOptional) return chosen
  const page = own(above, parent)?.page
  return page?.whole ? page.options.map(({ value }) => value) : undefined
}

function rowsUnder(
  table: IndexedTable,
  { field }: ParentLink,
  values: readonly Value[] | undefined,
): readonly unknown[] {
  const groups = table.split(table.root, ['parentField', field])
  if (!values) return table.rows
  const positions = new Set(values.flatMap((value) => groups.get(cellKey(value))?.positions ?? []))
  return [...positions].sort((a, b) => a - b).map((position) => table.rows[position])
}

/** For a source that is asked anew under each parent. One that is told the parent may have narrowed its rows already. */
function keepingChildren(source: Source, link: ParentLink, ancestors: Ancestors, isTold: boolean): Source {
  const values = parentValues(link, ancestors, {})
  if (isTold && !values?.length) return source
  const readParent = fieldReader(link.field)
  function keep(rows: readonly unknown[]): readonly unknown[] {
    if (!isTold || rows.some((row) => isObject(row) && readParent(row) !== undefined))
      return rowsUnder(indexTable({ rows, whole: true }, { options: Infinity }), link, values)
    if (rows.length)
      warn(
        `The \`parentField\` of level "${link.level}" finds nothing in any row, so all are kept. Correct it, or remove it.`,
      )
    return rows
  }
  return { ...source, keep }
}

/** Whether a source's function or template is given the parent's value. */
function isToldParent(
  { options, url, endpoint, arg }: Source,
  { parent }: ParentLink,
  levels: readonly string[],
): boolean {
  if (typeof url === 'string') return levelsNamedIn(url, levels).includes(parent)
  return endpoint ? Boolean(arg) : typeof options !== 'object'
}

/** Whether a source has the same rows under every parent, and gives them all at once. */
export const isOneFile = (source: Source, link: ParentLink, levels: readonly string[]): boolean =>
  !isToldParent(source, link, levels) && !source.endpoint && !source.nextCursor && !source.serverSearch

/** The source of a level with a `parentField`, in one store. `levels` are its ancestors. */
export function createLinkedSource(
  source: Source,
  link: ParentLink,
  levels: readonly string[],
  settings: RequestSettings,
): (ancestors: Ancestors, context: unknown) => Source {
  if (!isOneFile(source, link, levels))
    return (ancestors) => keepingChildren(source, link, ancestors, isToldParent(source, link, levels))
  const { options, url, ...fields } = source
  const hold = createTableHolder(settings.limits)

  return (ancestors, context) => {
    const rows: TableRows =
      url == null
        ? { read: () => rowsOf({ body: options }, source) }
        : {
            key: JSON.stringify([context, levelsNamedIn(url, levels).map((level) => ancestors[level])]),
            fetch: (request) => fetchRows(urlOf(url, ancestors, request), source, settings, request),
          }
    const held = hold(rows, (table, above) => {
      const kept = rowsUnder(table, link, parentValues(link, ancestors, above))
      return pageOf({ rows: kept, whole: table.whole }, source, settings.limits)
    })
    // A file that is at hand needs no row for its address.
    const reads = [...parentsToRead(link, ancestors), ...(held.loadPage ? (source.reads ?? []) : [])]
    // It goes on to a `lookup`, which is told the parent.
    return { ...keepingChildren(fields, link, ancestors, true), ...held, reads }
  }
}

/** One flat table for all the levels: its rows, their URL, or a function that yields them. */
export type TableSource<Reply = unknown, Context = unknown> =
  Reply | string | ((request: LoadRequest<Context>) => Reply | PromiseLike<Reply>)

/** A level that takes its options from the table. */
export interface Column extends RowFields, Pick<Source, 'whole' | 'columns'> {
  column: Field<never, unknown>
  link?: ParentLink
}

/** Lets through the rows that have one of these values in a column. */
export interface RowFilter {
  column: NamedField
  values: readonly Value[]
}

/** One distinct cell of a column, as a row that `storedOptions` reads. */
type Cell = Record<'value' | 'label' | 'group', unknown> & { row: TableRow; disabled: boolean }

/** The distinct cells of a column, among the rows that pass every filter. */
export function columnPage(table: IndexedTable, level: Column, filters: readonly RowFilter[]): Page {
  const { rows, split } = table
  let matching = [table.root]
  for (const { column, values } of filters)
    matching = matching.flatMap((group) => {
      const groups = split(group, column)
      return values.flatMap((value) => groups.get(cellKey(value)) ?? [])
    })

  const { column, labelField = column, disabledField, groupField, keywordsField } = level
  const readerOf = (key: string, field: Field<never, unknown> | undefined) =>
    field === undefined ? undefined : table.readerOf([key, field])
  // It fails for a column that no row has, even where no row matches.
  readerOf('column', column)
  const readLabel = labelField === column ? undefined : readerOf('labelField', labelField)
  const readDisabled = fieldReader(disabledField, ['disabled'], rows[0])
  const readGroup = readerOf('groupField', groupField)
  // With several parents, a value stands where its first row does, and is open if any of its rows is.
  const cells = new Map<Value, Cell>()
  const found = matching.flatMap((group) => [...split(group, ['column', column])])
  for (const [key, { value, positions }] of found.sort(([, a], [, b]) => a.positions[0]! - b.positions[0]!)) {
    const row = rows[positions[0]!]!
    const cell = cached(cells, key, () => ({
      value,
      label: readLabel?.(row) ?? value,
      group: readGroup?.(row),
      row,
      disabled: true,
    }))
    cell.disabled &&= positions.every((position) => isSet(readDisabled(rows[position]!)))
  }
  const readKeywords = readerOf('keywordsField', keywordsField)
  const fields = { keywordsField: readKeywords && (({ row }: Cell) => readKeywords(row) as string) }
  const options = storedOptions([...cells.values()], fields, (cell) => ({ data: (cell as Cell).row }))
  return createPage(options, null, table.whole)
}

/** Makes the lists of a table's columns. */
export interface ColumnReader {
  page: typeof columnPage
  /** Gives a promise while no list can be made yet. */
  prepare?(table: IndexedTable, levels: readonly Column[]): Promise<void> | undefined
}

/** The sources of the levels that have a `column`, in one store. */
export function createTableSources(
  source: TableSource,
  columns: ReadonlyMap<string, Column>,
  settings: RequestSettings,
  reader: ColumnReader,
) {
  const place = {
    fix: 'Make `table` a function that returns them.',
    columns: [...columns.values()],
    // The columns share one reply, so one of them speaks for all.
    whole: [...columns.values()].find(({ whole }) => whole !== undefined)?.whole,
  }
  const hold = createTableHolder(settings.limits, (table) => reader.prepare?.(table, [...columns.values()]))

  function tableUnder(context: unknown): TableRows {
    if (typeof source === 'object') return { read: () => rowsOf({ body: source }, place) }
    return {
      key: JSON.stringify(context),
      fetch: async (request) =>
        typeof source === 'function'
          ? rowsOf({ body: await source(request) }, place)
          : fetchRows(fillContext(source as string, context), place, settings, request),
    }
  }

  // For `null` it gives the source of an empty list that waits for the table.
  return (level: string | null, ancestors: Ancestors, context: unknown): Source => {
    if (level === null) return hold(tableUnder(context), () => createPage([]))
    const above = [...columns].filter(([name]) => Object.hasOwn(ancestors, name))
    const wanted = columns.get(level)!
    const links = [...above.map(([, column]) => column), wanted].flatMap(({ link }) => link ?? [])
    const byCell = above.flatMap(([name, { column }]): RowFilter[] => {
      const values = valuesOf(own(ancestors, name))
      return values.length ? [{ column: ['column', column], values }] : []
    })
    const byParent = (rows: AncestorRows): RowFilter[] =>
      links.flatMap((link) => {
        const values = parentValues(link, ancestors, rows)
        return values ? { column: ['parentField', link.field], values } : []
      })
    return {
      ...hold(tableUnder(context), (table, rows) =>
        reader.page(table, wanted, [...byParent(rows), ...byCell]),
      ),
      reads: links.flatMap((link) => parentsToRead(link, ancestors)),
    }
  }
}
