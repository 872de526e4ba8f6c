import { act, screen, waitFor } from '@testing-library/react'
import { createCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { field, manualLoader, option, optionTexts, renderInStore } from '../support/page'
import { createPlace, TOWNS } from '../support/towns'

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
