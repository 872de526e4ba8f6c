import { act, fireEvent, screen } from '@testing-library/react-native'
import { createRef } from 'react'
import { AccessibilityInfo, FlatList, Pressable, Text, TextInput } from 'react-native'
import { menuSlice } from 'redux-cascade'
import { Dropdown, useDropdown } from 'redux-cascade/native'
import {
  choose,
  field,
  hideKeyboard,
  isOpen,
  mount,
  pressAndroidBack,
  rows,
  settle,
  showKeyboard,
  shown,
  spoken,
  tap,
  type,
  user,
} from './support/phone'

const cities = ['Łódź', 'São Paulo', 'Gießen']
const numbered = (count, from = 0) =>
  Array.from({ length: count }, (_, index) => ({ value: from + index, label: `Row ${from + index}` }))
const list = () => screen.UNSAFE_getByType(FlatList)

describe('choosing', () => {
  test('a tap chooses, closes, and returns the screen reader to the trigger', async () => {
    const [onChange, ref] = [jest.fn(), createRef()]
    await mount(<Dropdown label="Row" options={numbered(3)} onChange={onChange} ref={ref} />)
    expect(field('Row')).toBeCollapsed()
    await tap('combobox', 'Row')
    expect(field('Row')).toBeExpanded()
    await tap('option', 'Row 0')
    expect(onChange.mock.calls).toEqual([[0, { value: 0, label: 'Row 0' }, 'select']])
    expect([shown('Row'), isOpen()]).toEqual(['Row 0', false])
    const [target, event] = AccessibilityInfo.sendAccessibilityEvent.mock.lastCall
    expect([target === ref.current, event]).toEqual([true, 'focus'])
    await tap('combobox', 'Row')
    expect(screen.getByRole('option', { selected: true })).toHaveTextContent('Row 0')
  })

  test('`autoFocus` takes the screen reader to the trigger, once', async () => {
    const ref = createRef()
    await mount(<Dropdown label="Row" options={numbered(3)} autoFocus ref={ref} />)
    screen.rerender(<Dropdown label="Row" options={numbered(4)} autoFocus ref={ref} />)
    const { calls } = AccessibilityInfo.sendAccessibilityEvent.mock
    expect(calls.map(([target, event]) => [target === ref.current, event])).toEqual([[true, 'focus']])
  })

  test.each([
    ['Clear City', { options: cities, defaultValue: 'Łódź', clearable: true }],
    ['Remove Łódź', { options: cities, defaultValue: ['Łódź'], multiple: true }],
    ['Retry', { load: jest.fn().mockRejectedValueOnce(new Error('Down')).mockResolvedValue(cities) }],
  ])('"%s" goes when it is pressed, and leaves the screen reader on the trigger', async (name, props) => {
    const ref = createRef()
    await mount(<Dropdown label="City" ref={ref} {...props} />)
    await screen.findByRole('button', { name })
    await tap('button', name)
    expect(screen.queryByRole('button', { name })).toBeNull()
    const { calls } = AccessibilityInfo.sendAccessibilityEvent.mock
    expect(calls.map(([target, event]) => [target === ref.current, event])).toEqual([[true, 'focus']])
  })

  test('a full list says so', async () => {
    await mount(<Dropdown label="City" options={cities} multiple max={1} />)
    await choose('City', 'Gießen')
    expect(screen.getByText('Choose at most 1')).toBeOnTheScreen()
  })

  test('several are toggled up to `max`, and Done closes', async () => {
    await mount(<Dropdown label="City" options={cities} multiple max={2} />)
    await choose('City', 'Łódź', 'Gießen')
    expect(screen.getByRole('option', { name: 'São Paulo' })).toBeDisabled()
    await tap('option', 'Łódź')
    await tap('option', 'São Paulo')
    await tap('button', 'Done')
    expect([shown('City'), isOpen()]).toEqual(['Gießen, São Paulo', false])
  })

  test('groups get headings, and a disabled row cannot be chosen', async () => {
    const options = [
      { id: 1, name: 'Apple', kind: 'Fruit' },
      { id: 2, name: 'Leek', kind: 'Greens', disabled: true },
      { id: 3, name: 'Pear', kind: 'Fruit' },
    ]
    await mount(<Dropdown label="Food" options={options} groupField="kind" />)
    await choose('Food', 'Leek')
    expect(rows('heading')).toEqual(['Fruit', 'Greens'])
    expect(rows()).toEqual(['Apple', 'Pear', 'Leek'])
    expect(shown('Food')).toBe('Select…')
  })

  test.each(['disabled', 'readOnly'])('%s does not open or clear', async (prop) => {
    await mount(
      <Dropdown label="City" options={cities} defaultValue="Łódź" clearable {...{ [prop]: true }} />,
    )
    await tap('combobox', 'City')
    expect(isOpen()).toBe(false)
    expect(screen.queryByRole('button')).toBeNull()
  })

  test('the hook drives views of your own', async () => {
    function Chips() {
      const dropdown = useDropdown({ label: 'City', options: cities, searchable: true })
      return (
        <>
          <Pressable {...dropdown.getTriggerProps()} />
          <TextInput {...dropdown.getInputProps()} />
          {dropdown.options.map(({ label }, index) => (
            <Pressable key={label} {...dropdown.getOptionProps({ index })}>
              <Text>{label}</Text>
            </Pressable>
          ))}
        </>
      )
    }
    await mount(<Chips />)
    await type('sao')
    await tap('option', 'São Paulo')
    expect([shown('City'), rows()]).toEqual(['São Paulo', []])
  })
})

