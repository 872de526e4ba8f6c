import { act, screen, waitFor } from '@testing-library/react'
import { forwardRef, useState } from 'react'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker, CascadeSelect, Dropdown, useDropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { choose, field, highlighted, manualLoader, option, optionTexts, renderInStore } from '../support/page'

const TOWNS = ['Athlone', 'Bray', 'Cork', 'Corkagh', 'Dublin']
const node = (name, children) => ({ id: name, name, children })
const createPlace = (config) =>
  createTreeCascade({
    name: 'place',
    options: [node('Ireland', [node('Bray'), node('Cork'), node('Tuam')]), node('Malta'), node('Monaco')],
    ...config,
  })

describe('the typed text', () => {
  test('is reported, with `""` when a choice or closing ends it', async () => {
    const heard = []
    const { user } = renderInStore(
      <Dropdown label="Town" searchable options={TOWNS} onSearchChange={(text) => heard.push(text)} />,
    )
    await user.type(field('Town'), 'br{Enter}d{Escape}{ArrowDown}{Escape}')
    expect(heard).toEqual(['b', 'br', '', 'd', ''])
  })

  test('follows its owner, whose empty text neither hides nor clears the value', async () => {
    const onChange = vi.fn()
    function Owner() {
      const [search, setSearch] = useState('')
      const onSearchChange = (text) => setSearch(text.replace(/\d/g, '').toUpperCase())
      return (
        <Dropdown
          label="Town"
          searchable
          clearable
          value="Bray"
          options={TOWNS}
          {...{ search, onSearchChange, onChange }}
        />
      )
    }
    const { user } = renderInStore(<Owner />)
    await user.click(field('Town'))
    expect(field('Town')).toHaveValue('Bray')
    await user.keyboard('c1o')
    expect([field('Town').value, optionTexts(), highlighted('Town')]).toEqual([
      'CO',
      ['Cork', 'Corkagh'],
      'Cork',
    ])
    await user.keyboard('{Escape}1')
    await user.click(document.body)
    expect(field('Town')).toHaveValue('Bray')
    expect(onChange).not.toHaveBeenCalled()
  })

  test('reaches the server as its owner has it', async () => {
    const { load, calls } = manualLoader()
    const { user } = renderInStore(<Dropdown label="Town" load={load} serverSearch search="cork" />)
    await user.click(field('Town'))
    await waitFor(() => expect(calls.at(-1)?.search).toBe('cork'))
    await act(async () => calls.at(-1).resolve(['Cork']))
    await waitFor(() => expect(optionTexts()).toEqual(['Cork']))
  })

  test('stays after a choice with `keepSearch`', async () => {
    const onChange = vi.fn()
    const { user } = renderInStore(
      <Dropdown label="Town" multiple searchable keepSearch options={TOWNS} onChange={onChange} />,
    )
    await user.type(field('Town'), 'cork{Enter}{ArrowDown}{Enter}{Enter}')
    expect(field('Town')).toHaveValue('cork')
    expect(onChange.mock.lastCall[0]).toEqual(['Cork', 'Corkagh'])
  })
})

describe('`renderValue`', () => {
  const renderValue = ({ label }) => <i>{label}!</i>

  test('shows over a search box only until the user types', async () => {
    const { user } = renderInStore(
      <Dropdown label="Town" searchable options={TOWNS} value="Cork" renderValue={renderValue} />,
    )
    expect([screen.getByText('Cork!').localName, field('Town').value]).toEqual(['i', 'Cork'])
    await user.type(field('Town'), 'b')
    expect(screen.queryByText('Cork!')).toBe(null)
  })

  test('fills a button, or the chips that `maxChips` allows', () => {
    const { container } = renderInStore(
      <>
        <Dropdown label="Town" options={TOWNS} value="Cork" renderValue={renderValue} />
        <Dropdown
          label="Towns"
          multiple
          maxChips={2}
          options={TOWNS}
          value={TOWNS}
          renderValue={renderValue}
        />
      </>,
    )
    expect(field('Town')).toHaveTextContent('Cork!')
    expect([...container.querySelectorAll('.cascade-chip')].map((chip) => chip.textContent)).toEqual([
      'Athlone!×',
      'Bray!×',
      '+3',
    ])
  })
})

