import { useEffect, useMemo, useRef, useState } from 'react'
import { useSelector } from '../base/storeHooks'
import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import type { Path } from '../../features/cascade/cascadeState'
import { canLoadMore } from '../../features/cascade/levelState'
import { highlightedIndex } from '../../features/menu/highlight'
import { NONE, type Option, type Value } from '../../features/options/option'
import {
  activeColumn,
  activeList,
  AT_REST,
  type PickerCommand,
  type PickerEvent,
  type PickerRows,
  type PickerState,
  type PickerView,
} from '../../features/picker/pickerState'
import { transition } from '../../features/picker/transition'
import type { PathOption } from '../../features/tree/pathOption'
import { formatCount, useMessages, type Messages } from '../base/messages'
import { statusOf, type Notice } from '../base/notice'
import { useConnection } from '../cascade/useConnection'
import { useHighlight, type ListHighlight } from '../list/listHighlight'
import { useMenuState } from '../popup/useMenuState'
import { useWidget } from '../popup/useWidget'
import { selectShownLevels, type PickerColumn } from './pickerColumns'
import type { PickerOptions } from './pickerOptions'
import { usePathSearch } from './usePathSearch'
import { usePickerColumns } from './usePickerColumns'
import { usePickerDraft } from './usePickerDraft'
import { usePickerValue, type FoundPath, type PickerValue } from './usePickerValue'

type Results = PickerRows<PathOption> & { notice: Notice | undefined }

/** A running picker, on any platform. The user works on a draft, so aborting changes nothing. */
export interface Picker extends PickerView {
  id: string
  columns: readonly PickerColumn[]
  results: Results | undefined
  send(event: PickerEvent): boolean
  messages: Messages
  value: PickerValue
  /** The column that the keyboard is in, or the step on show. */
  active: number
  /** Of that column, or of the results. */
  highlight: ListHighlight
  /** What a screen reader should be told of the list that the user is in, and whether that has failed. */
  announcement: string
  announcesFailure: boolean
  /** What that list says once `max` is reached, unless it has other news. */
  fullNotice: Notice | undefined
  /** It is inline, and the user has begun to pick and not finished. */
  isHalfway: boolean
  /** A choice does not always end the picking, so there is a Done button. */
  needsDone: boolean
}

/** What differs between the views of a picker. */
interface PickerHost {
  /** The menu that this one lies in, where no context tells. */
  findParent?(): string | undefined
  onUserChange?(): void
}

/** Whether the draft has parted from the value after a command, for the commands that decide it. */
const LEAVES_HALFWAY: Partial<Record<PickerCommand['type'], boolean>> = {
  search: true,
  select: true,
  togglePath: true,
  abort: false,
}

