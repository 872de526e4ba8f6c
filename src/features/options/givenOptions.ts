import { isObject } from '../json'
import { distinctOptions, isValue, type Option } from './option'
import { readRows, type RowFields } from './readRows'
import { warnOfRepeat } from './warnOfRepeat'

const isOption = (row: unknown): row is Option =>
  isObject(row) && isValue(row.value) && typeof row.label === 'string'

/** Ids and positions mostly come in order, which rules out repeats at a tenth of the cost of an index. */
function isAscending(options: readonly Option[]): boolean {
  for (let index = 1; index < options.length; index++) {
    const before = options[index - 1]!.value
    const { value } = options[index]!
    if (typeof value !== typeof before || value <= before) return false
  }
  return true
}

const known = new WeakMap<readonly unknown[], readonly Option[]>()

/** Options from a prop. They never enter the store, so they are neither copied nor frozen. */
export function givenOptions(rows: readonly unknown[], fields: RowFields): readonly Option[] {
  const plain = !Object.values(fields).some(Boolean)
  const cached = plain ? known.get(rows) : undefined
  if (cached) return cached
  const read =
    plain && rows.every(isOption) ? rows : readRows(rows, fields, (option, data) => ({ ...option, data }))
  const options = isAscending(read) ? read : distinctOptions(read, warnOfRepeat)
  if (plain) known.set(rows, options)
  return options
}
