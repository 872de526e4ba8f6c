import fc from 'fast-check'
import { createCascade, createTreeCascade, inStorage, inUrl } from 'redux-cascade'
import { describe, expect, it } from 'vitest'
import formats from '../fixtures/formats-v1.json'
import { memoryRouter, memoryStorage } from '../support/places'
import { started } from '../support/stores'

// `''` is a value only in a list that has it, so every list here does.
const order = (persist) =>
  createCascade({
    name: 'order',
    persist,
    levels: {
      shop: { options: ['other', ''] },
      sizes: { options: [0, 42, ''], multiple: true },
      note: { options: [''] },
    },
  })
const options = [{ id: 'a/~b', name: 'A', children: [7, 8, ''] }, { id: 'c', name: 'C' }, '']
const topic = (multiple) => (persist) =>
  createTreeCascade({ name: 'topic', options, loadChildren: () => [''], multiple, persist })

const CASCADES = {
  levels: [order, { shop: 'other' }],
  nothing: [order, { shop: 'other' }],
  instance: [(persist) => order(persist).instance('gift'), { shop: 'other' }],
  'nested instance': [(persist) => order(persist).instance('Zoë & co').instance('50%/50'), { shop: 'other' }],
  path: [topic(false), ['c']],
  checked: [topic(true), [['c']]],
}

// Users' links and storages hold these. Add to the fixture; never change it.
describe.each(Object.entries(formats))('version 1 of %s', (kind, { key, stored, search, values }) => {
  const [create, initial] = CASCADES[kind]

  it('opens from a storage and from a link', async () => {
    for (const persist of [
      inStorage({ storage: memoryStorage({ [key]: stored }) }),
      inUrl({ adapter: memoryRouter(search) }),
    ])
      expect((await started(create(persist), initial)).values()).toEqual(values)
  })

  it('is what gets written', async () => {
    const [storage, adapter] = [memoryStorage(), memoryRouter()]
    const form = await started(create([inStorage({ storage }), inUrl({ adapter })]), initial)
    form.setValues(values)
    expect([storage.entries, adapter.read()]).toEqual([{ [key]: stored }, search])
  })
})

describe('any values survive a round trip', () => {
  const value = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.string({ unit: fc.constantFrom(...'/~01&=+%?# '), maxLength: 4 }),
    fc.constantFrom('__proto__', 'null', '07'),
    fc.integer(),
  )
  const several = (item, selector) => fc.uniqueArray(item, { maxLength: 3, selector })
  const path = fc.array(value, { minLength: 1, maxLength: 3 })
  const asText = (values) =>
    JSON.parse(JSON.stringify(values, (_, part) => (typeof part === 'number' ? String(part) : part)))

  it.each([
    ['levels', fc.record({ shop: fc.option(value), sizes: several(value, String), note: fc.option(value) })],
    ['path', fc.oneof(path, fc.constant([]))],
    ['checked', several(path, ([root]) => String(root))],
  ])('as %s', async (kind, anyValues) => {
    const [create, initial] = CASCADES[kind]
    const property = fc.asyncProperty(anyValues, async (values) => {
      const [storage, adapter] = [memoryStorage(), memoryRouter('other=a%20b')]
      const places = [inStorage({ storage }), inUrl({ adapter, prefix: 'f-' })]
      const form = await started(create(places), initial)
      form.setValues(values)
      const [fromStorage, fromUrl] = await Promise.all(places.map((place) => started(create(place), initial)))
      expect(asText(form.values())).toEqual(asText(values))
      expect(fromStorage.values()).toEqual(form.values())
      expect(asText(fromUrl.values())).toEqual(asText(values))
      expect(adapter.read()).toMatch(/^other=a%20b(&f-|$)/)
    })
    await fc.assert(property, { seed: 1, numRuns: 60 })
  })
})
