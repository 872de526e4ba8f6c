import { describe, expect, it } from 'vitest'
import { levelFrom, pairs, sent } from '../support/replies'
import { serveHttp } from '../support/server'
import { oneLevel } from '../support/sources'
import { started } from '../support/stores'

const site = serveHttp()

async function served(body, { status = 200, type = 'application/json', ...keys } = {}) {
  const bytes = typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body)
  site.respond = (response) => response.writeHead(status, { 'content-type': type }).end(bytes)
  return (await started(oneLevel({ url: `${site.baseUrl}/list`, ...keys }))).level('item')
}

const rows = [
  { id: 10, name: 'Málaga' },
  { id: 20, name: 'Tromsø' },
]
const text = JSON.stringify(rows)
const PAIRS = [
  [10, 'Málaga'],
  [20, 'Tromsø'],
]

describe('a reply is read', () => {
  it.each([
    ['as plain JSON', text],
    ['with a UTF-8 mark', `\ufeff${text}`],
    ['in UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['in UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['in a charset that is named', Buffer.from(text, 'latin1'), { type: 'text/plain; charset=Windows-1252' }],
    ['in Pascal case', { Items: rows.map(({ id, name }) => ({ ID: id, Name: name })) }],
    ['around null rows and values', [null, rows[0], { id: null, name: 'None' }, rows[1]]],
    ['past keys that are null', rows.map((row) => ({ value: null, label: null, ...row }))],
    ...['data', 'items', 'results', 'options', 'value'].map((key) => [
      `under ${key}`,
      { total: 2, errors: [], [key]: rows },
    ]),
    ['in a nested envelope', { success: true, message: 'OK', data: { items: rows } }],
    ['at a dotted path', { a: { b: rows }, c: [] }, { items: 'a.b' }],
    [
      'through functions',
      { a: PAIRS },
      { items: (reply) => reply.a, valueField: (row) => row[0], labelField: (row) => row[1] },
    ],
    [
      'by named fields',
      rows.map(({ id, name }) => ({ key: id, names: { en: name } })),
      { valueField: 'key', labelField: 'names.en' },
    ],
  ])('%s', async (_, body, keys) => {
    expect(pairs(await served(body, keys))).toEqual(PAIRS)
  })

  it('as a map, or as bare strings', async () => {
    expect(pairs(await served({ 10: 'Málaga', no: 'Tromsø' }))).toEqual([
      ['10', 'Málaga'],
      ['no', 'Tromsø'],
    ])
    expect(pairs(await served(['Málaga']))).toEqual([['Málaga', 'Málaga']])
  })

  it('with every digit of a big id', async () => {
    const body =
      '[{"id":18014398509481985,"name":"\\"18014398509481985"},{"id":18014398509481984,"name":"b"}]'
    expect(pairs(await served(body))).toEqual([
      ['18014398509481985', '"18014398509481985'],
      ['18014398509481984', 'b'],
    ])
  })

  it('with flags and groups that only some rows have', async () => {
    const { options } = await served([
      { Id: 1, Name: 'a' },
      { Id: 2, Name: 'b', Disabled: true, Group: 'Old' },
      { Id: 3, Name: 'c', Disabled: 'false' },
    ])
    expect(options.map(({ disabled, group }) => [disabled, group])).toEqual([
      [undefined, undefined],
      [true, 'Old'],
      [undefined, undefined],
    ])
  })

  it('across chunks that split a character', async () => {
    const bytes = Buffer.from(text)
    const cut = bytes.indexOf(0xc3) + 1
    site.respond = (response) =>
      response.write(bytes.subarray(0, cut), () => setTimeout(() => response.end(bytes.subarray(cut)), 10))
    expect(pairs((await started(oneLevel({ url: site.baseUrl }))).level('item'))).toEqual(PAIRS)
  })

  it('without touching a prototype', async () => {
    const [{ data }] = (await served('[{"id":1,"name":"<b>a</b>","__proto__":{"admin":true}}]')).options
    expect(data).toStrictEqual({ id: 1, name: '<b>a</b>' })
    expect([data.admin, {}.admin]).toEqual([undefined, undefined])
  })

  it.each([
    ['', { status: 204, items: 'a.b' }],
    [[], {}],
    ['null', {}],
    [{ data: [], message: 'No rows' }, {}],
  ])('as empty from %j %j', async (body, keys) => {
    expect((await served(body, keys)).status).toBe('empty')
  })
})

describe('a reply is refused', () => {
  it.each([
    ['in a charset that is not named', Buffer.from(text, 'latin1'), /UTF-8 encoding.*charset/],
    ['with two lists', { towns: rows, counties: rows }, /"towns", "counties".*`items`/],
    ['with two envelopes', { data: rows, items: rows }, /"data", "items".*`items`/],
    [
      'with unknown fields',
      [{ townId: 1, townName: 'a' }],
      /"townId", "townName".*`valueField` and `labelField`/,
    ],
    ['with no label', [{ id: 1, townName: 'a' }], /"id", "townName".*`labelField`/],
    ['with an object for a label', [{ id: 1, name: { en: 'a' } }], /`labelField`/],
    ['with a failure flag', { success: false, data: [], message: 'Session over' }, /Session over/],
    ['with only a message', { message: 'Session over' }, /Session over/],
    ['with an error of strings', { error: 'invalid_grant', hint: 'x' }, /invalid_grant/],
    ['with GraphQL errors', { data: null, errors: [{ message: 'Session over' }] }, /Session over/],
    ['in HTML', '\n<html><body>Log in</body></html>', /HTML where JSON was expected/],
    ['when cut short', text.slice(0, 20), /does not parse/],
    ['without a body', '', /an empty reply/],
  ])('%s', async (_, body, message) => {
    expect(await served(body)).toMatchObject({
      status: 'error',
      options: [],
      error: { kind: 'format', message: expect.stringMatching(message) },
    })
  })

  it('where `items` finds nothing', async () => {
    expect((await served({ towns: rows }, { items: 'constructor' })).error.message).toMatch(
      /`items` found nothing.*"towns"/,
    )
  })

  it('with its status, and the server’s reason', async () => {
    expect((await served({ detail: 'No entry' }, { status: 403 })).error).toEqual({
      kind: 'http',
      status: 403,
      message: 'The server answered 403: No entry',
    })
    expect((await served('<h1>Oops</h1>', { status: 502 })).error.message).toBe('The server answered 502.')
  })

  it.each([
    ['before the headers', (response) => response.destroy()],
    ['inside the body', (response) => response.write('[', () => response.destroy())],
  ])('when the connection breaks %s', async (_, respond) => {
    site.respond = respond
    expect((await started(oneLevel({ url: site.baseUrl }))).level('item').error.kind).toBe('network')
  })
})

describe('UTF-8', () => {
  it.each(['utf8mb4', 'ISO-8859-1', 'UTF8', 'binary'])('is read when sent as %s', async (charset) => {
    const level = await levelFrom(sent('["Tromsø"]', `application/json; charset=${charset}`))
    expect(level.options[0].label).toBe('Tromsø')
  })

  it('may hold U+FFFD where there are no streams, but no bad byte', async () => {
    async function read(bytes) {
      const fetchFn = async () => Object.defineProperty(sent(bytes), 'body', { value: undefined })
      return (await started(oneLevel({ url: 'https://shop.test' }, { fetchFn }))).level('item')
    }
    expect((await read('["a\ufffd"]')).options[0].label).toBe('a\ufffd')
    expect((await read(Buffer.from('["ø"]', 'latin1'))).error.message).toMatch(/UTF-8/)
  })
})
