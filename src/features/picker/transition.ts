import { customOption } from '../cascade/slot'
import {
  aimAt,
  AT_START,
  highlightedIndex,
  isTyping,
  moveIn,
  highlightRow,
  settle,
  typeIn,
} from '../menu/highlight'
import { keyToIntent, type KeyEvent } from '../menu/keyToIntent'
import type { MenuReason } from '../menu/menuSlice'
import { andThen, claimKey, step } from '../menu/step'
import { sameValue, type Option } from '../options/option'
import {
  activeColumn,
  activeList,
  beforeLeaving,
  BROWSING,
  UNTOUCHED,
  type Chosen,
  type PickerCommand,
  type PickerEvent,
  type PickerState,
  type PickerStep,
  type PickerView,
} from './pickerState'

/**
 * `pick` finishes where it can, and `finish` also at a branch that may be the end. `expand` only opens the next
 * column, and `peek` does so without moving to it. `check` is for the checkbox.
 */
type Gesture = 'pick' | 'finish' | 'expand' | 'peek' | 'check'

const GESTURES = { rowPressed: 'pick', checkPressed: 'check', rowRestedOn: 'peek' } as const

const END_SEARCH: PickerCommand = { type: 'search', text: '' }

const open = (state: PickerState, reason: MenuReason, view: PickerView): PickerStep =>
  view.open || view.disabled ? step(state) : step(state, { type: 'open', reason })

/** Going to another column takes back a choice that is waiting for its list. */
const inColumn = (state: PickerState, column: number): PickerState => ({
  ...state,
  column,
  stage: state.stage === UNTOUCHED ? UNTOUCHED : BROWSING,
})

const finishWhenWhole = ({ state, commands }: PickerStep, choice: Chosen): PickerStep =>
  step({ ...state, stage: choice }, ...commands, { type: 'finish', choice })

/** What a gesture on a row of a column does to the draft. */
function chooseRow(
  before: PickerState,
  index: number,
  row: Option,
  gesture: Gesture,
  { columns, tree, disabled }: PickerView,
): PickerStep {
  const column = columns[index]
  if (!column || column.isDisabled(row) || disabled) return step(before)
  const state = { ...before, stage: BROWSING, typing: undefined }
  const { name: level, values } = column
  const leads = column.hasChildren(row)
  const holdsSeveral = column.multiple && !tree
  const select: PickerCommand = { type: 'select', level, choice: row.value }
  const empty: PickerStep = step(state, { type: 'select', level, choice: null })
  const descend: PickerStep = step({ ...state, column: gesture === 'peek' ? index : index + 1 }, select)

  if (gesture === 'expand' && holdsSeveral) return step(inColumn(before, index + 1))
  if (gesture === 'expand') return leads ? descend : step(before)
  if (gesture === 'peek') {
    if (holdsSeveral) return step(before)
    if (leads) return descend
    // Resting on a leaf closes what was open beside it.
    return columns[index + 1] ? empty : step(before)
  }
  if (tree?.multiple) {
    if (gesture !== 'check' && leads) return descend
    const toggle: PickerCommand = { type: 'togglePath', path: column.pathTo(row) }
    // The column of a branch beside it would pass for this row's children.
    return values.length && !column.isSelected(row) ? andThen(empty, toggle) : step(state, toggle)
  }
  if (holdsSeveral) {
    const choice = column.isSelected(row)
      ? values.filter((value) => !sameValue(value, row.value))
      : [...values, row.value]
    return step({ ...state, column: index }, { type: 'select', level, choice })
  }
  // Where any node will do, choosing one on the path ends the path there.
  if (tree?.anyNode) {
    const lastLevel = gesture === 'finish' ? undefined : level
    const arrived = andThen(descend, { type: 'goTo', path: column.pathTo(row) })
    return finishWhenWhole(arrived, { is: 'rowChosen', lastLevel })
  }
  // Choosing an optional level's value again takes it back.
  if (!tree && !column.required && column.isSelected(row) && !before.typing) return empty
  return finishWhenWhole(descend, { is: 'rowChosen', lastLevel: level })
}

