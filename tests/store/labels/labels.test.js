import { cascadeSlice, createCascade, createTreeCascade, inStorage, inUrl } from 'redux-cascade'
import { buildState } from 'redux-cascade/testing'
import { describe, expect, test } from 'vitest'
import { memoryRouter, memoryStorage } from '../support/places'
import { CA, LABELLED, PLAIN, SF, shipping, shipTo, US } from '../support/shop'
import { flush } from '../support/sources'
import { drive, hostStore, setSession, started, throughJson, validate } from '../support/stores'

const NAMES = ['United States', 'California', 'San Francisco']
const byTenant = { context: (state) => state.session.tenant }

describe('a labelled value', () => {
  test.each([
    ['unasked', { all: { lazy: true } }, 'idle'],
    ['loading', { mode: 'slow' }, 'loading'],
    ['failed', { mode: 'down' }, 'error'],
  ])('shows at once, and can be submitted while its list is %s', async (_, keys, status) => {
    const form = await shipTo(LABELLED, keys)
    expect(form.statuses()).toEqual([status, status, status])
    expect([form.values(), form.shown(), form.canSubmit()]).toEqual([PLAIN, NAMES, true])
  })

  test('can be given to `setValues` and `select` too', async () => {
    const form = await shipTo(undefined, { mode: 'slow' })
    form.setValues({ country: US, state: CA })
    form.select('city', SF)
    expect([form.values(), form.shown(), form.canSubmit()]).toEqual([PLAIN, NAMES, true])
  })

  test('is unmatched once its list lacks it', async () => {
    const form = await shipTo({ ...LABELLED, city: { value: 'xx', label: 'Atlantis' } })
    expect(form.level('city')).toMatchObject({ unmatched: ['xx'], selected: null, blocksSubmit: true })
  })

  test('takes its list’s label', async () => {
    const form = await shipTo({ ...LABELLED, country: { value: 'us', label: 'USA' } }, { mode: 'slow' })
    expect(form.shown()[0]).toBe('USA')
    await form.server.answer()
    expect(form.shown()).toEqual(NAMES)
  })

  test('vouches only for itself among several', async () => {
    const form = await shipTo({ ...LABELLED, city: [SF, 'la'] }, { mode: 'slow', city: { multiple: true } })
    expect([form.level('city').selected, form.canSubmit()]).toEqual([[SF], false])
    form.select('city', ['sf'])
    expect([form.level('city').selected, form.canSubmit()]).toEqual([[SF], true])
  })

  test('keeps its label and its trust when it is given again plain', async () => {
    const form = await shipTo(LABELLED, { mode: 'down' })
    form.setValues(PLAIN)
    expect([form.shown(), form.canSubmit()]).toEqual([NAMES, true])
  })

  test.each([
    ['without a label', { value: 'us', label: null }, 'us'],
    ['without a value', { value: null, label: null }, null],
    ['whose value is blank', { value: '', label: 'Choose' }, ''],
  ])('vouches for nothing %s', async (_, country, value) => {
    const form = await shipTo({ country }, { mode: 'slow' })
    expect(form.level('country')).toMatchObject({ value, selected: null, blocksSubmit: true })
  })

  test('gets its label late, and leaves the user’s other choices alone', async () => {
    const form = await shipTo(PLAIN, { mode: 'slow' })
    form.select('city', 'la')
    form.init({ values: LABELLED })
    expect([form.shown(), form.values().city]).toEqual([['United States', 'California', undefined], 'la'])
  })

  test('takes the label that the same record brings in another language', async () => {
    const form = await shipTo(LABELLED, { all: { lazy: true } })
    form.init({ values: { ...LABELLED, state: { value: 'ca', label: 'Kalifornien' } } })
    expect([form.shown()[1], form.canSubmit(), form.server.requests]).toEqual(['Kalifornien', true, []])
  })

  test('on a later page is looked up, and trusted meanwhile', async () => {
    let answer
    const people = createCascade({
      name: 'people',
      levels: {
        person: {
          load: async () => ({ items: ['ann'], next: 2 }),
          nextCursor: 'next',
          lookup: () => new Promise((resolve) => (answer = resolve)),
        },
      },
    })
    const form = drive(people)
    form.init({ values: { person: { value: 'zoe', label: 'Zoe' } } })
    await flush()
    expect(form.canSubmit()).toBe(true)
    answer([])
    await form.settled()
    expect(form.level('person').unmatched).toEqual(['zoe'])
  })
})

