import { isAction, type Middleware } from '@reduxjs/toolkit'
import { CONNECT, type Connection } from '../features/cascade/connection'

const idleConnection: Omit<Connection, 'observers'> = {
  resume: () => {},
  logOutCount: () => 0,
  revisit: () => {},
  freshen: () => {},
  leave: () => {},
  attach: async () => {},
  settled: async () => {},
  watchMenu: () => () => {},
  isMenuWatched: () => true,
  isTimeTravelling: () => false,
  readLocal: () => undefined,
}

/** Stands in for `cascadeMiddleware` in a mock store. It loads nothing, so only plain actions are recorded. */
export const mockCascadeMiddleware: Middleware = ({ dispatch, getState }) => {
  const connection: Connection = { ...idleConnection, observers: new Map() }
  return (next) => (action) => {
    if (typeof action === 'function') return (action as (...store: unknown[]) => unknown)(dispatch, getState)
    return isAction(action) && action.type === CONNECT ? { connection } : next(action)
  }
}
