import { ActionCreators, instrument, type LiftedState, type LiftedStore } from '@redux-devtools/instrument'
import { isAction, type Middleware, type StoreEnhancer, type UnknownAction } from '@reduxjs/toolkit'

export type History = LiftedState<unknown, UnknownAction, null>

/** The store's history, and the means to move through it. */
export interface Timeline {
  /** Goes before all other middleware. */
  middleware: Middleware
  /** Goes after all other enhancers. */
  enhancer: StoreEnhancer
  subscribe(onChange: () => void): () => void
  getHistory(): History
  /** Shows the state at a position in the history. Nothing is recorded until the last one is shown again. */
  jumpTo(position: number): void
  /** Returns to the present if `jumpTo` has left it, and says whether it had. */
  resume(): boolean
  /** Resolves at once or, if `jumpTo` has left the present, on the return to it. */
  whenPresent(): Promise<void>
}

const REPLY = /\/(fulfilled|rejected|optionsLoaded|optionsFailed|listsAnswered)$/

export const isPast = (history: History): boolean =>
  history.currentStateIndex < history.stagedActionIds.length - 1

export function createTimeline(maxAge: number): Timeline {
  let lifted: LiftedStore<unknown, UnknownAction, null>
  /** Set while this timeline, rather than the extension, shows the past: the replies that came meanwhile. */
  let held: (() => void)[] | undefined

  function unlockInPresent(): void {
    if (!held || isPast(lifted.getState())) return
    const replies = held
    held = undefined
    lifted.dispatch(ActionCreators.lockChanges(false))
    for (const deliver of replies) deliver()
  }

  function jumpTo(position: number): void {
    const wasPresent = !held
    lifted.dispatch(ActionCreators.jumpToState(position))
    if (!wasPresent || !isPast(lifted.getState())) return
    held = []
    // To a menu that the jump has reopened, the next press on the slider is an outside press.
    lifted.dispatch(ActionCreators.lockChanges(true))
  }

  return {
    middleware: () => (next) => (action) => {
      if (!held || !isAction(action) || !REPLY.test(action.type)) return next(action)
      // The lock would drop the reply, and its list would be loading for ever.
      held.push(() => next(action))
      return action
    },
    enhancer: (createStore) => (reducer, state) => {
      const plain = createStore(reducer, state)
      // A store can be instrumented only once, so the extension's history is shared where there is one.
      const store =
        'liftedStore' in plain ? plain : instrument(undefined, { maxAge })(createStore)(reducer, state)
      lifted = (store as typeof plain & { liftedStore: typeof lifted }).liftedStore
      // The extension can return to the present too.
      lifted.subscribe(unlockInPresent)
      return store
    },
    subscribe: (onChange) => lifted.subscribe(onChange),
    getHistory: () => lifted.getState(),
    jumpTo,
    resume() {
      if (!held) return false
      jumpTo(lifted.getState().stagedActionIds.length - 1)
      return true
    },
    whenPresent: () => new Promise((resolve) => (held ? held.push(resolve) : resolve())),
  }
}
