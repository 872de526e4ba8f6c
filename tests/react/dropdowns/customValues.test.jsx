import { act, fireEvent, screen, waitFor } from '@testing-library/react'
import { useState } from 'react'
import { Dropdown, useDropdown } from 'redux-cascade/react'
import { describe, expect, test } from 'vitest'
import { box, chips, message, TREES } from '../support/offList'
import { highlighted, manualLoader, optionTexts, press, renderInStore } from '../support/page'

function renderTree(props, formProps) {
  const [changes, submits] = [[], []]
  function submit(event) {
    event.preventDefault()
    submits.push(new FormData(event.currentTarget).getAll('tree'))
  }
  const ui = (more) => (
    <form onSubmit={submit} {...formProps}>
      <Dropdown
        label="Tree"
        name="tree"
        allowCustomValue
        options={props?.load ? undefined : TREES}
        onChange={(...change) => changes.push(change)}
        {...props}
        {...more}
      />
      <button>Submit</button>
      <button type="reset">Reset</button>
    </form>
  )
  const rendered = renderInStore(ui())
  act(() => box('Tree').focus())
  const values = () => changes.map(([value]) => value)
  return { ...rendered, changes, values, submits, update: (more) => rendered.rerender(ui(more)) }
}

const answer = (calls, rows) => act(async () => calls.at(-1).resolve(rows))
const formInput = () => document.querySelector('input[name=tree]')

describe('one value', () => {
  test.each([
    [' Oak {Enter}', ['Oak']],
    ['Oak{Tab}', ['Oak']],
    ['Oak{Escape}{Tab}', []],
    ['Bir{Enter}', ['Bir']],
    ['Bir{Tab}', ['Bir']],
    ['Bir{ArrowDown}{Enter}', ['bi']],
    ['Bir{ArrowDown}{Tab}', ['bi']],
    ['elm{Enter}', ['el']],
    ['bi{Enter}', ['bi']],
    ['<b>1</b>{Enter}', ['<b>1</b>']],
    ['  {Enter}', []],
  ])('%s', async (keys, expected) => {
    const { user, values } = renderTree()
    await user.keyboard(keys)
    expect(values()).toEqual(expected)
    expect(box('Tree')).toHaveAttribute('aria-expanded', 'false')
  })

  test('typing highlights nothing, and a text without matches is no mistake', async () => {
    const { user, changes } = renderTree()
    await user.keyboard('Ash')
    expect([optionTexts(), highlighted('Tree')]).toEqual([['Ash'], undefined])
    await user.keyboard(' from Rome')
    expect(document.body).not.toHaveTextContent(/No matches|0 results/)
    await user.click(document.body)
    const text = 'Ash from Rome'
    expect(changes).toEqual([[text, { value: text, label: text, custom: true }, 'select']])
    expect(box('Tree')).toHaveValue(text)
  })

  test('a custom value is edited as text, and a label is replaced', async () => {
    const { user, values } = renderTree({ defaultValue: 'Oak' })
    await user.click(box('Tree'))
    await user.keyboard('s{Enter}')
    await user.keyboard('{Backspace>4/}ash{Enter}Yew{Enter}')
    await user.keyboard('{Backspace>3/}{Tab}')
    expect(values()).toEqual(['Oaks', 'as', 'Yew', null])
  })

  test('the arrows reach the rows from a custom value', async () => {
    const { user } = renderTree({ defaultValue: 'Oak' })
    await user.keyboard('{ArrowDown}')
    expect(highlighted('Tree')).toBe('Ash')
  })

  test('Enter during a composition commits nothing', () => {
    const { values } = renderTree()
    fireEvent.change(box('Tree'), { target: { value: 'かし' } })
    fireEvent.keyDown(box('Tree'), { key: 'Enter', isComposing: true })
    expect(values()).toEqual([])
    fireEvent.keyDown(box('Tree'), { key: 'Enter' })
    expect(values()).toEqual(['かし'])
  })

  test.each([
    ['a click on Submit', () => press('Submit')],
    ['a script', () => act(() => formInput().form.requestSubmit())],
  ])('%s submits what has just been typed', async (_, submit) => {
    const { user, submits } = renderTree({ defaultValue: 'as' })
    await user.keyboard('Oak')
    await submit()
    expect(submits).toEqual([['Oak']])
  })

  test('typing mends a required field, and emptying it stops a script that submits', async () => {
    const { user, submits } = renderTree({ required: true, options: [] })
    const submit = () => act(() => formInput().form.requestSubmit())
    await user.keyboard('{Enter}')
    expect(message('Tree')).toBe('Tree is required')
    await user.keyboard('O')
    expect(message('Tree')).toBe('')
    await submit()
    await user.keyboard('{Backspace}')
    await submit()
    expect([submits, message('Tree')]).toEqual([[['O']], 'Tree is required'])
  })

  test('the browser fills in a text that is not listed', () => {
    const { changes } = renderTree({ autoComplete: 'address-level2' })
    fireEvent.input(formInput(), { target: { value: ' Oak ' } })
    fireEvent.input(formInput(), { target: { value: 'BIRCH' } })
    expect(changes.map(([value, , reason]) => [value, reason])).toEqual([
      ['Oak', 'autofill'],
      ['bi', 'autofill'],
    ])
  })

  test('an owner may rewrite the typed text', async () => {
    function Code() {
      const [search, setSearch] = useState('')
      const onSearchChange = (text) => setSearch(text.toUpperCase())
      return <Dropdown label="Code" options={TREES} allowCustomValue {...{ search, onSearchChange }} />
    }
    const { user } = renderInStore(<Code />)
    await user.type(box('Code'), 'oak{Enter}')
    expect(box('Code')).toHaveValue('OAK')
  })

  test('the hook takes it too', async () => {
    function Own() {
      const tree = useDropdown({ label: 'Tree', options: TREES, allowCustomValue: true })
      return <input {...tree.getInputProps()} data-custom={tree.selected[0]?.custom} />
    }
    const { user } = renderInStore(<Own />)
    await user.type(box('Tree'), 'Oak{Enter}')
    expect(box('Tree')).toHaveAttribute('data-custom', 'true')
  })
})

