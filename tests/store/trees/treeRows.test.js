import { configureStore } from '@reduxjs/toolkit'
import { cascadeReducers, createTreeCascade } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { carTree } from '../support/cars'
import { takeWarnings } from '../support/quietConsole'
import { BASE_URL, fetchFrom, pathsAsked } from '../support/fetchFrom'
import { drive, hostStore, setSession, started, throughJson } from '../support/stores'
import { foodTree, NESTED } from '../support/trees'

/** Every path down to a leaf, as labels, found by choosing each option in turn. */
async function walk(form, depth = 0) {
  const { options, error } = form.level(`${depth}`)
  if (error) return [error.message]
  const paths = []
  for (const { value, label } of options) {
    await form.choose(`${depth}`, value)
    const below = form.canSubmit() ? [] : await walk(form, depth + 1)
    paths.push(...(below.length ? below.map((path) => `${label}/${path}`) : [label]))
  }
  return paths
}

const atUrl = (body) => ({ url: '/tree', baseUrl: BASE_URL, fetchFn: fetchFrom(() => body) })

describe.each([
  ['given', (options) => ({ options })],
  ['from a function', (body) => ({ options: async () => body })],
  ['at a URL', atUrl],
])('rows that are %s', (_, sourceOf) => {
  const pathsIn = async (body, keys) => walk(await started(foodTree({ ...sourceOf(body), ...keys })))

  it.each([
    ['Code', 'Name', 'Children'],
    ['ID', 'TITLE', 'CHILDREN'],
    ['value', 'text', 'children'],
  ])('nest under %s, %s and %s', async (value, label, children) => {
    const row = (name, ...below) => ({ [value]: name[0], [label]: name, [children]: below })
    expect(await pathsIn([row('Nuts', row('Pecan')), row('Salt')])).toEqual(['Nuts/Pecan', 'Salt'])
  })

  const PLACES = [
    { id: 1, name: 'Norway', states: [{ id: 1, name: 'Vestland', cities: ['Voss'] }] },
    { id: 2, name: 'Monaco', states: [], cities: ['Fontvieille'] },
    { id: 3, name: 'Nauru', states: null },
  ]

  it.each([
    ['a key for each depth', ['states', 'cities']],
    ['a function', ({ states, cities }) => (states?.length ? states : cities)],
  ])('have their children under %s', async (_, childrenField) => {
    const paths = ['Norway/Vestland/Voss', 'Monaco/Fontvieille', 'Nauru']
    expect(await pathsIn(PLACES, { childrenField })).toEqual(paths)
  })

  it('use the key of their own depth first', async () => {
    const rows = [{ id: 1, name: 'Norway', cities: ['Oslo'], states: PLACES[0].states }]
    expect(await pathsIn(rows, { childrenField: ['states', 'cities'] })).toEqual(['Norway/Vestland/Voss'])
  })

  it.each([
    [undefined, 'states'],
    ['states', 'cities'],
  ])('with the `childrenField` %s warn that leaves hold %s', async (childrenField, key) => {
    await pathsIn(PLACES.slice(0, 1), { childrenField })
    expect(takeWarnings()).toEqual([expect.stringMatching(`lists under "${key}".*childrenField`)])
  })

  it.each([{ west: { name: 'Vestland' } }, { 'NO-46': 'Vestland' }, { Vestland: ['Voss'] }])(
    'warn of leaves that hold %j',
    async (states) => {
      await pathsIn([{ id: 1, name: 'Norway', states }])
      expect(takeWarnings()).toEqual([expect.stringContaining('under "states"')])
    },
  )

  it('may hold tags and coordinates without a warning', async () => {
    const fig = { id: 1, name: 'Fig', tags: ['sweet'], at: [59, 10], owner: { id: 2, name: 'Ada' } }
    expect(await pathsIn([fig])).toEqual(['Fig'])
  })

  it.each([
    [{ Fruit: ['Fig'], Nuts: { Tree: ['Pecan'] } }, ['Fruit/Fig', 'Nuts/Tree/Pecan']],
    [{ Fruit: ['Fig'] }, ['Fruit/Fig']],
    [{ Fruit: { Fig: null, Pear: {} }, Salt: [] }, ['Fruit/Fig', 'Fruit/Pear', 'Salt']],
    [{ Fruit: [{ id: 1, name: 'Fig', children: ['Dried'] }], Salt: null }, ['Fruit/Fig/Dried', 'Salt']],
    [{ Norway: { 46: 'Vestland' }, Peru: { LIM: 'Lima' } }, ['Norway/Vestland', 'Peru/Lima']],
    [{ no: { name: 'Norway', children: { 46: 'Vestland' } } }, ['Norway/Vestland']],
    [{ Data: ['Backup'], Options: ['Sync'] }, ['Data/Backup', 'Options/Sync']],
    [{ data: { Fruit: ['Fig'], Nuts: ['Pecan'] } }, ['Fruit/Fig', 'Nuts/Pecan']],
    [JSON.parse('{"__proto__":["a"],"constructor":["b"]}'), ['__proto__/a', 'constructor/b']],
  ])('may be keyed by name: %j', async (body, paths) => {
    expect(await pathsIn(body)).toEqual(paths)
  })

  it.each([0, '0', -1, '', '#', null, undefined, '00000000-0000-0000-0000-000000000000'])(
    'are roots with the parent %j, which no row is',
    async (parent) => {
      const rows = [
        { id: 2, name: 'Pecan', parent: '1' },
        { id: 1, name: 'Nuts', parent },
      ]
      expect(await pathsIn(rows, { parentField: 'parent' })).toEqual(['Nuts/Pecan'])
    },
  )

  it('are children of the row 0 where there is one', async () => {
    const rows = [
      { id: 0, name: 'Nuts', parent: null },
      { id: 1, name: 'Pecan', parent: 0 },
    ]
    expect(await pathsIn(rows, { parentField: 'parent' })).toEqual(['Nuts/Pecan'])
  })

  it('may repeat a leaf’s value under another parent', async () => {
    const rows = [
      { id: 1, name: 'Nuts' },
      { id: 2, name: 'Fruit' },
      { id: 3, name: 'Pecan', parent: 1 },
      { id: 3, name: 'Fig', parent: 2 },
    ]
    expect(await pathsIn(rows, { parentField: 'parent' })).toEqual(['Nuts/Pecan', 'Fruit/Fig'])
    const dried = [...rows, { id: 4, name: 'Dried', parent: 3 }]
    expect(() => foodTree({ options: dried, parentField: 'parent' })).toThrow('name as their parent')
  })

  describe('and a saved leaf', () => {
    const row = (id, name, ...children) => ({ id, name, children })
    const restore = (rows, values, keys) => started(foodTree({ ...sourceOf(rows), ...keys }), values)

    it.each([
      ['an earlier branch', [row(1, 'Nuts', row(5, 'Pecan')), row(2, 'Fruit', row(1, 'Fig'))], [2, 1]],
      ['a later branch', [row(2, 'Fruit', row(1, 'Fig')), row(1, 'Nuts', row(5, 'Pecan'))], [2, 1]],
      ['its own parent', [row(1, 'Fruit', row(1, 'Fig'))], [1, 1]],
    ])('gives the leaf’s path where %s has its id', async (_, rows, path) => {
      const form = await restore(rows, { leaf: 1 })
      expect([form.values(), form.canSubmit()]).toEqual([path, true])
      expect((await restore(rows, { leaves: ['1'] }, { multiple: true })).values()).toEqual([path])
    })

    it('guesses no path where two different leaves have its id', async () => {
      const form = await restore([row(2, 'Fruit', row(1, 'Fig')), row(3, 'Nuts', row(1, 'Pecan'))], {
        leaf: 1,
      })
      expect([form.level('0').unmatched, form.canSubmit()]).toEqual([[1], false])
      expect(takeWarnings()).toContainEqual(expect.stringContaining('Several leaves have the value "1"'))
    })

    it.each([
      [{ leaf: null }, false],
      [{ leaf: undefined }, false],
      [{ leaf: '' }, false],
      [{ leaves: null }, true],
      [{ leaves: [null] }, true],
    ])('is nothing in %j', async (values, multiple) => {
      const form = await restore(NESTED, values, { multiple, required: false })
      expect([form.values(), form.level('0').unmatched, form.canSubmit()]).toEqual([[], [], true])
    })
  })
})

