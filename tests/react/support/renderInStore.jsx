import { render, screen, waitFor } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { StrictMode } from 'react'
import { Provider } from 'react-redux'
import { createCascadeStore } from 'redux-cascade'
import { afterEach, beforeEach, expect, vi } from 'vitest'

// React's warnings, and RTK's, are faults too.
beforeEach(() => void vi.spyOn(console, 'error'))
afterEach(() => {
  const { calls } = console.error.mock
  vi.restoreAllMocks()
  expect(calls).toEqual([])
})

export const field = (name) => screen.getByRole('combobox', { name })
export const optionTexts = () => screen.queryAllByRole('option').map((option) => option.textContent)
export const highlighted = (name) =>
  document.getElementById(field(name).getAttribute('aria-activedescendant'))?.textContent
export const isEnabled = (element) => !element.disabled && element.getAttribute('aria-disabled') !== 'true'

/** Renders under StrictMode with a real store. */
export function renderInStore(ui, store = createCascadeStore()) {
  const wrapper = ({ children }) => (
    <StrictMode>
      <Provider store={store}>{children}</Provider>
    </StrictMode>
  )
  const user = userEvent.setup()
  async function choose(name, label) {
    await waitFor(() => expect(isEnabled(field(name))).toBe(true))
    await user.click(field(name))
    await user.click(await screen.findByRole('option', { name: label }))
  }
  return { ...render(ui, { wrapper }), store, user, choose }
}

/** A loader whose replies the test sends. */
export function manualLoader() {
  const calls = []
  const load = (ancestors, request) =>
    new Promise((resolve, reject) => calls.push({ ancestors, ...request, resolve, reject }))
  return { load, calls }
}
