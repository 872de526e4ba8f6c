import { act, fireEvent, screen } from '@testing-library/react-native'
import { createRef } from 'react'
import { Dimensions, FlatList, Platform, Pressable, Text, useColorScheme } from 'react-native'
import { Dropdown, ThemeProvider } from 'redux-cascade/native'
import { choose, hideKeyboard, mount, rows, showKeyboard, styleOf, tap } from './support/phone'

const sizes = ['Small', 'Large']
const setScreen = (fontScale) =>
  act(() => Dimensions.set({ window: { width: 400, height: 800, scale: 2, fontScale } }))
const popup = () => screen.getByTestId('cascade-popup')

/** The box that the list may fill. */
function area() {
  let view = popup().parent
  while (styleOf(view)?.position !== 'absolute') view = view.parent
  return styleOf(view)
}

async function openAt(x, y, width = 300) {
  const ref = createRef()
  await mount(<Dropdown label="Size" options={sizes} ref={ref} insets={{ top: 40, bottom: 20 }} />)
  ref.current.measureInWindow = (report) => report(x, y, width, 50)
  // Android's `measure` counts the status bar, which its `measureInWindow` leaves out.
  ref.current.measure = (report) => report(0, 0, width, 50, x, y + 24)
  await tap('combobox', 'Size')
}

beforeEach(() => setScreen(1))
afterEach(hideKeyboard)

describe('placement', () => {
  test('below the trigger, and as wide', async () => {
    await openAt(20, 100)
    expect(area()).toMatchObject({ start: 20, top: 154, width: 300, justifyContent: 'flex-start' })
  })

  test('on Android, by where the trigger is in its root view', async () => {
    const platform = jest.replaceProperty(Platform, 'OS', 'android')
    await openAt(20, 100)
    platform.restore()
    expect(area().top).toBe(178)
  })

  test('above where there is no room below, and within the screen', async () => {
    await openAt(340, 700, 48)
    const { start, top, width, height, justifyContent } = area()
    expect([start + width, top + height, justifyContent]).toEqual([388, 696, 'flex-end'])
  })

  test.each([
    ['below its trigger', 100, 500],
    ['flipped', 400, 500],
    ['with its trigger under the keyboard', 600, 500],
    ['with no room on either side', 100, 200],
  ])('clear of the keyboard, %s', async (_, y, keyboard) => {
    await openAt(20, y)
    showKeyboard(keyboard)
    const { top, height } = area()
    expect(top).toBeGreaterThanOrEqual(40)
    expect(top + height).toBeLessThanOrEqual(keyboard)
    expect(height).toBeGreaterThanOrEqual(140)
  })

  test('a sheet rises with the keyboard, unless the system has already made room', async () => {
    await mount(<Dropdown label="Size" options={sizes} presentation="sheet" insets={{ top: 0, bottom: 0 }} />)
    await tap('combobox', 'Size')
    expect(rows('heading')).toEqual(['Size'])
    showKeyboard(500)
    expect(styleOf(popup()).paddingBottom).toBe(300)
    fireEvent(popup(), 'layout', { nativeEvent: { layout: { width: 400, height: 500 } } })
    expect(styleOf(popup()).paddingBottom).toBe(0)
  })
})

describe('the look', () => {
  const labelColor = () => styleOf(screen.getByText('Size')).color

  test("it follows the device's dark mode, unless told otherwise", async () => {
    await mount(<Dropdown label="Size" options={sizes} />)
    const light = labelColor()
    useColorScheme.mockReturnValue('dark')
    screen.rerender(<Dropdown label="Size" options={sizes} />)
    expect(labelColor()).not.toBe(light)
    screen.rerender(<Dropdown label="Size" options={sizes} colorScheme="light" />)
    expect(labelColor()).toBe(light)
    useColorScheme.mockReturnValue('light')
  })

  test("a component's styles go on top of a provider's", async () => {
    await mount(
      <ThemeProvider colors={{ text: 'teal' }} styles={{ label: { fontSize: 20, fontStyle: 'italic' } }}>
        <Dropdown label="Size" options={sizes} styles={{ label: [{ fontSize: 30 }] }} />
      </ThemeProvider>,
    )
    expect(screen.getByText('Size')).toHaveStyle({ color: 'teal', fontSize: 30, fontStyle: 'italic' })
  })

  test('a misspelt part is named', async () => {
    await expect(mount(<Dropdown label="Size" styles={{ lable: {} }} />)).rejects.toThrow('no part "lable"')
  })

  test('the trigger and the rows can be replaced', async () => {
    await mount(
      <Dropdown
        label="Size"
        options={sizes}
        trigger={(props, text) => (
          <Pressable {...props}>
            <Text>[{text}]</Text>
          </Pressable>
        )}
        renderOption={({ label }, { selected }) => `${label}${selected ? '!' : '?'}`}
      />,
    )
    await choose('Size', 'Large?')
    expect(screen.getByText('[Large]')).toBeVisible()
    await tap('combobox', 'Size')
    expect(rows()).toEqual(['Small?', 'Large!'])
  })

  test('the rows of a long list grow with the text', async () => {
    await mount(<Dropdown label="Size" options={[...Array(500).keys()]} defaultOpen />)
    const rowHeight = () => screen.UNSAFE_getByType(FlatList).props.getItemLayout(null, 1).length
    expect(rowHeight()).toBe(48)
    setScreen(3)
    expect(rowHeight()).toBeGreaterThan(16 * 3 * 1.2 + 12)
  })
})
