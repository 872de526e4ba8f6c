import {
  aimAt,
  AT_START,
  highlightedIndex,
  isTyping,
  moveIn,
  moverOf,
  highlightRow,
  settle,
  typeIn,
} from '../menu/highlight'
import { keyToIntent, sidewaysOf, type Intent, type KeyEvent, type KeyPress } from '../menu/keyToIntent'
import type { MenuReason } from '../menu/menuSlice'
import { andThen, claimKey, step } from '../menu/step'
import { sameChoice, sameValue, type Option } from '../options/option'
import { foldText } from '../search/foldText'
import {
  AT_REST,
  type DropdownCommand,
  type DropdownEvent,
  type DropdownState,
  type DropdownStep,
  type DropdownView,
  type PendingText,
} from './dropdownState'
import {
  add,
  ALL_ROW,
  CLEAR,
  CREATE_ROW,
  END_SEARCH,
  isChosenIn,
  isCommand,
  isRowDisabled,
  isRowSelected,
  remove,
  SELECT_ALL_ROW,
  toggle,
} from './rows'
import {
  choosableNamed,
  commitText,
  continueIntake,
  created,
  followText,
  holdText,
  isListed,
  leaveText,
  takeTexts,
  typedText,
} from './takeText'

const CLOSE_CHOSEN: DropdownCommand = { type: 'close', reason: 'select' }

function open(state: DropdownState, reason: MenuReason, view: DropdownView): DropdownStep {
  if (view.open || view.locked || view.unavailable || view.isTextBox) return step(state)
  // Text that was left in the box is searched for again.
  return view.textRules && state.pending
    ? step({ ...state, pending: undefined }, { type: 'search', text: state.pending.text })
    : step(state, { type: 'open', reason })
}

/** Chooses a row or, with `multiple`, toggles it. */
function chooseRow(before: DropdownState, row: Option, view: DropdownView, onlyAdds = false): DropdownStep {
  if (view.locked || isRowDisabled(view, row)) return step(before)
  const state = { ...before, lastChange: undefined, createError: undefined, pending: undefined }
  const { multiple, search } = view
  const change = onlyAdds || !multiple ? add : toggle
  if (row.value === SELECT_ALL_ROW) return step(state, ...change(view, view.matches))
  if (row.value === CREATE_ROW) {
    const emptied = { ...state, highlight: aimAt('nothing', { scope: '' }) }
    const taken = takeTexts(multiple ? emptied : state, [search?.trim() ?? ''], view)
    return step(taken.state, multiple ? END_SEARCH : CLOSE_CHOSEN, ...taken.commands)
  }

  const changes = row.value === ALL_ROW ? [CLEAR] : change(view, [row])
  if (!multiple) return step(state, ...changes, CLOSE_CHOSEN)
  if (!search || view.keepSearch) return step(state, ...changes)
  // The search goes, and the highlight follows its row into the whole list.
  const followed = highlightRow(state, { rows: [row], scope: '' }, 0, 'search')
  const lastChange = changes.length ? { options: [row], added: !isChosenIn(view, row) } : undefined
  return step({ ...followed, lastChange }, ...changes, END_SEARCH)
}

const removeChip = (state: DropdownState, option: Option, view: DropdownView): DropdownStep =>
  view.locked
    ? step(state)
    : step({ ...state, lastChange: { options: [option], added: false } }, ...remove(view, [option]))

/** Keeps what has been typed ahead of a list that is loading. Gives nothing if there is no such text. */
function endEarlyName(
  state: DropdownState,
  endedBy: 'enter' | 'leaving',
  view: DropdownView,
): DropdownState | undefined {
  const { pending } = state
  // Leaving does not take back an Enter.
  if (pending)
    return endedBy === 'leaving' && pending.endedBy ? state : { ...state, pending: { ...pending, endedBy } }
  const text = view.search?.trim()
  return text && view.list.isLoading ? holdText(state, text, view, { endedBy }) : undefined
}

