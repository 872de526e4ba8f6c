import { useEffect, useInsertionEffect, useRef } from 'react'
import { connectRouter, type Navigate, type RouterStatus } from '../../features/persistence/pageUrl'
import { fail } from '../../features/report'

/**
 * Makes `inUrl()` go through the app's router. Call it in a component that is mounted whenever the fields are.
 * `search` is the query string that the router shows. Next.js needs no `navigate`.
 */
export function useRouterSync(
  search: string | URLSearchParams,
  navigate?: Navigate,
  status?: RouterStatus,
): void {
  if (typeof search !== 'string' && !(search instanceof URLSearchParams))
    fail("`useRouterSync` takes the router's query string, such as `useLocation().search`.")
  const text = String(search)
  const router = useRef<ReturnType<typeof connectRouter>>(undefined)

  // Insertion effects run before those in which fields read the URL, wherever those fields are in the tree.
  useInsertionEffect(() => {
    router.current = connectRouter()
    return router.current.disconnect
  }, [])
  useInsertionEffect(() => router.current?.rendered(text, { ...status, navigate }))
  useEffect(() => router.current?.settled())
}
