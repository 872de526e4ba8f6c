import { hasExtras, noteNoExtras } from './extras'
import { distinctOptions, isValue, warnOfRepeat, type Option, type Value } from './option'
import { labelOf, readRows, type RowFields } from './readRows'

interface Findings {
  /** Ids and positions mostly ascend, which rules out repeats at a tenth of the cost of an index. */
  ascending: boolean
  /** No label is blank or has space around it. */
  tidy: boolean
  extras: boolean
}

/** Gives nothing unless the rows are options already. One pass, since reaching the rows is most of its cost. */
function inspect(rows: readonly unknown[]): Findings | undefined {
  let ascending = true
  let tidy = true
  let extras = false
  let before: Value | undefined
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Partial<Option> | null | undefined
    const value = row?.value
    const label = row?.label
    if (typeof label !== 'string' || !isValue(value)) return undefined
    ascending &&= !index || (typeof value === typeof before && value > before!)
    tidy &&= label !== '' && label.trim().length === label.length
    extras ||= hasExtras(row as Option)
    before = value
  }
  return { ascending, tidy, extras }
}

function withTidyLabel(option: Option): Option {
  const label = labelOf(option.label, option.value)
  return label === option.label ? option : { ...option, label }
}

/** A row that is an option already keeps its other keys, also inside a group. */
const toOption = (option: Option, row: unknown, plain: boolean): Option =>
  plain && inspect([row])
    ? { ...(row as Option), ...option, data: (row as Option).data ?? row }
    : { ...option, data: row }

const known = new WeakMap<readonly unknown[], readonly Option[]>()

/** Options from a prop. They never enter the store, so they are neither copied nor frozen. */
export function givenOptions(rows: readonly unknown[], fields: RowFields): readonly Option[] {
  const plain = !Object.values(fields).some(Boolean)
  const cached = plain ? known.get(rows) : undefined
  if (cached) return cached
  const findings = plain ? inspect(rows) : undefined
  let read = findings
    ? (rows as readonly Option[])
    : readRows(rows, fields, (option, row) => toOption(option, row, plain))
  if (findings?.tidy === false) read = read.map(withTidyLabel)
  const options = (findings ?? inspect(read))?.ascending ? read : distinctOptions(read, warnOfRepeat)
  if (findings && !findings.extras) noteNoExtras(options)
  if (plain) known.set(rows, options)
  return options
}
