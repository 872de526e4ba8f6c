import { afterEach, beforeEach, expect, vi } from 'vitest'
import { isTimingWarning } from '../../isTimingWarning'

const isNews = ([message]) => !isTimingWarning(message)

// RTK's development checks only print, so a test file that imports this fails on anything printed.
beforeEach(() => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  vi.spyOn(console, 'warn').mockImplementation(() => {})
})

afterEach(() => {
  const printed = [...console.error.mock.calls, ...console.warn.mock.calls.filter(isNews)]
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
  vi.useRealTimers()
  expect(printed).toEqual([])
})

/** The warnings so far, which then count as expected. */
export const takeWarnings = () =>
  console.warn.mock.calls
    .splice(0)
    .filter(isNews)
    .map(([message]) => message)
