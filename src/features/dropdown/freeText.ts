// A field that takes values off its list. Its text stays in the box until it has become a value, or is called off.
import type { MenuReason } from '../menu/menuSlice'
import { andThen, step } from '../menu/step'
import { isAmong, sameChoice, sameValue } from '../options/option'
import type { DropdownState, DropdownStep, DropdownView, PendingText, Refusal } from './dropdownState'
import { takeTexts } from './intake'
import { readText } from './readText'
import { add, CLEAR, END_SEARCH, isChosenIn, isFull } from './rows'

export const holdText = (
  state: DropdownState,
  text: string,
  { listKey, values }: DropdownView,
  endedBy?: PendingText['endedBy'],
): DropdownState => ({ ...state, pending: { text, isTypeahead: false, endedBy, listKey, values } })

const isShown = ({ open, opening }: DropdownView): boolean => open || opening

function empty(state: DropdownState, view: DropdownView): DropdownStep {
  const heldValue = view.boxShowsValue || view.isTextBox || view.selected[0]?.custom
  return heldValue && view.clearable && !view.multiple ? step(state, CLEAR) : step(state)
}

/** Makes a value of the pending text. It stays pending while only the list can tell, and if it is refused. */
function judge(before: DropdownState, pending: PendingText, view: DropdownView): DropdownStep {
  const state = { ...before, pending: undefined }
  const text = pending.text.trim()
  if (!text) return empty(state, view)
  if (view.selected.some(({ value, label }) => label === text && !isAmong(view.unmatched, value)))
    return step(state)
  if (view.listStatus !== 'ready') {
    // The box is needed for the next chip. A search on the server would end with its text.
    const queues = view.multiple && view.list.isLoading && !view.isServed && !view.creatable
    return queues ? takeTexts(state, [text], view) : step(before)
  }
  const meant = readText(text, view)
  const refuse = (refusal: Refusal): DropdownStep => step({ ...state, pending: { ...pending, refusal } })
  if (typeof meant === 'string') return refuse(meant)
  if (isChosenIn(view, meant) && !isAmong(view.unmatched, meant.value)) return step(state)
  // An id that the list lacks gives way to the same letters, once the user has typed them.
  const others = { ...view, values: view.values.filter((value) => !sameValue(value, meant.value)) }
  if (isFull(others)) return refuse('full')
  const lastChange = view.multiple ? { options: [meant], added: true } : undefined
  return step(
    { ...state, lastChange },
    ...add(others, [meant], pending.endedBy === 'autofill' ? 'autofill' : 'select'),
  )
}

/** After Enter the list stays open while its text waits, and for the next chip. */
function settle(state: DropdownState, pending: PendingText, view: DropdownView): DropdownStep {
  const judged = judge(state, pending, view)
  const left = judged.state.pending
  if (pending.endedBy !== 'enter' || !isShown(view) || (left && !left.refusal)) return judged
  return andThen(judged, view.multiple && !left ? END_SEARCH : { type: 'close', reason: 'select' })
}

export function commitText(
  before: DropdownState,
  text: string | undefined,
  endedBy: NonNullable<PendingText['endedBy']>,
  view: DropdownView,
): DropdownStep {
  if (text === undefined || view.locked) return step(before)
  const state = holdText(before, text, view, endedBy)
  return settle(state, state.pending!, view)
}

/** What the user has typed, and has not yet committed. */
export const typedText = ({ pending }: DropdownState, view: DropdownView): string | undefined =>
  isShown(view) ? view.search : pending?.endedBy ? undefined : pending?.text

export const leaveText = (state: DropdownState, reason: MenuReason, view: DropdownView): DropdownStep =>
  andThen(commitText(state, typedText(state, view), 'leaving', view), { type: 'close', reason })

/** Follows a pending text as its list, and the value that it was to replace, change. */
export function followText(state: DropdownState, pending: PendingText, view: DropdownView): DropdownStep {
  const isOverruled = !view.multiple && !sameChoice(view.values, pending.values)
  if (view.listKey !== pending.listKey || view.locked || isOverruled)
    return step({ ...state, pending: undefined })
  if (pending.endedBy) return pending.refusal ? step(state) : settle(state, pending, view)
  // The text box has got a list.
  return view.isTextBox
    ? step(state)
    : step({ ...state, pending: undefined }, { type: 'search', text: pending.text })
}
