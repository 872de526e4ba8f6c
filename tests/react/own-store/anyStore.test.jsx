import { applyMiddleware, combineReducers, legacy_createStore as createStore } from '@reduxjs/toolkit'
import { screen } from '@testing-library/react'
import { Component } from 'react'
import { connect } from 'react-redux'
import { cascadeMiddleware, cascadeReducers, createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker } from 'redux-cascade/react'
import { expect, test, vi } from 'vitest'
import { AUSTIN, createAddress } from '../support/address'
import { choose, expectShown, pick, press, renderInStore } from '../support/page'
import { salesFacets } from '../support/sales'

const bareStore = () => createStore(combineReducers(cascadeReducers), applyMiddleware(cascadeMiddleware))

test('a form works in a store with no thunk middleware', async () => {
  renderInStore(<CascadeForm cascade={createAddress().address} initialValues={AUSTIN} />, bareStore())
  await expectShown(['United States', 'Texas', 'Austin'])
  await choose('City', 'Dallas')
  await expectShown(['United States', 'Texas', 'Dallas'])
})

test('so does a class under connect', async () => {
  const { actions, selectors } = createAddress().address
  class Countries extends Component {
    componentDidMount() {
      this.props.init()
    }
    render() {
      const { country, select } = this.props
      return country.options.map(({ value, label }) => (
        <button key={value} aria-pressed={value === country.value} onClick={() => select('country', value)}>
          {label}
        </button>
      ))
    }
  }
  const Connected = connect(
    (state) => ({ country: selectors.selectLevel(state, 'country') }),
    actions,
  )(Countries)
  const { user } = renderInStore(<Connected />, bareStore())
  await user.click(await screen.findByText('Canada'))
  expect(screen.getByRole('button', { pressed: true })).toHaveTextContent('Canada')
})

test("a cascade's onChange hears nothing of a picker's draft, or of a form's", async () => {
  const onChange = vi.fn()
  const food = createTreeCascade({ name: 'food', options: { Fruit: ['Fig'] }, onChange })
  renderInStore(
    <>
      <CascadePicker cascade={food} label="Food" />
      <CascadeForm cascade={salesFacets({ onChange })} applyOnSubmit />
    </>,
  )
  await choose('Region', /West/)
  await choose('Food', /Fruit/)
  expect(onChange).not.toHaveBeenCalled()
  await pick(/Fig/)
  await press('Submit')
  expect(onChange.mock.calls.map(([values, { id }]) => [id, values])).toEqual([
    ['food', ['Fruit', 'Fig']],
    ['sales', { region: ['West'], product: [] }],
  ])
})
