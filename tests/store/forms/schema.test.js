import { inStorage } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { CAR_KINDS, carCascade, carTree, SAVED_CAR } from '../support/cars'
import { takeWarnings } from '../support/quietConsole'
import { addressCascade, heldLoader, oneLevel, SAVED } from '../support/sources'
import { hostStore, setSession, started, validate } from '../support/stores'
import { childrenLoader, foodTree, NESTED } from '../support/trees'

const refusal = (level, message) => ({ issues: [{ path: [level], message }] })
const down = () => Promise.reject(new Error('Down.'))

function formData(query) {
  const posted = new FormData()
  for (const [name, value] of new URLSearchParams(query)) posted.append(name, value)
  return posted
}

describe.each(CAR_KINDS)('the schema of %s', (kind) => {
  it('passes what was posted, with the options’ own types', async () => {
    const posted = formData('make=Fiat&model=Uno&year=1991&note=hi')
    expect(await validate(carCascade(kind).cars, posted)).toEqual({ value: SAVED_CAR })
  })

  it('refuses a value from under another parent', async () => {
    const result = await validate(carCascade(kind).cars, { ...SAVED_CAR, year: 1970 })
    expect(result).toEqual(refusal('year', '“1970” is not available'))
  })
})

describe('a schema', () => {
  it.each(CAR_KINDS.filter((kind) => !kind.includes('given')))(
    'says that a list did not load: %s',
    async (kind) => {
      const { cars, server } = carCascade(kind)
      server.down = true
      const { issues } = await validate(cars, SAVED_CAR)
      expect(issues[0]).toEqual({ path: ['make'], message: expect.stringContaining('did not load') })
    },
  )

  it.each([null, undefined, 'ch', 7, ['ch']])(
    'refuses %j as a whole, and asks for nothing',
    async (posted) => {
      const { address, requests } = addressCascade()
      expect(await validate(address, posted)).toEqual({ issues: [{ message: 'The values are not valid' }] })
      expect(requests()).toBe(0)
    },
  )

  it.each([[{ id: 2 }], [true], [[1, 2]], [NaN], [new Blob([])]])('refuses the choice %j', async (city) => {
    const result = await validate(addressCascade().address, { ...SAVED, city })
    expect(result).toEqual(refusal('city', 'City is not a valid choice'))
  })

  it('refuses a disabled option', async () => {
    const cascade = oneLevel({ options: [{ id: 1, name: 'Ash', disabled: true }] })
    expect(await validate(cascade, { item: 1 })).toEqual(refusal('item', '“Ash” is not available'))
  })

  it('lets `autoSelect` fill in nothing', async () => {
    const { address } = addressCascade({ city: { autoSelect: 'first' } })
    expect(await validate(address, { ...SAVED, city: null })).toEqual(refusal('city', 'City is required'))
  })

  it('needs nothing below an empty list, and takes nothing there', async () => {
    const { address } = addressCascade()
    const value = { country: 'mc', region: null, city: null }
    expect(await validate(address, formData('country=mc&region=&city='))).toEqual({ value })
    expect(await validate(address, { ...value, region: 'zh' })).toHaveProperty('issues')
    expect(await validate(address, { ...value, city: 5 })).toHaveProperty('issues')
  })

  it('passes an optional level that is empty, but not a value there that it could not check', async () => {
    const { address } = addressCascade({ city: { required: false, load: down } })
    expect(await validate(address, SAVED)).toEqual(
      refusal('city', 'City could not be checked, since its list did not load. Down.'),
    )
    const value = { ...SAVED, city: null }
    expect(await validate(addressCascade({ city: { required: false } }).address, value)).toEqual({ value })
  })

  it('gives up on a list at its timeout', async () => {
    const { issues } = await validate(oneLevel({ load: heldLoader() }, { timeout: 5 }), { item: 1 })
    expect(issues[0].message).toContain('did not load')
  })

  it('checks each of several values', async () => {
    const cascade = oneLevel({ label: 'Item', options: [1, 2, 3], multiple: true })
    expect(await validate(cascade, formData('item=3&item=1&item=3'))).toEqual({ value: { item: [3, 1] } })
    expect(await validate(cascade, { item: [1, 8, 9] })).toEqual(
      refusal('item', '“8”, “9” are not available'),
    )
    expect(await validate(cascade, formData('item='))).toEqual(refusal('item', 'Item is required'))
  })

  it('takes URLSearchParams', async () => {
    expect(await validate(addressCascade().address, new URLSearchParams(SAVED))).toEqual({ value: SAVED })
  })

  it('shares nothing between checks, and leaves no timer', async () => {
    vi.useFakeTimers()
    const { address, requests } = addressCascade()
    const schema = address.schema()['~standard']
    await Promise.all([schema.validate(SAVED), schema.validate(SAVED)])
    await vi.advanceTimersByTimeAsync(1000)
    expect([requests(), vi.getTimerCount()]).toEqual([6, 0])
  })

  it('says that a `context` needs a store, and does not reject', async () => {
    const { address } = addressCascade({ context: (state) => state.session.tenant })
    const { issues } = await validate(address, SAVED)
    expect(issues[0].message).toContain('could not be checked')
  })
})

