import { useMemo } from 'react'
import { bindCascade, type AnyCascade } from '../../features/cascade/cascade'
import { defineCascade, type CascadeSettings } from '../../features/cascade/definition'
import { createEngine } from '../../features/lifecycle/createEngine'
import type { DropdownOptions } from './dropdownOptions'
import { useLatest } from '../base/useLatest'

export const OWN_LEVEL = 'options'

const KEYS = [
  ...['url', 'load', 'arg', 'items', 'serverSearch', 'nextCursor', 'whole', 'lookup', 'multiple'],
  ...['valueField', 'labelField', 'disabledField', 'groupField', 'keywordsField'],
  ...['baseUrl', 'prepareHeaders', 'credentials', 'fetchFn', 'timeout', 'limits'],
] as readonly (keyof DropdownOptions)[]

/** Changes when the source would give another list. A function counts by what it makes, where that can be seen. */
function describeSource(props: DropdownOptions): string {
  const { url, arg, context = null } = props
  const query = { search: '', cursor: undefined, context }
  const data = KEYS.map((key) => (typeof props[key] === 'function' ? true : props[key]))
  return JSON.stringify([data, context, typeof url === 'function' && url({}, query), arg?.({}, query)])
}

/** A dropdown with a source is a cascade of one level, under a name of its own. Any other has none. */
export function useOwnCascade(props: DropdownOptions, name: string): AnyCascade | undefined {
  const latest = useLatest(props)
  const { url, load, endpoint } = props
  const description = (url ?? load ?? endpoint) ? describeSource(props) : undefined

  return useMemo(() => {
    if (!description) return undefined
    const callLatest =
      (key: keyof DropdownOptions) =>
      (...args: unknown[]) =>
        ((latest.current[key] ?? props[key]) as (...args: unknown[]) => unknown)(...args)
    const source = Object.fromEntries(
      KEYS.map((key) => [key, typeof props[key] === 'function' ? callLatest(key) : props[key]]),
    )
    const settings: CascadeSettings = {
      ...source,
      name,
      context: props.context === undefined ? undefined : () => props.context,
    }
    return bindCascade(
      defineCascade(
        settings,
        new Map([[OWN_LEVEL, { ...source, endpoint, options: props.options }]]),
        createEngine,
      ),
    )
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `description` stands for the props
  }, [name, description, endpoint])
}