describe('dismissal', () => {
  test.each([
    ['a tap outside', 'outside', () => tap('button', 'Close')],
    ['Android Back', 'escape', pressAndroidBack],
    [
      "VoiceOver's escape",
      'escape',
      () => fireEvent(screen.getByTestId('cascade-popup'), 'accessibilityEscape'),
    ],
  ])('%s closes', async (_, reason, dismiss) => {
    const onOpenChange = jest.fn()
    await mount(<Dropdown label="City" options={cities} onOpenChange={onOpenChange} />)
    await tap('combobox', 'City')
    await dismiss()
    expect(isOpen()).toBe(false)
    expect(onOpenChange).toHaveBeenLastCalledWith(false, reason)
  })

  test('opening one closes the other', async () => {
    const store = await mount(
      <>
        <Dropdown label="From" options={cities} />
        <Dropdown label="To" id="to" options={['Oslo']} />
      </>,
    )
    await tap('combobox', 'From')
    act(() => void store.dispatch(menuSlice.actions.menuOpened({ id: 'to' })))
    expect(rows()).toEqual(['Oslo'])
    expect(field('From')).toBeCollapsed()
  })

  test('emptying the search box and leaving keeps the value', async () => {
    await mount(<Dropdown label="City" options={cities} defaultValue="Łódź" searchable clearable />)
    await tap('combobox', 'City')
    await type('x')
    await type('')
    await tap('button', 'Close')
    expect(shown('City')).toBe('Łódź')
  })
})

