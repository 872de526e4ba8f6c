import { act, fireEvent, screen, waitFor } from '@testing-library/react'
import { createCascade } from 'redux-cascade'
import { CascadeForm, Dropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { servePlaces } from '../support/placesServer'
import { choose, field, highlighted, manualLoader, optionTexts, renderInStore } from '../support/page'

const places = servePlaces()
const untilOptions = (texts) => waitFor(() => expect(optionTexts()).toEqual(texts))

describe('a source of its own', () => {
  test('is asked once, shows its error, recovers by Retry, and leaves the store on unmounting', async () => {
    places.failing.add('/api/countries')
    const { user, unmount, store } = renderInStore(
      <Dropdown label="Country" url="/api/countries" defaultValue="BR" />,
    )
    expect(field('Country')).toHaveAccessibleDescription('Loading…')
    await screen.findByText('Down')
    expect(places.requests).toHaveLength(1)
    places.failing.clear()
    await user.click(screen.getByRole('button', { name: 'Retry' }))
    await waitFor(() => expect(field('Country')).toHaveTextContent('Brazil'))
    unmount()
    await waitFor(() => expect(store.getState().cascade).toMatchObject({ instances: {}, lists: {} }))
    expect(Object.keys(store.getState().cascade.instances)).toEqual([])
  })

  test('without a name, still keeps its form from submitting a value that is gone', async () => {
    renderInStore(
      <form>
        <Dropdown label="Country" url="/api/countries" defaultValue="Gone" />
      </form>,
    )
    const form = document.querySelector('form')
    await screen.findByText('“Gone” is not available')
    act(() => expect(form.reportValidity()).toBe(false))
    expect(field('Country')).toHaveFocus()
    await choose('Country', 'Brazil')
    expect([form.checkValidity(), [...new FormData(form)]]).toEqual([true, []])
  })

  test('follows its url, and says when the list is empty', async () => {
    const { user, rerender } = renderInStore(<Dropdown label="Region" url="/api/countries/CH/regions" />)
    await user.click(field('Region'))
    await untilOptions(['Zurich', 'Bern'])
    rerender(<Dropdown label="Region" url="/api/countries/MC/regions" />)
    expect(optionTexts()).toEqual([])
    await screen.findByText('No options')
  })

  test('names a choice that the next list lacks by its label', async () => {
    const { rerender } = renderInStore(<Dropdown label="Region" url="/api/countries/CH/regions" />)
    await choose('Region', 'Bern')
    rerender(<Dropdown label="Region" url="/api/countries/BR/regions" />)
    await waitFor(() => expect(field('Region')).toHaveAccessibleDescription('“Bern” is not available'))
  })

  test('may be an inline function: only a new context reloads it, and two never share a list', async () => {
    const asked = vi.fn()
    const ui = (language) =>
      ['A', 'B'].map((label) => (
        <Dropdown
          key={label}
          label={label}
          context={language}
          load={async (_, { context }) => (asked(), [`${label} ${context}`])}
        />
      ))
    const { user, rerender } = renderInStore(ui('en'))
    await user.click(field('B'))
    await untilOptions(['B en'])
    rerender(ui('en'))
    expect(asked).toHaveBeenCalledTimes(2)
    rerender(ui('de'))
    await untilOptions(['B de'])
    expect(asked).toHaveBeenCalledTimes(4)
  })

  test('keeps the typed text when its options arrive', async () => {
    const { load, calls } = manualLoader()
    const { user } = renderInStore(<Dropdown label="City" searchable load={load} />)
    await user.type(field('City'), 'th')
    await act(async () => calls[0].resolve(['Bern', 'Thun']))
    await untilOptions(['Thun'])
    expect(field('City')).toHaveValue('th')
  })
})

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

describe('pages', () => {
  const page = (from) => ({
    items: Array.from({ length: 10 }, (_, index) => ({ id: from + index, name: `Row ${from + index}` })),
    next: from < 20 ? from + 10 : null,
  })

  test('load once each as the user arrows or scrolls, and the highlight stays', async () => {
    const load = vi.fn(async (_, { cursor = 0 }) => page(cursor))
    const { user } = renderInStore(<Dropdown label="Row" load={load} nextCursor="next" />)
    await user.click(field('Row'))
    await waitFor(() => expect(optionTexts()).toHaveLength(10))
    expect(screen.getAllByRole('option')[0]).toHaveAttribute('aria-setsize', '-1')
    await user.keyboard('{End}')
    await waitFor(() => expect(optionTexts()).toHaveLength(20))
    expect(highlighted('Row')).toBe('Row 9')
    fireEvent.scroll(screen.getByRole('listbox'))
    fireEvent.scroll(screen.getByRole('listbox'))
    await waitFor(() => expect(optionTexts()).toHaveLength(30))
    await user.keyboard('{Escape}{ArrowDown}')
    expect(new Set(optionTexts()).size).toBe(30)
    expect(load.mock.calls.map(([, { cursor }]) => cursor)).toEqual([undefined, 10, 20])
  })

  test('load only the next when End opens the list', async () => {
    const load = vi.fn(async (_, { cursor = 0 }) => page(cursor))
    const { user } = renderInStore(<Dropdown label="Row" load={load} nextCursor="next" />)
    await waitFor(() => expect(field('Row')).not.toHaveAttribute('data-loading'))
    await user.keyboard('{Tab}{End}')
    await waitFor(() => expect(optionTexts()).toHaveLength(20))
    expect([highlighted('Row'), load.mock.calls.length]).toEqual(['Row 9', 2])
  })

  test('leave a value of a later page alone when the user opens the list and tabs on', async () => {
    const onChange = vi.fn()
    const { user } = renderInStore(
      <Dropdown
        label="Row"
        load={async () => page(0)}
        nextCursor="next"
        defaultValue={25}
        onChange={onChange}
      />,
    )
    await user.keyboard('{Tab}{Enter}')
    await waitFor(() => expect(optionTexts()).toHaveLength(10))
    await user.tab()
    expect(onChange).not.toHaveBeenCalled()
  })

  test('keep the earlier ones when one fails, and it can be retried', async () => {
    const load = vi
      .fn()
      .mockResolvedValueOnce(page(0))
      .mockRejectedValueOnce(new Error('Busy'))
      .mockResolvedValue(page(20))
    const { user } = renderInStore(<Dropdown label="Row" load={load} nextCursor="next" />)
    await user.click(field('Row'))
    await waitFor(() => expect(optionTexts()).toHaveLength(10))
    await user.keyboard('{End}')
    await screen.findByText('Busy')
    expect(optionTexts()).toHaveLength(10)
    await user.click(screen.getByRole('button', { name: 'Retry' }))
    await waitFor(() => expect(optionTexts()).toHaveLength(20))
  })

  test('a saved value on page three gets its label from the look-up', async () => {
    const lookup = vi.fn(async (values) => values.map((id) => ({ id, name: `Row ${id}` })))
    renderInStore(
      <Dropdown label="Row" load={async () => page(0)} nextCursor="next" lookup={lookup} value={25} />,
    )
    await waitFor(() => expect(field('Row')).toHaveTextContent('Row 25'))
    expect(field('Row')).not.toHaveAttribute('aria-invalid')
    expect(lookup).toHaveBeenCalledOnce()
  })
})
