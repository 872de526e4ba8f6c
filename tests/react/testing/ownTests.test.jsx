import { screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { createCascade, createCascadeStore, createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker } from 'redux-cascade/react'
import { buildState, mockCascadeMiddleware } from 'redux-cascade/testing'
import { legacy_configureStore as configureMockStore } from 'redux-mock-store'
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { AUSTIN, createAddress, lists } from '../support/address'
import { choose, expectShown, field, open, pick, press, renderInStore, shown } from '../support/page'

const mockStore = configureMockStore([mockCascadeMiddleware])

describe.each([
  ['redux-mock-store', mockStore],
  ['a real store', createCascadeStore],
])('buildState in %s', (_, createStore) => {
  test.each([
    ['loading', { loading: true }, 'Loading…'],
    ['empty', { options: [] }, 'No options'],
    ['failed', { error: 'No regions today' }, 'No regions today'],
    ['unmatched', { value: 'zz', options: ['tx'] }, '“zz” is not available'],
  ])('shows a level that is %s', async (_, region, text) => {
    const { address, hold } = createAddress()
    hold('/us')
    hold('/us/zz')
    renderInStore(
      <CascadeForm cascade={address} />,
      createStore(buildState(address, { country: { value: 'us' }, region })),
    )
    expect(field('Region')).toHaveAccessibleDescription(text)
  })

  test('submits chosen values with no request', async () => {
    const { address, requests } = createAddress()
    const state = buildState(address, {
      country: { value: 'us' },
      region: { value: 'tx' },
      city: { value: 'aus' },
    })
    const onSubmit = vi.fn()
    renderInStore(<CascadeForm cascade={address} onSubmit={onSubmit} />, createStore(state))
    await press('Submit')
    expect(onSubmit.mock.calls[0][0]).toEqual(AUSTIN)
    expect(requests).toEqual([])
  })

  test('shows the path of a tree in a picker', () => {
    const food = createTreeCascade({ name: 'food', loadChildren: () => new Promise(() => {}) })
    const state = buildState(food, { 0: { value: 'Fruit' }, 1: { value: 'Fig' }, 2: { options: [] } })
    renderInStore(<CascadePicker cascade={food} label="Food" />, createStore(state))
    expect(shown()).toEqual(['Fruit / Fig'])
  })
})

test("a mock store records the user's actions", async () => {
  const { address } = createAddress()
  const store = mockStore(
    buildState(address, { country: { value: 'us', options: lists['/'] }, region: { error: 'Down' } }),
  )
  renderInStore(<CascadeForm cascade={address} fields={{ country: { open: true } }} />, store)
  store.clearActions()
  await pick('Canada')
  await press('Retry')
  expect(store.getActions()).toEqual([
    address.actions.select('country', 'ca'),
    address.actions.retry('region'),
  ])
})

describe('with msw', () => {
  const server = setupServer(
    http.get('/api/places*', ({ request }) =>
      HttpResponse.json(lists[new URL(request.url).pathname.replace('/api/places', '') || '/']),
    ),
  )
  beforeAll(() => server.listen({ onUnhandledRequest: 'error' }))
  afterEach(() => server.resetHandlers())
  afterAll(() => server.close())

  const address = createCascade({
    name: 'address',
    levels: {
      country: { label: 'Country', url: '/api/places' },
      region: { label: 'Region', parents: ['country'], url: '/api/places/{country}' },
      city: { label: 'City', parents: ['region'], url: '/api/places/{country}/{region}' },
    },
  })

  test('relative URLs fill the form', async () => {
    const onSubmit = vi.fn()
    renderInStore(<CascadeForm cascade={address} onSubmit={onSubmit} />)
    await choose('Country', 'United States')
    await choose('Region', 'Texas')
    await choose('City', 'Austin')
    await press('Submit')
    expect(onSubmit.mock.calls[0][0]).toEqual(AUSTIN)
  })

  test('a failure is shown, and Retry mends it', async () => {
    server.use(http.get('/api/places/us', () => new HttpResponse(null, { status: 500 }), { once: true }))
    renderInStore(<CascadeForm cascade={address} initialValues={AUSTIN} />)
    await screen.findByRole('button', { name: 'Retry' })
    await press('Retry')
    await expectShown(['United States', 'Texas', 'Austin'])
  })

  test('a long list has rows to click', async () => {
    const rows = Array.from({ length: 5000 }, (_, index) => `Land ${index}`)
    server.use(
      http.get('/api/places', () => HttpResponse.json(rows)),
      http.get('/api/places/*', () => HttpResponse.json([])),
    )
    renderInStore(<CascadeForm cascade={address} />)
    await open('Country')
    await pick('Land 3')
    await screen.findByText('No options')
    expect(shown()[0]).toBe('Land 3')
    await open('Country')
    await userEvent.keyboard('Land 4321')
    expect(await screen.findByRole('option', { name: 'Land 4321' })).toBeVisible()
  })
})
