import { isArray, isObject, type Json } from '../json'
import type { Field } from '../options/readRows'
import { fail, failInDevelopment, warn } from '../report'
import {
  longestText,
  serverSearchOf,
  SOURCE_KINDS,
  type Ancestors,
  type Limits,
  type Source,
} from '../sources/source'
import { levelOfVariable, variablesIn } from '../sources/urls'
import type { LevelNode } from './cascadeState'

/** The keys of a level that are not about its source. */
export interface LevelKeys {
  /** The visible and accessible name. Default: the level's name. */
  label?: string
  /** Shown while nothing is chosen. */
  placeholder?: string
  /** `false` lets the form be submitted with this level empty. Its children stay blocked. */
  required?: boolean
  /** Chooses by itself: the only option, or the first. */
  autoSelect?: 'single' | 'first'
  /** Keeps the value through a parent's change if the new list has it too. */
  keepValue?: boolean
  /** Its list waits until its field gets focus or opens, a parent is chosen, or `load` is dispatched. */
  lazy?: boolean
}

export interface LevelConfig extends LevelKeys, Source {
  parents?: readonly string[]
  optionalParents?: readonly string[]
  whenEmpty?: 'end' | 'skip' | 'block'
  valueType?: 'number' | 'string'
  multiple?: boolean
  column?: Field<never, unknown>
  nested?: Field<never, unknown>
  parentField?: Field<never, unknown>
  allowCustomValue?: boolean | 'whenEmpty'
  when?: (ancestors: Ancestors, query: { context: Json }) => unknown
}

/** By facet: the others that narrow it. */
export type Facets = ReadonlyMap<string, readonly string[]>

const ALLOWED = {
  whenEmpty: ['end', 'skip', 'block'],
  autoSelect: ['single', 'first'],
  valueType: ['number', 'string'],
}

const quote = (names: Iterable<string>): string => `"${[...names].join('", "')}"`

type SourceKind = (typeof SOURCE_KINDS)[number]

/** A form that arrives as JSON may use `column` and `nested` for its own ends, beside a source of another kind. */
export function sourceKindsOf(config: LevelConfig, hasTable: boolean): SourceKind[] {
  const kinds = isObject(config) ? SOURCE_KINDS.filter((kind) => config[kind] != null) : []
  const isForeign = (kind: SourceKind): boolean =>
    kind === 'column' ? !hasTable : kind === 'nested' && typeof config.nested === 'boolean'
  return kinds.length > 1 ? kinds.filter((kind) => !isForeign(kind)) : kinds
}

/** A level that arrives as JSON may hold anything under this key. */
export const customOf = ({ allowCustomValue: given }: LevelConfig): LevelNode['custom'] =>
  given === true || given === 'whenEmpty' ? given : undefined

function checkLevel(name: string, config: LevelConfig, hasTable: boolean): void {
  const level = `Level "${name}"`
  if (!name || name === '__proto__') fail(`${level} needs another name.`)
  const sources = sourceKindsOf(config, hasTable)
  if (sources.length !== 1)
    fail(
      `${level} has ${sources.length ? `the sources ${quote(sources)}` : 'no source'}.`,
      `Give it exactly one of ${quote(SOURCE_KINDS)}.`,
    )
  if (sources[0] === 'column' && !hasTable)
    fail(`${level} has a \`column\`, but the cascade has no \`table\`.`, 'Add one.')
  if ((sources[0] === 'column' || sources[0] === 'nested') && (config.serverSearch || config.nextCursor))
    fail(`${level} has all its rows at hand. Remove \`serverSearch\` and \`nextCursor\`.`)
  const search = serverSearchOf(config)
  if (customOf(config) && (search || config.nextCursor) && !config.lookup)
    fail(
      `${level} has \`allowCustomValue\` and only a part of its list.`,
      'Add a `lookup`, which tells an id from text.',
    )
  if (customOf(config) === 'whenEmpty' && search?.preload === false)
    fail(
      `${level} has \`allowCustomValue: "whenEmpty"\`, but never loads its list.`,
      'Remove `preload: false`.',
    )
  // These are mistakes of code, and show in development. The rest may arrive as JSON in production.
  warnOfMisspelling(name, config)
  if (config.load && typeof config.load !== 'function')
    failInDevelopment(`${level} needs a function for \`load\`.`)
  if (config.endpoint && !config.endpoint.initiate)
    failInDevelopment(`${level} needs \`api.endpoints.someQuery\` for \`endpoint\`.`)
  for (const key of ['parents', 'optionalParents'] as const) {
    if (config[key] && !isArray(config[key])) fail(`${level} needs an array of level names for \`${key}\`.`)
  }
  for (const [key, allowed] of Object.entries(ALLOWED)) {
    const given = config[key as keyof typeof ALLOWED]
    if (given && !allowed.includes(given))
      fail(`${level} has \`${key}: "${given}"\`.`, `Use one of ${quote(allowed)}.`)
  }
}

