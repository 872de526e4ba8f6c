import { createCascade, createCascadeStore } from 'redux-cascade'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))
afterEach(() => {
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
})

async function levelWith(fetch) {
  vi.stubGlobal('fetch', fetch)
  const shirt = createCascade({ name: 'shirt', levels: { size: { url: 'http://localhost/sizes' } } })
  const store = createCascadeStore()
  await store.dispatch(shirt.actions.init())
  return shirt.selectors.selectLevel(store.getState(), 'size')
}

const json = async () => ['S']
const text = async () => '["S"]'

test.each([
  ['headers', { ok: true, json }],
  ['headers', { ok: true, headers: {}, text }],
  ['headers', undefined],
  ['text', { ok: true, headers: new Headers(), json }],
  ['ok', { headers: new Headers(), text }],
])('a mock whose reply has no `%s` is told so, with the fix (%#)', async (missing, reply) => {
  const { error } = await levelWith(async () => reply)
  expect(error.kind).toBe('loader')
  expect(error.message).toContain(`has no \`${missing}\`. In a mock, use \`Response.json(rows)\``)
})

test('a mock with `ok`, `headers` and `text` is enough', async () => {
  const level = await levelWith(async () => ({ ok: true, headers: new Headers(), text }))
  expect(level.options).toMatchObject([{ value: 'S' }])
})

test('an environment without `fetch` is told so', async () => {
  expect((await levelWith(undefined)).error.message).toMatch(/no `fetch` here. Pass `fetchFn`/)
})