describe('the schema of a list that is known in part', () => {
  const load = async (_, { cursor = 1 }) => ({ items: [cursor], next: cursor < 4 ? cursor + 1 : null })
  const paged = (keys, settings) => oneLevel({ label: 'Item', load, nextCursor: 'next', ...keys }, settings)
  const UNKNOWN = refusal('item', 'Item could not be checked, since only a part of its list is known')

  it('reads on through its pages, as far as `limits.pages`', async () => {
    expect(await validate(paged(), { item: '4' })).toEqual({ value: { item: 4 } })
    expect(await validate(paged(), { item: 5 })).toEqual(refusal('item', '“5” is not available'))
    expect(await validate(paged({}, { limits: { pages: 2 } }), { item: 4 })).toEqual(UNKNOWN)
  })

  it('asks `lookup`, and passes nothing if that fails', async () => {
    expect(await validate(paged({ lookup: async () => [9] }), { item: 9 })).toEqual({ value: { item: 9 } })
    expect(await validate(paged({ lookup: async () => [] }), { item: 9 })).toHaveProperty('issues')
    expect((await validate(paged({ lookup: down }), { item: 9 })).issues[0].message).toContain('Down.')
  })

  it('passes no value that a first page or a search lacks', async () => {
    expect(await validate(paged({ nextCursor: undefined }), { item: 4 })).toEqual(UNKNOWN)
    expect(takeWarnings()).toHaveLength(1)
    expect(await validate(paged({ nextCursor: undefined, serverSearch: true }), { item: 4 })).toEqual(UNKNOWN)
  })
})

describe('a schema with a store', () => {
  it('shares its lists, and changes no form', async () => {
    const { address, requests } = addressCascade()
    const { store } = await started(address, SAVED)
    const before = store.getState().cascade
    expect(await validate(address, { ...SAVED, city: 1 }, store)).toEqual({ value: { ...SAVED, city: 1 } })
    expect(requests()).toBe(3)
    await validate(address, { country: 'br', region: 'sp', city: 4 }, store)
    expect(store.getState().cascade.instances).toEqual(before.instances)
  })

  it('uses its context', async () => {
    const context = (state) => state.session.tenant
    const cascade = oneLevel({ load: async (_, request) => [request.context] }, { context })
    const store = hostStore()
    expect(await validate(cascade, { item: 'acme' }, store)).toEqual({ value: { item: 'acme' } })
    store.dispatch(setSession({ tenant: 'beta' }))
    expect(await validate(cascade, { item: 'acme' }, store)).toHaveProperty('issues')
  })

  it('neither reads nor writes what the form has stored', async () => {
    const storage = { getItem: vi.fn(() => null), setItem: vi.fn(), removeItem: vi.fn() }
    const { address } = addressCascade({ persist: inStorage({ storage }) })
    expect(await validate(address, SAVED, hostStore())).toEqual({ value: SAVED })
    expect(Object.values(storage).flatMap((spy) => spy.mock.calls)).toEqual([])
  })
})

describe.each([
  ['given rows', () => ({ options: NESTED })],
  ['rows that load', () => ({ loadChildren: childrenLoader() })],
])('the schema of a tree of %s', (_, source) => {
  const LEMON = ['fruit', 'citrus', 2]
  const check = (values, keys) => validate(foodTree({ labels: ['Food'], ...source(), ...keys }), values)

  it('passes a path to a leaf, also as its fields post it', async () => {
    expect(await check(['fruit', 'citrus', '2'])).toEqual({ value: LEMON })
    expect(await check(formData('0=fruit&1=citrus&2=2&note=hi'))).toEqual({ value: LEMON })
  })

  it('refuses a branch, unless any node will do', async () => {
    expect(await check(['fruit'])).toEqual(refusal('1', 'Food 2 is required'))
    expect(await check(['fruit'], { anyNode: true })).toEqual({ value: ['fruit'] })
  })

  it.each([
    [['fruit', 'pear']],
    [['salt', 'fig']],
    [['fruit', null, 2]],
    [[]],
    [{ leaf: 99 }],
    [{ leaf: 'fruit' }],
    [[LEMON]],
    [formData('0=fruit&0=salt&1=fig')],
    [formData('0=salt&2=fig')],
  ])('refuses %j', async (values) => expect(await check(values)).toHaveProperty('issues'))

  it('checks each of several paths, also as a picker posts them', async () => {
    const several = { multiple: true }
    const value = [LEMON, ['salt']]
    expect(await check(value, several)).toEqual({ value })
    expect(
      await check(
        value.map((path) => JSON.stringify(path)),
        several,
      ),
    ).toEqual({ value })
    expect(await check([LEMON, ['fruit', 'pear']], several)).toEqual(refusal('0', '“pear” is not available'))
    expect(await check([['salt', 'fig']], several)).toHaveProperty('issues')
    expect(await check(['{'], several)).toHaveProperty('issues')
    expect(await check([], several)).toEqual(refusal('0', 'Food is required'))
    expect(await check([], { ...several, required: false })).toEqual({ value: [] })
  })
})

describe('the schema of a tree', () => {
  it.each([
    [['Fiat', 'Uno', 1991], false],
    [{ leaf: 1991 }, false],
    [[['Fiat', 'Uno']], true],
    [{ leaves: [1991] }, true],
  ])('says that the list of %j did not load', async (values, multiple) => {
    const { cars, server } = carTree({ multiple, required: false })
    server.down = true
    expect((await validate(cars, values)).issues[0].message).toContain('did not load')
  })

  it('passes no branch as a leaf because its children did not load', async () => {
    const loadChildren = async (path) => (path.length ? down() : ['fruit'])
    expect((await validate(foodTree({ loadChildren }), ['fruit'])).issues[0].message).toContain('Down.')
  })

  it.each([['nuts'], ['nuts', 'pecan']])('refuses a path through a disabled node: %s %s', async (...path) => {
    const options = [{ id: 'nuts', name: 'Nuts', disabled: true, children: ['pecan'] }]
    expect(await validate(foodTree({ options, anyNode: true }), path)).toHaveProperty('issues')
    const { issues } = await validate(foodTree({ options, multiple: true }), [path])
    expect(issues[0].message).toContain('is not available')
  })
})