function checkVariables(
  name: string,
  { url }: LevelConfig,
  above: readonly LevelNode[],
  facets: Facets | undefined,
): void {
  const ancestors = above.map((node) => node.name)
  const inPath = typeof url === 'string' ? variablesIn(url.split('?')[0]) : []
  for (const variable of variablesIn(url)) {
    const level = levelOfVariable(variable, ancestors) ?? variable
    const node = above.find((each) => each.name === level)
    if ((node?.custom || node?.conditional) && inPath.includes(variable)) {
      fail(
        `The url of level "${name}" has {${variable}} in its path, but "${level}" may give null, for its \`${node.custom ? 'allowCustomValue' : 'when'}\`.`,
        'Move it to the query, or make `url` a function.',
      )
    }
    if (!node && !facets?.has(variable) && !/^(search|cursor|context(\..+)?)$/.test(variable)) {
      fail(
        `The url of level "${name}" has the place {${variable}}, which is ${facets ? 'no facet' : 'not an ancestor'}.`,
        facets ? 'Correct it.' : 'Correct it, or add it to `parents`.',
      )
    }
  }
}

/** Checks the levels, and orders them so that each comes after its ancestors. */
export function buildGraph(
  configs: ReadonlyMap<string, LevelConfig>,
  hasTable: boolean,
  limits: Limits | undefined,
  facets?: Facets,
): LevelNode[] {
  const most = limits?.levels ?? 100
  if (!configs.size) fail('A cascade needs at least one level.', 'Add one to `levels`.')
  if (configs.size > most) fail(`A cascade has over ${most} levels.`, 'Raise `limits.levels`.')
  const nodes = new Map<string, LevelNode>()

  function visit(name: string, trail: readonly string[]): LevelNode {
    const known = nodes.get(name)
    if (known) return known
    const config = configs.get(name)
    if (!configs.has(name)) {
      fail(
        `Level "${trail.at(-1)}" has the unknown parent "${name}".`,
        `Use one of ${quote(configs.keys())}.`,
      )
    }
    if (trail.includes(name)) {
      fail(
        `The levels ${[...trail.slice(trail.indexOf(name)), name].join(' → ')} form a cycle.`,
        'Remove one of these parents.',
      )
    }
    checkLevel(name, config!, hasTable)

    const { label, parents = [], optionalParents = [], required = true, whenEmpty = 'end', ...rest } = config!
    const above = new Set(
      [...parents, ...optionalParents].flatMap((parent) => [
        parent,
        ...visit(parent, [...trail, name]).ancestors,
      ]),
    )
    const ancestors = [...nodes.keys()].filter((other) => above.has(other))
    checkVariables(
      name,
      rest,
      ancestors.map((ancestor) => nodes.get(ancestor)!),
      facets,
    )

    const { placeholder, autoSelect, multiple, keepValue, valueType } = rest
    const flags = { placeholder, autoSelect, multiple, keepValue, valueType, lookup: rest.lookup && true }
    const custom = customOf(rest)
    const node = {
      name,
      label: label ?? name,
      parents,
      ancestors,
      required,
      // With text to take, an empty list changes nothing: the level is needed as `required` says.
      whenEmpty: custom ? (required ? 'block' : 'end') : whenEmpty,
      ...flags,
      minSearch: serverSearchOf(rest)?.minLength,
      inTable: (hasTable && rest.column != null) || undefined,
      nestedIn:
        sourceKindsOf(rest, hasTable)[0] === 'nested' ? (optionalParents[0] ?? parents[0]) : undefined,
      lazy: rest.lazy === true || undefined,
      custom,
      maxText: custom && longestText(limits),
      conditional: typeof rest.when === 'function' || undefined,
      narrowedBy: facets?.get(name),
    }
    // Through JSON, to shed the unset keys and to copy the caller's arrays.
    nodes.set(name, JSON.parse(JSON.stringify(node)) as LevelNode)
    return nodes.get(name)!
  }

  for (const name of configs.keys()) visit(name, [])
  return [...nodes.values()]
}

const MEANT = { parent: 'parents', dependsOn: 'parents', optionalParent: 'optionalParents' }

/** Other unknown keys pass, since a form that arrives as JSON may hold more than we read. */
function warnOfMisspelling(name: string, config: object): void {
  for (const [key, meant] of Object.entries(MEANT))
    if (key in config && !(meant in config))
      warn(
        `Level "${name}" has \`${key}\`, which is ignored. Use \`${meant}\`, with an array of level names.`,
      )
}
