import {
  AT_REST,
  type DropdownCommand,
  type DropdownEvent,
  type DropdownState,
  type DropdownView,
} from '../../features/dropdown/dropdownState'
import { CREATE_ROW, isFull } from '../../features/dropdown/rows'
import { transition } from '../../features/dropdown/transition'
import { highlightedIndex } from '../../features/menu/highlight'
import type { Value } from '../../features/options/option'
import { formatCount, useMessages, type Messages } from '../base/messages'
import type { Notice } from '../base/notice'
import { statusOf } from '../base/listNotice'
import { fieldNotice, fieldProblem } from '../cascade/fieldNotice'
import { useHighlight, type ListHighlight } from '../list/useHighlight'
import { useMenuEntry } from '../popup/useMenuState'
import { useWidget } from '../popup/useWidget'
import type { DropdownOptions } from './dropdownOptions'
import { announcementOf, valueText } from './dropdownTexts'
import { useField, type Field } from './useField'
import { useRows } from './useRows'

/** What differs between the views of a dropdown. */
interface DropdownHost {
  /** The search box also shows the value. */
  boxShowsValue: boolean
  showsChips: boolean
  /** The app renders the rows from `highlightedIndex`, so each move must render the whole. */
  rendersHighlight: boolean
  /** The menu that this one lies in, where no context tells. */
  findParent?(): string | undefined
  onOpenedByApp?(): void
  onUserChange?(values: readonly Value[]): void
}

/** A running dropdown, on any platform. Views add only markup, focus and dismissal. */
export interface DropdownWidget {
  field: Field
  view: DropdownView
  state: DropdownState
  send(event: DropdownEvent): boolean
  highlight: ListHighlight
  messages: Messages
  searchable: boolean
  invalid: boolean
  /** The chosen label, or the summary of several. `undefined` while nothing is chosen. */
  text: string | undefined
  placeholder: string
  /** What the open list says in place of its rows, or after them. */
  notice: Notice | undefined
  /** The line under the field. */
  message: Notice | undefined
  /** What a screen reader should be told beside that. */
  announcement: string
  /** Why its value cannot be submitted, if it cannot. */
  problem: string | undefined
}

/** "Select all" can choose a great many. */
const MOST_CHIPS = 20

const SHOWN = ['chip', 'lastChange', 'intake', 'early', 'createError'] as const

function closedStatus(field: Field): DropdownView['status'] {
  const { status } = field.level?.search ?? field
  return status === 'loading' ? status : status === 'error' ? 'failed' : 'ready'
}

/** Calls back at once if `onCreate` answers at once. */
function create(
  props: DropdownOptions,
  text: string,
  answer: (result: { value?: Value; error?: string }) => void,
): void {
  const succeed = (value: Value | void): void => answer({ value: value ?? undefined })
  const fail = (error: unknown): void =>
    answer({ error: error instanceof Error ? error.message : String(error) })
  try {
    const result = props.onCreate?.(text)
    if (result && typeof result === 'object') result.then(succeed, fail)
    else succeed(result)
  } catch (error) {
    fail(error)
  }
}

