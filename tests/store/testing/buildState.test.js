import { buildState, mockCascadeMiddleware } from 'redux-cascade/testing'
import { legacy_configureStore as configureMockStore } from 'redux-mock-store'
import { describe, expect, it } from 'vitest'
import { addressCascade, SAVED } from '../support/sources'
import { drive, hostStore } from '../support/stores'
import { foodTree, NESTED } from '../support/trees'

const { address, requests } = addressCascade()
const mockStore = configureMockStore([mockCascadeMiddleware])
const built = (cascade, ...args) => drive(cascade, mockStore(buildState(cascade, ...args)))
const CHOSEN = { city: { value: 2 }, region: { value: 'zh' }, country: { value: 'ch' } }

describe('buildState', () => {
  it('takes an option as the selectors return it, in the list or as the value', () => {
    const rows = [{ id: 'ch', name: 'Switzerland', disabled: false, group: 'Europe' }, 'mc']
    const { options } = built(address, { country: { options: rows } }).level('country')
    expect(built(address, { country: { options } }).level('country').options).toEqual(options)
    expect(built(address, { country: { value: options[0] } }).level('country').selected).toEqual(options[0])
    const row = { value: 1, label: 'A', data: [], unit: 'kg' }
    expect(built(address, { country: { options: [row] } }).level('country').options[0].data).toEqual(row)
  })

  it.each([
    [undefined, 'loading'],
    [{ value: 'zh', loading: true }, 'loading'],
    [{ error: 'Down' }, 'error'],
    [{ options: [] }, 'empty'],
    [{ options: [{ value: 'zh', label: 'Zürich' }] }, 'ready'],
  ])('makes of %j a level that is %s', (region, status) => {
    expect(built(address, { country: { value: 'ch' }, region }).level('region').status).toBe(status)
  })

  it('builds a form that can be submitted, with no request', () => {
    const form = built(address, CHOSEN)
    expect([form.values(), form.canSubmit(), requests()]).toEqual([SAVED, true, 0])
  })

  it('builds an unmatched value, and any error', () => {
    const error = { kind: 'http', status: 500, message: 'Down' }
    const form = built(address, { country: { value: 'xx', options: ['ch'] }, region: { error } })
    expect([form.level('country').unmatched, form.level('region').error]).toEqual([['xx'], error])
  })

  it('builds below a skipped level', () => {
    const skipping = addressCascade({ region: { whenEmpty: 'skip' } }).address
    expect(built(skipping, { ...CHOSEN, region: { options: [] } }).canSubmit()).toBe(true)
  })

  it('adds an instance to an earlier state', () => {
    const form = built(address.instance('b'), {}, { state: buildState(address, CHOSEN) })
    expect([form.statuses()[0], drive(address, form.store).values()]).toEqual(['ready', SAVED])
  })

  it('builds a tree down to a leaf', () => {
    const form = built(foodTree({ options: NESTED }), { 0: { value: 'salt' }, 1: { options: [] } })
    expect([form.values(), form.canSubmit()]).toEqual([['salt'], true])
  })

  it('preloads a real store', async () => {
    const form = drive(address, hostStore({ preloadedState: buildState(address, CHOSEN) }))
    await form.init()
    expect([form.values(), requests()]).toEqual([SAVED, 0])
  })

  it('refuses a level that cannot be in that state', () => {
    expect(() => buildState(address, { city: { value: 2 } })).toThrow(/"city" is blocked/)
    expect(() => buildState(address, { town: {} })).toThrow(/no level "town"/)
  })
})

describe('mockCascadeMiddleware', () => {
  it('lets a mock store record plain actions only', async () => {
    const form = built(address)
    await form.init()
    await form.choose('country', 'ch')
    expect(form.store.getActions()).toEqual([
      { type: 'cascade/optionSelected', payload: { id: 'address', level: 'country', value: 'ch' } },
    ])
  })
})
