import { frozenCopy, isArray, isObject, readPath } from '../json'
import { warn } from '../report'
import { attempt, failLoad, quoteKeys } from './loadError'
import { isValue, type Option, type Value } from './option'

/** A function whose parameters the app may annotate more narrowly: what a `url` sends is `unknown` to us. */
export type Reader<Args extends unknown[], Result> = { read(...args: Args): Result }['read']

/** A key of a row, a dotted path into it, or a function of it. */
export type Field<Row, Result> = (keyof Row & string) | (string & {}) | Reader<[row: Row], Result>

type KeyOf<Row> = Row extends unknown ? `${keyof Row & (string | number)}` : never

/** `Key` itself, unless it is written out and the rows are known to lack it. Then it is the keys that they have. */
export type KnownKey<Row, Key> = string extends Key
  ? Key
  : [KeyOf<Exclude<Row, Value>>] extends [never]
    ? Key
    : Key extends KeyOf<Row> | `${KeyOf<Row>}.${string}`
      ? Key
      : KeyOf<Row>

/** The rows of a list, taken out of their groups where it is written as `{ label, options }`. */
export type Ungrouped<Row> = Row extends { options: readonly (infer Member)[] }
  ? // In an array that mixes rows and groups, TypeScript gives each the other's keys as `undefined`.
    Row[Exclude<keyof Row, 'options' | 'label' | 'title' | 'key' | 'disabled'>] extends undefined
    ? Member
    : Row
  : Row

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
  /** Other text that a search finds the row by, such as codes or old names: one, or a list. Default: `keywords`. */
  keywordsField?: Field<Row, string | number | readonly (string | number)[] | null | undefined>
}

type Row = Record<string, unknown>
type Mutable<T> = { -readonly [Key in keyof T]: T[Key] }

/** A row made from a key of `{ Fruit: ['Fig'] }`. The app's fields describe its own rows, and do not apply to it. */
export class NamedRow {
  constructor(
    readonly value: string,
    readonly label: string,
    readonly children: unknown,
  ) {}
}

export const VALUE_KEYS = ['value', 'id', 'code']
export const LABEL_KEYS = ['label', 'name', 'title', 'text']

/** Reads `field` from a row or, without one, the first of the usual keys as `sample` spells them. */
export function fieldReader(
  field: Field<never, unknown> | undefined,
  usual: readonly string[] = [],
  sample?: unknown,
): (row: Row) => unknown {
  if (typeof field === 'function') return field as (row: Row) => unknown
  if (field !== undefined && !String(field).includes('.')) return (row) => row[field]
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
    for (let each = 0; each < keys.length; each++) {
      const held = row[keys[each]!]
      if (held != null) return held
      if (held === null) found = null
    }
    return found
  }
}

/** Servers write booleans as text too. */
export const isSet = (flag: unknown): boolean =>
  typeof flag === 'string' ? !/^(false|f|no?|0|)$/i.test(flag) : Boolean(flag)

/** A label without the space around it. A blank one shows the value. */
export const labelOf = (label: unknown, value: Value): string =>
  String(label ?? '').trim() || String(value).trim()

const describeRow = (row: unknown): string =>
  isObject(row) ? `a row with ${quoteKeys(Object.keys(row))}` : `a ${typeof row}`

function failFields(row: unknown): never {
  failLoad(
    'format',
    `Cannot read a value and a label, each a string or a number, from ${describeRow(row)}. Set \`valueField\` and \`labelField\`.`,
  )
}

/** For a key that the app named, and that no row has. */
export function failField(name: string, field: unknown, row: unknown): never {
  if (field === undefined) failFields(row)
  const named = typeof field === 'function' ? `\`${name}\`` : `\`${name}: "${String(field)}"\``
  failLoad('format', `${named} finds nothing in ${describeRow(row)}. Name one of those.`)
}

/** How to read one list. */
export interface ListFields extends RowFields {
  /** Asked where no row has a value: whether that is a slip in the data, and not a wrong key. */
  isSlip?: (rows: readonly unknown[]) => boolean
}

/** For the lists inside rows. One row without a value is a slip, and so are more if a list beside them has values. */
export const insideRows = (fields: RowFields, listsBeside: () => readonly unknown[]): ListFields => ({
  ...fields,
  isSlip: (rows) =>
    rows.length === 1 ||
    listsBeside().some(
      (list) => isArray(list) && attempt(() => readRows(list, fields, (option) => option).length).data,
    ),
})

