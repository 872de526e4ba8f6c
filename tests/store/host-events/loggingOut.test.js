import { ActionCreators } from '@redux-devtools/instrument'
import { combineReducers, configureStore } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import {
  cascadeMiddleware,
  cascadeReducers,
  cascadeSlice,
  createCascade,
  inStorage,
  inUrl,
  menuSlice,
} from 'redux-cascade'
import { persistCombineReducers, persistReducer, persistStore } from 'redux-persist'
import { describe, expect, it, vi } from 'vitest'
import { memoryRouter, memoryStorage } from '../support/places'
import { takeWarnings } from '../support/quietConsole'
import { addressCascade, flush, heldLoader, NOTHING, oneLevel, SAVED } from '../support/sources'
import { batch, hostStore, hydrate, logOut, setSession, started, throughJson } from '../support/stores'

const LINK = 'country=ch&region=zh&city=2'

async function kept(store = hostStore(), keys) {
  const [router, storage] = [memoryRouter(), memoryStorage()]
  const { address } = addressCascade({
    persist: [inUrl({ adapter: router }), inStorage({ storage })],
    ...keys,
  })
  const form = await started(address, undefined, store)
  return { address, form, router, storage }
}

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

describe('loggedOut()', () => {
  const { loggedOut } = cascadeSlice.actions
  const blank = hostStore().getState()

  it.each([
    ['passes it on', (reducer) => reducer],
    [
      'resets on it',
      (reducer) => (state, action) => reducer(loggedOut.match(action) ? undefined : state, action),
    ],
    [
      'answers it by itself',
      (reducer) => (state, action) => (loggedOut.match(action) ? blank : reducer(state, action)),
    ],
  ])('leaves nothing of the old user where the root reducer %s', async (_, wrap) => {
    const load = heldLoader()
    const { form, router, storage } = await kept(hostStore({ wrap }), { city: { load } })
    form.setValues(SAVED)
    form.store.dispatch(menuSlice.actions.menuOpened({ id: 'menu', search: 'Zür' }))
    await flush()
    form.store.dispatch(loggedOut())
    await load.calls[0].answer(['Uster'])
    expect([form.values(), router.read(), storage.entries]).toEqual([NOTHING, '', {}])
    expect(JSON.stringify(form.store.getState())).not.toMatch(/Zür|Uster/)
    expect([load.calls[0].signal.aborted, form.statuses()[0]]).toEqual([true, 'ready'])
  })

  it('ends a session that a reset could not, which a warning says', async () => {
    const wrap = (reducer) => (state, action) =>
      action.type === 'switched'
        ? { ...reducer(undefined, action), session: action.payload.session }
        : reducer(state, action)
    const { form, router } = await kept(hostStore({ wrap }))
    form.setValues(SAVED)
    form.store.dispatch({ type: 'switched', payload: { session: { tenant: 'other' } } })
    expect(takeWarnings()).toEqual([
      expect.stringMatching(/"switched".*`cascadeSlice.actions.loggedOut\(\)`/),
    ])
    form.store.dispatch(loggedOut())
    expect([form.values(), router.read(), form.store.getState().session.tenant]).toEqual([
      NOTHING,
      '',
      'other',
    ])
  })

  it("shows no list that the app's own API still holds", async () => {
    const api = createApi({
      baseQuery: async (_, { getState }) => ({ data: [getState().session.tenant] }),
      endpoints: (build) => ({ items: build.query({ query: String }) }),
    })
    const form = await started(oneLevel({ endpoint: api.endpoints.items }), undefined, hostStore({ api }))
    form.store.dispatch(setSession({ tenant: 'other' }))
    form.store.dispatch(loggedOut())
    expect(form.labels('item')).toEqual([])
    await form.settled()
    expect(form.labels('item')).toEqual(['other'])
  })

  it.each([
    ['it', loggedOut()],
    ['a reset', logOut],
  ])('in a batch, a choice before %s is not saved after it', async (_, action) => {
    const { address, form, router, storage } = await kept()
    form.store.dispatch(batch([address.actions.select('country', 'ch'), action]))
    expect([form.values(), router.read(), storage.entries]).toEqual([NOTHING, '', {}])
  })
})

