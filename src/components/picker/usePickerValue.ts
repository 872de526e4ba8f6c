import { useMemo } from 'react'
import { useSelector } from '../base/storeHooks'
import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { retried } from '../../features/cascade/cascadeActions'
import type { Instance, Lists, Path } from '../../features/cascade/cascadeState'
import { instanceSelector } from '../../features/cascade/createSelectors'
import type { Checks } from '../../features/cascade/definition'
import { deriveLevel } from '../../features/cascade/levelState'
import { isolate, joinLabels, nameFew } from '../../features/options/isolate'
import { failureText, type LoadError } from '../../features/options/loadError'
import { findOption, isValue, sameChoice, valuesOf, type Option } from '../../features/options/option'
import { PATH_SEPARATOR } from '../../features/tree/pathOption'
import type { Notice } from '../base/notice'
import { formatCount, type Messages } from '../base/messages'
import type { PickerOptions } from './pickerOptions'
import { useConnection } from '../cascade/useConnection'

/** What a closed picker shows. */
export interface PickerValue {
  /** The labels of the path, or of the checked nodes. `undefined` while nothing is chosen. */
  text: string | undefined
  /** The end of a path's text, from its last separator on. */
  lastStep: string | undefined
  /** Their options, as far as they are known. */
  options: readonly Option[]
  message: Notice | undefined
  invalid: boolean
  retry(): void
}

/** A search's result that the user chose. Its label shows until the lists along its path have come. */
export interface FoundPath {
  path: Path
  label: string
}

interface Summary {
  labels: string[]
  options: Option[]
  several: boolean
  unmatched: string[]
  error: LoadError | null
}

function summarise(
  instance: Instance | undefined,
  lists: Lists,
  checks: Checks | undefined,
  found: readonly FoundPath[],
): Summary {
  const needed = instance?.lists.map((key) => lists[key]) ?? []
  const error = needed.find((list) => list?.error)?.error ?? null
  if (!instance) return { labels: [], options: [], several: false, unmatched: [], error }
  const stepsFound = (path: Path): string[] | undefined =>
    found.find((each) => sameChoice(each.path.filter(isValue), path))?.label.split(PATH_SEPARATOR)

  if (checks) {
    const options = checks.options(instance, lists)
    const labels = instance.checked?.map(
      (path, index) =>
        options[index]![path.length - 1]?.label ?? stepsFound(path)?.at(-1) ?? String(path.at(-1)),
    )
    const ends = instance.checked?.flatMap((path, index) => options[index]![path.length - 1] ?? [])
    return {
      labels: labels ?? [],
      options: ends ?? [],
      several: true,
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
    several: false,
    unmatched: levels.flatMap(({ refused }) => refused),
    error,
  }
}

/** More checked labels than this are counted instead. */
const MOST_LABELS = 3

export function usePickerValue(
  cascade: AnyCascade,
  options: PickerOptions,
  found: readonly FoundPath[],
  messages: Messages,
): PickerValue {
  const { store } = useConnection()
  const { id } = cascade
  const { checks } = definitionOf(cascade)
  const {
    labels,
    options: chosen,
    several,
    unmatched,
    error,
  } = useSelector(
    useMemo(
      () => instanceSelector(id, (instance, lists) => summarise(instance, lists, checks, found)),
      [id, checks, found],
    ),
  )

  function message(): Notice | undefined {
    if (error) return { kind: 'error', text: failureText(error, options.label, messages.error) }
    if (options.error && options.error !== true) return { kind: 'info', text: options.error }
    if (unmatched.length) return { kind: 'info', text: nameFew(unmatched, messages.unmatched) }
  }
  const joined = labels.length ? joinLabels(labels, several ? ', ' : PATH_SEPARATOR) : undefined
  return {
    text:
      several && labels.length > MOST_LABELS
        ? formatCount(messages, messages.summary, labels.length)
        : joined,
    lastStep: several || labels.length < 2 ? undefined : PATH_SEPARATOR + isolate(labels.at(-1)!),
    options: chosen,
    message: message(),
    invalid: Boolean(options.error) || unmatched.length > 0,
    retry: () => void store.dispatch(retried({ id, level: null })),
  }
}
