import type { ValuesReason } from '../cascade/cascadeActions'
import type { Instance, Selection } from '../cascade/cascadeState'
import { sameSelection, selectionOf, valuesIn } from '../cascade/selection'
import { attempt } from '../options/loadError'
import { warn } from '../report'
import { isServer } from '../timers'
import type { Persistence, PersistTarget, Place } from './persistence'

/** All the places of one instance. */
export interface Places {
  /** What the place of the highest rank holds. Only the URL is asked, unless `withStorage`. */
  read(withStorage: boolean): Selection | undefined
  /** Turns away what a slow storage has yet to answer. */
  overrule(): undefined
  write(values: unknown, reason: ValuesReason): void
  /** Puts choices that came from elsewhere into a URL that has none, so that a copied link holds them. */
  reflect(instance: Instance | undefined): void
  erase(): void
  close(): void
}

interface Host extends Pick<PersistTarget, 'id' | 'definition' | 'isOnShow'> {
  initial(): Selection | null
  restore(selection: Selection | undefined): void
}

/** Opens the places that a definition's `persist` names, for one instance. None of them can break the form. */
export function openPlaces(persist: readonly Persistence[], host: Host): Places {
  const { definition } = host
  /** The user, or something of higher rank, has spoken, so a slow storage comes too late. */
  let decided = false
  /** What the storage held at first, and so what a URL without parameters stands for. */
  let stored: Selection | undefined

  const toSelection = (values: unknown): Selection | undefined =>
    attempt(() => definition.toSelection(values)).data
  const overrule = (): undefined => void (decided = true)
  const target: PersistTarget = {
    ...host,
    fallback: () => valuesIn(definition, stored ?? host.initial()),
    restore(values) {
      overrule()
      host.restore(toSelection(values))
    },
  }
  const places = persist.flatMap(
    ({ kind, open }) => attempt(() => ({ isUrl: kind === 'url', ...open(target) })).data ?? [],
  )
  if (
    process.env.NODE_ENV !== 'production' &&
    places.length < persist.length &&
    !isServer() &&
    !globalThis.document
  )
    warn(
      `"${host.id}" cannot persist here. In React Native, give \`inStorage\` a \`storage\`, and \`inUrl\` an \`adapter\`.`,
    )
  const each = (task: (place: Place & { isUrl: boolean }) => void): void =>
    places.forEach((place) => attempt(() => task(place)))

  function restoreLate(values: unknown): void {
    if (decided) return
    const selection = toSelection(values)
    stored ??= selection
    host.restore(selection)
  }

  return {
    read(withStorage) {
      let linked: Selection | undefined
      let kept: Selection | undefined
      for (const { isUrl, read } of places) {
        const saved = (isUrl || withStorage) && attempt(read).data
        if (saved instanceof Promise) void saved.then(restoreLate)
        else if (saved && isUrl) linked ??= toSelection(saved)
        else if (saved) kept ??= toSelection(saved)
      }
      // A storage that a link outranked holds the latest choice, and not what an earlier entry stood for.
      if (linked) overrule()
      else stored ??= kept
      return linked ?? kept
    },
    overrule() {
      stored = undefined
      return overrule()
    },
    write(values, reason) {
      if (reason !== 'auto' && reason !== 'restore') overrule()
      // A bare URL stands for the initial values already, and must not tie another record's page to them.
      const implied = reason === 'restore' && sameSelection(toSelection(values)!, stored ?? host.initial())
      each((place) => (implied && place.isUrl && !place.read()) || place.write(values, reason))
    },
    reflect(instance) {
      const selection = instance && selectionOf(instance)
      if (!selection || sameSelection(selection, instance.initial)) return
      for (const { isUrl, read, write } of places)
        if (isUrl) attempt(() => read() ?? write(valuesIn(definition, selection), 'restore'))
    },
    erase() {
      stored = overrule()
      each((place) => place.erase())
    },
    close() {
      overrule()
      each((place) => place.close?.())
    },
  }
}
