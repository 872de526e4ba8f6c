import type { ValuesReason } from '../cascade/cascadeActions'
import type { Selection } from '../cascade/cascadeState'
import type { Definition } from '../cascade/definition'
import { valuesIn } from '../cascade/selection'
import type { Place } from './persistence'

export interface Places {
  /** What the places hold, the highest rank first. A storage is asked only when the instance is `new`. */
  read(isNew: boolean): Selection | undefined
  write(values: unknown, reason: ValuesReason): void
  erase(): void
  close(): void
}

interface Host {
  initial(): Selection | null
  restore(selection: Selection): void
  isOnShow(): boolean
}

/** Opens the places that a definition's `persist` names, for one instance. None of them can break the form. */
export function openPlaces(definition: Definition, id: string, host: Host): Places {
  /** The user, or a place of higher rank, has spoken, so a slow storage comes too late. */
  let decided = false
  let stored: Selection | undefined

  function attempt<T>(task: () => T): T | undefined {
    try {
      return task()
    } catch {
      return undefined
    }
  }
  const toSelection = (values: unknown): Selection | undefined =>
    values === undefined ? undefined : attempt(() => definition.toSelection(values))
  const restore = (values: unknown): void => {
    const selection = toSelection(values)
    if (selection) host.restore(selection)
  }
  const fallback = (): unknown => valuesIn(definition, stored ?? host.initial())

  const places = [definition.settings.persist ?? []]
    .flat()
    .flatMap(
      ({ isUrl, open }) =>
        attempt(() => ({
          isUrl,
          place: open({ id, definition, fallback, restore, isOnShow: host.isOnShow }),
        })) ?? [],
    )
  const each = (task: (place: Place) => void): void =>
    places.forEach(({ place }) => attempt(() => task(place)))

  return {
    read(isNew) {
      let linked: Selection | undefined
      for (const { isUrl, place } of places) {
        const saved = isUrl || isNew ? attempt(place.read) : undefined
        if (saved instanceof Promise) void saved.then((values) => decided || restore(values))
        else if (isUrl) linked ??= toSelection(saved)
        else stored ??= toSelection(saved)
      }
      decided ||= Boolean(linked)
      return linked ?? (isNew ? stored : undefined)
    },
    write(values, reason) {
      decided ||= reason !== 'auto'
      each((place) => place.write(values, reason))
    },
    erase() {
      decided = true
      stored = undefined
      each((place) => place.erase())
    },
    close() {
      decided = true
      each((place) => place.close?.())
    },
  }
}
