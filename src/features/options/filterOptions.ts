import { foldText } from './foldText'
import type { Option } from './option'

interface SearchIndex {
  labels: string[]
  /** The last search, and where it matched. A longer one need look only there. */
  query: string
  matches: number[] | undefined
}

const indexes = new WeakMap<readonly Option[], SearchIndex>()

/** The options whose labels hold the text, ignoring case and accents. Those that start with it come first. */
export function filterOptions<O extends Option>(options: readonly O[], text: string): readonly O[] {
  const query = foldText(text.trim())
  if (!query) return options
  const index = indexes.get(options) ?? {
    labels: options.map(({ label }) => foldText(label)),
    query,
    matches: undefined,
  }
  indexes.set(options, index)

  const candidates = query.includes(index.query) ? index.matches : undefined
  const matches: number[] = []
  const starting: O[] = []
  const others: O[] = []
  for (let step = 0, steps = (candidates ?? options).length; step < steps; step++) {
    const position = candidates ? candidates[step]! : step
    const at = index.labels[position]!.indexOf(query)
    if (at < 0) continue
    matches.push(position)
    ;(at ? others : starting).push(options[position]!)
  }
  Object.assign(index, { query, matches })
  return starting.concat(others)
}

/** Brings each group's options together, where the first of them stands. */
export function groupOptions<O extends Option>(options: readonly O[]): readonly O[] {
  if (!options.some((option) => option.group)) return options
  const groups = new Map<string | undefined, O[]>()
  for (const option of options) {
    const group = groups.get(option.group)
    if (group) group.push(option)
    else groups.set(option.group, [option])
  }
  return [...groups.values()].flat()
}