describe('the trust ends', () => {
  const pennsylvania = { country: US, state: { value: 'pa', label: 'Pennsylvania' } }
  const optionalCity = { mode: 'slow', city: { required: false } }

  test('with a change of parent, even if the label comes with it', async () => {
    const form = await shipTo(pennsylvania, optionalCity)
    const next = { ...pennsylvania, country: { value: 'br', label: 'Brazil' } }
    for (let count = 0; count < 2; count++) {
      form.setValues(next)
      expect(form.level('state')).toMatchObject({ selected: { label: 'Pennsylvania' }, blocksSubmit: true })
    }
    await form.server.answer()
    expect([form.shown()[1], form.canSubmit()]).toEqual(['Pará', true])
  })

  test('but another record’s labels are trusted', async () => {
    const form = await shipTo(pennsylvania, optionalCity)
    form.init({
      values: { country: { value: 'br', label: 'Brazil' }, state: { value: 'pa', label: 'Pará' } },
    })
    expect([form.shown()[1], form.canSubmit()]).toEqual(['Pará', true])
  })

  test('for a kept value, whose label stays on show. A reset trusts it again', async () => {
    const form = await shipTo(pennsylvania, { ...optionalCity, state: { keepValue: true } })
    form.select('country', { value: 'br', label: 'Brazil' })
    expect([form.shown()[1], form.canSubmit()]).toEqual(['Pennsylvania', false])
    form.reset()
    expect(form.canSubmit()).toBe(true)
  })

  test('with a change of context, for a reset too', async () => {
    const form = await shipTo(LABELLED, { ...byTenant, all: { lazy: true }, mode: 'slow' })
    form.store.dispatch(setSession({ tenant: 'other' }))
    expect([form.shown(), form.canSubmit(), form.statuses()[2]]).toEqual([NAMES, false, 'loading'])
    form.setValues(LABELLED)
    form.reset()
    expect(form.canSubmit()).toBe(false)
    await form.server.answer()
    expect(form.canSubmit()).toBe(true)
  })

  test('and a list’s own labels stay on show until the next list has come', async () => {
    const form = await shipTo(PLAIN, byTenant)
    form.server.mode = 'slow'
    form.server.lists.country = [{ value: 'us', label: 'USA' }]
    form.store.dispatch(setSession({ tenant: 'other' }))
    expect([form.shown(), form.canSubmit()]).toEqual([NAMES, false])
    await form.server.answer()
    expect(form.shown()[0]).toBe('USA')
  })
})

