import { configureStore } from '@reduxjs/toolkit'
import { cascadeReducers } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { childrenAt, countingStore, oneLeafOfEach, range, upstream, wideRows } from '../support/countWork'
import { flush, heldLoader } from '../support/sources'
import { drive, started, throughJson } from '../support/stores'
import { foodTree, NESTED } from '../support/trees'

const lazily = (rows, server = upstream()) => ({
  loadChildren: server.serve((path) => childrenAt(rows, path)),
})

describe.each([
  ['given rows', (rows) => ({ options: rows })],
  ['rows from a function', (rows) => ({ options: async () => rows })],
  ['rows that load', lazily],
])('a tree of %s with 300 branches', (_, source) => {
  const tree = (keys) => foodTree({ multiple: true, ...source(wideRows(300)), ...keys })

  it('opens a leaf under each in a few passes, whose log replays', async () => {
    const form = await started(tree(), oneLeafOfEach(300), countingStore())
    expect([form.values(), form.canSubmit()]).toEqual([oneLeafOfEach(300), true])
    expect(form.store.work.passes).toBeLessThan(30)
    const bare = configureStore({ reducer: cascadeReducers, middleware: () => [] })
    for (const action of throughJson(form.store.work.log)) bare.dispatch(action)
    expect(bare.getState().cascade).toEqual(form.store.getState().cascade)
  })

  it('checks the root above all their leaves in a few passes', async () => {
    const form = await started(tree({ checking: 'leaves' }), [], countingStore())
    form.toggle(['root'])
    await form.settled()
    expect([form.values().length, form.canSubmit()]).toEqual([600, true])
    expect(form.store.work.passes).toBeLessThan(30)
  })
})

describe('a form with made-up paths, as from a link', () => {
  const madeUp = (count) => range(count).map((index) => ['fruit', `z${index}`, ...Array(98).fill('y')])

  it('keeps them as not available, and lets go of the lists below them', async () => {
    const form = await started(foodTree({ multiple: true, options: NESTED }), madeUp(4), countingStore())
    expect([form.values(), form.canSubmit()]).toEqual([madeUp(4), false])
    expect(Object.keys(form.store.getState().cascade.lists)).toHaveLength(2)
    expect(form.store.work.passes).toBeLessThan(5)
    form.toggle(madeUp(1)[0])
    expect(form.values()).toEqual(madeUp(4).slice(1))
  })

  it('guesses at 100 lists at most', async () => {
    const loadChildren = heldLoader()
    const form = drive(foodTree({ multiple: true, loadChildren }))
    const done = form.init({ values: madeUp(50) })
    await flush()
    expect(loadChildren.calls).toHaveLength(101)
    await loadChildren.calls[0].answer(['salt'])
    await done
    expect(loadChildren.calls.filter(({ signal }) => signal.aborted)).toHaveLength(100)
  })

  it('opens one long path in a few passes', async () => {
    const form = await started(foodTree({ options: NESTED }), madeUp(1)[0], countingStore())
    expect([form.values(), form.canSubmit()]).toEqual([madeUp(1)[0], false])
    expect(form.store.work.passes).toBeLessThan(5)
  })
})

describe('among many lists', () => {
  const rows = wideRows(20)
  async function loading() {
    vi.useFakeTimers()
    const loadChildren = heldLoader()
    const form = drive(foodTree({ multiple: true, loadChildren }))
    void form.init({ values: oneLeafOfEach(20) })
    await flush()
    const answer = (call) => call.answer(childrenAt(rows, call.asked))
    const known = () => form.store.getState().cascade
    const loaded = () => Object.values(known().lists).filter(({ page }) => page).length
    return { form, calls: loadChildren.calls, answer, loaded }
  }

  it('one that hangs keeps the others waiting for a tenth of a second at most', async () => {
    const { calls, answer, loaded } = await loading()
    for (const call of calls.slice(0, -1)) await answer(call)
    await vi.advanceTimersByTimeAsync(100)
    expect(loaded()).toBe(21)
  })

  it('one that fails is reported, and can be retried', async () => {
    const { form, calls, answer } = await loading()
    await calls[5].fail()
    for (const call of calls) await answer(call)
    expect([form.level('0').backgroundError.message, form.canSubmit()]).toEqual(['Down', false])
    form.retry('0')
    await flush()
    await answer(calls.at(-1))
    expect([calls.length, form.canSubmit()]).toEqual([23, true])
  })

  it('a reply from before a refresh does not stand for the new one', async () => {
    const { form, calls, answer, loaded } = await loading()
    await answer(calls[5])
    form.refresh()
    await vi.advanceTimersByTimeAsync(100)
    expect([calls.length, loaded()]).toEqual([44, 0])
  })

  it('a disposal leaves no reply to come', async () => {
    const { form, calls, answer } = await loading()
    await answer(calls[5])
    form.dispose()
    await vi.advanceTimersByTimeAsync(100)
    expect(form.store.actions.map(({ type }) => type)).not.toContain('cascade/listsAnswered')
  })
})
