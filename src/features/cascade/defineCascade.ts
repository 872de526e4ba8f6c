import { isArray, isObject, own } from '../json'
import { fail } from '../report'
import { buildGraph, type LevelConfig } from './buildGraph'
import type { CascadeSettings, Definition } from './definition'
import { checkChoice } from './selection'

export function defineCascade(
  settings: CascadeSettings,
  configs: ReadonlyMap<string, LevelConfig>,
): Definition {
  const graph = buildGraph(configs, settings.limits?.levels)
  return {
    settings,
    graph,
    createSourceFinder:
      () =>
      ({ level }) =>
        configs.get(level ?? graph[0]!.name)!,
    nodeOf: (level) =>
      graph.find(({ name }) => name === level) ??
      fail(`"${settings.name}" has no level "${level}". Use one of "${[...configs.keys()].join('", "')}".`),
    // Other keys are let through, so that a whole saved record can be passed.
    toSelection(values) {
      if (!isObject(values) || isArray(values))
        fail(`The values of "${settings.name}" must be an object, by level name.`)
      const named = graph.filter(({ name }) => own(values, name) !== undefined)
      return { values: Object.fromEntries(named.map(({ name }) => [name, checkChoice(values[name], name)])) }
    },
  }
}
