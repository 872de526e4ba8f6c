// The browser's translator takes React's text nodes out of the page. Here it does so after every change.
import { screen, waitFor } from '@testing-library/react'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker, Dropdown, Menu } from 'redux-cascade/react'
import { afterEach, beforeEach, describe, expect, test } from 'vitest'
import { translatePage } from '../../translatePage'
import { choose, field, manualLoader, optionTexts, renderInStore } from '../support/page'

const translator = new MutationObserver(translatePage)
beforeEach(() => translator.observe(document.body, { subtree: true, childList: true }))
afterEach(() => translator.disconnect())

const FRUIT = ['Apple', 'Banana', 'Mango']
const textsOf = (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent)
const createTree = (config) =>
  createTreeCascade({
    name: 'place',
    options: [
      { id: 1, name: 'Austria', children: [{ id: 2, name: 'Vienna' }] },
      { id: 3, name: 'Monaco' },
    ],
    ...config,
  })

describe('a search', () => {
  test.each([
    ['a dropdown', <Dropdown key="" label="Fruit" options={FRUIT} searchable />],
    [
      'parts',
      <Dropdown.Root key="" label="Fruit" options={FRUIT} searchable>
        <Dropdown.Input />
        <Dropdown.List />
      </Dropdown.Root>,
    ],
    [
      "the app's rows",
      <Dropdown
        key=""
        label="Fruit"
        options={FRUIT}
        searchable
        renderOption={(_, { label }) => <>{label}!</>}
      />,
      '!',
    ],
  ])('keeps its labels whole, and marks them: %s', async (_, ui, end = '') => {
    const { user } = renderInStore(ui)
    await user.click(field('Fruit'))
    for (const [keys, labels, marks] of [
      ['a', FRUIT, ['A', 'a', 'a']],
      ['n', ['Banana', 'Mango'], ['an', 'an']],
      ['a', ['Banana'], ['ana']],
      ['{Backspace>3/}', FRUIT, []],
    ]) {
      await user.keyboard(keys)
      expect(optionTexts()).toEqual(labels.map((label) => label + end))
      expect(textsOf('.cascade-text mark')).toEqual(marks)
    }
  })

  test('offers the translator whole labels, and never the pieces of one', async () => {
    const { user } = renderInStore(<Dropdown label="Fruit" options={FRUIT} searchable />)
    await user.type(field('Fruit'), 'ban')
    expect(textsOf('[translate=no]')).toEqual(['Banana'])
    await user.clear(field('Fruit'))
    expect(optionTexts()).toEqual(FRUIT)
    expect(textsOf('[translate=no]')).toEqual([])
  })

  test("finds a picker's path", async () => {
    const { user } = renderInStore(<CascadePicker cascade={createTree()} label="Place" searchable />)
    await user.type(field('Place'), 'vienna')
    await waitFor(() => expect(optionTexts()).toEqual(['Austria / Vienna']))
    await user.keyboard('{Enter}')
    await waitFor(() => expect(field('Place')).toHaveValue('Austria / Vienna'))
  })
})

describe.each([
  ['text', (text) => `Is ${text}`],
  ['several texts', (text) => <>Is {text}</>],
  ['an element', (text) => <b>Is {text}</b>],
])('a value that is rendered as %s', (_, render) => {
  const renderValue = ({ label }) => render(label)

  test.each([false, true])('follows a dropdown, searchable: %s', async (searchable) => {
    const { user } = renderInStore(
      <Dropdown label="Fruit" options={FRUIT} clearable {...{ searchable, renderValue }} />,
    )
    for (const label of FRUIT) {
      await choose('Fruit', label)
      expect(textsOf('.cascade-control')).toEqual([`Is ${label}×`])
    }
    await user.click(screen.getByRole('button', { name: 'Clear Fruit' }))
    expect(textsOf('.cascade-control')).toEqual([searchable ? '' : 'Select…'])
  })

  test.each([false, true])('follows a picker, searchable: %s', async (searchable) => {
    const { user } = renderInStore(
      <CascadePicker
        {...{ cascade: createTree(), label: 'Place', clearable: true, searchable }}
        renderValue={(_, text) => render(text)}
      />,
    )
    await choose('Place', 'Monaco')
    await choose('Place', 'Austria')
    await user.click(await screen.findByRole('option', { name: 'Vienna' }))
    expect(textsOf('.cascade-control')).toEqual(['Is Austria / Vienna×'])
    await user.click(screen.getByRole('button', { name: 'Clear Place' }))
    expect(textsOf('.cascade-control')).toEqual([searchable ? '' : 'Select…'])
  })

  test.each([false, true])('follows a new label, multiple: %s', async (multiple) => {
    const ui = (label) => (
      <Dropdown
        {...{ label: 'Fruit', multiple, renderValue }}
        options={[{ value: 1, label }]}
        defaultValue={multiple ? [1] : 1}
      />
    )
    const { rerender } = renderInStore(ui('Apple'))
    translatePage()
    rerender(ui('Apfel'))
    expect(document.querySelector('.cascade-control')).toHaveTextContent('Is Apfel')
  })
})

test("a picker's row that the app renders as text follows its check", async () => {
  const { user } = renderInStore(
    <CascadePicker
      cascade={createTree({ multiple: true })}
      label="Place"
      inline
      renderOption={(option, { label, selected }) => (selected ? `${option.label}, checked` : label)}
    />,
  )
  for (const text of ['Monaco, checked', 'Monaco']) {
    await user.click(await screen.findByRole('option', { name: /Monaco/ }))
    expect(optionTexts()).toEqual(['Austria', text])
  }
})

test("a menu's button, its items and a panel's text follow their props", async () => {
  const ui = (word) => (
    <Menu label={`${word} panel`} open>
      {word}
    </Menu>
  )
  const { rerender } = renderInStore(ui('Old'))
  translatePage()
  rerender(ui('New'))
  expect(textsOf('button, [role=dialog]')).toEqual(['New panel', 'New'])
  for (const label of ['Show', 'Hide']) {
    translatePage()
    rerender(<Menu label="View" open items={[{ label, hint: label[0] }]} />)
    expect(textsOf('[role=menuitem] > *')).toEqual([label, label[0]])
  }
})

test("a form's messages follow a refusal, a load, a failure and a retry", async () => {
  const { load, calls } = manualLoader()
  const cascade = createCascade({
    name: 'shop',
    levels: { fruit: { label: 'Fruit', options: FRUIT }, sort: { label: 'Sort', parents: ['fruit'], load } },
  })
  const { user } = renderInStore(<CascadeForm cascade={cascade} />)
  const message = (index) => document.querySelectorAll('.cascade-message')[index]
  await user.click(screen.getByRole('button', { name: 'Submit' }))
  expect(message(0)).toHaveTextContent(/required/)
  await choose('Fruit', 'Apple')
  expect(message(0)).not.toHaveTextContent(/required/)
  expect(message(1)).toHaveTextContent(/Loading…$/)
  calls.at(-1).reject(new Error('Down'))
  await user.click(await screen.findByRole('button', { name: 'Retry' }))
  expect(message(1)).not.toHaveTextContent('Down')
  calls.at(-1).resolve(['Gala'])
  await choose('Sort', 'Gala')
  expect(textsOf('[role=combobox]')).toEqual(['Apple', 'Gala'])
})
