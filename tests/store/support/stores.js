import { instrument } from '@redux-devtools/instrument'
import { combineReducers, configureStore } from '@reduxjs/toolkit'
import { cascadeMiddleware, cascadeReducers } from 'redux-cascade'
import './quietConsole'

export const logOut = { type: 'loggedOut' }
export const hydrate = (payload) => ({ type: 'hydrated', payload })
export const batch = (payload) => ({ type: 'batched', payload })
export const setSession = (payload) => ({ type: 'sessionChanged', payload })

const session = (state = { tenant: 'acme', token: 'secret-1' }, { type, payload }) =>
  type === 'sessionChanged' ? { ...state, ...payload } : state

/** An app's store, with RTK's development checks on, a session, a root reset, hydration, batches and a log of its actions. */
export function hostStore({ api, apiFirst, preloadedState, devTools, wrap = (reducer) => reducer } = {}) {
  const reducer = combineReducers({ session, ...cascadeReducers, ...(api && { api: api.reducer }) })
  function rootReducer(state, action) {
    if (action.type === 'batched') return action.payload.reduce(rootReducer, state)
    if (action.type === 'hydrated') return { ...state, ...action.payload }
    return reducer(action.type === logOut.type ? undefined : state, action)
  }
  const actions = []
  const record = () => (next) => (action) => {
    actions.push(action)
    return next(action)
  }
  // A busy machine must not turn the checks' own slowness into a warning.
  const check = { warnAfter: Infinity }
  const middleware = [cascadeMiddleware, ...(api ? [api.middleware] : [])]
  const store = configureStore({
    reducer: wrap(rootReducer),
    middleware: (getDefault) =>
      getDefault({
        immutableCheck: check,
        serializableCheck: { ...check, ignoredActionPaths: [/^meta/, 'register', 'rehydrate', 'result'] },
      }).concat(apiFirst ? middleware.toReversed() : middleware, record),
    enhancers: (getDefault) => getDefault({ autoBatch: false }).concat(devTools ? instrument() : []),
    preloadedState,
    devTools: false,
  })
  return Object.assign(store, { actions })
}

/** A cascade's actions and selectors, bound to a store. */
export function drive(cascade, store = hostStore()) {
  const { actions, selectors } = cascade
  const bound = Object.entries(actions).map(([name, create]) => [
    name,
    (...args) => store.dispatch(create(...args)),
  ])
  const level = (name) => selectors.selectLevel(store.getState(), name)
  return {
    ...Object.fromEntries(bound),
    store,
    level,
    labels: (name) => level(name).options.map(({ label }) => label),
    names: () => selectors.selectLevelNames(store.getState()),
    statuses: () => selectors.selectLevelNames(store.getState()).map((name) => level(name).status),
    values: () => selectors.selectValues(store.getState()),
    canSubmit: () => selectors.selectCanSubmit(store.getState()),
    choose(name, value) {
      store.dispatch(actions.select(name, value))
      return store.dispatch(actions.settled())
    },
  }
}

/** Drives a cascade whose first lists have arrived. */
export async function started(cascade, values, store) {
  const form = drive(cascade, store)
  await form.init({ values })
  return form
}

export const throughJson = (value) => JSON.parse(JSON.stringify(value))

export const validate = (cascade, values, store) => cascade.schema(store)['~standard'].validate(values)
