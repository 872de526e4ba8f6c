import { createCascade } from 'redux-cascade'
import { expect, test } from 'vitest'
import { CA, LABELLED, PLAIN, shipping, shipTo, US } from '../support/shop'
import { started, validate } from '../support/stores'

const lazily = (values, keys) => shipTo(values, { all: { lazy: true }, ...keys })

test('a lazy list waits for `load`. Meanwhile its level is idle, and not disabled', async () => {
  const form = await lazily()
  expect([form.level('country'), form.server.requests]).toMatchObject([
    { status: 'idle', disabled: false },
    [],
  ])
  form.load('country')
  // Or a field that asks as it gets focus would lose that.
  expect(form.level('country')).toMatchObject({ status: 'loading', disabled: false })
  await form.settled()
  form.load('country')
  expect([form.level('country').status, form.server.requests]).toEqual(['ready', ['country']])
})

test('choosing a parent asks for it, and setting a labelled record does not', async () => {
  const form = await lazily(undefined, { state: { required: false } })
  form.setValues(LABELLED)
  await form.settled()
  expect(form.server.requests).toEqual([])
  await form.choose('country', { value: 'br', label: 'Brazil' })
  expect(form.server.requests).toEqual(['state/br'])
})

test.each([
  ['an untrusted value', { ...LABELLED, state: 'ca' }, {}, ['state/us']],
  ['a waiting name', { ...LABELLED, city: { label: 'Los Angeles' } }, {}, ['city/us/ca']],
  ['an empty, needed level below a chosen parent', { country: US, state: CA }, {}, ['city/us/ca']],
  [
    '`autoSelect`',
    { country: US, state: CA },
    { city: { autoSelect: 'first', required: false } },
    ['city/us/ca'],
  ],
  [
    'a level that may be skipped',
    { country: US },
    { state: { whenEmpty: 'skip', required: false } },
    ['state/us'],
  ],
  ['nothing else', { country: US, state: CA }, { city: { required: false } }, []],
])('it loads at once for %s', async (_, values, keys, requests) => {
  expect((await lazily(values, keys)).server.requests).toEqual(requests)
})

const COUNTRIES = [{ id: 'us', name: 'United States', iso: 840, states: ['ca'] }]

test.each([
  ['`nested`', { nested: 'states' }],
  ['`optionOf`', { load: async (_, { optionOf }) => (await optionOf('country')).data.states }],
  ['a template', { url: 'https://shop.test/{country.iso}' }],
])('it loads for a child that needs its rows by %s', async (_, source) => {
  const cascade = createCascade({
    name: 'rows',
    fetchFn: async (url) => Response.json(url.endsWith('/840') ? ['ca'] : []),
    levels: {
      country: { lazy: true, load: async () => COUNTRIES },
      state: { lazy: true, parents: ['country'], ...source },
    },
  })
  const form = await started(cascade, { country: US, state: CA })
  expect(form.statuses()).toEqual(['idle', 'idle'])
  form.load('state')
  await form.settled()
  expect([form.statuses(), form.labels('state')]).toEqual([['ready', 'ready'], ['ca']])
})

test('a schema loads what it needs', async () => {
  const { cascade } = shipping({ all: { lazy: true } })
  expect(await validate(cascade, PLAIN)).toEqual({ value: PLAIN })
})

test('a level written as JSON may use the new keys for its own ends', async () => {
  const form = await shipTo(
    { country: 'xx' },
    { country: { lazy: 'yes', allowCustomValue: 1, when: 'later' } },
  )
  expect(form.level('country')).toMatchObject({ status: 'ready', hidden: false, unmatched: ['xx'] })
})
