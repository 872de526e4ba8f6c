import { act, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import {
  BrowserRouter,
  createBrowserRouter,
  Link,
  Route,
  RouterProvider,
  Routes,
  useLocation,
} from 'react-router'
import { createTreeCascade, inStorage, inUrl } from 'redux-cascade'
import { CascadeForm, CascadePicker, CascadeSelect } from 'redux-cascade/react'
import { describe, expect, onTestFinished, test } from 'vitest'
import { ReactRouterSync } from '../../../examples/ReactRouterSync'
import { AUSTIN, createAddress } from '../support/address'
import { choose, expectShown, open, pick, press, renderInStore } from '../support/page'

const visit = (url) => history.pushState(null, '', url)
const follow = (name) => userEvent.click(screen.getByRole('link', { name }))
const expectSearch = (search) => waitFor(() => expect(location.search).toBe(search))
const travel = (steps) =>
  act(() => {
    history.go(steps)
    return new Promise((resolve) => addEventListener('popstate', resolve, { once: true }))
  })

function Pages({ children }) {
  return (
    <>
      <ReactRouterSync />
      <output>{useLocation().search}</output>
      <Link to="/?country=ca&region=on">Ontario</Link>
      <Link to="/about">About</Link>
      <Link to="/">Home</Link>
      <Routes>
        <Route index element={children} />
        <Route path="about" element={<h1>About us</h1>} />
      </Routes>
    </>
  )
}

const routers = {
  BrowserRouter: (page) => (
    <BrowserRouter>
      <Pages>{page}</Pages>
    </BrowserRouter>
  ),
  createBrowserRouter(page) {
    const router = createBrowserRouter([
      { path: '*', element: <Pages>{page}</Pages>, loader: async () => null, HydrateFallback: () => null },
    ])
    onTestFinished(() => router.dispose())
    return <RouterProvider router={router} />
  },
}

describe.each([['the History API', (page) => page], ...Object.entries(routers)])('through %s', (_, wrap) => {
  async function start(url, props, settings) {
    visit(url)
    const made = createAddress({ persist: inUrl(), ...settings })
    renderInStore(wrap(<CascadeForm cascade={made.address} {...props} />))
    await screen.findAllByRole('combobox')
    return made
  }

  test('a link restores the choices in one round, outranks the initial values and adds no entry', async () => {
    visit('/')
    const entries = history.length + 1
    const { requests } = await start('/?country=ca&region=on&city=tor', { initialValues: AUSTIN })
    await expectShown(['Canada', 'Ontario', 'Toronto'])
    expect(requests).toEqual(['/', '/ca', '/ca/on'])
    expect(history.length).toBe(entries)
  })

  test('each choice is one entry, which Back and Forward follow, and the rest of the URL stays', async () => {
    await start('/?tab=2#top')
    const entries = history.length
    await choose('Country', 'United States')
    await choose('Region', 'Texas')
    await choose('Country', 'Canada')
    await expectSearch('?tab=2&country=ca')
    expect(location.hash).toBe('#top')
    await travel(-1)
    await expectShown(['United States', 'Texas', ''])
    await travel(-2)
    await expectShown(['', '', ''])
    await travel(1)
    await expectShown(['United States', '', ''])
    expect(history.length).toBe(entries + 3)
  })

  test('an automatic choice joins the entry of the choice that caused it', async () => {
    await start('/', {}, { region: { autoSelect: 'single' } })
    await choose('Country', 'Canada')
    await expectSearch('?country=ca&region=on')
    await travel(-1)
    await expectShown(['', '', ''])
    expect(location.search).toBe('')
  })

  test('a stale link shows its value as unavailable, until the user mends it', async () => {
    await start('/?country=us&region=gone')
    await screen.findByText('“gone” is not available')
    await choose('Region', 'Ohio')
    await expectSearch('?country=us&region=oh')
  })

  test('two instances that are reset together both leave the URL', async () => {
    visit('/?a.country=us&b.country=ca&tab=2')
    const { address } = createAddress({ persist: inUrl() })
    renderInStore(
      wrap(
        <form>
          <CascadeSelect cascade={address.instance('a')} level="country" />
          <CascadeSelect cascade={address.instance('b')} level="country" />
          <button type="reset">Reset</button>
        </form>,
      ),
    )
    await expectShown(['United States', 'Canada'])
    await press('Reset')
    await expectSearch('?tab=2')
    await expectShown(['', ''])
  })

  test('a picker writes its finished path only', async () => {
    visit('/')
    const entries = history.length
    const options = [{ value: 'fruit', label: 'Fruit', children: ['Fig'] }]
    const food = createTreeCascade({ name: 'food', options, persist: inUrl() })
    renderInStore(wrap(<CascadePicker cascade={food} label="Food" />))
    await open('Food')
    await pick('Fruit')
    expect(location.search).toBe('')
    await pick('Fig')
    await expectSearch('?food=fruit&food=Fig')
    expect(history.length).toBe(entries + 1)
  })
})

describe.each(Object.entries(routers))('with the links of %s', (_, wrap) => {
  function start() {
    visit('/')
    const { address } = createAddress({ persist: [inUrl(), inStorage()] })
    renderInStore(wrap(<CascadeForm cascade={address} />))
  }

  test('the router sees a choice, and the form sees a link', async () => {
    start()
    await choose('Country', 'Monaco')
    await screen.findByText('?country=mc')
    await follow('Ontario')
    await expectShown(['Canada', 'Ontario', ''])
  })

  test('another page keeps its URL clean, and Back returns to the choices', async () => {
    start()
    await choose('Country', 'Canada')
    await expectSearch('?country=ca')
    await follow('About')
    await screen.findByRole('heading')
    expect(location.pathname + location.search).toBe('/about')
    expect(localStorage.getItem('redux-cascade:address')).toContain('"ca"')
    await travel(-1)
    await expectShown(['Canada', '', ''])
  })

  test('a link from another page brings its choices', async () => {
    start()
    await choose('Country', 'Monaco')
    await follow('About')
    await screen.findByRole('heading')
    await follow('Ontario')
    await expectShown(['Canada', 'Ontario', ''])
  })

  test('stored choices reach the URL and the router on the first load', async () => {
    localStorage.setItem('redux-cascade:address', JSON.stringify({ version: 1, values: { country: 'ca' } }))
    start()
    await screen.findByText('?country=ca')
    expect(location.search).toBe('?country=ca')
  })

  test('on a return by a bare link, the choices stay and the URL shows them', async () => {
    start()
    await choose('Country', 'Canada')
    await follow('About')
    await screen.findByRole('heading')
    await follow('Home')
    await expectShown(['Canada', '', ''])
    await expectSearch('?country=ca')
  })
})
