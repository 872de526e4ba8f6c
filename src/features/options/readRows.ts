import { isObject, readPath } from '../json'
import { failLoad, quoteKeys } from './loadError'
import { isValue, type Option } from './option'

/** A function whose parameters the app may annotate more narrowly: what a `url` sends is `unknown` to us. */
export type Reader<Args extends unknown[], Result> = { read(...args: Args): Result }['read']

/** A key of a row, a dotted path into it, or a function of it. */
export type Field<Row, Result> = (keyof Row & string) | (string & {}) | Reader<[row: Row], Result>

/** How a source's rows become options. */
export interface RowFields<Row = never> {
  /** Default: the first of `value`, `id` and `code`, in any case. */
  valueField?: Field<Row, string | number>
  /** Default: the first of `label`, `name`, `title` and `text`, in any case. */
  labelField?: Field<Row, string | number>
  /** Default: `disabled`. */
  disabledField?: Field<Row, unknown>
  /** The heading that a row is listed under. Default: `group`. */
  groupField?: Field<Row, string | number | null | undefined>
}

type Row = Record<string, unknown>
type Mutable<T> = { -readonly [Key in keyof T]: T[Key] }

/** Reads `field` from a row or, without one, the first of the usual keys as `sample` spells them. */
export function fieldReader(
  field: Field<never, unknown> | undefined,
  usual: readonly string[],
  sample?: unknown,
): (row: Row) => unknown {
  if (typeof field === 'function') return field as (row: Row) => unknown
  if (field !== undefined) return (row) => (field in row ? row[field] : readPath(row, field))
  const spelt = isObject(sample) ? Object.keys(sample) : []
  const keys = usual.flatMap(
    // A flag such as `Disabled` is often on a few rows only, and so not on the sample.
    (name) =>
      spelt.find((key) => key.toLowerCase() === name.toLowerCase()) ?? [
        name,
        name[0]!.toUpperCase() + name.slice(1),
      ],
  )
  return (row) => {
    let found
    for (const key of keys) {
      if (row[key] != null) return row[key]
      if (row[key] === null) found = null
    }
    return found
  }
}

/** Servers write booleans as text too. */
export const isSet = (flag: unknown): boolean => Boolean(flag) && flag !== 'false' && flag !== '0'

function failFields(row: unknown): never {
  const found = isObject(row) ? `a row with ${quoteKeys(Object.keys(row))}` : `a ${typeof row}`
  failLoad(
    'format',
    `Cannot read a value and a label, each a string or a number, from ${found}. Set \`valueField\` and \`labelField\`.`,
  )
}

/** Turns rows into options, leaving out the empty ones. `finish` sees each option with its row. */
export function readRows(
  rows: readonly unknown[],
  fields: RowFields,
  finish: (option: Mutable<Option>, row: unknown) => Option,
): Option[] {
  const sample = rows.find(isObject)
  const readValue = fieldReader(fields.valueField, ['value', 'id', 'code'], sample)
  const readLabel = fieldReader(fields.labelField, ['label', 'name', 'title', 'text'], sample)
  const readDisabled = fieldReader(fields.disabledField, ['disabled'], sample)
  const readGroup = fieldReader(fields.groupField, ['group'], sample)
  // A bare string or number is its own value and label, unless a function says otherwise.
  const read = (row: unknown, reader: (row: Row) => unknown, field: unknown, bare?: unknown): unknown =>
    isObject(row) || typeof field === 'function' ? reader(row as Row) : bare

  const options: Option[] = []
  let labelled = false
  for (const row of rows) {
    if (row == null) continue
    const rawValue = read(row, readValue, fields.valueField, row)
    const value = typeof rawValue === 'bigint' ? String(rawValue) : rawValue
    if (value === null) continue
    const label = read(row, readLabel, fields.labelField, row)
    if (!isValue(value) || isObject(label)) failFields(row)
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      failLoad(
        'format',
        `The value ${value} is too large for a number and may have been rounded. Send it as a string.`,
      )
    }
    labelled ||= label !== undefined
    const option: Mutable<Option> = { value: value === 0 ? 0 : value, label: String(label ?? value) }
    if (isSet(read(row, readDisabled, fields.disabledField))) option.disabled = true
    const group = read(row, readGroup, fields.groupField)
    if (isValue(group) && group !== '') option.group = String(group)
    options.push(finish(option, row))
  }
  if (options.length && !labelled) failFields(sample)
  return options
}
