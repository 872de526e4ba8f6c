import { cleanup, configure, render, screen, waitFor, within } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { Provider } from 'react-redux'
import { createCascadeStore } from 'redux-cascade'
import { afterEach, beforeEach, expect, vi } from 'vitest'
import { isTimingWarning } from '../../../isTimingWarning'

configure({ asyncUtilTimeout: 5000 })

// React reports mismatches, loops and stray updates on the console, so every test fails on those too.
beforeEach(() => {
  vi.spyOn(console, 'error')
  vi.spyOn(console, 'warn')
})
afterEach(() => {
  cleanup()
  const said = [...console.error.mock.calls, ...console.warn.mock.calls].filter(
    ([text]) => !isTimingWarning(text),
  )
  vi.restoreAllMocks()
  localStorage.clear()
  history.replaceState(null, '', '/')
  expect(said).toEqual([])
})

/** Renders in StrictMode, under a store. */
export function mount(ui, store = createCascadeStore()) {
  const wrapper = ({ children }) => <Provider store={store}>{children}</Provider>
  return { store, ...render(ui, { wrapper, reactStrictMode: true }) }
}

const inside = (group) => (group ? within(screen.getByRole('group', { name: group })) : screen)

export const field = (name, group) => inside(group).getByRole('combobox', { name })

/** What each field shows, with `''` for the placeholder. */
export const shown = (group) =>
  inside(group)
    .getAllByRole('combobox')
    .map((box) => (box.localName === 'input' ? box.value : box.textContent).replace('Select…', ''))

export const expectShown = (texts, group) => waitFor(() => expect(shown(group)).toEqual(texts))

export const press = (name) => userEvent.click(screen.getByRole('button', { name }))

export const pick = async (name) => userEvent.click(await screen.findByRole('option', { name }))

export async function open(name, group) {
  await waitFor(() => expect(field(name, group)).not.toHaveAttribute('aria-disabled', 'true'))
  await userEvent.click(field(name, group))
}

export async function choose(name, option, group) {
  await open(name, group)
  await pick(option)
}
