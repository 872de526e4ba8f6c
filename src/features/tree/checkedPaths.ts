import { listKey, type Instance, type List, type Lists, type Path } from '../cascade/cascadeState'
import { findOption, sameValue, type Option, type Value } from '../options/option'
import { valuesAlong } from './treeLevels'

const startsWith = (path: Path, start: Path): boolean =>
  start.length <= path.length && start.every((value, depth) => sameValue(value, path[depth]))

export const pathText = (path: Path): string => JSON.stringify(path.map(String))

/** Drops repeats, and paths that lie under another: a checked node stands for all that is below it. */
export function outermostPaths(paths: readonly Path[]): Path[] {
  const byText = new Map(paths.filter((path) => path.length).map((path) => [pathText(path), path]))
  return [...byText.values()].filter(
    (path) => !path.some((_, depth) => byText.has(pathText(path.slice(0, depth)))),
  )
}

export const childrenRequest = (
  path: Path,
): { level: string; ancestors: ReturnType<typeof valuesAlong> } => ({
  level: String(path.length),
  ancestors: valuesAlong(path),
})

const childrenOf = ({ name, context }: Instance, lists: Lists, path: Path): List | undefined =>
  lists[listKey({ name, context, ...childrenRequest(path) })]

/** The option of each step of a path. A step's list is keyed by the options' own values above it. */
export function optionsAlong(instance: Instance, lists: Lists, path: Path): (Option | undefined)[] {
  const above: Value[] = []
  return path.map((value) => {
    const page = childrenOf(instance, lists, above)?.page
    const option = page ? findOption(page.options, value) : undefined
    above.push(option?.value ?? value)
    return option
  })
}

/** A path with the options' own values, as far as they are known. */
export const matchPath = (instance: Instance, lists: Lists, path: Path): Path =>
  optionsAlong(instance, lists, path).map((option, depth) => option?.value ?? path[depth]!)

/** Makes a test of whether a node is checked, itself or through an ancestor, or has something checked below. */
export function checkStates(checked: readonly Path[]): (path: Path) => boolean | 'mixed' {
  const whole = new Set(checked.map(pathText))
  const partial = new Set(checked.flatMap((path) => path.map((_, depth) => pathText(path.slice(0, depth)))))
  return (path) =>
    path.some((_, depth) => whole.has(pathText(path.slice(0, depth + 1)))) ||
    (partial.has(pathText(path)) && 'mixed')
}

/** Checks or unchecks a node. Unchecking under a checked node needs the lists in between, and waits for them. */
export function togglePath(instance: Instance, given: Path, lists: Lists): readonly Path[] {
  const path = matchPath(instance, lists, given)
  const { checked = [] } = instance
  const childPaths = (parent: Path): Path[] | undefined =>
    childrenOf(instance, lists, parent)
      ?.page?.options.filter((option) => !option.disabled)
      .map(({ value }) => [...parent, value])
  const cover = checked.find((other) => startsWith(path, other))

  if (cover) {
    let rest = checked.filter((other) => other !== cover)
    for (let depth = cover.length; depth < path.length; depth++) {
      const siblings = childPaths(path.slice(0, depth))
      if (!siblings) return checked
      rest = rest.concat(siblings.filter((sibling) => !startsWith(path, sibling)))
    }
    return rest
  }

  // When the last child is checked, the parent takes the children's place. Not so beside a disabled one.
  let next = [...checked, path]
  for (let depth = path.length - 1; depth > 0; depth--) {
    const parent = path.slice(0, depth)
    const texts = new Set(next.map(pathText))
    const options = childrenOf(instance, lists, parent)?.page?.options
    if (!options?.every(({ value }) => texts.has(pathText([...parent, value])))) break
    next = [...next, parent]
  }
  return outermostPaths(next)
}