/** Closes the list. What the user has left in the box counts, unless they leave by Escape. */
function leave(state: DropdownState, reason: MenuReason, view: DropdownView): DropdownStep {
  const close: DropdownCommand = { type: 'close', reason }
  if (reason === 'escape') return step({ ...state, pending: undefined }, close)
  if (view.textRules) return leaveText(state, reason, view)
  if (!view.boxShowsValue || !view.open) return step(state, close)
  const waiting = endEarlyName(state, 'leaving', view)
  if (waiting) return step(waiting, close)
  if (view.isEmptied && view.clearable && !view.multiple) return step(state, CLEAR, close)
  const text = view.search?.trim()
  const named = text ? choosableNamed(view.matches, text, view) : []
  return step(state, ...(named.length === 1 ? add(view, named) : []), close)
}

/** Tab and Alt+Up: chooses the row that the keys or a search went to, and closes. */
function accept(state: DropdownState, reason: MenuReason, view: DropdownView): DropdownStep {
  const row = view.list.rows[highlightedIndex(state.highlight, view.list)]
  const by = moverOf(state.highlight, view.list)
  const isMeant =
    row &&
    !view.multiple &&
    !view.list.isDisabled(row) &&
    (!isCommand(row) || row.value === ALL_ROW) &&
    (by === 'key' || (by === 'search' && !view.areNear) || (by === 'start' && isChosenIn(view, row)))
  return isMeant ? chooseRow(state, row, view) : leave(state, reason, view)
}

/** The row that a name stands for. The user has seen none of them, so a near miss will not do. */
function rowNamed(pending: PendingText, view: DropdownView): Option | undefined {
  const { isTypeahead, endedBy } = pending
  const text = isTypeahead ? pending.text : pending.text.trim()
  const { isDisabled } = view.list
  const { rows, matches, areNear } = view.rowsFor(isTypeahead ? '' : text)
  if (endedBy === 'leaving') {
    const named = choosableNamed(rows, text, view)
    return named.length === 1 ? named[0] : undefined
  }
  if (isTypeahead) return rows.find((row) => foldText(row.label).startsWith(text) && !isDisabled(row))
  const best = areNear ? undefined : matches.find((row) => !isDisabled(row))
  return best ?? rows.find(({ value }) => value === CREATE_ROW)
}

/** Carries out, once the list is there, what the user typed ahead of it. */
function followEarlyName(before: DropdownState, pending: PendingText, view: DropdownView): DropdownStep {
  const state = { ...before, pending: undefined }
  if (view.listKey !== pending.listKey || view.locked) return step(state)
  // A value that the app sets meanwhile is the newer word.
  if (view.list.isLoading) return step(sameChoice(view.values, pending.values) ? before : state)
  const row = rowNamed(pending, view)
  if (!row) return step(state)
  const onIt = highlightRow(state, { ...view.list, rows: [row] }, 0, 'key')
  if (!pending.endedBy) return step(onIt)
  if (row.value === CREATE_ROW && !view.search) return takeTexts(state, [pending.text], view)
  return chooseRow(onIt, row, view, true)
}

const between = (rows: readonly Option[], from: number, to: number): readonly Option[] =>
  rows.slice(Math.max(Math.min(from, to), 0), Math.max(from, to) + 1)

/** Left, Right, Backspace and Delete among the chips, while the box has no text for them to work on. */
function chipKey(state: DropdownState, press: KeyPress, view: DropdownView): DropdownStep | undefined {
  if (!view.multiple || view.search || view.locked || press.altKey) return undefined
  const chips = view.selected.slice(0, view.chipCount)
  const at = chips.findIndex(({ value }) => sameValue(value, state.chip))
  const goTo = (index: number): DropdownState => ({
    ...state,
    chip: chips[index]?.value,
    lastChange: undefined,
  })
  const sideways = press.metaKey ? undefined : sidewaysOf(press)
  if (sideways === 'back' && chips.length) return step(goTo(at < 0 ? chips.length - 1 : Math.max(at - 1, 0)))
  if (sideways === 'forward' && at >= 0) return step(goTo(at + 1))

  const option = chips[at] ?? view.selected.at(-1)
  if (!option || (press.key !== 'Backspace' && press.key !== 'Delete')) return undefined
  // A key that is held to empty the box stops there.
  if (press.repeat) return step(state)
  return removeChip(at < 0 ? state : goTo(at ? at - 1 : 1), option, view)
}

