import { act, screen, waitFor } from '@testing-library/react'
import { useState } from 'react'
import { Provider } from 'react-redux'
import { createCascade, createCascadeStore } from 'redux-cascade'
import { CascadeForm, CascadeSelect, Dropdown, useLevel } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { LevelSelect } from '../../../examples/LevelSelect'
import {
  choose,
  expectShown,
  field,
  isEnabled,
  manualLoader,
  pick,
  press,
  renderInStore,
  shown,
  untilOptions,
} from '../support/page'
import { toHtml } from '../support/toHtml'

const US = { value: 'us', label: 'United States' }
const BR = { value: 'br', label: 'Brazil' }
const SG = { value: 'sg', label: 'Singapore' }
const PA = { value: 'pa', label: 'Pennsylvania' }
const LISTS = { country: [US, BR, SG], us: [PA], br: [{ value: 'sp', label: 'São Paulo' }] }

function createAddress(all, state) {
  const { load, calls } = manualLoader()
  const cascade = createCascade({
    name: 'address',
    levels: {
      country: { label: 'Country', load, ...all },
      state: { label: 'State', parents: ['country'], load, ...all, ...state },
    },
  })
  const settle = (end) => act(async () => calls.forEach(end))
  const answer = () => settle(({ ancestors, resolve }) => resolve(LISTS[ancestors.country ?? 'country']))
  return { cascade, calls, answer, fail: () => settle(({ reject }) => reject(new Error('Down'))) }
}

const selectedTexts = () => screen.getAllByRole('combobox').map((box) => box.selectedOptions[0].text)

describe.each([
  ['its own fields', {}, shown],
  ['searchable fields', { searchable: true }, shown],
  ['native selects', { native: true }, selectedTexts],
])('a form of %s', (_, props, texts) => {
  test('shows saved labels at once, and is saved while the lists are down', async () => {
    const { cascade, fail } = createAddress()
    const onSubmit = vi.fn((values, event) => Object.fromEntries(new FormData(event.target)))
    renderInStore(
      <CascadeForm {...{ cascade, onSubmit, ...props }} initialValues={{ country: US, state: PA }} />,
    )
    expect(texts()).toEqual(['United States', 'Pennsylvania'])
    await fail()
    await press('Submit')
    const values = { country: 'us', state: 'pa' }
    expect([onSubmit.mock.calls[0][0], onSubmit.mock.results[0].value]).toEqual([values, values])
  })

  test('shows no id while its label is on the way, and shows it when none is coming', async () => {
    const { cascade, fail } = createAddress()
    renderInStore(<CascadeForm {...{ cascade, ...props }} initialValues={{ country: 'us', state: 'pa' }} />)
    expect(texts()).toEqual(['…', '…'])
    await fail()
    expect(texts()).toEqual(['us', 'pa'])
  })

  test('asks for a lazy list on focus, and keeps that focus', async () => {
    const { cascade, calls, answer } = createAddress({ lazy: true })
    const { user } = renderInStore(
      <CascadeForm {...{ cascade, ...props }} initialValues={{ country: US, state: PA }} />,
    )
    expect([calls.length, screen.queryByText('Loading…')]).toEqual([0, null])
    await user.tab()
    await waitFor(() => expect(calls).toHaveLength(1))
    expect(isEnabled(field('Country'))).toBe(true)
    await answer()
    expect(field('Country')).toHaveFocus()
  })

  test('has no field for a hidden level', async () => {
    const { cascade, answer } = createAddress({}, { when: ({ country }) => country !== 'sg' })
    const { store } = renderInStore(
      <CascadeForm cascade={cascade} initialValues={{ country: SG }}>
        {['country', 'state'].map((level) => (
          <CascadeSelect key={level} {...{ cascade, level, ...props }} />
        ))}
      </CascadeForm>,
    )
    expect([texts(), document.forms[0].elements.state]).toEqual([['Singapore'], undefined])
    act(() => void store.dispatch(cascade.actions.setValues({ country: US, state: PA })))
    await answer()
    expect(texts()).toEqual(['United States', 'Pennsylvania'])
  })
})

