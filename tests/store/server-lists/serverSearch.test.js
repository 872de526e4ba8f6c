import { beforeEach, describe, expect, it, vi } from 'vitest'
import { searched } from '../../../src/features/cascade/cascadeActions'
import { addressCascade, heldLoader, oneLevel } from '../support/sources'
import { started } from '../support/stores'
import { foodTree, NESTED } from '../support/trees'

beforeEach(() => void vi.useFakeTimers())
const pause = (milliseconds = 250) => vi.advanceTimersByTimeAsync(milliseconds)
const found = (form, level = 'item') => form.level(level).search.options.map(({ label }) => label)

async function searching(serverSearch = true) {
  const load = vi.fn(async (_, { search }) => (search === 'none' ? [] : [search || 'first']))
  const form = await started(oneLevel({ load, serverSearch }))
  return { form, load, texts: () => load.mock.calls.map(([, { search }]) => search) }
}

describe('a search on the server', () => {
  it('waits for a pause in typing, and sends the text unchanged', async () => {
    const { form, texts } = await searching()
    for (const text of ['K', 'Kö', 'Köln (.*']) {
      form.search('item', text)
      await pause(249)
    }
    expect(form.level('item').search).toMatchObject({ text: 'Köln (.*', status: 'loading' })
    await pause(1)
    expect([texts(), found(form)]).toEqual([['', 'Köln (.*'], ['Köln (.*']])
  })

  it('has a minimum length and a delay of its own, and need not preload', async () => {
    const { form, texts } = await searching({ minLength: 3, debounce: 10, preload: false })
    form.search('item', 'ab')
    await pause()
    expect(form.level('item')).toMatchObject({ status: 'ready', search: { status: 'idle' } })
    form.search('item', 'abc')
    await pause(10)
    expect(texts()).toEqual(['abc'])
  })

  it('leaves the level’s own status alone, and answers earlier text from the cache', async () => {
    const { form, texts } = await searching()
    for (const text of ['non', 'none']) {
      form.search('item', text)
      await pause()
    }
    expect(form.level('item')).toMatchObject({
      status: 'ready',
      options: [{ value: 'first' }],
      search: { status: 'empty' },
    })
    form.search('item', 'non')
    expect([found(form), texts().length]).toEqual([['non'], 3])
  })

  it('cancels a search that is outdated', async () => {
    const load = heldLoader()
    const form = await started(oneLevel({ load, serverSearch: { preload: false } }))
    for (const text of ['a', 'ab']) {
      form.search('item', text)
      await pause()
    }
    await load.calls[1].answer(['ab'])
    await load.calls[0].answer(['a'])
    expect([load.calls[0].signal.aborted, found(form)]).toEqual([true, ['ab']])
  })

  it('reports its own failure, and retries without delay', async () => {
    const { form, load } = await searching()
    load.mockRejectedValueOnce(new Error('Down'))
    form.search('item', 'a')
    await pause()
    expect(form.level('item')).toMatchObject({
      error: null,
      search: { status: 'error', error: { message: 'Down' } },
    })
    form.retry('item')
    await form.settled()
    expect(found(form)).toEqual(['a'])
  })

  it('keeps the label of what was chosen from a result', async () => {
    const { form } = await searching()
    form.search('item', 'far')
    await pause()
    form.select('item', 'far')
    form.search('item', '')
    expect(form.level('item')).toMatchObject({ search: null, selected: { label: 'far' }, unmatched: [] })
    expect(form.canSubmit()).toBe(true)
  })

  it('keeps the same text under two parents apart', async () => {
    const region = { serverSearch: true, load: async ({ country }, { search }) => [country + search] }
    const form = await started(addressCascade({ region }).address)
    for (const country of ['ch', 'br']) {
      form.select('country', country)
      expect(form.level('region').search).toBe(null)
      form.search('region', '-x')
      await pause()
      expect(found(form, 'region')).toEqual([`${country}-x`])
    }
  })
})

describe('searchPaths', () => {
  // Only the picker searches whole paths, so the action and its result are not public.
  async function pathsFound(cascade) {
    const form = await started(cascade)
    form.store.dispatch(searched({ id: cascade.id, level: null, text: 'text' }))
    await pause()
    const { page, error } = Object.values(form.store.getState().cascade.lists).at(-1)
    return error ?? page.options.map(({ label, data }) => [label, data])
  }

  it('reads each row of a path as its level does', async () => {
    const searchPaths = async (text) => [
      [{ id: 'mc', name: 'Monaco' }, null, { id: 5, title: 'x', town: text }],
    ]
    const { address } = addressCascade({ searchPaths, city: { labelField: 'town' } })
    expect(await pathsFound(address)).toEqual([['Monaco / text', ['mc', null, 5]]])
  })

  it('finds the paths of a tree', async () => {
    const searchPaths = async () => ({ results: [[NESTED[0], NESTED[0].children[1]]] })
    expect(await pathsFound(foodTree({ options: NESTED, searchPaths }))).toEqual([
      ['Fruit / Fig', ['fruit', 'fig']],
    ])
  })

  it('refuses a result that is not a path', async () => {
    expect(await pathsFound(foodTree({ options: NESTED, searchPaths: () => NESTED }))).toMatchObject({
      kind: 'format',
    })
  })
})