describe('text that is refused', () => {
  const NUMBERED = [{ value: 1, label: 'Ash' }]
  const cases = [
    ['box', {}, '“box” is not available'],
    ['bo', {}, '“bo” is not available'],
    ['Birch', { isOptionDisabled: ({ value }) => value === 'bi' }, '“Birch” is not available'],
    ['42', { options: NUMBERED }, '“42” is not available'],
    ['Sequoia', { limits: { text: 6 } }, 'Use at most 6 characters'],
    ['Sequoia', { limits: { text: 6 }, options: [] }, 'Use at most 6 characters'],
  ]
  test.each(cases)('%s stays in the box, says why, and stops the form', async (text, props, reason) => {
    const { user, values, submits } = renderTree({ defaultValue: 'Oak', ...props })
    await user.clear(box('Tree'))
    await user.keyboard(`${text}{Tab}`)
    await press('Submit')
    expect([box('Tree').value, message('Tree'), values(), submits]).toEqual([text, reason, [], []])
    expect(box('Tree')).toHaveAttribute('aria-invalid', 'true')
    expect(box('Tree')).toHaveFocus()

    await user.keyboard('{End}{Backspace}{Backspace}Z')
    await press('Submit')
    expect([message('Tree'), submits]).toEqual(['', [[`${text.slice(0, -2)}Z`]]])
  })

  test('it stops a form that the browser does not validate', async () => {
    const { user, submits } = renderTree({}, { noValidate: true })
    await user.keyboard('Box')
    await press('Submit')
    expect(submits).toEqual([])
  })

  test.each([
    ['Escape', ({ user }) => user.keyboard('{Escape}'), 'Ash'],
    ['a reset', () => press('Reset'), 'Ash'],
    ['another value', ({ update }) => update({ value: 'bi' }), 'Birch'],
  ])('%s calls it off', async (_, callOff, shown) => {
    const tree = renderTree({ defaultValue: 'as' })
    await tree.user.keyboard('Box{Enter}')
    await callOff(tree)
    await waitFor(() => expect([box('Tree').value, message('Tree')]).toEqual([shown, '']))
  })

  test('the limit counts characters, and spares a label', async () => {
    const { user, values } = renderTree({ limits: { text: 2 } })
    await user.keyboard('Birch{Enter}')
    await user.paste('🌳🌳')
    await user.keyboard('{Enter}')
    expect(values()).toEqual(['bi', '🌳🌳'])
  })
})

describe('several values', () => {
  test('each Enter adds a chip, and leaving adds the last', async () => {
    const { user, submits } = renderTree({ multiple: true })
    await user.keyboard('Oak{Enter}ash{Enter}Oak{Enter}Yew')
    await press('Submit')
    expect([chips(), submits]).toEqual([['Oak', 'Ash', 'Yew'], [['Oak', 'as', 'Yew']]])
  })

  test('a paste changes the value once, and what is left over says why', async () => {
    const { user, values } = renderTree({ multiple: true })
    await user.paste('Oak\nbirch\nBox\n Yew ')
    expect(values()).toEqual([['Oak', 'bi', 'Yew']])
    expect([box('Tree').value, message('Tree')]).toEqual(['Box', '“Box” is not available'])
  })

  test('text past `max` stays in the box', async () => {
    const { user } = renderTree({ multiple: true, max: 1 })
    await user.keyboard('Oak{Enter}Yew{Enter}')
    expect([chips(), box('Tree').value, message('Tree')]).toEqual([['Oak'], 'Yew', 'Choose at most 1'])
  })

  test('in a text box, Enter submits only once there is no text', async () => {
    const { user, submits } = renderTree({ multiple: true, options: [] })
    await user.keyboard('Oak{Enter}Yew{Enter}Fir{Enter}{Backspace}{Enter}')
    expect(submits).toEqual([['Oak', 'Yew']])
  })

  test('chips can be entered while the list is loading', async () => {
    const { load, calls } = manualLoader()
    const { user, values } = renderTree({ multiple: true, load })
    await user.keyboard('Oak{Enter}ash{Enter}Yew{Tab}')
    await answer(calls, TREES)
    expect(values()).toEqual([['Oak', 'as', 'Yew']])
  })
})