test('one click opens a lazy list, which says that it is loading', async () => {
  const { cascade, answer } = createAddress({ lazy: true })
  const { user } = renderInStore(<CascadeForm cascade={cascade} />)
  await user.click(field('Country'))
  expect(field('Country')).toHaveAttribute('aria-expanded', 'true')
  await answer()
  await untilOptions(['United States', 'Brazil', 'Singapore'])
})

test('a lazy list that the app opens is asked for', async () => {
  const { cascade, calls } = createAddress({ lazy: true })
  renderInStore(<CascadeSelect cascade={cascade} level="country" open />)
  await waitFor(() => expect(calls).toHaveLength(1))
})

test('an unmatched value is named by its label', async () => {
  const { cascade, answer } = createAddress()
  renderInStore(<CascadeForm cascade={cascade} initialValues={{ country: BR, state: PA }} />)
  await answer()
  expect(shown()[1]).toBe('Pennsylvania')
  expect(field('State')).toHaveAccessibleDescription('“Pennsylvania” is not available')
})

test('a field names the name that it could not find', async () => {
  const cascade = createCascade({
    name: 'towns',
    levels: { town: { label: 'Town', options: [1, 2].map((id) => ({ id, name: 'Springfield' })) } },
  })
  const { rerender } = renderInStore(
    <CascadeForm cascade={cascade} initialValues={{ town: { label: 'Gotham' } }} />,
  )
  expect(field('Town')).toHaveAccessibleDescription('“Gotham” is not available')
  rerender(<CascadeForm cascade={cascade} initialValues={{ town: { label: 'Springfield' } }} />)
  expect(field('Town')).toHaveAccessibleDescription('Several options are called “Springfield”')
  await choose('Town', (name, row) => row === screen.getAllByRole('option')[0])
  expect(field('Town')).not.toHaveAccessibleDescription()
})

describe('controlled values', () => {
  function Owner({ cascade, first, accept = (next) => next, seen }) {
    const [values, setValues] = useState(first)
    seen?.(values)
    return <CascadeForm {...{ cascade, values }} onChange={(next) => setValues(accept(next))} />
  }
  const isReady = () =>
    screen.getByRole('button', { name: 'Submit' }).getAttribute('aria-disabled') === 'false'

  test.each([
    ['plain', (next) => next],
    ['labelled', (next) => ({ ...next, country: next.country && BR })],
  ])('can be names, while the owner echoes each step %s', async (_, accept) => {
    const { cascade, answer } = createAddress()
    const seen = vi.fn()
    const first = { country: { label: 'brazil' }, state: { label: 'sao paulo' } }
    renderInStore(<Owner {...{ cascade, first, accept, seen }} />)
    await answer()
    await answer()
    await expectShown(['Brazil', 'São Paulo'])
    expect(seen.mock.lastCall[0].state).toBe('sp')
  })

  test('can get their labels late', () => {
    const { cascade } = createAddress()
    const { rerender } = renderInStore(
      <CascadeForm cascade={cascade} values={{ country: 'us', state: 'pa' }} />,
    )
    rerender(<CascadeForm cascade={cascade} values={{ country: US, state: PA }} />)
    expect([shown(), isReady()]).toEqual([['United States', 'Pennsylvania'], true])
  })

  test('do not vouch for a label that the owner keeps under another parent', async () => {
    const { cascade, answer } = createAddress()
    const accept = ({ country }) => ({ country, state: PA })
    renderInStore(<Owner {...{ cascade, accept }} first={{ country: US, state: PA }} />)
    await answer()
    await choose('Country', 'Brazil')
    expect([shown(), isReady()]).toEqual([['Brazil', 'Pennsylvania'], false])
  })
})

