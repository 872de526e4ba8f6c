import type { Json } from '../json'
import { failLoad } from '../options/loadError'
import type { Choice, Option, Value } from '../options/option'
import type { Page } from '../options/page'
import type { ListFields, Reader } from '../options/readRows'

/** Where the rows of a reply are, and how to tell a row. */
export interface RowPlace extends ListFields {
  items?: string | ((reply: never) => unknown)
  whole?: SourceKeys['whole']
  /** What to do about a reply whose rows are not found, where `items` cannot be set. */
  fix?: string
  /** Further keys that are read from the rows, or levels that name them. A CSV file's header is matched to them. */
  columns?: readonly (string | object)[]
  /** Reads an object whose keys are the rows, or gives nothing if it is no such object. */
  readKeyed?: (record: Record<string, unknown>) => unknown[] | undefined
}

/** The values of a level's ancestors, by level name. */
export type Ancestors = Readonly<Record<string, Choice>>

/** The chosen options of ancestors whose types are not known. */
type AnySelected = Record<string, Option | null | readonly Option[]>

/** What a source is asked, beside the ancestors' values. */
export interface SourceQuery<Context = Json> {
  /** The text to search for, with `serverSearch`. Otherwise `''`. */
  search: string
  /** What `nextCursor` returned. `undefined` for the first page. */
  cursor: Value | undefined
  /** The result of the cascade's `context` selector. */
  context: Context
}

/** What an asynchronous source is given. */
export interface LoadRequest<Context = Json, Selected = AnySelected> extends SourceQuery<Context> {
  /** Aborts when nobody wants the reply any more, and on timeout. */
  signal: AbortSignal
  /** The store's root state, such as for a token. */
  getState: () => unknown
  /** An ancestor's chosen option, once its list has come: an array with `multiple`, and `null` for an empty level. */
  optionOf: <Name extends keyof Selected & string>(level: Name) => Promise<Selected[Name]>
}

/** What the loader tells the sources, beside what they pass on to the app's functions. */
export interface SourceRequest extends LoadRequest {
  /** The browser's cache may hold the very reply that is to be replaced. */
  revalidate: boolean
  /** The chosen options of the ancestors that the source `reads`. */
  rows: AncestorRows
}

/** One ancestor, as a source that reads its row sees it. */
export interface AncestorRow {
  /** It has no value. */
  readonly isEmpty: boolean
  /** The options of its values. */
  readonly chosen: readonly Option[]
  /** The values that its list lacks. */
  readonly missing: readonly Value[]
  readonly page: Page
}

/** The chosen options, for a source that cannot ask without them. */
export const chosenIn = ({ chosen, missing }: AncestorRow): readonly Option[] =>
  missing.length
    ? failLoad('loader', `This list depends on “${missing[0]}”, which is not available.`)
    : chosen

export type AncestorRows = Readonly<Record<string, AncestorRow>>

/** A query endpoint of an RTK Query API: `api.endpoints.getCities`. */
export interface Endpoint {
  initiate: (arg: never, options?: never) => unknown
  select: (arg: never) => unknown
}

/** When the server is asked to search. */
export interface ServerSearch {
  /** The fewest characters worth asking about. Default 1. */
  minLength?: number
  /** Milliseconds to wait after the last key. Default 250. */
  debounce?: number
  /** `false` asks for nothing until there is text to search for. */
  preload?: boolean
}

/** How a fetched list is kept up to date. A level's setting outranks the cascade's. An `endpoint` follows its own API. */
export interface Freshness {
  /** Milliseconds after which a list is fetched again, when an instance starts or a field mounts or opens. Default: never. */
  staleTime?: number
  /** How many times a failure that may pass is tried again, with growing waits. Default 0. */
  maxRetries?: number
}

/** The keys that say where a list comes from. A level has exactly one source. */
export interface SourceKeys<
  A = Ancestors,
  Reply = unknown,
  Context = Json,
  Selected = AnySelected,
