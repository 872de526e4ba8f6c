import type { Path } from '../cascade/cascadeState'
import { joinLabels } from '../options/isolate'
import type { Option } from '../options/option'

/** A whole path as one option. `data` holds its values. */
export type PathOption = Option<string, Path>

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
    ...(leaf && { leaf }),
    ...(disabled && { disabled }),
  })
}
