import { isAction, type Middleware, type UnknownAction } from '@reduxjs/toolkit'
import { CONNECT } from '../features/cascade/connection'
import { isArray } from '../features/json'
import { createRuntime } from '../features/lifecycle/createRuntime'
import { warnOfLostValues } from '../features/lifecycle/warnOfLostValues'
import { cascadeApi, REPLY_WANTED, type StoreApi } from '../features/loader/cascadeApi'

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
