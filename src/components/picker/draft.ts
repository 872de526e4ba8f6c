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
import { sameJson } from '../../features/json'
import type { MenuReason } from '../../features/menu/menuSlice'
import { sameChoice, valuesOf, type Value } from '../../features/options/option'
import type { Chosen, DraftCommand, PickerEvent } from '../../features/picker/pickerState'
import { checkStates } from '../../features/tree/treeNodes'
import type { Host } from '../popup/controller'
import { allowedChecks, isWithin } from './disabledOptions'
import { textToAsk } from './pathSearch'
import type { PickerOptions } from './pickerOptions'
import { selectShownLevels } from './storedPicker'

/** What a picker's user works on, so that aborting changes nothing. */
export interface Draft {
  /** An instance of its own, which shares the cascade's lists. */
  instance: AnyCascade
  /** Puts it where `reopen` says. */
  begin(): void
  /** Asks for a lazy list. The value hears what that list says of it too. */
  load(level: string): void
  /** Asks for the first list, if that is lazy. */
  prefetch(): void
  /** Takes the options that this picker disables out of the checked branches. */
  spareDisabled(): void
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
    const { max = Infinity, isOptionDisabled } = host.latest.props
    const mayBeRefused = max < Infinity || isOptionDisabled
    if (mayBeRefused && selectionIn(instance).toggles) void connection.settled(id).then(then)
    else then()
  }

  /** What may be checked in place of each path. It is the path itself where this picker disables nothing in it. */
  function allowedOf(paths: readonly Path[]): readonly Path[] {
    const { isOptionDisabled } = host.latest.props
    const held = selectInstance(store.getState(), cascade.id)
    return isOptionDisabled && held ? allowedChecks(paths, held, connection, isOptionDisabled) : paths
  }

  const setChecked = (checked: readonly Path[]): unknown =>
    store.dispatch(valuesReplaced({ id, ...selectionIn(instance), checked, reason: 'set' }))

  function spareDisabled(): void {
    const { checked } = selectionIn(instance)
    const allowed = checked && allowedOf(checked)
    if (allowed && !sameJson(allowed, checked)) setChecked(allowed)
  }

  /** A branch with a disabled option is never wholly checked, so the slice would only ever check it again. */
  function toggle(path: Path): unknown {
    const { instances, lists } = selectCascadeState(store.getState())
    const draft = instances[id]
    const allowed = allowedOf([path])
    if (!draft || tree?.checking === 'independent' || sameJson(allowed, [path]))
      return store.dispatch(pathToggled({ id, path }))
    const { stateOf } = checkStates(draft, lists)
    return stateOf(path) !== true && allowed.every((each) => stateOf(each) === true)
      ? setChecked(draft.checked!.filter((each) => !isWithin(each, path)))
      : store.dispatch(pathToggled({ id, path }))
  }

  function load(source: AnyCascade, level: string): void {
    const { status } = source.selectors.selectLevel(store.getState(), level)
    if (status === 'idle' && definition.nodeOf(level).lazy) store.dispatch(source.actions.load(level))
  }

  function begin(): void {
    const { reopen } = host.latest.props
    if (reopen === 'resume' && progress.phase === 'abandoned') return
    const selection = selectionIn(cascade)
    // Until now there was none, since an empty draft may need lists that a labelled value does not.
    if (!selectInstance(store.getState(), id)) void connection.attach(definition, id, null, true)
    setDraft(reopen === 'restart' ? { ...selection, values: {}, names: undefined } : selection)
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
        toggle(command.path)
        return afterToggles(() => {
          spareDisabled()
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
    ...{ instance, begin, abort, perform, spareDisabled },
    load(level) {
      const [held, drafted] = [selectionIn(cascade).values, selectionIn(instance).values]
      load(instance, level)
      if (definition.nodeOf(level).ancestors.every((each) => sameChoice(held[each], drafted[each])))
        load(cascade, level)
    },
    prefetch() {
      const [first] = cascade.selectors.selectLevelNames(store.getState())
      if (first !== undefined && !connection.isTimeTravelling()) load(cascade, first)
    },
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
        spareDisabled()
        const selection = selectionIn(instance)
        // With checked paths, the levels only say where the user was browsing.
        setValue(selection.checked ? { ...selection, values: {} } : selection, 'select')
      }),
  }
}
