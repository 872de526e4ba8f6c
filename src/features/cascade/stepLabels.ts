import { findOption, isAmong } from '../options/option'
import { listKey, type Instance, type Lists, type Path } from './cascadeState'
import { pathKey, valuesAlong } from './selection'

/** Each step of a checked path has a label that vouches for it. */
export const isPathVouchedFor = ({ steps }: Instance, path: Path): boolean =>
  path
    .map((_, depth) => pathKey(path.slice(0, depth + 1)))
    .every((key) => steps?.labels[key] && !isAmong(steps.doubted, key))

/** For a tree that is about to lose its lists: the labels along its checked paths stay on show. */
export function keepStepLabels(instance: Instance, lists: Lists): Instance {
  const { name, context, checked, steps } = instance
  if (!checked?.length) return instance
  const labels = { ...steps?.labels }
  for (const path of checked)
    for (const [depth, value] of path.entries()) {
      const ancestors = valuesAlong(path.slice(0, depth))
      const page = lists[listKey({ name, context, level: String(depth), ancestors })]?.page
      const option = page && findOption(page.options, value)
      if (option) labels[pathKey(path.slice(0, depth + 1))] = option.label
    }
  return { ...instance, steps: { ...steps, labels } }
}
