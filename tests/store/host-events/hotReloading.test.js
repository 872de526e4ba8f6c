import { createCascade } from 'redux-cascade'
import { describe, expect, it } from 'vitest'
import { addressCascade, heldLoader, oneLevel, SAVED } from '../support/sources'
import { drive, hostStore, started } from '../support/stores'

describe('another definition under a name in use', () => {
  it('replaces the lists of every instance, and keeps the choices', async () => {
    const { address } = addressCascade()
    const form = await started(address, SAVED)
    const other = await started(address.instance('other'), SAVED, form.store)
    await drive(
      addressCascade({ city: { load: async () => [{ id: 2, name: 'Hot' }] } }).address,
      form.store,
    ).init()
    expect([form.values(), form.labels('city'), other.labels('city')]).toEqual([SAVED, ['Hot'], ['Hot']])
  })

  it('may have other levels, and drops the old one’s reply', async () => {
    const load = heldLoader()
    const store = hostStore()
    drive(addressCascade({ country: { load } }).address, store).init({ values: SAVED })
    const levels = { country: { options: ['ch'] }, zip: { parents: ['country'], options: [8610] } }
    const form = await started(createCascade({ name: 'address', levels }), undefined, store)
    await load.calls[0].answer(['old'])
    expect([form.values(), form.labels('country'), form.labels('zip')]).toEqual([
      { country: 'ch', zip: null },
      ['ch'],
      ['8610'],
    ])
  })

  it('does not inherit the cache of one that was disposed', async () => {
    const old = await started(oneLevel({ load: async () => ['old'] }))
    old.dispose()
    expect(
      (await started(oneLevel({ load: async () => ['new'] }), undefined, old.store)).labels('item'),
    ).toEqual(['new'])
  })
})

it('a definition that gains a level named in the initial values keeps the choices', async () => {
  const record = { fit: 'slim', size: 38 }
  const fit = { options: ['slim', 'loose'] }
  const form = await started(createCascade({ name: 'shirt', levels: { fit } }), record)
  form.select('fit', 'loose')
  const grown = await started(
    createCascade({ name: 'shirt', levels: { fit, size: { options: [38] } } }),
    record,
    form.store,
  )
  expect(grown.values().fit).toBe('loose')
  grown.reset()
  expect(grown.values()).toEqual(record)
})
