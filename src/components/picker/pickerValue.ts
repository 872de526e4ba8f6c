import type { Instance, Lists, Path } from '../../features/cascade/cascadeState'
import type { Checks } from '../../features/cascade/definition'
import { deriveLevel } from '../../features/cascade/levelState'
import { isolate, joinLabels, nameFew } from '../../features/options/isolate'
import { failureText, type LoadError } from '../../features/options/loadError'
import { findOption, isValue, sameChoice, valuesOf, type Option } from '../../features/options/option'
import { PATH_SEPARATOR, type PathOption } from '../../features/tree/pathOption'
import { formatCount, type Messages } from '../base/messages'
import { infoNotice, type Notice } from '../base/notice'
import type { PickerOptions } from './pickerOptions'

/** What a closed picker shows. */
export interface PickerValue {
  /** The labels of the path, or of the checked nodes. `undefined` while nothing is chosen. */
  text: string | undefined
  /** The end of a path's text, from its last separator on. */
  lastStep: string | undefined
  /** Their options, as far as they are known. */
  selected: readonly Option[]
  message: Notice | undefined
  invalid: boolean
}

export interface Summary {
  labels: string[]
  options: Option[]
  unmatched: string[]
  error?: LoadError | null
}

/** `found` are the search's results that were chosen, whose labels stand in for lists that have not come. */
export function summarise(
  instance: Instance | undefined,
  lists: Lists,
  checks: Checks | undefined,
  found: readonly PathOption[],
): Summary {
  if (!instance) return { labels: [], options: [], unmatched: [] }
  const error = instance.lists.map((key) => lists[key]?.error).find(Boolean)
  const stepsFound = (path: Path): string[] | undefined =>
    found.find(({ data }) => sameChoice(data!.filter(isValue), path))?.label.split(PATH_SEPARATOR)

  if (checks) {
    const options = checks.options(instance, lists)
    const { checked = [] } = instance
    const ends = checked.map((path, index) => options[index]![path.length - 1])
    return {
      labels: checked.map(
        (path, index) => ends[index]?.label ?? stepsFound(path)?.at(-1) ?? String(path.at(-1)),
      ),
      options: ends.flatMap((end) => end ?? []),
      unmatched: checks.unavailable(instance, lists),
      error,
    }
  }
  const levels = instance.graph.map((node) => {
    const { value, selected, unmatched } = deriveLevel(node, instance, lists)
    const options = [selected ?? []].flat()
    return {
      options,
      text: joinLabels(valuesOf(value).map((each) => findOption(options, each)?.label ?? String(each))),
      refused: [
        ...unmatched.map(String),
        ...options.flatMap(({ label, disabled }) => (disabled ? label : [])),
      ],
    }
  })
  const path = instance.graph.flatMap(({ name }) => valuesOf(instance.levels[name]!.value))
  const known = levels.flatMap(({ options }) => options)
  return {
    labels: (known.length < path.length && stepsFound(path)) || levels.flatMap(({ text }) => text || []),
    options: known,
    unmatched: levels.flatMap(({ refused }) => refused),
    error,
  }
}

/** More checked labels than this are counted instead. */
const MOST_LABELS = 3

/** `several`: it holds checked paths. */
export function describeValue(
  { labels, options, unmatched, error }: Summary,
  several: boolean | undefined,
  props: PickerOptions,
  messages: Messages,
): PickerValue {
  function message(): Notice | undefined {
    if (error) return { kind: 'error', text: failureText(error, props.label, messages.error) }
    if (props.error && props.error !== true) return infoNotice(props.error)
    if (unmatched.length) return infoNotice(nameFew(unmatched, messages.unmatched))
  }
  const joined = labels.length ? joinLabels(labels, several ? ', ' : PATH_SEPARATOR) : undefined
  const isCounted = several && labels.length > MOST_LABELS
  return {
    text: isCounted ? formatCount(messages, messages.summary, labels.length) : joined,
    lastStep: several || labels.length < 2 ? undefined : PATH_SEPARATOR + isolate(labels.at(-1)!),
    selected: options,
    message: message(),
    invalid: Boolean(props.error) || unmatched.length > 0,
  }
}
