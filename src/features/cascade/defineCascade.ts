import { isRecord, own } from '../json'
import { fail } from '../report'
import { buildGraph, type LevelConfig } from './buildGraph'
import type { LevelNode } from './cascadeState'
import type { CascadeSettings, Definition } from './definition'
import { standIn } from './misfit'
import { readChoice } from './selection'

/** Makes the finder of a cascade's sources. Without it, each level is its own source. */
export type LevelSources = (
  graph: readonly LevelNode[],
) => Pick<Definition, 'createSourceFinder' | 'isFetchedWhole'>

export function defineCascade(
  settings: CascadeSettings & { table?: unknown },
  configs: ReadonlyMap<string, LevelConfig>,
  createEngine: Definition['createEngine'],
  levelSources: LevelSources = () => ({
    createSourceFinder:
      () =>
      ({ level }) =>
        configs.get(level!)!,
  }),
): Definition {
  const graph = buildGraph(configs, settings.table != null, settings.limits?.levels)
  return {
    settings,
    graph,
    createEngine,
    origin:
      process.env.NODE_ENV === 'production' ? undefined : new Error('', { cause: [settings, ...configs] }),
    ...levelSources(graph),
    nodeOf: (level) =>
      graph.find(({ name }) => name === level) ??
      fail(`"${settings.name}" has no level "${level}". Use one of "${[...configs.keys()].join('", "')}".`),
    // Other keys are let through, so that a whole saved record can be passed.
    toSelection(values, onMisfit = standIn, mayRepeat = false) {
      if (!isRecord(values)) {
        const why = `The values of "${settings.name}" must be an object, by level name.`
        return { values: { [graph[0]!.name]: onMisfit(why, values) } }
      }
      const named = graph.filter(({ name }) => own(values, name) !== undefined)
      const choices = named.map(({ name, multiple }) => [
        name,
        readChoice(values[name], { name, multiple: multiple || mayRepeat }, onMisfit),
      ])
      return { values: Object.fromEntries(choices) }
    },
  }
}
