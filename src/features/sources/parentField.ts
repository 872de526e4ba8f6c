// Rows that name their parent, as `states.json` does beside `countries.json`.
import { isObject, own } from '../json'
import { isChosen, valuesOf, type Value } from '../options/option'
import { fieldReader, type Field } from '../options/readRows'
import { warn } from '../report'
import { cellKey, createTableHolder, indexTable, type IndexedTable, type TableRows } from './indexTable'
import { fetchRows } from './loadPage'
import { pageOf, rowsOf } from './readPage'
import type { AncestorRows, Ancestors, RequestSettings, Source } from './source'
import { levelsNamedIn, urlOf } from './urls'

/** What a level's `parentField` stands for. */
export interface ParentLink {
  level: string
  field: Field<never, unknown>
  parent: string
  isOptional: boolean
  /** The parent's own ancestors. */
  above: readonly string[]
}

/** An optional parent that is empty stands for all its options. Its list tells which, once something narrows that. */
export const parentsToRead = ({ parent, isOptional, above }: ParentLink, ancestors: Ancestors): string[] =>
  isOptional && !isChosen(own(ancestors, parent)) && above.some((level) => isChosen(own(ancestors, level)))
    ? [parent]
    : []

/** The values that a row may name as its parent, or nothing where any will do. */
export function parentValues(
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
