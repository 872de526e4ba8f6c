import type { ValuesReason } from '../cascade/cascadeActions'
import type { Instance, Selection } from '../cascade/cascadeState'
import type { Definition, Persistence } from '../cascade/definition'
import { sameSelection, selectionOf, valuesIn } from '../cascade/selection'
import { isArray } from '../json'
import { attempt } from '../options/loadError'
import { warn } from '../report'
import { isServer } from '../timers'

/** What the URL and a storage hold for an instance. */
export interface Saved {
  linked?: Selection
  stored?: Selection
}

/** The instance, as its places see it. */
interface PlacesHost {
  readonly id: string
  readonly definition: Definition
  /** False once the instance's components have all unmounted. */
  isOnShow(): boolean
  initial(): Selection | null
  restore(selection: Selection | undefined): void
}

/** An instance's choices, as a place keeps them. */
export interface Entry {
  /** In the shape that the app sees. */
  values: unknown
  /** The levels with `autoSelect` that were emptied on purpose. */
  cleared?: unknown
}

/** The instance that a place keeps the choices of. */
export interface PersistTarget extends Pick<PlacesHost, 'id' | 'definition' | 'isOnShow'> {
  /** What the instance would have without this place. */
  fallback(): Entry
  /** Puts what the place has come to hold into the store. */
  restore(entry: Entry): void
}

/** One instance's place in the URL or in a storage. */
export interface Place {
  read(): Entry | undefined | Promise<Entry | undefined>
  write(entry: Entry, reason: ValuesReason): void
  erase(): void
  close?(): void
}

/** What `inUrl` and `inStorage` make. The code travels with them, so that an app which persists nothing bundles none. */
export interface PlaceKind extends Persistence {
  openAll: typeof openPlaces
  open(target: PersistTarget): Place
}

export type Places = ReturnType<typeof openPlaces>

/** All the places in which one instance's choices are kept. None of them can break the form. */
export function openPlaces(persist: readonly PlaceKind[], host: PlacesHost) {
  const { definition } = host
  /** The user, or something of higher rank, has spoken, so a slow storage comes too late. */
  let decided = false
  /** What the storage held at first, and so what a URL without parameters stands for. */
  let stored: Selection | undefined

  function toSelection(entry: Entry | undefined): Selection | undefined {
    const selection = entry && attempt(() => definition.toSelection(entry.values, 'untrusted')).data
    const named = isArray(entry?.cleared) ? entry.cleared : []
    const cleared = definition.graph.flatMap(({ name, autoSelect }) =>
      autoSelect && named.includes(name) ? name : [],
    )
    return selection && cleared.length ? { ...selection, cleared } : selection
  }
  const toEntry = (selection: Selection | null): Entry => ({
    values: valuesIn(definition, selection),
    cleared: selection?.cleared,
  })
  const target: PersistTarget = {
    ...host,
    fallback: () => toEntry(stored ?? host.initial()),
    restore(entry) {
      decided = true
      host.restore(toSelection(entry))
    },
  }
  const places = persist.flatMap(
    ({ kind, open }) => attempt(() => ({ isUrl: kind === 'url', ...open(target) })).data ?? [],
  )
  if (places.length < persist.length && !isServer() && !globalThis.document)
    warn(
      `"${host.id}" cannot persist here. In React Native, give \`inStorage\` a \`storage\`, and \`inUrl\` an \`adapter\`.`,
    )
  const each = (task: (place: Place & { isUrl: boolean }) => void): void =>
    places.forEach((place) => attempt(() => task(place)))

  function restoreLate(entry: Entry | undefined): void {
    if (decided) return
    const selection = toSelection(entry)
    stored ??= selection
    host.restore(selection)
  }

  /** Turns away what a slow storage has yet to answer. */
  function overrule(): void {
    decided = true
    stored = undefined
  }

  return {
    /** Only the URL is asked, unless `withStorage`. */
    read(withStorage: boolean): Saved {
      const saved: Saved = {}
      for (const { isUrl, read } of places) {
        const entry = isUrl || withStorage ? attempt(read).data : undefined
        if (entry instanceof Promise) void entry.then(restoreLate)
        else saved[isUrl ? 'linked' : 'stored'] ??= toSelection(entry)
      }
      // A storage that a link outranked holds the latest choice, and not what an earlier entry stood for.
      if (saved.linked) decided = true
      else stored ??= saved.stored
      return saved
    },
    overrule,
    write(selection: Selection, reason: ValuesReason): void {
      if (reason !== 'auto' && reason !== 'restore') decided = true
      const entry = toEntry(selection)
      // A bare URL stands for the initial values already, and must not tie another record's page to them.
      const implied = reason === 'restore' && sameSelection(toSelection(entry)!, stored ?? host.initial())
      each((place) => (implied && place.isUrl && !place.read()) || place.write(entry, reason))
    },
    /** Puts choices that came from elsewhere into a URL that has none, so that a copied link holds them. */
    reflect(instance: Instance | undefined): void {
      const selection = instance && selectionOf(instance)
      if (!selection || (sameSelection(selection, instance.initial) && !selection.cleared)) return
      for (const { isUrl, read, write } of places)
        if (isUrl) attempt(() => read() ?? write(toEntry(selection), 'restore'))
    },
    erase(): void {
      overrule()
      each((place) => place.erase())
    },
    close(): void {
      decided = true
      each((place) => place.close?.())
    },
  }
}