describe('a lazy row', () => {
  async function pathsBelow(mark, keys) {
    const loadChildren = async (path) =>
      path.length ? [{ id: 2, name: 'Pecan', leaf: true }] : [{ id: 1, name: 'Nuts', ...mark }]
    return walk(await started(foodTree({ loadChildren, ...keys })))
  }

  it.each([
    { isLeaf: false },
    { leaf: 0 },
    { is_leaf: 'false' },
    { IsLeaf: false },
    { hasChildren: true },
    { has_children: 1 },
    { isParent: true },
    { childCount: 3 },
    { children_count: '3' },
    { lazy: true },
    { load_on_demand: true },
    { state: 'closed' },
    { children: true },
    { children: null },
  ])('loads with `children: []` and %j', async (mark) => {
    expect(await pathsBelow({ children: [], ...mark })).toEqual(['Nuts/Pecan'])
  })

  it('loads where `leafField` says that it is no leaf', async () => {
    expect(await pathsBelow({ children: [], end: false }, { leafField: 'end' })).toEqual(['Nuts/Pecan'])
  })

  it.each([
    { children: [] },
    { isLeaf: true },
    { hasChildren: false },
    { childCount: 0 },
    { children: false },
  ])('is a leaf with %j', async (mark) => expect(await pathsBelow(mark)).toEqual(['Nuts']))
})