test('a server renders the labels without a request', async () => {
  const { cascade, calls } = createAddress({ lazy: true })
  const store = createCascadeStore()
  await store.dispatch(cascade.actions.init({ values: { country: US, state: PA } }))
  const html = toHtml(
    <Provider store={store}>
      <CascadeForm cascade={cascade} />
    </Provider>,
  )
  expect([html.includes('Pennsylvania'), html.includes('Loading'), calls]).toEqual([true, false, []])
})

describe('with `useLevel`', () => {
  test('the manual’s select shows a label, loads on focus and hides', async () => {
    const { cascade, answer, calls } = createAddress(
      { lazy: true },
      { when: ({ country }) => country !== 'sg' },
    )
    const { user } = renderInStore(
      <CascadeForm cascade={cascade} initialValues={{ country: US, state: PA }}>
        <LevelSelect cascade={cascade} level="country" />
        <LevelSelect cascade={cascade} level="state" />
      </CascadeForm>,
    )
    expect([selectedTexts(), calls]).toEqual([['United States', 'Pennsylvania'], []])
    await user.tab()
    await answer()
    await user.selectOptions(field('Country'), 'Singapore')
    expect(selectedTexts()).toEqual(['Singapore'])
  })

  test('a field that mounts with focus gets its lazy list', async () => {
    const { cascade, calls } = createAddress({ lazy: true })
    const Field = () => <input autoFocus onFocus={useLevel(cascade, 'country').load} />
    renderInStore(
      <CascadeForm cascade={cascade} initialValues={{ country: US, state: PA }}>
        <Field />
      </CascadeForm>,
    )
    await waitFor(() => expect(calls.map(({ ancestors }) => ancestors)).toEqual([{}]))
  })
})

describe('a `Dropdown`', () => {
  test('with a lazy source shows its label, asks on opening, and reports a plain value', async () => {
    const { load, calls } = manualLoader()
    const onChange = vi.fn()
    const { user } = renderInStore(
      <Dropdown label="Country" lazy {...{ load, onChange }} defaultValue={US} />,
    )
    await act(async () => {})
    expect([shown(), calls, screen.queryByText('Loading…')]).toEqual([['United States'], [], null])
    await user.click(field('Country'))
    await act(async () => calls[0].resolve(LISTS.country))
    await pick('Brazil')
    expect(onChange.mock.calls[0][0]).toBe('br')
  })

  test('with a lazy source loads at once for a plain value, and never shows the id', async () => {
    const { load, calls } = manualLoader()
    const texts = new Set()
    renderInStore(
      <Dropdown
        label="Country"
        lazy
        load={load}
        value="us"
        renderValue={({ label }) => texts.add(label) && label}
      />,
    )
    await waitFor(() => expect(calls).toHaveLength(1))
    await act(async () => calls[0].resolve(LISTS.country))
    expect([...texts]).toEqual(['…', 'United States'])
  })

  test('whose options are on their way shows given labels, and a placeholder for the others', () => {
    const dropdown = (props) => <Dropdown label="Countries" multiple value={[US, 'br']} {...props} />
    const { rerender } = renderInStore(dropdown({ loading: true }))
    const chips = () =>
      [...document.querySelectorAll('.cascade-chip .cascade-text')].map((chip) => chip.textContent)
    expect(chips()).toEqual(['United States', '…'])
    rerender(dropdown({ options: [] }))
    expect(chips()).toEqual(['United States', 'br'])
  })

  test.each([
    ['options', { options: LISTS.country }],
    ['a source', { load: async () => LISTS.country }],
  ])('with %s finds a name, or says that it cannot', async (_, props) => {
    const dropdown = (label) => (
      <form>
        <Dropdown label="Country" name="country" value={{ label }} {...props} />
      </form>
    )
    const { rerender } = renderInStore(dropdown('brazil'))
    await expectShown(['Brazil'])
    expect(new FormData(document.forms[0]).get('country')).toBe('br')
    rerender(dropdown('Atlantis'))
    await waitFor(() => expect(field('Country')).toHaveAccessibleDescription('“Atlantis” is not available'))
  })
})