describe('a name', () => {
  const named = (...labels) =>
    Object.fromEntries(labels.map((label, index) => [['country', 'state', 'city'][index], { label }]))

  test('is found from the top down, whatever its case and accents, and blocks submit until then', async () => {
    const form = await shipTo(named('brazil', 'SAO PAULO', ' Santos '), {
      mode: 'slow',
      all: { required: false },
    })
    expect([form.values().country, form.canSubmit(), form.server.requests]).toEqual([
      null,
      false,
      ['country'],
    ])
    await form.server.answer()
    await form.settled()
    expect([form.values(), form.canSubmit()]).toEqual([{ country: 'br', state: 'sp', city: 'sa' }, true])
  })

  test('of what is held changes nothing below it', async () => {
    const form = await shipTo(PLAIN)
    form.setValues(named('United States', 'california'))
    expect(form.values()).toEqual(PLAIN)
  })

  test.each(['Gotham', 'Springfield'])(
    'empties the level for %s, and `autoSelect` stays off',
    async (name) => {
      const form = await shipTo(named('United States', 'Illinois', name), { city: { autoSelect: 'first' } })
      await form.settled()
      expect([form.values(), form.canSubmit()]).toEqual([{ country: 'us', state: 'il', city: null }, false])
    },
  )

  test.each(['Gotham', 'Springfield'])('becomes the custom value %s where that is allowed', async (name) => {
    const form = await shipTo(named('United States', 'Illinois', name), { city: { allowCustomValue: true } })
    await form.settled()
    expect(form.level('city').selected).toEqual({ value: name, label: name, custom: true })
    expect(form.canSubmit()).toBe(true)
  })

  test('waits through a failure, for Retry', async () => {
    const form = await shipTo(named('Brazil'), { mode: 'down', country: { allowCustomValue: true } })
    expect([form.values().country, form.canSubmit()]).toEqual([null, false])
    form.server.mode = 'up'
    form.retry('country')
    await form.settled()
    expect(form.values().country).toBe('br')
  })

  test('is stored once it is found, though it was the first choice', async () => {
    const storage = memoryStorage()
    const form = await shipTo(undefined, { all: { lazy: true }, persist: inStorage({ storage }) })
    form.setValues(named('Brazil'))
    await form.settled()
    expect(JSON.parse(storage.entries['redux-cascade:shipping']).values.country).toBe('br')
  })

  test('gives way to a choice', async () => {
    const form = await shipTo(named('Brazil', 'Pará'), { mode: 'slow' })
    form.select('country', 'us')
    await form.server.answer()
    await form.settled()
    expect(form.values()).toEqual({ country: 'us', state: null, city: null })
  })

  test('is waited for by a level under an optional parent', async () => {
    const state = { parents: [], optionalParents: ['country'] }
    const form = await shipTo(named('Brazil', 'Pará'), { state })
    await form.settled()
    expect(form.values()).toMatchObject({ country: 'br', state: 'pa' })
  })

  test('can stand among several values', async () => {
    const city = ['sf', { label: 'los angeles' }, { label: 'Gotham' }]
    const form = await shipTo({ ...PLAIN, city }, { city: { multiple: true } })
    expect(form.values().city).toEqual(['sf', 'la'])
  })

  const paged = (keys, limits) => {
    const asked = []
    async function load(_, { cursor = 1, search }) {
      asked.push(search || cursor)
      if (search)
        return {
          items: [
            { id: 99, name: 'Zoe' },
            { id: 98, name: 'Zoey' },
          ],
        }
      return { items: [{ id: cursor, name: `Page ${cursor}` }], next: cursor < 4 ? cursor + 1 : null }
    }
    const levels = { person: { load, nextCursor: (reply) => reply.next, ...keys } }
    return { asked, cascade: createCascade({ name: 'paged', levels, limits }) }
  }

  test('is sought in every page', async () => {
    const { cascade, asked } = paged()
    const form = await started(cascade, { person: { label: 'page 3' } })
    expect([form.values(), asked]).toEqual([{ person: 3 }, [1, 2, 3, 4]])
  })

  test('is sought in no more than `limits.pages`', async () => {
    const { cascade, asked } = paged({}, { pages: 2 })
    const form = await started(cascade, { person: { label: 'page 3' } })
    expect([asked, form.canSubmit()]).toEqual([[1, 2], false])
    expect(form.level('person').backgroundError.message).toMatch(/limits\.pages/)
  })

  test.each([1, 5])('is searched for where the server searches, from %i characters', async (minLength) => {
    const { cascade, asked } = paged({ serverSearch: { debounce: 0, minLength } })
    const form = await started(cascade, { person: { label: 'zoe' } })
    expect([form.level('person').selected.label, form.canSubmit(), asked]).toEqual(['Zoe', true, [1, 'zoe']])
  })
})

describe('in a tree', () => {
  const rows = { '': ['a', 'b'], a: ['a1'] }
  const tree = (keys, isDown = true) =>
    createTreeCascade({
      name: 'tree',
      async loadChildren(path) {
        if (isDown) throw new Error('Down')
        return (rows[path.join('/')] ?? []).map((id) => ({ id, name: `Node ${id}` }))
      },
      ...keys,
    })
  const path = [
    { value: 'a', label: 'A' },
    { value: 'a1', label: 'A one' },
  ]
  const selected = (cascade, form) => cascade.selectors.selectSelected(form.store.getState())

  test('a labelled path can be submitted while the lists are down', async () => {
    const cascade = tree()
    const form = await started(cascade, path)
    expect([form.values(), selected(cascade, form), form.canSubmit()]).toEqual([['a', 'a1'], path, true])
  })

  test('so can checked paths, until the context changes', async () => {
    const cascade = tree({ multiple: true, ...byTenant })
    const form = await started(cascade, [path])
    expect([form.values(), selected(cascade, form), form.canSubmit()]).toEqual([[['a', 'a1']], [path], true])
    form.store.dispatch(setSession({ tenant: 'other' }))
    form.setValues([path])
    expect([selected(cascade, form), form.canSubmit()]).toEqual([[path], false])
  })

  test('a checked path that its list lacks is refused', async () => {
    const form = await started(tree({ multiple: true }, false), [[path[0], { value: 'x', label: 'Gone' }]])
    expect(form.canSubmit()).toBe(false)
  })

  test('a path can be given by names', async () => {
    const form = await started(tree({}, false), [{ label: 'node a' }, { label: 'node a1' }])
    expect([form.values(), form.canSubmit()]).toEqual([['a', 'a1'], true])
  })
})

