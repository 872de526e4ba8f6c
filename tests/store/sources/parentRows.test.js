import { createCascade } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { CAR_FILE, carCascade, SAVED_CAR } from '../support/cars'
import { takeWarnings } from '../support/quietConsole'
import { pathsAsked } from '../support/fetchFrom'
import { flush, heldLoader } from '../support/sources'
import { drive, started } from '../support/stores'

const twoLevels = (parent, child) =>
  createCascade({ name: 'two', levels: { parent, child: { parents: ['parent'], ...child } } })

async function childOf(row, keys) {
  const options = [
    { id: 1, name: 'One', ...row },
    { id: 2, name: 'Two', list: ['Oak'] },
  ]
  return (await started(twoLevels({ options }, { nested: 'list', ...keys }), { parent: 1 })).level('child')
}

describe('`nested`', () => {
  it.each([
    ['a path', { a: { b: ['Ash'] } }, { nested: 'a.b' }],
    ['a function', { a: 'Ash' }, { nested: (row) => row.a.split() }],
    ['a map', { list: { a: 'Ash' } }],
    ['an envelope', { list: { data: ['Ash'] } }],
    ['rows with fields', { list: [{ k: 1, t: 'Ash' }] }, { valueField: 'k', labelField: 't' }],
    ['lists keyed by name', { list: { Ash: ['x'] } }],
  ])('reads %s', async (_, row, keys) => {
    expect(await childOf(row, keys)).toMatchObject({ error: null, options: [{ label: 'Ash' }] })
  })

  it('finds what stands under a name in `children`', async () => {
    const make = { options: { IT: { name: 'Fiat', models: { Uno: [1990], Panda: [] } } } }
    const { cars } = carCascade('a given nested file', { make, year: { nested: 'children' } })
    expect((await started(cars, { make: 'IT', model: 'Uno' })).labels('year')).toEqual(['1990'])
  })

  it('takes no wrapper for a name', async () => {
    expect((await childOf({ list: { edges: [{ node: {} }] } })).error.message).toMatch(/"edges".*`items`/)
  })

  it.each([[{}], [{ list: null }], [{ list: [] }], [{ list: {} }]])('is empty in %j', async (row) => {
    expect((await childOf(row)).status).toBe('empty')
  })

  it('names a key that no row has', async () => {
    expect((await childOf({ list: [] }, { nested: 'lsit' })).error.message).toMatch(/nested: "lsit".*"list"/)
  })

  it('calls no value missing in a list that says it has more', async () => {
    const options = [{ id: 1, name: 'One', list: { total: 9, items: ['Ash'] } }]
    const form = await started(twoLevels({ options }, { nested: 'list' }), { parent: 1, child: 'Elm' })
    expect(form.level('child').unmatched).toEqual([])
    expect(takeWarnings()).toHaveLength(1)
  })

  it.each([
    [['make', 'model'], /the parents "make", "model".*only the one/],
    [[], /no parent/],
  ])('is refused with the parents %j', (parents, message) => {
    expect(() => carCascade('a given nested file', { year: { parents } })).toThrow(message)
  })

  it('reads a parent that was looked up', async () => {
    const parent = { load: async () => [], serverSearch: { preload: false }, lookup: async () => CAR_FILE }
    const form = await started(twoLevels(parent, { nested: 'models' }), { parent: 'Saab', child: 'Sonett' })
    expect([form.labels('child'), form.canSubmit()]).toEqual([['Sonett'], true])
  })

  it('reads a parent once its page has come', async () => {
    const load = async (_, { cursor = 0 }) => ({ data: [CAR_FILE[cursor]], next: cursor ? null : 1 })
    const saved = { parent: 'Saab', child: 'Sonett' }
    const form = await started(twoLevels({ load, nextCursor: 'next' }, { nested: 'models' }), saved)
    expect(form.level('child').unmatched).toEqual([])
    form.loadMore('parent')
    await form.settled()
    expect([form.labels('child'), form.canSubmit()]).toEqual([['Sonett'], true])
  })

  it('calls a value missing once the last page lacks its parent', async () => {
    const load = async (_, { cursor = 0 }) => ({ data: [CAR_FILE[cursor]], next: cursor ? null : 1 })
    const saved = { parent: 'Tatra', child: 'Sonett' }
    const form = await started(twoLevels({ load, nextCursor: 'next' }, { nested: 'models' }), saved)
    form.loadMore('parent')
    await form.settled()
    expect(form.level('child').unmatched).toEqual(['Sonett'])
  })
})

