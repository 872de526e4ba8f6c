import { describe, expect, it } from 'vitest'
import { started } from '../support/stores'
import { childrenLoader, foodTree, NESTED } from '../support/trees'

const [FRUIT, CITRUS, FIG] = [['fruit'], ['fruit', 'citrus'], ['fruit', 'fig']]
const [LIME, LEMON] = [
  [...CITRUS, 1],
  [...CITRUS, 2],
]
const checking = (values, keys = { options: NESTED }) =>
  started(foodTree({ multiple: true, ...keys }), values)

describe('a tree with several choices', () => {
  it('checks a parent without loading what is under it', async () => {
    const loadChildren = childrenLoader()
    const form = await checking(undefined, { loadChildren })
    expect(form.canSubmit()).toBe(false)
    form.toggle(FRUIT)
    expect([form.values(), form.canSubmit(), loadChildren.mock.calls.length]).toEqual([[FRUIT], true, 1])
    form.toggle(FRUIT)
    expect(form.values()).toEqual([])
  })

  it('lets a parent stand for its children once all are checked', async () => {
    const form = await checking([LIME, FIG])
    form.toggle(LEMON)
    expect(form.values()).toEqual([FRUIT])
  })

  it('checks all of a half-checked parent', async () => {
    const form = await checking([LIME])
    form.toggle(CITRUS)
    expect(form.values()).toEqual([CITRUS])
  })

  it('splits a checked parent when a node below it is unchecked', async () => {
    const form = await checking([FRUIT])
    form.select('0', 'fruit')
    form.select('1', 'citrus')
    form.toggle(LIME)
    expect(form.values()).toEqual([FIG, LEMON])
  })

  it('does not let a parent stand for a disabled child', async () => {
    const children = [
      { id: 1, name: 'a' },
      { id: 2, name: 'b', disabled: true },
    ]
    const form = await checking([], { options: [{ id: 0, name: 'p', children }] })
    form.select('0', 0)
    form.toggle([0, 1])
    expect(form.values()).toEqual([[0, 1]])
  })

  it('drops repeats and covered paths, and keeps the rest through browsing until a reset', async () => {
    const form = await checking([LIME, CITRUS, CITRUS, []])
    form.toggle(['salt'])
    form.select('0', 'fruit')
    expect(form.values()).toEqual([CITRUS, ['salt']])
    form.reset()
    expect(form.values()).toEqual([CITRUS])
  })

  it('gives every step its own type, also where the lists are loaded already', async () => {
    const options = [
      {
        id: 1,
        name: 'a',
        children: [
          { id: 2, name: 'b' },
          { id: 3, name: 'c' },
        ],
      },
    ]
    const form = await checking([[1, 3]], { options })
    form.setValues([['1', '2']])
    expect(form.values()).toEqual([[1, 2]])
  })

  it('finds the paths of saved leaves, and does not submit an unknown one', async () => {
    const form = await checking({ leaves: [2, 'salt', 99] })
    expect([form.values(), form.canSubmit()]).toEqual([[LEMON, ['salt'], [99]], false])
    form.toggle([99])
    expect(form.canSubmit()).toBe(true)
  })

  it('shows at the root that the list of a checked path has failed, and retries it there', async () => {
    const loadChildren = childrenLoader()
    loadChildren.mockResolvedValueOnce(['fruit']).mockRejectedValueOnce(new Error('Down'))
    const form = await checking([FIG], { loadChildren })
    expect([form.level('0').backgroundError.message, form.canSubmit()]).toEqual(['Down', false])
    form.retry('0')
    await form.settled()
    expect([form.level('0').backgroundError, form.canSubmit()]).toEqual([null, true])
  })
})
