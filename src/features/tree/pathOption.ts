import type { Path } from '../cascade/cascadeState'
import { isArray } from '../json'
import { joinLabels } from '../options/isolate'
import { failLoad } from '../options/loadError'
import { NONE, type Option } from '../options/option'

/** A whole path as one option. `data` holds its values. */
export type PathOption = Option<string, Path>

/** The options from the root down, with `null` for a skipped level. A `filter` may have made a path that has none. */
export const stepsOf = (path: PathOption): readonly (Option | null)[] =>
  (path as { steps?: readonly (Option | null)[] }).steps ?? NONE

/** Between the labels of a path. */
export const PATH_SEPARATOR = ' / '

/** Takes the options from the root down. A skipped level has none, or no label, and its value is `null`. */
export const toPathOption = (options: readonly (Option | undefined)[]): PathOption => {
  const data = Object.freeze(options.map((option) => option?.value ?? null)) as Path
  const label = joinLabels(
    options.flatMap((option) => option?.label || []),
    PATH_SEPARATOR,
  )
  const { leaf } = options.at(-1) ?? {}
  const disabled = options.some((option) => option?.disabled)
  return Object.freeze({
    value: JSON.stringify(data),
    label,
    data,
    steps: options.map((option) => (option?.value == null ? null : option)),
    ...(leaf && { leaf }),
    ...(disabled && { disabled }),
  })
}

/** Reads a reply whose rows are paths. `readAt` makes the option of one of a path's steps. */
export function readPaths(
  results: readonly unknown[],
  readAt: (depth: number, row: unknown) => Option | undefined,
): Option[] {
  return results.flatMap((rows) => {
    if (rows == null) return []
    if (!isArray(rows)) failLoad('format', 'A path must be an array, from the root down.')
    return toPathOption(rows.map((row, depth) => readAt(depth, row)))
  })
}