describe('with a source', () => {
  test.each([
    ['Oak{Enter}', TREES, 'Oak'],
    ['Oak{Tab}', TREES, 'Oak'],
    ['birch{Tab}', TREES, 'bi'],
    ['Oak{Enter}', [], 'Oak'],
    ['Oak{Tab}', [], 'Oak'],
  ])('%s waits for a lazy list', async (keys, rows, value) => {
    const { load, calls } = manualLoader()
    const { user, values, submits } = renderTree({ load, lazy: true })
    await user.keyboard(keys)
    await act(() => formInput().form.requestSubmit())
    expect([box('Tree').value, values(), submits]).toEqual([keys.split('{')[0], [], []])
    await answer(calls, rows)
    await press('Submit')
    expect([values(), submits, message('Tree')]).toEqual([[value], [[value]], ''])
  })

  test('text outlasts a failure, and counts after Retry', async () => {
    const { load, calls } = manualLoader()
    const { user, values, submits } = renderTree({ load })
    await user.keyboard('Oak{Tab}')
    await act(async () => calls.at(-1).reject(new Error('Down')))
    await press('Submit')
    expect([box('Tree').role, box('Tree').value, values(), submits]).toEqual(['combobox', 'Oak', [], []])
    await press('Retry')
    await answer(calls, TREES)
    expect(values()).toEqual(['Oak'])
  })

  test.each([
    ['Birch', 'bi'],
    ['Oak', 'Oak'],
  ])("%s waits for the server's search", async (text, value) => {
    const { user, values, submits } = renderTree({
      load: async (_, { search }) => TREES.filter(({ label }) => label.includes(search)),
      lookup: async (ids) => TREES.filter(({ value }) => ids.includes(value)),
      serverSearch: { preload: false, debounce: 30 },
    })
    await user.keyboard(`${text}{Tab}`)
    await waitFor(() => expect(values()).toEqual([value]))
    await press('Submit')
    expect([box('Tree').value, submits]).toEqual([text, [[value]]])
  })

  test('a searched source needs a `lookup`', () => {
    const load = async () => TREES
    expect(() => renderTree({ load, serverSearch: true })).toThrow(/allowCustomValue.*`lookup`/)
    console.error.mockClear()
  })

  test('a saved text is valid', async () => {
    const { submits } = renderTree({ load: async () => TREES, value: 'Oak' })
    await waitFor(() => expect(box('Tree')).toHaveValue('Oak'))
    await press('Submit')
    expect(submits).toEqual([['Oak']])
  })

  test('an id that the next list lacks does not pass for text', async () => {
    const { load, calls } = manualLoader()
    const { user, update, submits } = renderTree({ load, context: 1 })
    await answer(calls, TREES)
    await user.keyboard('Ash{Enter}')
    update({ context: 2 })
    await waitFor(() => expect(calls).toHaveLength(2))
    await answer(calls, TREES.slice(1))
    await press('Submit')
    expect([message('Tree'), submits]).toEqual(['“Ash” is not available', []])
  })
})

describe('without options', () => {
  test('it is a plain text box, whose Enter submits', async () => {
    const opened = []
    const { user, values, submits } = renderTree({ options: [], onOpenChange: (open) => opened.push(open) })
    const input = screen.getByRole('textbox', { name: 'Tree' })
    expect(input.getAttributeNames().filter((name) => /^(role|aria-)/.test(name))).toEqual(['aria-label'])
    expect(input.placeholder).toBe('')
    await user.click(input)
    await user.keyboard('{ArrowDown} Oak ')
    expect([values(), opened, screen.queryByRole('listbox')]).toEqual([[], [], null])
    await user.keyboard('{Enter}')
    expect([values(), submits, input.value]).toEqual([['Oak'], [['Oak']], 'Oak'])
  })

  test('leaving commits, and Escape takes back', async () => {
    const { user, values } = renderTree({ options: [], defaultValue: 'Oak' })
    await user.type(box('Tree'), 'en{Escape}s')
    act(() => box('Tree').blur())
    await user.clear(box('Tree'))
    await user.tab()
    expect(values()).toEqual(['Oaks', null])
  })

  test('focus and text stay as the list goes and comes', async () => {
    const { user, update, values } = renderTree({ options: [], loading: true })
    const input = box('Tree')
    await user.keyboard('B')
    update({ loading: false })
    expect(screen.getByRole('textbox')).toBe(input)
    await user.keyboard('i')
    update({ loading: false, options: TREES })
    expect(optionTexts()).toEqual(['Birch'])
    await user.keyboard('r{Enter}')
    expect(values()).toEqual(['Bir'])
  })

  test("the app's own search keeps it a combobox", async () => {
    const searches = []
    const { user } = renderTree({ options: [], onSearchChange: (text) => searches.push(text) })
    await user.keyboard('O')
    expect([box('Tree').role, searches]).toEqual(['combobox', ['O']])
  })
})
