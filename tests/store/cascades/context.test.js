import { describe, expect, it } from 'vitest'
import { addressCascade, oneLevel } from '../support/sources'
import { setSession, started } from '../support/stores'

describe('context', () => {
  const context = (state) => ({ tenant: state.session.tenant })

  it('reaches the sources, and its change reloads without showing the other’s lists', async () => {
    const { address } = addressCascade({
      context,
      country: {
        load: async (_, request) => ['ch', request.context.tenant, request.getState().session.token],
      },
      region: { load: null, options: (_, query) => [query.context.tenant] },
    })
    const form = await started(address, { country: 'ch' })
    expect(form.labels('country')).toEqual(['ch', 'acme', 'secret-1'])
    form.store.dispatch(setSession({ tenant: 'zeta' }))
    expect([form.labels('country'), form.labels('region')]).toEqual([[], ['zeta']])
    await form.settled()
    expect([form.labels('country')[1], form.values().country]).toEqual(['zeta', 'ch'])
  })

  it('does not reload for an equal result', async () => {
    const { address, requests } = addressCascade({ context })
    const form = await started(address)
    form.store.dispatch(setSession({ token: 'secret-2' }))
    expect([form.level('country').status, requests()]).toEqual(['ready', 1])
  })

  it('reaches every instance when a subscriber starts another one during the change', async () => {
    const cascade = oneLevel({ options: (_, query) => [query.context.tenant] }, { context })
    const form = await started(cascade)
    const unsubscribe = form.store.subscribe(() => {
      unsubscribe()
      form.store.dispatch(cascade.instance('late').actions.init())
    })
    form.store.dispatch(setSession({ tenant: 'zeta' }))
    expect(form.labels('item')).toEqual(['zeta'])
  })
})
