// The options of a dropdown outside any cascade: the rows of its prop, or a source of its own.
import { useMemo } from 'react'
import { bindCascade, type AnyCascade } from '../../features/cascade/cascade'
import { defineCascade, type CascadeSettings } from '../../features/cascade/definition'
import { isArray } from '../../features/json'
import { createEngine } from '../../features/lifecycle/createEngine'
import { givenOptions } from '../../features/options/givenOptions'
import { failedToRead } from '../../features/options/loadError'
import { NONE, type Option } from '../../features/options/option'
import { failInDevelopment, usageError } from '../../features/report'
import type { Rendering } from '../popup/controller'
import type { DropdownOptions } from './dropdownOptions'

/** Rows often come from a server, and must not blank the page of a user. */
function refuse(message: string): readonly Option[] {
  failInDevelopment(message)
  console.error(usageError(message))
  return NONE
}

function readGiven(props: DropdownOptions): readonly Option[] {
  const { options: rows, label, valueField, labelField, disabledField, groupField, keywordsField } = props
  if (rows != null && !isArray(rows)) return refuse('`options` must be an array. For a function, use `load`.')
  try {
    return givenOptions(rows ?? NONE, { valueField, labelField, disabledField, groupField, keywordsField })
  } catch (thrown) {
    if (!failedToRead(thrown)) throw thrown
    return refuse(`The \`options\` of "${label ?? 'a dropdown'}": ${thrown.message}`)
  }
}

/** Reads the rows of the prop, on its first call. */
function readerOf({ props, keep }: Rendering<DropdownOptions>): () => readonly Option[] {
  const { options: rows, valueField, labelField, disabledField, groupField, keywordsField } = props
  return keep('options', [rows, valueField, labelField, disabledField, groupField, keywordsField], () => {
    let options: readonly Option[] | undefined
    const read = (): readonly Option[] => (options ??= readGiven(props))
    // Rows that cannot be read should not wait for somebody to open the list.
    if (process.env.NODE_ENV !== 'production') read()
    return read
  })
}

export const OWN_LEVEL = 'options'

const SOURCE_KEYS = [
  ...['url', 'load', 'arg', 'items', 'serverSearch', 'nextCursor', 'whole', 'lookup', 'multiple', 'lazy'],
  ...['valueField', 'labelField', 'disabledField', 'groupField', 'keywordsField'],
  'allowCustomValue',
  ...['baseUrl', 'prepareHeaders', 'credentials', 'fetchFn', 'timeout', 'limits', 'staleTime', 'maxRetries'],
] as readonly (keyof DropdownOptions)[]

/** Changes when the source would give another list. A function counts by what it makes, where that can be seen. */
function describeSource(props: DropdownOptions): string {
  const { url, arg, context = null } = props
  const query = { search: '', cursor: undefined, context }
  const data = SOURCE_KEYS.map((key) => (typeof props[key] === 'function' ? true : props[key]))
  return JSON.stringify([data, context, typeof url === 'function' && url({}, query), arg?.({}, query)])
}

/** For a hook that runs in the app's own component. Fast Refresh drops that one's memos, and an edited source then loads anew. */
export const useEdition = <Options>(options: Options): Options => ({
  ...options,
  edition: useMemo(() => ({}), []),
})

/** A dropdown with a source is a cascade of one level, under a name of its own. It calls the latest props' functions. */
function cascadeOf(
  { props, generatedId, keep }: Rendering<DropdownOptions & { edition?: object }>,
  getLatest: () => DropdownOptions | undefined,
): AnyCascade | undefined {
  const { url, load, endpoint, options, context } = props
  const description = (url ?? load ?? endpoint) ? describeSource(props) : undefined
  return keep('cascade', [description, endpoint, props.edition], () => {
    if (!description) return undefined
    const callLatest =
      (key: keyof DropdownOptions) =>
      (...args: unknown[]) =>
        ((getLatest()?.[key] ?? props[key]) as (...args: unknown[]) => unknown)(...args)
    const source = Object.fromEntries(
      SOURCE_KEYS.map((key) => [key, typeof props[key] === 'function' ? callLatest(key) : props[key]]),
    )
    const settings: CascadeSettings = {
      ...source,
      name: `dropdown${generatedId}`,
      context: context === undefined ? undefined : () => context,
    }
    const levels = new Map([[OWN_LEVEL, { ...source, endpoint, options }]])
    return bindCascade(defineCascade(settings, levels, createEngine))
  })
}

/** A dropdown is handed these. A cascade's fields are not, so that a form does not bundle them. */
export const ownOptions = { cascadeOf, readerOf }

export type OwnOptions = typeof ownOptions
