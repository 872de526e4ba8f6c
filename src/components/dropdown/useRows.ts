import { useMemo } from 'react'
import type { Rows } from '../../features/dropdown/dropdownState'
import { buildRows, CREATE_ROW } from '../../features/dropdown/rows'
import {
  applyFilter,
  asMatches,
  searchOptions,
  type Filter,
  type Matches,
} from '../../features/search/searchOptions'
import { isolate } from '../../features/options/isolate'
import { NONE } from '../../features/options/option'
import type { DropdownOptions } from './dropdownOptions'
import { listNotice } from '../base/listNotice'
import type { Notice } from '../base/notice'
import { formatCount, type Messages } from '../base/messages'
import type { Field } from './useField'

interface OpenRows extends Rows {
  notice: Notice | undefined
  rowsFor(text: string): Rows
}

const NO_ROWS = { matches: NONE, rows: NONE, areNear: false }

type RowProps = Pick<DropdownOptions, 'allLabel' | 'selectAll'> & { creatable?: boolean; filter?: Filter }

/** What an open list shows. A closed one costs nothing here. */
export function useRows(
  field: Field,
  open: boolean,
  search: string,
  props: RowProps,
  messages: Messages,
): OpenRows {
  const { level, minSearch, getOptions, label } = field
  const { allLabel, selectAll, filter } = props
  const text = search.trim()
  const served =
    minSearch !== undefined && text
      ? (level?.search ?? { status: 'idle' as const, options: NONE, error: null })
      : undefined
  const source = served ?? { status: field.status, error: level?.error }
  const creatable = props.creatable && (source.status === 'ready' || source.status === 'empty')

  const results = level?.search?.options
  const selectAllLabel = selectAll ? messages.selectAll : undefined
  const createLabelFor = (text: string): string | undefined =>
    creatable && text ? messages.create(isolate(text)) : undefined
  const createLabel = createLabelFor(text)
  // A later page may have the text as it was typed.
  const allowsNear = !level?.more
  function find(text: string): Matches {
    if (minSearch !== undefined && text) return asMatches(results ?? NONE)
    if (filter && text) return asMatches(applyFilter(filter, getOptions(), text))
    return searchOptions(getOptions(), text, allowsNear)
  }
  function rowsFor(text: string): Rows {
    const { options, grouped, areNear } = find(text)
    const create = createLabelFor(text)
    const rows = buildRows(grouped, text, { all: allLabel, selectAll: selectAllLabel, create })
    return { matches: options, rows, areNear }
  }
  const { matches, rows, areNear } = useMemo(
    () => (open ? rowsFor(text) : NO_ROWS),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- these are all that the rows are made from
    [open, results, getOptions, text, filter, allowsNear, allLabel, selectAllLabel, createLabel],
  )

  function describe(): Notice | undefined {
    const info = (said: string): Notice => ({ kind: 'info', text: said })
    const awaitsText = served
      ? served.status === 'idle'
      : minSearch !== undefined && field.status === 'ready' && !matches.length
    if (awaitsText && minSearch) return info(formatCount(messages, messages.minLength, minSearch))
    const notice = listNotice({ ...source, more: level?.more }, label, messages)
    if (notice && notice.kind !== 'info') return notice
    if (rows.at(-1)?.value === CREATE_ROW || level?.more) return undefined
    if (matches.length || !(text || awaitsText || source.status === 'ready')) return notice
    return info(text ? messages.noMatches : messages.empty)
  }
  return { matches, rows, areNear, rowsFor, notice: open ? describe() : undefined }
}
