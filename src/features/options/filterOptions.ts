import { foldText, indexInFolded } from './foldText'
import type { Option } from './option'

interface LastSearch {
  query: string
  /** In the list's order. A longer query need look only at these. */
  matches: readonly Option[]
  /** The few labels that have to be folded to be searched. */
  folded: Map<string, string>
}

const lastSearches = new WeakMap<readonly Option[], LastSearch>()

function foldOnce(label: string, folded: Map<string, string>): string {
  if (!folded.has(label)) folded.set(label, foldText(label))
  return folded.get(label)!
}

/** The options whose labels hold the text, ignoring case and accents. Those that start with it come first. */
export function filterOptions<O extends Option>(options: readonly O[], text: string): readonly O[] {
  const query = foldText(text.trim())
  if (!query) return options
  const last = lastSearches.get(options)
  const candidates = last && query.includes(last.query) ? (last.matches as readonly O[]) : options
  const folded = last?.folded ?? new Map<string, string>()

  const matches: O[] = []
  const starting: O[] = []
  const others: O[] = []
  for (let position = 0; position < candidates.length; position++) {
    const option = candidates[position]!
    const at = indexInFolded(option.label, query) ?? foldOnce(option.label, folded).indexOf(query)
    if (at < 0) continue
    matches.push(option)
    ;(at ? others : starting).push(option)
  }
  lastSearches.set(options, { query, matches, folded })
  const result = starting.concat(others)
  if (!hasGroups(options)) grouped.set(result, false)
  return result
}

const grouped = new WeakMap<readonly Option[], boolean>()

function hasGroups(options: readonly Option[]): boolean {
  if (!grouped.has(options))
    grouped.set(
      options,
      options.some((option) => option.group),
    )
  return grouped.get(options)!
}

/** Brings each group's options together, where the first of them stands. */
export function groupOptions<O extends Option>(options: readonly O[]): readonly O[] {
  if (!hasGroups(options)) return options
  const groups = new Map<string | undefined, O[]>()
  for (const option of options) {
    const group = groups.get(option.group)
    if (group) group.push(option)
    else groups.set(option.group, [option])
  }
  return [...groups.values()].flat()
}
