import { cached } from '../cached'
import type { ListRequest } from '../cascade/cascadeState'
import type { Definition, SourceFinder } from '../cascade/definition'
import { isArray } from '../json'
import type { Option, Value } from '../options/option'
import { createPage, type Page } from '../options/page'
import { storedOptions } from '../options/readRows'
import { readPage } from '../sources/loadPage'
import { serverSearchOf, type AncestorRows, type Source } from '../sources/source'
import { readPaths } from '../tree/pathOption'

/** The source that answers a request: the level's own, its look-up, or one of whole paths. */
function sourceFor(request: ListRequest, { graph, tree, settings }: Definition, find: SourceFinder): Source {
  const { level, values, search = '' } = request
  if (level !== null) {
    const source = find(request)
    if (!values) return source
    const { lookup, keep, valueField, labelField, disabledField, groupField, keywordsField } = source
    const reading = { keep, valueField, labelField, disabledField, groupField, keywordsField }
    return { ...reading, load: (ancestors, rest) => lookup?.(values, ancestors, rest) }
  }

  // The paths to a tree's saved leaves, or a wait for the rows among which the picker searches by itself.
  if (values || !settings.searchPaths) return find(request)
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

/** One page of one list. */
export interface WantedPage {
  request: ListRequest
  source: Source
  /** The chosen rows of the ancestors that the source reads. */
  rows: AncestorRows
  cursor?: Value
  /** It is a retry or a refresh, so no cache will do. */
  fresh?: boolean
}

/** Stands for a list that was not asked for, and of which nothing can be said. */
export const unaskedPage = (): Page => createPage([], null, false)

export type Sources = ReturnType<typeof createSources>

/** A definition's sources, with what they remember in one store. */
export function createSources(definition: Definition) {
  let finder = definition.createSourceFinder()
  /** Rows that were given outright are read once for each level. */
  let pages = new WeakMap<object, Map<string | null, Page>>()

  const sources = {
    definition,
    /** A refresh or a reset has happened, so the browser's own cache is not to be believed either. */
    revalidate: false,
    find: (request: ListRequest): Source => sourceFor(request, definition, finder),
    /** The page, if its source takes no request for it. */
    localPage({ request, source, rows, cursor, fresh }: WantedPage): Page | undefined {
      const { level, ancestors, context, search = '' } = request
      const { options } = source
      const { preload, minLength } = serverSearchOf(source) ?? {}
      // With `minLength: 0`, a search for no text loads the list. The reducer makes that a new attempt.
      const isAsked = search || (minLength === 0 && (fresh || cursor !== undefined))
      if (preload === false && !isAsked) return unaskedPage()
      if (options == null) return source.page?.(rows)
      const read = (body: unknown): Page => readPage({ body }, source, cursor, definition.settings.limits)
      if (!isArray(options) || source.keep)
        return read(typeof options === 'function' ? options(ancestors, { search, cursor, context }) : options)
      const byLevel = cached(pages, options, () => new Map())
      return cached(byLevel, level, () => read(options))
    },
    /** Drops what is remembered for one level, or for all. */
    forget(level?: string): void {
      sources.revalidate = true
      pages = new WeakMap()
      if (level !== undefined && finder.forget) finder.forget(level)
      else finder = definition.createSourceFinder()
    },
  }
  return sources
}
