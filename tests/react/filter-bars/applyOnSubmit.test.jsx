import { ActionCreators } from '@redux-devtools/instrument'
import { act, render, screen, waitFor } from '@testing-library/react'
import React, { useState } from 'react'
import { createTreeCascade, inStorage, inUrl } from 'redux-cascade'
import { CascadeForm, CascadePicker, CascadeSelect, useLevel } from 'redux-cascade/react'
import { expect, test, vi } from 'vitest'
import { preload } from '../../../examples/preload'
import { StoreProvider } from '../../../examples/StoreProvider'
import { AUSTIN, createAddress } from '../support/address'
import { createApp } from '../support/app'
import {
  choose,
  expectShown,
  manualLoader,
  open,
  optionTexts,
  pause,
  pick,
  press,
  renderInStore,
  shown,
} from '../support/page'
import { salesFacets } from '../support/sales'
import { toHtml } from '../support/toHtml'

const NOTHING = { region: [], product: [] }
const chips = () =>
  [...document.querySelectorAll('.cascade-chip > .cascade-text')].map((chip) => chip.textContent)

function renderBar(props, { facets = salesFacets({ persist: [inUrl(), inStorage()] }), store } = {}) {
  const [onChange, onSubmit] = [vi.fn(), vi.fn()]
  const page = renderInStore(
    <CascadeForm cascade={facets} applyOnSubmit {...{ onChange, onSubmit }} {...props} />,
    store,
  )
  const values = () => facets.selectors.selectValues(page.store.getState())
  return { ...page, facets, values, onChange, onSubmit }
}

test('the fields narrow one another at once, and all else waits for submit', async () => {
  const { values, onChange, onSubmit } = renderBar()
  await choose('Product', /Hats/)
  await open('Region')
  expect(optionTexts()).toEqual(['North 1', 'South 1'])
  await pick(/South/)
  expect([values(), location.search, localStorage.length, onChange.mock.calls]).toEqual([NOTHING, '', 0, []])

  const entries = history.length
  await press('Submit')
  const applied = { region: ['South'], product: ['Hats'] }
  expect([values(), location.search, localStorage.length]).toEqual([applied, '?region=South&product=Hats', 1])
  expect([onChange.mock.calls, onSubmit.mock.calls[0][0]]).toEqual([[[applied, 'select']], applied])
  await press('Submit')
  expect([onChange.mock.calls.length, onSubmit.mock.calls.length, history.length]).toEqual([
    1,
    2,
    entries + 1,
  ])
})

test('the draft starts from a link, and again whenever the values change', async () => {
  history.replaceState(null, '', '/?region=West')
  const { store, facets } = renderBar()
  expect(chips()).toEqual(['West'])
  await choose('Product', /Fans/)
  await press('Submit')
  await choose('Region', /West/)
  history.back()
  await waitFor(() => expect(chips()).toEqual(['West']))
  act(() => void store.dispatch(facets.actions.setValues({ region: ['North'] })))
  expect(chips()).toEqual(['North'])
})

test('Reset returns the draft to the initial values', async () => {
  const { values } = renderBar({ initialValues: { region: ['North'] } })
  await choose('Product', /Hats/)
  await press('Submit')
  await press('Reset')
  expect([chips(), values().product]).toEqual([['North'], ['Hats']])
  await press('Submit')
  expect(values()).toEqual({ region: ['North'], product: [] })
})

test('controlled values hear of a submit, and take the draft back if they refuse it', async () => {
  const facets = salesFacets()
  function Owner() {
    const [values, setValues] = useState(NOTHING)
    const onChange = (next) => next.region.includes('West') || setValues(next)
    return <CascadeForm cascade={facets} applyOnSubmit {...{ values, onChange }} />
  }
  renderInStore(<Owner />)
  await choose('Region', /North/)
  await press('Submit')
  await choose('Region', /West/)
  expect(chips()).toEqual(['North', 'West'])
  await press('Submit')
  expect(chips()).toEqual(['North'])
})

test('every field inside the form works on the draft, and one outside on the values', async () => {
  const facets = salesFacets()
  const Own = ({ name }) => <output aria-label={name}>{useLevel(facets, 'region').value.join()}</output>
  const { user } = renderInStore(
    <>
      <Own name="outside" />
      <CascadeForm cascade={facets} applyOnSubmit>
        {({ values, clear }) => (
          <>
            <CascadeSelect cascade={facets} level="region" />
            <Own name="inside" />
            <output aria-label="handle">{values.region.join()}</output>
            <button type="button" onClick={() => clear('region')}>
              None
            </button>
            <button>Apply</button>
          </>
        )}
      </CascadeForm>
    </>,
  )
  const told = () => ['outside', 'inside', 'handle'].map((name) => screen.getByLabelText(name).textContent)
  await choose('Region', /West/)
  await user.keyboard('{Escape}')
  expect(told()).toEqual(['', 'West', 'West'])
  await press('Apply')
  await press('None')
  expect(told()).toEqual(['West', '', ''])
})

