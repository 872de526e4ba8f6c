import {
  AT_REST,
  type DropdownCommand,
  type DropdownEvent,
  type DropdownState,
  type DropdownView,
} from '../../features/dropdown/dropdownState'
import { CREATE_ROW, isCommand, isFull } from '../../features/dropdown/rows'
import { transition } from '../../features/dropdown/transition'
import { highlightedIndex } from '../../features/menu/highlight'
import { NONE, type Option, type Value } from '../../features/options/option'
import { fullNotice, infoNotice, statusOf, type Notice } from '../base/messages'
import type { Surroundings } from '../base/surroundings'
import { fieldNotice, fieldProblem } from '../cascade/fieldState'
import { highlightIn, type ListHighlight } from '../list/listHighlight'
import type { Controller, Host, Rendering } from '../popup/controller'
import { createMachine } from '../popup/machine'
import { createOpener, type MenuEntry } from '../popup/opener'
import { createOption, type Answer } from './creation'
import type { DropdownOptions } from './dropdownOptions'
import { rowsFor, shownRows, type ShownRows } from './dropdownRows'
import { announcementOf, refusalText, valueText } from './dropdownTexts'
import { isBarred } from './fieldValue'
import { createField, type FieldSnapshot, type StoredField } from './field'
import { createMenuName, levelMenuName } from './menuName'
import type { OwnOptions } from './ownOptions'

/** Who writes a dropdown's markup: the finished field, its parts, or the app from the handle. */
export type Markup = 'field' | 'parts' | 'handle'

export type DropdownInput = DropdownOptions & { markup: Markup }

/** What differs between the web and React Native. */
export interface Platform {
  /** The search box also shows the value, and the keys move a highlight. */
  isCombobox: boolean
  /** The menu that this one lies in, where its surroundings do not tell. */
  findParent?(): string | undefined
  onOpenedByApp?(): void
  onUserChange?(values: readonly Value[]): void
}

/** A dropdown as it stands, on any platform. Views add only markup, focus and dismissal. */
export interface DropdownSnapshot extends FieldSnapshot, DropdownView {
  props: DropdownInput
  menu: MenuEntry
  /** What its menu is named after, if that is a level. */
  levelName: string | undefined
  state: DropdownState
  send(event: DropdownEvent): boolean
  /** For the handle. They keep their identity. */
  handlers: { setOpen(open: boolean): void; select(option: Option): void; clear(): void }
  highlight: ListHighlight
  searchable: boolean
  invalid: boolean
  /** The chosen label, or the summary of several. `undefined` while nothing is chosen. */
  text: string | undefined
  /** What the open list says in place of its rows, or after them. */
  notice: Notice | undefined
  /** The line under the field. */
  message: Notice | undefined
  /** What a screen reader should be told beside that. */
  announcement: string
  /** Text that the user has entered waits for the list, or for `onCreate`. */
  isWaiting: boolean
  /** It holds typed text, which a submit would commit first. */
  isCommittable: boolean
  /** Its form's, while that is so. */
  onTyping: Surroundings['onTyping']
  /** Why its value cannot be submitted, if it cannot. */
  problem: string | undefined
}

/** "Select all" can choose a great many. */
const MOST_CHIPS = 20

/** The parts of the state that the field itself shows. */
const SHOWN = ['chip', 'lastChange', 'intake', 'pending', 'createError'] as const

function closedStatus(field: FieldSnapshot): DropdownView['listStatus'] {
  const { status } = field.level?.search ?? field
  return status === 'loading' || (status === 'idle' && field.stored.node?.lazy)
    ? 'loading'
    : status === 'error'
      ? 'failed'
      : 'ready'
}

/** Enter creates what was typed, sooner than choose what is only near it. */
const bestMatch = (
  { rows, matches, areNear }: ShownRows,
  isDisabled: (row: Option) => boolean,
): Value | undefined =>
  areNear && rows.at(-1)?.value === CREATE_ROW ? CREATE_ROW : matches.find((row) => !isDisabled(row))?.value

