import { act, screen, waitFor } from '@testing-library/react'
import { createCascade } from 'redux-cascade'
import { CascadeForm, Dropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { choose, field, manualLoader, optionTexts, renderInStore, untilOptions } from '../support/page'

describe('search on the server', () => {
  const CITIES = ['Köln', 'Kiel', 'Bonn']
  const find = (search) => CITIES.filter((city) => city.includes(search))

  test('waits for enough text, sends it unchanged and once, and keeps the chosen label', async () => {
    const load = vi.fn(async (_, { search }) =>
      find(search).map((name, index) => ({ id: `id${index}`, name })),
    )
    const { user } = renderInStore(
      <Dropdown label="City" load={load} serverSearch={{ minLength: 2, debounce: 400, preload: false }} />,
    )
    await user.type(field('City'), 'K')
    expect(screen.getByText('Type at least 2 characters')).toBeVisible()
    await user.paste('öl')
    await user.paste('n')
    await untilOptions(['Köln'])
    expect(load.mock.calls.map(([, { search }]) => search)).toEqual(['Köln'])
    await user.keyboard('{Enter}')
    expect(field('City')).toHaveValue('Köln')
  })

  test('with no `preload` and no `minLength`, loads when it first opens, and pages', async () => {
    const load = vi.fn(async ({ country }, { search, cursor = 0 }) => ({
      items: [`${country} "${search}" ${cursor}`],
      next: cursor ? null : 1,
    }))
    const serverSearch = { preload: false, minLength: 0, debounce: 0 }
    const cascade = createCascade({
      name: 'search',
      levels: {
        country: { options: ['DE', 'AT'] },
        city: { label: 'City', parents: ['country'], load, nextCursor: 'next', serverSearch },
      },
    })
    const { user, rerender } = renderInStore(<CascadeForm cascade={cascade} values={{ country: 'DE' }} />)
    await act(async () => {})
    expect(load).not.toHaveBeenCalled()
    await user.click(field('City'))
    await waitFor(() => expect(optionTexts()[0]).toBe('DE "" 0'))
    await user.keyboard('{ArrowDown}')
    await untilOptions(['DE "" 0', 'DE "" 1'])
    await user.keyboard('{Escape}{ArrowDown}')
    expect(load).toHaveBeenCalledTimes(2)
    rerender(<CascadeForm cascade={cascade} values={{ country: 'AT' }} />)
    await waitFor(() => expect(optionTexts()[0]).toBe('AT "" 0'))
  })

  test('with no `minLength`, loads the whole once the text is gone, and says if that is empty', async () => {
    const load = vi.fn(async (_, { search }) => (search ? ['Bonn'] : []))
    const { user } = renderInStore(
      <Dropdown label="City" load={load} serverSearch={{ preload: false, minLength: 0, debounce: 0 }} />,
    )
    await user.keyboard('{Tab}b')
    await untilOptions(['Bonn'])
    await user.keyboard('{Backspace}')
    await waitFor(() => expect(load.mock.calls.map(([, { search }]) => search)).toEqual(['b', '']))
    await screen.findByText('No options')
  })

  test('gives the same text separate results under two parents, and aborts what is outdated', async () => {
    const { load, calls } = manualLoader()
    const cascade = createCascade({
      name: 'search',
      levels: {
        country: { label: 'Country', options: ['DE', 'AT'] },
        city: { label: 'City', parents: ['country'], load, serverSearch: { debounce: 0, preload: false } },
      },
    })
    const { user } = renderInStore(<CascadeForm cascade={cascade} />)
    await choose('Country', 'DE')
    await user.type(field('City'), 'n')
    await waitFor(() => expect(calls).toHaveLength(1))
    await act(async () => calls[0].resolve(['Bonn']))
    await untilOptions(['Bonn'])
    await choose('Country', 'AT')
    await user.type(field('City'), 'n')
    await waitFor(() => expect(calls).toHaveLength(2))
    expect(optionTexts()).toEqual([])
    await user.keyboard('{Escape}')
    expect(calls[1].signal.aborted).toBe(true)
  })

  test.each(['a parent', 'the source'])('goes on with the typed text when %s changes', async (what) => {
    const load = vi.fn(async ({ country }, { search, context, cursor = 0 }) => ({
      items: [`${country ?? context} ${search} ${cursor}`],
      next: search ? null : cursor + 1,
    }))
    const source = { load, nextCursor: 'next', serverSearch: { debounce: 0, preload: false } }
    const cascade = createCascade({
      name: 'search',
      levels: {
        country: { options: ['DE', 'AT'] },
        city: { label: 'City', parents: ['country'], ...source },
      },
    })
    const ui = (country) =>
      what === 'a parent' ? (
        <CascadeForm cascade={cascade} values={{ country }} />
      ) : (
        <Dropdown label="City" context={country} {...source} />
      )
    const { user, rerender } = renderInStore(ui('DE'))
    await user.type(field('City'), 'n')
    await untilOptions(['DE n 0'])
    rerender(ui('AT'))
    await untilOptions(['AT n 0'])
    expect(load).toHaveBeenCalledTimes(2)
  })

  test('fetches no pages while the text is too short to send', async () => {
    const load = vi.fn(async (_, { cursor = 0 }) => ({
      items: Array.from({ length: 10 }, (_, index) => cursor + index),
      next: cursor + 10,
    }))
    const { user } = renderInStore(
      <Dropdown label="City" load={load} nextCursor="next" serverSearch={{ minLength: 3 }} />,
    )
    await waitFor(() => expect(field('City')).not.toHaveAttribute('data-loading'))
    await user.type(field('City'), 'ab')
    expect(screen.getByText('Type at least 3 characters')).toBeVisible()
    expect(load).toHaveBeenCalledOnce()
  })

  test('shows a failed search, and Enter asks again', async () => {
    const load = vi.fn().mockRejectedValueOnce(new Error('Busy')).mockResolvedValue(['Kiel'])
    const { user } = renderInStore(
      <Dropdown label="City" load={load} serverSearch={{ debounce: 0, preload: false }} />,
    )
    await user.type(field('City'), 'K')
    await screen.findByText('Busy')
    await user.keyboard('{Enter}')
    await untilOptions(['Kiel'])
  })
})