test('so does a picker', async () => {
  const tree = createTreeCascade({
    name: 'food',
    labels: ['Food'],
    options: { Fruit: ['Fig'] },
    persist: inUrl(),
  })
  renderInStore(
    <CascadeForm cascade={tree} applyOnSubmit>
      <CascadePicker cascade={tree} label="Food" />
      <button>Apply</button>
    </CascadeForm>,
  )
  await choose('Food', /Fruit/)
  await pick(/Fig/)
  expect(location.search).toBe('')
  await press('Apply')
  expect(location.search).toBe('?food=Fruit&food=Fig')
})

test('a cascade applies only a draft that is complete, and asks for each list once', async () => {
  const { address, requests } = createAddress()
  const { values, onSubmit } = renderBar({ initialValues: AUSTIN }, { facets: address })
  await expectShown(['United States', 'Texas', 'Austin'])
  await choose('Country', 'Canada')
  await press('Submit')
  expect([values(), onSubmit.mock.calls]).toEqual([AUSTIN, []])
  expect(new Set(requests).size).toBe(requests.length)
})

test('a value with no rows left is applied with its label, and blocks nothing', async () => {
  const { load, calls } = manualLoader()
  const { facets, store } = renderBar({}, { facets: salesFacets({ region: { load } }) })
  await act(async () => calls.at(-1).resolve([{ value: 'w', label: 'West' }]))
  await choose('Region', 'West')
  await choose('Product', /Skis/)
  await act(async () => calls.at(-1).resolve([]))
  await press('Submit')
  expect(facets.selectors.selectLevel(store.getState(), 'region')).toMatchObject({
    selected: [{ label: 'West', count: 0 }],
    blocksSubmit: false,
  })
})

test("a name that is found late does not undo the user's draft", async () => {
  const { load, calls } = manualLoader()
  renderBar({ initialValues: { region: [{ label: 'west' }] } }, { facets: salesFacets({ region: { load } }) })
  await choose('Product', /Skis/)
  await act(async () => calls.forEach(({ resolve }) => resolve(['West'])))
  expect(chips()).toEqual(['West', 'Skis'])
})

test.skipIf(!React.useActionState)(
  "React's reset after an action leaves the fields as they were applied",
  async () => {
    const action = vi.fn(async () => {})
    renderBar({ action })
    await choose('Region', /West/)
    await press('Submit')
    await pause(20)
    expect([action.mock.calls[0][0].getAll('region'), chips()]).toEqual([['West'], ['West']])
  },
)

test('the draft goes with its form, and with a log-out', async () => {
  const { store, logOut } = createApp()
  const { unmount } = renderBar({ initialValues: { product: ['Fans'] } }, { store })
  await choose('Region', /West/)
  await logOut()
  expect(chips()).toEqual(['Fans'])
  await choose('Region', /West/)
  expect(location.search).toBe('')
  unmount()
  await pause(0)
  expect(Object.keys(store.getState().cascade.instances)).toEqual(['sales'])
})

test('time travel shows the draft as it was, and dispatches nothing', async () => {
  const { store } = createApp({ devTools: true })
  const { onChange } = renderBar({}, { store })
  await choose('Region', /West/)
  await press('Submit')
  await choose('Product', /Fans/)
  const steps = () => store.liftedStore.getState().stagedActionIds.length
  const count = steps()
  const seen = new Set()
  for (let index = 0; index < count; index++) {
    await act(async () => void store.liftedStore.dispatch(ActionCreators.jumpToState(index)))
    seen.add(chips().join())
  }
  expect([...seen]).toEqual(['', 'West', 'West,Fans'])
  expect([steps(), onChange.mock.calls.length]).toEqual([count, 1])
})

test('a server renders the values, and the browser goes on with a draft', async () => {
  const facets = salesFacets()
  const state = await preload((dispatch) => dispatch(facets.actions.init({ values: { region: ['West'] } })))
  const app = (
    <StoreProvider state={JSON.parse(JSON.stringify(state))}>
      <CascadeForm cascade={facets} applyOnSubmit />
    </StoreProvider>
  )
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = toHtml(app)
  expect([chips(), shown()]).toEqual([['West'], ['', '']])
  const onRecoverableError = vi.fn()
  await act(async () => render(app, { container, hydrate: true, reactStrictMode: true, onRecoverableError }))
  await choose('Product', 'Fans 1 result')
  expect([chips(), onRecoverableError.mock.calls]).toEqual([['West', 'Fans'], []])
})
