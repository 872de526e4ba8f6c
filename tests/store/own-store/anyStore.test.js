import { ActionCreators } from '@redux-devtools/instrument'
import {
  applyMiddleware,
  combineReducers,
  configureStore,
  createListenerMiddleware,
  createSlice,
  legacy_createStore as createStore,
} from '@reduxjs/toolkit'
import { cascadeMiddleware, cascadeReducers, cascadeSlice, createTreeCascade, inUrl } from 'redux-cascade'
import createSagaMiddleware from 'redux-saga'
import { put, putResolve, select, takeEvery } from 'redux-saga/effects'
import { describe, expect, it, vi } from 'vitest'
import { addressCascade, flush, NOTHING, SAVED } from '../support/sources'
import { drive, hostStore, logOut, started, validate } from '../support/stores'

const bareStore = (middleware, reducers) =>
  createStore(combineReducers({ ...cascadeReducers, ...reducers }), applyMiddleware(...middleware))

describe('a store with no thunk middleware', () => {
  it('loads, refreshes and checks', async () => {
    const { address } = addressCascade()
    const form = await started(address, SAVED, bareStore([cascadeMiddleware]))
    form.refresh()
    await form.settled()
    expect([form.labels('city'), form.canSubmit()]).toEqual([['Winterthur', 'Uster'], true])
    expect((await validate(address, SAVED, form.store)).value).toEqual(SAVED)
  })

  it("does not run the app's thunks, wherever they are dispatched", async () => {
    const [thunk, refusals] = [vi.fn(), []]
    const store = bareStore([cascadeMiddleware])
    function tryThunk() {
      try {
        store.dispatch(thunk)
      } catch ({ message }) {
        refusals.push(message)
      }
    }
    tryThunk()
    store.subscribe(tryThunk)
    await started(
      addressCascade({ onChange: tryThunk, country: { autoSelect: 'first' } }).address,
      undefined,
      store,
    )
    expect(thunk).not.toHaveBeenCalled()
    expect(new Set(refusals.map((message) => /must be plain objects/.test(message)))).toEqual(new Set([true]))
  })

  it('leaves them to a thunk middleware that comes after it', async () => {
    const extras = new Set()
    const thunk = (_dispatch, _getState, extra) => void extras.add(extra)
    const store = configureStore({
      reducer: cascadeReducers,
      middleware: (getDefault) => getDefault({ thunk: { extraArgument: 'api' } }).prepend(cascadeMiddleware),
    })
    store.subscribe(() => store.dispatch(thunk))
    const { address } = addressCascade({ onChange: (_, { dispatch }) => dispatch(thunk) })
    const form = await started(address, SAVED, store)
    await form.choose('region', 'be')
    expect([form.labels('city'), [...extras]]).toEqual([['Thun'], ['api']])
  })

  it.each(['before', 'after'])('is driven and heard by a saga %s it', async (order) => {
    const { address } = addressCascade()
    const sagas = createSagaMiddleware()
    const middleware = [sagas, cascadeMiddleware]
    const store = bareStore(order === 'before' ? middleware : middleware.toReversed())
    const heard = []
    sagas.run(function* () {
      yield takeEvery(address.actions.select.match, function* ({ payload }) {
        heard.push([payload.value, yield select(address.selectors.selectValues)])
      })
      yield putResolve(address.actions.init({ values: SAVED }))
      heard.push(yield select(address.selectors.selectCanSubmit))
      yield put(address.instance('other').actions.init())
      yield put(address.instance('other').actions.select('country', 'mc'))
      yield put(address.actions.select('country', 'br'))
    })
    await flush()
    expect(heard).toEqual([true, ['br', { ...NOTHING, country: 'br' }]])
    expect(drive(address, store).labels('region')).toEqual(['São Paulo'])
  })
})

