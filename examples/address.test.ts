import { combineReducers } from '@reduxjs/toolkit'
import { cascadeReducers, createCascade } from 'redux-cascade'
import { buildState } from 'redux-cascade/testing'
import { expect, test } from 'vitest'

const address = createCascade({
  name: 'address',
  levels: (form) =>
    form
      .level('country', { url: '/api/countries' })
      .level('region', { parents: ['country'], url: '/api/countries/{country}/regions' }),
})
const { actions, selectors } = address

test('the reducer clears the region when the country changes', () => {
  const before = buildState(address, {
    country: { value: 'ca', options: ['ca', 'us'] },
    region: { value: 'on' },
  })
  const after = combineReducers(cascadeReducers)(before, actions.select('country', 'us'))
  expect(selectors.selectValues(after)).toEqual({ country: 'us', region: null })
})

test('the selectors give the chosen row, and refuse a form whose list has failed', () => {
  const canada = { value: 'ca', label: 'Canada', data: { currency: 'CAD' } }
  const state = buildState(address, {
    country: { value: 'ca', options: [canada] },
    region: { error: 'No regions today' },
  })
  expect(selectors.selectSelected(state).country).toEqual(canada)
  expect(selectors.selectLevel(state, 'region').status).toBe('error')
  expect(selectors.selectCanSubmit(state)).toBe(false)
})