/** The caller keeps the level behind it attached, with `useFieldLink`. */
export function useDropdownWidget(props: DropdownOptions, host: DropdownHost): DropdownWidget {
  const { allLabel, onCreate, onSearchChange, max = Infinity, maxChips = MOST_CHIPS } = props
  const messages = useMessages(props.messages)
  const field = useField(props, messages)
  const { multiple, values, selected } = field
  const menu = useMenuEntry(field.id, field.menu, props, (isOpen, reason, atMount) => {
    if (!isOpen) endSearch()
    else if (reason === 'action' && !atMount) host.onOpenedByApp?.()
  })
  const { open, opening } = menu
  const typed = open || opening ? menu.search : undefined
  // An owner's `''` leaves the chosen label in the box, until the user types.
  const search = props.search === undefined || (!props.search && typed === undefined) ? typed : props.search
  const commands = {
    allLabel,
    selectAll: multiple && props.selectAll,
    creatable: Boolean(onCreate),
    filter: props.filter,
  }
  const shown = useRows(field, open, search ?? '', commands, messages)
  const { matches, areNear, rows, rowsFor } = shown
  const isSearch = Boolean(search?.trim())
  const locked = Boolean(props.disabled || props.readOnly)
  const status = open ? statusOf(shown.notice) : closedStatus(field)
  const notice: Notice | undefined =
    open && status === 'ready' && isFull({ multiple, values, max })
      ? { kind: 'info', text: formatCount(messages, messages.max, max) }
      : shown.notice

  /** Enter creates what was typed, sooner than choose what is only near it. */
  const bestMatch = (): Value | undefined =>
    areNear && rows.at(-1)?.value === CREATE_ROW ? CREATE_ROW : matches.find((row) => !row.disabled)?.value

  const view: DropdownView = {
    open,
    opening,
    locked,
    unavailable: field.inCascade && field.status !== 'ready' && !(field.status === 'empty' && onCreate),
    status,
    hasMore: Boolean(field.level?.more),
    multiple,
    clearable: !locked && (props.clearable ?? field.inCascade),
    creatable: Boolean(onCreate),
    keepSearch: Boolean(props.keepSearch),
    max,
    boxShowsValue: host.boxShowsValue,
    search,
    isEmptied: typed === '' && !search,
    values,
    selected,
    chipCount:
      host.showsChips && multiple && !props.summary ? Math.min(selected.length, Math.max(maxChips, 0)) : 0,
    matches,
    areNear,
    list: {
      rows,
      scope: search ?? '',
      start: isSearch ? bestMatch() : values[0],
      startsOnFirst: isSearch,
      isSearch,
      isLoading: status === 'loading' && !matches.length,
    },
    listKey: field.listKey,
    getOptions: field.getOptions,
    rowsFor,
  }

  function endSearch(): void {
    if (!widget.getState().early) field.search('')
    if (search) onSearchChange?.('')
  }

  function perform(command: DropdownCommand): void {
    switch (command.type) {
      case 'open':
        return menu.show(command.reason, { parent: host.findParent?.() })
      case 'close':
        if (opening) endSearch()
        return menu.hide(command.reason)
      case 'search':
        menu.show('input', { search: command.text, parent: host.findParent?.() })
        // Controlled text reaches the server when its owner has accepted it.
        if (props.search === undefined || !command.text) field.search(command.text)
        if (command.text !== (search ?? '')) onSearchChange?.(command.text)
        return
      case 'change':
        host.onUserChange?.(command.values)
        return field.change(command.values, command.options, command.reason)
      case 'create':
        return create(props, command.text, (result) => {
          const answer = (): unknown => widget.send({ type: 'created', ...result })
          // Each of many gets a task of its own, since React limits how deep renders nest.
          if (widget.getState().intake!.texts.length > 1) setTimeout(answer)
          else answer()
        })
      case 'stopSearch':
        return field.search('')
      case 'retry':
      case 'loadMore':
        return field[command.type]()
    }
  }

  function showsChange(before: DropdownState, after: DropdownState): boolean {
    if (SHOWN.some((key) => before[key] !== after[key])) return true
    if (before.highlight === after.highlight || !(host.rendersHighlight || message || announcement))
      return false
    const [from, to] = [
      highlightedIndex(before.highlight, view.list),
      highlightedIndex(after.highlight, view.list),
    ]
    // How a message is spoken depends on whether a screen reader is on a row.
    return host.rendersHighlight ? from !== to : from < 0 !== to < 0
  }

  const widget = useWidget<DropdownState, DropdownEvent, DropdownView, DropdownCommand>({
    initial: AT_REST,
    transition,
    view,
    perform,
    showsChange,
  })
  const state = widget.getState()
  const own = fieldNotice(field, messages)
  const error = state.createError ?? props.error
  const given: Notice | undefined =
    error && error !== true && own?.kind !== 'error' ? { kind: 'info', text: error } : undefined
  // An open list says how it stands by itself.
  const message = given ?? (shown.notice ? undefined : own)
  const announcement = announcementOf(state, view, field, notice, messages)

  return {
    field,
    view,
    state,
    send: widget.send,
    highlight: useHighlight(widget, view.list),
    messages,
    searchable: props.searchable ?? field.minSearch !== undefined,
    invalid: Boolean(error || own?.invalid),
    text: valueText(field, props, messages),
    placeholder: field.placeholder ?? allLabel ?? messages.placeholder,
    notice,
    message,
    announcement,
    problem: (state.intake ?? state.early?.endedBy) ? messages.loading : fieldProblem(field, messages),
  }
}