describe.each([
  ['leaf', { leaf: 2 }, ['fruit', 'citrus', 2]],
  ['leaves', { leaves: [2] }, [['fruit', 'citrus', 2]]],
])('a saved `%s` is found once its rows come', (key, values, found) => {
  const multiple = key === 'leaves'

  it.each([[[]], [[NESTED[1]]]])('by a definition that replaces one with the rows %j', async (options) => {
    const early = await started(foodTree({ options, multiple }), values)
    expect(early.canSubmit()).toBe(false)
    const late = await started(foodTree({ options: NESTED, multiple }), undefined, early.store)
    expect([late.values(), late.canSubmit()]).toEqual([found, true])
  })

  it('by a refresh', async () => {
    const options = vi.fn(async () => NESTED).mockResolvedValueOnce([])
    const form = await started(foodTree({ options, multiple }), values)
    form.refresh()
    await form.settled()
    expect([form.values(), form.canSubmit()]).toEqual([found, true])
  })

  it('by a retry', async () => {
    const options = vi.fn(async () => NESTED).mockRejectedValueOnce(new Error('Down'))
    const form = await started(foodTree({ options, multiple }), values)
    expect(form.canSubmit()).toBe(false)
    form.retry('0')
    await form.settled()
    expect([form.values(), form.canSubmit()]).toEqual([found, true])
  })
})

