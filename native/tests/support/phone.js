import { act, render, screen, userEvent } from '@testing-library/react-native'
import { AccessibilityInfo, DeviceEventEmitter, Modal, StyleSheet } from 'react-native'
import { Provider } from 'react-redux'
import { createCascadeStore } from 'redux-cascade'

export const user = userEvent.setup()

/** Lets replies, debouncing and the list's batches through. */
export const settle = (milliseconds = 300) => act(() => jest.advanceTimersByTimeAsync(milliseconds))

export async function mount(element, store = createCascadeStore()) {
  render(element, { wrapper: ({ children }) => <Provider store={store}>{children}</Provider> })
  await settle()
  return store
}

export async function tap(role, name) {
  await user.press(screen.getByRole(role, { name }))
  await settle()
}

export async function type(text) {
  await user.paste(screen.getByRole('searchbox'), text)
  await settle()
}

export async function choose(label, ...options) {
  await tap('combobox', label)
  for (const option of options) await tap('option', option)
}

export const field = (name) => screen.getByRole('combobox', { name, includeHiddenElements: true })
export const shown = (name) => field(name).props.accessibilityValue.text
export const isOpen = () => screen.queryByTestId('cascade-popup') !== null

const textOf = (node) => (typeof node === 'string' ? node : node.children.map(textOf).join(''))
export const rows = (role = 'option') => screen.queryAllByRole(role).map(textOf)
export const styleOf = (element) => StyleSheet.flatten(element.props.style)

export const spoken = () =>
  AccessibilityInfo.announceForAccessibilityWithOptions.mock.calls.map(([text]) => text)

export async function pressAndroidBack() {
  act(() => screen.UNSAFE_getAllByType(Modal).at(-1).props.onRequestClose())
  await settle()
}

export const showKeyboard = (screenY, height = 300) =>
  act(() => DeviceEventEmitter.emit('keyboardDidShow', { endCoordinates: { screenY, height } }))
export const hideKeyboard = () => act(() => DeviceEventEmitter.emit('keyboardDidHide', {}))
