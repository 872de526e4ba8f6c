import { cascadeSlice, createCascade, inUrl } from 'redux-cascade'
import { buildState } from 'redux-cascade/testing'
import { expect, test, vi } from 'vitest'
import { memoryRouter } from '../support/places'
import { PLAIN, shipping, shipTo } from '../support/shop'
import { hostStore, setSession, started, throughJson, validate } from '../support/stores'

const notInSingapore = { state: { when: ({ country }) => country !== 'sg' } }
const SINGAPORE = { country: 'sg', state: null, city: 'si' }

test('a hidden level has no value, makes no request, is not needed and is not listed', async () => {
  const form = await shipTo({ ...SINGAPORE, state: 'ca' }, notInSingapore)
  await form.settled()
  form.select('state', 'il')
  expect(form.level('state')).toMatchObject({ hidden: true, needed: false, blocksSubmit: false, value: null })
  expect([form.names(), form.server.requests]).toEqual([
    ['country', 'city'],
    ['country', 'city/sg/'],
  ])
})

test('a saved record with a hidden level takes one round trip', async () => {
  const form = await shipTo(SINGAPORE, { ...notInSingapore, mode: 'slow' })
  expect(form.server.requests).toEqual(['country', 'city/sg/'])
  await form.server.answer()
  expect([form.values(), form.canSubmit()]).toEqual([SINGAPORE, true])
})

test('it comes back with another parent', async () => {
  const form = await shipTo(SINGAPORE, notInSingapore)
  await form.choose('country', 'us')
  expect(form.level('state')).toMatchObject({ hidden: false, status: 'ready', needed: true })
  expect(form.level('city').waitingFor).toEqual(['state'])
})

test('an empty ancestor is `null` to it, and its children wait for its own parents', async () => {
  const when = vi.fn(({ country }) => country?.includes('us'))
  const form = await shipTo(undefined, { country: { multiple: true }, state: { when } })
  expect(when.mock.calls).toEqual([[{ country: null }, { context: null }]])
  expect(form.level('city')).toMatchObject({ status: 'blocked', waitingFor: ['country'], needed: true })
})

test('it follows the context', async () => {
  const context = (state) => state.session.tenant
  const form = await shipTo(PLAIN, { context, city: { when: (_, { context }) => context === 'acme' } })
  form.store.dispatch(setSession({ tenant: 'other' }))
  await form.settled()
  expect([form.values().city, form.canSubmit()]).toEqual([null, true])
})

test.each([
  ['shown', ({ country }) => country === 840, 'country=840&state=ca&city=x', 'ca'],
  ['hidden', ({ country }) => country !== 702, 'country=702&city=x', null],
])(
  'a link loses nothing before its numbers are matched, where the level is to be %s',
  async (_, when, link, state) => {
    const router = memoryRouter(link)
    const cascade = createCascade({
      name: 'numbers',
      persist: inUrl({ adapter: router }),
      levels: {
        country: { load: async () => [840, 702] },
        state: { parents: ['country'], when, options: ['ca'] },
        city: { parents: ['state'], options: ['x'] },
      },
    })
    const form = await started(cascade)
    expect([form.values(), form.canSubmit(), router.entries]).toMatchObject([
      { state, city: 'x' },
      true,
      [link],
    ])
  },
)

test('a `when` that throws fails its own level only, keeps the values, and can be retried', async () => {
  let isBroken = true
  const when = () => (isBroken ? JSON.parse('{') : true)
  const form = await shipTo(PLAIN, { state: { when } })
  expect(form.level('state')).toMatchObject({ status: 'error', hidden: false, error: { kind: 'loader' } })
  expect([form.level('country').blocksSubmit, form.values(), form.canSubmit()]).toEqual([false, PLAIN, false])
  isBroken = false
  form.retry('state')
  await form.settled()
  expect(form.canSubmit()).toBe(true)
})

test('a `when` that gives a promise fails its level, and says why', async () => {
  const form = await shipTo(PLAIN, { state: { when: async () => false } })
  expect([form.level('state').error.message, form.canSubmit()]).toEqual([
    expect.stringMatching(/`when` gave a promise/),
    false,
  ])
})

test('its answers are in the log, and until one is there the level blocks submit', async () => {
  const form = await shipTo(
    { country: 'sg' },
    { state: { ...notInSingapore.state, required: false }, city: { required: false } },
  )
  const canSubmitAfter = (actions) =>
    form.cascade.selectors.selectCanSubmit({ cascade: actions.reduce(cascadeSlice.reducer, undefined) })
  const log = throughJson(form.store.actions)
  expect(canSubmitAfter(log)).toBe(true)
  expect(canSubmitAfter(log.filter(({ type }) => type !== 'cascade/conditionsAnswered'))).toBe(false)
})

test('saved state is asked again, since `when` may have been edited', async () => {
  const preloadedState = throughJson((await shipTo(PLAIN, { city: { when: () => true } })).store.getState())
  const form = await shipTo(PLAIN, { city: { when: () => false }, store: hostStore({ preloadedState }) })
  expect(form.names()).toEqual(['country', 'state'])
})

test('a `when` that never answers alike causes no loop', async () => {
  let count = 0
  await shipTo(PLAIN, { state: { when: () => ++count % 2 } })
  expect(count).toBe(1)
})

test('the schema needs no value for it, and refuses one', async () => {
  const { cascade } = shipping(notInSingapore)
  expect(await validate(cascade, { country: 'sg', state: '', city: 'si' })).toEqual({ value: SINGAPORE })
  expect(await validate(cascade, PLAIN)).toEqual({ value: PLAIN })
  expect((await validate(cascade, { ...SINGAPORE, state: 'ca' })).issues).toEqual([
    { path: ['state'], message: '“ca” is not available' },
  ])
})

test('`buildState` asks it', () => {
  const { cascade } = shipping(notInSingapore)
  const state = buildState(cascade, { country: { value: 'sg' }, city: { value: 'si' } })
  const { selectLevelNames, selectCanSubmit } = cascade.selectors
  expect([selectLevelNames(state), selectCanSubmit(state)]).toEqual([['country', 'city'], true])
})
