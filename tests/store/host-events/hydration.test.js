import { describe, expect, it } from 'vitest'
import { kept, LINK } from '../support/places'
import { takeWarnings } from '../support/quietConsole'
import { addressCascade, oneLevel, SAVED } from '../support/sources'
import { hostStore, hydrate, started, throughJson } from '../support/stores'

describe('a hydration that lacks the instance', () => {
  const otherState = async () => (await started(oneLevel({ options: ['a'] }))).store.getState()

  it.each([
    ['an empty state from JSON', async () => throughJson(hostStore().getState())],
    ['an empty state from the same process', async () => hostStore().getState()],
    ['a state with another cascade', async () => throughJson(await otherState())],
    ['only the slice', async () => ({ cascade: (await otherState()).cascade })],
  ])('keeps the choices, the URL and storage: %s', async (_, serverState) => {
    const { form, router, storage } = await kept()
    form.setValues(SAVED)
    await form.settled()
    const stored = { ...storage.entries }
    form.store.dispatch(hydrate(await serverState()))
    await form.settled()
    expect([form.values(), form.canSubmit()]).toEqual([SAVED, true])
    expect([router.entries, storage.entries]).toEqual([['', LINK], stored])
  })

  it('keeps choices that are saved nowhere else, and what Reset returns to', async () => {
    const form = await started(addressCascade().address, SAVED)
    form.select('city', 1)
    form.store.dispatch(hydrate(throughJson(hostStore().getState())))
    expect(form.values().city).toBe(1)
    form.reset()
    expect(form.values()).toEqual(SAVED)
  })

  it('is not a log-out where it replaces the whole root either', async () => {
    const wrap = (reducer) => (state, action) =>
      reducer(action.type === 'replaced' ? action.payload : state, action)
    const { form, router } = await kept(hostStore({ wrap }))
    form.setValues(SAVED)
    form.store.dispatch({ type: 'replaced', payload: { session: { tenant: 'acme' } } })
    expect([form.values(), router.read()]).toEqual([SAVED, LINK])
    expect(takeWarnings()).toEqual([expect.stringContaining('loggedOut()')])
  })
})
