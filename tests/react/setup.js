import '@testing-library/jest-dom/vitest'
import { cleanup, configure } from '@testing-library/react'
import { afterEach, vi } from 'vitest'

globalThis.IS_REACT_ACT_ENVIRONMENT = true
// A second is too short on a busy two-core machine.
configure({ asyncUtilTimeout: 5000 })
afterEach(cleanup)

// Each file gets the library and the support files anew, and an empty page.
vi.resetModules()
if (typeof document !== 'undefined') {
  document.body.replaceChildren()
  history.replaceState(null, '', '/')
  localStorage.clear()
  sessionStorage.clear()
}
