import { describe, expect, it, vi } from 'vitest'
import { heldLoader } from '../support/sources'
import { drive, hostStore, setSession, started } from '../support/stores'
import { childrenLoader, FLAT, foodTree, NESTED } from '../support/trees'

const LEMON = ['fruit', 'citrus', 2]
const chosenLabels = (form) => form.names().map((name) => form.level(name).selected?.label)

describe.each([
  ['nested rows', () => ({ options: NESTED })],
  ['flat rows', () => ({ options: FLAT, parentField: 'parent' })],
  ['a function of nested rows', () => ({ options: async () => NESTED })],
  [
    'a function of flat rows',
    () => ({ options: async () => ({ data: FLAT }), parentField: (row) => row.parent }),
  ],
  ['loadChildren', () => ({ loadChildren: childrenLoader() })],
  [
    'given roots and loadChildren',
    () => ({ options: [{ id: 'fruit', name: 'Fruit' }, NESTED[1]], loadChildren: childrenLoader() }),
  ],
  [
    'a row whose children are a function',
    () => ({ options: [{ ...NESTED[0], children: async () => NESTED[0].children }, NESTED[1]] }),
  ],
])('a tree of %s', (_, keys) => {
  it('grows and shrinks with the path, and is submitted at a leaf', async () => {
    const form = await started(foodTree(keys()))
    expect([form.names(), form.labels('0'), form.values()]).toEqual([['0'], ['Fruit', 'Salt'], []])
    await form.choose('0', 'fruit')
    await form.choose('1', 'citrus')
    expect([form.labels('2'), form.canSubmit()]).toEqual([['Lime', 'Lemon'], false])
    await form.choose('2', 2)
    expect([form.names(), form.values(), form.canSubmit()]).toEqual([['0', '1', '2'], LEMON, true])
    await form.choose('0', 'salt')
    expect([form.names(), form.values(), form.canSubmit()]).toEqual([['0'], ['salt'], true])
  })

  it('prefills a path that was saved as text', async () => {
    const form = await started(foodTree(keys()), LEMON.map(String))
    expect([chosenLabels(form), form.values(), form.canSubmit()]).toEqual([
      ['Fruit', 'Citrus', 'Lemon'],
      LEMON,
      true,
    ])
  })

  it('marks a path that goes on past a leaf', async () => {
    const form = await started(foodTree(keys()), ['salt', 'sea'])
    expect([form.level('1').unmatched, form.canSubmit()]).toEqual([['sea'], false])
  })
})

describe('a tree', () => {
  it('asks for every step of a saved path at once', () => {
    const loadChildren = heldLoader()
    drive(foodTree({ loadChildren })).init({ values: ['a', 'b'] })
    expect(loadChildren.calls.map(({ asked }) => asked)).toEqual([[], ['a'], ['a', 'b']])
  })

  it('does not ask below a row that says it is a leaf', async () => {
    const loadChildren = vi.fn(async () => [{ Id: 1, Name: 'a', IsLeaf: true }])
    const form = await started(foodTree({ loadChildren }))
    await form.choose('0', 1)
    expect([loadChildren.mock.calls.length, form.canSubmit()]).toEqual([1, true])
  })

  it('calls a function once for all the levels nested in its reply, and again on refresh and for another context', async () => {
    const options = vi.fn(async () => NESTED)
    const form = await started(foodTree({ options, context: (state) => state.session.tenant }), LEMON)
    expect(options).toHaveBeenCalledTimes(1)
    form.refresh()
    await form.settled()
    expect(options).toHaveBeenCalledTimes(2)
    form.store.dispatch(setSession({ tenant: 'zeta' }))
    await form.settled()
    expect([options.mock.calls.length, form.canSubmit()]).toEqual([3, true])
  })

  it('recovers every level of a failed function with one retry', async () => {
    const options = vi.fn(async () => NESTED).mockRejectedValueOnce(new Error('Down'))
    const form = await started(foodTree({ options }), LEMON)
    expect([form.level('0').status, form.values()]).toEqual(['error', LEMON])
    form.retry('0')
    await form.settled()
    expect([form.canSubmit(), options.mock.calls.length]).toEqual([true, 2])
  })

  it('can end at any node, or be left empty', async () => {
    expect((await started(foodTree({ options: NESTED, anyNode: true }), ['fruit'])).canSubmit()).toBe(true)
    expect((await started(foodTree({ options: NESTED, anyNode: true }))).canSubmit()).toBe(false)
    expect((await started(foodTree({ options: NESTED, required: false }))).canSubmit()).toBe(true)
  })

  it('labels its depths, and keeps children out of the options', async () => {
    const form = await started(foodTree({ options: NESTED, labels: ['Aisle', 'Shelf'] }), LEMON)
    expect(form.names().map((name) => form.level(name).label)).toEqual(['Aisle', 'Shelf', 'Shelf 2'])
    expect(form.level('0').selected.data).toEqual({ id: 'fruit', name: 'Fruit' })
  })

  it('takes a whole path in setValues', async () => {
    const form = await started(foodTree({ options: NESTED }), LEMON)
    form.setValues(['fruit'])
    expect(form.values()).toEqual(['fruit'])
  })
})

