import { describe, expect, it } from 'vitest'
import { addressCascade, NOTHING, oneLevel, SAVED } from '../support/sources'
import { drive, hostStore, setSession, started } from '../support/stores'
import { foodTree, NESTED } from '../support/trees'

const selectedIn = (cascade, { store }) => cascade.selectors.selectSelected(store.getState())
const labelsOf = (options) => options.map(({ label }) => label)

it('has null for a level that is not started, still loading or unmatched', async () => {
  const { address } = addressCascade()
  const form = drive(address)
  expect(selectedIn(address, form)).toEqual(NOTHING)
  const loading = form.init({ values: { ...SAVED, city: 99 } })
  expect(selectedIn(address, form)).toEqual(NOTHING)
  await loading
  expect(selectedIn(address, form)).toMatchObject({
    country: { value: 'ch', label: 'Switzerland', data: { id: 'ch' } },
    region: { label: 'Zürich' },
    city: null,
  })
})

it('has an array for several values, in their order', async () => {
  const cascade = oneLevel({ options: ['Ash', 'Elm'], multiple: true })
  expect(selectedIn(cascade, { store: hostStore() })).toEqual({ item: [] })
  const form = await started(cascade, { item: ['Elm', 'Oak', 'Ash'] })
  expect(labelsOf(selectedIn(cascade, form).item)).toEqual(['Elm', 'Ash'])
})

it.each([
  [
    ['fruit', 'citrus', 2],
    ['Fruit', 'Citrus', 'Lemon'],
  ],
  [['fruit', 'pear', 2], ['Fruit']],
  [[], []],
])('follows the path %j as far as it is known', async (path, labels) => {
  const one = foodTree({ options: NESTED })
  expect(labelsOf(selectedIn(one, await started(one, path)))).toEqual(labels)
  const several = foodTree({ options: NESTED, multiple: true })
  const paths = selectedIn(several, await started(several, [['salt'], path]))
  expect(paths.map(labelsOf)).toEqual(path.length ? [['Salt'], labels] : [['Salt']])
})

it.each([
  ['levels', addressCascade().address, SAVED],
  ['several values', oneLevel({ load: async () => [1, 2], multiple: true }), { item: [1] }],
  ['a path', foodTree({ options: NESTED }), ['fruit', 'fig']],
  ['several paths', foodTree({ options: NESTED, multiple: true }), [['fruit', 'fig']]],
])('stays the same object until the choice changes: %s', async (_, cascade, values) => {
  const form = await started(cascade, values)
  const before = selectedIn(cascade, form)
  form.store.dispatch(setSession({ token: 'new' }))
  await started(cascade.instance(2), undefined, form.store)
  form.setValues(values)
  expect(selectedIn(cascade, form)).toBe(before)
})

describe('selectors', () => {
  it('return the same object until their subject changes', async () => {
    const { address } = addressCascade()
    const form = await started(address, SAVED)
    const [country, region, values] = [form.level('country'), form.level('region'), form.values()]
    await started(address.instance('other'), { country: 'br' }, form.store)
    expect(form.values()).toBe(values)
    form.select('city', 1)
    expect(form.level('country')).toBe(country)
    expect(form.level('region')).toBe(region)
  })

  it('stay stable while one cascade serves two stores in turn', async () => {
    const { address } = addressCascade()
    const [one, two] = [await started(address, SAVED), await started(address, { country: 'br' })]
    const first = one.level('region')
    expect(two.labels('region')).toEqual(['São Paulo'])
    expect(one.level('region')).toBe(first)
  })
})