describe("an app's own code", () => {
  const { address } = addressCascade()

  it('hears of a choice in a listener', async () => {
    const listeners = createListenerMiddleware()
    const effect = vi.fn((_, { getState }) => address.selectors.selectValues(getState()))
    listeners.startListening({ matcher: address.actions.select.match, effect })
    const form = await started(address, SAVED, bareStore([listeners.middleware, cascadeMiddleware]))
    await form.choose('region', 'be')
    expect(effect.mock.results.map(({ value }) => value)).toEqual([
      { country: 'ch', region: 'be', city: null },
    ])
  })

  it('follows the actions in extraReducers', async () => {
    const { loggedOut: _, ...followed } = cascadeSlice.actions
    const { reducer } = createSlice({
      name: 'log',
      initialState: [],
      reducers: {},
      extraReducers(builder) {
        for (const [name, action] of Object.entries(followed))
          builder.addCase(action, (log, { payload }) => void log.push(`${payload.id} ${name}`))
      },
    })
    const store = bareStore([cascadeMiddleware], { log: reducer })
    const form = await started(address, SAVED, store)
    const tree = await started(
      createTreeCascade({ name: 'tree', options: ['a'], multiple: true }),
      undefined,
      store,
    )
    for (const act of [
      () => form.select('city', 1),
      () => form.clear('city'),
      () => form.setValues({}),
      form.reset,
      form.dispose,
    ])
      act()
    tree.toggle(['a'])
    tree.setValues([])
    expect(store.getState().log).toEqual([
      ...['optionSelected', 'levelCleared', 'valuesSet', 'valuesReset', 'disposed'].map(
        (name) => `address ${name}`,
      ),
      'tree pathToggled',
      'tree valuesReplaced',
    ])
  })

  it('matches each plain action to its own creator and instance alone', () => {
    const tree = createTreeCascade({ name: 'tree', options: ['a'], multiple: true })
    const made = [address, address.instance('home'), tree].flatMap((cascade) => {
      const level = cascade === tree ? '0' : 'city'
      const args = { setValues: [cascade === tree ? [] : {}], toggle: [['a']] }
      const { init: _, settled: __, ...plain } = cascade.actions
      return Object.entries(plain).map(([name, create]) => [create, create(...(args[name] ?? [level, 'a']))])
    })
    expect(made).toHaveLength(31)
    for (const [{ match }, own] of made) {
      expect(made.map(([, action]) => action).filter(match)).toEqual([own])
      expect([undefined, null, 'text', () => {}, { type: own.type }].some(match)).toBe(false)
    }
  })
})

describe("a cascade's onChange", () => {
  const told = (onChange) =>
    onChange.mock.calls.map(([values, { id, reason, previous }]) => [id, reason, previous, values])

  it('hears of each change, automatic ones too, and not of a start', async () => {
    const onChange = vi.fn()
    const { address } = addressCascade({ onChange, region: { autoSelect: 'single' } })
    const form = await started(address.instance('home'), SAVED)
    await form.choose('country', 'br')
    await form.choose('country', 'br')
    form.setValues({ city: 4 })
    const brazil = { ...NOTHING, country: 'br' }
    expect(told(onChange)).toEqual([
      ['address/home', 'select', SAVED, brazil],
      ['address/home', 'auto', brazil, { ...brazil, region: 'sp' }],
      ['address/home', 'set', { ...brazil, region: 'sp' }, { country: 'br', region: 'sp', city: 4 }],
    ])
    onChange.mockClear()
    await form.init({ values: { country: 'mc' } })
    await validate(address, { country: 'br' }, form.store)
    form.store.dispatch(logOut)
    expect(told(onChange)).toEqual([])
  })

  it('hears of Back, and not of time travel', async () => {
    const [onChange, url] = [vi.fn(), { search: 'country=ch' }]
    const adapter = {
      read: () => url.search,
      write: (search) => (url.search = search),
      subscribe: (notify) => ((url.notify = notify), () => {}),
    }
    const form = await started(
      addressCascade({ onChange, persist: inUrl({ adapter }) }).address,
      undefined,
      hostStore({ devTools: true }),
    )
    url.search = 'country=br'
    url.notify()
    await form.settled()
    for (const index of form.store.liftedStore.getState().stagedActionIds.keys())
      form.store.liftedStore.dispatch(ActionCreators.jumpToState(index))
    expect(told(onChange).map(([, reason]) => reason)).toEqual(['restore'])
  })

  it('may dispatch, and leaves the lists loading if it throws', async () => {
    function onChange({ country }, { dispatch }) {
      if (country === 'mc') dispatch(address.actions.select('country', 'ch'))
      if (country === 'br') throw new Error('Oops')
    }
    const { address } = addressCascade({ onChange })
    const form = await started(address)
    await form.choose('country', 'mc')
    expect(form.labels('region')).toEqual(['Zürich', 'Bern'])
    expect(() => form.select('country', 'br')).toThrow('Oops')
    await form.settled()
    expect(form.labels('region')).toEqual(['São Paulo'])
  })

  it("gets a tree's path", async () => {
    const onChange = vi.fn()
    const form = await started(createTreeCascade({ name: 'food', options: { Fruit: ['Fig'] }, onChange }), [
      'Fruit',
    ])
    form.select('1', 'Fig')
    expect(told(onChange)).toEqual([['food', 'select', ['Fruit'], ['Fruit', 'Fig']]])
  })
})
