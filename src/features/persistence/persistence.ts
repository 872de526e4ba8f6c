import type { ValuesReason } from '../cascade/cascadeActions'
import type { Definition } from '../cascade/definition'
import type { openPlaces } from './openPlaces'

/** The instance that a place keeps the values of. */
export interface PersistTarget {
  readonly id: string
  readonly definition: Definition
  /** The values that the instance would have without this place. */
  fallback(): unknown
  /** Puts values that the place has come to hold into the store. */
  restore(values: unknown): void
  /** False once the instance's components have all unmounted. */
  isOnShow(): boolean
}

/** One instance's place in the URL or in a storage. */
export interface Place {
  /** The saved values, or `undefined` for none. */
  read(): unknown
  write(values: unknown, reason: ValuesReason): void
  erase(): void
  close?(): void
}

/** Where a cascade's choices are kept beside the store. Made by `inUrl` and `inStorage`. */
export interface Persistence {
  /** The URL outranks a storage, and is read again on each `init`, since links change it. */
  readonly kind: 'url' | 'storage'
  /** @internal */
  readonly open: (target: PersistTarget) => Place
  /** @internal Travels with each place, so that an app which persists nothing bundles none of it. */
  readonly openAll: typeof openPlaces
}
