import { isAction, type Middleware, type UnknownAction } from '@reduxjs/toolkit'
import { optionSelected, valuesSet } from '../features/cascade/cascadeActions'
import { selectInstance } from '../features/cascade/cascadeState'
import { CONNECT } from '../features/cascade/connection'
import { isArray } from '../features/json'
import { createRuntime } from '../features/lifecycle/createRuntime'
import { cascadeApi, REPLY_WANTED, type StoreApi } from '../features/loader/cascadeApi'
import { warn } from '../features/report'

/** The reducer knows no levels before `init`, so it can only ignore what is chosen until then. */
function warnOfLostValues(action: UnknownAction, root: unknown): void {
  if ((optionSelected.match(action) || valuesSet.match(action)) && !selectInstance(root, action.payload.id))
    warn(`"${action.payload.id}" has not started, so its values were ignored. Dispatch \`init\` first.`)
}

/** Loads the lists that actions make necessary. Add it after the default middleware. */
export const cascadeMiddleware: Middleware = (store) => {
  const runtime = createRuntime(store as StoreApi)
  const query = cascadeApi.middleware(store as Parameters<typeof cascadeApi.middleware>[0])

  return (next) => {
    const forward = query((action) => runtime.passUnseen(() => next(action)))
    return (action) => {
      // Some enhancers take an array of actions as a batch.
      if (isArray(action)) return runtime.pass({ type: 'batch', payload: action }, () => forward(action))
      if (!isAction(action)) return forward(action)
      const { type, payload } = action as UnknownAction
      if (type === CONNECT) return runtime.connection
      if (type === REPLY_WANTED) return runtime.wantedReply(payload as string)
      if (process.env.NODE_ENV !== 'production') warnOfLostValues(action, store.getState())
      return runtime.pass(action, () => forward(action))
    }
  }
}
