import { createCascade, createTreeCascade, inUrl } from 'redux-cascade'
import { buildState } from 'redux-cascade/testing'
import { describe, expect, test } from 'vitest'
import { memoryRouter } from '../support/places'
import { LABELLED, PLAIN, shipping, shipTo } from '../support/shop'
import { started, validate } from '../support/stores'

const custom = (text) => ({ value: text, label: text, custom: true })
const anyCity = { city: { allowCustomValue: true } }
const anyState = { state: { allowCustomValue: true } }
const textWhereEmpty = { state: { allowCustomValue: 'whenEmpty' } }

test('text that is no option is the value, trimmed', async () => {
  const form = await shipTo(PLAIN, anyCity)
  form.select('city', '  Fog Town ')
  expect(form.level('city')).toMatchObject({ value: 'Fog Town', selected: custom('Fog Town'), unmatched: [] })
  expect(form.canSubmit()).toBe(true)
  form.select('city', '  ')
  expect(form.values().city).toBe(null)
})

test.each(['los angeles', ' la ', custom('Los Angeles')])('%j is the option that it names', async (text) => {
  const form = await shipTo(PLAIN, anyCity)
  form.select('city', text)
  expect(form.level('city').selected).toMatchObject({ value: 'la', label: 'Los Angeles' })
})

test('a disabled option cannot be had by its label', async () => {
  const options = [{ value: 'x', label: 'Closed', disabled: true }]
  const cascade = createCascade({ name: 'shops', levels: { shop: { options, allowCustomValue: true } } })
  expect((await started(cascade, { shop: custom('closed') })).canSubmit()).toBe(false)
})

test('`whenEmpty` takes text only where the list is empty. The level is then enabled and needed', async () => {
  const form = await shipTo({ country: 'gb' }, textWhereEmpty)
  expect(form.level('state')).toMatchObject({ status: 'empty', disabled: false, needed: true })
  await form.choose('state', '007')
  expect([form.level('state').selected, form.labels('city')]).toEqual([custom('007'), ['London']])
  await form.choose('country', 'us')
  await form.choose('state', custom('Kent'))
  expect(form.level('state').unmatched).toEqual(['Kent'])
})

test('an optional level ignores `whenEmpty` too', async () => {
  const form = await shipTo(
    { country: 'gb' },
    { state: { allowCustomValue: true, required: false, whenEmpty: 'block' } },
  )
  expect([form.level('state').disabled, form.canSubmit()]).toEqual([false, true])
})

test('a list that fails is not taken for an empty one', async () => {
  const form = await shipTo({ country: 'gb', state: 'Kent' }, { ...textWhereEmpty, mode: 'down' })
  expect(form.level('state')).toMatchObject({
    status: 'error',
    selected: null,
    disabled: true,
    blocksSubmit: true,
  })
})

describe('children', () => {
  test('wait for the list that tells text from an id, and then get `null` for text', async () => {
    const form = await shipTo(
      { country: 'gb', state: 'Kent', city: 'lo' },
      { ...textWhereEmpty, mode: 'slow' },
    )
    expect([form.server.requests, form.values().city]).toEqual([['country', 'state/gb'], 'lo'])
    await form.server.answer()
    await form.settled()
    expect([form.server.requests.at(-1), form.canSubmit()]).toEqual(['city/gb/', true])
  })

  test.each([
    [LABELLED, 'city/us/ca'],
    [{ country: 'gb', state: custom('Kent') }, 'city/gb/'],
  ])('do not wait where the value is labelled', async (values, request) => {
    expect((await shipTo(values, { ...anyState, mode: 'slow' })).server.requests).toContain(request)
  })

  test('get only the ids among several values', async () => {
    const state = { allowCustomValue: true, multiple: true }
    const form = await shipTo({ country: 'us', state: ['ca', 'Jefferson'] }, { state })
    await form.settled()
    expect(form.server.requests.at(-1)).toBe('city/us/ca')
  })
})

