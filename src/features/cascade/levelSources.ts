import { cached } from '../cached'
import { isArray, isObject } from '../json'
import { distinctOptions, findOption, warnOfRepeat, type Option } from '../options/option'
import { createPage, type Page } from '../options/page'
import { failField, fieldReader, insideRows } from '../options/readRows'
import { fail, quote, warn } from '../report'
import { withKeyedRows } from '../sources/findRows'
import { checkOptionCount, pageOf, rowsOf } from '../sources/loadPage'
import type { Ancestors, Limits, Source } from '../sources/source'
import {
  columnPage,
  createLinkedSource,
  createTableSources,
  isOneFile,
  type Column,
  type ColumnReader,
  type ParentLink,
} from '../sources/table'
import { levelOfVariable, levelsNamedIn, variablesIn } from '../sources/urls'
import { shareSource, type LevelNode } from './cascadeState'
import {
  sourceKindsOf,
  type Definition,
  type LevelConfig,
  type LevelConfigs,
  type LevelsSettings,
  type SourceFinder,
} from './definition'

const holdsList = ({ data }: Option): boolean =>
  isObject(data) && Object.values(data).some((field) => isArray(field) && field.length > 0)

/** One row under two parents is no fault, but two rows with one value are. */
function warnOfHidden(all: readonly Option[], kept: readonly Option[]): void {
  const hidden = all.find(({ value, label }) => findOption(kept, value)!.label !== label)
  if (hidden) warnOfRepeat(hidden)
}

/** The source of a level whose rows lie inside its parent's row. */
function nestedSource(
  fields: Source & Pick<LevelConfig, 'nested'>,
  parent: LevelNode,
  limits?: Limits,
): Source {
  const { nested } = fields
  const readNested = fieldReader(nested)
  const inside = ({ data }: Option): unknown =>
    isObject(data) || typeof nested === 'function' ? readNested(data as Record<string, unknown>) : undefined
  const place = withKeyedRows(fields)
  const pages = new WeakMap<Option, Page>()

  function readInside(option: Option, siblings: readonly Option[]): Page {
    const found = inside(option)
    // Files leave out a list that is empty. If every row does, the key is more likely misspelt.
    const isMisspelt =
      found === undefined &&
      siblings.every((sibling) => inside(sibling) === undefined) &&
      // A root's list is the same whatever is chosen, so its rows are all that there are.
      (!parent.ancestors.length || siblings.some(holdsList))
    if (isMisspelt) failField('nested', nested, option.data)
    const source = insideRows(fields, () => siblings.map(inside))
    return pageOf(rowsOf({ body: found ?? null }, place), source, limits)
  }

  return {
    reads: [parent.name],
    page(rows) {
      const { chosen, missing, page, isEmpty } = rows[parent.name]!
      // An optional parent narrows the list, so without it the rows of all its options count.
      const pageInside = (option: Option): Page =>
        cached(pages, option, () => readInside(option, page.options))
      const found = (isEmpty ? page.options : chosen).map(pageInside)
      const whole = page.whole || (!isEmpty && !missing.length)
      if (found.length === 1 && whole) return found[0]!
      const all = found.flatMap(({ options }) => options)
      checkOptionCount(all.length, limits)
      const options = distinctOptions(all)
      warnOfHidden(all, options)
      return createPage(options, null, whole && found.every((each) => each.whole))
    },
  }
}

/** The one level that a `nested` level or a `parentField` is about. A filter bar may name the parent above an optional one too. */
function onlyParent(name: string, config: LevelConfig, graph: readonly LevelNode[], key: string): LevelNode {
  const { parents = [], optionalParents = [] } = config
  const [nearest, ...rivals] = optionalParents.length ? optionalParents : parents
  const parent = graph.find((node) => node.name === nearest)
  const strangers = optionalParents.length
    ? parents.filter((other) => !parent!.ancestors.includes(other))
    : []
  if (parent && !rivals.length && !strangers.length) return parent
  const named = [...parents, ...optionalParents]
  fail(
    `Level "${name}" ${key === 'nested' ? 'is' : 'has a'} \`${key}\`, and has ${named.length ? `the parents ${quote(named)}` : 'no parent'}.`,
    `Name in \`parents\` only the one level ${key === 'nested' ? 'whose row holds its rows' : 'that its rows name'}.`,
  )
}

