import { act, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { lazy, Suspense, useState } from 'react'
import {
  BrowserRouter,
  createBrowserRouter,
  createMemoryRouter,
  HashRouter,
  Link,
  Outlet,
  Route,
  RouterProvider,
  Routes,
  useLocation,
  useNavigate,
} from 'react-router'
import { inUrl } from 'redux-cascade'
import { CascadeForm, useRouterSync } from 'redux-cascade/react'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { ReactRouterSync } from '../../../examples/ReactRouterSync'
import { createAddress } from '../support/address'
import { choose, expectShown, pause, renderInStore } from '../support/page'

const createForm = (options) => <CascadeForm cascade={createAddress({ persist: inUrl(options) }).address} />

/** A form under a router that shows a query string only when the test says so. */
function mountUnderSlowRouter({ search = '', navigate = vi.fn(), ...options } = {}) {
  const form = createForm(options)
  let setSearch
  function Page() {
    const state = useState(search)
    setSearch = state[1]
    useRouterSync(state[0], navigate)
    return form
  }
  return { ...renderInStore(<Page />), navigate, show: (next) => act(async () => setSearch(next)) }
}

test('a hash router is read before the first request, even from below the form', async () => {
  history.replaceState(null, '', '/?country=mc#/?country=ca')
  const { address, requests } = createAddress({ persist: inUrl() })
  renderInStore(
    <HashRouter>
      <CascadeForm cascade={address} />
      <ReactRouterSync />
    </HashRouter>,
  )
  await choose('Region', 'Ontario')
  await waitFor(() => expect(location.hash).toBe('#/?country=ca&region=on'))
  expect(location.search).toBe('?country=mc')
  expect(requests).toEqual(['/', '/ca', '/ca/on'])
})

test('one of two callers can leave, and the History API returns when both have', async () => {
  const router = createMemoryRouter([
    {
      path: '/',
      element: (
        <>
          <ReactRouterSync />
          {createForm()}
        </>
      ),
    },
  ])
  const app = renderInStore(<RouterProvider router={router} />)
  function Second() {
    useRouterSync('')
  }
  renderInStore(<Second />).unmount()
  await choose('Country', 'Canada')
  await waitFor(() => expect(router.state.location.search).toBe('?country=ca'))
  expect(location.search).toBe('')

  app.unmount()
  renderInStore(createForm())
  await choose('Country', 'Monaco')
  expect(location.search).toBe('?country=mc')
})

test('a router that lags, and respells the query string, does not undo later choices', async () => {
  const { navigate, show } = mountUnderSlowRouter({ search: '?q=a%20b' })
  for (const country of ['Canada', 'Monaco', 'Canada', 'United States']) await choose('Country', country)
  expect(navigate).toHaveBeenLastCalledWith('q=a%20b&country=us', { replace: false })
  for (const country of ['ca', 'mc', 'ca', 'us']) {
    await show(`q=a+b&country=${country}`)
    await expectShown(['United States', '', ''])
  }
  await show('q=a+b&country=ca')
  await expectShown(['Canada', '', ''])
})

test('a link overrules a choice that was waiting for the router', async () => {
  let finish
  const navigate = vi.fn(() => new Promise((resolve) => (finish = resolve)))
  const { show } = mountUnderSlowRouter({ navigate })
  await choose('Country', 'Canada')
  await choose('Country', 'Monaco')
  await show('country=us')
  await act(async () => finish())
  await expectShown(['United States', '', ''])
  expect(navigate.mock.calls).toEqual([['country=ca', { replace: false }]])
})

/** A form whose region chooses itself once `release` is called. */
function createAutomaticForm() {
  const { address, hold } = createAddress({ persist: inUrl(), region: { autoSelect: 'single' } })
  const release = hold('/ca')
  return { form: <CascadeForm cascade={address} />, release: () => act(async () => release()) }
}

function createGate() {
  let open
  const opened = new Promise((resolve) => (open = resolve))
  return { opened, open: (value) => act(async () => open(value)) }
}

const follow = (name) => userEvent.click(screen.getByRole('link', { name }))
const urlOf = ({ pathname, search }) => pathname + search

/** As apps wrote it before the hook had a third argument. */
function ShortSync() {
  const { pathname } = useLocation()
  const navigate = useNavigate()
  useRouterSync(useLocation().search, (search, { replace }) => navigate({ pathname, search }, { replace }))
  return null
}

describe.each([
  ['a link', ReactRouterSync, createMemoryRouter, () => follow('Slow')],
  ['a link, with two arguments', ShortSync, createBrowserRouter, () => follow('Slow')],
  ['a call', ReactRouterSync, createMemoryRouter, (router) => act(async () => void router.navigate('/slow'))],
])('in a data router, %s to a slow page', (_, Sync, createRouter, leave) => {
  function start(loader = () => null) {
    const { form, release } = createAutomaticForm()
    const page = createGate()
    const router = createRouter([
      {
        element: (
          <>
            <Sync />
            <Link to="/slow">Slow</Link>
            <Outlet />
          </>
        ),
        HydrateFallback: () => null,
        children: [
          { path: '/', element: form, loader },
          { path: '/slow', element: <h1>Arrived</h1>, loader: () => page.opened },
        ],
      },
    ])
    onTestFinished(() => router.dispose())
    renderInStore(<RouterProvider router={router} />)
    async function expectToArrive() {
      await page.open(null)
      await screen.findByText('Arrived')
      await pause(0)
      expect(urlOf(router.state.location)).toBe('/slow')
    }
    return { router, release, page, expectToArrive }
  }

  test('wins over an automatic choice', async () => {
    const { router, release, expectToArrive } = start()
    await screen.findAllByRole('combobox')
    await choose('Country', 'Canada')
    await leave(router)
    await release()
    await expectShown(['Canada', 'Ontario', ''])
    await expectToArrive()
  })

  test('wins over the choices that wait for their own navigation', async () => {
    const { router, expectToArrive } = start(
      ({ request }) => request.url.includes('?') && createGate().opened,
    )
    await screen.findAllByRole('combobox')
    await choose('Country', 'United States')
    await choose('Region', 'Texas')
    await leave(router)
    await expectToArrive()
  })

  test('gives way to a choice that the user makes afterwards', async () => {
    const { router, page } = start()
    await screen.findAllByRole('combobox')
    await leave(router)
    await choose('Country', 'Monaco')
    await page.open(null)
    await waitFor(() => expect(urlOf(router.state.location)).toBe('/?country=mc'))
  })
})

describe('in a data router', () => {
  function start(route, entry = '/') {
    const { form, release } = createAutomaticForm()
    const element = (
      <>
        <ReactRouterSync />
        {form}
      </>
    )
    const router = createMemoryRouter([{ path: '/', element, HydrateFallback: () => null, ...route }], {
      initialEntries: [entry],
    })
    renderInStore(<RouterProvider router={router} />)
    return { router, release }
  }

  test("a choice keeps the location's state", async () => {
    const { router, release } = start({}, { pathname: '/', state: { from: 'list' } })
    await choose('Country', 'Canada')
    await release()
    await waitFor(() => expect(router.state.location.search).toBe('?country=ca&region=on'))
    expect(router.state.location.state).toEqual({ from: 'list' })
  })

  test('an automatic choice waits for a submission, and then reaches the URL', async () => {
    const saving = createGate()
    const { router, release } = start({ action: () => saving.opened }, '/?country=ca')
    await act(async () => void router.navigate('/?country=ca', { formMethod: 'post', body: {} }))
    await release()
    expect(router.state.navigation.state).toBe('submitting')
    await saving.open(null)
    await waitFor(() => expect(router.state.location.search).toBe('?country=ca&region=on'))
  })

  test('a link to the URL on show undoes a choice that it has cut short', async () => {
    const { router } = start({ loader: ({ request }) => request.url.includes('?') && createGate().opened })
    await screen.findAllByRole('combobox')
    await choose('Country', 'Monaco')
    await act(() => router.navigate('/'))
    await expectShown(['', '', ''])
  })
})

test.each(['Slow', 'Leave'])(
  'under BrowserRouter, a lazy page wins over an automatic choice (%s)',
  async (name) => {
    const { form, release } = createAutomaticForm()
    const page = createGate()
    const Slow = lazy(() => page.opened)
    function Leave() {
      const navigate = useNavigate()
      return <button onClick={() => navigate('/slow')}>Leave</button>
    }
    renderInStore(
      <BrowserRouter>
        <ReactRouterSync />
        <Link to="/slow">Slow</Link>
        <Leave />
        <Suspense>
          <Routes>
            <Route index element={form} />
            <Route path="slow" element={<Slow />} />
          </Routes>
        </Suspense>
      </BrowserRouter>,
    )
    await choose('Country', 'Canada')
    await userEvent.click(screen.getByText(name))
    await release()
    await page.open({ default: () => <h1>Arrived</h1> })
    await screen.findByText('Arrived')
    expect(urlOf(location)).toBe('/slow')
  },
)

test('a link that leads nowhere holds an automatic choice back only for a while', async () => {
  const { form, release } = createAutomaticForm()
  history.replaceState(null, '', '/?country=ca')
  renderInStore(
    <BrowserRouter>
      <ReactRouterSync />
      <a href="/help" onClick={(event) => event.preventDefault()}>
        Help
      </a>
      {form}
    </BrowserRouter>,
  )
  vi.useFakeTimers({ shouldAdvanceTime: true })
  onTestFinished(() => vi.useRealTimers())
  await follow('Help')
  await release()
  expect(location.search).toBe('?country=ca')
  await act(() => vi.advanceTimersByTimeAsync(30_000))
  expect(location.search).toBe('?country=ca&region=on')
})

test('a router that renders nothing for a new path still gets the automatic choices there', async () => {
  const { form, release } = createAutomaticForm()
  const navigate = vi.fn()
  function Page() {
    useRouterSync('country=ca', navigate)
    return form
  }
  function go(event) {
    event.preventDefault()
    history.pushState(null, '', '/other?country=ca')
  }
  renderInStore(<Page />)
  renderInStore(
    <a href="/other?country=ca" onClick={go}>
      Other
    </a>,
  )
  await follow('Other')
  await release()
  await waitFor(() => expect(navigate).toHaveBeenCalledWith('country=ca&region=on', { replace: true }))
})

test('a cascade with an adapter of its own ignores the router', async () => {
  const adapter = { read: () => 'country=mc', write: vi.fn(), subscribe: () => () => {} }
  const { navigate } = mountUnderSlowRouter({ search: 'country=us', adapter })
  await expectShown(['Monaco', '', ''])
  await choose('Country', 'Canada')
  expect(adapter.write).toHaveBeenCalledWith('country=ca', { replace: false })
  expect(navigate).not.toHaveBeenCalled()
})

test('anything but a query string is refused', () => {
  expect(() => useRouterSync({ search: '?country=ca' })).toThrow('such as `useLocation().search`')
})