/** The text that the user has typed, and that its owner lets stand. `undefined` until there is any. */
function searchOf({ props, isTextBox }: FieldSnapshot, typed: string | undefined): string | undefined {
  // An owner's `''` leaves the chosen label in the box, until the user types.
  return isTextBox || props.search === undefined || (!props.search && typed === undefined)
    ? typed
    : props.search
}

/** Adds what the transitions need to know to a field that this render has made. */
function viewOf(
  field: FieldSnapshot,
  menu: MenuEntry,
  { props, keep }: Rendering<DropdownInput>,
  boxShowsValue: boolean,
  { pending }: DropdownState,
): FieldSnapshot & DropdownView & Pick<ShownRows, 'notice'> {
  const { onCreate, max = Infinity, maxChips = MOST_CHIPS } = props
  const { inCascade, status, multiple, selected, textRules, isTextBox } = field
  const { locked } = menu
  const open = menu.open && !isTextBox
  const opening = menu.opening && !isTextBox
  const typed = menu.open || menu.opening ? menu.search : undefined
  const held = textRules && pending?.text
  const search = open || opening ? (searchOf(field, typed) ?? held) : (held ?? searchOf(field, typed))
  const text = search?.trim() ?? ''
  const isSearch = text !== ''
  const shown = shownRows(field, open ? text : undefined, keep)
  const { matches, areNear, rows, notice } = shown
  const listStatus = open ? statusOf(notice) : closedStatus(field)
  const isDisabled = (row: Option): boolean =>
    Boolean(row.disabled) || (!isCommand(row) && isBarred(field, row))
  // Where Enter may mean the text itself, only the user moves the highlight to a row.
  const chosenRow = selected[0]?.custom ? undefined : field.values[0]
  const bestRow = isSearch && !textRules ? bestMatch(shown, isDisabled) : undefined
  const hasChips = props.markup === 'field' && multiple && !props.summary
  return Object.assign(field, {
    open,
    opening,
    locked,
    unavailable:
      inCascade && field.level!.disabled && !(status === 'empty' && onCreate) && held === undefined,
    listStatus,
    hasMore: Boolean(field.level?.more),
    clearable: !locked && (props.clearable ?? (inCascade || Boolean(textRules))),
    creatable: Boolean(onCreate),
    keepSearch: Boolean(props.keepSearch),
    max,
    boxShowsValue,
    search,
    isEmptied: typed === '' && !search,
    chipCount: hasChips ? Math.min(selected.length, Math.max(maxChips, 0)) : 0,
    matches,
    areNear,
    notice,
    list: {
      rows,
      scope: search ?? '',
      start: isSearch ? bestRow : chosenRow,
      startsOnFirst: isSearch && !textRules,
      isSearch,
      isLoading: listStatus === 'loading' && !matches.length,
      isDisabled,
    },
    unmatched: field.level?.unmatched ?? NONE,
    isServed: field.minSearch !== undefined,
    results: field.level?.search?.options ?? NONE,
    rowsFor: (other: string) => rowsFor(field, other),
  })
}

