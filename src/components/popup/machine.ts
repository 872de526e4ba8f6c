import type { KeyPress } from '../../features/menu/keyToIntent'
import type { Step } from '../../features/menu/step'
import type { Host } from './controller'

interface AnyView {
  open: boolean
  /** It has asked to open, and its owner has not yet let it. */
  opening: boolean
}

interface AnyEvent {
  type: string
  press?: KeyPress
}

type ViewChanged = { type: 'rowsChanged' }

/** A widget's pure transitions, and how their commands are carried out. */
interface Behaviour<State, Event, View, Command> {
  initial: State
  transition(state: State, event: Event | ViewChanged, view: View): Step<State, Command>
  perform(command: Command): void
  /** Whether the component shows anything that differs between two states. Rows subscribe by themselves. */
  showsChange?(before: State, after: State): boolean
}

/** A widget's transitions, running. */
export interface Machine<State, Event> {
  getState(): State
  isOpen(): boolean
  subscribe(listener: () => void): () => void
  /** Returns whether the widget has claimed the key. */
  send(event: Event): boolean
}

/** Rendering causes these, so they must do nothing while DevTools shows the past. */
const FROM_RENDERING = ['rowsChanged', 'endReached']

/** Keys wait this many milliseconds for a list whose owner opens it late. Past that, it has refused. */
const PATIENCE = 2000
/** Each key that waits may cost a nested render, of which React allows 50. */
const MOST_HELD = 20

/** Runs transitions against the snapshot on the screen, which is their view. Each commit sends them `rowsChanged`. */
export function createMachine<State, Event extends AnyEvent, View extends AnyView, Command>(
  host: Host<NoInfer<View>>,
  { initial, transition, perform, showsChange }: Behaviour<State, Event, View, Command>,
): Machine<State, Event> {
  let state = initial
  let held: Event[] = []
  let listeners: Set<() => void> | undefined

  function take(event: Event | ViewChanged): Step<State, Command> {
    const before = state
    const taken = transition(before, event, host.latest)
    const isRendering = taken.commands.length && FROM_RENDERING.includes(event.type)
    if (isRendering && host.connected.connection.isTimeTravelling()) return taken
    state = taken.state
    if (showsChange?.(before, state)) host.render()
    for (const listener of [...(listeners ?? [])]) listener()
    for (const command of taken.commands) perform(command)
    return taken
  }

  /** A key that is meant for the open list waits for it, since the user cannot yet see what it would choose. */
  function hold(event: Event): boolean {
    const view = host.latest
    if (!view.opening || event.type !== 'keyPressed' || /Backspace|Delete/.test(event.press!.key))
      return false
    if (!transition(state, event, { ...view, open: true }).claimsKey) return false
    held = [...held.slice(1 - MOST_HELD), event]
    // The owner may have refused, and then it is asked again.
    take({ type: 'entered', reason: 'keyboard' } as AnyEvent as Event)
    return true
  }

  function laidOut(): void {
    const { open, opening } = host.latest
    if (open || state !== initial) take({ type: 'rowsChanged' })
    if (opening || !held.length) return
    held = held.filter(({ press }) => open && Date.now() - press!.time < PATIENCE)
    // What one key has changed is rendered before the next is judged.
    while (held.length) if (take(held.shift()!).commands.length) return host.render()
  }
  host.listen({ laidOut })

  return {
    getState: () => state,
    isOpen: () => host.latest.open,
    subscribe(listener) {
      listeners = (listeners ?? new Set()).add(listener)
      return () => listeners?.delete(listener)
    },
    send: (event) => hold(event) || Boolean(take(event).claimsKey),
  }
}