test.each([
  ['a dropdown', (props) => <Dropdown options={TOWNS} {...props} />],
  ['a picker', (props) => <CascadePicker cascade={createPlace()} {...props} />],
  ...[false, true].map((native) => [
    `a level, native: ${native}`,
    (props) => (
      <CascadeSelect
        cascade={createCascade({ name: 'trip', levels: { town: { options: TOWNS } } })}
        level="town"
        {...{ native }}
        {...props}
      />
    ),
  ]),
])('%s passes `data-*` and `onKeyDown` on', async (_, render) => {
  const onKeyDown = vi.fn((event) => event.preventDefault())
  const { user } = renderInStore(render({ label: 'Town', 'data-testid': 'town', onKeyDown }))
  expect(screen.getByTestId('town')).toHaveClass('cascade-field')
  await user.keyboard('{Tab}{ArrowDown}')
  expect(onKeyDown.mock.lastCall[0].key).toBe('ArrowDown')
  expect(screen.queryByRole('listbox')).toBe(null)
})

describe('a picker', () => {
  test.each([false, true])('is controlled by `value`; inline: %s', async (inline) => {
    const [tree, onChange] = [createPlace(), vi.fn()]
    const ui = (value) => <CascadePicker cascade={tree} label="Place" {...{ value, onChange, inline }} />
    const { user, rerender, store } = renderInStore(ui(['Malta']))
    const stored = () => tree.selectors.selectValues(store.getState())
    if (!inline) await user.click(field('Place'))
    await user.click(option('Monaco'))
    expect([onChange.mock.calls, stored()]).toEqual([[[['Monaco'], 'select']], ['Malta']])
    rerender(ui(['Ireland', 'Cork']))
    expect(stored()).toEqual(['Ireland', 'Cork'])
    if (inline) expect(option('Cork')).toHaveAttribute('aria-selected', 'true')
    else expect(field('Place')).toHaveTextContent('Ireland / Cork')
    rerender(ui(null))
    expect([onChange.mock.calls.length, stored()]).toEqual([1, []])
  })

  test('renders its rows and its value as the app says', async () => {
    const { user } = renderInStore(
      <CascadePicker
        cascade={createPlace()}
        label="Place"
        initialValues={['Ireland', 'Cork']}
        renderValue={(options, text) => `${options.at(-1).label} (${text})`}
        renderOption={({ value }, { selected }) => `${value}${selected ? '*' : ''}`}
      />,
    )
    expect(field('Place')).toHaveTextContent('Cork (Ireland / Cork)')
    await user.click(field('Place'))
    expect(optionTexts()).toEqual(['Ireland*', 'Malta', 'Monaco', 'Bray', 'Cork*', 'Tuam'])
  })

  test('shows the checkbox of a result, which Enter checks and only a click takes away', async () => {
    const onDone = vi.fn()
    const { user } = renderInStore(
      <CascadePicker
        cascade={createPlace({ multiple: true })}
        label="Place"
        searchable
        initialValues={[['Malta']]}
        onDone={onDone}
      />,
    )
    await user.type(field('Place'), 'malta')
    expect(option('Malta')).toHaveAttribute('aria-checked', 'true')
    await user.keyboard('{Enter}{Enter}monaco{Enter}{Enter}bray{Enter}bray')
    expect([field('Place').value, optionTexts()]).toEqual(['bray', ['Ireland / Bray']])
    await user.click(screen.getByRole('option', { checked: true }))
    await user.click(screen.getByRole('button', { name: 'Done' }))
    expect(onDone.mock.lastCall[0]).toEqual([['Malta'], ['Monaco']])
  })

  test.each([
    ['branches', [['Ireland'], ['Malta']]],
    ['leaves', [['Malta'], ['Monaco']]],
  ])('never holds more than `max` checks: %s', async (checking, expected) => {
    const onChange = vi.fn()
    const { user } = renderInStore(
      <CascadePicker
        cascade={createPlace({ multiple: true, checking })}
        label="Place"
        max={2}
        onChange={onChange}
      />,
    )
    await user.keyboard('{Tab}{ArrowDown} {ArrowDown} {ArrowDown} ')
    expect(document.body).toHaveTextContent('Choose at most 2')
    await user.click(screen.getByRole('button', { name: 'Done' }))
    expect(onChange.mock.lastCall[0]).toEqual(expected)
  })

  test('does not say "No matches" while its first list is on its way, or has failed', async () => {
    const { load, calls } = manualLoader()
    const trip = createCascade({ name: 'trip', levels: { town: { load } } })
    const { user } = renderInStore(<CascadePicker cascade={trip} label="Place" searchable />)
    const notice = () => document.querySelector('.cascade-notice')
    await user.type(field('Place'), 'bray')
    expect(notice()).toHaveTextContent('Loading…')
    await act(async () => calls[0].reject(new Error('It is down.')))
    await waitFor(() => expect(notice()).toHaveTextContent('It is down.'))
    await user.keyboard('{Enter}')
    await waitFor(() => expect(calls).toHaveLength(2))
    await act(async () => calls[1].resolve(TOWNS))
    await waitFor(() => expect(optionTexts()).toEqual(['Bray']))
  })

  test('holds a level to `max`', async () => {
    const trip = createCascade({ name: 'trip', levels: { towns: { options: TOWNS, multiple: true } } })
    const { user } = renderInStore(<CascadePicker cascade={trip} label="Place" max={1} />)
    await user.click(field('Place'))
    for (const name of ['Bray', 'Cork']) await user.click(option(name))
    expect(option('Cork')).toHaveAttribute('aria-disabled', 'true')
    expect(screen.getAllByRole('option', { selected: true })).toEqual([option('Bray')])
    expect(document.querySelector('.cascade-notice')).toHaveTextContent('Choose at most 1')
  })
})