describe('search', () => {
  afterEach(hideKeyboard)

  test('it ignores accents, counts aloud, and says when nothing matches', async () => {
    await mount(<Dropdown label="City" options={cities} searchable />)
    await tap('combobox', 'City')
    await type('LODZ')
    expect(rows()).toEqual(['Łódź'])
    await type('(')
    expect(screen.getByText('No matches')).toBeVisible()
    expect(spoken()).toEqual(['City: 1 result', 'City: No matches'])
  })

  test('it ranks the exact label first, forgives a slip, and reads keywords', async () => {
    const options = [
      { value: 1, label: 'Amsterdam-Noord' },
      { value: 2, label: 'Amsterdam', keywords: 'AMS1' },
    ]
    await mount(<Dropdown label="City" options={options} searchable />)
    await tap('combobox', 'City')
    await type('amstredam')
    expect(rows()).toEqual(['Amsterdam', 'Amsterdam-Noord'])
    await type('ams1')
    expect(rows()).toEqual(['Amsterdam'])
  })

  test.each([40, 5000])('a late row of %i is chosen, then the list is filtered', async (count) => {
    await mount(<Dropdown label="Row" options={numbered(count)} defaultValue={count - 1} searchable />)
    await tap('combobox', 'Row')
    expect(screen.getByRole('option', { selected: true })).toHaveTextContent(`Row ${count - 1}`)
    expect(rows().length).toBeLessThanOrEqual(40)
    await type('Row 3')
    expect(list().props.initialScrollIndex).toBeUndefined()
    expect(rows()[0]).toBe('Row 3')
  })

  test('a list that shrinks below its chosen row does not scroll out of range', async () => {
    await mount(<Dropdown label="Row" options={numbered(5000)} value={4999} defaultOpen />)
    screen.rerender(<Dropdown label="Row" options={numbered(100)} value={4999} defaultOpen />)
    await settle()
    expect(list().props.initialScrollIndex).toBeUndefined()
    expect(rows().length).toBeGreaterThan(0)
  })

  async function searchWithKeyboard() {
    const onChange = jest.fn()
    await mount(<Dropdown label="City" options={cities} searchable multiple onChange={onChange} />)
    await tap('combobox', 'City')
    showKeyboard(900)
    await type('gie')
    const row = screen.getByRole('option')
    const touch = (event, pageY) => fireEvent(row, event, { nativeEvent: { pageX: 0, pageY } })
    return { onChange, row, touch }
  }

  test('with the keyboard up, the first tap chooses, once', async () => {
    const { onChange, row, touch } = await searchWithKeyboard()
    expect(list().props.keyboardShouldPersistTaps).toBe('always')
    touch('touchStart', 100)
    fireEvent(row, 'pressIn')
    touch('touchEnd', 100)
    expect(onChange).not.toHaveBeenCalled()
    await user.press(row)
    expect(onChange).toHaveBeenCalledTimes(1)
  })

  test.each([
    ['a tap chooses', 103, 1],
    ['a drag does not choose', 140, 0],
  ])('where a ScrollView around the field claims the touch, %s', async (_, end, calls) => {
    const { onChange, touch } = await searchWithKeyboard()
    touch('touchStart', 100)
    touch('touchEnd', end)
    expect(onChange).toHaveBeenCalledTimes(calls)
  })
})

describe('a server list', () => {
  test('it pages at its end, once, and retries a page that failed', async () => {
    const load = jest.fn(async (_, { cursor = 0 }) => ({
      items: numbered(5, cursor),
      next: cursor ? null : 5,
    }))
    await mount(<Dropdown label="Row" load={load} items="items" nextCursor="next" />)
    await tap('combobox', 'Row')
    load.mockRejectedValueOnce(new Error('No signal'))
    fireEvent(list(), 'endReached')
    fireEvent(list(), 'endReached')
    await settle()
    expect(load).toHaveBeenCalledTimes(2)
    expect(rows()).toHaveLength(5)
    await tap('button', 'Retry')
    expect(rows()).toHaveLength(10)
  })

  test('a search with no match so far goes on through the pages', async () => {
    const load = async (_, { cursor = 0 }) => ({
      items: numbered(5, cursor),
      next: cursor < 15 ? cursor + 5 : null,
    })
    await mount(<Dropdown label="Row" load={load} items="items" nextCursor="next" searchable />)
    await tap('combobox', 'Row')
    expect(rows()).toHaveLength(5)
    await type('17')
    expect(await screen.findByRole('option')).toHaveTextContent('Row 17')
  })

  test('it gets a search box, whose text reaches the source unchanged', async () => {
    const load = async (_, { search }) => [`${search} Hbf`]
    await mount(<Dropdown label="Station" load={load} serverSearch={{ preload: false, minLength: 2 }} />)
    await tap('combobox', 'Station')
    expect(screen.getByText('Type at least 2 characters')).toBeVisible()
    await type('Köln')
    await tap('option', 'Köln Hbf')
    expect(shown('Station')).toBe('Köln Hbf')
  })
})
