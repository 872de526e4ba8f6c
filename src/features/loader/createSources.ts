import { shareSource, type ListRequest } from '../cascade/cascadeState'
import type { Definition, SourceFinder } from '../cascade/definition'
import { isArray } from '../json'
import { failLoad } from '../options/loadError'
import type { Option, Value } from '../options/option'
import { createPage, type Page } from '../options/page'
import { storedOptions } from '../options/readRows'
import { readPage } from '../sources/readPage'
import { serverSearchOf, type AncestorRows, type Source } from '../sources/source'
import { toPathOption } from '../tree/pathOption'

function readPaths(
  results: readonly unknown[],
  readAt: (depth: number, row: unknown) => Option | undefined,
): Option[] {
  return results.flatMap((rows) => {
    if (rows == null) return []
    if (!isArray(rows)) failLoad('format', 'A path must be an array, from the root down.')
    return toPathOption(rows.map((row, depth) => readAt(depth, row)))
  })
}

/** The source that answers a request: the level's own, its look-up, or one of whole paths. */
function sourceFor(request: ListRequest, { graph, tree, settings }: Definition, find: SourceFinder): Source {
  const { level, values, search = '' } = request
  if (level !== null) {
    const source = find(request)
    if (!values) return source
    const { lookup, valueField, labelField, disabledField, groupField, keywordsField } = source
    return {
      load: (ancestors, rest) => lookup?.(values, ancestors, rest),
      valueField,
      labelField,
      disabledField,
      groupField,
      keywordsField,
    }
  }

  if (values)
    return {
      ...find(request),
      read: (paths) => readPaths(paths, (_, value) => storedOptions([value], {})[0]),
    }
  // Without a search on the server, the paths are searched among the rows, which this waits for.
  if (!settings.searchPaths) return find(request)
  const readAt = (depth: number, row: unknown): Option | undefined => {
    const source = find({ ...request, level: ((!tree && graph[depth]) || graph[0]!).name })
    return (source.read?.([row]) ?? storedOptions([row], source))[0]
  }
  return {
    load: (_, rest) => settings.searchPaths?.(search, rest),
    read: (paths) => readPaths(paths, readAt),
    serverSearch: true,
  }
}

/** A definition's sources, with what they remember in one store. */
export interface Sources {
  readonly definition: Definition
  /** A refresh or a reset has happened, so the browser's own cache is not to be believed either. */
  revalidate: boolean
  find(request: ListRequest): Source
  /** The page of a source that takes no request. `fresh`: the list has been asked for again. */
  localPage(
    source: Source,
    request: ListRequest,
    rows: AncestorRows,
    cursor?: Value,
    fresh?: boolean,
  ): Page | undefined
  /** Drops what is remembered for one level, or for all. */
  forget(level?: string): void
}

/** Stands for a list that was not asked for, and of which nothing can be said. */
export const unaskedPage = (): Page => createPage([], null, false)

export function createSources(definition: Definition): Sources {
  let finder = definition.createSourceFinder()
  /** Rows that were given outright are read once for each level. */
  let pages = new WeakMap<object, Map<string | null, Page>>()

  const sources: Sources = {
    definition,
    revalidate: false,
    find: (request) => sourceFor(request, definition, finder),
    localPage(source, { level, ancestors, context, search = '' }, rows, cursor, fresh) {
      const { options } = source
      const { preload, minLength } = serverSearchOf(source) ?? {}
      const isAsked = search || (minLength === 0 && (fresh || cursor !== undefined))
      if (preload === false && !isAsked) return unaskedPage()
      if (options == null) return source.page?.(rows)
      const read = (body: unknown): Page => readPage({ body }, source, cursor, definition.settings.limits)
      if (!isArray(options))
        return read(typeof options === 'function' ? options(ancestors, { search, cursor, context }) : options)
      const byLevel = pages.get(options) ?? new Map<string | null, Page>()
      if (!byLevel.has(level)) pages.set(options, byLevel.set(level, read(options)))
      return byLevel.get(level)
    },
    forget(level) {
      sources.revalidate = true
      pages = new WeakMap()
      const isShared =
        level === undefined ||
        definition.tree ||
        definition.graph.some((node) => node.inTable && shareSource(definition.graph, level, node.name))
      if (isShared) finder = definition.createSourceFinder()
    },
  }
  return sources
}
