import * as actions from '../cascade/cascadeActions'
import { selectCascadeState, selectInstance, type Instance, type Selection } from '../cascade/cascadeState'
import type { Host } from '../cascade/connection'
import type { Definition } from '../cascade/definition'
import type { ReducerStep } from '../cascade/history'
import { sameSelection, selectionOf, valuesIn } from '../cascade/selection'
import { own, sameJson, withoutUnset } from '../json'
import { isChosen } from '../options/option'
import { isCutShort } from '../options/page'
import type { PlaceKind } from '../persistence/openPlaces'
import { shapeOf, type Definitions, type Named } from './createDefinitions'
import { dropIfEmpty, emit, observerOf, observersIn, type Life } from './instanceObserver'
import { isOtherRecord, rankValues, type Claims } from './rankValues'

const REASONS: Record<string, actions.ValuesReason> = {
  [actions.optionSelected.type]: 'select',
  [actions.pathToggled.type]: 'select',
  [actions.levelCleared.type]: 'clear',
  [actions.valuesReset.type]: 'reset',
  [actions.valuesSet.type]: 'set',
  [actions.initialized.type]: 'restore',
}

type ValuesChange = ReturnType<typeof valuesChanges>[number]

/** The instances whose values an action changed, with those values in the app's shape. */
function valuesChanges({ before, after, action, ids }: ReducerStep) {
  const payload = action.payload as { level?: string } | undefined
  const cause = actions.valuesReplaced.match(action) ? action.payload.reason : own(REASONS, action.type)

  return ids.flatMap((id) => {
    const [old, now] = [own(before.instances, id), own(after.instances, id)]
    if (!old || !now) return []
    const selection = selectionOf(now)
    const [values, previous] = [valuesIn(now, selection), valuesIn(old, selectionOf(old))]
    // It was only given names. The URL and storage must know that what follows is not the library's own choice.
    const isOnlyNamed = sameJson(values, previous)
    if (isOnlyNamed && !(cause && selection.names)) return []
    // A toggle that had to wait for a list is the user's doing all the same.
    const reason: actions.ValuesReason =
      cause ?? (old.toggles && old.toggles !== now.toggles ? 'select' : 'auto')
    // The levels that lost their value to a change above them.
    const cleared = Object.keys(now.levels).filter(
      (level) =>
        level !== payload?.level &&
        isChosen(own(old.levels, level)?.value) &&
        !isChosen(now.levels[level]?.value) &&
        // A name has taken the value's place.
        !(now.levels[level]?.names ?? now.levels[level]?.missed),
    )
    return { id, selection, reason, values, previous, cleared, isOnlyNamed }
  })
}