describe('`optionOf`', () => {
  it('makes only its caller wait for the ancestor’s list', async () => {
    const [makes, years] = [heldLoader(), heldLoader()]
    const { cars } = carCascade('optionOf', {
      make: { url: undefined, load: makes },
      year: { nested: undefined, load: years },
    })
    const form = drive(cars)
    form.init({ values: SAVED_CAR })
    await flush()
    await years.calls[0].answer([1991])
    expect(form.statuses()).toEqual(['loading', 'loading', 'ready'])
    await makes.calls[0].answer(CAR_FILE)
    await form.settled()
    expect(form.canSubmit()).toBe(true)
  })

  it('gives null for an empty optional parent', async () => {
    const load = async (_, { optionOf }) => [String(await optionOf('parent'))]
    const form = await started(
      twoLevels({ options: ['a'] }, { parents: [], optionalParents: ['parent'], load }),
    )
    expect(form.labels('child')).toEqual(['null'])
  })

  it('names a level that is no ancestor', async () => {
    const load = (_, { optionOf }) => optionOf('uncle')
    const form = await started(twoLevels({ options: ['a'] }, { load }), { parent: 'a' })
    expect(form.level('child').error.message).toMatch(/"uncle".*`parents`/)
  })

  it('loads again when the row changes, and not when it stays', async () => {
    let slug = 'old'
    const load = vi.fn(async (_, { optionOf }) => [(await optionOf('parent')).data.slug])
    const form = await started(twoLevels({ load: async () => [{ id: 1, name: 'a', slug }] }, { load }), {
      parent: 1,
    })
    for (slug of ['old', 'new']) {
      form.refresh('parent')
      await form.settled()
    }
    expect([form.labels('child'), load.mock.calls.length]).toEqual([['new'], 2])
  })

  it('serves no cached list that was made from an older row', async () => {
    let slug = 'old'
    const load = async (_, { optionOf }) => [(await optionOf('parent')).data.slug]
    const parent = { load: async () => [1, 2].map((id) => ({ id, name: 'a', slug })) }
    const form = await started(twoLevels(parent, { load }), { parent: 1 })
    await form.choose('parent', 2)
    await form.choose('parent', 1)
    slug = 'new'
    form.refresh('parent')
    await form.settled()
    expect(form.labels('child')).toEqual(['new'])
    await form.choose('parent', 2)
    expect(form.labels('child')).toEqual(['new'])
  })
})

describe('a row field in a URL', () => {
  const KIND = 'a row field in a URL'

  it('is escaped, and may be a path', async () => {
    const make = { url: undefined, options: [{ id: 1, name: 'a', codes: { iso: 'a/b' } }] }
    const { cars, server } = carCascade(KIND, { make, model: { url: '/of/{make.codes.iso}' } })
    await started(cars, { make: 1 })
    expect(pathsAsked(server.fetchFn)).toEqual(['/of/a%2Fb'])
  })

  it('that the row lacks is named, and nothing is asked', async () => {
    const { cars, server } = carCascade(KIND, { model: { url: '/models?of={make.slgu}' } })
    expect((await started(cars, SAVED_CAR)).level('model').error.message).toMatch(/make\.slgu.*"slug"/)
    expect(pathsAsked(server.fetchFn)).toEqual(['/file'])
  })

  it('of a level that is no ancestor is refused', () => {
    expect(() => carCascade(KIND, { model: { url: '/{year.slug}' } })).toThrow(/\{year\.slug\}/)
  })
})
