import { act, fireEvent, screen } from '@testing-library/react-native'
import { Activity, createRef } from 'react'
import { createCascade } from 'redux-cascade'
import { CascadeForm, Dropdown } from 'redux-cascade/native'
import {
  choose,
  isOpen,
  mount,
  pressAndroidBack,
  rows,
  settle,
  shown,
  spoken,
  tap,
  type,
} from './support/phone'

const TREES = [
  { value: 'as', label: 'Ash' },
  { value: 'bo', label: 'Box', disabled: true },
  { value: 'el', label: 'Elm' },
]

async function mountTree(props) {
  const changes = []
  await mount(
    <Dropdown
      label="Tree"
      options={TREES}
      allowCustomValue
      onChange={(value) => changes.push(value)}
      {...props}
    />,
  )
  return changes
}

const searchBox = () => screen.getByRole('searchbox')
const pressReturn = (input = searchBox()) => fireEvent(input, 'submitEditing')

describe('with a list', () => {
  test.each([
    [' Oak ', 'return', pressReturn, ['Oak']],
    ['elm', 'return', pressReturn, ['el']],
    ['Oak', 'Done', () => tap('button', 'Done'), ['Oak']],
    ['Oak', 'a tap outside', () => tap('button', 'Close'), ['Oak']],
    ['Oak', 'Back', pressAndroidBack, []],
  ])('%s, and %s', async (text, _, end, expected) => {
    const changes = await mountTree()
    await tap('combobox', 'Tree')
    await type(text)
    expect(screen.queryByText('No matches')).toBeNull()
    await end()
    expect([changes, isOpen()]).toEqual([expected, false])
  })

  test('a custom value is edited in the box, and emptying that clears it', async () => {
    const changes = await mountTree({ defaultValue: 'Oak' })
    await tap('combobox', 'Tree')
    expect([searchBox().props.value, rows().length]).toEqual(['Oak', 3])
    await type('')
    pressReturn()
    expect(changes).toEqual([null])
  })

  test('a search that is taken back leaves a listed value', async () => {
    const changes = await mountTree({ defaultValue: 'as' })
    await tap('combobox', 'Tree')
    await type('e')
    await type('')
    await tap('button', 'Done')
    expect([changes, shown('Tree')]).toEqual([[], 'Ash'])
  })

  test('refused text stays in sight, and says why', async () => {
    const changes = await mountTree()
    await tap('combobox', 'Tree')
    await type('Box')
    pressReturn()
    expect([changes, shown('Tree'), spoken().at(-1)]).toEqual([[], 'Box', 'Tree: “Box” is not available'])
    await tap('combobox', 'Tree')
    expect(searchBox().props.value).toBe('Box')
  })

  test('each return adds a chip', async () => {
    const changes = await mountTree({ multiple: true })
    await tap('combobox', 'Tree')
    for (const text of ['Oak', 'ash']) {
      await type(text)
      pressReturn()
    }
    expect([changes.at(-1), isOpen(), searchBox().props.value]).toEqual([['Oak', 'as'], true, ''])
  })

  test('`isOptionDisabled` spares the chosen option', async () => {
    const changes = await mountTree({ defaultValue: 'as', isOptionDisabled: () => true })
    await choose('Tree', 'Elm')
    expect(screen.getByRole('option', { name: 'Ash' })).toBeEnabled()
    expect(screen.getByRole('option', { name: 'Elm' })).toBeDisabled()
    expect(changes).toEqual([])
  })
})

describe('a level', () => {
  async function mountState(level, field) {
    let answer
    const load = () => new Promise((resolve) => (answer = resolve))
    const state = { label: 'State', load, allowCustomValue: 'whenEmpty', ...level }
    const address = createCascade({ name: 'address', limits: { text: 8 }, levels: { state } })
    const submits = []
    const onSubmit = (values) => submits.push(values.state)
    const store = await mount(<CascadeForm cascade={address} onSubmit={onSubmit} fields={{ state: field }} />)
    return {
      submits,
      value: () => address.selectors.selectValues(store.getState()).state,
      async answer(rows) {
        await act(async () => answer(rows))
        await settle()
      },
    }
  }
  const textBox = () => screen.getByLabelText('State')
  const write = (text) => fireEvent.changeText(textBox(), text)

  test.each(['submitEditing', 'blur'])('without a list is a text box, which commits on %s', async (event) => {
    const { answer, value } = await mountState()
    await answer([])
    expect([screen.queryByRole('combobox'), screen.queryByText('No options')]).toEqual([null, null])
    write(' Kent ')
    expect([value(), textBox().props.value]).toEqual([null, ' Kent '])
    fireEvent(textBox(), event)
    expect([value(), textBox().props.value]).toEqual(['Kent', 'Kent'])
  })

  test('Submit takes what has just been typed, unless that is too long', async () => {
    const { answer, submits } = await mountState()
    await answer([])
    write('Kent')
    await tap('button', 'Submit')
    write('Northumberland')
    await tap('button', 'Submit')
    expect([submits, textBox().props.value]).toEqual([['Kent'], 'Northumberland'])
    expect(screen.getByText('Use at most 8 characters')).toBeVisible()
    await tap('button', 'Reset')
    expect(textBox().props.value).toBe('')
  })

  test('a form that submitted typed text does not submit again when it is shown again', async () => {
    const state = { label: 'State', load: async () => [], allowCustomValue: 'whenEmpty' }
    const address = createCascade({ name: 'address', levels: { state } })
    const onSubmit = jest.fn()
    const screenIn = (mode) => (
      <Activity mode={mode}>
        <CascadeForm cascade={address} onSubmit={onSubmit} />
      </Activity>
    )
    await mount(screenIn('visible'))
    write('Kent')
    await tap('button', 'Submit')
    for (const mode of ['hidden', 'visible']) {
      screen.rerender(screenIn(mode))
      await settle()
    }
    expect(onSubmit.mock.calls).toEqual([[{ state: 'Kent' }]])
  })

  test('a lazy list that is empty hands its text and focus to the text box', async () => {
    const ref = createRef()
    const { answer } = await mountState({ lazy: true }, { ref })
    await tap('combobox', 'State')
    await type('Ke')
    await answer([])
    expect([isOpen(), textBox().props.value]).toEqual([false, 'Ke'])
    expect(ref.current.focus.mock.contexts).toContain(ref.current)
  })

  test('`autoFocus` reaches a text box that comes late', async () => {
    const ref = createRef()
    const { answer } = await mountState({}, { ref, autoFocus: true })
    await answer([])
    expect(ref.current.props.editable).toBe(true)
    expect(ref.current.focus.mock.contexts).toContain(ref.current)
  })

  test('`onCreate` adds to its list', async () => {
    const { answer, submits } = await mountState(
      { allowCustomValue: false },
      { searchable: true, onCreate: () => 'KE' },
    )
    await answer(['Devon'])
    await tap('combobox', 'State')
    await type('Kent')
    await tap('option', 'Create “Kent”')
    await tap('button', 'Submit')
    expect([shown('State'), submits]).toEqual(['Kent', ['KE']])
  })
})