describe('a log-out', () => {
  it.each([
    ['alone', logOut],
    ['in a batch', batch([{ type: 'other' }, logOut])],
    ['with a payload', { ...logOut, payload: { reason: { expired: true } } }],
  ])('%s erases the choices, the URL and storage', async (_, action) => {
    const { form, router, storage } = await kept()
    form.setValues(SAVED)
    form.store.dispatch(action)
    expect([form.values(), router.read(), storage.entries]).toEqual([NOTHING, '', {}])
  })

  async function visit(storage, version) {
    const persisted = persistCombineReducers(
      { key: 'app', storage, version, timeout: 0, whitelist: ['cascade'] },
      cascadeReducers,
    )
    const store = configureStore({
      reducer: (state, action) => persisted(action.type === logOut.type ? undefined : state, action),
      middleware: (getDefault) => getDefault({ serializableCheck: false }).concat(cascadeMiddleware),
    })
    let persistor
    await new Promise((resolve) => (persistor = persistStore(store, null, resolve)))
    return { form: await started(addressCascade().address, undefined, store), save: persistor.flush }
  }

  it('around redux-persist does not bring the old user back on reload, and the next user’s choices are kept', async () => {
    const storage = memoryStorage({}, { slow: true })
    const { form, save } = await visit(storage)
    form.setValues(SAVED)
    await save()
    form.store.dispatch(logOut)
    await save()
    expect((await visit(memoryStorage({ ...storage.entries }, { slow: true }))).form.values()).toEqual(
      NOTHING,
    )
    await form.choose('country', 'br')
    await save()
    expect((await visit(storage)).form.values().country).toBe('br')
  })

  it('around a redux-persist with a version warns, and names the fix', async () => {
    const { form } = await visit(memoryStorage({}, { slow: true }), 3)
    form.store.dispatch(logOut)
    expect(takeWarnings()).toEqual([expect.stringMatching(/stopped redux-persist.*`persistReducer`/)])
  })
})

describe('a batch of another library', () => {
  it('reaches the URL and the loader with each of its actions', async () => {
    const { address, form, router } = await kept()
    const { select } = address.actions
    form.store.dispatch(batch([select('country', 'ch'), batch([select('region', 'zh'), select('city', 2)])]))
    await form.settled()
    expect([router.read(), form.canSubmit()]).toEqual([LINK, true])
  })

  it('can be an array that an enhancer unpacks', async () => {
    const unpack = (createStore) => (reducer, state) => {
      const store = createStore(reducer, state)
      return { ...store, dispatch: (action) => [action].flat().map(store.dispatch).at(-1) }
    }
    const store = configureStore({
      reducer: cascadeReducers,
      middleware: () => [
        ({ dispatch }) =>
          (next) =>
          (action) =>
            typeof action === 'function' ? action(dispatch, store.getState) : next(action),
        cascadeMiddleware,
      ],
      enhancers: (getDefault) => getDefault({ autoBatch: false }).concat(unpack),
    })
    const { address, form, router } = await kept(store)
    store.dispatch([address.actions.select('country', 'ch'), address.actions.select('region', 'zh')])
    await form.settled()
    expect([router.read(), form.labels('city')]).toEqual(['country=ch&region=zh', ['Winterthur', 'Uster']])
  })

  it('can dispose and refresh', async () => {
    const { address, loads } = addressCascade()
    const form = await started(address)
    const other = await started(address.instance('other'), undefined, form.store)
    loads.country.mockResolvedValue(['new'])
    form.store.dispatch(batch([address.instance('other').actions.dispose(), address.actions.refresh()]))
    await form.settled()
    expect([form.labels('country'), other.statuses()[0]]).toEqual([['new'], 'idle'])
  })
})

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

