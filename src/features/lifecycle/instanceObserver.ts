import type { UnknownAction } from '@reduxjs/toolkit'
import { cached } from '../cached'
import { definitionOf, type SomeCascade } from '../cascade/cascade'
import { disposed, type ValuesReason } from '../cascade/cascadeActions'
import { selectInstance, type Selection } from '../cascade/cascadeState'
import type { Connected, Connection } from '../cascade/connection'
import type { Definition } from '../cascade/definition'
import { sameSelection, selectionOf } from '../cascade/selection'
import type { CommitListener } from '../commits'
import { sameJson } from '../json'
import type { Places } from '../persistence/openPlaces'
import type { Named } from './createDefinitions'
import { createDefinitionCheck } from './definitionCheck'

// A store has one observer for each instance. The engine keeps the instance's life there, and each component joins
// it through a user. Users hear only of what actions do, so a jump in DevTools calls nobody back.

/** What a component asks of an instance in one render. Any of it may differ in the next. */
export interface UseOptions {
  connected: Connected
  cascade: SomeCascade
  /** The instance belongs to this component alone: it is never persisted, and goes when the component does. */
  scratch?: boolean
  /** What the component calls a level, for the instance's other users to call it by. */
  label?: { level: string; text: string | undefined }
  onEvent?: ((event: InstanceEvent) => void) | undefined
  /** Set by `createInstanceOwner`. */
  owner?: { initial: Selection | null; controls: boolean; disposes: boolean }
}

export interface InstanceUse extends UseOptions {
  /** How many log-outs there had been when it was rendered. */
  logOuts: number
}

/** Keeps an instance in the store for one component. It is given `undefined` while that uses none. */
export interface InstanceUser extends CommitListener<InstanceUse | undefined> {
  /** Makes what `committed` takes. Call it while rendering: it changes nothing. */
  prepare(options: UseOptions): InstanceUse
  /** The labels that the instance's users give. Once they have been read, a change renders the component again. */
  sharedLabels(): Labels
  /** Dispatches what only rendering has called for, unless DevTools shows the past. */
  dispatchFromRender(action: UnknownAction): void
}

export type InstanceEvent =
  { type: 'values'; reason: ValuesReason; cleared: readonly string[] } | { type: 'loggedOut' }

/** By level name. They stay out of the store, since a change of language is no action to replay. */
export type Labels = Readonly<Record<string, string>>

/** All that a store knows of one instance beside its state. It lasts while it holds anything. */
interface InstanceObserver {
  readonly id: string
  /** Its mounted components, hidden ones included. */
  readonly members: Set<Member>
  /** One for each component that is on show. */
  readonly listeners: Set<(event: InstanceEvent) => void>
  labels: Labels
  /** A member that has left `asked` for the instance to go. That is `due` once the others have left too. */
  disposal?: 'asked' | 'due'
  /** From the instance's start to its disposal. */
  life?: Life
}

/** What the engine keeps for an instance that has started. */
export interface Life {
  readonly id: string
  named: Named
  /** The latest initial values that it was started with. */
  initial?: Selection | null
  places?: Places
  /** It is the library's own: a draft, or a schema's check. */
  isScratch?: boolean
  /** A component has shown it. One that never had any is driven by code, and counts as on show. */
  wasShown: boolean
  /** It has been through a log-out, and must ask for nothing until it is started or acted on again. */
  isPaused?: boolean
}

/** One component, for as long as it uses one instance. */
interface Member {
  readonly observer: InstanceObserver
  readonly hearLabels: () => void
  /** As of its last commit. */
  use: InstanceUse
  /** The level and the label that it shares while it is on show. */
  label?: [string, string]
  /** The definition that it has attached since it was last shown. */
  attached?: Definition
  /** How things stood when it was last hidden, as by `<Activity>`. */
  hiddenAt?: { selection: Selection | undefined; logOuts: number }
}

type Observed = Pick<Connection, 'observers'>

const NO_LABELS: Labels = {}

export const observersIn = ({ observers }: Observed): Map<string, InstanceObserver> =>
  observers as Map<string, InstanceObserver>

/** Finds or makes an instance's observer. */
export const observerOf = (observed: Observed, id: string): InstanceObserver =>
  cached(observersIn(observed), id, () => ({
    id,
    members: new Set(),
    listeners: new Set(),
    labels: NO_LABELS,
  }))

export function dropIfEmpty(observed: Observed, id: string): void {
  const { members, listeners, disposal, life } = observerOf(observed, id)
  if (!members.size && !listeners.size && !disposal && !life) observed.observers.delete(id)
}

export function emit(observed: Observed, id: string, event: InstanceEvent): void {
  for (const listener of [...(observersIn(observed).get(id)?.listeners ?? [])]) listener(event)
}

/** Whether some component controls the instance's values. */
export const isControlled = (observed: Observed, id: string): boolean =>
  [...(observersIn(observed).get(id)?.members ?? [])].some(({ use }) => use.owner?.controls)

function selectionNow({ use, observer }: Member): Selection | undefined {
  const instance = selectInstance(use.connected.store.getState(), observer.id)
  return instance && selectionOf(instance)
}

function gatherLabels(observer: InstanceObserver): void {
  const labels = Object.fromEntries([...observer.members].flatMap(({ label }) => (label ? [label] : [])))
  if (sameJson(labels, observer.labels)) return
  observer.labels = labels
  for (const member of observer.members) member.hearLabels()
}

