import { once } from 'node:events'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { serveHttp } from '../support/server'
import { addressCascade, heldLoader, oneLevel, SAVED } from '../support/sources'
import { drive, started } from '../support/stores'

const site = serveHttp()
const errorOf = async (item, settings) => (await started(oneLevel(item, settings))).level('item').error
const limit = (key) => ({ kind: 'limit', message: expect.stringContaining(`\`limits.${key}\``) })

describe('limits', () => {
  it('allow 500,000 options, or as many as is set', async () => {
    expect(await errorOf({ load: async () => new Array(500_001) })).toEqual(limit('options'))
    expect(await errorOf({ options: [1, 2, 3] }, { limits: { options: 2 } })).toEqual(limit('options'))
    expect(await errorOf({ options: [1, 2] }, { limits: { options: 2 } })).toBe(null)
  })

  it('count the pages of a list together', async () => {
    const item = {
      load: async (_, { cursor = 0 }) => [cursor, cursor + 1],
      nextCursor: (rows) => rows[1] + 1,
    }
    const form = await started(oneLevel(item, { limits: { options: 3 } }))
    form.loadMore('item')
    await form.settled()
    expect(form.level('item')).toMatchObject({ options: { length: 2 }, more: { error: limit('options') } })
  })

  it('allow 100 levels, or as many as is set', async () => {
    const chain = (length) =>
      Object.fromEntries(
        Array.from({ length }, (_, n) => [
          `l${n}`,
          { options: ['x'], autoSelect: 'single', parents: n ? [`l${n - 1}`] : [] },
        ]),
      )
    expect(() => createCascade({ name: 'deep', levels: chain(101) })).toThrow(
      /over 100 levels.*`limits.levels`/,
    )
    expect(
      (
        await started(createCascade({ name: 'deep', levels: chain(101), limits: { levels: 101 } }))
      ).canSubmit(),
    ).toBe(true)
  })

  it('end a tree that goes too deep with an error', async () => {
    const tree = createTreeCascade({ name: 'deep', loadChildren: async () => ['x'], limits: { levels: 2 } })
    const form = await started(tree, Array(50).fill('x'))
    expect(form.statuses()).toEqual(['ready', 'ready', 'error'])
    expect([form.level('2').error, form.canSubmit()]).toEqual([limit('levels'), false])
  })

  it('refuse a reply that announces over 64 MB, without waiting for it', async () => {
    site.respond = (response) => response.writeHead(200, { 'content-length': 64 * 2 ** 20 + 1 }).write('[')
    expect(await errorOf({ url: site.baseUrl })).toEqual(limit('bytes'))
  })

  it('hang up on a reply that never ends', async () => {
    let closed
    site.respond = (response) => {
      const timer = setInterval(() => response.write(' '.repeat(4096)), 1)
      closed = once(response, 'close').then(() => clearInterval(timer))
    }
    expect(await errorOf({ url: site.baseUrl }, { limits: { bytes: 10_000 } })).toEqual(limit('bytes'))
    await closed
  })
})

describe('the timeout', () => {
  it('covers the body', async () => {
    site.respond = (response) => response.write('[')
    expect(await errorOf({ url: site.baseUrl }, { timeout: 100 })).toEqual({
      kind: 'timeout',
      message: 'No answer came within 0.1 s.',
    })
  })

  it('is 30 s, aborts the loader and ignores its late reply', async () => {
    vi.useFakeTimers()
    const load = heldLoader()
    const form = drive(oneLevel({ load }))
    form.init()
    await vi.advanceTimersByTimeAsync(29_999)
    expect(form.level('item').status).toBe('loading')
    await vi.advanceTimersByTimeAsync(1)
    await load.calls[0].answer(['late'])
    expect([form.level('item').error.kind, load.calls[0].signal.aborted]).toEqual(['timeout', true])
  })

  it('can be infinite', async () => {
    const load = () => new Promise((resolve) => setTimeout(resolve, 20, ['a']))
    expect(await errorOf({ load }, { timeout: Infinity })).toBe(null)
  })
})

describe('a bad source costs only its own level', () => {
  const circular = { id: 1, name: 'a' }
  circular.self = circular
  const raise = (thrown) => () => {
    throw thrown
  }

  it.each([
    ['throws at once', { load: raise(new Error('Oops')) }, 'loader', /Oops/],
    ['throws nothing', { load: raise(undefined) }, 'loader', /could not be loaded/],
    ['throws a status', { load: raise({ status: 404 }) }, 'http', /404/],
    ['throws for options', { load: null, options: raise('Oops') }, 'loader', /Oops/],
    ['throws for a url', { load: null, url: raise(new Error('Oops')) }, 'loader', /Oops/],
    ['throws for a field', { labelField: raise(new Error('Oops')) }, 'loader', /Oops/],
    ['forgets to return', { load: async () => {} }, 'format', /got undefined/i],
    ['returns a Response', { load: async () => new Response('[]') }, 'format', /got Response/],
    ['promises options', { load: null, options: async () => [] }, 'format', /got Promise/],
    ['returns a circular row', { load: async () => [circular] }, 'format', /refers to itself/],
    ['returns a rounded id', { load: async () => [2 ** 60] }, 'format', /may have been rounded/],
    ['returns booleans', { load: async () => [true] }, 'format', /a boolean/],
  ])('when it %s', async (_, region, kind, message) => {
    const form = await started(addressCascade({ region }).address, SAVED)
    expect(form.level('region').error).toMatchObject({ kind, message: expect.stringMatching(message) })
    expect([form.statuses(), form.values()]).toEqual([['ready', 'error', 'ready'], SAVED])
  })
})
