import { ActionCreators } from '@redux-devtools/instrument'
import { cascadeSlice, inUrl } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { CAR_FILE, CAR_KINDS, CAR_TABLE, carCascade, SAVED_CAR } from '../support/cars'
import { memoryRouter } from '../support/places'
import { flush } from '../support/sources'
import { drive, hostStore, logOut, started, throughJson } from '../support/stores'

const listsOf = (form) => form.names().map(form.labels)
const FIAT_LISTS = [
  ['Fiat', 'Saab'],
  ['Uno', 'Panda'],
  ['1990', '1991'],
]
const FETCHED_KINDS = CAR_KINDS.filter((kind) => !kind.includes('given'))

describe.each(CAR_KINDS)('%s', (kind) => {
  it('narrows each list by the choices above', async () => {
    const form = await started(carCascade(kind).cars)
    await form.choose('make', 'Fiat')
    await form.choose('model', 'Uno')
    expect(listsOf(form)).toEqual(FIAT_LISTS)
    await form.choose('make', 'Saab')
    expect(listsOf(form).slice(1)).toEqual([['Sonett'], []])
  })

  it('restores saved values, and gives their options', async () => {
    const { cars } = carCascade(kind)
    const form = await started(cars, { ...SAVED_CAR, year: '1991' })
    expect([form.values(), form.canSubmit(), listsOf(form)]).toEqual([SAVED_CAR, true, FIAT_LISTS])
    const selected = cars.selectors.selectSelected(form.store.getState())
    expect(selected).toMatchObject({
      make: { label: 'Fiat' },
      model: { label: 'Uno' },
      year: { value: 1991 },
    })
  })

  it.each([
    ['make', 'Tatra'],
    ['model', 'Sonett'],
    ['year', 2004],
  ])('keeps and flags a saved %s that is not there', async (level, value) => {
    const saved = { ...SAVED_CAR, [level]: value }
    const form = await started(carCascade(kind).cars, saved)
    expect([form.values(), form.level(level).unmatched, form.canSubmit()]).toEqual([saved, [value], false])
    expect(form.statuses()).not.toContain('loading')
  })

  it('follows the URL', async () => {
    const adapter = memoryRouter('?make=Fiat&model=Uno&year=1991')
    const form = await started(carCascade(kind, { persist: inUrl({ adapter }) }).cars)
    expect(form.values()).toEqual(SAVED_CAR)
    await form.choose('make', 'Saab')
    await flush()
    expect(adapter.read()).toBe('make=Saab')
  })

  it('joins the rows of several parents', async () => {
    const several = { multiple: true }
    const { cars } = carCascade(kind, { make: several, model: several })
    const form = await started(cars, { make: ['Fiat', 'Saab'], model: ['Panda', 'Sonett'] })
    expect(form.labels('model').sort()).toEqual(['Panda', 'Sonett', 'Uno'])
    expect(form.labels('year').sort()).toEqual(['1970', '2004'])
  })

  it('offers every row while an optional parent is empty', async () => {
    const year = { parents: ['make'], optionalParents: ['model'] }
    const form = await started(carCascade(kind, { model: { required: false }, year }).cars, { make: 'Fiat' })
    expect(form.labels('year').sort()).toEqual(['1990', '1991', '2004'])
    await form.choose('model', 'Panda')
    expect(form.labels('year')).toEqual(['2004'])
    await form.choose('model', null)
    await form.choose('make', 'Saab')
    expect(form.labels('year')).toEqual(['1970'])
  })

  it('chooses by itself, and keeps a value that the new list has', async () => {
    const auto = { autoSelect: 'first' }
    const form = await started(carCascade(kind, { make: auto, model: auto, year: auto }).cars)
    expect(form.values()).toEqual({ ...SAVED_CAR, year: 1990 })
  })

  it('hydrates with no request and no action, and goes on from there', async () => {
    const { cars, requests } = carCascade(kind)
    const { cascade } = throughJson((await started(cars, SAVED_CAR)).store.getState())
    const before = requests()
    const form = await started(cars, SAVED_CAR, hostStore({ preloadedState: { cascade } }))
    expect([listsOf(form), requests(), form.store.actions]).toEqual([FIAT_LISTS, before, []])
    await form.choose('make', 'Saab')
    await form.choose('model', 'Sonett')
    expect(form.labels('year')).toEqual(['1970'])
  })

  it('replays its log, and asks for nothing in the past', async () => {
    vi.useFakeTimers()
    const { cars, requests } = carCascade(kind)
    const form = await started(cars, SAVED_CAR, hostStore({ devTools: true }))
    await form.choose('make', 'Saab')
    await vi.advanceTimersByTimeAsync(1000)
    const { store } = form
    const replayed = throughJson(store.actions).reduce(cascadeSlice.reducer, undefined)
    expect(throughJson(replayed)).toEqual(throughJson(store.getState().cascade))

    const before = [requests(), store.actions.length]
    for (const index of store.liftedStore.getState().computedStates.keys()) {
      store.liftedStore.dispatch(ActionCreators.jumpToState(index))
      await vi.advanceTimersByTimeAsync(100)
    }
    expect([requests(), store.actions.length]).toEqual(before)
    await form.choose('model', 'Sonett')
    expect(form.labels('year')).toEqual(['1970'])
  })
})

