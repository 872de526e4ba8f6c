import { act, render } from '@testing-library/react'
import { lazy, Suspense } from 'react'
import { createTreeCascade, inStorage, inUrl } from 'redux-cascade'
import { CascadeForm, CascadePicker, Dropdown, Menu } from 'redux-cascade/react'
import { expect, test, vi } from 'vitest'
import { preload } from '../../../examples/preload'
import { StoreProvider } from '../../../examples/StoreProvider'
import { AUSTIN, createAddress, lists, TORONTO } from '../support/address'
import { choose, expectShown, open, pick, shown } from '../support/page'
import { toHtml } from '../support/toHtml'

/** Puts the server's HTML in the page, and returns how to hydrate it from the state as JSON. */
function serve(state, ui) {
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = toHtml(<StoreProvider state={state}>{ui}</StoreProvider>)
  return async function hydrate(clientUi = ui) {
    const onRecoverableError = vi.fn()
    const app = <StoreProvider state={JSON.parse(JSON.stringify(state))}>{clientUi}</StoreProvider>
    await act(async () =>
      render(app, { container, hydrate: true, reactStrictMode: true, onRecoverableError }),
    )
    expect(onRecoverableError).not.toHaveBeenCalled()
  }
}

const load = (cascade, values) => preload((dispatch) => dispatch(cascade.actions.init({ values })))

test.each([
  ['selects', { initialValues: AUSTIN }],
  ['searchable selects', { searchable: true }],
  ['a controlled form', { values: AUSTIN }],
])('%s hydrate with their labels and no second fetch', async (_, props) => {
  const [server, client] = [createAddress(), createAddress()]
  const hydrate = serve(
    await load(server.address, AUSTIN),
    <CascadeForm cascade={server.address} {...props} />,
  )
  expect(shown()).toEqual(['United States', 'Texas', 'Austin'])
  await hydrate(<CascadeForm cascade={client.address} {...props} />)
  expect(shown()).toEqual(['United States', 'Texas', 'Austin'])
  await choose('City', 'Dallas')
  expect(client.requests).toEqual([])
})

test('native selects can be posted before they hydrate', async () => {
  const { address, requests } = createAddress()
  const hydrate = serve(await load(address, AUSTIN), <CascadeForm cascade={address} native />)
  expect(Object.fromEntries(new FormData(document.forms[0]))).toEqual(AUSTIN)
  await hydrate()
  expect(requests).toHaveLength(3)
})

test('a picker, a dropdown and a menu hydrate', async () => {
  const loadChildren = vi.fn(async (path) => lists[`/${path.join('/')}`] ?? [])
  const places = createTreeCascade({ name: 'places', loadChildren })
  const state = await load(places, ['ca', 'on', 'tor'])
  const hydrate = serve(
    state,
    <>
      <CascadePicker cascade={places} label="Place" />
      <Dropdown label="Size" load={async () => ['S', 'M']} />
      <Menu label="More" items={[{ label: 'Copy' }]} />
    </>,
  )
  expect(shown()).toEqual(['Canada / Ontario / Toronto', ''])
  loadChildren.mockClear()
  await hydrate()
  await open('Place')
  await pick('Toronto')
  await choose('Size', 'M')
  await expectShown(['Canada / Ontario / Toronto', 'M'])
  expect(loadChildren).not.toHaveBeenCalled()
})

test('a form that the server did not load loads in the browser', async () => {
  const { address, requests } = createAddress()
  const hydrate = serve({}, <CascadeForm cascade={address} initialValues={AUSTIN} />)
  expect(requests).toEqual([])
  await hydrate()
  await expectShown(['United States', 'Texas', 'Austin'])
})

test('only a list that failed on the server is asked for again', async () => {
  const server = createAddress({
    reply: (path) => (path === '/us' ? Promise.reject(new Error('Down')) : lists[path]),
  })
  const client = createAddress()
  const hydrate = serve(await load(server.address, AUSTIN), <CascadeForm cascade={server.address} />)
  await hydrate(<CascadeForm cascade={client.address} />)
  await expectShown(['United States', 'Texas', 'Austin'])
  expect(client.requests).toEqual(['/us'])
})

test('stored choices come in after hydration, also where a part hydrates late', async () => {
  const server = createAddress()
  const client = createAddress({ persist: inStorage() })
  localStorage.setItem('redux-cascade:address', JSON.stringify({ version: 1, values: TORONTO }))
  const Late = lazy(async () => ({ default: CascadeForm }))
  const page = (cascade, Second) => (
    <>
      <CascadeForm cascade={cascade} />
      <Suspense>
        <Second cascade={cascade} />
      </Suspense>
    </>
  )
  const hydrate = serve(await load(server.address, AUSTIN), page(server.address, CascadeForm))
  await hydrate(page(client.address, Late))
  await expectShown(['Canada', 'Ontario', 'Toronto', 'Canada', 'Ontario', 'Toronto'])
})

test('choices that the server took from the URL are not fetched again', async () => {
  const [server, client] = [createAddress(), createAddress({ persist: inUrl() })]
  const state = await preload((dispatch) => {
    void dispatch(server.address.actions.init())
    dispatch(server.address.actions.setValues(TORONTO))
    return dispatch(server.address.actions.settled())
  })
  history.replaceState(null, '', '/?country=ca&region=on&city=tor')
  await serve(state, <CascadeForm cascade={server.address} />)(<CascadeForm cascade={client.address} />)
  expect(shown()).toEqual(['Canada', 'Ontario', 'Toronto'])
  expect(client.requests).toEqual([])
})

test('requests that overlap share nothing', async () => {
  const { address } = createAddress()
  const states = await Promise.all([AUSTIN, TORONTO].map((values) => load(address, values)))
  const [first, second] = states.map((state) =>
    toHtml(
      <StoreProvider state={state}>
        <CascadeForm cascade={address} />
      </StoreProvider>,
    ),
  )
  expect(first).toContain('Austin')
  expect(second).toContain('Toronto')
  expect(second + JSON.stringify(states[1])).not.toMatch(/Austin|Texas/)
})
