import fc from 'fast-check'
import { describe, expect, it, vi } from 'vitest'
import { started } from '../support/stores'
import { childrenLoader, foodTree, NESTED } from '../support/trees'

const [FRUIT, CITRUS, FIG] = [['fruit'], ['fruit', 'citrus'], ['fruit', 'fig']]
const [LIME, LEMON] = [1, 2].map((id) => [...CITRUS, id])
const checks = (keys, values) => started(foodTree({ multiple: true, ...keys }), values)

async function toggled(form, path) {
  form.toggle(path)
  await form.settled()
  return form.values()
}

/** Hands out nested rows one list at a time. */
const lazily = (rows) => async (path) =>
  path
    .reduce((list, step) => list.find(({ id }) => id === step).children ?? [], rows)
    .map(({ children, ...row }) => ({ ...row, leaf: !children }))

describe.each([
  ['given rows', () => ({ options: NESTED })],
  ['rows that load', () => ({ loadChildren: childrenLoader() })],
])('with %s', (_, source) => {
  it('`leaves` holds the leaves below a checked parent, and lets go of them', async () => {
    const form = await checks({ ...source(), checking: 'leaves' })
    expect([await toggled(form, FRUIT), form.canSubmit()]).toEqual([[LIME, LEMON, FIG], true])
    expect(await toggled(form, CITRUS)).toEqual([FIG])
    expect(await toggled(form, FRUIT)).toEqual([FIG, LIME, LEMON])
    expect(await toggled(form, FRUIT)).toEqual([])
  })

  it('`leaves` turns a saved branch into its leaves', async () => {
    const form = await checks({ ...source(), checking: 'leaves' }, [CITRUS])
    expect([form.values(), form.canSubmit()]).toEqual([[LIME, LEMON], true])
  })

  it('`independent` touches no other node', async () => {
    const form = await checks({ ...source(), checking: 'independent' }, [FRUIT, LIME])
    expect([await toggled(form, LEMON), form.canSubmit()]).toEqual([[FRUIT, LIME, LEMON], true])
    expect(await toggled(form, FRUIT)).toEqual([LIME, LEMON])
  })
})

it('`leaves` holds up submit while a list below a check has failed, and finishes it on retry', async () => {
  const loadChildren = vi.fn(lazily(NESTED))
  const form = await checks({ loadChildren, checking: 'leaves' }, [['salt']])
  loadChildren.mockRejectedValueOnce(new Error('Down'))
  await toggled(form, FRUIT)
  expect([form.level('0').backgroundError.message, form.canSubmit()]).toEqual(['Down', false])
  form.retry('0')
  await form.settled()
  expect([form.values(), form.canSubmit()]).toEqual([[['salt'], LIME, LEMON, FIG], true])
})

it('`branches` unchecks a parent whose children were all saved', async () => {
  const form = await checks({ options: NESTED }, { leaves: [1, 2, 'fig'] })
  expect([form.values(), await toggled(form, FRUIT)]).toEqual([[LIME, LEMON, FIG], []])
})

it.each([{ checking: 'leaves' }, { checking: 'all', multiple: true }])('%j is refused', (keys) => {
  expect(() => foodTree({ options: NESTED, ...keys })).toThrow('`checking`')
})

describe('a disabled child', () => {
  const ROWS = [
    {
      id: 'fruit',
      name: 'Fruit',
      children: [
        { id: 'citrus', name: 'Citrus', children: [{ id: 1, name: 'Lime', disabled: true }, 2] },
        { id: 'fig', name: 'Fig' },
      ],
    },
  ]

  describe.each(['branches', 'leaves'])('under `%s`', (checking) => {
    it('is not granted by a check above it', async () => {
      const form = await checks({ options: ROWS, checking })
      expect([await toggled(form, FRUIT), form.canSubmit()]).toEqual([[LEMON, FIG], true])
      expect(await toggled(form, FRUIT)).toEqual([])
    })

    it('is not taken away from above, but can be by itself, for good', async () => {
      const form = await checks({ options: ROWS, checking }, [LIME, LEMON])
      expect([await toggled(form, CITRUS), form.canSubmit()]).toEqual([[LIME], false])
      expect(await toggled(form, LIME)).toEqual([])
      expect(await toggled(form, LIME)).toEqual([])
    })
  })

  it('that was saved is not hidden in its parent by a check of the rest', async () => {
    const form = await checks({ options: ROWS }, [LIME])
    expect([await toggled(form, FRUIT), form.canSubmit()]).toEqual([[LIME, LEMON, FIG], false])
  })

  it('that loads after its parent was checked is let go', async () => {
    const children = [{ id: 'fig', name: 'Fig', disabled: true }, 'pear']
    const form = await checks({ loadChildren: async (path) => (path.length ? children : ['fruit']) })
    expect(await toggled(form, FRUIT)).toEqual([FRUIT])
    await form.choose('0', 'fruit')
    expect(form.values()).toEqual([['fruit', 'pear']])
  })
})

describe('any series of toggles agrees with a plain set of leaves', () => {
  const anyRows = (depth) =>
    fc
      .array(
        fc.record({
          disabled: fc.nat(4).map((lot) => lot === 0),
          children: depth
            ? fc.option(anyRows(depth - 1), { nil: undefined, freq: 4 })
            : fc.constant(undefined),
        }),
        { minLength: 1, maxLength: 3 },
      )
      .map((rows) => rows.map((row, id) => ({ ...row, id, name: `Row ${id}` })))

  const nodesIn = (rows, above = { path: [] }) =>
    rows.flatMap(({ id, disabled, children }) => {
      const node = { path: [...above.path, id], isLocked: above.isLocked || disabled, isLeaf: !children }
      return [node, ...nodesIn(children ?? [], node)]
    })
  const isUnder = (top, { path }) => top.every((step, depth) => path[depth] === step)
  const picks = fc.array(fc.nat(40), { maxLength: 6 })

  it.each([
    ['branches', 'given', (options) => ({ options })],
    ['leaves', 'given', (options) => ({ options })],
    ['leaves', 'lazy', (rows) => ({ loadChildren: lazily(rows) })],
  ])('`%s`, with %s rows', async (checking, _, sourceOf) => {
    const property = fc.asyncProperty(anyRows(2), picks, picks, async (rows, saved, toggles) => {
      const nodes = nodesIn(rows)
      const leaves = nodes.filter(({ isLeaf }) => isLeaf)
      const model = new Set(saved.map((pick) => leaves[pick % leaves.length]))
      const form = await checks(
        { ...sourceOf(rows), checking },
        [...model].map(({ path }) => path),
      )

      for (const { path, isLocked } of toggles.map((pick) => nodes[pick % nodes.length])) {
        const reached = leaves.filter((leaf) => isUnder(path, leaf) && (isLocked || !leaf.isLocked))
        const isRemoval = isLocked || reached.every((leaf) => model.has(leaf))
        for (const leaf of reached) model[isRemoval ? 'delete' : 'add'](leaf)

        const value = await toggled(form, path)
        const granted = leaves.filter((leaf) => value.some((each) => isUnder(each, leaf)))
        expect(granted).toEqual(leaves.filter((leaf) => model.has(leaf)))
        expect(form.canSubmit()).toBe(model.size > 0 && granted.every((leaf) => !leaf.isLocked))
      }
    })
    await fc.assert(property, { seed: 12, numRuns: 150 })
  })
})
