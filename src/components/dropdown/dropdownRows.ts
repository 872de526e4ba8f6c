import type { FoundRows } from '../../features/dropdown/dropdownState'
import { buildRows, CREATE_ROW } from '../../features/dropdown/rows'
import { isolate } from '../../features/options/isolate'
import { NONE } from '../../features/options/option'
import { applyFilter, asMatches, searchOptions, type Matches } from '../../features/search/searchOptions'
import { formatCount, infoNotice, listNotice, type Notice } from '../base/messages'
import type { Rendering } from '../popup/controller'
import type { FieldSnapshot } from './field'

type ListStatus = Parameters<typeof listNotice>[0]

const UNASKED: ListStatus = { status: 'idle' }

const isServed = ({ minSearch }: FieldSnapshot, text: string): boolean =>
  minSearch !== undefined && text !== ''

/** How the list that a text is looked for in stands: the server's search, or the field's own. */
const statusFor = (field: FieldSnapshot, text: string): ListStatus =>
  isServed(field, text)
    ? (field.level?.search ?? UNASKED)
    : { status: field.status, error: field.level?.error }

function matchesFor(field: FieldSnapshot, text: string): Matches {
  const { level, getOptions, props } = field
  if (isServed(field, text)) return asMatches(level?.search?.options ?? NONE)
  if (props.filter && text) return asMatches(applyFilter(props.filter, getOptions(), text))
  // No near misses while a later page may have the text as it was typed.
  return searchOptions(getOptions(), text, !level?.more)
}

function commandsFor(field: FieldSnapshot, text: string): Parameters<typeof buildRows>[2] {
  const { props, messages, multiple } = field
  const { status } = statusFor(field, text)
  const creates = props.onCreate && text && (status === 'ready' || status === 'empty')
  return {
    all: props.allLabel,
    selectAll: multiple && props.selectAll ? messages.selectAll : undefined,
    create: creates ? messages.create(isolate(text)) : undefined,
  }
}

export function rowsFor(field: FieldSnapshot, text: string): FoundRows {
  const { options, grouped, areNear } = matchesFor(field, text)
  return { matches: options, rows: buildRows(grouped, text, commandsFor(field, text)), areNear }
}

function noticeFor(field: FieldSnapshot, text: string, { matches, rows }: FoundRows): Notice | undefined {
  const { level, minSearch, label, messages } = field
  const { status, error } = statusFor(field, text)
  const awaitsText =
    minSearch !== undefined && (text ? status === 'idle' : status === 'ready' && !matches.length)
  if (awaitsText && minSearch) return infoNotice(formatCount(messages, messages.minLength, minSearch))
  const notice = listNotice({ status, error, more: level?.more }, label, messages)
  if (notice && notice.kind !== 'info') return notice
  if (rows.at(-1)?.value === CREATE_ROW || level?.more || field.textRules) return undefined
  if (matches.length || !(text || status === 'ready')) return notice
  return infoNotice(text ? messages.noMatches : messages.empty)
}

/** What a list shows: its rows, and what it says in their place or after them. */
export interface ShownRows extends FoundRows {
  notice: Notice | undefined
}

const NO_ROWS: ShownRows = { matches: NONE, rows: NONE, areNear: false, notice: undefined }

/** `text` is `undefined` while the list is closed, and then no option is read or held. */
export function shownRows(
  field: FieldSnapshot,
  text: string | undefined,
  keep: Rendering<unknown>['keep'],
): ShownRows {
  if (text === undefined) return keep('rows', [text], () => NO_ROWS)
  const { level, getOptions, props } = field
  const commands = Object.values(commandsFor(field, text))
  const inputs = [text, getOptions, level?.search?.options, !level?.more, props.filter, ...commands]
  const rows = keep('rows', inputs, () => rowsFor(field, text))
  return { ...rows, notice: noticeFor(field, text, rows) }
}
