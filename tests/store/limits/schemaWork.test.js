import fc from 'fast-check'
import { createCascade } from 'redux-cascade'
import de from 'redux-cascade/locales/de'
import { describe, expect, it, vi } from 'vitest'
import { modelSettings } from '../support/arbitraries'
import {
  childrenAt,
  countingStore,
  oneLeafOfEach,
  range,
  rowAt,
  upstream,
  wideRows,
} from '../support/countWork'
import { BASE_URL } from '../support/fetchFrom'
import { addressCascade, flush, heldLoader, oneLevel, SAVED } from '../support/sources'
import { hostStore, setSession, started } from '../support/stores'
import { foodTree, NESTED } from '../support/trees'

const MOST_OPEN = 6

async function post(cascade, values, messages) {
  const store = countingStore()
  const result = await cascade.schema(store, messages)['~standard'].validate(values)
  return { ...result, ...store.work }
}

function lazyTree(rows, keys) {
  const server = upstream()
  const tree = foodTree({ loadChildren: server.serve((path) => childrenAt(rows, path)), ...keys })
  return { server, tree }
}

const madeUp = (count, steps) => range(count).map((index) => [`z${index}`, ...Array(steps - 1).fill('y')])

describe('a schema asks for nothing below a value that it has not found', () => {
  it.each([
    ['1,000 short paths', madeUp(1000, 2), true],
    ['four long paths', madeUp(4, 100), true],
    ['one long path', madeUp(1, 100)[0], false],
    ['steps below a leaf', [['salt', 'y', 'y']], true],
    ['one path below a leaf', ['salt', 'y', 'y'], false],
  ])('in a tree: %s', async (_, values, multiple) => {
    const { server, tree } = lazyTree(NESTED, { multiple })
    const { issues, passes, mostLists } = await post(tree, values)
    expect(issues).toEqual([
      { path: [expect.any(String)], message: expect.stringContaining('not available') },
    ])
    expect([server.asked, mostLists, passes]).toEqual([[[]], 1, 3])
  })

  it('in levels, where only the refused level has an issue', async () => {
    const { address, requests } = addressCascade()
    const { issues } = await post(address, { ...SAVED, country: 'xx' })
    expect([issues, requests()]).toEqual([[{ path: ['country'], message: '“xx” is not available' }], 1])
  })

  it.each([
    ['an optional parent', { region: { parents: [], optionalParents: ['country'] } }, 'xx'],
    ['one of several parents’ values', { country: { multiple: true } }, ['ch', 'xx']],
    ['a disabled value', { country: { load: async () => [{ id: 'ch', name: 'CH', disabled: true }] } }, 'ch'],
    ['a value whose list fails', { country: { load: () => Promise.reject(new Error('Down.')) } }, 'ch'],
  ])('nor below %s', async (_, levels, country) => {
    const { address, loads } = addressCascade(levels)
    expect((await post(address, { ...SAVED, country })).issues).toHaveLength(1)
    expect(loads.region).not.toHaveBeenCalled()
  })

  it('but goes on below a value that a form in the same store has found by a search', async () => {
    const load = async (_, { search }) => (search ? ['ch'] : ['br'])
    const { address } = addressCascade({ country: { load, serverSearch: { debounce: 0 } } })
    const form = await started(address)
    form.search('country', 'c')
    await form.settled()
    await form.choose('country', 'ch')
    const { validate } = address.schema(form.store)['~standard']
    expect(await validate(SAVED)).toEqual({ value: SAVED })
    expect((await validate({ ...SAVED, city: 99 })).issues[0].path).toEqual(['city'])
  })

  it('and reads a list’s pages again if a form refreshes it meanwhile', async () => {
    const load = async (_, { cursor = 0 }) => ({ items: [['br', 'ch'][cursor]], next: cursor ? null : 1 })
    const held = heldLoader()
    const { address } = addressCascade({ country: { load, nextCursor: 'next' }, city: { load: held } })
    const form = await started(address)
    const result = address.schema(form.store)['~standard'].validate(SAVED)
    await vi.waitFor(() => expect(held.calls).toHaveLength(1))
    form.refresh('country')
    await held.calls[0].answer([2])
    expect(await result).toEqual({ value: SAVED })
  })

  it('and gives each paged level all of `limits.pages`', async () => {
    const load = async (_, { cursor = 1 }) => ({ items: [cursor], next: cursor + 1 })
    const paged = { load, nextCursor: 'next', multiple: true }
    const { address } = addressCascade({ country: paged, region: paged, city: paged, limits: { pages: 3 } })
    const value = { country: [1, 3], region: [3, 2], city: [3] }
    expect(await post(address, value)).toMatchObject({ value })
  })
})

it('a schema reads a paged level again if the context changes while it is further down', async () => {
  const store = hostStore()
  const { address } = addressCascade({
    context: ({ session }) => session.tenant,
    country: {
      load: async (_, { cursor }) => (cursor ? { items: ['ch'], next: null } : { items: ['br'], next: 2 }),
      nextCursor: 'next',
    },
    city: {
      async load() {
        await flush()
        store.dispatch(setSession({ tenant: 'other' }))
        return [SAVED.city]
      },
    },
  })
  expect(await address.schema(store)['~standard'].validate(SAVED)).toEqual({ value: SAVED })
})

