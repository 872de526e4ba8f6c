import '@testing-library/jest-dom/vitest'
import { cleanup, configure } from '@testing-library/react'
import { afterEach } from 'vitest'

globalThis.IS_REACT_ACT_ENVIRONMENT = true
// A second is too short on a busy two-core machine.
configure({ asyncUtilTimeout: 5000 })
afterEach(cleanup)
