// A field's value as it is shown: with the labels that are known, and with the names that the app gave made options.
import type { Miss } from '../../features/cascade/cascadeState'
import type { GivenChoice } from '../../features/cascade/selection'
import {
  findOption,
  isAmong,
  valuesOf,
  type Choice,
  type Option,
  type Value,
} from '../../features/options/option'
import { optionsLabelled } from '../../features/search/optionsNamed'
import type { DropdownOptions } from './dropdownOptions'

/** Stands for a label that is on its way, so that nobody reads an id meanwhile. */
export const AWAITED_LABEL = '…'

const standIns = new WeakSet<Option>()

export const isStandIn = (option: Option): boolean => standIns.has(option)

/** The value's option in the first of the lists that has it. Only where no label is known or coming does the value show. */
export function optionToShow(
  value: Value,
  lists: readonly (readonly Option[] | undefined)[],
  remembered: Option | undefined,
  isComing: boolean,
): Option {
  for (const options of lists) {
    const option = options?.length && findOption(options, value)
    if (option) return option
  }
  if (remembered) return remembered
  const standIn = { value, label: isComing ? AWAITED_LABEL : String(value) }
  standIns.add(standIn)
  return standIn
}

/** Where the options are a prop, text that they have never had is the user's own. */
export const asOwnText = (option: Option): Option =>
  isStandIn(option) && option.label === option.value ? Object.assign(option, { custom: true }) : option

/** Whether `isOptionDisabled` keeps the user of this field from choosing an option. What is chosen stays so. */
export const isBarred = (
  { props, values }: { props: DropdownOptions; values: readonly Value[] },
  option: Option,
): boolean =>
  Boolean(
    props.isOptionDisabled &&
    !option.custom &&
    !isAmong(values, option.value) &&
    props.isOptionDisabled(option),
  )

/** Finds the names among options that are a prop. A source's are found by the reducer. */
export function withNamesFound(
  { value, names = [] }: GivenChoice,
  options: readonly Option[],
  multiple: boolean,
): { choice: Choice; missed: readonly Miss[] } {
  const values = [...valuesOf(value)]
  const missed: Miss[] = []
  for (const name of names) {
    const [option, rival] = optionsLabelled(options, name)
    if (option && !rival) values.push(option.value)
    else missed.push({ name, several: Boolean(rival) })
  }
  return { choice: multiple ? [...new Set(values)] : (values[0] ?? null), missed }
}
