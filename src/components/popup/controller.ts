import { useId, useReducer, useSyncExternalStore } from 'react'
import type { Connected } from '../../features/cascade/connection'
import type { CommitListener } from '../../features/commits'
import { connectedTo, useProvided } from '../base/storeHooks'
import { draftOr, useSurroundings, type Surroundings } from '../base/surroundings'
import { useCommits } from '../base/commitHooks'

type HeldValues = Readonly<Record<number, unknown>>

/** State that React holds, so that it changes together with what the app sets beside it, also in a transition. */
export interface Held<T> {
  in(rendering: Rendering<unknown>): T | undefined
  update(next: (last: T | undefined) => T): void
}

/** What one render gives a controller. */
export interface Rendering<Props> {
  props: Props
  connected: Connected
  surroundings: Surroundings
  /** The same on the server and in the browser. */
  generatedId: string
  /** For `Held`. */
  held: HeldValues
  /** What the last commit made under this name, unless an input has changed. */
  keep<T>(name: string, inputs: readonly unknown[], make: () => T): T
}

/** All that a widget does, as a plain object. React may throw a render away, so these two change nothing. */
export interface Controller<Props, Stored, Snapshot> {
  /** Selects what it needs of the store, as the same object while that stays the same. */
  selectorOf(rendering: Rendering<Props>): (root: unknown) => Stored
  /** All that the markup is made from. */
  snapshotOf(rendering: Rendering<Props>, stored: Stored): Snapshot
}

type Cleanup = (() => void) | undefined | void

/** A controller's component. Each part of the controller asks here for the moments that it needs. */
export interface Host<Snapshot> {
  /** What is on the screen, and the store that it came from. Handlers read these, and so keep their identity. */
  readonly latest: Snapshot
  readonly connected: Connected
  /** Says that the controller's own state has changed. */
  render(): void
  hold<T>(): Held<T>
  listen(listener: Partial<CommitListener<Snapshot>>): void
  /** Calls `start` after a paint at which the inputs or the store are new. What it returns undoes it. */
  follow<Inputs extends [unknown, ...unknown[]]>(
    inputsOf: (snapshot: Snapshot) => Inputs,
    start: NoInfer<(...inputs: Inputs) => Cleanup>,
  ): void
}

type Kept = Record<string, { inputs: readonly unknown[]; value: unknown } | undefined>

interface Commit<Snapshot> {
  latest: Snapshot
  connected: Connected
  kept: Kept
}

type ReactHost<Snapshot> = Host<Snapshot> & Commit<Snapshot> & CommitListener<Commit<Snapshot>>

const areSame = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.every((input, index) => Object.is(input, b[index]))

type Update = (held: HeldValues) => HeldValues

function createHost<Snapshot>(render: (update: Update) => void): ReactHost<Snapshot> {
  let heldCount = 0
  const listeners: Partial<CommitListener<Snapshot>>[] = []
  const running: ({ inputs: readonly unknown[]; stop: Cleanup } | undefined)[] = []
  const host: ReactHost<Snapshot> = {
    // No handler or effect runs before the first commit.
    latest: undefined!,
    connected: undefined!,
    kept: {},
    render: () => render((held) => held),
    hold() {
      const slot = heldCount++
      return {
        in: ({ held }) => held[slot] as never,
        update: (next) => render((held) => ({ ...held, [slot]: next(held[slot] as never) })),
      }
    },
    listen: (listener) => void listeners.push(listener),
    follow(inputsOf, start) {
      const slot = listeners.length
      function painted(): void {
        const own = inputsOf(host.latest)
        const inputs = [host.connected, ...own]
        if (running[slot] && areSame(inputs, running[slot].inputs)) return
        running[slot]?.stop?.()
        running[slot] = { inputs, stop: start(...own) }
      }
      listeners.push({ painted })
    },
    committed(commit) {
      Object.assign(host, commit)
      for (const listener of listeners) listener.committed?.(commit.latest)
    },
    laidOut: () => listeners.forEach((listener) => listener.laidOut?.()),
    shown() {
      const stops = listeners.map((listener) => listener.shown?.())
      return () => {
        for (const stop of stops) stop?.()
        for (const each of running.splice(0)) each?.stop?.()
      }
    },
    painted: () => listeners.forEach((listener) => listener.painted?.()),
    unmounted: () => listeners.forEach((listener) => listener.unmounted?.()),
  }
  return host
}

const renew = <T extends { held: HeldValues }>(made: T, update: Update): T => ({
  ...made,
  held: update(made.held),
})

/** Makes a controller once, gives it the props and the store at each render, and returns its snapshot. */
export function useController<Props, Stored, Snapshot>(
  create: (host: Host<Snapshot>) => Controller<Props, Stored, Snapshot>,
  props: Props,
): Snapshot {
  const { store, subscription, getServerState = store.getState } = useProvided()
  // A reducer and not a second store, so that the controller's news renders together with its owner's.
  const [{ host, controller, held }, render] = useReducer(renew, undefined, () => {
    const host: ReactHost<Snapshot> = createHost((update): void => render(update))
    return { host, controller: create(host), held: {} }
  })

  const kept = { ...host.kept }
  const connected = connectedTo(store)
  const surroundings = useSurroundings()
  const { cascade } = props as { cascade?: unknown }
  const rendering: Rendering<Props> = {
    props: surroundings.draft && cascade ? { ...props, cascade: draftOr(cascade, surroundings) } : props,
    connected,
    surroundings,
    generatedId: useId(),
    held,
    keep(name, inputs, make) {
      const last = kept[name]
      kept[name] = last && areSame(inputs, last.inputs) ? last : { inputs, value: make() }
      return kept[name].value as ReturnType<typeof make>
    },
  }
  const select = controller.selectorOf(rendering)
  const stored = useSyncExternalStore(
    subscription.addNestedSub,
    () => select(store.getState()),
    () => select(getServerState()),
  )
  const latest = controller.snapshotOf(rendering, stored)
  useCommits(host, { latest, connected, kept })
  return latest
}