function move(state: DropdownState, intent: Intent & { type: 'move' }, view: DropdownView): DropdownStep {
  const { list } = view
  const from = highlightedIndex(state.highlight, list)
  const to = moveIn(list, from, intent.to, intent.wrap && !view.hasMore)
  const moved: DropdownStep = step(highlightRow(state, list, to, 'key'))
  // The keyboard cannot reach the Retry under the rows, so pressing on past the last one stands for it.
  if (to === from && intent.to === 1 && view.listStatus === 'failed') return andThen(moved, { type: 'retry' })
  if (intent.extend === 'range') return andThen(moved, ...add(view, between(list.rows, from, to)))
  if (intent.extend && to !== from) return andThen(moved, ...toggle(view, between(list.rows, to, to)))
  return moved
}

/** Enter in a field that takes text, while no row has the highlight. */
function enterText(state: DropdownState, view: DropdownView): DropdownStep {
  if (view.open && !view.search?.trim()) return leave(state, 'keyboard', view)
  const taken = commitText(state, typedText(state, view), 'enter', view)
  return view.listStatus === 'failed' ? andThen(taken, { type: 'retry' }) : taken
}

/** Enter goes on to submit the form, as in any input, unless it adds a chip or its text is refused. */
function textBoxKey(state: DropdownState, { key }: KeyPress, view: DropdownView): DropdownStep {
  if (key === 'Tab') return leave(state, 'blur', view)
  if (key !== 'Enter') return step(state)
  const taken = enterText(state, view)
  return taken.state.pending || (view.multiple && view.search) ? claimKey(taken) : taken
}

function choose(state: DropdownState, view: DropdownView): DropdownStep {
  const { list } = view
  const index = highlightedIndex(state.highlight, list)
  const row = list.rows[index]
  if (view.textRules && !row && view.search?.trim()) return enterText(state, view)
  const waiting = endEarlyName(state, 'enter', view)
  if (waiting) return step(waiting)
  if (view.listStatus === 'failed' && !(row && view.matches.length)) return step(state, { type: 'retry' })
  if (!row) {
    const isWaiting = (view.listStatus === 'loading' && !view.isEmptied) || state.intake
    return isWaiting ? step(state) : leave(state, 'keyboard', view)
  }
  const by = moverOf(state.highlight, list)
  // A second Enter after a search says "done", and does not take back what the first has added.
  if (by === 'search' && !view.search && isChosenIn(view, row)) return leave(state, 'keyboard', view)
  const onIt = highlightRow(state, list, index, by === 'start' ? 'key' : by)
  return chooseRow({ ...onIt, rangeStart: index }, row, view, Boolean(view.search))
}

/** Letters that come before the list are kept for it. It opens, as it does for a search, to say that it is loading. */
function typeEarly(state: DropdownState, press: KeyPress, view: DropdownView): DropdownStep {
  const text = (isTyping(state.typeahead, press) ? state.typeahead!.typed : '') + foldText(press.key)
  const typeahead = { typed: text, time: press.time }
  const kept = { ...state, typeahead, highlight: aimAt('nothing', view.list) }
  return open(holdText(kept, text, view, { isTypeahead: true }), 'keyboard', { ...view, unavailable: false })
}

function type(state: DropdownState, press: KeyPress, view: DropdownView): DropdownStep {
  // Options that the app is replacing can be typed to meanwhile.
  if (view.list.isLoading && !view.getOptions().length) return typeEarly(state, press, view)
  const list = view.open ? view.list : { ...view.list, rows: view.rowsFor('').rows }
  const from = view.open
    ? highlightedIndex(state.highlight, list)
    : list.rows.findIndex((row) => isRowSelected(view, row))
  const { typeahead, index } = typeIn(list, state.typeahead, press, from)
  return open(highlightRow({ ...state, typeahead }, list, index, 'key'), 'keyboard', view)
}

