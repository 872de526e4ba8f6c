import { vi } from 'vitest'

// Each file gets the library and the support files anew, and nothing that the last one faked.
vi.resetModules()
vi.useRealTimers()
vi.restoreAllMocks()
vi.unstubAllGlobals()
