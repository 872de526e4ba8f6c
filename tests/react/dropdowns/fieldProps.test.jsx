import { act, screen, waitFor } from '@testing-library/react'
import { useState } from 'react'
import { createCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker, CascadeSelect, Dropdown, useDropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { choose, field, highlighted, manualLoader, optionTexts, renderInStore } from '../support/page'
import { createPlace, TOWNS } from '../support/towns'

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
