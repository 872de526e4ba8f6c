// A level's field, where the level takes text or the field creates options.
import { act, fireEvent, screen, waitFor } from '@testing-library/react'
import { createCascade } from 'redux-cascade'
import { CascadeForm, Dropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { box, chips, message } from '../support/offList'
import { choose, highlighted, manualLoader, pick, press, renderInStore } from '../support/page'

const STATES = [
  { value: 'BA', label: 'Bahia' },
  { value: 'CE', label: 'Ceará' },
]

function renderAddress(state, props) {
  const { load, calls } = manualLoader()
  const address = createCascade({
    name: 'address',
    levels: {
      country: { label: 'Country', options: ['Brazil', 'Britain', 'Malta'] },
      state: { label: 'State', parents: ['country'], load, ...state },
    },
  })
  const submits = []
  const onSubmit = ({ state }) => submits.push(state)
  const initialValues = { country: 'Brazil' }
  const page = renderInStore(<CascadeForm cascade={address} {...{ initialValues, onSubmit }} {...props} />)
  return {
    ...page,
    ...{ calls, submits, address },
    answer: (rows) => act(async () => calls.at(-1).resolve(rows)),
    level: () => address.selectors.selectLevel(page.store.getState(), 'state'),
    setCountry: (country) => act(() => page.store.dispatch(address.actions.select('country', country))),
  }
}

const WHEN_EMPTY = { allowCustomValue: 'whenEmpty' }
const textBox = () => screen.queryByRole('textbox', { name: 'State' })

describe('allowCustomValue', () => {
  test.each([false, true])('text is a custom value in the store; native: %s', async (native) => {
    const onChange = vi.fn()
    const page = renderAddress({ allowCustomValue: true }, { native, fields: { state: { onChange } } })
    await page.answer(STATES)
    await page.user.type(box('State'), ' Acre ')
    await press('Submit')
    const option = { value: 'Acre', label: 'Acre', custom: true }
    expect([page.submits, page.level().selected]).toEqual([['Acre'], option])
    expect(onChange.mock.calls).toEqual([['Acre', option, 'select']])
  })

  test('chips keep their kind as others come and go', async () => {
    const { user, answer, level } = renderAddress({ allowCustomValue: true, multiple: true })
    await answer(STATES)
    await user.type(box('State'), 'Acre{Enter}bahia{Enter}Pará{Enter}Goiás{Enter}{Backspace}')
    expect(chips()).toEqual(['Acre', 'Bahia', 'Pará'])
    expect(level().selected.map(({ custom }) => custom)).toEqual([true, undefined, true])
  })

  test('with a list, `whenEmpty` is an ordinary search', async () => {
    const { user, answer, level } = renderAddress(WHEN_EMPTY)
    await answer(STATES)
    await user.type(box('State'), 'Acre{Tab}')
    expect([level().value, box('State').value]).toEqual([null, ''])
    await user.type(box('State'), 'ba')
    expect(highlighted('State')).toBe('Bahia')
  })

  test.each([
    ['Ba{Enter}', STATES, 'BA'],
    ['bahia {Tab}', STATES, 'BA'],
    ['Ba{Tab}', STATES, null],
    ['Ba{Enter}', [], 'Ba'],
    ['Ba{Tab}', [], 'Ba'],
  ])('%s means what the list makes of it', async (keys, rows, value) => {
    const { user, answer, level, store } = renderAddress(WHEN_EMPTY)
    await user.type(box('State'), keys)
    await answer(rows)
    expect([level().value, store.getState().cascadeMenu.open]).toEqual([value, []])
  })

  test('it turns into a text box under the typing', async () => {
    const { user, answer, submits, store } = renderAddress(WHEN_EMPTY)
    const input = box('State')
    await user.type(input, 'Ke')
    await answer([])
    expect([textBox(), message('State'), store.getState().cascadeMenu.open]).toEqual([input, '', []])
    await user.keyboard('nt{Enter}')
    expect(submits).toEqual(['Kent'])
  })

  test('Submit looks ready while the last text is typed', async () => {
    const { user, answer } = renderAddress(WHEN_EMPTY)
    await answer([])
    const submit = screen.getByRole('button', { name: 'Submit' })
    await user.type(textBox(), 'K')
    expect(submit).toHaveAttribute('aria-disabled', 'false')
    await user.keyboard('{Backspace}')
    expect(submit).toHaveAttribute('aria-disabled', 'true')
  })

  test.each(['Bahia', 'BA'])('an id that is not listed is no text, until the user types %s', async (text) => {
    const initialValues = { country: 'Britain', state: STATES[0] }
    const { user, answer, submits } = renderAddress(WHEN_EMPTY, { initialValues })
    await answer([])
    await user.type(textBox(), '{Enter}')
    expect([message('State'), submits]).toEqual(['“Bahia” is not available', []])
    await user.clear(textBox())
    await user.keyboard(`${text}{Enter}`)
    expect(submits).toEqual([text])
  })

  test('autofill asks for a lazy list', async () => {
    const { answer, level } = renderAddress({ allowCustomValue: true, lazy: true, required: false })
    fireEvent.input(document.querySelector('[name=state]'), { target: { value: 'Acre' } })
    await answer(STATES)
    expect(level().value).toBe('Acre')
  })

  test('an empty text box is required', async () => {
    const { answer } = renderAddress(WHEN_EMPTY)
    await answer([])
    await press('Submit')
    expect([message('State'), document.activeElement]).toEqual(['State is required', textBox()])
  })

  test.each([false, true])('a failed list is no text box; native: %s', async (native) => {
    const { calls } = renderAddress(WHEN_EMPTY, { native })
    await act(async () => calls[0].reject(new Error('Down')))
    expect([textBox(), message('State')]).toEqual([null, 'Down'])
  })

  test('another parent calls typed text off', async () => {
    const { user, answer, setCountry, level } = renderAddress(WHEN_EMPTY)
    await answer([])
    await user.type(textBox(), 'Kent')
    setCountry('Malta')
    await answer([])
    await user.tab()
    expect([textBox().value, level().value]).toEqual(['', null])
  })

  test('a browser may fill in the text before its parent', async () => {
    const { answer, setCountry, level } = renderAddress(WHEN_EMPTY)
    await answer(STATES)
    fireEvent.input(document.querySelector('[name=state]'), { target: { value: 'Kent' } })
    setCountry('Britain')
    await answer([])
    expect(level().value).toBe('Kent')
  })

  test('`native` is a select with a list, and a text box without', async () => {
    const { user, answer, setCountry, submits, level } = renderAddress(WHEN_EMPTY, { native: true })
    await answer(STATES)
    await user.selectOptions(box('State'), 'Bahia')
    await press('Submit')
    setCountry('Britain')
    await answer([])
    await user.type(textBox(), 'Kent{Enter}')
    expect(submits).toEqual(['BA', 'Kent'])
    await press('Reset')
    await waitFor(() => expect([box('State').localName, level().value]).toEqual(['select', null]))
  })

  test('a lazy select hands its focus to the text box', async () => {
    const { answer } = renderAddress({ ...WHEN_EMPTY, lazy: true, required: false }, { native: true })
    act(() => box('State').focus())
    await answer([])
    expect(textBox()).toHaveFocus()
  })

  test.each([false, true])('`autoFocus` reaches the text box, once; native: %s', async (native) => {
    const { answer, setCountry } = renderAddress(WHEN_EMPTY, {
      native,
      fields: { state: { autoFocus: true } },
    })
    await answer([])
    expect(textBox()).toHaveFocus()
    act(() => box('Country').focus())
    setCountry('Malta')
    await answer([])
    expect(box('Country')).toHaveFocus()
  })
})

describe('onCreate', () => {
  const creating = (onCreate) => ({ fields: { state: { searchable: true, onCreate } } })

  test.each([[STATES], [[]]])('its option is in the list until that is next fetched', async (rows) => {
    const page = renderAddress(
      {},
      creating(async () => 'AC'),
    )
    await page.answer(rows)
    await page.user.type(box('State'), 'Acre{Enter}')
    await press('Submit')
    expect([box('State').value, message('State'), page.submits]).toEqual(['Acre', '', ['AC']])
    act(() => page.store.dispatch(page.address.actions.refresh('state')))
    await waitFor(() => expect(page.calls).toHaveLength(2))
    await page.answer(STATES)
    expect(page.level().unmatched).toEqual(['AC'])
  })

  test('an answer for another parent is dropped', async () => {
    const creation = manualLoader()
    const { user, answer, level } = renderAddress({}, creating(creation.load))
    await answer(STATES)
    await user.type(box('State'), 'Acre{Enter}')
    await choose('Country', 'Malta')
    await answer(STATES)
    await act(async () => creation.calls[0].resolve('AC'))
    expect([level().value, level().options.length, message('State')]).toEqual([null, 2, ''])
  })

  test('beside `allowCustomValue`, Enter takes the text and the row creates', async () => {
    const { user, answer, level } = renderAddress(
      { allowCustomValue: true },
      creating(() => 'AC'),
    )
    await answer([])
    await user.type(box('State'), 'Acr{Enter}')
    expect(level().value).toBe('Acr')
    await user.keyboard('e')
    await pick('Create “Acre”')
    expect(level().value).toBe('AC')
  })

  test.each([{}, { serverSearch: { debounce: 0 }, lookup: async () => [] }])(
    'on a dropdown with a source: %o',
    async (source) => {
      const load = async (_, { search }) => (search ? [] : STATES)
      const { user } = renderInStore(
        <form>
          <Dropdown label="State" name="state" searchable load={load} onCreate={() => 'AC'} {...source} />
        </form>,
      )
      await user.type(box('State'), 'Acre')
      await pick('Create “Acre”')
      await waitFor(() => expect([box('State').value, message('State')]).toEqual(['Acre', '']))
      expect(document.forms[0]).toBeValid()
    },
  )
})
