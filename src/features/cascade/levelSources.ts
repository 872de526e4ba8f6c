import { fail } from '../report'
import { withKeyedRows } from '../sources/findRows'
import { nestedSource } from '../sources/nested'
import type { Source } from '../sources/source'
import { createTableSources, type Column, type TableSource } from '../sources/table'
import { levelOfVariable, variablesIn } from '../sources/urls'
import { sourceKindsOf, type LevelConfig } from './buildGraph'
import type { LevelNode } from './cascadeState'
import type { CascadeSettings, Definition } from './definition'

/** The level whose row holds a `nested` level's rows. A filter bar may name the parent above an optional one too. */
function nestingParent(name: string, config: LevelConfig, graph: readonly LevelNode[]): LevelNode {
  const { parents = [], optionalParents = [] } = config
  const [nearest, ...rivals] = optionalParents.length ? optionalParents : parents
  const parent = graph.find((node) => node.name === nearest)
  const strangers = optionalParents.length
    ? parents.filter((other) => !parent!.ancestors.includes(other))
    : []
  if (parent && !rivals.length && !strangers.length) return parent
  const named = [...parents, ...optionalParents]
  fail(
    `Level "${name}" is \`nested\`, and has ${named.length ? `the parents "${named.join('", "')}"` : 'no parent'}. ` +
      'Name in `parents` only the one level whose row holds its rows.',
  )
}

/** Turns each level's keys into the source that they describe. */
export function withLevelSources(
  definition: Definition,
  configs: ReadonlyMap<string, LevelConfig>,
): Definition {
  const { graph } = definition
  const settings: CascadeSettings & { table?: TableSource } = definition.settings
  const { table, limits } = settings
  const columns = new Map<string, Column>()
  const sources = new Map<string | null, Source>()

  for (const { name, ancestors } of graph) {
    const config = configs.get(name)!
    const [kind] = sourceKindsOf(config, table != null)
    // A level that arrives as JSON may have keys of its own under these names, which a source keeps for its functions.
    const source: Source = {
      ...config,
      read: undefined,
      readKeyed: undefined,
      fix: undefined,
      isSlip: undefined,
      page: undefined,
      loadPage: undefined,
    }
    if (kind === 'column') columns.set(name, config as Column)
    else if (kind === 'nested') {
      const parent = nestingParent(name, config, graph)
      const isRoot = !parent.ancestors.length
      sources.set(name, nestedSource(source, config.nested!, { name: parent.name, isRoot }, limits))
    } else {
      const reads = variablesIn(config.url).flatMap((variable) => levelOfVariable(variable, ancestors) ?? [])
      // What stands under each key of `{ Fiat: ['Uno'] }` is that row's `children`.
      const mayBeKeyed = graph.some(
        (node) => node.nestedIn === name && configs.get(node.name)!.nested === 'children',
      )
      sources.set(name, { ...(mayBeKeyed ? withKeyedRows(source) : source), reads })
    }
  }

  return {
    ...definition,
    isFetchedWhole: columns.size > 0 && typeof table !== 'object',
    createSourceFinder() {
      const tableSource = createTableSources(table ?? [], columns, settings)
      return ({ level, ancestors, context }) => sources.get(level) ?? tableSource(level, ancestors, context)
    },
  }
}
