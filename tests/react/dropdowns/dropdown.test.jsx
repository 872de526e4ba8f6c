import { act, screen, waitFor } from '@testing-library/react'
import { useState } from 'react'
import { menuSlice } from 'redux-cascade'
import { Dropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { choose, field, highlighted, option, optionTexts, renderInStore } from '../support/page'

const fruit = [
  { value: 1, label: 'Apple' },
  { value: 2, label: 'Banana', disabled: true },
  { value: 3, label: 'Cherry' },
  { value: 4, label: 'Pineapple' },
]
const { menuOpened, menuClosed } = menuSlice.actions

describe('the value', () => {
  test("of `''` is nothing chosen, unless an option has it", () => {
    const ui = (options) => <Dropdown label="Fruit" options={options} value="" required />
    const { rerender, container } = renderInStore(ui(fruit))
    expect(field('Fruit')).toHaveTextContent('Select…')
    expect(container.querySelector('input').validity.valid).toBe(false)
    rerender(ui([...fruit, { value: '', label: 'Any' }]))
    expect(field('Fruit')).toHaveTextContent('Any')
    expect(container.querySelector('input').validity.valid).toBe(true)
  })

  test('is kept by an uncontrolled dropdown, and reported with its option and reason', async () => {
    const onChange = vi.fn()
    const { user } = renderInStore(
      <Dropdown label="Fruit" options={fruit} defaultValue="1" clearable onChange={onChange} />,
    )
    expect(field('Fruit')).toHaveTextContent('Apple')
    await choose('Fruit', 'Cherry')
    expect(field('Fruit')).toHaveTextContent('Cherry')
    await user.click(screen.getByRole('button', { name: 'Clear Fruit' }))
    expect(onChange.mock.calls).toEqual([
      [3, fruit[2], 'select'],
      [null, null, 'clear'],
    ])
    expect(onChange.mock.calls[0][1]).toBe(fruit[2])
  })

  test('follows its owner when controlled', async () => {
    const { rerender } = renderInStore(<Dropdown label="Fruit" options={fruit} value={1} />)
    await choose('Fruit', 'Cherry')
    expect(field('Fruit')).toHaveTextContent('Apple')
    rerender(<Dropdown label="Fruit" options={fruit} value={null} placeholder="Pick one" />)
    expect(field('Fruit')).toHaveTextContent('Pick one')
  })

  test('empties when its owner goes from a value to undefined', async () => {
    const { rerender } = renderInStore(<Dropdown label="Fruit" options={fruit} value={1} />)
    await choose('Fruit', 'Cherry')
    rerender(<Dropdown label="Fruit" options={fruit} value={undefined} />)
    expect(field('Fruit')).toHaveTextContent('Select…')
  })

  test('gets its label when the options come, and keeps it when they move on', async () => {
    const { rerender } = renderInStore(<Dropdown label="Fruit" options={[]} loading defaultValue={3} />)
    rerender(<Dropdown label="Fruit" options={fruit} defaultValue={3} />)
    expect(field('Fruit')).toHaveTextContent('Cherry')
    rerender(<Dropdown label="Fruit" options={[fruit[0]]} defaultValue={3} />)
    expect(field('Fruit')).toHaveTextContent('Cherry')
    await choose('Fruit', 'Apple')
    rerender(<Dropdown label="Fruit" options={[]} defaultValue={3} />)
    expect(field('Fruit')).toHaveTextContent('Apple')
  })

  test('cannot be a disabled option, nor change while read-only', async () => {
    const onChange = vi.fn()
    const { rerender, user } = renderInStore(<Dropdown label="Fruit" options={fruit} onChange={onChange} />)
    await choose('Fruit', 'Banana')
    await user.keyboard('{Escape}')
    rerender(<Dropdown label="Fruit" options={fruit} onChange={onChange} readOnly clearable value={1} />)
    await user.click(field('Fruit'))
    await user.keyboard('{ArrowDown}{Enter}{Backspace}')
    expect(screen.queryByRole('listbox')).toBe(null)
    expect(onChange).not.toHaveBeenCalled()
  })

  test('is null for the "All" entry', async () => {
    const onChange = vi.fn()
    renderInStore(
      <Dropdown label="Fruit" options={fruit} allLabel="All fruit" defaultValue={1} onChange={onChange} />,
    )
    await choose('Fruit', 'All fruit')
    expect(onChange).toHaveBeenCalledExactlyOnceWith(null, null, 'clear')
    expect(field('Fruit')).toHaveTextContent('All fruit')
  })
})

describe('the options', () => {
  test('may hold anything, since they stay out of the store', async () => {
    const rows = [{ id: 7, name: 'Kiwi', icon: <i data-testid="icon" />, onPick() {} }]
    const { user, store } = renderInStore(
      <Dropdown
        label="Fruit"
        options={rows}
        renderOption={({ data }, { label }) => (
          <>
            {data.icon}
            {label}
          </>
        )}
      />,
    )
    await user.click(field('Fruit'))
    expect(option('Kiwi')).toContainElement(screen.getByTestId('icon'))
    expect(JSON.stringify(store.getState())).not.toContain('Kiwi')
    expect(Object.isFrozen(rows[0])).toBe(false)
  })

  test('are gathered under their groups', async () => {
    const rows = [
      { id: 1, name: 'Kiwi', kind: 'Fruit' },
      { id: 2, name: 'Leek', kind: 'Greens' },
      { id: 3, name: 'Fig', kind: 'Fruit' },
    ]
    const { user } = renderInStore(<Dropdown label="Food" options={rows} groupField="kind" />)
    await user.click(field('Food'))
    expect(optionTexts()).toEqual(['Kiwi', 'Fig', 'Leek'])
    expect(screen.getByRole('group', { name: 'Greens' })).toContainElement(option('Leek'))
  })

  test('with one label are two rows, and with one value are one row and one warning', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const rows = [
      { value: 1, label: 'Springfield' },
      { value: 2, label: 'Springfield' },
      { value: '1', label: 'Repeat' },
      { value: 3, label: 'Salem' },
    ]
    const onChange = vi.fn()
    const { user } = renderInStore(<Dropdown label="City" searchable options={rows} onChange={onChange} />)
    await user.type(field('City'), 'sal')
    expect(optionTexts()).toEqual(['Salem'])
    await user.clear(field('City'))
    expect(optionTexts()).toEqual(['Springfield', 'Springfield', 'Salem'])
    await user.click(screen.getAllByRole('option')[1])
    expect(onChange.mock.calls[0][0]).toBe(2)
    expect(warn.mock.calls.filter(([text]) => text.startsWith('redux-cascade'))).toHaveLength(1)
    warn.mockClear()
  })

  test('show in jsdom even when they are windowed, and a moving highlight renders two', async () => {
    const renderOption = vi.fn(({ label }) => label)
    const rows = Array.from({ length: 5000 }, (_, index) => `Row ${index}`)
    const { user } = renderInStore(
      <Dropdown label="Row" options={rows} defaultValue="Row 499" renderOption={renderOption} />,
    )
    await user.click(field('Row'))
    expect(option('Row 499')).toHaveAttribute('aria-posinset', '500')
    expect(option('Row 499')).toHaveAttribute('aria-setsize', '5000')
    expect(optionTexts().length).toBeLessThan(40)
    await user.keyboard('{Home}')
    renderOption.mockClear()
    await user.keyboard('{ArrowDown}')
    expect(new Set(renderOption.mock.calls.map(([{ label }]) => label))).toEqual(new Set(['Row 0', 'Row 1']))
  })
})

