import { describe, expect, it } from 'vitest'
import { addressCascade, heldLoader, NOTHING, oneLevel, SAVED } from '../support/sources'
import { drive, hostStore } from '../support/stores'

describe('instances', () => {
  it('choose apart, and ask once for a list that they both want', async () => {
    const { address, requests } = addressCascade()
    const store = hostStore()
    const [billing, shipping] = ['billing', 'shipping'].map((id) => drive(address.instance(id), store))
    await Promise.all([billing.init({ values: SAVED }), shipping.init({ values: SAVED })])
    shipping.clear('country')
    expect([billing.values(), shipping.values(), requests()]).toEqual([SAVED, NOTHING, 3])
    expect(address.instance('billing')).toBe(address.instance('billing'))
  })

  it('abort a request only when its last user leaves, and then settle', async () => {
    const load = heldLoader()
    const [cascade, store] = [oneLevel({ load }), hostStore()]
    const [first, second] = [1, 2].map((id) => drive(cascade.instance(id), store))
    const done = Promise.all([first.init(), second.init()])
    first.dispose()
    expect(load.calls[0].signal.aborted).toBe(false)
    second.dispose()
    expect(load.calls[0].signal.aborted).toBe(true)
    await done
    expect(first.level('item').status).toBe('idle')
  })
})
