import { useMemo } from 'react'
import { useSelector } from 'react-redux'
import type { AnyCascade } from '../features/cascade/cascade'
import { retried } from '../features/cascade/cascadeActions'
import { isPending, type Instance, type Lists } from '../features/cascade/cascadeState'
import { instanceSelector } from '../features/cascade/createSelectors'
import { deriveLevel } from '../features/cascade/levelState'
import { optionFor } from '../features/cascade/slot'
import type { LoadError } from '../features/options/loadError'
import { valuesOf } from '../features/options/option'
import { optionsAlong } from '../features/tree/checkedPaths'
import { PATH_SEPARATOR } from '../features/tree/pathOption'
import type { Notice } from './listNotice'
import { formatCount, type Messages } from './messages'
import type { PickerOptions } from './pickerOptions'
import { useConnection } from './useConnection'

/** What a closed picker shows. */
export interface PickerValue {
  /** The labels of the path, or of the checked nodes. `undefined` while nothing is chosen. */
  text: string | undefined
  message: Notice | undefined
  invalid: boolean
  retry(): void
}

interface Summary {
  labels: string[]
  several: boolean
  unmatched: string[]
  error: LoadError | null
}

function summarise(instance: Instance | undefined, lists: Lists): Summary {
  const needed = instance?.lists.map((key) => lists[key]) ?? []
  const error = needed.find((list) => list?.error)?.error ?? null
  if (!instance) return { labels: [], several: false, unmatched: [], error }

  if (instance.checked) {
    const ends = instance.checked.map((path) => ({
      option: optionsAlong(instance, lists, path).at(-1),
      text: String(path.at(-1)),
    }))
    const judged = !error && !needed.some(isPending)
    return {
      labels: ends.map(({ option, text }) => option?.label ?? text),
      several: true,
      unmatched: ends.flatMap(({ option, text }) => (judged && !option ? text : [])),
      error,
    }
  }
  return {
    labels: Object.values(instance.levels)
      .map((slot) =>
        valuesOf(slot.value).map((value) => optionFor(slot, lists, value)?.label ?? String(value)),
      )
      .flatMap((labels) => (labels.length ? labels.join(', ') : [])),
    several: false,
    unmatched: instance.graph.flatMap((node) => deriveLevel(node, instance, lists).unmatched.map(String)),
    error,
  }
}

/** More checked labels than this are counted instead. */
const MOST_LABELS = 3

export function usePickerValue({ id }: AnyCascade, options: PickerOptions, messages: Messages): PickerValue {
  const { store } = useConnection()
  const { labels, several, unmatched, error } = useSelector(
    useMemo(() => instanceSelector(id, summarise), [id]),
  )

  function message(): Notice | undefined {
    if (error) return { kind: 'error', text: messages.error(error, options.label) }
    if (options.error && options.error !== true) return { kind: 'info', text: options.error }
    if (unmatched.length) return { kind: 'info', text: messages.unmatched(unmatched) }
  }
  const joined = labels.length ? labels.join(several ? ', ' : PATH_SEPARATOR) : undefined
  return {
    text:
      several && labels.length > MOST_LABELS
        ? formatCount(messages, messages.summary, labels.length)
        : joined,
    message: message(),
    invalid: Boolean(options.error) || unmatched.length > 0,
    retry: () => void store.dispatch(retried({ id, level: null })),
  }
}
