import { disposed, initialized, optionCreated, refreshed } from '../cascade/cascadeActions'
import { isCheck, selectCascadeState, selectInstance, usersOf } from '../cascade/cascadeState'
import { createListeners, type Engine, type Host, type HostEvent } from '../cascade/connection'
import { createFollowUp } from '../cascade/followUps'
import type { Change, ReducerStep } from '../cascade/history'
import { own } from '../json'
import { cascadeApi } from '../loader/cascadeApi'
import { createLoader } from '../loader/createLoader'
import { createDefinitions } from './createDefinitions'
import { createLifecycle } from './createLifecycle'

/** The instances that a step has changed, and those of a list that has a further page, which a name may be waiting for. */
const concernedBy = ({ ids, keys, after: { instances, lists } }: ReducerStep): string[] => [
  ...ids,
  ...keys.flatMap((key) => (lists[key]?.page?.next == null ? [] : usersOf(instances, key))),
]

export function createEngine(host: Host): Engine {
  const { store, schedule } = host
  const { getState } = store
  const { isTimeTravelling } = host.connection!
  /** Runs a task at once, and holds back the tasks that it schedules until it has ended. */
  const runNow = (task: () => void): void => (host.isWorking ? task() : schedule(task))
  /** Who is waiting for news of an instance or of a list, by its id or key. */
  const waiters = createListeners<[]>()
  const loader = createLoader(host, {
    onIdle: waiters.emit,
    isPaused: (id): boolean => Boolean(lifecycle.lifeOf(id)?.isPaused),
    isOnShow: (id): boolean => lifecycle.isOnShow(id),
  })
  const definitions = createDefinitions(store, loader)
  const lifecycle = createLifecycle(host, definitions)

  const nextAction = createFollowUp()

  function followUp(id: string): void {
    const state = selectCascadeState(getState())
    const definition = definitions.find(own(state.instances, id)?.name ?? '')
    const action = definition && nextAction(definition, state, id)
    if (action) store.dispatch(action)
  }

  /** An instance that comes to share a list gives a failure another try. A schema's check also wants the list fresh. */
  function joinLists({ ids, before, after }: ReducerStep): void {
    for (const id of ids) {
      const [old, now] = [own(before.instances, id), own(after.instances, id)]
      if (!now || now.lists === old?.lists || (lifecycle.lifeOf(id)?.isScratch && !isCheck(now))) continue
      const had = new Set(old?.lists)
      for (const key of now.lists) if (!had.has(key) && before.lists[key]) loader.join(key, id)
    }
  }

  /** After a change that no step describes. */
  function syncAll(): void {
    Object.keys(selectCascadeState(getState()).instances).forEach(followUp)
    loader.sync()
    loader.endpoints.notify({ type: 'unknown' })
  }

  function react(change: Change, event: HostEvent | undefined): void {
    const { action, before, followsJump } = change
    // What a batch did before a log-out must not be saved after it.
    const steps = event === 'loggedOut' ? [] : change.steps
    if (event === 'loggedOut') {
      loader.reset()
      lifecycle.loggedOut()
    } else if (event) lifecycle.hydrated(before, event === 'rehydrated')
    else if (followsJump) lifecycle.rewritten()

    if (cascadeApi.util.resetApiState.match(action)) loader.reset()
    for (const step of steps) {
      const { id, level } = step.action.payload as { id?: string; level?: string }
      const life = lifecycle.lifeOf(id ?? '')
      if (life && !initialized.match(step.action)) life.isPaused = false
      if (optionCreated.match(step.action)) loader.cache.outgrow(step.action.payload.key)
      const name = refreshed.match(step.action) && own(step.after.instances, id!)?.name
      if (name) loader.forget(name, level)
    }
    definitions.followContexts()
    if (event || followsJump) syncAll()
    for (const step of steps) concernedBy(step).forEach(followUp)
    for (const step of steps) loader.sync(step)
    steps.forEach(joinLists)
    loader.endpoints.notify(action)

    for (const step of steps) {
      step.ids.forEach((id) => waiters.emit(id))
      lifecycle.stepped(step)
    }
  }

  async function settled(id: string): Promise<void> {
    // A microtask later, a dispatch has had all its effects.
    for (let news = Promise.resolve(); ;) {
      await news
      const key = selectInstance(getState(), id)?.lists.find(loader.isBusy)
      if (key === undefined) return
      news = new Promise((resolve) => {
        const stops = [id, key].map((subject) =>
          waiters.add(subject, () => {
            stops.forEach((stop) => stop())
            resolve()
          }),
        )
      })
    }
  }

  return {
    attach(definition, id, initial, scratch) {
      // A field that a jump in DevTools has mounted again must not act on the past.
      if (isTimeTravelling() && lifecycle.knows(definition, id, initial)) return settled(id)
      runNow(() => {
        lifecycle.started(definition, id, initial, scratch)
        // Hydrated state can be waiting for a request without any action having been needed.
        schedule(() => {
          followUp(id)
          loader.sync({ ids: [id], keys: [] })
        })
      })
      return settled(id)
    },
    settled,
    revisit: (id) => isTimeTravelling() || runNow(() => loader.revisit(id)),
    freshen: (...args) => isTimeTravelling() || schedule(() => loader.freshen(...args)),
    leave: loader.leave,
    readLocal: loader.optionsAtHand,
    notice({ steps }) {
      // The same instance may be started again before the queue gets to this change.
      for (const { action } of steps) if (disposed.match(action)) lifecycle.disposed(action.payload.id)
    },
    react,
    saveUnshown: (steps) => schedule(() => steps.forEach(lifecycle.save)),
    catchUp: () =>
      runNow(() => {
        lifecycle.rewritten()
        syncAll()
      }),
    notify: (action) => isTimeTravelling() || schedule(() => loader.endpoints.notify(action)),
    wantedReply: loader.cache.wantedReply,
  }
}