describe('a schema keeps few requests open', () => {
  it('for the lists of many true paths', async () => {
    const { server, tree } = lazyTree(wideRows(200), { multiple: true })
    const { value, passes } = await post(tree, oneLeafOfEach(200))
    expect([value, server.asked.length, server.mostOpen]).toEqual([oneLeafOfEach(200), 202, MOST_OPEN])
    expect(passes).toBeLessThan(50)
  })

  it('and stops soon after one of those fails', async () => {
    const rows = wideRows(200)
    const loadChildren = vi.fn(async (path) => {
      if (path.length < 2) return childrenAt(rows, path)
      await new Promise((resolve) => setTimeout(resolve, 30))
      throw new Error('Down.')
    })
    const { issues } = await post(foodTree({ loadChildren, multiple: true }), oneLeafOfEach(200))
    expect(issues[0].message).toContain('Down.')
    expect(loadChildren.mock.calls.length).toBeLessThan(100)
  })

  it('for the paths of saved leaves, and gives up after a few that have none', async () => {
    const finder = upstream()
    const findPath = finder.serve((leaf) => (leaf[0] === 'x' ? ['root', `b${leaf.slice(1)}`, leaf] : null))
    const { tree } = lazyTree(wideRows(30), { multiple: true, findPath })
    const leaves = oneLeafOfEach(30).map((path) => path.at(-1))
    expect((await post(tree, { leaves: [...leaves, ...leaves] })).value).toEqual(oneLeafOfEach(30))
    expect([finder.asked.splice(0).length, finder.mostOpen]).toEqual([30, MOST_OPEN])
    expect((await post(tree, { leaves: madeUp(1000, 1).flat() })).issues[0].message).toContain('“z0”')
    expect(finder.asked.length).toBeLessThanOrEqual(10)
  })

  it('for each check, and holds back neither another check nor a form', async () => {
    const rows = wideRows(40)
    const held = heldLoader()
    const loadChildren = async (path) => (/^b\d$/.test(path[1]) ? held(path) : childrenAt(rows, path))
    const tree = foodTree({ loadChildren, multiple: true })
    const store = hostStore()
    const { validate } = tree.schema(store)['~standard']
    const stuck = validate(oneLeafOfEach(40))
    const value = oneLeafOfEach(40).slice(10)
    expect(await validate(value)).toEqual({ value })
    expect((await started(tree, value, store)).canSubmit()).toBe(true)
    await held.calls[0].fail()
    expect((await stuck).issues[0].message).toContain('did not load')
  })
})

describe('an issue about many values', () => {
  const many = { item: range(100_000).map((index) => `w${index}`) }
  const cascade = oneLevel({ options: [1], multiple: true })

  it('names a few, and counts the rest', async () => {
    expect((await post(cascade, many)).issues).toEqual([
      { path: ['item'], message: '“w0”, “w1”, “w2”, “w3”, “w4” are not available (+99995)' },
    ])
  })

  it('does so in any language', async () => {
    const { issues } = await post(cascade, { item: many.item.slice(0, 7) }, de)
    expect(issues[0].message).toBe('Nicht verfügbar: „w0“, „w1“, „w2“, „w3“, „w4“ (+2)')
  })

  it('cuts a long one between two characters', async () => {
    const { issues } = await post(cascade, { item: `a${'😀'.repeat(50_000)}` })
    expect(issues[0].message).toBe(`“a${'😀'.repeat(49)}…” is not available`)
  })

  it('comes without going through them all for each page', async () => {
    const load = async (_, { cursor = 1 }) => ({ items: [cursor], next: cursor + 1 })
    const paged = oneLevel({ load, nextCursor: 'next', multiple: true })
    const { issues, log } = await post(paged, { item: many.item.slice(0, 1000) })
    const types = log.map(({ type }) => type)
    expect(issues[0].message).toContain('only a part')
    expect(log[0].payload.initial.values.item).toHaveLength(1)
    expect(types.slice(types.indexOf('cascade/valuesReplaced') + 1)).toEqual(['cascade/disposed'])
  })
})