/** Turns rows into options, leaving out the empty ones. `finish` sees each option with its row. */
export function readRows(
  rows: readonly unknown[],
  fields: ListFields,
  finish: (option: Mutable<Option>, row: unknown) => Option,
  /** The `{ label, options }` that these rows came in. */
  heading?: Pick<Option, 'group' | 'disabled'>,
): Option[] {
  const sample = rows.find(isObject)
  const readValue = fieldReader(fields.valueField, VALUE_KEYS, sample)
  const readLabel = fieldReader(fields.labelField, LABEL_KEYS, sample)
  const readDisabled = fieldReader(fields.disabledField, ['disabled'], sample)
  const readGroup = fieldReader(fields.groupField, ['group'], sample)
  const readKeywords = fieldReader(fields.keywordsField)
  const readMembers = fieldReader(undefined, ['options'], sample)
  // A bare string or number is its own value and label, unless a function says otherwise.
  const read = (row: unknown, reader: (row: Row) => unknown, field: unknown, bare?: unknown): unknown =>
    isObject(row) || typeof field === 'function' ? reader(row as Row) : bare

  const options: Option[] = []
  const valueless: unknown[] = []
  let labelled = false
  for (const row of rows) {
    if (row == null) continue
    if (row instanceof NamedRow) {
      options.push(finish({ value: row.value, label: labelOf(row.label, row.value) }, row))
      labelled = true
      continue
    }
    const rawValue = read(row, readValue, fields.valueField, row)
    const value = typeof rawValue === 'bigint' ? String(rawValue) : rawValue
    if (value === null) continue
    if (value === undefined) {
      const members = isObject(row) && readMembers(row)
      if (isArray(members)) {
        const inGroup = insideRows(fields, () => rows.filter(isObject).map(readMembers))
        for (const option of readRows(members, inGroup, finish, headingOf(row as Row))) options.push(option)
        labelled = true
      } else valueless.push(row)
      continue
    }
    const label = read(row, readLabel, fields.labelField, row)
    if (!isValue(value) || isObject(label)) failFields(row)
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      failLoad(
        'format',
        `The value ${value} is too large for a number and may have been rounded. Send it as a string.`,
      )
    }
    labelled ||= label !== undefined
    const option: Mutable<Option> = { value: value === 0 ? 0 : value, label: labelOf(label, value) }
    if (heading?.disabled || isSet(read(row, readDisabled, fields.disabledField))) option.disabled = true
    const group = read(row, readGroup, fields.groupField) ?? heading?.group
    if (isValue(group) && String(group).trim()) option.group = String(group).trim()
    if (fields.keywordsField) {
      const keywords = [read(row, readKeywords, fields.keywordsField)].flat().filter(isValue)
      Object.assign(option, { keywords: keywords.join('\n') })
    }
    options.push(finish(option, row))
  }

  if (valueless.length && !options.length && !fields.isSlip?.(rows))
    failField('valueField', fields.valueField, valueless[0])
  // Rows that were told their value, or that hold no other text, show that value.
  if (
    options.length &&
    !labelled &&
    (fields.labelField ?? !(fields.valueField || areOwnLabels(rows.filter(isObject))))
  )
    failField('labelField', fields.labelField, sample)
  if (valueless.length)
    warn(
      `${valueless.length} of ${rows.length} rows have no value, and are left out. The first is ${describeRow(valueless[0])}. ` +
        'Point `valueField` at a key that every row has, or make it a function.',
    )
  return options
}

/** Whether rows such as `{ value: 'Asia', count: 3 }` have nothing but their values that could be meant as labels. */
function areOwnLabels(rows: readonly Row[]): boolean {
  const readValue = fieldReader(undefined, ['value', 'code'], rows[0])
  const mayHaveLabel = (row: Row): boolean =>
    Object.entries(row).some(
      ([key, field]) =>
        !/^(__typename|group|keywords|disabled|children)$/i.test(key) &&
        (isObject(field) || (typeof field === 'string' && field !== readValue(row) && Number.isNaN(+field))),
    )
  return rows.some((row) => readValue(row) != null) && !rows.some(mayHaveLabel)
}

function headingOf(row: Row): Pick<Option, 'group' | 'disabled'> {
  // Ant Design's `label` may be an element, and then `title` has the text.
  const group = LABEL_KEYS.map((key) => fieldReader(undefined, [key], row)(row)).find(isValue)
  return { group: group?.toString(), disabled: isSet(row.disabled) }
}

function copyRow(row: unknown): unknown {
  try {
    return frozenCopy(row)
  } catch {
    failLoad('format', 'A row refers to itself, so it cannot be stored as JSON. Map the rows to plain data.')
  }
}

/** Options for the store, frozen as they are read: Immer takes several times as long to do it. */
export const storedOptions = (
  rows: readonly unknown[],
  fields: RowFields,
  describe?: (row: unknown) => Partial<Option>,
): Option[] =>
  readRows(rows, fields, (option, row) => {
    if (describe) Object.assign(option, describe(row))
    option.data = copyRow(option.data ?? row)
    return Object.freeze(option)
  })
