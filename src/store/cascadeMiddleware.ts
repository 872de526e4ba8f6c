import type { Middleware } from '@reduxjs/toolkit'
import { cascadeApi } from '../features/loader/cascadeApi'
import { loaderMiddleware } from '../features/loader/loaderMiddleware'

/** Loads the lists that actions make necessary. Add it after the default middleware. */
export const cascadeMiddleware: Middleware = (store) => {
  const loader = loaderMiddleware(store)
  const query = cascadeApi.middleware(store as Parameters<typeof cascadeApi.middleware>[0])
  return (next) => loader(query(next))
}
