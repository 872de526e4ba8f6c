import { bindCascade, type CascadeOf, type LevelValues } from '../features/cascade/cascade'
import {
  defineCascade,
  type CascadeSettings,
  type ChangeListener,
  type Definition,
  type LevelConfig,
  type LevelKeys,
  type SourceFinder,
} from '../features/cascade/definition'
import type { Level, RowIn } from '../features/cascade/levelChain'
import { withLevelSources } from '../features/cascade/levelSources'
import { countedColumns, readingCounts } from '../features/facets/countRows'
import { deriveFacet, holdRows } from '../features/facets/facetLevel'
import { isArray, isObject, isRecord } from '../features/json'
import { createEngine } from '../features/lifecycle/createEngine'
import { failLoad } from '../features/options/loadError'
import type { Value } from '../features/options/option'
import type { Field, RowFields } from '../features/options/readRows'
import { fail } from '../features/report'
import type { SourceKeys } from '../features/sources/source'
import type { TableSource } from '../features/sources/table'
import { isInPath, levelOfVariable, levelsNamedIn, variablesIn } from '../features/sources/urls'
import { withSchema } from './createCascade'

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
  for (const variable of variablesIn(config.url)) {
    const place = `The url of the facet "${name}" has {${variable}}`
    if (levelOfVariable(variable, names))
      fail(`${place}, but a facet gets only the values of the others.`, 'Use their values.')
    if (names.includes(variable) && isInPath(config.url, variable))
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
function defineFacets(settings: CascadeSettings, levels: unknown): Definition {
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
  const plain = defineCascade(settings, configs, createEngine, narrowers)
  const definition = withLevelSources(plain, configs, countedColumns)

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

/** One facet. `Others` is what its source receives. */
interface Facet<Others, Row, Context>
  extends
    Pick<LevelKeys, 'label' | 'placeholder' | 'lazy'>,
    SourceKeys<Others, unknown, Context, Record<never, never>>,
    RowFields<Row> {
  /** Where the rows are in a reply: a dotted path or a function. */
  items?: string | ((reply: never) => unknown)
  /** How many rows an option would leave, in a source's row. Default: `count`. A table counts for itself. */
  countField?: Field<never, unknown>
  /** A facet is always optional. */
  required?: false
}

type CellValue<Cell> = Cell extends readonly (infer Each)[] ? Each : Cell
type CellOf<Row, Column> = Column extends keyof Row ? NonNullable<CellValue<Row[Column]>> : Value
type At<Map, Name> = Name extends keyof Map ? Map[Name] : unknown
/** A facet's row is known to be the table's where its `column` is a key. */
type RowAt<Columns, Name, Row> = unknown extends At<Columns, Name> ? unknown : Row

type ValueOf<Declared, Cell> = Declared extends 'number'
  ? number
  : Declared extends 'string'
    ? string
    : [Cell] extends [Value]
      ? Cell
      : Value

/** What can be told of facets from their `multiple`, `valueType` and `column`. */
type FacetTypes<Multiple, Declared, Columns, Row> = {
  [Name in keyof Multiple & string]: Level<
    ValueOf<At<Declared, Name>, CellOf<Row, At<Columns, Name>>>,
    RowAt<Columns, Name, Row>,
    Multiple[Name] extends boolean ? Multiple[Name] : false
  >
} & {}

/** Declares filters that all narrow one another. A wrong definition throws at once. */
export function createFacets<
  const Multiple extends object,
  const Declared extends object,
  const Columns extends object,
  Context = null,
  Table = unknown,
  Values = LevelValues<FacetTypes<Multiple, Declared, Columns, RowIn<Table>>>,
>(
  config: CascadeSettings<Context> &
    ChangeListener<NoInfer<Values>> & {
      /** One flat table for the facets that name a `column`: its rows, their URL, or a function that yields them. */
      table?: TableSource<Table, NoInfer<Context>>
      /** The facets, by name. Each source receives the values of all the others. */
      levels: {
        [Name in keyof Multiple]: { multiple?: Multiple[Name] & boolean } & NoInfer<
          Facet<
            Omit<LevelValues<FacetTypes<Multiple, Declared, Columns, RowIn<Table>>>, Name>,
            RowAt<Columns, Name, RowIn<Table>>,
            Context
          >
        >
      } & { [Name in keyof Declared]: { valueType?: Declared[Name] & ('number' | 'string') } } & {
        [Name in keyof Columns]: {
          column?: (Columns[Name] & (string | number)) | Field<NoInfer<RowIn<Table>>, unknown>
        }
      }
    },
): CascadeOf<FacetTypes<Multiple, Declared, Columns, RowIn<Table>>>
export function createFacets({ levels, ...settings }: { name: string; levels: unknown }): unknown {
  return bindCascade(defineFacets(settings, levels), withSchema)
}