> extends Freshness {
  /** Rows, or a synchronous function of the ancestors' values. */
  options?: Reply | ((ancestors: A, query: SourceQuery<Context>) => Reply)
  /** A template with `{level}`, `{level.field}`, `{search}`, `{cursor}` and `{context.key}` variables, or a function. */
  url?: string | ((ancestors: A, query: SourceQuery<Context>) => string)
  /** Any asynchronous function. */
  load?: (ancestors: A, request: LoadRequest<Context, Selected>) => Reply | PromiseLike<Reply>
  /** A query endpoint of the app's own RTK Query API. */
  endpoint?: Endpoint
  /** Makes the endpoint's argument. Default: none. */
  arg?: (ancestors: A, query: SourceQuery<Context>) => unknown
  /** Sends the search text to the source, instead of filtering the loaded options. */
  serverSearch?: boolean | ServerSearch
  /** Loads the list in pages: a dotted path to the next cursor in a reply, or a function. Nothing ends the list. */
  nextCursor?:
    | string
    | Reader<
        [reply: NoInfer<Reply>, page: { cursor: Value | undefined; count: number; headers: Headers }],
        Value | null | undefined
      >
  /** Whether a reply's rows are the whole list. Default: a guess from the reply's counts and links. */
  whole?: boolean | Reader<[reply: NoInfer<Reply>], boolean>
  /** Fetches the rows of chosen values that no loaded page holds. A value that it leaves out is `unmatched`. */
  lookup?: (values: readonly Value[], ancestors: A, request: LoadRequest<Context, Selected>) => unknown
}

/** A source as the loader sees it. */
export interface Source extends SourceKeys, RowPlace {
  /** Replaces the usual reading of rows. */
  read?: (rows: readonly unknown[]) => readonly Option[]
  /** Picks the rows that belong in the list. */
  keep?: (rows: readonly unknown[]) => readonly unknown[]
  /** The ancestors whose rows must have come before it can be asked. */
  reads?: readonly string[]
  /** Makes the page itself, from what is at hand. */
  page?: (rows: AncestorRows) => Page
  /** When that was fetched, if it was. */
  fetchedAt?: number
  /** In a tree: the options at hand, for a search that reads them all and stores none. Their rows are not copied. */
  outline?: () => readonly Option[]
  /** Makes the page itself, once it has fetched what it needs. */
  loadPage?: (request: SourceRequest) => Promise<Page>
}

/** What a source answered. Only a `url` has more than a body. */
export interface Reply {
  body: unknown
  headers?: Headers
  /** Where it came from, after any redirect. */
  address?: string
}

/** The rows of a list, a table or a branch. */
export interface SourceRows {
  readonly rows: readonly unknown[]
  /** Nothing in the reply shows that there are more. */
  readonly whole: boolean
  readonly fetchedAt?: number
}

/** Past one of these, a level fails with a `limit` error. */
export interface Limits {
  /** Options in one list, and rows in a `table` or a CSV file. Default 500,000. */
  options?: number
  /** Bytes in one reply to a `url`. Default 64 MB. */
  bytes?: number
  /** Levels in a cascade, or in a tree's path. Default 100. */
  levels?: number
  /** Pages that are fetched for one list without being asked for, as by following next links. Default 100. */
  pages?: number
  /** Characters in a custom value. A longer one is refused, and fails no list. Default 500. */
  text?: number
}

/** How requests are made. */
export interface RequestSettings<Context = Json> extends Freshness {
  /** Goes before each relative `url`. Needed on a server and in React Native. */
  baseUrl?: string
  /** Adds headers, such as a token, to each request for a `url`. They never enter the state or an action. */
  prepareHeaders?: (
    headers: Headers,
    request: { getState: () => unknown; context: Context },
  ) => Headers | void | PromiseLike<Headers | void>
  /** Whether requests for a `url` carry cookies, as in `fetch`. */
  credentials?: RequestCredentials
  /** Makes the requests for a `url`, in place of `fetch`. */
  fetchFn?: (input: string, init: RequestInit) => Promise<Response>
  /** Milliseconds for a request, its body included. Default 30,000. */
  timeout?: number
  /** How much a list, a reply or a cascade may hold. */
  limits?: Limits
}

export const SOURCE_KINDS = ['options', 'url', 'load', 'endpoint', 'column', 'nested'] as const

/** More lists than a form has. */
export const MANY_LISTS = 10

/** How many requests one check of a schema keeps open in a tree, however much was posted. */
export const MOST_OPEN_IN_CHECK = 6

export const mostOptions = (limits: Limits | undefined): number => limits?.options ?? 500_000

export const mostPages = (limits: Limits | undefined): number => limits?.pages ?? 100

export const longestText = (limits: Limits | undefined): number => limits?.text ?? 500

export const timeoutOf = ({ timeout = 30_000 }: Pick<RequestSettings, 'timeout'>): number => timeout

export const serverSearchOf = ({
  serverSearch,
}: Pick<Source, 'serverSearch'>): Required<ServerSearch> | null =>
  serverSearch
    ? { minLength: 1, debounce: 250, preload: true, ...(serverSearch === true ? {} : serverSearch) }
    : null