describe('whatever is posted, a schema’s work follows what it has found', () => {
  const IDS = ['a', 'b', 'c', 1, 2]
  const anyRows = (depth) =>
    fc.subarray(IDS, { minLength: 1 }).chain((ids) =>
      fc.tuple(
        ...ids.map((id) =>
          fc.record({
            id: fc.constant(id),
            name: fc.constant(`Row ${id}`),
            children: depth ? fc.option(anyRows(depth - 1), { nil: undefined }) : fc.constant(undefined),
          }),
        ),
      ),
    )
  const anyStep = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...IDS, '1') },
    fc.string({ minLength: 1, maxLength: 3 }),
  )
  const anyPath = fc.oneof(
    { weight: 6, arbitrary: fc.array(anyStep, { minLength: 1, maxLength: 3 }) },
    fc.array(anyStep, { minLength: 1, maxLength: 120, size: 'max' }),
  )
  const anyPaths = fc.oneof(
    fc.array(anyPath, { minLength: 1, maxLength: 2 }),
    fc.array(anyPath, { minLength: 1, maxLength: 60, size: 'max' }),
  )
  const flatten = (rows, above = []) =>
    rows.flatMap(({ id, children = [] }) => [[...above, id], ...flatten(children, [...above, id])])

  const SOURCES = {
    'given rows': (rows) => ({ options: rows }),
    'a file': (rows, server) => ({
      url: '/tree',
      baseUrl: BASE_URL,
      fetchFn: (_, init) => server.serve(() => Response.json(rows))([], init),
    }),
    'a function': (rows, server) => ({ options: server.serve(() => rows) }),
    '`loadChildren`': (rows, server) => ({ loadChildren: server.serve((path) => childrenAt(rows, path)) }),
  }

  describe.each(Object.keys(SOURCES))('in a tree of %s', (source) => {
    it.each([undefined, 'branches', 'leaves', 'independent'])('with the checking %s', async (checking) => {
      const outcomes = new Set()
      const property = fc.asyncProperty(anyRows(2), anyPaths, async (rows, posted) => {
        const server = upstream()
        const keys = checking ? { multiple: true, checking } : { anyNode: true }
        const tree = foodTree({ ...SOURCES[source](rows, server), ...keys })
        const paths = checking ? posted : posted.slice(0, 1)
        const { value, passes, mostLists } = await post(tree, checking ? paths : paths[0])

        const startsWith = (path, start) => start.every((step, at) => String(step) === String(path[at]))
        const isCovered = (path) =>
          checking !== 'independent' &&
          paths.some((other) => other.length < path.length && startsWith(path, other))
        expect(Boolean(value)).toBe(paths.every((path) => rowAt(rows, path) || isCovered(path)))
        outcomes.add(Boolean(value))

        const isReached = (branch) =>
          paths.some(
            (path) => startsWith(path, branch) || (checking === 'leaves' && startsWith(branch, path)),
          )
        const lists = [[], ...flatten(rows).filter((path) => rowAt(rows, path).children && isReached(path))]
        expect(lists).toEqual(expect.arrayContaining(server.asked))
        expect(Math.max(server.asked.length, mostLists)).toBeLessThanOrEqual(lists.length)
        expect(server.mostOpen).toBeLessThanOrEqual(MOST_OPEN)
        expect(passes).toBeLessThanOrEqual(2 * lists.length + 2)
      })
      await fc.assert(property, modelSettings(25))
      expect(outcomes.size).toBe(2)
    })
  })

  it('in levels', async () => {
    const NAMES = ['p', 'q', 'r']
    const anyLevel = fc.record({
      multiple: fc.boolean(),
      isPaged: fc.boolean(),
      hasLookup: fc.boolean(),
      choice: fc.oneof(
        { weight: 3, arbitrary: fc.subarray(IDS, { minLength: 1 }) },
        fc.array(anyStep, { minLength: 1, maxLength: 200, size: 'max' }),
      ),
    })
    const isReal = (choice) => [choice].flat().every((value) => IDS.map(String).includes(String(value)))
    const outcomes = new Set()
    const property = fc.asyncProperty(fc.tuple(anyLevel, anyLevel, anyLevel), async (plans) => {
      const server = upstream()
      const page = server.serve((_, { cursor = 0 }) => ({
        items: [IDS[cursor]],
        next: cursor < 4 ? cursor + 1 : null,
      }))
      const find = server.serve((_, values) => values.filter(isReal))
      const levels = plans.map(({ multiple, isPaged, hasLookup }, depth) => [
        NAMES[depth],
        {
          parents: NAMES.slice(0, depth).slice(-1),
          multiple,
          ...(isPaged ? { load: page, nextCursor: 'next' } : { load: server.serve(() => IDS) }),
          ...(hasLookup && { lookup: (values, above) => find(above, values) }),
        },
      ])
      const choices = plans.map(({ multiple, choice }) => (multiple ? choice : choice[0]))
      const { value, passes } = await post(
        createCascade({ name: 'levels', levels: Object.fromEntries(levels) }),
        Object.fromEntries(NAMES.map((name, depth) => [name, choices[depth]])),
      )

      expect(Boolean(value)).toBe(choices.every(isReal))
      outcomes.add(Boolean(value))
      expect(server.asked.flatMap(Object.values).filter((choice) => !isReal(choice))).toEqual([])
      const reached = choices.findIndex((choice) => !isReal(choice)) + 1 || NAMES.length
      expect(server.asked.length).toBeLessThanOrEqual(reached * IDS.length)
      expect(server.mostOpen).toBeLessThanOrEqual(MOST_OPEN)
      expect(passes).toBeLessThanOrEqual(2 * server.asked.length + reached + 4)
    })
    await fc.assert(property, modelSettings(150))
    expect(outcomes.size).toBe(2)
  })
})
