import { describe, expect, it, vi } from 'vitest'
import { addressCascade, heldLoader, oneLevel } from '../support/sources'
import { drive, started } from '../support/stores'

const ROWS = [1, 2, 3, 4, 5].map((id) => ({ id, name: `Row ${id}` }))
const from = (start) => ROWS.slice(start, start + 2)
const byOffset = () => ({
  load: vi.fn(async (_, { cursor = 0 }) => from(cursor)),
  nextCursor: (_, { cursor = 0, count }) => (count === 2 ? cursor + count : null),
})
const ids = (form, level = 'item') => form.level(level).options.map(({ value }) => value)
const more = (form, level = 'item') => (form.loadMore(level), form.settled())

describe('paging', () => {
  it.each([
    [
      'cursor',
      {
        load: async (_, { cursor = 'c0' }) => ({
          items: from(+cursor[1]),
          meta: { next: { c0: 'c2', c2: 'c4' }[cursor] },
        }),
        nextCursor: 'meta.next',
      },
    ],
    [
      'page',
      {
        load: async (_, { cursor = 1 }) => ({ data: from(cursor * 2 - 2), pages: 3 }),
        nextCursor: ({ pages }, { cursor = 1 }) => cursor < pages && cursor + 1,
      },
    ],
    ['offset', byOffset()],
  ])('goes by %s to the end', async (_, item) => {
    const form = await started(oneLevel(item))
    expect([ids(form), form.level('item').more]).toEqual([[1, 2], { loading: false, error: null }])
    for (let page = 0; page < 3; page++) await more(form)
    expect([ids(form), form.level('item').more]).toEqual([[1, 2, 3, 4, 5], null])
  })

  it('asks once for the next page, and repeats no row', async () => {
    const load = heldLoader()
    const form = drive(oneLevel({ load, nextCursor: 'next' }))
    form.init()
    await load.calls[0].answer({ items: [1, 2], next: 'b' })
    form.loadMore('item')
    form.loadMore('item')
    expect(form.level('item')).toMatchObject({ status: 'ready', more: { loading: true } })
    await load.calls[1].answer({ items: [2, 3], next: 'b' })
    expect([ids(form), load.calls.length, form.level('item').more]).toEqual([[1, 2, 3], 2, null])
  })

  it('starts from the first page after leaving and coming back, and asks for none again', async () => {
    const region = byOffset()
    const form = await started(addressCascade({ region }).address, { country: 'ch' })
    await more(form, 'region')
    form.clear('country')
    form.select('country', 'ch')
    expect(ids(form, 'region')).toEqual([1, 2])
    await more(form, 'region')
    expect([ids(form, 'region'), region.load.mock.calls.length]).toEqual([[1, 2, 3, 4], 2])
  })

  it('keeps the earlier pages when one fails, and retries that one', async () => {
    const item = byOffset()
    const form = await started(oneLevel(item))
    item.load.mockRejectedValueOnce(new Error('Down'))
    await more(form)
    expect(form.level('item')).toMatchObject({
      status: 'ready',
      error: null,
      more: { loading: false, error: { message: 'Down' } },
    })
    form.retry('item')
    await form.settled()
    expect([ids(form), item.load.mock.calls.length]).toEqual([[1, 2, 3, 4], 3])
  })

  it('goes back to one page on refresh, keeps the chosen label, and fetches later pages anew', async () => {
    const item = byOffset()
    const form = await started(oneLevel(item))
    await more(form)
    form.select('item', 4)
    form.refresh()
    await form.settled()
    expect([ids(form), form.level('item').selected.label]).toEqual([[1, 2], 'Row 4'])
    await more(form)
    expect(item.load).toHaveBeenCalledTimes(4)
  })

  it('goes on after a failed refresh', async () => {
    const item = byOffset()
    const form = await started(oneLevel(item))
    item.load.mockRejectedValueOnce(new Error('Down'))
    form.refresh()
    await form.settled()
    await more(form)
    expect(ids(form)).toEqual([1, 2, 3, 4])
  })

  it('pages a search result apart from the list', async () => {
    const form = await started(oneLevel({ ...byOffset(), serverSearch: { debounce: 0 } }))
    form.search('item', 'row')
    await form.settled()
    await more(form)
    expect([form.level('item').search.options.length, ids(form)]).toEqual([4, [1, 2]])
  })

  it('does not take a first page for the whole list', async () => {
    const page = (items) => ({
      load: async () => ({ items, next: 2 }),
      nextCursor: 'next',
      autoSelect: 'single',
    })
    expect((await started(oneLevel(page([1])))).values()).toEqual({ item: null })
    expect((await started(oneLevel(page([])))).level('item').status).toBe('ready')
  })

  it('refuses a cursor that is not a value', async () => {
    const form = await started(oneLevel({ ...byOffset(), nextCursor: () => ({ page: 2 }) }))
    expect(form.level('item').error.message).toMatch(/`nextCursor` must give/)
  })
})

describe('a saved value beyond the first page', () => {
  const lookUp = () => vi.fn(async (values) => ROWS.filter(({ id }) => values.some((value) => +value === id)))

  it('is looked up beside the first page, once', async () => {
    const lookup = lookUp()
    const form = drive(oneLevel({ ...byOffset(), lookup }))
    const done = form.init({ values: { item: '5' } })
    expect([lookup.mock.calls[0][0], form.canSubmit()]).toEqual([['5'], false])
    await done
    expect(form.level('item')).toMatchObject({ value: 5, selected: { label: 'Row 5' }, unmatched: [] })
    expect([lookup.mock.calls.length, form.canSubmit()]).toEqual([1, true])
  })

  it('is unmatched when the look-up leaves it out', async () => {
    const form = await started(oneLevel({ ...byOffset(), lookup: lookUp(), multiple: true }), {
      item: [1, '5', 99],
    })
    expect(form.level('item')).toMatchObject({ selected: [{ value: 1 }, { value: 5 }], unmatched: [99] })
    expect(form.canSubmit()).toBe(false)
  })

  it('is kept when the look-up fails, which can be retried', async () => {
    const lookup = lookUp().mockRejectedValueOnce(new Error('Down'))
    const form = await started(oneLevel({ ...byOffset(), lookup }), { item: 5 })
    expect(form.level('item')).toMatchObject({
      value: 5,
      unmatched: [],
      blocksSubmit: true,
      backgroundError: { message: 'Down' },
    })
    form.retry('item')
    await form.settled()
    expect(form.canSubmit()).toBe(true)
  })

  it('is trusted without a look-up, until the last page has come', async () => {
    const form = await started(oneLevel(byOffset()), { item: 99 })
    expect([form.level('item').unmatched, form.canSubmit()]).toEqual([[], true])
    await more(form)
    await more(form)
    expect([form.level('item').unmatched, form.canSubmit()]).toEqual([[99], false])
  })

  it('is carried through a parent’s change only if the look-up still finds it', async () => {
    const lookup = async (values, { country }) => (country === 'mc' ? [] : values)
    const { address } = addressCascade({ region: { ...byOffset(), lookup, keepValue: true } })
    const form = await started(address, { country: 'ch', region: 5 })
    await form.choose('country', 'br')
    expect(form.values().region).toBe(5)
    await form.choose('country', 'mc')
    expect(form.values().region).toBe(null)
  })

  it('is not looked up when the user chose it from a page', async () => {
    const lookup = lookUp()
    const form = await started(oneLevel({ ...byOffset(), lookup }))
    await form.choose('item', 2)
    expect(lookup).not.toHaveBeenCalled()
  })
})
