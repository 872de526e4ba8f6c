import { createCascade } from 'redux-cascade'
import { describe, expect, it } from 'vitest'
import { takeWarnings } from '../support/quietConsole'
import { addressCascade, heldLoader, NOTHING, oneLevel, SAVED } from '../support/sources'
import { drive, started, throughJson } from '../support/stores'

describe('choosing', () => {
  it('is idle before init, and then opens only the first level', async () => {
    const { address, requests } = addressCascade()
    const form = drive(address)
    expect(form.statuses()).toEqual(['idle', 'idle', 'idle'])
    expect(form.values()).toEqual(NOTHING)
    const done = form.init()
    expect(form.statuses()).toEqual(['loading', 'blocked', 'blocked'])
    await done
    expect(form.level('country')).toMatchObject({
      status: 'ready',
      disabled: false,
      waitingFor: [],
      unmatched: [],
    })
    expect(form.level('region')).toMatchObject({ disabled: true, waitingFor: ['country'], error: null })
    expect(requests()).toBe(1)
  })

  it('loads the next level, and allows submit only at the end', async () => {
    const { address, loads } = addressCascade()
    const form = await started(address)
    await form.choose('country', 'ch')
    expect(form.labels('region')).toEqual(['Zürich', 'Bern'])
    await form.choose('region', 'zh')
    expect(loads.city.mock.calls[0][0]).toEqual({ country: 'ch', region: 'zh' })
    expect(form.canSubmit()).toBe(false)
    form.select('city', 2)
    expect(form.level('city').selected).toEqual({ value: 2, label: 'Uster', data: { id: 2, name: 'Uster' } })
    expect(form.canSubmit()).toBe(true)
    expect(throughJson(form.store.getState().cascade)).toStrictEqual(form.store.getState().cascade)
  })

  it.each([
    ['changed', (form) => form.select('country', 'br'), 'br'],
    ['cleared', (form) => form.clear('country'), null],
  ])('empties every descendant at once when a parent is %s', async (_, act, country) => {
    const form = await started(addressCascade().address, SAVED)
    act(form)
    expect(form.values()).toEqual({ ...NOTHING, country })
    expect([form.labels('region'), form.labels('city')]).toEqual([[], []])
    expect(form.canSubmit()).toBe(false)
  })

  it('changes nothing when the same parent is chosen again', async () => {
    const form = await started(addressCascade().address, SAVED)
    const before = form.store.getState().cascade
    form.select('country', 'ch')
    expect(form.store.getState().cascade).toBe(before)
  })

  it('keeps the fast parent’s children when the slow one’s reply lands', async () => {
    const load = heldLoader()
    const form = await started(addressCascade({ region: { load } }).address)
    form.select('country', 'ch')
    form.select('country', 'br')
    const [slow, fast] = load.calls
    expect([slow.signal.aborted, fast.signal.aborted]).toEqual([true, false])
    await fast.answer(['Bahia'])
    await slow.answer(['Bern'])
    expect(form.labels('region')).toEqual(['Bahia'])
  })

  it('gets an answer when a parent is left and chosen again in one tick', async () => {
    const form = await started(addressCascade().address)
    form.select('country', 'ch')
    form.select('country', 'br')
    await form.choose('country', 'ch')
    expect(form.labels('region')).toEqual(['Zürich', 'Bern'])
  })

  it('never mixes one value under two parents', async () => {
    const { address } = addressCascade({
      region: { load: async () => ['x'] },
      city: { load: async ({ country, region }) => [`${country}-${region}`] },
    })
    const form = await started(address, { country: 'ch', region: 'x' })
    form.setValues({ country: 'br', region: 'x' })
    await form.settled()
    expect(form.labels('city')).toEqual(['br-x'])
  })

  it.each([0, ''])('treats %j as an ordinary value', async (value) => {
    const { address } = addressCascade({
      country: { load: async () => [{ value, label: 2024 }] },
      region: { load: async ({ country }) => [`under "${country}"`], required: false },
    })
    const form = await started(address)
    await form.choose('country', value)
    expect(form.level('country').selected).toMatchObject({ value, label: '2024' })
    expect(form.labels('region')).toEqual([`under "${value}"`])
    expect([form.values().country, form.canSubmit()]).toEqual([value, true])
  })

  it('keeps two rows with one label apart', async () => {
    const form = await started(oneLevel({ options: [1, 2].map((id) => ({ id, name: 'Springfield' })) }))
    form.select('item', 2)
    expect(form.labels('item')).toEqual(['Springfield', 'Springfield'])
    expect(form.level('item').selected.value).toBe(2)
  })

  it('keeps the first of the rows with one value, and warns once', async () => {
    const options = [1, '1', 1].map((id, index) => ({ id, name: `Row ${index}` }))
    const form = await started(oneLevel({ options }))
    expect(form.labels('item')).toEqual(['Row 0'])
    expect(takeWarnings()).toEqual([expect.stringContaining('Several rows have the value "1"')])
  })

  it('does not submit a disabled option', async () => {
    const form = await started(oneLevel({ options: [{ id: 1, name: 'Gone', disabled: true }] }), { item: 1 })
    expect(form.level('item').blocksSubmit).toBe(true)
    expect(form.canSubmit()).toBe(false)
  })

  it('drops a value whose parent is missing', async () => {
    const form = await started(addressCascade().address)
    form.select('city', 2)
    expect(form.values()).toEqual(NOTHING)
  })

  it('takes level names and values that objects inherit', async () => {
    const cascade = createCascade({
      name: 'constructor',
      levels: {
        toString: { options: ['__proto__'] },
        constructor: { parents: ['toString'], options: (above) => [above.toString] },
      },
    })
    const form = await started(cascade, {})
    expect(form.statuses()).toEqual(['ready', 'blocked'])
    form.setValues({ toString: '__proto__', constructor: '__proto__' })
    expect(form.canSubmit()).toBe(true)
  })
})