describe('state that was persisted in part', () => {
  const mapLists = (change) => (slice) => ({
    ...slice,
    lists: Object.fromEntries(Object.entries(slice.lists).flatMap((entry, index) => change(entry, index))),
  })

  it.each([
    ['no table of lists', ({ version, instances }) => ({ version, instances })],
    ['only the instances', ({ instances }) => ({ instances })],
    ['no lists', (slice) => ({ ...slice, lists: {} })],
    ['some lists', mapLists((entry, index) => (index === 1 ? [] : [entry]))],
    ['lists without their rows', mapLists(([key, list]) => [[key, { ...list, page: null }]])],
  ])('loads what is missing: %s', async (_, keep) => {
    const { address } = addressCascade()
    const cascade = keep(throughJson((await started(address, SAVED)).store.getState().cascade))
    const form = await started(address, undefined, hostStore({ preloadedState: { cascade } }))
    expect([form.values(), form.canSubmit()]).toEqual([SAVED, true])
  })

  it('by a persistReducer around the slice alone works too', async () => {
    const storage = memoryStorage({}, { slow: true })
    async function visit() {
      const cascade = persistReducer(
        { key: 'slice', storage, timeout: 0, whitelist: ['instances'] },
        cascadeReducers.cascade,
      )
      const store = configureStore({
        reducer: combineReducers({ ...cascadeReducers, cascade }),
        middleware: (getDefault) => getDefault({ serializableCheck: false }).concat(cascadeMiddleware),
      })
      let persistor
      await new Promise((resolve) => (persistor = persistStore(store, null, resolve)))
      return { form: await started(addressCascade().address, undefined, store), save: persistor.flush }
    }
    const { form, save } = await visit()
    form.setValues(SAVED)
    await save()
    const later = (await visit()).form
    expect([later.values(), later.canSubmit()]).toEqual([SAVED, true])
  })
})

describe('a URL that refuses a write', () => {
  it.each([
    ['another', ['country=br', 'country=ch'], 'br'],
    ['the same', ['country=ch', 'country=ch&tab=2'], 'ch'],
  ])(
    'leaves the choice alone, and Back to an entry with %s values is followed',
    async (_, entries, country) => {
      const router = Object.assign(memoryRouter(), { entries })
      const form = await started(addressCascade({ persist: inUrl({ adapter: router }) }).address)
      vi.spyOn(router, 'write').mockImplementationOnce(() => {
        throw new DOMException('Too many calls', 'SecurityError')
      })
      form.select('country', 'mc')
      await form.init()
      expect(form.values().country).toBe('mc')
      router.back()
      expect(form.values().country).toBe(country)
    },
  )
})

describe('an autoSelect level that was cleared', () => {
  const keys = { country: { autoSelect: 'first' }, region: { autoSelect: 'first' } }
  const reload = (persist) => started(addressCascade({ ...keys, persist }).address)

  it.each([
    ['region', { ...NOTHING, country: 'ch' }],
    ['country', NOTHING],
  ])('stays empty after a reload, and after Back: %s', async (level, values) => {
    const { form, router, storage } = await kept(hostStore(), keys)
    form.clear(level)
    expect((await reload(inUrl({ adapter: memoryRouter(router.read()) }))).values()).toEqual(values)
    expect((await reload(inStorage({ storage }))).values()).toEqual(values)
    await form.choose('country', 'br')
    router.back()
    await form.settled()
    expect(form.values()).toEqual(values)
    router.back()
    await form.settled()
    expect(form.values()).toEqual({ ...NOTHING, country: 'ch', region: 'zh' })
  })

  it('is not confused with one that had yet to choose', async () => {
    const form = await reload(inUrl({ adapter: memoryRouter('country=br') }))
    expect(form.values().region).toBe('sp')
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
