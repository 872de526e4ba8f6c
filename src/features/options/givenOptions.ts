import { distinctOptions, isValue, type Option, type Value } from './option'
import { readRows, type RowFields } from './readRows'
import { warnOfRepeat } from './warnOfRepeat'

/**
 * Whether the rows are options already and, if so, whether their values ascend. Ids and positions mostly do,
 * which rules out repeats at a tenth of the cost of an index. One pass, since reaching the rows is most of its cost.
 */
function inspect(rows: readonly unknown[]): 'ascending' | 'unordered' | undefined {
  let ascending = true
  let before: Value | undefined
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Partial<Option> | null | undefined
    const value = row?.value
    if (typeof row?.label !== 'string' || !isValue(value)) return undefined
    ascending &&= !index || (typeof value === typeof before && value > before!)
    before = value
  }
  return ascending ? 'ascending' : 'unordered'
}

const known = new WeakMap<readonly unknown[], readonly Option[]>()

/** Options from a prop. They never enter the store, so they are neither copied nor frozen. */
export function givenOptions(rows: readonly unknown[], fields: RowFields): readonly Option[] {
  const plain = !Object.values(fields).some(Boolean)
  const cached = plain ? known.get(rows) : undefined
  if (cached) return cached
  const order = plain ? inspect(rows) : undefined
  const read = order
    ? (rows as readonly Option[])
    : readRows(rows, fields, (option, data) => ({ ...option, data }))
  const options = (order ?? inspect(read)) === 'ascending' ? read : distinctOptions(read, warnOfRepeat)
  if (plain) known.set(rows, options)
  return options
}
