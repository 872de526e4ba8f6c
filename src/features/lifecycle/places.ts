import type { ValuesReason } from '../cascade/cascadeActions'
import type { Instance, Selection } from '../cascade/cascadeState'
import type { Definition, Persistence } from '../cascade/definition'

/** What the URL and a storage hold for an instance. */
export interface Saved {
  linked?: Selection
  stored?: Selection
}

/** All the places in which one instance's choices are kept. None of them can break the form. */
export interface Places {
  /** Only the URL is asked, unless `withStorage`. */
  read(withStorage: boolean): Saved
  /** Turns away what a slow storage has yet to answer. */
  overrule(): void
  write(selection: Selection, reason: ValuesReason): void
  /** Puts choices that came from elsewhere into a URL that has none, so that a copied link holds them. */
  reflect(instance: Instance | undefined): void
  erase(): void
  close(): void
}

/** The instance, as its places see it. */
export interface PlacesHost {
  readonly id: string
  readonly definition: Definition
  /** False once the instance's components have all unmounted. */
  isOnShow(): boolean
  initial(): Selection | null
  restore(selection: Selection | undefined): void
}

/** What `inUrl` and `inStorage` make. The code travels with them, so that an app which persists nothing bundles none. */
export interface PlacesOpener extends Persistence {
  openAll(persist: readonly Persistence[], host: PlacesHost): Places
}

export function openPlacesOf(host: PlacesHost): Places | undefined {
  const persist = [host.definition.settings.persist ?? []].flat()
  return (persist[0] as PlacesOpener | undefined)?.openAll(persist, host)
}
