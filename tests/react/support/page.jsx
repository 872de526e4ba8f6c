import { act, cleanup, render, screen, waitFor, within } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { Provider } from 'react-redux'
import { createCascadeStore } from 'redux-cascade'
import { afterEach, beforeEach, expect, onTestFinished, vi } from 'vitest'
import { isTimingWarning } from '../../isTimingWarning'

let areErrorsAllowed

// React reports mismatches, loops and stray updates on the console, so every test fails on those too.
beforeEach(() => {
  areErrorsAllowed = false
  vi.spyOn(console, 'error')
  vi.spyOn(console, 'warn')
})
afterEach(() => {
  cleanup()
  if (areErrorsAllowed) console.error.mockClear()
  const said = [...console.error.mock.calls, ...console.warn.mock.calls].filter(
    ([text]) => !isTimingWarning(text),
  )
  vi.restoreAllMocks()
  localStorage.clear()
  history.replaceState(null, '', '/')
  expect(said).toEqual([])
})

/** For a test whose components throw, which React reports on the console and on the window. */
export function allowErrors() {
  areErrorsAllowed = true
  console.error.mockImplementation(() => {})
  const handle = (event) => event.preventDefault()
  window.addEventListener('error', handle)
  onTestFinished(() => window.removeEventListener('error', handle))
}

/** Renders in StrictMode, under a store. */
export function renderInStore(ui, store = createCascadeStore()) {
  const wrapper = ({ children }) => <Provider store={store}>{children}</Provider>
  return { store, user: userEvent.setup(), ...render(ui, { wrapper, reactStrictMode: true }) }
}

const inside = (group) => (group ? within(screen.getByRole('group', { name: group })) : screen)

export const field = (name, group) => inside(group).getByRole('combobox', { name })

export const isEnabled = (element) => !element.disabled && element.getAttribute('aria-disabled') !== 'true'

export const option = (name) => screen.getByRole('option', { name })

export const optionTexts = () => screen.queryAllByRole('option').map((row) => row.textContent)

export const highlighted = (name) =>
  document.getElementById(field(name).getAttribute('aria-activedescendant'))?.textContent

/** What each field shows, with `''` for the placeholder. */
export const shown = (group) =>
  inside(group)
    .getAllByRole('combobox')
    .map((box) => (box.localName === 'input' ? box.value : box.textContent).replace('Select…', ''))

export const expectShown = (texts, group) => waitFor(() => expect(shown(group)).toEqual(texts))

export const press = (name) => userEvent.click(screen.getByRole('button', { name }))

export const pick = async (name) => userEvent.click(await screen.findByRole('option', { name }))

export async function open(name, group) {
  await waitFor(() => expect(isEnabled(field(name, group))).toBe(true))
  await userEvent.click(field(name, group))
}

export async function choose(name, label, group) {
  await open(name, group)
  await pick(label)
}

/** Lets timers and replies run, where there is nothing on screen to wait for. */
export const pause = (ms) => act(() => new Promise((resolve) => setTimeout(resolve, ms)))

/** A loader whose replies the test sends. */
export function manualLoader() {
  const calls = []
  const load = (ancestors, request) =>
    new Promise((resolve, reject) => calls.push({ ancestors, ...request, resolve, reject }))
  return { load, calls }
}

export const untilOptions = (texts) => waitFor(() => expect(optionTexts()).toEqual(texts))
