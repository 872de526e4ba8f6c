import type { Persistence } from '../cascade/definition'
import { isArray, isObject } from '../json'
import { valuesOf, type Choice, type Value } from '../options/option'
import { openPlaces, type Entry, type PersistTarget, type PlaceKind } from './openPlaces'
import { pageUrl, type UrlAdapter } from './pageUrl'

/** What `inUrl` takes. */
export interface UrlOptions {
  /** Default: the router that `useRouterSync` connects, or else the History API. */
  adapter?: UrlAdapter
  /** Goes before each parameter's name, to keep apart cascades whose levels share names. */
  prefix?: string
}

type Pair = [name: string, text: string]

// A checked path is one parameter, with `/` between its values.
const joinPath = (path: readonly Value[]): string =>
  path.map((value) => String(value).replace(/[~/]/g, (mark) => (mark === '~' ? '~0' : '~1'))).join('/')
const splitPath = (text: string): string[] =>
  text.split('/').map((part) => part.replace(/~1/g, '/').replace(/~0/g, '~'))

function createCodec({ id, definition: { settings, graph, tree } }: PersistTarget, prefix: string) {
  const instance = id.slice(settings.name.length + 1)
  const param = (name: string): string => prefix + (instance && `${instance}.`) + name
  const names = tree ? [settings.name] : graph.map(({ name }) => name)
  /** Says that nothing is chosen, where no parameters would mean the initial values. */
  const emptyMark = param(`${settings.name}.empty`)
  /** Names a level that `autoSelect` must leave empty. */
  const clearedMark = param(`${settings.name}.cleared`)

  return {
    emptyMark,
    params: [...names.map(param), emptyMark, clearedMark],
    encode: ({ values, cleared }: Entry): Pair[] => [
      ...names.flatMap((name) =>
        (isArray(values) ? values : valuesOf(isObject(values) ? (values[name] as Choice) : null)).map(
          (value): Pair => [param(name), isArray(value) ? joinPath(value as Value[]) : String(value)],
        ),
      ),
      ...(isArray(cleared) ? cleared : []).map((name): Pair => [clearedMark, String(name)]),
    ],
    decode(query: URLSearchParams): Entry {
      const all = (name: string): string[] => query.getAll(param(name))
      if (tree) return { values: tree.multiple ? all(settings.name).map(splitPath) : all(settings.name) }
      return {
        values: Object.fromEntries(names.map((name) => [name, all(name)])),
        cleared: query.getAll(clearedMark),
      }
    },
  }
}

/** Keeps a cascade's values in the query string: a link restores them, and Back and Forward work. */
export function inUrl({ adapter = pageUrl, prefix = '' }: UrlOptions = {}): Persistence {
  const kind: PlaceKind = {
    kind: 'url',
    openAll: openPlaces,
    open(target) {
      const { params, emptyMark, encode, decode } = createCodec(target, prefix)
      const ours = (search: string): string =>
        String(
          new URLSearchParams([...new URLSearchParams(search)].filter(([name]) => params.includes(name))),
        )
      let seen = ours(adapter.read())
      /** Writes that a router has not carried out yet. */
      let sent: string[] = []
      /** The last write was refused, as Safari does past its rate, so the URL is behind the form. */
      let isBehind = false

      /** Catches up with the URL, and says whether somebody else has changed our parameters. */
      function wasNavigated(): boolean {
        const now = ours(adapter.read())
        if (now === seen) return false
        isBehind = false
        const index = sent.indexOf((seen = now))
        sent = index < 0 ? [] : sent.slice(index + 1)
        return index < 0
      }
      function read(): Entry | undefined {
        wasNavigated()
        return seen && !sent.length && !isBehind ? decode(new URLSearchParams(seen)) : undefined
      }
      function put(pairs: Pair[], replace: boolean): void {
        const text = String(new URLSearchParams(pairs))
        wasNavigated()
        if (!target.isOnShow()) return
        isBehind = false
        if (text === (sent.at(-1) ?? seen)) return
        sent.push(text)
        // Other parameters keep their very spelling.
        const others = adapter
          .read()
          .replace(/^\?/, '')
          .split('&')
          .filter((part) => !ours(part))
        try {
          adapter.write([...others, text].filter(Boolean).join('&'), { replace })
        } catch {
          sent.pop()
          isBehind = true
        }
        wasNavigated()
      }

      return {
        read,
        write(entry, reason) {
          const pairs = encode(entry)
          const marked = !pairs.length && encode(target.fallback()).length > 0
          put(marked ? [[emptyMark, '1']] : pairs, reason === 'auto' || reason === 'restore')
        },
        erase: () => put([], true),
        close: adapter.subscribe(() => {
          // With the URL behind, even an entry with the same parameters differs from the form.
          if (!target.isOnShow() || !(wasNavigated() || isBehind)) return
          isBehind = false
          target.restore(read() ?? target.fallback())
        }),
      }
    },
  }
  return kind
}