function shareLabel(member: Member, given: UseOptions['label']): void {
  // An untyped app may pass an element, which no sentence can hold.
  const label: Member['label'] =
    given?.text && typeof given.text === 'string' ? [given.level, given.text] : undefined
  if (sameJson(label, member.label)) return
  member.label = label
  gatherLabels(member.observer)
}

function disposeIfDue({ use: { connected }, observer }: Member): void {
  if (observer.disposal !== 'due') return
  observer.disposal = undefined
  connected.store.dispatch(disposed({ id: observer.id }))
  dropIfEmpty(connected.connection, observer.id)
}

/** It runs in an insertion effect, where nothing may be dispatched. */
function leave(member: Member): void {
  const { observer, use } = member
  const { connection } = use.connected
  if (!observer.members.delete(member)) return
  if ((use.scratch || use.owner?.disposes || observer.disposal) && !connection.isTimeTravelling()) {
    if (observer.disposal !== 'due') observer.disposal = observer.members.size ? 'asked' : 'due'
    queueMicrotask(() => disposeIfDue(member))
  }
  dropIfEmpty(connection, observer.id)
}

/** `render` makes the component render again. Making a user has no side effect. */
export function createInstanceUser(render: () => void): InstanceUser {
  const checkDefinition = process.env.NODE_ENV === 'production' ? undefined : createDefinitionCheck()
  let member: Member | undefined
  /** Its place at the instance that it used before. Taking a label back renders others, so it waits for `laidOut`. */
  let former: Member | undefined
  let labels = NO_LABELS
  let readsLabels = false
  /** What it last started an instance with. Being hidden and shown again starts nothing over. */
  let lastStart: string | undefined

  function hearLabels(): void {
    const before = labels
    labels = member?.observer.labels ?? NO_LABELS
    if (readsLabels && labels !== before) render()
  }

  function hear(event: InstanceEvent): void {
    if (event.type === 'loggedOut') render()
    member?.use.onEvent?.(event)
  }

  function listen(member: Member): void {
    const { observer, hiddenAt, use } = member
    const { connection } = use.connected
    if (observer.listeners.has(hear)) return
    if (!hiddenAt && !observer.listeners.size) connection.revisit(observer.id)
    observer.listeners.add(hear)
    if (observer.life) observer.life.wasShown = true

    // One that was hidden catches up from the state.
    if (!hiddenAt?.selection || hiddenAt.logOuts !== connection.logOutCount()) return
    const selection = selectionNow(member)
    if (selection && !sameSelection(selection, hiddenAt.selection) && !connection.isTimeTravelling())
      hear({ type: 'values', reason: 'auto', cleared: [] })
  }

  function stopListening(member: Member): void {
    const { connection } = member.use.connected
    if (!member.observer.listeners.delete(hear)) return
    member.attached = undefined
    member.hiddenAt = { selection: selectionNow(member), logOuts: connection.logOutCount() }
    if (!member.observer.listeners.size) connection.leave(member.observer.id)
    dropIfEmpty(connection, member.observer.id)
  }

  function attach(member: Member): void {
    listen(member)
    const { connected, cascade, owner, scratch, logOuts } = member.use
    const { store, connection } = connected
    const definition = definitionOf(cascade)
    const initial = owner?.initial ?? null
    const start = JSON.stringify([cascade.id, initial, logOuts])
    if (definition === member.attached && start === lastStart) return
    // It was hidden through a log-out, and its props may still be the old user's.
    if (logOuts !== connection.logOutCount()) return render()
    // A disposal comes first, so that a form which takes another's place starts afresh.
    disposeIfDue(member)
    const isRepeat = start === lastStart && selectInstance(store.getState(), cascade.id)
    member.attached = definition
    lastStart = start
    void connection.attach(definition, cascade.id, isRepeat ? null : initial, scratch)
    // A picker's draft starts at each opening, where a failure is for the user to retry.
    connection.freshen(cascade.id, scratch && !owner ? 'opening' : 'start', member.use.label?.level)
  }

  return {
    prepare: (options) => ({ ...options, logOuts: options.connected.connection.logOutCount() }),
    sharedLabels() {
      readsLabels = true
      return labels
    },
    dispatchFromRender(action) {
      const connected = member?.use.connected
      if (connected && !connected.connection.isTimeTravelling()) connected.store.dispatch(action)
    },

    committed(use) {
      const before = member
      if (use) {
        const observer = observerOf(use.connected.connection, use.cascade.id)
        member = before && observer.members.has(before) ? before : { observer, use, hearLabels }
        member.use = use
        observer.members.add(member)
      } else member = undefined
      if (!before || before === member) return
      stopListening(before)
      leave(before)
      if (before.label) former = before
    },
    laidOut() {
      if (former) shareLabel(former, undefined)
      former = undefined
      // An owner gives the initial values, so it must start the instance before the fields inside it do. Their
      // effects run before its own, but every layout effect runs before any passive one.
      if (member?.use.owner) attach(member)
      if (member) shareLabel(member, member.use.label)
      hearLabels()
    },
    // Suspense takes layout effects down while it hides a form, which goes on listening meanwhile.
    shown: () => () => {
      if (!member) return
      stopListening(member)
      shareLabel(member, undefined)
    },
    painted() {
      if (!member) return
      attach(member)
      if (!member.use.scratch) checkDefinition?.(member.use.connected, member.use.cascade)
    },
    unmounted() {
      if (member) leave(member)
    },
  }
}
