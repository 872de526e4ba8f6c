import type { LevelConfig } from '../cascade/buildGraph'
import {
  defineCascade,
  type CascadeSettings,
  type Definition,
  type SourceFinder,
} from '../cascade/definition'
import { withLevelSources } from '../cascade/levelSources'
import { isArray, isObject, isRecord } from '../json'
import { failLoad } from '../options/loadError'
import type { Field } from '../options/readRows'
import { fail } from '../report'
import { levelOfVariable, levelsNamedIn, variablesIn } from '../sources/urls'
import { countedColumns, readingCounts } from './countRows'
import { deriveFacet, holdRows } from './facetLevel'

type FacetConfig = LevelConfig & { countField?: Field<never, unknown> }

/** They tie a level to those above it, or make it needed. */
const FOR_CASCADES = [
  'parents',
  'optionalParents',
  'nested',
  'parentField',
  'when',
  'required',
  'autoSelect',
  'allowCustomValue',
  'whenEmpty',
] as const

function checkFacet(name: string, config: FacetConfig, names: readonly string[]): void {
  const isSet = (given: unknown): boolean => (isArray(given) ? given.length > 0 : Boolean(given))
  const key = FOR_CASCADES.find((each) => isSet(config[each]))
  if (key)
    fail(
      `The facet "${name}" has \`${key}\`.`,
      'Facets are optional, and all narrow one another. Remove it, or use `createCascade`.',
    )
  const inPath = variablesIn(typeof config.url === 'string' && config.url.split('?')[0])
  for (const variable of variablesIn(config.url)) {
    const place = `The url of the facet "${name}" has {${variable}}`
    if (levelOfVariable(variable, names))
      fail(`${place}, but a facet gets only the values of the others.`, 'Use their values.')
    if (names.includes(variable) && inPath.includes(variable))
      fail(
        `${place} in its path, but a facet may be empty.`,
        'Move it to the query, or make `url` a function.',
      )
  }
}

/** Two facets would wait for each other's lists. */
const optionOf = async (): Promise<never> =>
  failLoad('loader', 'A facet gets only the values of the others. Use those in place of `optionOf`.')

/** A list is asked for again only for the facets that its source can know of. */
function narrowersOf(name: string, { url, options }: FacetConfig, names: readonly string[]): string[] {
  const others = names.filter((other) => other !== name)
  return typeof url === 'string' ? levelsNamedIn(url, others) : isObject(options) ? [] : others
}

/** A cascade with no parents, whose levels are each asked with the values of the others. */
export function defineFacets(
  settings: CascadeSettings,
  levels: unknown,
  createEngine: Definition['createEngine'],
): Definition {
  if (!isRecord(levels))
    fail(
      `The \`levels\` of "${settings.name}" must be an object by name, such as { region: { column: 'region' } }.`,
    )
  const names = Object.keys(levels)
  const configs = new Map(
    names.map((name): [string, FacetConfig] => [name, { ...(levels[name] as FacetConfig), required: false }]),
  )
  for (const name of names) checkFacet(name, (levels[name] ?? {}) as FacetConfig, names)
  const narrowers = new Map(names.map((name) => [name, narrowersOf(name, configs.get(name)!, names)]))
  const definition = withLevelSources(
    defineCascade(settings, configs, createEngine, narrowers),
    configs,
    countedColumns,
  )

  function createSourceFinder(): SourceFinder {
    const find = definition.createSourceFinder()
    const findCounted: SourceFinder = (request) => {
      const source = find(request)
      const { load } = source
      return {
        ...source,
        load: load && ((others, asked) => load(others, { ...asked, optionOf })),
        read: readingCounts(source, configs.get(request.level!)?.countField),
      }
    }
    return Object.assign(findCounted, { forget: find.forget })
  }
  return { ...definition, createSourceFinder, facets: { deriveLevel: deriveFacet, holdRows } }
}
