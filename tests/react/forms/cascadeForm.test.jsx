import { act, fireEvent, screen, waitFor } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { Profiler } from 'react'
import { createCascade } from 'redux-cascade'
import { CascadeForm, CascadeSelect, MessagesProvider } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { address, saved, servePlaces } from '../support/placesServer'
import { choose, field, isEnabled, optionTexts, renderInStore } from '../support/page'

const places = servePlaces()
const submit = () => screen.getByRole('button', { name: 'Submit' })
const enabled = () => ['Country', 'Region', 'City'].filter((name) => isEnabled(field(name)))
const untilEnabled = (name) => waitFor(() => expect(isEnabled(field(name))).toBe(true))

const VIEWS = { custom: {}, searchable: { searchable: true }, native: { native: true } }

describe.each(Object.entries(VIEWS))('%s fields', (_, view) => {
  const shown = (name) => {
    const element = field(name)
    const text = view.native
      ? element.selectedOptions[0].textContent
      : view.searchable
        ? element.value
        : element.textContent
    return text === 'Select…' ? '' : text
  }
  const allShown = () => ['Country', 'Region', 'City'].map(shown)

  async function chooseIn(name, label) {
    if (!view.native) return choose(name, label)
    await untilEnabled(name)
    await userEvent.selectOptions(field(name), label)
  }

  function setUp(props) {
    const onSubmit = vi.fn()
    const app = renderInStore(
      <CascadeForm cascade={address} onSubmit={onSubmit} aria-label="Address" {...view} {...props} />,
    )
    return { ...app, onSubmit }
  }
  async function setUpSaved() {
    const app = setUp({ initialValues: saved })
    await waitFor(() => expect(isEnabled(submit())).toBe(true))
    return app
  }

  test('each choice loads the next level, and the last enables Submit', async () => {
    const { user, onSubmit } = setUp()
    await untilEnabled('Country')
    expect(enabled()).toEqual(['Country'])
    expect(field('Region')).toHaveAccessibleDescription('Choose Country first')

    await chooseIn('Country', 'Switzerland')
    await chooseIn('Region', 'Zurich')
    expect(isEnabled(submit())).toBe(false)
    await chooseIn('City', 'Uster')
    await user.click(submit())
    expect(onSubmit.mock.calls.map(([values]) => values)).toEqual([{ ...saved, city: 'ust' }])
    expect(places.requests).toEqual(['/api/countries', '/api/countries/CH/regions', '/api/regions/ZH/cities'])
  })

  test('saved values get their labels with no click, and reach FormData', async () => {
    await setUpSaved()
    expect(allShown()).toEqual(['Switzerland', 'Zurich', 'Winterthur'])
    expect(Object.fromEntries(new FormData(screen.getByRole('form')))).toEqual(saved)
  })

  test('changing a parent clears every descendant at once, and says so', async () => {
    await setUpSaved()
    places.held.set('/api/countries/BR/regions', new Promise(() => {}))
    await chooseIn('Country', 'Brazil')
    expect(allShown()).toEqual(['Brazil', '', ''])
    expect(enabled()).toEqual(['Country'])
    expect(field('City')).toHaveAccessibleDescription(/City was cleared/)
    expect(field('Region')).toHaveAccessibleDescription(/Loading…/)
    expect(isEnabled(submit())).toBe(false)
  })

  test('choosing the same parent again keeps the descendants', async () => {
    await setUpSaved()
    await chooseIn('Country', 'Switzerland')
    expect(allShown()).toEqual(['Switzerland', 'Zurich', 'Winterthur'])
  })

  test('Reset returns to the saved values, with one action', async () => {
    const { user, store } = await setUpSaved()
    await chooseIn('Region', 'Bern')
    const dispatch = vi.spyOn(store, 'dispatch')
    await user.click(screen.getByRole('button', { name: 'Reset' }))
    expect(allShown()).toEqual(['Switzerland', 'Zurich', 'Winterthur'])
    expect(dispatch.mock.calls.map(([{ type }]) => type)).toEqual(['cascade/valuesReset'])
    await user.click(screen.getByRole('button', { name: 'Reset' }))
    expect(allShown()).toEqual(['Switzerland', 'Zurich', 'Winterthur'])
  })

  test('a failed level shows its error, keeps its value, and recovers by Retry', async () => {
    places.failing.add('/api/countries/CH/regions')
    const { user } = setUp({ initialValues: saved })
    await screen.findByText('Down')
    expect(isEnabled(submit())).toBe(false)
    places.failing.clear()
    await user.click(screen.getByRole('button', { name: 'Retry' }))
    await waitFor(() => expect(isEnabled(submit())).toBe(true))
    expect(allShown()).toEqual(['Switzerland', 'Zurich', 'Winterthur'])
  })

  test('a plain form is stopped by a level that has failed, and still holds its saved value', async () => {
    places.failing.add('/api/countries/CH/regions')
    const onSubmit = vi.fn((event) => event.preventDefault())
    const { user, store } = renderInStore(
      <form onSubmit={onSubmit} aria-label="Plain">
        <CascadeSelect cascade={address} level="region" {...view} />
        <button>Go</button>
      </form>,
    )
    await act(() => store.dispatch(address.actions.init({ values: saved })))
    await user.click(screen.getByRole('button', { name: 'Go' }))
    expect(onSubmit).not.toHaveBeenCalled()
    expect(new FormData(screen.getByRole('form')).getAll('region')).toEqual(['ZH'])

    places.failing.clear()
    await user.click(screen.getByRole('button', { name: 'Retry' }))
    await untilEnabled('Region')
    await waitFor(() => expect(field('Region')).toHaveFocus())
    await user.click(screen.getByRole('button', { name: 'Go' }))
    expect(onSubmit).toHaveBeenCalledOnce()
    expect(new FormData(screen.getByRole('form')).getAll('region')).toEqual(['ZH'])
  })

  test('an empty level says so, and ends the form', async () => {
    const { user, onSubmit } = setUp()
    await chooseIn('Country', 'Monaco')
    await waitFor(() => expect(field('Region')).toHaveAccessibleDescription('No options'))
    expect(field('City')).toHaveAccessibleDescription('Not needed')
    await user.click(submit())
    expect(onSubmit.mock.calls[0][0]).toEqual({ country: 'MC', region: null, city: null })
  })

  test('a saved value that the list lacks is shown as such, and blocks Submit', async () => {
    const { user, onSubmit } = setUp({ initialValues: { ...saved, city: 'gone' } })
    await screen.findByText('“gone” is not available')
    await untilEnabled('Country')
    await untilEnabled('Region')
    expect(field('City')).toHaveAttribute('aria-invalid', 'true')
    await user.click(submit())
    expect(onSubmit).not.toHaveBeenCalled()
    expect(field('City')).toHaveFocus()
  })

  test('submitting too early names the missing field and focuses it', async () => {
    const { user, onSubmit } = setUp()
    await chooseIn('Country', 'Switzerland')
    await untilEnabled('Region')
    await user.click(submit())
    expect(onSubmit).not.toHaveBeenCalled()
    expect(field('Region')).toHaveFocus()
    expect(field('Region')).toHaveAccessibleDescription('Region is required')
    await chooseIn('Region', 'Bern')
    expect(field('Region')).not.toHaveAttribute('aria-invalid')
  })

  test('0, the empty string and a numeric label are ordinary', async () => {
    const cascade = createCascade({
      name: 'odd',
      levels: {
        year: { label: 'Year', options: [{ id: 0, name: 2024 }] },
        code: {
          label: 'Code',
          parents: ['year'],
          options: ({ year }) => [{ id: '', name: `Blank ${year}` }],
        },
      },
    })
    const { user, onSubmit } = setUp({ cascade })
    await chooseIn('Year', '2024')
    await chooseIn('Code', 'Blank 0')
    expect([shown('Year'), shown('Code')]).toEqual(['2024', 'Blank 0'])
    await user.click(submit())
    expect(onSubmit.mock.calls[0][0]).toEqual({ year: 0, code: '' })
  })

  test('only the user, and once for each choice, calls onChange', async () => {
    const onChange = vi.fn()
    const { store } = setUp({ fields: { region: { onChange } } })
    await act(async () => {
      store.dispatch(address.actions.setValues(saved))
      await store.dispatch(address.actions.settled())
    })
    expect(allShown()).toEqual(['Switzerland', 'Zurich', 'Winterthur'])
    expect(onChange).not.toHaveBeenCalled()
    await chooseIn('Region', 'Bern')
    expect(onChange.mock.calls).toEqual([['BE', expect.objectContaining({ label: 'Bern' }), 'select']])
  })
})