/** The draft holds the text as it is typed, so that Done needs no Enter first. */
function typeText(state: PickerState, index: number, text: string, view: PickerView): PickerStep {
  const column = view.columns[index]
  if (!column || view.disabled) return step(state)
  const { name: level, multiple, values } = column
  const begun = state.typing?.level === level ? state.typing : undefined
  if (!begun && column.isFull) return step(state)
  const beside = begun?.beside ?? (multiple ? values : [])
  return step(
    { ...state, stage: BROWSING, column: index, highlight: AT_START, typing: { level, text, beside } },
    { type: 'select', level, choice: [...beside, customOption(text)] },
  )
}

/** Goes on from typed text as from a chosen row. With several choices, the box is emptied for the next. */
function enterText(before: PickerState, index: number, view: PickerView): PickerStep {
  const column = view.columns[index]
  const state: PickerState = { ...before, typing: undefined, movedBy: 'keys' }
  if (!column || column.refusesText || view.disabled) return step(before)
  if (column.multiple) return step(state)
  if (column.required && !column.values.length) return step(before)
  return finishWhenWhole(step({ ...state, column: index + 1 }), { is: 'rowChosen', lastLevel: column.name })
}

/** Goes to a path that a search has found, and finishes there or, with several choices, toggles it. */
function chooseResult(state: PickerState, row: Option, view: PickerView, onlyAdds = false): PickerStep {
  const { results } = view
  const result = results?.rows.find(({ value }) => value === row.value)
  const path = result?.data
  if (!results || !path || results.isDisabled(row) || view.disabled) return step(state)
  const found = [...state.found, result]
  const lastCheck = results.checked && 'result'
  const arrived: PickerStep = step(
    { ...state, stage: BROWSING, found, highlight: AT_START, lastCheck },
    { type: 'goTo', path },
    END_SEARCH,
  )
  if (results.checked)
    return onlyAdds && results.checked(row) === true
      ? arrived
      : andThen(arrived, { type: 'togglePath', path })
  const isEnd = view.tree ? view.tree.anyNode || result.leaf : path.length >= view.levelCount
  return finishWhenWhole(arrived, { is: 'resultChosen', isEnd })
}

/** Stops the picking. Unless that is by Escape, checked paths are kept, and so is a result whose lists are on their way. */
function leave(before: PickerState, reason: MenuReason, view: PickerView): PickerStep {
  const state = { ...before, stage: UNTOUCHED }
  const keeps = view.open && reason !== 'escape'
  const waits = keeps && view.columns.some(({ status }) => status === 'loading')
  if ((keeps && view.tree?.multiple) || (waits && before.stage.is === 'resultChosen'))
    return step(state, { type: 'finish' })
  if (!view.inline) return step(state, { type: 'close', reason })
  if (!waits) return step(state, END_SEARCH, { type: 'abort', reason })
  const stage = { is: 'left', reason, from: beforeLeaving(before.stage) } as const
  return step({ ...state, stage }, END_SEARCH, { type: 'awaitLists', stage })
}

