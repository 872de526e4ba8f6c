import { combineReducers, configureStore } from '@reduxjs/toolkit'
import { cascadeMiddleware, cascadeReducers, cascadeSlice, devToolsSanitizers } from 'redux-cascade'
import { valuesSlice } from '../examples/dropdowns/parts/useStored'
import { linesSlice } from '../examples/order/parts/linesSlice'
import { blogApi } from './blogApi'
import { sessionSlice } from './sessionSlice'
import { shopApi } from './shopApi'
import { switchesSlice } from './switchesSlice'
import { maxAge, timeline } from './timeline'

const appReducer = combineReducers({
  session: sessionSlice.reducer,
  switches: switchesSlice.reducer,
  values: valuesSlice.reducer,
  lines: linesSlice.reducer,
  [blogApi.reducerPath]: blogApi.reducer,
  [shopApi.reducerPath]: shopApi.reducer,
  ...cascadeReducers,
})

export type RootState = ReturnType<typeof appReducer>

/** Logging out forgets everything but the demo's switches. The session answers it by itself. */
const rootReducer: typeof appReducer = (state, action) =>
  appReducer(
    cascadeSlice.actions.loggedOut.match(action)
      ? { switches: state?.switches, session: state?.session }
      : state,
    action,
  )

export const store = configureStore({
  reducer: rootReducer,
  middleware: (getDefault) =>
    getDefault()
      .prepend(timeline.middleware)
      .concat(blogApi.middleware, shopApi.middleware, cascadeMiddleware),
  enhancers: (getDefault) => getDefault().concat(timeline.enhancer),
  devTools: { name: 'redux-cascade demo', maxAge, ...devToolsSanitizers },
})
