import { definitionOf, type AnyCascade } from '../cascade/cascade'
import { initialized, valuesReplaced } from '../cascade/cascadeActions'
import { selectCascadeState, selectInstance, type Selection } from '../cascade/cascadeState'
import type { Connected } from '../cascade/connection'
import { sameSelection, selectionOf } from '../cascade/selection'
import { keepLabels } from '../cascade/slot'
import type { CommitListener } from '../commits'
import { sameJson } from '../json'
import { shapeOf } from './createDefinitions'
import { createInstanceUser, type InstanceEvent, type InstanceUse } from './instanceObserver'

/** One render of a form with `applyOnSubmit`. */
export interface DraftUse extends InstanceUse {
  /** The draft, an instance that shares its lists with the form's own, which is `applied`. */
  cascade: AnyCascade
  applied: AnyCascade
}

/** Keeps a form's draft in the store. It starts over whenever the form's own values change. */
export interface FormDraft extends CommitListener<DraftUse | undefined> {
  /** It hears of the form's own instance. */
  onEvent(event: InstanceEvent): void
  /** Makes the draft the form's values. */
  apply(): void
}

/** As controlled values, a draft is spared the reset that React makes after a form's action. */
const OWNER = { initial: null, controls: true, disposes: true }

/** An instance's choices with their labels, which vouch where it has checked them. A copy need not check them again. */
function copyOf({ id, selectors }: AnyCascade, { store }: Connected): Selection {
  const root = store.getState()
  const instance = keepLabels(selectInstance(root, id)!, selectCascadeState(root).lists)
  const doubted = Object.keys(instance.levels).filter(
    (level) => selectors.selectLevel(root, level).blocksSubmit,
  )
  return { ...selectionOf(instance), doubted }
}

/** `onStarted` is told when the fields can turn to a draft. Making one has no side effect. */
export function createFormDraft(onStarted: (draft: AnyCascade) => void, render: () => void): FormDraft {
  const user = createInstanceUser(render)
  let use: DraftUse | undefined
  /** What the draft last started from. */
  let origin: { use: DraftUse; selection: Selection; initial: Selection | null } | undefined

  const instanceOf = ({ id }: AnyCascade) => selectInstance(use!.connected.store.getState(), id)

  function noteOrigin(): void {
    const held = instanceOf(use!.applied)!
    origin = { use: use!, selection: selectionOf(held), initial: held.initial }
  }

  function follow({ connected, cascade, applied, logOuts }: DraftUse): void {
    const held = instanceOf(applied)
    if (!held || connected.connection.isTimeTravelling()) return
    const { context, initial } = held
    const isSameUse = origin?.use.cascade === cascade && origin.use.logOuts === logOuts && instanceOf(cascade)
    const isSameRecord = isSameUse && sameJson(initial, origin!.initial)
    if (isSameRecord && sameSelection(selectionOf(held), origin!.selection)) return
    const definition = definitionOf(cascade)
    noteOrigin()
    const selection = copyOf(applied, connected)
    // Before it is attached, or it would first ask for the lists of the initial values.
    connected.store.dispatch(
      initialized({ id: cascade.id, ...shapeOf(definition), context, initial, selection }),
    )
    void connected.connection.attach(definition, cascade.id, null, true)
    onStarted(cascade)
  }

  return {
    ...user,
    committed(next) {
      use = next
      if (!next) origin = undefined
      user.committed(next && { ...next, scratch: true, owner: OWNER })
    },
    laidOut() {
      if (use) follow(use)
      user.laidOut()
    },
    onEvent(event) {
      const draft = use && origin && instanceOf(use.cascade)
      // What the library chooses by itself must not undo what the user has done meanwhile.
      const isAuto = event.type === 'values' && event.reason === 'auto'
      if (draft && isAuto && !sameSelection(selectionOf(draft), origin!.selection)) noteOrigin()
    },
    apply() {
      if (!use || !instanceOf(use.cascade) || !instanceOf(use.applied)) return
      const { connected, cascade, applied } = use
      const selection = copyOf(cascade, connected)
      origin = { use, selection, initial: instanceOf(applied)!.initial }
      connected.store.dispatch(valuesReplaced({ id: applied.id, ...selection, reason: 'select' }))
    },
  }
}