function linkOf(level: string, config: LevelConfig, graph: readonly LevelNode[]): ParentLink | undefined {
  const { parentField: field, optionalParents } = config
  // A level that arrives as JSON may use the key for its own ends.
  if (!field || (typeof field !== 'string' && typeof field !== 'function')) return undefined
  const { name: parent, ancestors: above } = onlyParent(level, config, graph, 'parentField')
  return { level, field, parent, above, isOptional: Boolean(optionalParents?.length) }
}

function warnIfUnnarrowed({ name, ancestors }: LevelNode, columns: ReadonlyMap<string, Column>): void {
  if (ancestors.length && !columns.get(name)!.link && !ancestors.some((level) => columns.has(level)))
    warn(
      `Level "${name}" offers the whole table under each "${ancestors.at(-1)}", which is no \`column\`. ` +
        "Set `parentField` to the column that holds the parent's value.",
    )
}

/** A level that arrives as JSON may have keys of its own under these names, which a source keeps for itself. */
const RESERVED = ['read', 'keep', 'readKeyed', 'fix', 'isSlip', 'page', 'fetchedAt', 'loadPage'] as const

/** An empty list that comes when these sources have their rows at hand. The picker's search waits for it. */
function awaitAll(sources: readonly Source[]): Source {
  const empty = (): Page => createPage([])
  const fetching = sources.flatMap(({ loadPage }) => loadPage ?? [])
  if (!fetching.length) return { page: empty }
  return { loadPage: (request) => Promise.all(fetching.map((load) => load(request))).then(empty) }
}

/** Turns each level's keys into the source that they describe. */
export function withLevelSources(
  definition: Definition,
  configs: LevelConfigs,
  columnReader: ColumnReader = { page: columnPage },
): Definition {
  const { graph } = definition
  const settings: LevelsSettings = definition.settings
  const { table, limits } = settings
  const columns = new Map<string, Column>()
  /** Each makes a level's source for one store. */
  const makers = new Map<string, () => (ancestors: Ancestors, context: unknown) => Source>()
  /** The levels that can be fetched whole before anything is chosen. */
  const files: string[] = []
  const variables = [...configs.values()].flatMap(({ url }) => variablesIn(url))

  for (const { name, ancestors } of graph) {
    const config = configs.get(name)!
    const [kind] = sourceKindsOf(config, table != null)
    // Such as `iso`, for `{country.iso}`.
    const readBelow = variables.flatMap((each) =>
      each.startsWith(`${name}.`) ? each.slice(name.length + 1) : [],
    )
    const given: Source = { ...config, columns: readBelow }
    for (const key of RESERVED) delete given[key]
    if (kind === 'nested') {
      const source = nestedSource(given, onlyParent(name, config, graph, kind), limits)
      makers.set(name, () => () => source)
      continue
    }
    const link = linkOf(name, config, graph)
    if (kind === 'column') {
      columns.set(name, { ...(given as Column), link })
      warnIfUnnarrowed(definition.nodeOf(name), columns)
      continue
    }
    const reads = variablesIn(config.url).flatMap((variable) => levelOfVariable(variable, ancestors) ?? [])
    // What stands under each key of `{ Fiat: ['Uno'] }` is that row's `children`.
    const mayBeKeyed = graph.some(
      (node) => node.nestedIn === name && configs.get(node.name)!.nested === 'children',
    )
    const source = { ...(mayBeKeyed ? withKeyedRows(given) : given), reads }
    makers.set(name, () => (link ? createLinkedSource(source, link, ancestors, settings) : () => source))
    const isAlwaysSame = config.url && !levelsNamedIn(config.url, ancestors).length
    if (link && isAlwaysSame && isOneFile(source, link, ancestors)) files.push(name)
  }

  function createSourceFinder(): SourceFinder {
    const makeTable = () => createTableSources(table ?? [], columns, settings, columnReader)
    let tableSource = makeTable()
    const sources = new Map([...makers].map(([name, make]) => [name, make()]))
    const find: SourceFinder = ({ level, ancestors, context }) =>
      level === null
        ? awaitAll([tableSource(null, {}, context), ...files.map((name) => sources.get(name)!({}, context))])
        : (sources.get(level)?.(ancestors, context) ?? tableSource(level, ancestors, context))
    find.forget = (level) => {
      const isMeant = (name: string): boolean => shareSource(graph, level, name)
      if ([...columns.keys()].some(isMeant)) tableSource = makeTable()
      for (const [name, make] of makers) if (isMeant(name)) sources.set(name, make())
    }
    return find
  }
  const isFetchedWhole = files.length > 0 || (columns.size > 0 && typeof table !== 'object')
  return { ...definition, isFetchedWhole, createSourceFinder }
}