function keyPressed(before: PickerState, { press, kind }: KeyEvent, view: PickerView): PickerStep {
  // An inline picker is a layer only while it is halfway, so it hears Escape by itself.
  if (view.inline && press.key === 'Escape') return leave(before, 'escape', view)
  const { results } = view
  const typing = view.open && isTyping(before.typeahead, press)
  const intent = keyToIntent(press, { kind, open: view.open, nested: !results, typing })
  const state = { ...before, lastCheck: undefined, typeahead: undefined, enteredSearch: undefined }
  const onward: PickerState = { ...state, highlight: AT_START, movedBy: 'keys' }
  const active = activeColumn(state, view)
  const column = results ? undefined : view.columns[active]
  const list = activeList(state, view)
  const index = highlightedIndex(state.highlight, list)
  const row = list.rows[index]
  const retry: PickerStep =
    (results ?? column)?.status === 'failed'
      ? step(state, { type: 'retry', level: column?.name })
      : step(state)
  const moveTo = (to: number): PickerState => highlightRow(state, list, to, 'key')

  switch (intent?.type) {
    case 'open':
      return claimKey(open(onward, 'keyboard', view))
    case 'type': {
      if (!view.open) return claimKey(open(state, 'keyboard', view))
      const found = typeIn(list, before.typeahead, press, index)
      return claimKey(step({ ...moveTo(found.index), typeahead: found.typeahead }))
    }
    case 'move': {
      const to = moveIn(list, index, intent.to)
      return claimKey(to === index && intent.to === 1 ? retry : step(moveTo(to)))
    }
    case 'back':
      return claimKey(step(inColumn(onward, Math.max(active - 1, 0))))
    case 'forward':
      return claimKey(
        row && column?.hasChildren(row) ? chooseRow(onward, active, row, 'expand', view) : step(state),
      )
    case 'choose':
    case 'toggle': {
      // The results have gone, so another Enter is aimed at no row.
      if (before.lastCheck === 'result' && intent.type === 'choose') return claimKey(step(before))
      if (!row && results?.status === 'loading')
        return claimKey(step({ ...state, enteredSearch: view.search }))
      if (!row) return claimKey(retry)
      if (!column) return claimKey(chooseResult(state, row, view, true))
      if (column.checked)
        return claimKey(chooseRow({ ...moveTo(index), lastCheck: row }, active, row, 'check', view))
      const gesture = intent.type === 'choose' ? 'finish' : 'pick'
      return claimKey(chooseRow(column.multiple ? moveTo(index) : onward, active, row, gesture, view))
    }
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
function rowsChanged(before: PickerState, view: PickerView): PickerStep {
  const closed = { ...before, highlight: AT_START, typeahead: undefined, enteredSearch: undefined }
  if (!view.open) return step(view.opening ? before : closed)
  const list = activeList(before, view)
  const isEntered = before.enteredSearch === view.search
  const waits = isEntered && list.isLoading
  const highlight = settle(before.highlight, list)
  const state = { ...before, highlight, enteredSearch: waits ? view.search : undefined }
  const row = isEntered && list.rows[highlightedIndex(highlight, list)]
  return row ? chooseResult(state, row, view, true) : step(state)
}

/** All that a picker does, on any platform. */
export function transition(state: PickerState, event: PickerEvent, view: PickerView): PickerStep {
  switch (event.type) {
    case 'keyPressed':
      return keyPressed(state, event, view)
    case 'typed': {
      if (view.disabled) return step(state)
      const resumed = beforeLeaving(state.stage)
      const stage = resumed === UNTOUCHED ? BROWSING : resumed
      return step({ ...state, lastCheck: undefined, stage }, { type: 'search', text: event.text })
    }
    case 'rowPressed':
    case 'checkPressed':
    case 'rowRestedOn': {
      const pressed = { ...state, lastCheck: undefined }
      return event.column === undefined
        ? chooseResult(pressed, event.row, view)
        : chooseRow(pressed, event.column, event.row, GESTURES[event.type], view)
    }
    case 'rowHovered': {
      // A choice that is waiting for its list still counts.
      const over: PickerState = {
        ...state,
        column: event.column ?? state.column,
        movedBy: 'pointer',
        lastCheck: state.lastCheck === 'result' ? 'result' : undefined,
      }
      return step(highlightRow(over, activeList(over, view), event.index, 'pointer'))
    }
    case 'textTyped':
      return typeText(state, event.column, event.text, view)
    case 'textEntered':
      return enterText(state, event.column, view)
    case 'crumbPressed':
      return step(inColumn(state, event.column))
    case 'retryPressed':
    case 'endReached': {
      const level = view.columns[event.column ?? -1]?.name
      return step(state, { type: event.type === 'endReached' ? 'loadMore' : 'retry', level })
    }
    case 'donePressed':
      return view.canFinish ? step(state, { type: 'finish' }) : step(state)
    case 'crossPressed': {
      const cleared: PickerStep = step(state, { type: 'clear' })
      return view.search && view.open ? andThen(cleared, END_SEARCH) : cleared
    }
    case 'entered':
      return open({ ...state, movedBy: event.reason === 'keyboard' ? 'keys' : 'pointer' }, event.reason, view)
    case 'left':
      return leave(state, event.reason, view)
    case 'toggled':
    case 'finished': {
      const afresh = { ...state, lastCheck: undefined, typing: undefined, stage: UNTOUCHED }
      if (event.type === 'toggled') return step(afresh)
      return step(afresh, view.inline ? END_SEARCH : { type: 'close', reason: 'select' })
    }
    case 'listsCame':
      return state.stage.is === 'left'
        ? step({ ...state, stage: UNTOUCHED }, { type: 'abort', reason: state.stage.reason })
        : step(state)
    case 'draftReplaced':
      return step({ ...state, column: Infinity, typing: undefined })
    case 'rowsChanged':
      return rowsChanged(state, view)
  }
}