/** The events in the life of one store's instances. Each keeps the slice, the URL and storage in step. */
export function createLifecycle(host: Host, definitions: Definitions) {
  const { dispatch, getState } = host.store
  const connection = host.connection!
  const { isTimeTravelling } = connection
  const observers = observersIn(connection)

  const lifeOf = (id: string): Life | undefined => observers.get(id)?.life
  const lives = (): Life[] => [...observers.values()].flatMap(({ life }) => life ?? [])
  const isWatched = (id: string): boolean => Boolean(observers.get(id)?.listeners.size)
  const instanceAt = (id: string): Instance | undefined => selectInstance(getState(), id)
  /** A component shows it, or none ever has. */
  const isOnShow = (id: string): boolean => isWatched(id) || !lifeOf(id)?.wasShown

  function restore(id: string, selection: Selection | undefined): void {
    if (!selection) return
    const instance = instanceAt(id)
    const held = instance && selectionOf(instance)
    const differs = held && (!sameSelection(selection, held) || !sameJson(selection.cleared, held.cleared))
    // The action goes to the present, of which the past on show says nothing.
    if (differs || isTimeTravelling())
      dispatch(actions.valuesReplaced({ id, ...selection, reason: 'restore' }))
  }

  function settleValues(id: string, { definition, context }: Named, claims: Claims): void {
    const start = rankValues(claims, definition)
    if (start.type === 'restore') restore(id, start.selection)
    if (start.type !== 'initialize') return
    const { initial, selection } = start
    dispatch(actions.initialized(withoutUnset({ id, ...shapeOf(definition), context, initial, selection })))
  }

  /** Makes good what an instance from elsewhere lacks: this store's definition, and lists that were not kept. */
  function adopt(id: string, named: Named): void {
    definitions.adopt(instanceAt(id), named)
    const { lists } = selectCascadeState(getState())
    const keys = instanceAt(id)?.lists.filter((key) =>
      lists[key]?.page ? isCutShort(lists[key].page) : !lists[key]?.task,
    )
    if (keys?.length) dispatch(actions.dropLists(lists, keys))
  }

  const write = ({ id, selection, reason }: ValuesChange): void =>
    lifeOf(id)?.places?.write(selection, reason)

  function tellApp({ id, values, previous, reason }: ValuesChange): void {
    const life = lifeOf(id)
    const { onChange } = life?.named.definition.settings ?? {}
    if (life?.isScratch || typeof onChange !== 'function') return
    // In a task of its own, so that the components hear of the change even if it throws.
    host.schedule(() => onChange(values as never, { id, previous, reason, dispatch, getState } as never))
  }

  function disposed(id: string): void {
    const life = lifeOf(id)
    if (!life) return
    observerOf(connection, id).life = undefined
    dropIfEmpty(connection, id)
    life.places?.close()
    definitions.release(life.named)
  }

  return {
    /** `init`, or a component's mount. A `scratch` instance is the library's own, and is never persisted. */
    started(definition: Definition, id: string, initial: Selection | null, scratch?: boolean): void {
      const earlier = lifeOf(id)
      const isNewDefinition = earlier?.named.definition !== definition
      const held = instanceAt(id)
      const named = definitions.register(definition)
      const life = earlier ?? { id, named, wasShown: isWatched(id), isScratch: scratch }
      observerOf(connection, id).life = life
      life.initial = initial ?? life.initial
      life.isPaused = false
      if (!earlier) named.instances++
      adopt(id, named)

      if (isNewDefinition && !scratch) {
        life.places?.close()
        const persist = [definition.settings.persist ?? []].flat() as PlaceKind[]
        life.places = persist[0]?.openAll(persist, {
          id,
          definition,
          initial: () => instanceAt(id)?.initial ?? null,
          restore: (selection) => restore(id, selection),
          isOnShow: () => isOnShow(id),
        })
      }

      const startsOver = !held || isOtherRecord(held, initial, definition)
      const isNextRecord = Boolean(startsOver && earlier && held?.initial)
      if (isNextRecord) life.places?.overrule()
      // Saved values outrank the first initial values, even those that come late, but not the next record's.
      const saved = isNextRecord ? undefined : life.places?.read(startsOver || !earlier)
      settleValues(id, named, { ...saved, held, initial })

      const { lists } = selectCascadeState(getState())
      const keys = instanceAt(id)?.lists ?? []
      if (host.persisted.delete(id)) dispatch(actions.refreshed({ id }))
      // What failed on the server gets a second attempt.
      else if (held && !earlier && keys.some((key) => lists[key]?.error && !lists[key].attempt))
        dispatch(actions.retried({ id, level: null }))
      life.places?.reflect(instanceAt(id))
    },
    /** Writes the values that a step has changed to the URL and storage, and tells the components. */
    stepped(step: ReducerStep): void {
      for (const change of valuesChanges(step)) {
        write(change)
        if (change.isOnlyNamed) continue
        if (!actions.initialized.match(step.action)) tellApp(change)
        emit(connection, change.id, { type: 'values', reason: change.reason, cleared: change.cleared })
      }
    },
    /** Only writes them. */
    save: (step: ReducerStep) => valuesChanges(step).forEach(write),
    disposed,
    /** The app has put other state in. `before` is the root state that it replaced. */
    hydrated(before: unknown, isPersisted: boolean): void {
      for (const { id, named, places, initial } of lives()) {
        adopt(id, named)
        const [held, old] = [instanceAt(id), selectInstance(before, id)]
        const displaced = old && selectionOf(old)
        if (!held) settleValues(id, named, { held, displaced, initial: old?.initial ?? initial })
        else if (isPersisted) settleValues(id, named, { ...places?.read(true), held, initial })
        if (host.persisted.delete(id)) dispatch(actions.refreshed({ id }))
      }
    },
    /** Erases the URL and storage, and starts the instances on show afresh. The others go. */
    loggedOut(): void {
      const ended = lives()
      for (const life of ended) {
        const { id } = life
        life.places?.erase()
        // The initial values may be the old user's. Components supply their current ones.
        life.initial = null
        life.isPaused = isWatched(id)
        definitions.adopt(undefined, life.named)
        if (isOnShow(id)) settleValues(id, life.named, { held: instanceAt(id), initial: null })
        else disposed(id)
      }
      for (const { id } of ended) emit(connection, id, { type: 'loggedOut' })
    },
    /** DevTools has rewritten the history, and may have removed instances. */
    rewritten(): void {
      for (const { id, named, places, initial } of lives()) {
        adopt(id, named)
        if (!instanceAt(id)) settleValues(id, named, { ...places?.read(true), held: undefined, initial })
      }
    },
    /** Whether `started` has been told all this before. */
    knows(definition: Definition, id: string, initial: Selection | null): boolean {
      const { named, initial: known = null } = lifeOf(id) ?? {}
      return named?.definition === definition && (!initial || sameSelection(initial, known))
    },
    isOnShow,
    lifeOf,
  }
}