export function usePicker(cascade: AnyCascade, options: PickerOptions, host: PickerHost = {}): Picker {
  const { label, inline = false, disabled = false, clearable = true, max = Infinity } = options
  const { store, connection } = useConnection()
  const messages = useMessages(options.messages)
  const { tree, graph, settings } = definitionOf(cascade)
  const [inlineSearch, setInlineSearch] = useState('')
  const [isHalfway, setHalfway] = useState(false)
  const [found, setFound] = useState<readonly FoundPath[]>(NONE)
  const { draft, shared, goTo, togglePath, begin, abort, commit, clear } = usePickerDraft(cascade, options, {
    onReplaced: () => widget.send({ type: 'draftReplaced' }),
    onUserChange: host.onUserChange,
  })
  const menu = useMenuState(options, (isOpen, reason) => {
    widget.send({ type: 'toggled' })
    if (isOpen) return begin()
    pathSearch.ask('')
    if (reason !== 'select') abort(reason)
  })
  const open = inline || menu.open
  // One that is open from the start hears of no opening. Being hidden and shown again is none.
  const begun = useRef<string>(undefined)
  const beginning = `${draft.id} ${connection.logOutCount()}`
  useEffect(() => {
    if (open && begun.current !== beginning) begin()
    begun.current = beginning
  })

  const search = inline ? inlineSearch : (menu.search ?? '')
  const pathSearch = usePathSearch(draft, open ? search : '', options, messages)
  const value = usePickerValue(cascade, options, found, messages)
  const { columns, checks } = usePickerColumns(
    cascade,
    draft,
    { open, max, fields: options.fields, shared },
    messages,
  )
  const checked = useMemo(() => checks && ((row: Option) => checks.stateOf(row.data as Path)), [checks])
  // Where the rows at hand are searched, nothing is known to be missing until the first list is there.
  const [first] = columns
  const awaitsFirst =
    !settings.searchPaths &&
    !pathSearch.results.length &&
    first?.rows.length === 0 &&
    first.status !== 'ready'
  const searchNotice = awaitsFirst ? first.notice : pathSearch.notice
  const results: Results | undefined =
    open && search.trim()
      ? {
          rows: pathSearch.results,
          notice: searchNotice,
          status: statusOf(searchNotice),
          checked,
          isDisabled: (row) => Boolean(row.disabled || (checks?.isFull && !checked?.(row))),
        }
      : undefined
  const view = {
    ...{ open, inline, disabled, tree, columns, search, results },
    levelCount: graph.length,
    opening: menu.opening,
    canClear: clearable && !disabled && value.text !== undefined,
    canFinish: useSelector(draft.selectors.selectCanSubmit) || Boolean(tree?.multiple),
  }

  function finish(): void {
    commit()
    if (!inline) return menu.hide('select')
    perform({ type: 'search', text: '' })
    // It has no closing to end its turn.
    widget.send({ type: 'toggled' })
    setHalfway(false)
  }

  /** Runs a task once the draft's lists have come, unless the user has taken another step by then. */
  function afterLists(task: () => void): void {
    const { turn } = widget.getState()
    void connection.settled(draft.id).then(() => turn === widget.getState().turn && task())
  }

  /** The draft may be whole only after a list that turns out to be empty. */
  function finishWhenWhole({ lastLevel, isEnd }: PickerCommand & { type: 'finishWhenWhole' }): void {
    const isWhole = (root: unknown): boolean =>
      draft.selectors.selectCanSubmit(root) &&
      (lastLevel === undefined || selectShownLevels(root, draft).at(-1) === lastLevel)
    const root = store.getState()
    const isLoading = (name: string): boolean => draft.selectors.selectLevel(root, name).status === 'loading'
    if (isWhole(root) || (isEnd && draft.selectors.selectLevelNames(root).some(isLoading))) return finish()
    afterLists(() => isWhole(store.getState()) && finish())
  }

  function perform(command: PickerCommand): unknown {
    const { actions } = draft
    if (inline && command.type in LEAVES_HALFWAY) setHalfway(LEAVES_HALFWAY[command.type]!)
    switch (command.type) {
      case 'open':
        return menu.show(command.reason, { parent: host.findParent?.() })
      case 'close':
        return menu.hide(command.reason)
      case 'search':
        if (inline) setInlineSearch(command.text)
        else menu.show('input', { search: command.text, parent: host.findParent?.() })
        return pathSearch.ask(command.text)
      case 'select': {
        const { level, choice } = command
        return store.dispatch(choice === null ? actions.clear(level) : actions.select(level, choice as Value))
      }
      case 'goTo': {
        const { path, label } = command
        if (label) setFound((earlier) => [...earlier, { path, label }])
        return goTo(path)
      }
      case 'togglePath':
        return togglePath(command.path)
      case 'finishWhenWhole':
        return finishWhenWhole(command)
      case 'finish':
        return finish()
      case 'clear':
        return clear()
      case 'abort':
        if (command.waits) return afterLists(() => perform({ ...command, waits: false }))
        abort(command.reason)
        return begin()
      case 'retry':
        if (command.column === undefined) pathSearch.retry()
        if (command.column === undefined && !awaitsFirst) return
        return store.dispatch(actions.retry(columns[command.column ?? 0]!.name))
      case 'loadMore': {
        const column = columns[command.column ?? -1]
        return column && canLoadMore(column.level) && store.dispatch(actions.loadMore(column.name))
      }
    }
  }

  function showsChange(before: PickerState, after: PickerState): boolean {
    const isOnRow = (state: PickerState): boolean =>
      highlightedIndex(state.highlight, activeList(state, view)) >= 0
    if (
      before.column !== after.column ||
      before.movedBy !== after.movedBy ||
      before.toggled !== after.toggled
    )
      return true
    // How a message is spoken depends on whether a screen reader is on a row.
    return Boolean(announcement || value.message) && isOnRow(before) !== isOnRow(after)
  }

  const widget = useWidget<PickerState, PickerEvent, PickerView, PickerCommand>({
    initial: AT_REST,
    transition,
    view,
    perform,
    showsChange,
  })
  const state = widget.getState()
  const active = activeColumn(state, view)
  const column = results ? undefined : columns[active]
  const isFull = checks ? checks.isFull : Boolean(column?.multiple && column.values.length >= max)
  const fullNotice = isFull
    ? { kind: 'info' as const, text: formatCount(messages, messages.max, max) }
    : undefined

  function describeList(): string | undefined {
    const notice = (results ?? column)?.notice ?? fullNotice
    if (notice) return notice.text
    return results && formatCount(messages, messages.results, results.rows.length)
  }
  const { toggled } = state
  const described = describeList()
  const announcement = [
    toggled && (column?.checked?.(toggled) ? messages.added : messages.removed)(toggled.label),
    described && `${column?.level.label ?? label}: ${described}`,
  ]
    .filter(Boolean)
    .join('. ')

  return {
    ...view,
    id: menu.id,
    send: widget.send,
    messages,
    value,
    isHalfway,
    active,
    highlight: useHighlight(widget, activeList(state, view)),
    announcement,
    fullNotice,
    announcesFailure: (results ?? column)?.status === 'failed',
    needsDone: tree ? tree.anyNode || tree.multiple : graph.some((node) => node.multiple || !node.required),
  }
}