test('clearing a parent, by its button or by Backspace, clears every descendant', async () => {
  const { user, store } = renderInStore(<CascadeForm cascade={address} initialValues={saved} />)
  await untilEnabled('City')
  await user.click(screen.getByRole('button', { name: 'Clear Region' }))
  expect(address.selectors.selectValues(store.getState())).toEqual({
    country: 'CH',
    region: null,
    city: null,
  })
  act(() => field('Country').focus())
  await user.keyboard('{Backspace}')
  expect(address.selectors.selectValues(store.getState()).country).toBe(null)
})

test('a blocked field takes focus and does not open', async () => {
  const { user } = renderInStore(<CascadeForm cascade={address} />)
  await untilEnabled('Country')
  await user.click(field('Region'))
  await user.keyboard('{ArrowDown}z')
  expect(field('Region')).toHaveFocus()
  expect(screen.queryByRole('listbox')).toBe(null)
})

test('text typed while the list loads is kept, and filters it', async () => {
  let release
  places.held.set('/api/countries/CH/regions', new Promise((resolve) => (release = resolve)))
  const { user } = renderInStore(<CascadeForm cascade={address} searchable />)
  await choose('Country', 'Switzerland')
  await user.keyboard('{Tab}ber')
  release()
  await waitFor(() => expect(optionTexts()).toEqual(['Bern']))
  expect(field('Region')).toHaveValue('ber')
})

