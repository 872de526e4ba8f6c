import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { pathToggled, retried, searched, valuesReplaced } from '../../features/cascade/cascadeActions'
import {
  selectCascadeState,
  selectInstance,
  type Instance,
  type Path,
  type Selection,
} from '../../features/cascade/cascadeState'
import type { Connected, Connection } from '../../features/cascade/connection'
import { canLoadMore } from '../../features/cascade/levelState'
import { pathIn, pathKey, selectionOf, treeSelectionOf, valuesAlong } from '../../features/cascade/selection'
import { sameJson } from '../../features/json'
import type { MenuReason } from '../../features/menu/menuSlice'
import { attempt } from '../../features/options/loadError'
import { findOption, sameChoice, valuesOf, type Option, type Value } from '../../features/options/option'
import type { Chosen, DraftCommand, PickerEvent } from '../../features/picker/pickerState'
import { checkStates, childrenRequest } from '../../features/tree/treeNodes'
import type { Host } from '../popup/controller'
import { textToAsk } from './pickerLists'
import type { PickerOptions } from './pickerOptions'
import { selectShownLevels } from './storedPicker'

const isWithin = (path: Path, branch: Path): boolean => sameChoice(path.slice(0, branch.length), branch)

/** Splits each checked branch around the disabled options among the rows at hand. What `held` has checked is spared. */
function allowedChecks(
  paths: readonly Path[],
  { name, context, tree, checked: held = [] }: Instance,
  connection: Connection,
  isDisabled: (option: Option) => boolean,
): Path[] {
  const standsAlone = tree?.checking === 'independent'
  const heldKeys = new Set(held.map(pathKey))
  const trailOf = (path: Path): Path[] => path.map((_, depth) => path.slice(0, depth + 1))
  const childrenOf = (path: Path): readonly Option[] =>
    attempt(() => connection.readLocal({ name, context, ...childrenRequest(path) })).data ?? []
  const heldWithin = (path: Path): Path[] => (standsAlone ? [] : held.filter((each) => isWithin(each, path)))

  function allowedAt(path: Path, option: Option | undefined): Path[] {
    if (heldKeys.has(pathKey(path))) return [path]
    if (option && (option.disabled || isDisabled(option))) return heldWithin(path)
    if (standsAlone || option?.leaf) return [path]
    const parts = childrenOf(path).map((child) => allowedAt([...path, child.value], child))
    return parts.every(([first]) => first?.length === path.length + 1) ? [path] : parts.flat()
  }

  return paths.flatMap((path) => {
    const trail = trailOf(path)
    if ((standsAlone ? [path] : trail).some((step) => heldKeys.has(pathKey(step)))) return [path]
    const options = trail.map((step) => findOption(childrenOf(step.slice(0, -1)), step.at(-1)!))
    const isBelowDisabled = options.slice(0, -1).some((option) => option && isDisabled(option))
    return isBelowDisabled ? heldWithin(path) : allowedAt(path, options.at(-1))
  })
}

type Outcome = [values: unknown, path: Path]

/** How far the user has come with an instance. It outlasts a definition that is replaced. */
export interface Progress {
  /** An `abandoned` draft can be resumed, until the value changes. */
  phase: 'fresh' | 'committing' | 'abandoned'
  lastCommitted?: Outcome
}

export type Draft = ReturnType<typeof createDraft>

/**
 * What a picker's user works on, so that aborting changes nothing: an instance of its own, which shares the cascade's
 * lists. What waits for lists stays with this cascade, even if the picker is given another meanwhile.
 */
