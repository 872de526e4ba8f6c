import type { UnknownAction } from '@reduxjs/toolkit'
import { QUERY_THUNK, type StoreApi } from '../features/loader/cascadeApi'

type Thunk = ((dispatch: unknown, getState: unknown) => unknown) & Partial<UnknownAction>

/** Runs the library's thunks where no thunk middleware has taken them first. Any other is the app's, and passes. */
export interface OwnThunks {
  isOwn(action: unknown): action is Thunk
  run(thunk: Thunk): unknown
  /** Says whether the code of `task` is `cascadeApi`'s, or may be the app's. */
  within<Result>(isQueryCode: boolean, task: () => Result): Result
}

// Ours have a `type`. Those that RTK Query makes for `cascadeApi` cannot be given one, since it knows a store by its very
// `dispatch`. So they are told by when they come: while its code runs, and no action is on its way through the app's.
export function createOwnThunks({ dispatch, getState }: StoreApi): OwnThunks {
  let isInQueryCode = false

  function within<Result>(isQueryCode: boolean, task: () => Result): Result {
    const outer = isInQueryCode
    isInQueryCode = isQueryCode
    try {
      return task()
    } finally {
      isInQueryCode = outer
    }
  }

  return {
    isOwn: (action): action is Thunk =>
      typeof action === 'function' &&
      (isInQueryCode || /^cascade(Api)?\//.test((action as Thunk).type ?? '')),
    run: (thunk) => within(thunk.type === QUERY_THUNK, () => thunk(dispatch, getState)),
    within,
  }
}
