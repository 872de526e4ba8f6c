import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { pathToggled, searched, valuesReplaced } from '../../features/cascade/cascadeActions'
import {
  selectCascadeState,
  selectInstance,
  type Path,
  type Selection,
} from '../../features/cascade/cascadeState'
import type { Connected } from '../../features/cascade/connection'
import { pathIn, selectionOf, treeSelectionOf, valuesAlong } from '../../features/cascade/selection'
import type { MenuReason } from '../../features/menu/menuSlice'
import { sameChoice, valuesOf } from '../../features/options/option'
import type { Chosen } from '../../features/picker/pickerState'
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
  /** Chooses the levels along a path. What is checked stays. */
  goTo(path: Path): void
  togglePath(path: Path): void
  /** Passes the text on, if a search needs a request. */
  search(text: string): void
  /** Whether the picking can end at this choice, as the lists stand now. */
  endsAt(choice: Chosen): boolean
  abort(reason: MenuReason): void
  /** Makes it the cascade's value. */
  commit(): void
  clear(): void
}

export interface DraftHost {
  getProps(): PickerOptions
  /** Follows each jump of the draft. */
  onReplaced(): void
  onUserChange?(): void
}

type Outcome = [values: unknown, path: Path]

/** What waits for lists stays with this cascade, even if the picker is given another meanwhile. */
export function createDraft(
  cascade: AnyCascade,
  instance: AnyCascade,
  { store, connection }: Connected,
  { getProps, onReplaced, onUserChange }: DraftHost,
): Draft {
  const definition = definitionOf(cascade)
  const { tree, graph } = definition
  const { id, selectors } = instance
  /** An `abandoned` draft can be resumed, until the value changes. */
  let phase: 'fresh' | 'committing' | 'abandoned' = 'fresh'
  let lastCommitted: Outcome | undefined

  function selectionIn(source: AnyCascade): Selection {
    const stored = selectInstance(store.getState(), source.id)
    return stored ? selectionOf(stored) : { values: {} }
  }

  function setDraft(selection: Selection): void {
    store.dispatch(valuesReplaced({ id, ...selection, reason: 'set' }))
    onReplaced()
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
    if (chosen !== lastCommitted) return false
    // An owner who holds the value may be waiting for `onDone` to take the new one.
    if (!sameChoice(outcome()[1], chosen[1])) return getProps().value !== undefined || !stored
    // Only lists that have come can show it to be wrong or unfinished.
    const hasAllLists = stored?.lists.every((key) => selectCascadeState(root).lists[key]?.page)
    return cascade.selectors.selectCanSubmit(root) || !hasAllLists
  }

  function setValue(selection: Selection, reason: 'select' | 'clear'): void {
    onUserChange?.()
    phase = 'committing'
    store.dispatch(valuesReplaced({ id: cascade.id, ...selection, reason }))
    phase = 'fresh'
    const chosen = (lastCommitted = outcome())
    const { toggles, checked } = selectionIn(cascade)
    if (!toggles && (checked || reason === 'clear' || cascade.selectors.selectCanSubmit(store.getState())))
      return getProps().onDone?.(...chosen)
    const logOuts = connection.logOutCount()
    // A waiting check is not in the value yet, and a search's result is not ready for a form until its lists have come.
    void connection.settled(cascade.id).then(() => {
      if (toggles) getProps().onDone?.(...outcome())
      else if (logOuts === connection.logOutCount() && isDone(chosen)) getProps().onDone?.(...chosen)
    })
  }

  /** A check may wait for lists, and only then is it known how many paths it makes. */
  function afterToggles(then: (max: number) => void): void {
    const { max = Infinity } = getProps()
    if (max < Infinity && selectionIn(instance).toggles) void connection.settled(id).then(() => then(max))
    else then(max)
  }

  return {
    instance,
    begin() {
      const { reopen } = getProps()
      if (reopen === 'resume' && phase === 'abandoned') return
      const selection = selectionIn(cascade)
      setDraft(reopen === 'restart' ? { ...selection, values: {} } : selection)
    },
    followValue() {
      if (phase === 'committing') return
      phase = 'fresh'
      if (getProps().inline) setDraft(selectionIn(cascade))
    },
    goTo(path) {
      const values = tree
        ? valuesAlong(path)
        : Object.fromEntries(path.map((each, depth) => [graph[depth]?.name, each]))
      setDraft({ ...treeSelectionOf(selectionIn(instance)), values })
    },
    togglePath(path) {
      const before = selectionIn(instance)
      store.dispatch(pathToggled({ id, path }))
      afterToggles((max) => {
        const { values, checked = [] } = selectionIn(instance)
        if (checked.length > Math.max(max, before.checked?.length ?? 0))
          store.dispatch(valuesReplaced({ id, ...before, values, reason: 'set' }))
      })
    },
    search(typed) {
      const text = textToAsk(definition, typed)
      const isNew = text !== (selectInstance(store.getState(), id)?.pathSearch ?? '')
      if (isNew && (definition.settings.searchPaths || definition.isFetchedWhole))
        store.dispatch(searched({ id, level: null, text }))
    },
    endsAt({ lastLevel, isEnd }) {
      const root = store.getState()
      const isLoading = (name: string): boolean => selectors.selectLevel(root, name).status === 'loading'
      if (isEnd && selectors.selectLevelNames(root).some(isLoading)) return true
      const isLast = lastLevel === undefined || selectShownLevels(root, instance).at(-1) === lastLevel
      return isLast && selectors.selectCanSubmit(root)
    },
    abort(reason) {
      phase = 'abandoned'
      getProps().onAbort?.(reason)
    },
    commit: () =>
      afterToggles(() => {
        const selection = selectionIn(instance)
        // With checked paths, the levels only say where the user was browsing.
        setValue(selection.checked ? { ...selection, values: {} } : selection, 'select')
      }),
    clear() {
      setValue({ values: {} }, 'clear')
      setDraft({ values: {} })
    },
  }
}