describe('a tree at a URL', () => {
  const SAVED = ['Fiat', 'Uno', 1991]

  it('is fetched once for all its levels, instances and saved leaves', async () => {
    const { cars, requests } = carTree()
    const store = hostStore()
    const forms = await Promise.all([
      started(cars, ['Fiat', 'Uno', '1991'], store),
      started(cars.instance(2), { leaf: 1970 }, store),
    ])
    expect(forms.map((form) => form.values())).toEqual([SAVED, ['Saab', 'Sonett', 1970]])
    forms[0].setValues([])
    expect(await walk(forms[0])).toHaveLength(4)
    expect(requests()).toBe(1)
  })

  it('follows next links with its headers, and nests flat rows across pages', async () => {
    const fetchFn = fetchFrom({
      '/api/tree': { next: '?page=2', results: [{ id: 2, name: 'Pecan', parent: 1 }] },
      '/api/tree?page=2': { next: null, results: [{ id: 1, name: 'Nuts', parent: 0 }] },
    })
    const prepareHeaders = (headers, { getState }) => headers.set('x-key', getState().session.token)
    const keys = { fetchFn, prepareHeaders, credentials: 'include', parentField: 'parent' }
    const form = await started(foodTree({ ...atUrl(), ...keys }), { leaf: 2 })
    expect([form.values(), form.canSubmit()]).toEqual([[1, 2], true])
    expect(fetchFn.mock.calls.map(([, init]) => [init.credentials, init.headers.get('x-key')])).toEqual(
      Array(2).fill(['include', 'secret-1']),
    )
    expect(JSON.stringify([form.store.getState().cascade, form.store.actions])).not.toContain('secret-1')
  })

  it('is fetched again for another context', async () => {
    const keys = { ...atUrl(NESTED), url: '/{context}/tree', context: (state) => state.session.tenant }
    const form = await started(foodTree(keys), ['fruit', 'fig'])
    form.store.dispatch(setSession({ tenant: 'beta' }))
    await form.settled()
    expect([pathsAsked(keys.fetchFn), form.canSubmit()]).toEqual([['/acme/tree', '/beta/tree'], true])
  })

  it('hydrates with no request, and fetches for a branch that the server did not open', async () => {
    const { cars, requests } = carTree()
    const preloadedState = throughJson((await started(cars, SAVED)).store.getState())
    const form = await started(cars, SAVED, hostStore({ preloadedState }))
    expect([form.canSubmit(), requests()]).toEqual([true, 1])
    await form.choose('0', 'Saab')
    expect([form.labels('1'), requests()]).toEqual([['Sonett'], 2])
  })

  it('replays its log in a store that fetches nothing', async () => {
    const { cars, requests } = carTree()
    const form = await started(cars, { leaf: 1991 })
    const replay = drive(cars, configureStore({ reducer: cascadeReducers }))
    for (const action of throughJson(form.store.actions)) replay.store.dispatch(action)
    expect([replay.values(), replay.canSubmit(), requests()]).toEqual([SAVED, true, 1])
  })

  it('keeps its value while it is down, and recovers with one retry', async () => {
    const { cars, server } = carTree()
    server.down = true
    const form = await started(cars, SAVED)
    expect([form.level('0').error.status, form.values(), form.canSubmit()]).toEqual([503, SAVED, false])
    server.down = false
    form.retry('0')
    await form.settled()
    expect(form.canSubmit()).toBe(true)
  })

  it.each([
    { code: 500, msg: 'Expired', data: [] },
    { error: { message: 'Expired' } },
    { errors: [{ message: 'Expired' }], data: null },
    { message: 'Expired' },
  ])('takes the error %j for no tree', async (body) => {
    expect((await started(foodTree(atUrl(body)))).level('0').error.message).toContain('Expired')
  })

  it.each([
    ['path', ['nuts']],
    ['leaf', { leaf: 'nuts' }],
  ])('calls no saved %s missing where the reply counts more rows', async (_, values) => {
    const form = await started(foodTree(atUrl({ total: 9, data: NESTED })), values)
    expect(form.level('0').unmatched).toEqual([])
    expect(takeWarnings()).toContainEqual(expect.stringContaining('says that there are more'))
  })

  it('is refused beside `options`', () => {
    expect(() => createTreeCascade({ name: 'food', url: '/tree', options: [] })).toThrow('Remove one')
  })
})

describe('a row that cannot be placed', () => {
  const LOST = { name: 'Lost', children: [{ id: 9, name: 'Below' }] }
  const withBranch = (...children) => [{ id: 'odd', name: 'Odd', children }, ...NESTED]

  it.each([[[LOST]], [[LOST, LOST]]])('is left out where it has no value: %#', async (children) => {
    const form = await started(foodTree(atUrl(withBranch(...children))), { leaf: 2 })
    expect([form.values(), form.canSubmit()]).toEqual([['fruit', 'citrus', 2], true])
    expect(await walk(form)).toEqual(['Odd', 'Fruit/Citrus/Lime', 'Fruit/Citrus/Lemon', 'Fruit/Fig', 'Salt'])
    expect(takeWarnings()).toContainEqual(expect.stringContaining('have no value'))
  })

  it('is an error where no list at its depth has values', async () => {
    const form = await started(foodTree({ options: withBranch(LOST, LOST).slice(0, 1) }), ['odd'])
    expect(form.level('1').error.message).toContain('`valueField`')
  })

  const flat = [
    { id: 1, name: 'Fruit', parent: null },
    { id: 2, name: 'Fig', parent: 1 },
    { id: 3, name: 'Orphan', parent: 77 },
    { id: 4, name: 'Below', parent: 3 },
  ]

  it.each([
    ['a file', atUrl(flat)],
    ['a function', { options: async () => flat }],
  ])('is left out of %s where its parent does not exist, with what hangs on it', async (_, source) => {
    const tree = foodTree({ ...source, parentField: 'parent' })
    const form = await started(tree, { leaf: 2 })
    expect([form.values(), form.canSubmit(), form.labels('0')]).toEqual([[1, 2], true, ['Fruit']])
    expect(takeWarnings()).toEqual([expect.stringMatching(/1 of 4 rows.*"Orphan".*"77"/)])
  })

  it('is an error where that leaves no root', async () => {
    const form = await started(foodTree({ ...atUrl(flat.slice(2)), parentField: 'parent' }))
    expect(form.level('0').error.message).toContain('which no row is')
  })
})
