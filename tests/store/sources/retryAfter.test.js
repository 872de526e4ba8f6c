import { ActionCreators } from '@redux-devtools/instrument'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { oneLevel } from '../support/sources'
import { drive, hostStore, started } from '../support/stores'

const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds)

let window

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
  window = new EventTarget()
  vi.stubGlobal('addEventListener', window.addEventListener.bind(window))
  vi.stubGlobal('removeEventListener', window.removeEventListener.bind(window))
})

describe.each([0, 1])('with maxRetries %i, Retry-After is waited out', (maxRetries) => {
  it.each([
    ['when the browser comes online', () => window.dispatchEvent(new Event('online'))],
    ['when the instance starts again', (form) => form.init()],
    ['when another instance starts', (form, cascade) => drive(cascade.instance(2), form.store).init()],
  ])('%s', async (_, act) => {
    const busy = Object.assign(new Error('Busy'), { status: 429, headers: { 'retry-after': '20' } })
    const load = vi.fn().mockRejectedValueOnce(busy).mockResolvedValue(['a'])
    const cascade = oneLevel({ load }, { maxRetries })
    const form = await started(cascade)
    await pass(5000)
    await act(form, cascade)
    await pass(14_900)
    expect(load).toHaveBeenCalledTimes(1)
    await pass(100)
    expect([form.labels('item'), load.mock.calls.length]).toEqual([['a'], 2])
  })
})

it('a retry is not made once DevTools has imported another history', async () => {
  const load = vi.fn().mockRejectedValue(Object.assign(new Error('Down'), { status: 503 }))
  const { store } = await started(
    oneLevel({ load }, { maxRetries: 3 }),
    undefined,
    hostStore({ devTools: true }),
  )
  store.liftedStore.dispatch(ActionCreators.importState([]))
  await pass(60_000)
  expect([load.mock.calls.length, store.getState().cascade.lists]).toEqual([1, {}])
})
