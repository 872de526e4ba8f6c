import { isTooLong } from '../../features/cascade/slot'
import type { DropdownState, DropdownView } from '../../features/dropdown/dropdownState'
import { isChosenIn } from '../../features/dropdown/rows'
import { joinLabels, nameFew } from '../../features/options/isolate'
import { sameValue, type Option } from '../../features/options/option'
import { formatCount, type Notice } from '../base/messages'
import type { FieldSnapshot } from './field'

/** No field is wide enough for more. */
const MOST_LABELS = 50

const labelsOf = (options: readonly Option[]): string =>
  joinLabels(options.slice(0, MOST_LABELS).map(({ label }) => label))

/** The chosen label, or the summary of several. `undefined` while nothing is chosen. */
export function valueText({
  selected,
  multiple,
  props: { summary },
  messages,
}: FieldSnapshot): string | undefined {
  if (!selected.length) return undefined
  if (!multiple || !summary) return labelsOf(selected)
  return formatCount(messages, summary === true ? messages.summary : summary, selected.length)
}

/** Why the text in the box cannot be a value. A text that is too long says so while it is typed. */
export function refusalText(
  { pending }: DropdownState,
  view: DropdownView & FieldSnapshot,
): string | undefined {
  const { textRules, messages, matches, open, isTextBox } = view
  if (!textRules) return undefined
  const text = view.search?.trim() ?? ''
  const isUnlisted = isTextBox || (open && view.listStatus === 'ready' && !matches.length)
  if (pending?.refusal === 'tooLong' || (isUnlisted && isTooLong(text, textRules.maxText)))
    return messages.tooLong(textRules.maxText!)
  if (pending?.refusal === 'full') return formatCount(messages, messages.max, view.max)
  return pending?.refusal && nameFew([text], messages.unmatched)
}

/** The chips that came or went last, while that still holds, and the one that the keys are on. */
function describeChips({ lastChange, chip }: DropdownState, view: DropdownView & FieldSnapshot): string[] {
  const { messages } = view
  const { options = [], added } = lastChange ?? {}
  const changed = options.filter((option) => isChosenIn(view, option) === added)
  const aimedAt = chip === undefined ? undefined : view.selected.find(({ value }) => sameValue(value, chip))
  return [
    changed.length ? (added ? messages.added : messages.removed)(labelsOf(changed)) : '',
    aimedAt ? messages.remove(aimedAt.label) : '',
  ]
}

/** What a screen reader should be told beside the line under the field. */
export function announcementOf(
  state: DropdownState,
  view: DropdownView & FieldSnapshot,
  notice: Notice | undefined,
): string {
  const { label, wasCleared, messages, open, search, matches } = view
  const isCounted = open && search && (matches.length || !view.textRules)
  const list = notice?.text ?? (isCounted ? formatCount(messages, messages.results, matches.length) : '')
  if (!list && wasCleared) return messages.cleared(label)
  if (!list && !state.lastChange && state.chip === undefined) return ''
  return [...describeChips(state, view), list && (label ? `${label}: ${list}` : list)]
    .filter(Boolean)
    .join('. ')
}
