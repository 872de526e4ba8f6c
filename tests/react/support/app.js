import { instrument } from '@redux-devtools/instrument'
import { combineReducers, configureStore } from '@reduxjs/toolkit'
import { act } from '@testing-library/react'
import { cascadeMiddleware, cascadeReducers } from 'redux-cascade'
import { lists } from './address'

/** An app that unpacks batches. Its user is Ann until `switchUser`, or `logOut`, which resets the root state. */
export function createApp({ api, devTools } = {}) {
  const appReducer = combineReducers({
    user: (user = 'ann', action) => ('user' in action ? action.user : user),
    ...cascadeReducers,
    ...(api && { api: api.reducer }),
  })
  function reducer(state, action) {
    if (action.type === 'batched') return action.payload.reduce(reducer, state)
    return appReducer(action.wipe ? undefined : state, action)
  }
  const store = configureStore({
    reducer,
    middleware: (getDefault) => getDefault().concat(cascadeMiddleware, api?.middleware ?? []),
    enhancers: (getDefault) => getDefault({ autoBatch: !devTools }).concat(devTools ? instrument() : []),
    devTools: false,
  })
  const dispatch = (action) => act(() => void store.dispatch(action))
  const logOut = () => act(async () => void store.dispatch({ type: 'loggedOut', user: null, wipe: true }))
  const switchUser = () => dispatch({ type: 'userSwitched', user: 'bob' })
  // A request's id is random, and may spell anything.
  const stateText = () => JSON.stringify(store.getState(), (key, value) => (key === 'requestId' ? '' : value))
  return { store, reducer, dispatch, logOut, switchUser, stateText }
}

export const listOf = (user, path) =>
  (lists[path] ?? []).map(({ value }) => ({ value, label: `${user}:${value}` }))

export const reply = (path, { getState }) => listOf(getState().user, path)

export const ANNS = ['ann:us', 'ann:tx', 'ann:aus']

export const BOBS = ['bob:us', 'bob:tx', 'bob:aus']
