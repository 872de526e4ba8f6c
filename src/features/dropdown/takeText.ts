// How text becomes a value: an option that it names, one that is created for it, or the user's own.
import { customOption, isTooLong, takesText } from '../cascade/slot'
import type { MenuReason } from '../menu/menuSlice'
import { andThen, step } from '../menu/step'
import {
  distinctOptions,
  findOption,
  isAmong,
  sameChoice,
  sameValue,
  type Option,
  type Value,
} from '../options/option'
import { foldText } from '../search/foldText'
import { optionsNamed } from '../search/optionsNamed'
import { searchOptions } from '../search/searchOptions'
import type { DropdownState, DropdownStep, DropdownView, Intake, PendingText, Refusal } from './dropdownState'
import { add, CLEAR, END_SEARCH, isChosenIn, isFull } from './rows'

/** Far fewer than all the options, and with any among them whose label is this text. */
const candidatesFor = (text: string, { getOptions, results }: DropdownView): readonly Option[] => [
  ...results,
  ...searchOptions(getOptions(), text, false).options.filter(({ value }) => !findOption(results, value)),
]

export const isListed = (text: string, view: DropdownView): boolean =>
  candidatesFor(text, view).some(({ label }) => foldText(label) === foldText(text))

/** The options with this whole label that can be chosen. */
export const choosableNamed = (options: readonly Option[], text: string, view: DropdownView): Option[] =>
  optionsNamed(options, text).filter((option) => !view.list.isDisabled(option))

const optionsCalled = (text: string, view: DropdownView): Option[] =>
  choosableNamed(candidatesFor(text, view), text, view)

const optionCoded = (text: string, view: DropdownView): Option | undefined =>
  findOption(view.getOptions(), text) ?? findOption(view.results, text)

/** For a field that takes text, once its list is there. A label that several options have stays text. */
function readText(text: string, view: DropdownView): Option | Refusal {
  const named = optionsCalled(text, view)
  if (named.length === 1) return named[0]!
  const coded = optionCoded(text, view)
  if (coded) return view.list.isDisabled(coded) ? 'unavailable' : coded
  const isId = [view.getOptions(), view.results].some((options) => !takesText(view.textRules!, options, text))
  if (isId || (!named.length && isListed(text, view))) return 'unavailable'
  return isTooLong(text, view.textRules!.maxText) ? 'tooLong' : customOption(text)
}

const NEW_INTAKE: Intake = { phase: 'between', texts: [], taken: [], refused: [], reason: 'select' }

/** The option that a text names: by its label or, where nothing can be created, by its value or as a value itself. */
function match(text: string, view: DropdownView): Option | undefined {
  const [named] = optionsCalled(text, view)
  if (named || view.creatable) return named
  // A list that has failed cannot tell an option's label from the user's own text.
  const meant =
    view.textRules && view.listStatus !== 'failed' ? readText(text, view) : optionCoded(text, view)
  return typeof meant === 'object' && !view.list.isDisabled(meant) ? meant : undefined
}

/** What became no value stays in the box, so that none of it is lost. A field that takes text says why. */
function keepRefused(finished: DropdownStep, texts: readonly string[], view: DropdownView): DropdownStep {
  const text = texts.join(', ')
  if (!view.textRules) return andThen(finished, { type: 'search', text })
  const meant = readText(texts[0]!, view)
  const refusal = typeof meant === 'string' ? meant : view.listStatus === 'failed' ? undefined : 'full'
  const state = holdText(finished.state, text, view, { endedBy: 'leaving', refusal })
  return step(state, ...finished.commands, { type: 'close', reason: 'select' })
}

function finish(state: DropdownState, { taken, refused, reason }: Intake, view: DropdownView): DropdownStep {
  const options = distinctOptions(taken).filter((option) => !isChosenIn(view, option))
  const lastChange = view.multiple && options.length ? { options, added: true } : undefined
  const done = { ...state, intake: undefined, lastChange }
  const finished: DropdownStep = step(done, ...add(view, options, reason))
  return refused.length ? keepRefused(finished, refused, view) : finished
}

/** Takes the texts in order, as far as the first that must be created. The value changes once, at the end. */
export function continueIntake(state: DropdownState, intake: Intake, view: DropdownView): DropdownStep {
  if (view.list.isLoading) return step({ ...state, intake })
  const [taken, refused] = [[...intake.taken], [...intake.refused]]
  let room = view.multiple ? view.max - view.values.length - taken.length : 1
  for (const [position, text] of intake.texts.entries()) {
    const option = match(text, view)
    if (option && isChosenIn(view, option)) continue
    if (room <= 0) refused.push(text)
    else if (option) {
      taken.push(option)
      room--
    } else if (view.creatable && !isListed(text, view)) {
      const texts = intake.texts.slice(position)
      const waiting: Intake = { ...intake, phase: 'creating', texts, taken, refused }
      return step({ ...state, intake: waiting }, { type: 'create', text })
    } else refused.push(text)
  }
  return finish(state, { ...intake, taken, refused }, view)
}

/** Makes values of texts, after any that are already on their way. */
export function takeTexts(state: DropdownState, given: readonly string[], view: DropdownView): DropdownStep {
  const { intake = NEW_INTAKE } = state
  const distinct = new Map<string, string>()
  for (const text of [...intake.texts, ...given])
    if (!distinct.has(foldText(text))) distinct.set(foldText(text), text)
  const longer = { ...intake, texts: [...distinct.values()] }
  return state.intake ? step({ ...state, intake: longer }) : continueIntake(state, longer, view)
}

export function created(
  state: DropdownState,
  { value, error }: { value?: Value; error?: string },
  view: DropdownView,
): DropdownStep {
  if (!state.intake) return step(state)
  const [label = '', ...texts] = state.intake.texts
  // A single field holds only the last of what was created for it.
  const earlier = view.multiple ? state.intake.taken : []
  const taken =
    value === undefined
      ? state.intake.taken
      : [...earlier, findOption(view.getOptions(), value) ?? { value, label }]
  const intake: Intake = { ...state.intake, phase: 'between', texts, taken, reason: 'create' }
  const next = { ...state, intake, createError: error ?? state.createError }
  return texts.length ? step(next) : finish(next, intake, view)
}

/** The text stays in the box until it has become a value, or is called off. */
export const holdText = (
  state: DropdownState,
  text: string,
  { listKey, values }: DropdownView,
  how?: Partial<PendingText>,
): DropdownState => ({ ...state, pending: { text, isTypeahead: false, listKey, values, ...how } })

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
  const reason = pending.endedBy === 'autofill' ? 'autofill' : 'select'
  return step({ ...state, lastChange }, ...add(others, [meant], reason))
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
  const state = holdText(before, text, view, { endedBy })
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
