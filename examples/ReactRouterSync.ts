import { useLocation, useNavigate, useNavigation } from 'react-router'
import { useRouterSync } from 'redux-cascade/react'

function useIsNavigating(): boolean {
  try {
    return useNavigation().state !== 'idle'
  } catch {
    return false // Only a data router can tell.
  }
}

export function ReactRouterSync(): null {
  const { pathname, search, hash, state } = useLocation()
  const navigate = useNavigate()
  useRouterSync(
    search,
    (next, { replace }) =>
      navigate({ pathname, search: next, hash }, { replace, state, preventScrollReset: true }),
    { pathname, isNavigating: useIsNavigating() },
  )
  return null
}
