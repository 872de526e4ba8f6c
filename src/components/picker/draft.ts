import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { pathToggled, retried, searched, valuesReplaced } from '../../features/cascade/cascadeActions'
import {
  selectCascadeState,
  selectInstance,
  type Path,
  type Selection,
} from '../../features/cascade/cascadeState'
import type { Connected } from '../../features/cascade/connection'
import { canLoadMore } from '../../features/cascade/levelState'
import { pathIn, selectionOf, treeSelectionOf, valuesAlong } from '../../features/cascade/selection'
import type { MenuReason } from '../../features/menu/menuSlice'
import { sameChoice, valuesOf, type Value } from '../../features/options/option'
import type { Chosen, DraftCommand, PickerEvent } from '../../features/picker/pickerState'
import type { Host } from '../popup/controller'
import { textToAsk } from './pathSearch'
import type { PickerOptions } from './pickerOptions'
import { selectShownLevels } from './storedPicker'

/** What a picker's user works on, so that aborting changes nothing. */
export interface Draft {
  /** An instance of its own, which shares the cascade's lists. */
  instance: AnyCascade
  /** Puts it where `reopen` says. */
  begin(): void
  /** Hears that the cascade's value has changed. */
  followValue(): void
  perform(command: DraftCommand): unknown
  /** Passes the text on, if a search needs a request. */
  search(text: string): void
  /** Whether the picking can end at this choice, as the lists stand now. */
  endsAt(choice: Chosen): boolean
  abort(reason: MenuReason): void
  /** Makes it the cascade's value. */
  commit(): void
}

type Outcome = [values: unknown, path: Path]

/** How far the user has come with an instance. It outlasts a definition that is replaced. */
export interface Progress {
  /** An `abandoned` draft can be resumed, until the value changes. */
  phase: 'fresh' | 'committing' | 'abandoned'
  lastCommitted?: Outcome
}

