import { useId, useMemo, useRef } from 'react'
import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { pathToggled, valuesReplaced } from '../../features/cascade/cascadeActions'
import {
  selectCascadeState,
  selectInstance,
  type Path,
  type Selection,
} from '../../features/cascade/cascadeState'
import { pathIn, selectionOf, treeSelectionOf, valuesAlong } from '../../features/cascade/selection'
import type { Labels } from '../../features/lifecycle/instanceObserver'
import type { MenuReason } from '../../features/menu/menuSlice'
import { sameChoice, valuesOf } from '../../features/options/option'
import type { PickerOptions } from './pickerOptions'
import { useConnection } from '../cascade/useConnection'
import { useInstanceOwner, useInstanceUser } from '../cascade/useInstance'
import { useLatest } from '../base/commitHooks'

interface PickerDraft {
  /** An instance of its own, which shares the cascade's lists. */
  draft: AnyCascade
  /** The labels that the cascade's fields give. */
  shared: Labels
  /** Chooses the levels along a path. What is checked stays. */
  goTo(path: Path): void
  togglePath(path: Path): void
  /** Puts the draft where `reopen` says. */
  begin(): void
  abort(reason: MenuReason): void
  /** Makes the draft the cascade's value. */
  commit(): void
  clear(): void
}

/** What a picker's user works on, so that aborting changes nothing. `onReplaced` follows each jump of the draft. */
export function usePickerDraft(
  cascade: AnyCascade,
  options: PickerOptions,
  { onReplaced, onUserChange }: { onReplaced(): void; onUserChange?(): void },
): PickerDraft {
  const { inline, reopen = 'value', max = Infinity } = options
  const { store, connection } = useConnection()
  const { tree, graph } = definitionOf(cascade)
  const draftId = `picker${useId()}`
  const draft = useMemo(() => cascade.instance(draftId), [cascade, draftId])
  const latest = useLatest(options)
  const unfinished = useRef(false)
  const committing = useRef(false)
  const commitments = useRef(0)

  function selectionIn({ id }: AnyCascade): Selection {
    const instance = selectInstance(store.getState(), id)
    return instance ? selectionOf(instance) : { values: {} }
  }
  function setDraft(selection: Selection): void {
    store.dispatch(valuesReplaced({ id: draft.id, ...selection, reason: 'set' }))
    onReplaced()
  }
  function setValue(selection: Selection, reason: 'select' | 'clear'): void {
    onUserChange?.()
    committing.current = true
    store.dispatch(valuesReplaced({ id: cascade.id, ...selection, reason }))
    committing.current = unfinished.current = false
    const commitment = ++commitments.current
    const { toggles, checked } = selectionIn(cascade)
    const chosen = outcome()
    const canSubmit = (): boolean => cascade.selectors.selectCanSubmit(store.getState())
    if (!toggles && (checked || reason === 'clear' || canSubmit())) return latest.current.onDone?.(...chosen)
    const logOuts = connection.logOutCount()
    function stillStands(): boolean {
      if (commitment !== commitments.current || logOuts !== connection.logOutCount()) return false
      if (sameChoice(outcome()[1], chosen[1])) return canSubmit() || !hasAllLists()
      // An owner who holds the value may be waiting for `onDone` to take the new one.
      return latest.current.value !== undefined || !selectInstance(store.getState(), cascade.id)
    }
    // A waiting check is not in the value yet, and a search's result is not ready for a form until its lists have come.
    void connection.settled(cascade.id).then(() => {
      if (toggles) latest.current.onDone?.(...outcome())
      else if (stillStands()) latest.current.onDone?.(...chosen)
    })
  }
  function outcome(): [values: unknown, path: Path] {
    const { values } = selectionIn(cascade)
    const path = tree ? pathIn(values) : Object.values(values).flatMap((choice) => valuesOf(choice))
    return [cascade.selectors.selectValues(store.getState()), path]
  }
  /** Only lists that have come can show a result to be wrong or unfinished. */
  function hasAllLists(): boolean {
    const { lists, instances } = selectCascadeState(store.getState())
    return Boolean(instances[cascade.id]?.lists.every((key) => lists[key]?.page))
  }

  /** A check may wait for lists, and only then is it known how many paths it makes. */
  function afterToggles(then: () => void): void {
    if (max < Infinity && selectionIn(draft).toggles) void connection.settled(draft.id).then(then)
    else then()
  }

  const owner = useInstanceOwner({
    cascade,
    initialValues: options.initialValues,
    values: options.value,
    onChange: options.onChange,
    disposeOnUnmount: options.disposeOnUnmount,
    onEvent() {
      unfinished.current = false
      if (inline && !committing.current) setDraft(selectionIn(cascade))
    },
  })
  useInstanceUser({ cascade: draft, scratch: true })

  return {
    draft,
    shared: owner.sharedLabels(),
    goTo(path) {
      const values = tree
        ? valuesAlong(path)
        : Object.fromEntries(path.map((each, depth) => [graph[depth]?.name, each]))
      setDraft({ ...treeSelectionOf(selectionIn(draft)), values })
    },
    togglePath(path) {
      const before = selectionIn(draft)
      store.dispatch(pathToggled({ id: draft.id, path }))
      afterToggles(() => {
        const { values, checked = [] } = selectionIn(draft)
        if (checked.length > Math.max(max, before.checked?.length ?? 0))
          store.dispatch(valuesReplaced({ id: draft.id, ...before, values, reason: 'set' }))
      })
    },
    begin() {
      if (reopen === 'resume' && unfinished.current) return
      const selection = selectionIn(cascade)
      setDraft(reopen === 'restart' ? { ...selection, values: {} } : selection)
    },
    abort(reason) {
      unfinished.current = true
      latest.current.onAbort?.(reason)
    },
    commit: () =>
      afterToggles(() => {
        const selection = selectionIn(draft)
        // With checked paths, the levels only say where the user was browsing.
        setValue(selection.checked ? { ...selection, values: {} } : selection, 'select')
      }),
    clear() {
      setValue({ values: {} }, 'clear')
      setDraft({ values: {} })
    },
  }
}
