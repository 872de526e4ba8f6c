// @vitest-environment jsdom
import { inStorage, inUrl } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { kept, linked, memoryRouter } from '../support/places'
import { addressCascade, NOTHING, SAVED } from '../support/sources'
import { hostStore, started } from '../support/stores'

describe('inUrl', () => {
  it('works through the History API, and leaves the rest of the URL alone', async () => {
    history.replaceState({ key: 1 }, '', '/shop?q=a%20b&flag&country=ch#top')
    const travel = (delta) =>
      new Promise((resolve) => (addEventListener('popstate', resolve, { once: true }), history.go(delta)))
    const form = await linked(undefined)
    const { length } = history
    await form.choose('region', 'zh')
    expect(location.href).toBe(`${location.origin}/shop?q=a%20b&flag&country=ch&region=zh#top`)
    expect([history.length, history.state]).toEqual([length + 1, { key: 1 }])
    await travel(-1)
    expect(form.values()).toEqual({ ...NOTHING, country: 'ch' })
    await travel(1)
    expect([form.values().region, history.length]).toEqual(['zh', length + 1])
    form.dispose()
  })

  it('restores a link over the initial values, with no new history entry', async () => {
    const router = memoryRouter('?country=ch&region=zh&city=2')
    const form = await linked(router, { country: 'br' })
    expect([form.values(), router.entries.length]).toEqual([SAVED, 1])
  })

  it('takes the first of a repeated parameter, as a server that passes it on does', async () => {
    const form = await linked(memoryRouter('?country=ch&country=br'))
    expect(form.values().country).toBe('ch')
    form.setValues({ country: ['br', 'mc'] })
    expect(form.values().country).toBe('br')
  })

  it('makes one entry of a choice and what follows from it', async () => {
    const router = memoryRouter()
    const form = await linked(router, undefined, { region: { autoSelect: 'single' } })
    await form.choose('country', 'br')
    expect(router.entries).toEqual(['', 'country=br&region=sp'])
  })

  it('goes back to the initial values, and can say that nothing is chosen', async () => {
    const router = memoryRouter()
    const form = await linked(router, SAVED)
    form.clear('country')
    expect((await linked(memoryRouter(router.read()), SAVED)).values()).toEqual(NOTHING)
    router.back()
    expect([form.values(), router.entries.length]).toEqual([SAVED, 1])
  })

  it('leaves a bare URL bare when another record is edited, and takes the old one’s choices out', async () => {
    const router = memoryRouter()
    const form = await linked(router, SAVED)
    await form.init({ values: { country: 'br' } })
    expect(router.entries).toEqual([''])
    await form.choose('region', 'sp')
    await form.init({ values: { country: 'mc' } })
    expect(router.read()).toBe('country=mc')
  })

  it('keeps apart instances whose ids differ only in what must be escaped', async () => {
    const router = memoryRouter()
    const { address } = addressCascade({ persist: inUrl({ adapter: router }) })
    for (const instance of [
      address.instance('a/b'),
      address.instance('a%2Fb'),
      address.instance('a').instance('b'),
    ])
      await (await started(instance)).choose('country', 'ch')
    expect([...new URLSearchParams(router.read()).keys()]).toEqual([
      'a%2Fb.country',
      'a%252Fb.country',
      'a/b.country',
    ])
  })

  it('goes back to a bare entry after a reload, whatever the storage holds', async () => {
    const router = memoryRouter()
    const persist = [inUrl({ adapter: router }), inStorage({ prefix: 'reload:' })]
    const before = await started(addressCascade({ persist }).address)
    await before.choose('country', 'ch')
    before.dispose()
    const after = await started(addressCascade({ persist }).address)
    router.back()
    expect([after.values(), router.entries]).toEqual([NOTHING, ['']])
  })

  it('shows an edited link as unmatched', async () => {
    const form = await linked(memoryRouter('country=%E0%A4%A&country=ch&city=2&__proto__=x'))
    expect(form.level('country').unmatched).toHaveLength(1)
    expect([form.values().city, form.canSubmit()]).toEqual([null, false])
  })

  it('does not undo choices while a router is slow to carry them out', async () => {
    const router = memoryRouter('country=br', { slow: true })
    const form = await linked(router)
    form.select('country', 'ch')
    await form.init()
    form.select('region', 'zh')
    router.step()
    expect(form.values()).toEqual({ ...SAVED, city: null })
    router.step()
    expect(router.entries).toEqual(['country=br', 'country=ch', 'country=ch&region=zh'])
    router.back()
    expect(form.values().region).toBe(null)
  })
})

describe('a URL that refuses a write', () => {
  it.each([
    ['another', ['country=br', 'country=ch'], 'br'],
    ['the same', ['country=ch', 'country=ch&tab=2'], 'ch'],
  ])(
    'leaves the choice alone, and Back to an entry with %s values is followed',
    async (_, entries, country) => {
      const router = Object.assign(memoryRouter(), { entries })
      const form = await started(addressCascade({ persist: inUrl({ adapter: router }) }).address)
      vi.spyOn(router, 'write').mockImplementationOnce(() => {
        throw new DOMException('Too many calls', 'SecurityError')
      })
      form.select('country', 'mc')
      await form.init()
      expect(form.values().country).toBe('mc')
      router.back()
      expect(form.values().country).toBe(country)
    },
  )
})

describe('an autoSelect level that was cleared', () => {
  const keys = { country: { autoSelect: 'first' }, region: { autoSelect: 'first' } }
  const reload = (persist) => started(addressCascade({ ...keys, persist }).address)

  it.each([
    ['region', { ...NOTHING, country: 'ch' }],
    ['country', NOTHING],
  ])('stays empty after a reload, and after Back: %s', async (level, values) => {
    const { form, router, storage } = await kept(hostStore(), keys)
    form.clear(level)
    expect((await reload(inUrl({ adapter: memoryRouter(router.read()) }))).values()).toEqual(values)
    expect((await reload(inStorage({ storage }))).values()).toEqual(values)
    await form.choose('country', 'br')
    router.back()
    await form.settled()
    expect(form.values()).toEqual(values)
    router.back()
    await form.settled()
    expect(form.values()).toEqual({ ...NOTHING, country: 'ch', region: 'zh' })
  })

  it('is not confused with one that had yet to choose', async () => {
    const form = await reload(inUrl({ adapter: memoryRouter('country=br') }))
    expect(form.values().region).toBe('sp')
  })
})