function keyPressed(before: DropdownState, { press, kind }: KeyEvent, view: DropdownView): DropdownStep {
  if (press.key === 'Shift') return step(before)
  const onChip = chipKey(before, press, view)
  if (onChip) return claimKey(onChip)
  if (press.key === 'Escape' && view.textRules && before.pending)
    return claimKey(leave(before, 'escape', view))
  if (view.isTextBox) return textBoxKey({ ...before, chip: undefined }, press, view)

  const { list, multiple } = view
  const typing = view.open && isTyping(before.typeahead, press)
  const intent = keyToIntent(press, { kind, open: view.open, multiple, typing })
  const typeahead = intent?.type === 'type' ? before.typeahead : undefined
  const state = { ...before, chip: undefined, typeahead }
  // The keyboard would otherwise have to find the Retry under a closed field.
  if (press.key === 'Enter' && !press.repeat && !view.open && !view.locked && view.listStatus === 'failed')
    return claimKey(andThen(intent ? open(state, 'keyboard', view) : step(state), { type: 'retry' }))
  switch (intent?.type) {
    case 'open':
      return claimKey(open({ ...state, highlight: aimAt(intent.at, list) }, 'keyboard', view))
    case 'type':
      return claimKey(type(state, press, view))
    case 'move':
      return claimKey(move({ ...state, pending: undefined }, intent, view))
    case 'choose':
    case 'toggle':
      return claimKey(choose(state, view))
    case 'accept':
      return claimKey(accept(state, 'keyboard', view))
    case 'leave':
      return accept(state, 'blur', view)
    case 'selectRange': {
      const rows = between(list.rows, state.rangeStart, highlightedIndex(state.highlight, list))
      return claimKey(step(state, ...add(view, rows)))
    }
    case 'selectAll':
      return claimKey(step(state, ...toggle(view, list.rows)))
    case 'remove': {
      // A search box that can be typed in is emptied as text.
      const clears = view.clearable && !multiple && !press.repeat && (kind === 'select' || view.unavailable)
      return clears && view.values.length
        ? claimKey(step({ ...state, pending: undefined }, CLEAR))
        : step(state)
    }
    case 'edit':
      // The caret moves, and takes the visual focus back from the list.
      return step({ ...state, highlight: aimAt('nothing', list) })
    case 'ignore':
      return claimKey(step(state))
    default:
      // Enter would submit the form without the value that is being created.
      return press.key === 'Enter' && state.intake ? claimKey(step(state)) : step(state)
  }
}

/** The rows from the end at which the highlight asks for the next page. */
const NEAR_END = 5

/** Typing ahead of a list that is still loading loses no letters. */
const isTypeable = (view: DropdownView): boolean =>
  !view.locked && (!view.unavailable || view.listStatus === 'loading' || view.open)

function typed(state: DropdownState, text: string, view: DropdownView): DropdownStep {
  if (!isTypeable(view)) return step(state)
  // With no row highlighted, Enter in an emptied box can only mean "nothing".
  const highlight = text.trim() || !view.boxShowsValue ? AT_START : aimAt('nothing', { scope: text })
  const forgotten = text ? { lastChange: undefined, createError: undefined } : undefined
  const next = { ...state, ...forgotten, highlight, chip: undefined, pending: undefined }
  return view.isTextBox ? step(holdText(next, text, view)) : step(next, { type: 'search', text })
}

const partsOf = (text: string, separator: RegExp): string[] =>
  text.split(separator).flatMap((part) => part.trim() || [])

/** A comma may be part of a name or of a search, so a line is split only if that makes labels of it. */
function namesIn(line: string, view: DropdownView): string[] {
  const names = partsOf(line, /[,;،؛、，；]/)
  return names.length > 1 && !isListed(line, view) && names.every((name) => isListed(name, view))
    ? names
    : [line]
}

