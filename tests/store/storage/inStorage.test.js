import { inStorage, inUrl } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { memoryRouter, memoryStorage } from '../support/places'
import { addressCascade, flush, NOTHING, SAVED } from '../support/sources'
import { drive, logOut, started } from '../support/stores'

const KEY = 'redux-cascade:address'
const holding = (values, version = 1) => ({ [KEY]: JSON.stringify({ version, values }) })
const stored = (storage, keys) => addressCascade({ persist: inStorage({ storage }), ...keys }).address
const BRAZIL = { ...NOTHING, country: 'br' }

describe.each([
  ['at once', false],
  ['with promises', true],
])('a storage that answers %s', (_, slow) => {
  async function opened(entries, values, keys) {
    const form = await started(stored(memoryStorage(entries, { slow }), keys), values)
    await flush()
    return form
  }

  it('keeps the latest values, and nothing else, through a reload', async () => {
    const entries = {}
    const form = await opened(entries)
    form.select('country', 'br')
    form.setValues(SAVED)
    await flush()
    expect(entries).toEqual(holding(SAVED))
    expect((await opened(entries, BRAZIL)).values()).toEqual(SAVED)
  })

  it('outranks initial values that come late, but not another record', async () => {
    const form = drive(stored(memoryStorage(holding(SAVED), { slow })))
    form.init()
    form.init({ values: BRAZIL })
    await flush()
    expect(form.values()).toEqual(SAVED)
    await form.init({ values: { country: 'mc' } })
    expect(form.values().country).toBe('mc')
  })

  it('does not undo a choice when the initial values come after it', async () => {
    const form = await opened(holding(SAVED))
    form.select('city', 1)
    await flush()
    form.init({ values: BRAZIL })
    await flush()
    expect(form.values()).toEqual({ ...SAVED, city: 1 })
  })

  it('yields to the URL, and to the user', async () => {
    const storage = memoryStorage(holding(SAVED), { slow })
    const persist = [inStorage({ storage }), inUrl({ adapter: memoryRouter('country=br') })]
    const linked = await started(addressCascade({ persist }).address)
    const quick = drive(stored(storage))
    quick.init()
    quick.select('country', 'br')
    await flush()
    expect([linked.values(), quick.values()]).toEqual([BRAZIL, BRAZIL])
  })

  it('is not buried by autoSelect', async () => {
    const entries = holding(BRAZIL)
    const form = await opened(entries, undefined, {
      country: { load: null, options: ['ch', 'br'], autoSelect: 'first' },
    })
    expect([form.values(), entries]).toEqual([BRAZIL, holding(BRAZIL)])
  })

  it('forgets a carried value that the new list lacked', async () => {
    const entries = {}
    const form = await opened(entries, SAVED, { region: { keepValue: true } })
    await form.choose('country', 'br')
    await flush()
    expect(entries).toEqual(holding(BRAZIL))
  })

  it.each([
    '{',
    'null',
    '7',
    '{"version":1}',
    '{"version":1,"values":[1]}',
    '{"version":1,"values":{"country":{}}}',
  ])('ignores the corrupt %s, and writes over it', async (text) => {
    const entries = { [KEY]: text }
    const form = await opened(entries, SAVED)
    expect(form.values()).toEqual(SAVED)
    form.select('country', 'br')
    await flush()
    expect(entries).toEqual(holding(BRAZIL))
  })

  it('neither reads nor overwrites a newer version', async () => {
    const entries = holding(SAVED, 2)
    const form = await opened(entries)
    expect(form.values()).toEqual(NOTHING)
    form.select('country', 'br')
    await flush()
    expect(entries).toEqual(holding(SAVED, 2))
  })

  it.each(['getItem', 'setItem'])('never breaks the form when %s fails', async (method) => {
    const refuse = () => {
      throw new Error('Quota')
    }
    const form = await started(
      stored({ ...memoryStorage({}, { slow }), [method]: slow ? async () => refuse() : refuse }),
    )
    form.setValues(SAVED)
    await form.settled()
    expect(form.canSubmit()).toBe(true)
  })

  it.each([
    ['setItem', {}],
    ['getItem', holding(BRAZIL)],
  ])('does not keep an older choice when %s fails', async (method, left) => {
    const storage = memoryStorage({}, { slow })
    const form = await started(stored(storage))
    form.setValues(SAVED)
    await flush()
    const refuse = () => {
      throw new Error('Quota')
    }
    vi.spyOn(storage, method).mockImplementationOnce(slow ? async () => refuse() : refuse)
    await form.choose('country', 'br')
    await flush()
    expect(storage.entries).toEqual(left)
    form.setValues(SAVED)
    await flush()
    expect(storage.entries).toEqual(holding(SAVED))
  })

  it('is erased by a root reset', async () => {
    const entries = holding(SAVED)
    const form = await opened(entries)
    form.store.dispatch(logOut)
    await flush()
    expect([entries, form.values()]).toEqual([{}, NOTHING])
  })
})

describe('localStorage', () => {
  it.each([
    ['is the default in a browser', {}, SAVED],
    ['is left alone on a server, whose users would share it', undefined, NOTHING],
  ])('%s', async (_, window, values) => {
    vi.stubGlobal('window', window)
    vi.stubGlobal('localStorage', memoryStorage(holding(SAVED)))
    expect((await started(stored(undefined))).values()).toEqual(values)
  })

  it('may be forbidden', async () => {
    const forbidden = () => {
      throw new DOMException('Denied', 'SecurityError')
    }
    expect((await started(stored(forbidden), SAVED)).canSubmit()).toBe(true)
  })
})
