import { aimAt, AT_START, highlightedIndex, moveIn, onRow, settle, typeIn } from '../menu/highlight'
import { keyToIntent, type KeyPress } from '../menu/keyToIntent'
import type { MenuReason } from '../menu/menuSlice'
import { andThen, claimKey, step } from '../menu/step'
import { isTyping } from '../menu/moves'
import { chooseResult, chooseRow } from './chooseRow'
import {
  activeColumn,
  activeList,
  type PickerEvent,
  type PickerState,
  type PickerStep,
  type PickerView,
} from './pickerState'

const GESTURES = { rowPressed: 'pick', checkPressed: 'check', rowRestedOn: 'peek' } as const

const open = (state: PickerState, reason: MenuReason, view: PickerView): PickerStep =>
  view.open || view.disabled ? step(state) : step(state, { type: 'open', reason })

/** Stops the picking. Unless that is by Escape, checked paths are kept, and so is a result whose lists are on their way. */
function leave(before: PickerState, reason: MenuReason, view: PickerView): PickerStep {
  const state = { ...before, turn: before.turn + 1 }
  const keeps = view.open && reason !== 'escape'
  const waits = keeps && view.columns.some(({ status }) => status === 'loading')
  if ((keeps && view.tree?.multiple) || (waits && before.resultTurn === before.turn))
    return step(state, { type: 'finish' })
  if (!view.inline) return step(state, { type: 'close', reason })
  // The turn stays while a list loads, since it may show that the last choice was the end.
  return step(waits ? before : state, { type: 'search', text: '' }, { type: 'abort', reason, waits })
}

function keyPressed(
  before: PickerState,
  press: KeyPress,
  kind: 'select' | 'input',
  view: PickerView,
): PickerStep {
  // An inline picker is a layer only while it is halfway, so it hears Escape by itself.
  if (view.inline && press.key === 'Escape') return leave(before, 'escape', view)
  const { results } = view
  const typing = view.open && isTyping(before.typeahead, press)
  const intent = keyToIntent(press, { kind, open: view.open, nested: !results, typing })
  const state: PickerState = {
    ...before,
    typeahead: undefined,
    toggled: undefined,
    afterSearch: false,
    enteredSearch: undefined,
  }
  const onward: PickerState = { ...state, highlight: AT_START, movedBy: 'keys' }
  const active = activeColumn(state, view)
  const column = results ? undefined : view.columns[active]
  const list = activeList(state, view)
  const index = highlightedIndex(state.highlight, list)
  const row = list.rows[index]
  const retry: PickerStep =
    (results ?? column)?.status === 'failed'
      ? step(state, { type: 'retry', column: column && active })
      : step(state)
  const moveTo = (to: number): PickerState => ({
    ...state,
    highlight: onRow(list, to, 'key') ?? state.highlight,
  })

  switch (intent?.type) {
    case 'open':
      return claimKey(open(onward, 'keyboard', view))
    case 'type': {
      if (!view.open) return claimKey(open(state, 'keyboard', view))
      const found = typeIn(list.rows, before.typeahead, press, index)
      return claimKey(step({ ...moveTo(found.index), typeahead: found.typeahead }))
    }
    case 'move': {
      const to = moveIn(list, index, intent.to)
      return claimKey(to === index && intent.to === 1 ? retry : step(moveTo(to)))
    }
    case 'back':
      return claimKey(step({ ...onward, column: Math.max(active - 1, 0), turn: state.turn + 1 }))
    case 'forward':
      return claimKey(
        row && column?.hasChildren(row) ? chooseRow(onward, active, row, 'expand', view) : step(state),
      )
    case 'choose':
    case 'toggle':
      if (before.afterSearch && intent.type === 'choose') return claimKey(step(before))
      if (!row && results?.status === 'loading')
        return claimKey(step({ ...state, enteredSearch: view.search }))
      if (!row) return claimKey(retry)
      if (!column) return claimKey(chooseResult(state, row, view, true))
      if (column.checked)
        return claimKey(chooseRow({ ...moveTo(index), toggled: row }, active, row, 'check', view))
      return claimKey(
        chooseRow(
          column.multiple ? moveTo(index) : onward,
          active,
          row,
          intent.type === 'choose' ? 'finish' : 'pick',
          view,
        ),
      )
    case 'edit':
      // The caret moves, and takes the visual focus back from the list.
      return step({ ...state, highlight: aimAt('nothing', list) })
    case 'remove':
      // A search box is emptied as text while it is open.
      return view.open || !view.canClear ? step(state) : claimKey(step(state, { type: 'clear' }))
    case 'ignore':
      return claimKey(step(before))
    default:
      // Tab goes on to the Done button, or leaves and so closes it.
      return step({ ...before, typeahead: press.key === 'Shift' ? before.typeahead : undefined })
  }
}

/** Settles the highlight, and carries out an Enter that was pressed ahead of a search's results. */
function rowsCame(before: PickerState, view: PickerView): PickerStep {
  const list = activeList(before, view)
  const isEntered = before.enteredSearch === view.search
  const waits = isEntered && list.isLoading
  const state = {
    ...before,
    highlight: settle(before.highlight, list),
    enteredSearch: waits ? view.search : undefined,
  }
  const row = isEntered && list.rows[highlightedIndex(state.highlight, list)]
  return row ? chooseResult(state, row, view, true) : step(state)
}

/** All that a picker does, on any platform. */
export function transition(state: PickerState, event: PickerEvent, view: PickerView): PickerStep {
  switch (event.type) {
    case 'keyPressed':
      return keyPressed(state, event.press, event.kind, view)
    case 'typed':
      return view.disabled
        ? step(state)
        : step({ ...state, toggled: undefined, afterSearch: false }, { type: 'search', text: event.text })
    case 'rowPressed':
    case 'checkPressed':
    case 'rowRestedOn': {
      const pressed = { ...state, toggled: undefined, afterSearch: false }
      return event.column === undefined
        ? chooseResult(pressed, event.row, view)
        : chooseRow(pressed, event.column, event.row, GESTURES[event.type], view)
    }
    case 'rowHovered': {
      // The turn stays: a choice that is waiting for its list still counts.
      const over: PickerState = {
        ...state,
        column: event.column ?? state.column,
        movedBy: 'pointer',
        toggled: undefined,
      }
      return step({
        ...over,
        highlight: onRow(activeList(over, view), event.index, 'pointer') ?? state.highlight,
      })
    }
    case 'crumbPressed':
      return step({ ...state, column: event.column, turn: state.turn + 1 })
    case 'retryPressed':
      return step(state, { type: 'retry', column: event.column })
    case 'endReached':
      return step(state, { type: 'loadMore', column: event.column })
    case 'donePressed':
      return view.canFinish ? step(state, { type: 'finish' }) : step(state)
    case 'crossPressed': {
      const cleared: PickerStep = step(state, { type: 'clear' })
      return view.search && view.open ? andThen(cleared, { type: 'search', text: '' }) : cleared
    }
    case 'entered':
      return open({ ...state, movedBy: event.reason === 'keyboard' ? 'keys' : 'pointer' }, event.reason, view)
    case 'left':
      return leave(state, event.reason, view)
    case 'toggled':
      return step({ ...state, turn: state.turn + 1, toggled: undefined, afterSearch: false })
    case 'draftReplaced':
      return step({ ...state, column: Infinity })
    case 'rowsChanged':
      if (view.open) return rowsCame(state, view)
      return step(
        view.opening
          ? state
          : { ...state, highlight: AT_START, typeahead: undefined, enteredSearch: undefined },
      )
  }
}
