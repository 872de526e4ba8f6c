import { act, screen, waitFor } from '@testing-library/react'
import { Dropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { choose, field, manualLoader, optionTexts, renderInStore, untilOptions } from '../support/page'
import { servePlaces } from '../support/placesServer'

const places = servePlaces()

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