/** Several names are several values. Anything else is left to the box, and comes back as typed. */
function pasted(state: DropdownState, text: string, view: DropdownView): DropdownStep {
  const names = partsOf(text, /[\r\n\t]/).flatMap((line) => namesIn(line, view))
  if (!view.multiple || !isTypeable(view) || names.length < 2) return step(state)
  const taken = takeTexts({ ...state, createError: undefined, pending: undefined }, names, view)
  return claimKey(view.search && !view.isTextBox ? step(taken.state, END_SEARCH, ...taken.commands) : taken)
}

function pageAhead(taken: DropdownStep, { open, hasMore, list }: DropdownView): DropdownStep {
  const isNearEnd =
    open && hasMore && highlightedIndex(taken.state.highlight, list) >= list.rows.length - NEAR_END
  return isNearEnd ? andThen(taken, { type: 'loadMore' }) : taken
}

function rowsChanged(before: DropdownState, view: DropdownView): DropdownStep {
  let state = before
  if (view.open) state = { ...before, highlight: settle(before.highlight, view.list) }
  else if (!view.opening) state = { ...before, ...AT_REST, typeahead: undefined }
  const { pending, intake } = state
  // What was entered first is taken first.
  if (intake?.phase === 'between' && !(pending && view.list.isLoading))
    return continueIntake(state, intake, view)
  if (pending) {
    const isOwn = !pending.isTypeahead && (view.textRules || !pending.endedBy)
    return pageAhead((isOwn ? followText : followEarlyName)(state, pending, view), view)
  }
  // The list has turned out to be empty, and its search goes on as the text in the box.
  if (view.isTextBox && view.search !== undefined) return step(holdText(state, view.search, view))
  return pageAhead(step(state), view)
}

function respond(state: DropdownState, event: DropdownEvent, view: DropdownView): DropdownStep {
  const { list } = view
  switch (event.type) {
    case 'keyPressed': {
      const taken = keyPressed(state, event, view)
      return taken.commands.length ? taken : pageAhead(taken, view)
    }
    case 'typed':
      return typed(state, event.text, view)
    case 'pasted':
      return pasted(state, event.text, view)
    case 'filled':
      return commitText(state, event.text, 'autofill', view)
    case 'returned':
      return enterText(state, view)
    case 'rowHovered':
      return pageAhead(step(highlightRow(state, list, event.index, 'pointer')), view)
    case 'rowPressed': {
      // A row of a list that is animating out.
      if (event.index !== undefined && !view.open) return step(state)
      const onIt = highlightRow(state, list, event.index ?? -1, 'pointer')
      return chooseRow({ ...onIt, chip: undefined }, event.row, view)
    }
    case 'chipCrossPressed':
      return removeChip({ ...state, chip: undefined }, event.option, view)
    case 'crossPressed': {
      if (view.locked) return step(state)
      const hasText = view.search && (view.open || view.opening)
      return andThen(hasText ? typed(state, '', view) : step({ ...state, pending: undefined }), CLEAR)
    }
    case 'entered':
      return open(state, event.reason, view)
    case 'left':
      return leave(state, event.reason, view)
    case 'blurred':
      return step({ ...state, chip: undefined })
    case 'created':
      return created(state, event, view)
    case 'outdated':
      return step({ ...state, intake: undefined })
    case 'endReached':
      return step(state, { type: 'loadMore' })
    case 'rowsChanged':
      return rowsChanged(state, view)
  }
}

/** All that a dropdown does, on any platform. */
export function transition(state: DropdownState, event: DropdownEvent, view: DropdownView): DropdownStep {
  const taken = respond(state, event, view)
  // The server goes on searching for an early name after its list has closed.
  const isOver = state.pending && !taken.state.pending && !view.open
  return isOver ? { ...taken, commands: [{ type: 'stopSearch' }, ...taken.commands] } : taken
}
