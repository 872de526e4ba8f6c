import { createCascade } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { serveHttp } from '../support/server'
import { oneLevel } from '../support/sources'
import { started } from '../support/stores'

const site = serveHttp()

function under(url, value, parent) {
  const levels = {
    a: { options: [''], ...parent },
    b: { [value === null ? 'optionalParents' : 'parents']: ['a'], url },
  }
  const context = (state) => ({ tenant: state.session.tenant })
  return started(createCascade({ name: 'form', baseUrl: site.baseUrl, context, levels }), { a: value })
}
const asked = () => site.requests.map(({ url }) => url)

describe('a template', () => {
  it.each([
    ['/x/{a}/y', 'a/b?c#d', '/x/a%2Fb%3Fc%23d/y'],
    ['/x/{a}/y', '../%2e\\', '/x/..%2F%252e%5C/y'],
    ['/x/{a}', 0, '/x/0'],
    ['/x?a={a}&n=1', 'b&c=$&{a} +', '/x?a=b%26c%3D%24%26%7Ba%7D%20%2B&n=1'],
    ['/x?a={a}&n=1', null, '/x?n=1'],
    ['/x?a={a}', '', '/x?a='],
    ['x/{context.tenant}?q={search}&c={cursor}', 1, '/x/acme'],
  ])('%s with %j asks for %s', async (url, value, expected) => {
    await under(url, value)
    expect(asked()).toEqual([expected])
  })

  it('repeats a parameter for an array', async () => {
    await under('/x?a={a}', [1, 'b c'], { multiple: true })
    expect(asked()).toEqual(['/x?a=1&a=b%20c'])
  })

  it.each([
    ['/x/{a}/y', '..'],
    ['/x/{a}/y', '.'],
    ['/{a}/y', ''],
    ['/x/{a}', null],
    ['/x/{a}', [1, 2]],
  ])('%s refuses %j, and points to the function form', async (url, value) => {
    const form = await under(url, value, { multiple: Array.isArray(value) })
    expect(form.level('b').error).toEqual({
      kind: 'loader',
      message: expect.stringContaining('Make `url` a function'),
    })
    expect(asked()).toEqual([])
  })
})

describe('a url', () => {
  it('can be a function', async () => {
    await under(({ a }, { context }) => `/${context.tenant}/${a.join('+')}`, [1, 2], { multiple: true })
    expect(asked()).toEqual(['/acme/1+2'])
  })

  it('is resolved against the page where there is one', async () => {
    vi.stubGlobal('document', { baseURI: `${site.baseUrl}/app/` })
    await started(oneLevel({ url: 'list' }))
    expect(asked()).toEqual(['/app/list'])
  })

  it('asks for baseUrl where there is none', async () => {
    expect((await started(oneLevel({ url: '/list' }))).level('item').error.message).toMatch(/`baseUrl`/)
  })
})

describe('prepareHeaders', () => {
  const withToken = (suffix) =>
    started(
      oneLevel(
        { url: '/list' },
        {
          baseUrl: site.baseUrl,
          prepareHeaders: async (headers, { getState }) =>
            headers.set('authorization', `Bearer ${getState().session.token}${suffix}`),
        },
      ),
    )
  const recorded = ({ store }) =>
    JSON.stringify([store.actions, store.getState().cascade, store.getState().cascadeApi])

  it('reaches the server, and neither the state nor an action', async () => {
    const form = await withToken('')
    expect(site.requests[0].headers).toMatchObject({
      authorization: 'Bearer secret-1',
      accept: 'application/json',
    })
    expect(recorded(form)).not.toContain('secret-1')
  })

  it('does not leak through the error for an invalid header', async () => {
    const form = await withToken('\nx')
    expect(form.level('item').error.message).toMatch(/`prepareHeaders`/)
    expect(recorded(form)).not.toContain('secret-1')
  })
})