describe('an arrow key renders two rows and nothing else', () => {
  const rendered = []
  const counted = (Element, name) =>
    forwardRef(function Counted(props, ref) {
      rendered.push(name ?? props['aria-posinset'])
      return <Element ref={ref} {...props} />
    })
  const [Row, Button, List] = [counted('li'), counted('button', 'trigger'), counted('ul', 'list')]
  const renderOption = ({ label }) => (rendered.push(TOWNS.indexOf(label) + 1), label)
  const renderValue = () => (rendered.push('value'), 'Chosen')
  const parts = (children) => (
    <Dropdown.Root label="Town" options={TOWNS} value="Bray">
      <Dropdown.Trigger as={Button} />
      <Dropdown.List as={List}>{children}</Dropdown.List>
    </Dropdown.Root>
  )
  const tree = createTreeCascade({ name: 'town', options: TOWNS })

  test.each([
    ['a field', <Dropdown label="Town" options={TOWNS} value="Bray" {...{ renderOption, renderValue }} />],
    ['parts', parts(() => <Dropdown.Option as={Row} />)],
    ['written-out options', parts(TOWNS.map((town) => <Dropdown.Option key={town} as={Row} value={town} />))],
    [
      'a picker',
      <CascadePicker
        cascade={tree}
        label="Town"
        initialValues={['Bray']}
        {...{ renderOption, renderValue }}
      />,
    ],
  ])('in %s', async (_, ui) => {
    const { user } = renderInStore(ui)
    await user.click(field('Town'))
    rendered.length = 0
    await user.keyboard('{ArrowDown}')
    expect([new Set(rendered), highlighted('Town')]).toEqual([new Set([2, 3]), 'Cork'])
    await user.keyboard('{Escape}')
    expect(field('Town')).not.toHaveAttribute('aria-activedescendant')
  })
})

const sized = createCascade({
  name: 'sized',
  levels: { size: { label: 'Size', options: ['S', 'M'], autoSelect: 'first' } },
})