describe('search', () => {
  const names = [
    'São Paulo',
    'Łódź',
    'Gießen',
    'İzmir',
    'Αθήνα',
    'Hà Nội',
    'Köln (Rhein)',
    'a.*b',
    'c\\d',
    '<b>bold</b>',
  ]

  test.each([
    ['sao paulo', 'São Paulo', 'São Paulo'],
    ['LODZ', 'Łódź', 'Łódź'],
    ['giessen', 'Gießen', 'Gießen'],
    ['izm', 'İzmir', 'İzm'],
    ['ΑΘΗΝ', 'Αθήνα', 'Αθήν'],
    ['noi', 'Hà Nội', 'Nội'],
    ['(', 'Köln (Rhein)', '('],
    ['.*', 'a.*b', '.*'],
    ['\\', 'c\\d', '\\'],
    ['<b>', '<b>bold</b>', '<b>'],
  ])('%s finds %s and marks %s', async (text, label, marked) => {
    const { user } = renderInStore(<Dropdown label="City" searchable options={names} />)
    await user.click(field('City'))
    await user.paste(text)
    expect(optionTexts()).toEqual([label])
    expect(screen.getByRole('option').querySelector('mark')).toHaveTextContent(marked)
  })

  test('puts prefix matches first, counts them aloud, and recovers from no matches', async () => {
    const { user } = renderInStore(<Dropdown label="Fruit" searchable options={[fruit[3], fruit[0]]} />)
    await user.type(field('Fruit'), 'appx')
    expect(screen.getByText('No matches')).toBeVisible()
    await user.keyboard('{Backspace}')
    expect(optionTexts()).toEqual(['Apple', 'Pineapple'])
    expect(highlighted('Fruit')).toBe('Apple')
    expect(field('Fruit')).toHaveAccessibleDescription('Fruit: 2 results')
  })

  test('offers to create only what does not exist', async () => {
    function Tags() {
      const [tags, setTags] = useState(['Red'])
      const create = async (text) => (setTags([...tags, text]), text)
      return <Dropdown label="Tags" searchable multiple options={tags} onCreate={create} />
    }
    const { user } = renderInStore(<Tags />)
    await user.type(field('Tags'), 'red')
    expect(optionTexts()).toEqual(['Red'])
    await user.keyboard('dish')
    expect(optionTexts()).toEqual(['Create “reddish”'])
    await user.keyboard('{Enter}')
    expect(await screen.findByRole('button', { name: 'Remove reddish' })).toBeVisible()
  })

  test('a creation that fails says why, and chooses nothing', async () => {
    const onChange = vi.fn()
    const onCreate = () => Promise.reject(new Error('Name is taken'))
    const { user } = renderInStore(
      <Dropdown label="Tag" searchable options={[]} onCreate={onCreate} onChange={onChange} />,
    )
    await user.type(field('Tag'), 'red{Enter}')
    await waitFor(() => expect(field('Tag')).toHaveAccessibleDescription('Name is taken'))
    expect(onChange).not.toHaveBeenCalled()
  })
})