describe('a saved leaf', () => {
  it.each([
    ['in the rows', { options: NESTED }],
    ['in what a function yields', { options: async () => NESTED }],
    ['by findPath', { loadChildren: childrenLoader(), findPath: async () => LEMON }],
  ])('finds its path %s', async (_, keys) => {
    const form = await started(foodTree(keys), { leaf: '2' })
    expect([form.values(), form.canSubmit()]).toEqual([LEMON, true])
  })

  it('gives loaders the rows’ own values', async () => {
    const loadChildren = vi.fn(async () => [])
    await started(foodTree({ options: [{ id: '1', name: 'a' }], loadChildren }), { leaf: 1 })
    expect(loadChildren.mock.calls.map(([path]) => path)).toEqual([['1']])
  })

  it('is unmatched when it has no path', async () => {
    const form = await started(foodTree({ options: NESTED, findPath: () => null }), { leaf: 99 })
    expect([form.level('0').unmatched, form.canSubmit()]).toEqual([[99], false])
  })

  it('holds up submit while its search has failed, and can be retried', async () => {
    const findPath = vi.fn(async () => LEMON).mockRejectedValueOnce(new Error('Down'))
    const form = await started(foodTree({ loadChildren: childrenLoader(), findPath, required: false }), {
      leaf: 2,
    })
    expect([form.level('0').backgroundError.message, form.canSubmit()]).toEqual(['Down', false])
    form.retry('0')
    await form.settled()
    expect(form.values()).toEqual(LEMON)
  })

  it('yields to a choice made meanwhile, without failing the call that it began', async () => {
    const options = heldLoader()
    const form = drive(foodTree({ options }), hostStore())
    form.init({ values: { leaf: 2 } })
    form.setValues(['salt'])
    await options.calls[0].fail(options.calls[0].signal.reason)
    await options.calls[1].answer(NESTED)
    expect([form.values(), form.canSubmit()]).toEqual([['salt'], true])
  })
})

describe('a wrong tree', () => {
  const flat = (...parents) => parents.map((parent, id) => ({ id, name: `Row ${id}`, parent }))

  it.each([
    [{ options: flat(null, 2, 1) }, /"Row 1" \(1\) is its own ancestor/],
    [{ options: flat(null, 7) }, /"Row 1" \(1\) has the parent "7", which no row is/],
    [{ options: [...flat(null), ...flat(null)] }, /"Row 0" \(0\) repeats a value/],
    [{}, /"food" has no source/],
  ])('throws at once: %#', (keys, message) => {
    expect(() => foodTree({ parentField: 'parent', ...keys })).toThrow(message)
  })

  it('is an error of the root when its rows arrive later', async () => {
    const form = await started(foodTree({ options: async () => flat(7), parentField: 'parent' }))
    expect(form.level('0').error).toMatchObject({
      kind: 'format',
      message: expect.stringContaining('"Row 0"'),
    })
  })

  it('refuses values and levels of the wrong shape', () => {
    const { actions } = foodTree({ options: NESTED })
    expect(() => actions.setValues({ 0: 'salt' })).toThrow(/a path of values, or \{ leaf \}/)
    expect(() => actions.select('first', 1)).toThrow(/Use a depth/)
    expect(() => actions.toggle(['salt'])).toThrow(/needs `multiple`/)
  })
})