describe('an id does not pass for text', () => {
  test('once it has been matched', async () => {
    const form = await shipTo(PLAIN, anyCity)
    form.server.lists['city/us/ca'] = ['la']
    form.refresh('city')
    await form.settled()
    expect(form.level('city').unmatched).toEqual(['sf'])
  })

  test('when it is carried', async () => {
    const form = await shipTo(PLAIN, { state: { allowCustomValue: true, keepValue: true } })
    await form.choose('country', 'gb')
    expect(form.values().state).toBe(null)
  })

  test.each([{ value: 'xx', label: 'Atlantis' }, 7])('when it is given as %j', async (city) => {
    expect((await shipTo({ ...PLAIN, city }, anyCity)).level('city').unmatched).toHaveLength(1)
  })

  test.each(['9', custom('9')])('as %j where the values are numbers', async (size) => {
    const cascade = createCascade({
      name: 'sizes',
      levels: { size: { options: [1, 2], allowCustomValue: true } },
    })
    const form = await started(cascade, { size })
    expect(form.level('size').unmatched).toEqual(['9'])
    form.select('size', '9 and a half')
    expect(form.canSubmit()).toBe(true)
  })

  test('on a later page, which the look-up tells', async () => {
    const person = {
      load: async () => ({ items: ['ann'], next: 2 }),
      nextCursor: 'next',
      lookup: async (values) => values.filter((value) => value === 'zoe'),
      allowCustomValue: true,
    }
    const cascade = createCascade({ name: 'people', levels: { person } })
    expect((await started(cascade, { person: 'zoe' })).level('person').selected.custom).toBe(undefined)
    expect((await started(cascade, { person: 'Zed' })).level('person').selected).toEqual(custom('Zed'))
    expect(await validate(cascade, { person: 'Zed' })).toEqual({ value: { person: 'Zed' } })
  })
})

test.each([
  [undefined, 500],
  [{ text: 3 }, 3],
])('text past the limit is refused with the reason', async (limits, most) => {
  const form = await shipTo(PLAIN, { ...anyCity, limits })
  form.select('city', '🏠'.repeat(most))
  expect(form.canSubmit()).toBe(true)
  const city = 'x'.repeat(most + 1)
  form.select('city', custom(city))
  expect(form.canSubmit()).toBe(false)
  expect((await validate(form.cascade, { ...PLAIN, city })).issues).toEqual([
    { path: ['city'], message: `Use at most ${most} characters` },
  ])
})

test('the schema takes text where the form does', async () => {
  const { cascade } = shipping({ ...textWhereEmpty, ...anyCity })
  expect(await validate(cascade, { country: 'gb', state: ' Kent ', city: 'Deal' })).toEqual({
    value: { country: 'gb', state: 'Kent', city: 'Deal' },
  })
  const refused = async (values) => (await validate(cascade, values)).issues.map(({ path }) => path[0])
  expect(await refused({ country: 'us', state: 'Kent', city: 'Deal' })).toEqual(['state'])
  expect(await refused({ country: 'gb', state: ' ' })).toContain('state')
})

test('text goes through the URL as text', async () => {
  const router = memoryRouter()
  const keys = { ...anyCity, persist: inUrl({ adapter: router }) }
  const text = '<b>A & B</b> 007'
  ;(await shipTo(PLAIN, keys)).select('city', text)
  expect((await shipTo(undefined, keys)).level('city').selected).toEqual(custom(text))
})

test('`buildState` makes a custom value', () => {
  const { cascade } = shipping(textWhereEmpty)
  const state = buildState(cascade, { country: { value: 'gb' }, state: { value: 'Kent', options: [] } })
  expect(cascade.selectors.selectLevel(state, 'state').selected).toEqual(custom('Kent'))
})

test.each([
  [{ city: { allowCustomValue: true, nextCursor: 'next' } }, /"city" has `allowCustomValue`.*`lookup`/],
  [{ city: { allowCustomValue: true, serverSearch: true } }, /"city" has `allowCustomValue`.*`lookup`/],
  [
    { city: { allowCustomValue: 'whenEmpty', serverSearch: { preload: false }, lookup: () => [] } },
    /`preload: false`/,
  ],
  [
    { ...anyState, city: { load: undefined, url: '/cities/{state}' } },
    /{state} in its path.*`allowCustomValue`/,
  ],
  [
    { state: { when: () => true }, city: { load: undefined, url: '/{state.code}' } },
    /{state.code} in its path.*`when`/,
  ],
])('a combination that makes no sense is refused by name', (keys, message) => {
  expect(() => shipping(keys)).toThrow(message)
})

test.each([
  ['allowCustomValue', true],
  ['when', () => true],
])('a tree refuses `%s`, unless it is of another type', (key, given) => {
  const tree = (value) => () => createTreeCascade({ name: 'tree', options: ['a'], [key]: value })
  expect(tree(given)).toThrow(`"tree" has \`${key}\`, which is for a level`)
  expect(tree('2020')).not.toThrow()
})

test('such a level may stand in the query', () => {
  expect(() =>
    shipping({ ...anyState, city: { load: undefined, url: '/{country}?state={state}' } }),
  ).not.toThrow()
})
