import { describe, expect, it } from 'vitest'
import { addressCascade, heldLoader, NOTHING, oneLevel, SAVED } from '../support/sources'
import { drive, started } from '../support/stores'

describe('prefill', () => {
  it('asks for every level at once, and shows every label', async () => {
    const { address, requests } = addressCascade()
    const form = drive(address)
    const done = form.init({ values: SAVED })
    expect([requests(), form.canSubmit()]).toEqual([3, false])
    await done
    expect(form.names().map((name) => form.level(name).selected.label)).toEqual([
      'Switzerland',
      'Zürich',
      'Uster',
    ])
    expect([requests(), form.canSubmit()]).toEqual([3, true])
  })

  it('keeps a value that its list lacks, marks it and blocks submit', async () => {
    const form = await started(addressCascade().address, { ...SAVED, city: 99 })
    expect(form.level('city')).toMatchObject({ value: 99, selected: null, unmatched: [99] })
    expect(form.canSubmit()).toBe(false)
  })

  it('matches by text, and ends up with the option’s own value', async () => {
    const form = await started(oneLevel({ options: [7] }), { item: '7' })
    expect(form.values()).toEqual({ item: 7 })
    form.setValues({ item: '07' })
    expect(form.level('item').unmatched).toEqual(['07'])
  })

  it('keeps the children, and asks again, when matching changes a type', async () => {
    const { address, loads } = addressCascade({ country: { load: async () => [7] } })
    loads.region.mockResolvedValue(['zh'])
    const form = await started(address, { ...SAVED, country: '7' })
    expect(loads.region.mock.calls.map(([above]) => above.country)).toEqual(['7', 7])
    expect(form.values()).toEqual({ ...SAVED, country: 7 })
    expect(form.canSubmit()).toBe(true)
  })

  it('converts by valueType before any loader sees the value', async () => {
    const { address, loads } = addressCascade({ country: { load: async () => [7], valueType: 'number' } })
    await started(address, { country: '7' })
    expect(loads.region.mock.calls.map(([above]) => above.country)).toEqual([7])
  })

  it('takes a whole saved record, and leaves it unfrozen', async () => {
    const record = { item: ['a'], updatedAt: new Date() }
    const form = await started(oneLevel({ options: ['a'], multiple: true }), record)
    expect(form.values()).toEqual({ item: ['a'] })
    expect(Object.isFrozen(record.item)).toBe(false)
  })
})

describe('init again', () => {
  it('leaves the choices alone with the same values or none', async () => {
    const { address, requests } = addressCascade()
    const form = await started(address, SAVED)
    form.select('city', 1)
    await form.init({ values: { ...SAVED, city: '2' } })
    await form.init()
    expect([form.values().city, requests()]).toEqual([1, 3])
  })

  it('starts over with another record, and resets to that one', async () => {
    const form = await started(addressCascade().address, SAVED)
    await form.init({ values: { country: 'br' } })
    await form.choose('region', 'sp')
    form.reset()
    expect(form.values()).toEqual({ ...NOTHING, country: 'br' })
  })
})

describe('setValues', () => {
  it('merges, and clears the unnamed descendants of what changes', async () => {
    const form = await started(addressCascade().address, SAVED)
    form.setValues({ country: 'ch' })
    expect(form.values()).toEqual(SAVED)
    form.setValues({ region: 'be' })
    expect(form.values()).toEqual({ country: 'ch', region: 'be', city: null })
  })

  it('survives lists that arrive later, and a later init', async () => {
    const load = heldLoader()
    const form = drive(addressCascade({ country: { load } }).address)
    form.init()
    form.setValues(SAVED)
    await load.calls[0].answer(['ch'])
    await form.init()
    expect(form.values()).toEqual(SAVED)
  })
})

describe('a saved empty string', () => {
  it('is nothing where no list has it', async () => {
    const { address, loads } = addressCascade()
    const form = await started(address, { country: '', region: '', city: '' })
    expect([form.values(), form.level('country').unmatched]).toEqual([NOTHING, []])
    expect(loads.region).not.toHaveBeenCalled()
  })

  it('is a value where its list has it', async () => {
    const { address, loads } = addressCascade({ country: { load: async () => [{ id: '', name: 'Any' }] } })
    const form = await started(address, { country: '' })
    expect([form.values().country, loads.region.mock.calls[0][0]]).toEqual(['', { country: '' }])
  })

  it('is dropped from several values', async () => {
    const form = await started(oneLevel({ multiple: true, load: async () => ['a'] }), { item: ['', 'a'] })
    expect([form.values(), form.canSubmit()]).toEqual([{ item: ['a'] }, true])
  })
})
