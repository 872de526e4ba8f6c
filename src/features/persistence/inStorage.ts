import type { Persistence } from '../cascade/definition'
import { isObject, isPromised } from '../json'
import { attempt } from '../options/loadError'
import { isServer } from '../timers'
import { openPlaces, type Entry, type Place, type PlaceKind } from './openPlaces'

/** `localStorage`, `sessionStorage`, AsyncStorage, or anything shaped like them. */
export interface ValueStorage {
  /** The stored text, or nothing. */
  getItem(key: string): string | null | undefined | Promise<string | null | undefined>
  /** A promise that it returns is waited for before the next write. */
  setItem(key: string, text: string): unknown
  /** Called at a log-out, and when a write has failed. */
  removeItem(key: string): unknown
}

/** What `inStorage` takes. */
export interface StorageOptions {
  /** Default: `localStorage`. Pass a function where merely naming the storage can throw, as on a server. */
  storage?: ValueStorage | (() => ValueStorage)
  /** Goes before the instance's id in the storage's key. Default: `redux-cascade:`. */
  prefix?: string
}

const FORMAT_VERSION = 1

function parse(text: unknown): Record<string, unknown> | undefined {
  const saved: unknown = attempt(() => JSON.parse(text as string)).data
  return isObject(saved) ? saved : undefined
}

const isNewer = (text: unknown): boolean => Number(parse(text)?.version) > FORMAT_VERSION

/** Goes on at once with a storage that answers at once. */
const andThen = (answer: unknown, next: (answer: unknown) => unknown): unknown =>
  isPromised(answer) ? Promise.resolve(answer).then(next) : next(answer)

/** Calls a storage, which may throw or reject. */
function ask(call: () => unknown, onFailure = (): unknown => undefined): unknown {
  try {
    const answer = call()
    return isPromised(answer) ? Promise.resolve(answer).catch(onFailure) : answer
  } catch {
    return onFailure()
  }
}

/** Keeps a cascade's values, and nothing else, in a storage, so that they survive a reload. */
export function inStorage({ storage, prefix = 'redux-cascade:' }: StorageOptions = {}): Persistence {
  const kind: PlaceKind = {
    kind: 'storage',
    openAll: openPlaces,
    open({ id }) {
      // A server's `localStorage`, where it has one, is shared by all of its users.
      const place =
        typeof storage === 'function' ? storage() : (storage ?? (isServer() ? undefined : localStorage))
      const key = prefix + id
      /** The slow step that later ones wait for, so that writes land in order. */
      let queue: unknown
      /** The values last written, which a slow storage may not have yet. */
      let latest: Entry | undefined

      const get = (): unknown => ask(() => place?.getItem(key))
      const remove = (): unknown => ask(() => place?.removeItem(key))

      // Read before each change: another tab may be running a newer release.
      function change(task: () => unknown): void {
        queue = andThen(queue, () => andThen(get(), (text) => isNewer(text) || task()))
      }
      return {
        read: () =>
          latest ??
          (andThen(get(), (text) => {
            const saved = parse(text)
            return saved?.version === FORMAT_VERSION ? saved : undefined
          }) as ReturnType<Place['read']>),
        write(entry, reason) {
          // The library's own first choices will be made again, and must not bury what is being read.
          if (reason === 'auto' && !latest) return
          latest = entry
          const text = JSON.stringify({ version: FORMAT_VERSION, ...entry })
          // A storage that is full must not bring back the choice before this one.
          change(() => ask(() => place?.setItem(key, text), remove))
        },
        erase() {
          latest = undefined
          change(remove)
        },
      }
    },
  }
  return kind
}
