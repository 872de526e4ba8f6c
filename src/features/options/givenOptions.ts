import { isObject } from '../json'
import { distinctOptions, isValue, type Option } from './option'
import { readRows, type RowFields } from './readRows'
import { warnOfRepeat } from './warnOfRepeat'

const isOption = (row: unknown): row is Option =>
  isObject(row) && isValue(row.value) && typeof row.label === 'string'

const known = new WeakMap<readonly unknown[], readonly Option[]>()

/** Options from a prop. They never enter the store, so they are neither copied nor frozen. */
export function givenOptions(rows: readonly unknown[], fields: RowFields): readonly Option[] {
  const plain = !Object.values(fields).some(Boolean)
  const cached = plain ? known.get(rows) : undefined
  if (cached) return cached
  const options = distinctOptions(
    plain && rows.every(isOption) ? rows : readRows(rows, fields, (option, data) => ({ ...option, data })),
    warnOfRepeat,
  )
  if (plain) known.set(rows, options)
  return options
}
