import { isArray, isObject } from '../json'
import { distinctOptions, findOption, warnOfRepeat, type Option } from '../options/option'
import { createPage, type Page } from '../options/page'
import { failField, fieldReader, insideRows, type Field } from '../options/readRows'
import { withKeyedRows } from './findRows'
import { checkOptionCount, pageOf, rowsOf } from './readPage'
import type { Limits, Source } from './source'

interface Parent {
  name: string
  /** Its list is the same whatever is chosen, so its rows are all that there are. */
  isRoot: boolean
}

const holdsList = ({ data }: Option): boolean =>
  isObject(data) && Object.values(data).some((field) => isArray(field) && field.length > 0)

/** One row under two parents is no fault, but two rows with one value are. */
function warnOfHidden(all: readonly Option[], kept: readonly Option[]): void {
  const hidden = all.find(({ value, label }) => findOption(kept, value)!.label !== label)
  if (hidden) warnOfRepeat(hidden)
}

/** The source of a level whose rows lie inside its parent's row. */
export function nestedSource(
  fields: Source,
  nested: Field<never, unknown>,
  parent: Parent,
  limits: Limits | undefined,
): Source {
  const readNested = fieldReader(nested)
  const inside = ({ data }: Option): unknown =>
    isObject(data) || typeof nested === 'function' ? readNested(data as Record<string, unknown>) : undefined
  const place = withKeyedRows(fields)
  const pages = new WeakMap<Option, Page>()

  function pageInside(option: Option, siblings: readonly Option[]): Page {
    const known = pages.get(option)
    if (known) return known
    const found = inside(option)
    // Files leave out a list that is empty. If every row does, the key is more likely misspelt.
    const isMisspelt =
      found === undefined &&
      siblings.every((sibling) => inside(sibling) === undefined) &&
      (parent.isRoot || siblings.some(holdsList))
    if (isMisspelt) failField('nested', nested, option.data)
    const page = pageOf(
      rowsOf({ body: found ?? null }, place),
      insideRows(fields, () => siblings.map(inside)),
      limits,
    )
    pages.set(option, page)
    return page
  }

  return {
    reads: [parent.name],
    page(rows) {
      const { chosen, missing, page, isEmpty } = rows[parent.name]!
      // An optional parent narrows the list, so without it the rows of all its options count.
      const found = (isEmpty ? page.options : chosen).map((option) => pageInside(option, page.options))
      const whole = page.whole || (!isEmpty && !missing.length)
      if (found.length === 1 && whole) return found[0]!
      const all = found.flatMap(({ options }) => options)
      checkOptionCount(all.length, limits)
      const options = distinctOptions(all)
      warnOfHidden(all, options)
      return createPage(options, null, whole && found.every((each) => each.whole))
    },
  }
}
