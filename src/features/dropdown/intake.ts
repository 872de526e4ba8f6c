import { andThen, step } from '../menu/step'
import { foldText } from '../search/foldText'
import { distinctOptions, findOption, type Option, type Value } from '../options/option'
import { isListed, optionCoded, optionsCalled, readText } from './readText'
import { add, isChosenIn } from './rows'
import type { DropdownState, DropdownStep, DropdownView, Intake } from './dropdownState'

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
  const { listKey, values } = view
  const text = texts.join(', ')
  if (!view.textRules) return andThen(finished, { type: 'search', text })
  const meant = readText(texts[0]!, view)
  const refusal = typeof meant === 'string' ? meant : view.listStatus === 'failed' ? undefined : 'full'
  const pending = { text, isTypeahead: false, endedBy: 'leaving', refusal, listKey, values } as const
  return step({ ...finished.state, pending }, ...finished.commands, { type: 'close', reason: 'select' })
}

function finish(state: DropdownState, { taken, refused, reason }: Intake, view: DropdownView): DropdownStep {
  const options = distinctOptions(taken).filter((option) => !isChosenIn(view, option))
  const lastChange = view.multiple && options.length ? { options, added: true } : undefined
  const finished: DropdownStep = step(
    { ...state, intake: undefined, lastChange },
    ...add(view, options, reason),
  )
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
      const waiting: Intake = {
        ...intake,
        phase: 'creating',
        texts: intake.texts.slice(position),
        taken,
        refused,
      }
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
