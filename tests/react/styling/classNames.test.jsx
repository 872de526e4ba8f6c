import { screen } from '@testing-library/react'
import { readFileSync } from 'node:fs'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker, CascadeSelect, Dropdown, Menu } from 'redux-cascade/react'
import { afterAll, describe, expect, test, vi } from 'vitest'
import { field, option, renderInStore } from '../support/page'

const keyOf = (name) => name.replace('cascade-', '').replace(/-(.)/g, (_, letter) => letter.toUpperCase())
const STYLED = new Set(readFileSync('src/styles.css', 'utf8').match(/(?<=\.)cascade-[a-z-]+/g))
STYLED.delete('cascade-hidden')
const classNames = Object.fromEntries([...STYLED].map((name) => [keyOf(name), `my-${keyOf(name)}`]))

const TOWNS = ['Bray', 'Cork', 'Tuam'].map((label) => ({ value: label, label, group: 'Ireland' }))
const node = (name, children) => ({ id: name, name, children })
const createPlace = (config) =>
  createTreeCascade({ name: 'place', options: [node('Ireland', [node('Bray')]), node('Malta')], ...config })
const createTrip = () =>
  createCascade({ name: 'trip', levels: { from: { label: 'From', options: TOWNS }, to: { options: TOWNS } } })

describe('each part has its class', () => {
  const seen = new Set()
  function expectClasses(...parts) {
    const present = new Set()
    for (const element of document.querySelectorAll('[class^=cascade-]:not(.cascade-hidden)')) {
      const [own] = element.classList
      expect(element.className).toBe(`${own} my-${keyOf(own)}`)
      present.add(keyOf(own))
      seen.add(own)
    }
    expect([...present]).toEqual(expect.arrayContaining(parts))
  }
  // A part that is added to the stylesheet must be tried here.
  afterAll(() => expect([...STYLED].filter((name) => !seen.has(name))).toEqual([]))

  test('in a dropdown with chips', async () => {
    const props = { multiple: true, searchable: true, clearable: true, maxChips: 1 }
    const { user } = renderInStore(
      <Dropdown label="Town" options={TOWNS} defaultValue={['Bray', 'Cork']} {...{ ...props, classNames }} />,
    )
    await user.click(field('Town'))
    expectClasses('field', 'label', 'control', 'combobox', 'chip', 'remove', 'popup', 'groupLabel', 'option')
  })

  test('in a dropdown whose list has failed', async () => {
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    const load = () => Promise.reject(new Error('Down'))
    const { user } = renderInStore(<Dropdown label="Town" {...{ load, classNames }} />)
    await user.click(field('Town'))
    await screen.findAllByRole('button', { name: 'Retry' })
    expectClasses('notice', 'link', 'message')
  })

  test('around what `renderValue` makes', () => {
    const props = { searchable: true, renderValue: ({ label }) => label, classNames }
    renderInStore(<Dropdown label="Town" options={TOWNS} defaultValue="Bray" {...props} />)
    expectClasses('value')
  })

  test.each([
    ['rows', undefined],
    ['written-out options', <Dropdown.Option key="Bray" value="Bray" />],
  ])('in a list built from parts, with %s', async (_, children) => {
    const { user } = renderInStore(
      <Dropdown.Root label="Town" options={TOWNS} classNames={classNames}>
        <Dropdown.Trigger />
        <Dropdown.List>{children}</Dropdown.List>
        <Dropdown.Message />
      </Dropdown.Root>,
    )
    await user.click(field('Town'))
    expectClasses('popup', 'list', 'option', 'text', 'message')
  })

  test('in a form and its fields', async () => {
    const { user, container } = renderInStore(
      <CascadeForm cascade={createTrip()} fields={{ to: { native: true } }} classNames={classNames} />,
    )
    await user.click(field('From'))
    expectClasses('form', 'actions', 'button', 'native', 'option')
    expect(container.querySelector('form')).not.toHaveAttribute('classnames')
  })

  test('in a picker', async () => {
    const cascade = createPlace({ multiple: true })
    const { user } = renderInStore(
      <CascadePicker label="Place" layout="steps" {...{ cascade, classNames }} />,
    )
    await user.click(field('Place'))
    await user.click(option('Ireland'))
    expectClasses('picker', 'columns', 'column', 'check', 'breadcrumb', 'back', 'crumb', 'button')
  })

  test('in an inline picker', () => {
    renderInStore(
      <CascadePicker cascade={createPlace()} label="Place" inline searchable {...{ classNames }} />,
    )
    expectClasses('inline', 'search', 'option')
  })

  test('in a menu, its submenu and a panel', async () => {
    const items = [
      { label: 'Help', href: '#help', icon: '?', hint: 'F1' },
      { type: 'separator' },
      { label: 'Share', items: [{ label: 'Mail' }] },
    ]
    const { user } = renderInStore(
      <>
        <Menu label="More" {...{ items, classNames }} />
        <Menu label="About" classNames={classNames}>
          Text
        </Menu>
      </>,
    )
    await user.click(screen.getByRole('button', { name: 'More' }))
    await user.click(screen.getByRole('menuitem', { name: 'Share' }))
    expect(screen.getAllByRole('menu')).toHaveLength(2)
    expectClasses('button', 'menu', 'icon', 'hint', 'separator')
    await user.click(screen.getByRole('button', { name: 'About' }))
    expectClasses('panel')
  })
})

test("a field's classes are added to its form's, and `className` to both", () => {
  const cascade = createTrip()
  renderInStore(
    <CascadeForm cascade={cascade} classNames={{ field: 'a', combobox: 'b', label: undefined }}>
      <CascadeSelect cascade={cascade} level="from" className="c" classNames={{ field: 'd', label: 'e' }} />
    </CascadeForm>,
  )
  expect(field('From').className).toBe('cascade-combobox b')
  expect(field('From').closest('.cascade-field').className).toBe('cascade-field a d c')
  expect(screen.getByText('From').className).toBe('cascade-label e')
})

const trip = createTrip()
const place = createPlace()
test.each([
  ['Dropdown', (props) => <Dropdown label="From" options={TOWNS} {...props} />],
  ['CascadePicker', (props) => <CascadePicker cascade={place} label="From" {...props} />],
  [
    'CascadeForm',
    ({ classNames, ...from }) => <CascadeForm cascade={trip} fields={{ from }} classNames={classNames} />,
  ],
])('in %s, an inline object renders no row until one of their classes changes', async (_, view) => {
  const renderOption = vi.fn(({ label }) => label)
  const { user, rerender } = renderInStore(view({ renderOption, classNames: { option: 'a' } }))
  await user.click(field('From'))
  expect(renderOption).toHaveBeenCalled()
  renderOption.mockClear()

  rerender(view({ renderOption, classNames: { option: 'a' } }))
  rerender(view({ renderOption, classNames: { option: 'a', list: 'b' } }))
  expect(screen.getByRole('listbox')).toHaveClass('b')
  expect(renderOption).not.toHaveBeenCalled()

  rerender(view({ renderOption, classNames: { option: 'c' } }))
  for (const row of screen.getAllByRole('option')) expect(row.className).toBe('cascade-option c')
})

test('a form’s class can take the place of one that was `undefined`', () => {
  const { rerender } = renderInStore(<CascadeForm cascade={trip} classNames={{ label: undefined }} />)
  rerender(<CascadeForm cascade={trip} classNames={{ combobox: 'wide' }} />)
  expect(field('From')).toHaveClass('wide')
})