describe.each(FETCHED_KINDS)('%s', (kind) => {
  it.each(['make', 'model', 'year'])('fails as a whole, and is retried from %s', async (level) => {
    const { cars, server } = carCascade(kind)
    server.down = true
    const form = await started(cars, SAVED_CAR)
    expect([form.statuses(), form.values()]).toEqual([['error', 'error', 'error'], SAVED_CAR])
    server.down = false
    form.retry(level)
    await form.settled()
    expect([listsOf(form), form.canSubmit()]).toEqual([FIAT_LISTS, true])
  })

  it('takes a choice that is made while it loads', async () => {
    const form = drive(carCascade(kind).cars)
    form.init({ values: SAVED_CAR })
    await form.choose('make', 'Saab')
    expect(listsOf(form).slice(0, 2)).toEqual([['Fiat', 'Saab'], ['Sonett']])
  })

  it('is fetched anew after a log-out', async () => {
    const { cars, requests } = carCascade(kind)
    const form = await started(cars)
    form.store.dispatch(logOut)
    await form.init()
    expect([requests(), form.labels('make')]).toEqual([2, ['Fiat', 'Saab']])
  })

  it('keeps its lists through a refresh that fails', async () => {
    const { cars, server } = carCascade(kind)
    const form = await started(cars, SAVED_CAR)
    server.down = true
    form.refresh()
    await form.settled()
    expect([listsOf(form), form.level('make').backgroundError.status]).toEqual([FIAT_LISTS, 503])
    server.down = false
    form.retry('make')
    await form.settled()
    expect(form.names().map((name) => form.level(name).backgroundError)).toEqual([null, null, null])
  })
})

describe.each(FETCHED_KINDS.slice(0, 3))('%s', (kind) => {
  it('is fetched once for all levels and instances', async () => {
    const { cars, requests } = carCascade(kind)
    const form = await started(cars, SAVED_CAR)
    await form.choose('make', 'Saab')
    await started(cars.instance(2), { make: 'Fiat', model: 'Panda' }, form.store)
    expect(requests()).toBe(1)
  })

  it.each([[undefined], ['make'], ['year']])('brings news to every level on refresh(%s)', async (level) => {
    const { cars, server, requests } = carCascade(kind)
    const form = await started(cars, SAVED_CAR)
    server.table = CAR_TABLE.slice(0, 3)
    server.file = JSON.parse(JSON.stringify(CAR_FILE).replace(',1991', ''))
    form.refresh(level)
    await form.settled()
    expect([form.level('year').unmatched, form.canSubmit(), requests()]).toEqual([[1991], false, 2])
  })
})
