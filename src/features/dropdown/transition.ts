import { aimAt, AT_START, highlightedIndex, onRow, settle } from '../menu/highlight'
import { andThen, claimKey, step } from '../menu/step'
import { CLEAR, END_SEARCH } from './rows'
import { chooseRow, followEarlyName, leave, open, removeChip } from './chooseRow'
import {
  AT_REST,
  type DropdownEvent,
  type DropdownState,
  type DropdownStep,
  type DropdownView,
} from './dropdownState'
import { commitText, followText, holdText } from './freeText'
import { continueIntake, created, takeTexts } from './intake'
import { enterText, keyPressed } from './keyPressed'
import { isListed } from './readText'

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
      const taken = keyPressed(state, event.press, event.kind, view)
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
      return pageAhead(
        step({ ...state, highlight: onRow(list, event.index, 'pointer') ?? state.highlight }),
        view,
      )
    case 'rowPressed': {
      // A row of a list that is animating out.
      if (event.index !== undefined && !view.open) return step(state)
      const highlight = onRow(list, event.index ?? -1, 'pointer') ?? state.highlight
      return chooseRow({ ...state, highlight, chip: undefined }, event.row, view)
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