/** The controller of a dropdown. It carries out the commands of `transition`, against the store and the props. */
export function createDropdown(
  host: Host<DropdownSnapshot>,
  { isCombobox, findParent, onOpenedByApp, onUserChange }: Platform,
  ownOptions: OwnOptions | undefined,
): Controller<DropdownInput, StoredField, DropdownSnapshot> {
  const menuNameOf = createMenuName(host)
  const field = createField(host, ownOptions, menuNameOf)
  const { actions } = field
  const opener = createOpener(host, (isOpen, reason, atMount) => {
    if (!isOpen) return endSearch()
    actions.freshen()
    if (reason === 'action' && !atMount) onOpenedByApp?.()
  })
  const machine = createMachine(host, { initial: AT_REST, transition, perform, showsChange })
  const { send } = machine

  function endSearch(): void {
    const { search, props } = host.latest
    if (!machine.getState().pending) actions.search('')
    if (search) props.onSearchChange?.('')
  }

  /** Each of many answers gets a task of its own, since React limits how deep renders nest. */
  function answer(event: Answer): void {
    if (machine.getState().intake!.texts.length > 1) setTimeout(() => send(event))
    else send(event)
  }

  function perform(command: DropdownCommand): void {
    const { props, opening, search = '' } = host.latest
    switch (command.type) {
      case 'open':
        actions.load()
        return opener.show(command.reason, { parent: findParent?.() })
      case 'close':
        if (opening) endSearch()
        return opener.hide(command.reason)
      case 'search':
        opener.show('input', { search: command.text, parent: findParent?.() })
        // Controlled text reaches the server when its owner has accepted it.
        if (props.search === undefined || !command.text) actions.search(command.text)
        if (command.text !== search) props.onSearchChange?.(command.text)
        return
      case 'change':
        onUserChange?.(command.values)
        return actions.change(command.values, command.options, command.reason)
      case 'create':
        return createOption(host, command.text, answer)
      case 'stopSearch':
        return actions.search('')
      case 'retry':
      case 'loadMore':
        return actions[command.type]()
    }
  }

  function showsChange(before: DropdownState, after: DropdownState): boolean {
    if (SHOWN.some((key) => before[key] !== after[key])) return true
    const { props, list, message, announcement } = host.latest
    // An app that renders the rows from `highlightedIndex` needs a render for each move.
    const rendersRows = isCombobox && props.markup === 'handle'
    if (before.highlight === after.highlight || !(rendersRows || message || announcement)) return false
    const from = highlightedIndex(before.highlight, list)
    const to = highlightedIndex(after.highlight, list)
    // How a message is spoken depends on whether a screen reader is on a row.
    return rendersRows ? from !== to : from < 0 !== to < 0
  }

  // Its list may turn out to be empty while it is open.
  host.follow(
    ({ isTextBox, menu }) => [isTextBox && (menu.open || menu.opening)],
    (isLeftOpen) => {
      if (isLeftOpen && !host.connected.connection.isTimeTravelling()) opener.hide('action')
    },
  )

  host.follow(
    ({ onTyping, props }) => [onTyping, props.level],
    (onTyping, level) => {
      onTyping?.(level)
      return () => onTyping?.(undefined)
    },
  )

  const handlers: DropdownSnapshot['handlers'] = {
    setOpen: (open) => void send({ type: open ? 'entered' : 'left', reason: 'action' }),
    select: (row) => void send({ type: 'rowPressed', row }),
    clear: () => void send({ type: 'crossPressed' }),
  }

  return {
    selectorOf: field.selectorOf,
    snapshotOf(rendering, stored) {
      const { props } = rendering
      const menu = opener.entryOf(rendering, stored.menu, menuNameOf(rendering))
      const state = machine.getState()
      const view = viewOf(field.snapshotOf(rendering, stored), menu, rendering, isCombobox, state)
      const { messages } = view
      const refusal = refusalText(state, view)
      const own = refusal ? { ...infoNotice(refusal), invalid: true } : fieldNotice(view)
      const isWaiting = Boolean(state.intake ?? (state.pending?.endedBy && !refusal))
      const { formId, onTyping } = rendering.surroundings
      const isCommittable =
        Boolean(view.textRules && view.search?.trim()) &&
        view.listStatus === 'ready' &&
        !refusal &&
        !isWaiting
      const error = state.createError ?? props.error
      const given =
        error && error !== true && own?.kind !== 'error' && !refusal ? infoNotice(error) : undefined
      const showsMax = view.open && view.listStatus === 'ready' && isFull(view)
      const notice = showsMax ? fullNotice(messages, view.max) : view.notice
      return Object.assign(view, {
        props,
        menu,
        levelName: levelMenuName(rendering),
        state,
        send,
        handlers,
        highlight: highlightIn(view.list, machine, rendering.keep),
        searchable: Boolean(view.custom) || (props.searchable ?? view.minSearch !== undefined),
        invalid: Boolean(error || own?.invalid),
        text: valueText(view),
        notice,
        // An open list says how it stands by itself.
        message: given ?? (view.notice ? undefined : own),
        announcement: announcementOf(state, view, notice),
        isWaiting,
        isCommittable,
        onTyping: isCommittable && formId === props.cascade?.id ? onTyping : undefined,
        problem: refusal ?? (isWaiting ? messages.loading : isCommittable ? undefined : fieldProblem(view)),
      })
    },
  }
}