export function createDraft(
  cascade: AnyCascade,
  name: string,
  { store, connection }: Connected,
  progress: Progress,
  host: Host<{ props: PickerOptions; send(event: PickerEvent): boolean }>,
  onUserChange?: () => void,
) {
  const definition = definitionOf(cascade)
  const { tree, graph } = definition
  const instance = cascade.instance(name)
  const { id, actions, selectors } = instance

  const storedOf = (source: AnyCascade): Instance | undefined => selectInstance(store.getState(), source.id)
  const replace = (selection: Selection): unknown =>
    store.dispatch(valuesReplaced({ id, ...selection, reason: 'set' }))
  const setChecked = (checked: readonly Path[]): unknown => replace({ ...selectionIn(instance), checked })

  function selectionIn(source: AnyCascade): Selection {
    const stored = storedOf(source)
    return stored ? selectionOf(stored) : { values: {} }
  }

  function setDraft(selection: Selection): void {
    replace(selection)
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
    const stored = storedOf(cascade)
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
    const held = storedOf(cascade)
    return isOptionDisabled && held ? allowedChecks(paths, held, connection, isOptionDisabled) : paths
  }

  /** Takes the options that this picker disables out of the checked branches. */
  function spareDisabled(): void {
    const { checked } = selectionIn(instance)
    const allowed = checked && allowedOf(checked)
    if (allowed && !sameJson(allowed, checked)) setChecked(allowed)
  }

  /** A branch with a disabled option is never wholly checked, so the slice would only ever check it again. */
  function toggle(path: Path): unknown {
    const draft = storedOf(instance)
    const allowed = allowedOf([path])
    if (draft && tree?.checking !== 'independent' && !sameJson(allowed, [path])) {
      const { stateOf } = checkStates(draft, selectCascadeState(store.getState()).lists)
      if (stateOf(path) !== true && allowed.every((each) => stateOf(each) === true))
        return setChecked(draft.checked!.filter((each) => !isWithin(each, path)))
    }
    return store.dispatch(pathToggled({ id, path }))
  }

  function load(source: AnyCascade, level: string): void {
    const { status } = source.selectors.selectLevel(store.getState(), level)
    if (status === 'idle' && definition.nodeOf(level).lazy) store.dispatch(source.actions.load(level))
  }

  /** Puts it where `reopen` says. */
  function begin(): void {
    const { reopen } = host.latest.props
    if (reopen === 'resume' && progress.phase === 'abandoned') return
    const selection = selectionIn(cascade)
    // Until now there was none, since an empty draft may need lists that a labelled value does not.
    if (!storedOf(instance)) void connection.attach(definition, id, null, true)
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
        const named = path.map((each, depth) => [graph[depth]?.name, each])
        const values = tree ? valuesAlong(path) : Object.fromEntries(named)
        setDraft({ ...treeSelectionOf(before), values })
        // A search can lead past a list that has failed, which the value needs all the same.
        return connection.freshen(id, 'start')
      }
      case 'togglePath':
        toggle(command.path)
        return afterToggles(() => {
          spareDisabled()
          const { max = Infinity } = host.latest.props
          const { values, checked = [] } = selectionIn(instance)
          if (checked.length > Math.max(max, before.checked?.length ?? 0)) replace({ ...before, values })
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
        const hasMore = level && canLoadMore(selectors.selectLevel(store.getState(), level))
        return hasMore && store.dispatch(actions.loadMore(level))
      }
    }
  }

  return {
    ...{ instance, begin, abort, perform, spareDisabled },
    /** Asks for a lazy list. The value hears what that list says of it too. */
    load(level: string) {
      const [held, drafted] = [selectionIn(cascade).values, selectionIn(instance).values]
      load(instance, level)
      if (definition.nodeOf(level).ancestors.every((each) => sameChoice(held[each], drafted[each])))
        load(cascade, level)
    },
    /** Asks for the first list, if that is lazy. */
    prefetch() {
      const [first] = cascade.selectors.selectLevelNames(store.getState())
      if (first !== undefined && !connection.isTimeTravelling()) load(cascade, first)
    },
    /** Hears that the cascade's value has changed. */
    followValue() {
      if (progress.phase === 'committing') return
      progress.phase = 'fresh'
      if (host.latest.props.inline) setDraft(selectionIn(cascade))
    },
    /** Passes the text on, if a search needs a request. */
    search(typed: string) {
      const text = textToAsk(definition, typed)
      const isNew = text !== (storedOf(instance)?.pathSearch ?? '')
      if (isNew && (definition.settings.searchPaths || definition.isFetchedWhole))
        store.dispatch(searched({ id, level: null, text }))
    },
    /** Whether the picking can end at this choice, as the lists stand now. */
    endsAt({ lastLevel, isEnd }: Chosen) {
      const root = store.getState()
      const isLoading = (level: string): boolean => selectors.selectLevel(root, level).status === 'loading'
      if (isEnd && selectors.selectLevelNames(root).some(isLoading)) return true
      const isLast = lastLevel === undefined || selectShownLevels(root, instance).at(-1) === lastLevel
      return isLast && selectors.selectCanSubmit(root)
    },
    /** Makes it the cascade's value. */
    commit: () =>
      afterToggles(() => {
        spareDisabled()
        const selection = selectionIn(instance)
        // With checked paths, the levels only say where the user was browsing.
        setValue(selection.checked ? { ...selection, values: {} } : selection, 'select')
      }),
  }
}