describe('the schema', () => {
  const trusting = ({ cascade, store }, values) =>
    cascade.schema(store, undefined, { trustLabels: true })['~standard'].validate(values)

  test('checks every value, and refuses objects', async () => {
    const form = await shipTo(LABELLED, { mode: 'down' })
    expect((await validate(form.cascade, PLAIN, form.store)).issues[0].message).toMatch(
      /could not be checked/,
    )
    expect((await trusting(form, LABELLED)).issues[0].message).toMatch(/not a valid choice/)
    const tree = createTreeCascade({ name: 'tree', options: ['a'] })
    expect((await validate(tree, [{ value: 'a', label: 'A' }])).issues).toHaveLength(1)
  })

  test.each(['slow', 'down'])(
    'with `trustLabels` asks a %s server nothing about what is trusted',
    async (mode) => {
      const form = await shipTo(LABELLED, { mode, all: { lazy: true } })
      expect([await trusting(form, PLAIN), form.server.requests]).toEqual([{ value: PLAIN }, []])
    },
  )

  test('with `trustLabels` checks the rest, and a trusted value under another parent', async () => {
    const form = await shipTo(LABELLED, { all: { lazy: true } })
    expect(await trusting(form, { ...PLAIN, city: 'la' })).toEqual({ value: { ...PLAIN, city: 'la' } })
    expect(form.server.requests).toEqual(['city/us/ca'])
    expect((await trusting(form, { ...PLAIN, state: 'il' })).issues[0].path).toEqual(['city'])
  })

  test('with `trustLabels` refuses what a list has refuted, and needs a store', async () => {
    const form = await shipTo({ ...LABELLED, city: { value: 'xx', label: 'Atlantis' } })
    expect((await trusting(form, { ...PLAIN, city: 'xx' })).issues[0].path).toEqual(['city'])
    expect(() => form.cascade.schema(undefined, undefined, { trustLabels: true })).toThrow(/needs the store/)
  })
})

test('the URL and storage hold plain values, which get the initial labels back', async () => {
  const [router, storage] = [memoryRouter('country=us&state=ca&city=la'), memoryStorage()]
  const persist = [inUrl({ adapter: router }), inStorage({ storage })]
  const form = await shipTo(LABELLED, { persist, all: { lazy: true } })
  expect([form.shown(), form.server.requests]).toEqual([
    ['United States', 'California', 'Los Angeles'],
    ['city/us/ca'],
  ])
  form.select('city', SF)
  expect(router.read()).toBe('country=us&state=ca&city=sf')
  expect(JSON.parse(storage.entries['redux-cascade:shipping'])).toEqual({ version: 1, values: PLAIN })
})

test('a server’s state keeps the labels and the trust, and its log replays', async () => {
  const server = await shipTo(LABELLED, { all: { lazy: true } })
  const preloadedState = throughJson(server.store.getState())
  expect(throughJson(server.store.actions).reduce(cascadeSlice.reducer, undefined)).toEqual(
    preloadedState.cascade,
  )
  const form = await shipTo(LABELLED, { all: { lazy: true }, store: hostStore({ preloadedState }) })
  expect([form.shown(), form.canSubmit(), form.server.requests]).toEqual([NAMES, true, []])
})

test('`buildState` takes labels and names', () => {
  const { cascade } = shipping({ all: { lazy: true } })
  const state = buildState(cascade, {
    country: { value: US },
    state: { value: CA, error: 'Down' },
    city: { value: { label: 'san francisco' }, options: [SF] },
  })
  const { selectValues, selectCanSubmit, selectLevel } = cascade.selectors
  expect([selectValues(state), selectCanSubmit(state)]).toEqual([PLAIN, true])
  expect(['country', 'state'].map((name) => selectLevel(state, name).status)).toEqual(['idle', 'error'])
})