/** What waits for lists stays with this cascade, even if the picker is given another meanwhile. */
export function createDraft(
  cascade: AnyCascade,
  name: string,
  { store, connection }: Connected,
  progress: Progress,
  host: Host<{ props: PickerOptions; send(event: PickerEvent): boolean }>,
  onUserChange?: () => void,
): Draft {
  const definition = definitionOf(cascade)
  const { tree, graph } = definition
  const instance = cascade.instance(name)
  const { id, actions, selectors } = instance

  function selectionIn(source: AnyCascade): Selection {
    const stored = selectInstance(store.getState(), source.id)
    return stored ? selectionOf(stored) : { values: {} }
  }

  function setDraft(selection: Selection): void {
    store.dispatch(valuesReplaced({ id, ...selection, reason: 'set' }))
    host.latest.send({ type: 'draftReplaced' })
  }

  function outcome(): Outcome {
    const { values } = selectionIn(cascade)
    const path = tree ? pathIn(values) : Object.values(values).flatMap((choice) => valuesOf(choice))
    return [cascade.selectors.selectValues(store.getState()), path]
  }

  /** Whether a value that had to wait for its lists is still one to call `onDone` with. */
  function isDone(chosen: Outcome): boolean {
    const root = store.getState()
    const stored = selectInstance(root, cascade.id)
    if (chosen !== progress.lastCommitted) return false
    // An owner who holds the value may be waiting for `onDone` to take the new one.
    if (!sameChoice(outcome()[1], chosen[1])) return host.latest.props.value !== undefined || !stored
    // Only lists that have come can show it to be wrong or unfinished.
    const hasAllLists = stored?.lists.every((key) => selectCascadeState(root).lists[key]?.page)
    return cascade.selectors.selectCanSubmit(root) || !hasAllLists
  }

  function setValue(selection: Selection, reason: 'select' | 'clear'): void {
    onUserChange?.()
    progress.phase = 'committing'
    store.dispatch(valuesReplaced({ id: cascade.id, ...selection, reason }))
    progress.phase = 'fresh'
    const chosen = (progress.lastCommitted = outcome())
    const { toggles, checked } = selectionIn(cascade)
    if (!toggles && (checked || reason === 'clear' || cascade.selectors.selectCanSubmit(store.getState())))
      return host.latest.props.onDone?.(...chosen)
    const logOuts = connection.logOutCount()
    // A waiting check is not in the value yet, and a search's result is not ready for a form until its lists have come.
    void connection.settled(cascade.id).then(() => {
      if (toggles) host.latest.props.onDone?.(...outcome())
      else if (logOuts === connection.logOutCount() && isDone(chosen)) host.latest.props.onDone?.(...chosen)
    })
  }

  /** A check may wait for lists, and only then is it known how many paths it makes. */
  function afterToggles(then: () => void): void {
    const { max = Infinity } = host.latest.props
    if (max < Infinity && selectionIn(instance).toggles) void connection.settled(id).then(then)
    else then()
  }

  function begin(): void {
    const { reopen } = host.latest.props
    if (reopen === 'resume' && progress.phase === 'abandoned') return
    const selection = selectionIn(cascade)
    setDraft(reopen === 'restart' ? { ...selection, values: {} } : selection)
  }

  function abort(reason: MenuReason): void {
    progress.phase = 'abandoned'
    host.latest.props.onAbort?.(reason)
  }

  function perform(command: DraftCommand): unknown {
    const before = selectionIn(instance)
    switch (command.type) {
      case 'select': {
        const { level, choice } = command
        return store.dispatch(choice === null ? actions.clear(level) : actions.select(level, choice as Value))
      }
      case 'goTo': {
        const { path } = command
        const values = tree
          ? valuesAlong(path)
          : Object.fromEntries(path.map((each, depth) => [graph[depth]?.name, each]))
        return setDraft({ ...treeSelectionOf(before), values })
      }
      case 'togglePath':
        store.dispatch(pathToggled({ id, path: command.path }))
        return afterToggles(() => {
          const { max = Infinity } = host.latest.props
          const { values, checked = [] } = selectionIn(instance)
          if (checked.length > Math.max(max, before.checked?.length ?? 0))
            store.dispatch(valuesReplaced({ id, ...before, values, reason: 'set' }))
        })
      case 'clear':
        setValue({ values: {} }, 'clear')
        return setDraft({ values: {} })
      case 'abort':
        abort(command.reason)
        return begin()
      case 'retry':
        return store.dispatch(retried({ id, level: command.level ?? null }))
      case 'loadMore': {
        const { level } = command
        return (
          level &&
          canLoadMore(selectors.selectLevel(store.getState(), level)) &&
          store.dispatch(actions.loadMore(level))
        )
      }
    }
  }

  return {
    ...{ instance, begin, abort, perform },
    followValue() {
      if (progress.phase === 'committing') return
      progress.phase = 'fresh'
      if (host.latest.props.inline) setDraft(selectionIn(cascade))
    },
    search(typed) {
      const text = textToAsk(definition, typed)
      const isNew = text !== (selectInstance(store.getState(), id)?.pathSearch ?? '')
      if (isNew && (definition.settings.searchPaths || definition.isFetchedWhole))
        store.dispatch(searched({ id, level: null, text }))
    },
    endsAt({ lastLevel, isEnd }) {
      const root = store.getState()
      const isLoading = (level: string): boolean => selectors.selectLevel(root, level).status === 'loading'
      if (isEnd && selectors.selectLevelNames(root).some(isLoading)) return true
      const isLast = lastLevel === undefined || selectShownLevels(root, instance).at(-1) === lastLevel
      return isLast && selectors.selectCanSubmit(root)
    },
    commit: () =>
      afterToggles(() => {
        const selection = selectionIn(instance)
        // With checked paths, the levels only say where the user was browsing.
        setValue(selection.checked ? { ...selection, values: {} } : selection, 'select')
      }),
  }
}
