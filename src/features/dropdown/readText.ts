// What a text stands for in a list: an option, a value of the user's own, or neither.
import { customOption, isTooLong, takesText } from '../cascade/offList'
import { findOption, type Option } from '../options/option'
import { foldText } from '../search/foldText'
import { optionsNamed } from '../search/optionsNamed'
import { searchOptions } from '../search/searchOptions'
import type { DropdownView, Refusal } from './dropdownState'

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

export const optionsCalled = (text: string, view: DropdownView): Option[] =>
  choosableNamed(candidatesFor(text, view), text, view)

export const optionCoded = (text: string, view: DropdownView): Option | undefined =>
  findOption(view.getOptions(), text) ?? findOption(view.results, text)

/** For a field that takes text, once its list is there. A label that several options have stays text. */
export function readText(text: string, view: DropdownView): Option | Refusal {
  const named = optionsCalled(text, view)
  if (named.length === 1) return named[0]!
  const coded = optionCoded(text, view)
  if (coded) return view.list.isDisabled(coded) ? 'unavailable' : coded
  const isId = [view.getOptions(), view.results].some((options) => !takesText(view.textRules!, options, text))
  if (isId || (!named.length && isListed(text, view))) return 'unavailable'
  return isTooLong(text, view.textRules!.maxText) ? 'tooLong' : customOption(text)
}
