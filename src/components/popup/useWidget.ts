import { useReducer, useState } from 'react'
import type { Connection } from '../../features/cascade/connection'
import type { KeyPress } from '../../features/menu/keyToIntent'
import type { Step } from '../../features/menu/step'
import { useClientLayoutEffect, useLatest } from '../base/commitHooks'
import { useConnection } from '../cascade/useConnection'

interface AnyView {
  open: boolean
  opening: boolean
}

interface AnyEvent {
  type: string
  press?: KeyPress
}

/** A widget's behaviour, and what one render gives it to work with. */
interface Host<State, Event, View, Command> {
  initial: State
  transition(state: State, event: Event | { type: 'rowsChanged' }, view: View): Step<State, Command>
  view: View
  perform(command: Command): void
  /** Whether the component shows anything that differs between two states. Rows subscribe by themselves. */
  showsChange?(before: State, after: State): boolean
}

/** A running widget. It keeps its identity. */
export interface Widget<State, Event> {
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

function createWidget<State, Event extends AnyEvent, View extends AnyView, Command>(
  host: { readonly current: Host<State, Event, View, Command> },
  connection: Connection,
  render: () => void,
): Widget<State, Event> & { committed(): void } {
  let state = host.current.initial
  let held: Event[] = []
  const listeners = new Set<() => void>()

  function take(event: Event | { type: 'rowsChanged' }): Step<State, Command> {
    const { transition, view, perform, showsChange } = host.current
    const before = state
    const taken = transition(before, event, view)
    if (taken.commands.length && FROM_RENDERING.includes(event.type) && connection.isTimeTravelling())
      return taken
    state = taken.state
    if (showsChange?.(before, state)) render()
    for (const listener of [...listeners]) listener()
    for (const command of taken.commands) perform(command)
    return taken
  }

  /** A key that is meant for the open list waits for it, since the user cannot yet see what it would choose. */
  function hold(event: Event): boolean {
    const { transition, view } = host.current
    if (!view.opening || event.type !== 'keyPressed' || /Backspace|Delete/.test(event.press!.key))
      return false
    if (!transition(state, event, { ...view, open: true }).claimsKey) return false
    held = [...held.slice(1 - MOST_HELD), event]
    // The owner may have refused, and then it is asked again.
    take({ type: 'entered', reason: 'keyboard' } as AnyEvent as Event)
    return true
  }

  return {
    getState: () => state,
    isOpen: () => host.current.view.open,
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    send: (event) => hold(event) || Boolean(take(event).claimsKey),
    committed() {
      const { view, initial } = host.current
      if (view.open || state !== initial) take({ type: 'rowsChanged' })
      if (view.opening || !held.length) return
      held = held.filter(({ press }) => view.open && Date.now() - press!.time < PATIENCE)
      // What one key has changed is rendered before the next is judged.
      while (held.length) if (take(held.shift()!).commands.length) return render()
    },
  }
}

/** Runs a widget's transitions against the latest render. */
export function useWidget<State, Event extends AnyEvent, View extends AnyView, Command>(
  host: Host<State, Event, View, Command>,
): Widget<State, Event> {
  const { connection } = useConnection()
  const latest = useLatest(host)
  const [, render] = useReducer((count: number) => count + 1, 0)
  const [widget] = useState(() => createWidget(latest, connection, render))
  useClientLayoutEffect(widget.committed)
  return widget
}
