import { ActionCreators } from '@redux-devtools/instrument'
import { createApi } from '@reduxjs/toolkit/query'
import { cascadeSlice, devToolsSanitizers } from 'redux-cascade'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { oneLeafOfEach, range, wideRows } from '../support/countWork'
import { addressCascade, flush, heldLoader, NOTHING, oneLevel, SAVED } from '../support/sources'
import { drive, hostStore, started, throughJson } from '../support/stores'
import { foodTree } from '../support/trees'

const { jumpToState, toggleAction, importState } = ActionCreators
const historyOf = ({ liftedStore }) => liftedStore.getState()
const lengthOf = (store) => historyOf(store).computedStates.length
const jump = (store, index) => store.liftedStore.dispatch(jumpToState(index))

async function recorded() {
  const { address, requests } = addressCascade()
  const form = await started(address, undefined, hostStore({ devTools: true }))
  for (const [level, value] of Object.entries(SAVED)) await form.choose(level, value)
  // RTK Query's housekeeping.
  await vi.advanceTimersByTimeAsync(1000)
  return { address, form, requests, store: form.store }
}

beforeEach(() => void vi.useFakeTimers())

describe('time travel', () => {
  it('reads as a story', async () => {
    const { store } = await recorded()
    expect(store.actions.flatMap(({ type }) => /^cascade\/(.*)/.exec(type)?.[1] ?? []).join(' ')).toBe(
      'initialized optionsLoaded optionSelected optionsLoaded optionSelected optionsLoaded optionSelected',
    )
  })

  it('shows each step, with no request and no action, even if init is dispatched there', async () => {
    const { form, store, requests } = await recorded()
    const length = lengthOf(store)
    const shown = new Set()
    for (let index = 0; index < length; index++) {
      jump(store, index)
      await form.init()
      await vi.advanceTimersByTimeAsync(1000)
      shown.add(form.statuses().join(' '))
    }
    expect([...shown]).toEqual([
      'idle idle idle',
      'loading blocked blocked',
      'ready blocked blocked',
      'ready loading blocked',
      'ready ready blocked',
      'ready ready loading',
      'ready ready ready',
    ])
    expect([lengthOf(store), requests()]).toEqual([length, 3])
  })

  it.each(['load', 'endpoint'])(
    'records the reply of a %s that lands while the past is on show',
    async (kind) => {
      const load = heldLoader()
      const api = createApi({
        baseQuery: async () => ({ data: await load() }),
        endpoints: (build) => ({ items: build.query({ query: String }) }),
      })
      const form = drive(
        oneLevel(kind === 'load' ? { load } : { endpoint: api.endpoints.items }),
        hostStore({ api, devTools: true }),
      )
      form.init()
      await flush()
      jump(form.store, 0)
      await load.calls[0].answer(['a'])
      jump(form.store, lengthOf(form.store) - 1)
      form.clear('item')
      form.select('item', 'a')
      expect([form.labels('item'), load.calls.length]).toEqual([['a'], 1])
    },
  )

  it('skips a choice together with what depended on it, and goes on from there', async () => {
    const { form, store, requests } = await recorded()
    const [id] = Object.entries(historyOf(store).actionsById).find(
      ([, { action }]) => action.payload?.level === 'region',
    )
    store.liftedStore.dispatch(toggleAction(+id))
    expect([form.values(), requests()]).toEqual([{ ...NOTHING, country: 'ch' }, 3])
    await form.choose('region', 'zh')
    expect(form.labels('city')).toEqual(['Winterthur', 'Uster'])
  })

  it('imports an exported history into a fresh store', async () => {
    const { address, store, requests } = await recorded()
    const form = drive(address, hostStore({ devTools: true }))
    form.store.liftedStore.dispatch(importState(throughJson({ ...historyOf(store), computedStates: [] })))
    await form.init()
    expect([form.values(), form.canSubmit(), requests()]).toEqual([SAVED, true, 3])
  })

  it('replays a log through the bare reducer', async () => {
    const { store } = await recorded()
    expect(throughJson(store.actions).reduce(cascadeSlice.reducer, undefined)).toEqual(
      store.getState().cascade,
    )
  })
})

describe('devToolsSanitizers', () => {
  const { stateSanitizer, actionSanitizer } = devToolsSanitizers

  it('cut long lists out of the state and the actions, and leave the originals whole', async () => {
    const form = await started(oneLevel({ load: async () => Array.from({ length: 5000 }, (_, id) => id) }))
    const shown = JSON.stringify([
      stateSanitizer(form.store.getState()),
      form.store.actions.map(actionSanitizer),
    ])
    expect(shown.length).toBeLessThan(10_000)
    expect(shown).toContain('"omitted":4980')
    expect(form.level('item').options).toHaveLength(5000)
  })

  describe('cut a list short that is not taken for whole', () => {
    const long = () => oneLevel({ load: async () => Array.from({ length: 5000 }, (_, id) => id) })
    const sanitizedHistory = (store) => {
      const { actionsById, committedState, ...history } = historyOf(store)
      const entries = Object.entries(actionsById).map(([id, entry]) => [
        id,
        { ...entry, action: actionSanitizer(entry.action) },
      ])
      return throughJson({
        ...history,
        actionsById: Object.fromEntries(entries),
        committedState: stateSanitizer(committedState),
        computedStates: [],
      })
    }

    it.each([
      ['in an action, before the form starts', false, false],
      ['in an action, after the form has loaded', false, true],
      ['in a commit, before the form starts', true, false],
      ['in a commit, after the form has loaded', true, true],
    ])('%s', async (_, commits, hasStarted) => {
      const { store } = await started(long(), { item: 4000 }, hostStore({ devTools: true }))
      if (commits) store.liftedStore.dispatch(ActionCreators.commit())
      const form = drive(long(), hostStore({ devTools: true }))
      if (hasStarted) await form.init()
      form.store.liftedStore.dispatch(importState(sanitizedHistory(store)))
      expect(form.level('item').unmatched).toEqual([])
      await form.init()
      expect([form.level('item').options.length, form.values(), form.canSubmit()]).toEqual([
        5000,
        { item: 4000 },
        true,
      ])
    })
  })

  it('leave the rest as it is', async () => {
    const { store } = await recorded()
    expect(stateSanitizer(store.getState()).cascade).toBe(store.getState().cascade)
    expect(stateSanitizer({ todos: [] })).toStrictEqual({ todos: [] })
  })
})

it('DevTools is shown only the start of a long list among many', async () => {
  const rows = wideRows(20)
  rows[0].children[0].children.push(...range(2000))
  const { store } = await started(foodTree({ multiple: true, options: rows }), oneLeafOfEach(20))
  const action = store.actions.find(({ type }) => type === 'cascade/listsAnswered')
  const longest = ({ payload }) => Math.max(...payload.answers.map(({ page }) => page.options.length))
  expect([longest(action), longest(devToolsSanitizers.actionSanitizer(action))]).toEqual([2002, 20])
})