test('another record starts over, and the same one leaves the choices alone', async () => {
  const { rerender } = renderInStore(<CascadeForm cascade={address} initialValues={saved} />)
  await choose('City', 'Uster')
  rerender(<CascadeForm cascade={address} initialValues={{ ...saved }} />)
  expect(field('City')).toHaveTextContent('Uster')
  rerender(<CascadeForm cascade={address} initialValues={{ country: 'BR', region: 'SP', city: 'san' }} />)
  await waitFor(() => expect(field('City')).toHaveTextContent('Santos'))
})

test('choices outlive their components', async () => {
  const { rerender } = renderInStore(<CascadeSelect cascade={address} level="country" />)
  await choose('Country', 'Brazil')
  rerender(<CascadeSelect key="next step" cascade={address} level="region" />)
  await choose('Region', 'São Paulo')
  expect(places.requests.filter((path) => path === '/api/countries')).toHaveLength(1)
})

test('instances keep their own choices, share requests, and render only where they change', async () => {
  const renders = vi.fn()
  renderInStore(
    ['billing', 'shipping'].map((id) => (
      <Profiler key={id} id={id} onRender={renders}>
        <CascadeSelect cascade={address.instance(id)} level="country" label={id} />
      </Profiler>
    )),
  )
  await untilEnabled('shipping')
  renders.mockClear()
  await choose('billing', 'Brazil')
  expect(field('shipping')).toHaveTextContent('Select…')
  expect(new Set(renders.mock.calls.map(([id]) => id))).toEqual(new Set(['billing']))
  expect(places.requests.filter((path) => path === '/api/countries')).toHaveLength(1)
})

test('a submit that skips validation is still refused', async () => {
  const onSubmit = vi.fn()
  renderInStore(<CascadeForm cascade={address} onSubmit={onSubmit} aria-label="Address" />)
  await untilEnabled('Country')
  fireEvent.submit(screen.getByRole('form'))
  expect(onSubmit).not.toHaveBeenCalled()
  expect(field('Country')).toHaveFocus()
})

test('strings are replaced by a provider and by a prop, even by empty text', async () => {
  renderInStore(
    <MessagesProvider messages={{ submit: 'Senden', chooseFirst: ([parent]) => `Zuerst ${parent} wählen` }}>
      <CascadeForm cascade={address} messages={{ reset: 'Zurück', placeholder: '', loading: undefined }} />
    </MessagesProvider>,
  )
  expect(field('Country')).toHaveAccessibleDescription('Loading…')
  await untilEnabled('Country')
  expect(field('Country')).toBeEmptyDOMElement()
  expect(field('Region')).toHaveAccessibleDescription('Zuerst Country wählen')
  expect(screen.getAllByRole('button').map((button) => button.textContent)).toEqual(['Zurück', 'Senden'])
})