describe.each([
  [
    'a dropdown',
    (props) => <Dropdown label="Size" name="size" options={['S', 'M']} defaultValue="S" {...props} />,
  ],
  [
    'one without a name',
    (props) => <Dropdown label="Size" options={['S', 'M']} defaultValue="S" {...props} />,
  ],
  ['a native level', (props) => <CascadeSelect cascade={sized} level="size" native {...props} />],
])('`form` on %s', (_, renderField) => {
  const shown = () => field('Size').selectedOptions?.[0].text ?? field('Size').textContent
  const reset = (id) => act(() => document.getElementById(id).reset())
  const page = (form, ids) => (
    <>
      {ids.map((id) => (
        <form key={id} id={id} />
      ))}
      {renderField({ form })}
    </>
  )

  test.each([
    ['changes', 'a', ['a', 'b']],
    ['is given later', undefined, ['a', 'b']],
    ['names a form that comes later', 'b', ['a']],
  ])('is followed by a reset when it %s', async (_, form, ids) => {
    const { user, rerender } = renderInStore(page(form, ids))
    await (field('Size').options ? user.selectOptions(field('Size'), 'M') : choose('Size', 'M'))
    rerender(page('b', ['a', 'b']))
    reset('a')
    expect(shown()).toBe('M')
    reset('b')
    expect(shown()).toBe('S')
  })
})

describe('`autoFocus`', () => {
  const town = { label: 'Town', options: TOWNS }
  function OwnMarkup(props) {
    return <div {...useDropdown({ ...town, ...props }).getTriggerProps()} />
  }
  const place = createPlace()
  const fields = {
    'a dropdown': (props) => <Dropdown {...town} {...props} />,
    'a search box': (props) => <Dropdown {...town} searchable {...props} />,
    'the parts': (props) => (
      <Dropdown.Root {...town} searchable {...props}>
        <Dropdown.Trigger />
        <Dropdown.Input />
      </Dropdown.Root>
    ),
    'the hook': (props) => <OwnMarkup {...props} />,
    'a level': (props) => <CascadeSelect cascade={sized} level="size" {...props} />,
    'a native level': (props) => <CascadeSelect cascade={sized} level="size" native {...props} />,
    "a form's field": (props) => <CascadeForm cascade={sized} fields={{ size: props }} />,
    'a picker': (props) => <CascadePicker cascade={place} label="Place" {...props} />,
    'an inline picker': (props) => <CascadePicker cascade={place} label="Place" inline {...props} />,
    "a picker's button": (props) => (
      <CascadePicker cascade={place} label="Place" trigger={(own) => <button {...own} />} {...props} />
    ),
  }
  const control = () =>
    screen.queryByRole('combobox') ??
    screen.queryByRole('group', { name: 'Place' }) ??
    screen.getByRole('button')

  test.each(Object.keys(fields))('focuses %s as it mounts, and at no other time', (kind) => {
    const ui = (key, autoFocus) => <div key={key}>{fields[kind]({ autoFocus })}</div>
    const { rerender } = renderInStore(ui(1, true))
    expect(control()).toHaveFocus()
    expect(control()).not.toHaveAttribute('aria-expanded', 'true')
    act(() => control().blur())
    rerender(ui(1, true))
    expect(document.body).toHaveFocus()
    rerender(ui(2, false))
    rerender(ui(2, true))
    expect(document.body).toHaveFocus()
  })

  test('opens a field with `openOnFocus`, and tells its owner', () => {
    const onOpenChange = vi.fn()
    renderInStore(<Dropdown {...town} autoFocus openOnFocus onOpenChange={onOpenChange} />)
    expect([optionTexts(), onOpenChange.mock.calls]).toEqual([TOWNS, [[true, 'focus']]])
  })

  test.each([false, true])('waits for the list of a native level; the user moves on: %s', async (movesOn) => {
    const { load, calls } = manualLoader()
    const cascade = createCascade({ name: 'late', levels: { town: { label: 'Town', load } } })
    const { user } = renderInStore(
      <>
        <CascadeSelect cascade={cascade} level="town" native autoFocus />
        <input />
      </>,
    )
    if (movesOn) await user.click(screen.getByRole('textbox'))
    await act(async () => calls[0].resolve(TOWNS))
    await waitFor(() => expect(field('Town')).toBeEnabled())
    expect(movesOn ? screen.getByRole('textbox') : field('Town')).toHaveFocus()
  })
})
