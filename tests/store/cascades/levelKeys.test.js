import { createCascade } from 'redux-cascade'
import { describe, expect, it } from 'vitest'
import { addressCascade, NOTHING, oneLevel, SAVED } from '../support/sources'
import { drive, started } from '../support/stores'

const echo = (above) => [JSON.stringify(above)]

describe('parents', () => {
  const stock = (keys) =>
    createCascade({
      name: 'stock',
      levels: {
        item: { options: echo, ...keys },
        size: { options: ['S', 'M'] },
        colour: { options: ['red', 'blue'], required: false },
      },
    })

  it('are all waited for, in whatever order the levels are written', async () => {
    const form = await started(stock({ parents: ['size', 'colour'] }))
    expect(form.names()).toEqual(['size', 'colour', 'item'])
    expect(form.level('item').waitingFor).toEqual(['size', 'colour'])
    form.select('size', 'S')
    expect(form.level('item').waitingFor).toEqual(['colour'])
    form.select('colour', 'red')
    expect(form.labels('item')).toEqual(['{"size":"S","colour":"red"}'])
  })

  it('narrow without blocking when optional, and clear the child', async () => {
    const form = await started(stock({ parents: ['size'], optionalParents: ['colour'] }), { size: 'S' })
    form.select('item', '{"size":"S","colour":null}')
    expect(form.canSubmit()).toBe(true)
    form.select('colour', 'red')
    expect(form.level('item')).toMatchObject({
      value: null,
      options: [{ value: '{"size":"S","colour":"red"}' }],
    })
  })
})

describe('required: false', () => {
  it('does not hold up submit, but blocks its children', async () => {
    const form = await started(addressCascade({ region: { required: false } }).address, { country: 'ch' })
    expect([form.level('city').status, form.canSubmit()]).toEqual(['blocked', true])
    await form.choose('region', 'zh')
    expect(form.canSubmit()).toBe(false)
  })
})

describe('whenEmpty', () => {
  it.each([
    [undefined, 'blocked', true],
    ['end', 'blocked', true],
    ['block', 'blocked', false],
    ['skip', 'ready', false],
  ])('%s leaves the child %s, and submit %s', async (whenEmpty, status, canSubmit) => {
    const form = await started(addressCascade({ region: { whenEmpty } }).address, { country: 'mc' })
    expect(form.statuses()).toEqual(['ready', 'empty', status])
    expect(form.canSubmit()).toBe(canSubmit)
  })

  it('prefills below a skipped level in one round trip', async () => {
    const { address, loads, requests } = addressCascade({ region: { whenEmpty: 'skip' } })
    const form = drive(address)
    const done = form.init({ values: { country: 'mc', city: 5 } })
    expect(loads.city.mock.calls[0][0]).toEqual({ country: 'mc', region: null })
    await done
    expect([form.level('city').selected.label, form.canSubmit(), requests()]).toEqual([
      'Monte Carlo',
      true,
      3,
    ])
  })

  it('drops a saved value below a level that turns out to have rows', async () => {
    const form = await started(addressCascade({ region: { whenEmpty: 'skip' } }).address, {
      country: 'ch',
      city: 5,
    })
    expect(form.level('city')).toMatchObject({ status: 'blocked', value: null })
  })
})

describe('autoSelect', () => {
  const auto = (autoSelect) => addressCascade({ region: { autoSelect }, city: { autoSelect } }).address

  it('runs down a chain of single options, and stops at a choice', async () => {
    const form = await started(auto('single'), { country: 'br' })
    expect(form.values()).toEqual({ country: 'br', region: 'sp', city: 4 })
    await form.choose('country', 'ch')
    expect(form.values()).toEqual({ ...NOTHING, country: 'ch' })
  })

  it('takes the first option that is not disabled', async () => {
    const options = [
      { id: 1, name: 'a', disabled: true },
      { id: 2, name: 'b' },
      { id: 3, name: 'c' },
    ]
    expect((await started(oneLevel({ options, autoSelect: 'first' }))).values()).toEqual({ item: 2 })
  })

  it('yields to saved values, also below it', async () => {
    expect((await started(auto('first'), SAVED)).values()).toEqual(SAVED)
    expect((await started(auto('first'), { country: 'ch', city: 2 })).values()).toEqual(SAVED)
  })

  it('leaves a cleared level empty until a reset', async () => {
    const form = await started(auto('first'), { country: 'ch' })
    form.clear('region')
    expect(form.values().region).toBe(null)
    form.reset()
    await form.settled()
    expect(form.values()).toEqual({ ...SAVED, city: 1 })
  })
})

describe('multiple', () => {
  it('holds an array without repeats, and hands it to the children', async () => {
    const form = await started(
      addressCascade({ country: { multiple: true }, region: { load: echo } }).address,
    )
    expect(form.level('country')).toMatchObject({ value: [], selected: [] })
    await form.choose('country', ['ch', 'xx', 'ch'])
    expect(form.level('country')).toMatchObject({ selected: [{ value: 'ch' }], unmatched: ['xx'] })
    expect(form.labels('region')).toEqual(['{"country":["ch","xx"]}'])
    form.select('country', [])
    expect(form.level('region').status).toBe('blocked')
  })
})

describe('keepValue', () => {
  const filters = () =>
    addressCascade({
      city: {
        parents: ['country'],
        optionalParents: ['region'],
        keepValue: true,
        load: async ({ region }) => ({ zh: [1, 2], be: [3] })[region] ?? [1, 2, 3],
      },
    }).address

  it('keeps a value that the new list has, but does not submit it before then', async () => {
    const form = await started(filters(), { country: 'ch', city: 2 })
    form.select('region', 'zh')
    expect([form.values().city, form.canSubmit()]).toEqual([2, false])
    await form.settled()
    expect([form.values().city, form.canSubmit()]).toEqual([2, true])
  })

  it('drops a value that the new list lacks, or whose parent is cleared', async () => {
    const form = await started(filters(), SAVED)
    await form.choose('region', 'be')
    expect(form.level('city')).toMatchObject({ value: null, unmatched: [] })
    form.select('city', 3)
    form.clear('country')
    expect(form.values()).toEqual(NOTHING)
  })
})