describe('several choices', () => {
  test('show as chips, reach FormData, and stop at the maximum', async () => {
    const onChange = vi.fn()
    const { user } = renderInStore(
      <form aria-label="Order">
        <Dropdown label="Fruit" name="fruit" multiple max={2} options={fruit} onChange={onChange} />
      </form>,
    )
    await user.click(field('Fruit'))
    for (const name of ['Cherry', 'Apple', 'Pineapple']) await user.click(option(name))
    expect(option('Pineapple')).toHaveAttribute('aria-disabled', 'true')
    expect(new FormData(screen.getByRole('form')).getAll('fruit')).toEqual(['3', '1'])
    await user.click(screen.getByRole('button', { name: 'Remove Cherry' }))
    expect(onChange.mock.lastCall).toEqual([[1], fruit[2], 'remove'])
    expect(field('Fruit')).toHaveAccessibleDescription(/Cherry was removed/)
  })

  test('"Select all" takes what is on show and enabled, and the summary has the plural of the language', async () => {
    const summary = { one: '# owoc', few: '# owoce', other: '# owoców' }
    const { user } = renderInStore(
      <Dropdown
        label="Fruit"
        multiple
        selectAll
        summary={summary}
        messages={{ locale: 'pl' }}
        options={fruit}
      />,
    )
    await user.click(field('Fruit'))
    await user.click(option('Select all'))
    expect(field('Fruit')).toHaveTextContent('3 owoce')
    await user.click(option('Select all'))
    await user.click(option('Apple'))
    expect(field('Fruit')).toHaveTextContent('1 owoc')
  })
})

describe('the open state', () => {
  test('is reported with its reason, and any part of the app can dispatch it', async () => {
    const onOpenChange = vi.fn()
    const { store, user } = renderInStore(
      <>
        <Dropdown id="fruit" label="Fruit" options={fruit} onOpenChange={onOpenChange} />
        <Dropdown id="other" label="Other" options={['x']} />
      </>,
    )
    act(() => void store.dispatch(menuOpened({ id: 'fruit' })))
    expect(optionTexts()).toHaveLength(4)
    act(() => void store.dispatch(menuOpened({ id: 'other' })))
    expect(optionTexts()).toEqual(['x'])
    act(() => void store.dispatch(menuClosed()))
    await user.click(field('Fruit'))
    await user.keyboard('{Escape}')
    expect(onOpenChange.mock.calls).toEqual([
      [true, 'action'],
      [false, 'replaced'],
      [true, 'trigger'],
      [false, 'escape'],
    ])
  })

  test('follows its owner when controlled, and loses no typed text', async () => {
    function Owner({ sticky }) {
      const [open, setOpen] = useState(false)
      return (
        <Dropdown
          label="Fruit"
          searchable
          options={fruit}
          open={open}
          onOpenChange={(next) => setOpen(next || sticky)}
        />
      )
    }
    const { user, rerender, store } = renderInStore(<Owner sticky />)
    await user.keyboard('{Tab}ch')
    expect(optionTexts()).toEqual(['Cherry'])
    await user.keyboard('{Escape}')
    expect(field('Fruit')).toHaveAttribute('aria-expanded', 'true')
    rerender(<Owner sticky={false} />)
    await user.keyboard('{Escape}')
    expect(field('Fruit')).toHaveAttribute('aria-expanded', 'false')
    expect(store.getState().cascadeMenu.open).toEqual([])
  })

  test('starts open with defaultOpen, and leaves nothing behind when it unmounts', async () => {
    const { store, unmount } = renderInStore(<Dropdown label="Fruit" options={fruit} defaultOpen />)
    await act(async () => {})
    expect(optionTexts()).toHaveLength(4)
    unmount()
    await waitFor(() => expect(store.getState().cascadeMenu.open).toEqual([]))
  })

  test('does not come back when a dropdown that was disabled while open is enabled again', async () => {
    const { user, rerender } = renderInStore(<Dropdown label="Fruit" options={fruit} />)
    await user.click(field('Fruit'))
    rerender(<Dropdown label="Fruit" options={fruit} disabled />)
    rerender(<Dropdown label="Fruit" options={fruit} />)
    expect(screen.queryByRole('listbox')).toBe(null)
  })
})
