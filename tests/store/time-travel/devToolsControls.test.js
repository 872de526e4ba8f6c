import { ActionCreators } from '@redux-devtools/instrument'
import { cascadeSlice } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { kept, LINK } from '../support/places'
import { addressCascade, flush, heldLoader, NOTHING, SAVED } from '../support/sources'
import { hostStore, started, throughJson } from '../support/stores'

describe('after a DevTools control', () => {
  const { reset, rollback, commit, sweep, toggleAction, jumpToState, setActionsActive, reorderAction } =
    ActionCreators
  const idsOf = (store, type) =>
    Object.entries(store.liftedStore.getState().actionsById).flatMap(([id, { action }]) =>
      action.type.endsWith(type) ? +id : [],
    )
  const skipLast = (type) => (store) => [toggleAction(idsOf(store, type).at(-1))]

  const CONTROLS = {
    reset: () => [reset()],
    revert: () => [rollback()],
    commit: () => [commit()],
    'a skip of the start': skipLast('/initialized'),
    'a skip of the last reply': skipLast('/optionsLoaded'),
    'a skip of the first reply': (store) => [toggleAction(idsOf(store, '/optionsLoaded')[0])],
    'a skip of every reply, and a sweep': (store) => [
      ...idsOf(store, '/optionsLoaded').map(toggleAction),
      sweep(),
    ],
    'a skip of the cache’s reply and ours': (store) => [
      ...skipLast('/fulfilled')(store),
      ...skipLast('/optionsLoaded')(store),
    ],
    'a skip of a range': (store) => [
      setActionsActive(idsOf(store, '/optionsLoaded')[0], idsOf(store, '/optionsLoaded')[2], false),
    ],
    'a reply moved to the front': (store) => [reorderAction(idsOf(store, '/optionsLoaded')[0], 1)],
    'a jump, and a commit there': (store) => [jumpToState(idsOf(store, '/initialized')[0]), commit()],
  }

  describe.each(Object.entries(CONTROLS))('%s', (_, control) => {
    it.each(['init', 'retry'])('%s leaves no level idle or loading', async (name) => {
      const form = await started(addressCascade().address, SAVED, hostStore({ devTools: true }))
      for (const action of control(form.store)) form.store.liftedStore.dispatch(action)
      if (name === 'init') form.init()
      else form.retry('city')
      await form.settled()
      expect([form.statuses(), form.values()]).toEqual([['ready', 'ready', 'ready'], SAVED])
    })
  })

  it.each([
    ['a revert to a commit', { commitFirst: true }],
    ['a reset to a preloaded state', { preloadedState: throughJson(hostStore().getState()) }],
  ])('%s is not taken for a jump', async (_, { commitFirst, preloadedState }) => {
    const store = hostStore({ devTools: true, preloadedState })
    store.dispatch({ type: 'first' })
    if (commitFirst) store.liftedStore.dispatch(commit())
    const form = await started(addressCascade().address, SAVED, store)
    store.liftedStore.dispatch(commitFirst ? rollback() : reset())
    await form.init()
    expect(form.canSubmit()).toBe(true)
  })

  it('settled() waits for what a choice made in the past needs', async () => {
    const load = heldLoader()
    const form = await started(
      addressCascade({ region: { load } }).address,
      undefined,
      hostStore({ devTools: true }),
    )
    const { liftedStore } = form.store
    liftedStore.dispatch(jumpToState(idsOf(form.store, '/initialized')[0]))
    form.select('country', 'ch')
    liftedStore.dispatch(jumpToState(liftedStore.getState().computedStates.length - 1))
    const settled = vi.fn()
    form.settled().then(settled)
    await flush()
    expect(settled).not.toHaveBeenCalled()
    await load.calls[0].answer(['zh'])
    expect([settled.mock.calls.length, form.labels('region')]).toEqual([1, ['zh']])
  })

  it.each([
    ['before the start', '/initialized', -1],
    ['at the choice that Back returns to', '/optionSelected', 0],
    ['at the reply after it', '/optionsLoaded', 0],
  ])('Back, with the past on show %s, is followed in the present', async (_, type, offset) => {
    const { form, router } = await kept(hostStore({ devTools: true }))
    const { liftedStore } = form.store
    await form.choose('country', 'ch')
    const past = idsOf(form.store, type).at(-1) + offset
    await form.choose('region', 'zh')
    liftedStore.dispatch(jumpToState(past))
    router.back()
    liftedStore.dispatch(jumpToState(liftedStore.getState().computedStates.length - 1))
    expect([form.values(), router.entries]).toEqual([{ ...NOTHING, country: 'ch' }, ['', 'country=ch']])
  })

  it('a choice made with the past on show reaches the URL and storage', async () => {
    const { form, router, storage } = await kept(hostStore({ devTools: true }))
    form.setValues({ ...SAVED, city: 1 })
    await form.settled()
    form.store.liftedStore.dispatch(jumpToState(idsOf(form.store, '/initialized')[0]))
    form.select('city', 2)
    expect([router.read(), JSON.parse(storage.entries['redux-cascade:address']).values]).toEqual([
      LINK,
      SAVED,
    ])
  })

  it("a subscriber's replaceReducer repeats nothing that has happened", async () => {
    let reducer
    const { address, form, router } = await kept(
      hostStore({ devTools: true, wrap: (root) => (reducer = root) }),
    )
    form.store.dispatch(cascadeSlice.actions.loggedOut())
    form.dispose()
    await form.init()
    await form.choose('country', 'br')
    await form.choose('country', 'ch')
    const stop = form.store.subscribe(() => (stop(), form.store.replaceReducer(reducer)))
    form.store.dispatch(address.actions.select('region', 'zh'))
    await form.settled()
    await form.choose('city', 2)
    expect(router.entries).toEqual(['', 'country=br', 'country=ch', 'country=ch&region=zh', LINK])
    expect(form.canSubmit()).toBe(true)
  })

  it('a reset erases neither the URL nor storage', async () => {
    const { form, router } = await kept(hostStore({ devTools: true }))
    form.setValues(SAVED)
    form.store.liftedStore.dispatch(reset())
    await form.init()
    expect([form.values(), router.read()]).toEqual([SAVED, LINK])
  })
})
