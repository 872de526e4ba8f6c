import { describe, expect, it } from 'vitest'
import { takeWarnings } from '../support/quietConsole'
import { levelFrom, pairs, sent } from '../support/replies'
import { addressCascade } from '../support/sources'
import { started } from '../support/stores'

describe('a list that is left out is empty', () => {
  it.each([
    [null],
    [{}],
    [{ data: null }],
    [{ code: 0, msg: 'ok', data: null }],
    [{ code: 1, msg: 'success', data: null }],
    [{ code: 200, msg: '操作成功' }],
    [{ success: true, result: null }],
    [{ status: 'ZERO_RESULTS', results: [] }],
    [{ data: { list: null, total: 0 } }],
    [{}, 'towns'],
    [{ towns: null }, 'towns'],
    [{ data: null }, 'data.towns'],
    [{ data: { country: null } }, 'data.country.towns'],
  ])('in %j', async (body, items) => {
    expect(await levelFrom(body, { items })).toMatchObject({ error: null, status: 'empty' })
  })
})

describe('words of envelopes mean nothing elsewhere', () => {
  it.each([
    'next',
    'total',
    'count',
    'content',
    'result',
    'OK',
    'info',
    'more',
    'success',
    'description',
    'list',
  ])('a map may have the key %s', async (key) => {
    const map = { [key]: '30', other: 'Error' }
    for (const [body, items] of [[map], [{ data: map }], [{ words: map }, 'words']]) {
      const level = await levelFrom(body, { items, saved: 'gone' })
      expect([pairs(level), level.unmatched]).toEqual([Object.entries(map), ['gone']])
    }
  })

  it.each([
    [{ code: 'MC', name: 'Monaco', towns: [] }],
    [{ code: '492', name: 'Monaco', description: 'Sign in at the border', towns: [] }],
    [{ id: 7, status: 'active', towns: [] }],
    [{ code: 'MC', towns: [] }],
    [{ state: 'Ohio', towns: [] }],
  ])('the record %j has an empty list', async (body) => {
    expect(await levelFrom(body, { items: 'towns' })).toMatchObject({ error: null, status: 'empty' })
  })

  it.each([
    [{ data: ['Ash'], category: { id: 4, name: 'Trees', count: 80, next: '/categories/5' } }],
    [{ data: [{ id: 1, name: 'Ash', count: 80, next: '/2' }] }],
    [{ data: ['Ash'], total: 19.99 }],
    [{ data: [{ label: 'Trees', options: ['Ash', 'Elm'] }], total: 2 }],
    [{ data: [{ id: 1, name: 'Trees', children: ['Ash', 'Elm'] }], total: 3 }],
  ])('%j is a whole list', async (body) => {
    expect((await levelFrom(body, { saved: 'gone' })).unmatched).toEqual(['gone'])
  })

  it('a row may be called a message', async () => {
    const rows = [{ id: 1, message: 'Hello', errorCode: 4 }]
    expect(pairs(await levelFrom(rows, { labelField: 'message' }))).toEqual([[1, 'Hello']])
  })
})

describe('rows', () => {
  it('of a map stay in the order that was sent', async () => {
    expect(pairs(await levelFrom(sent('{"data": {"30": "Ash \\"1\\":", "10": "Elm"}}')))).toEqual([
      ['30', 'Ash "1":'],
      ['10', 'Elm'],
    ])
  })

  it('may be keyed by their values', async () => {
    expect(pairs(await levelFrom({ CH: { name: 'Switzerland' } }))).toEqual([['CH', 'Switzerland']])
  })

  it('without the `valueField` are left out, with a warning', async () => {
    const rows = [{ name: 'Elm' }, { code: 'a', name: 'Ash' }]
    expect(pairs(await levelFrom(rows, { valueField: 'code' }))).toEqual([['a', 'Ash']])
    expect(takeWarnings()).toEqual([expect.stringMatching(/1 of 2 rows.*`valueField`/)])
  })

  it('with a `valueField` and no label show the value', async () => {
    expect(pairs(await levelFrom([{ make: 'Fiat' }], { valueField: 'make' }))).toEqual([['Fiat', 'Fiat']])
  })

  it.each(['labelField', 'valueField'])('name a misspelt `%s`', async (key) => {
    const { error } = await levelFrom([{ id: 1, name: 'Ash' }], { [key]: 'nmae' })
    expect(error.message).toMatch(new RegExp(`${key}: "nmae".*"id", "name"`))
  })

  it('have trimmed labels, and show the value for a blank one', async () => {
    const rows = [' Oslo   ', '', '\u00a0'].map((name, id) => ({ id, name }))
    expect((await levelFrom(rows)).options.map(({ label }) => label)).toEqual(['Oslo', '1', '2'])
  })

  it('come in groups', async () => {
    const { options } = await levelFrom([
      { label: 'Fruit', options: [{ value: 1, label: 'Fig' }] },
      { label: 'None', options: [] },
      { label: 'Nuts', disabled: true, options: ['Pecan'] },
      { value: 3, label: 'Salt', options: ['fine'] },
    ])
    expect(options.map(({ label, group, disabled }) => [label, group, disabled])).toEqual([
      ['Fig', 'Fruit', undefined],
      ['Pecan', 'Nuts', true],
      ['Salt', undefined, undefined],
    ])
  })
})

describe('a row with no text but its value', () => {
  it.each([
    [{ value: 'Asia', count: 3 }, 'Asia'],
    [{ Value: 2024, Count: '3', selected: false }, '2024'],
    [{ value: 'Asia', highlighted: 'Asia', __typename: 'Facet', group: 'East' }, 'Asia'],
    [{ code: 'CHF' }, 'CHF'],
  ])('has that for its label: %j', async (row, label) => {
    expect((await levelFrom([row])).options[0].label).toBe(label)
  })

  it.each([
    { value: 'ch', nom: 'Suisse' },
    { value: 1, attributes: { name: 'Ash' } },
    { id: 1, year: 2024 },
  ])('is not %j, whose label must be named', async (row) =>
    expect((await levelFrom([row])).error.message).toContain('`labelField`'),
  )
})

describe('a list inside a row, where no row has a value', () => {
  const towns = (...lists) => lists.map((list, id) => ({ id, name: `Region ${id}`, towns: list }))
  const [LOST, THUN] = [{ name: 'Lost' }, { id: 7, name: 'Thun' }]
  async function firstList(options) {
    const { address } = addressCascade({
      country: { load: undefined, options },
      region: { load: undefined, nested: 'towns' },
    })
    return pairs((await started(address, { country: 0 })).level('region'))
  }

  it.each([[towns([LOST])], [towns([LOST, LOST], [THUN])]])(
    'is empty, with a warning: %#',
    async (options) => {
      expect(await firstList(options)).toEqual([])
      expect(takeWarnings()).toEqual([expect.stringContaining('have no value')])
    },
  )

  it('is an error if the lists beside it have none either', async () => {
    expect((await firstList(towns([LOST, LOST], [LOST]))).message).toContain('`valueField`')
  })

  it('leaves the other groups whole', async () => {
    const groups = [LOST, THUN].map((row) => ({ label: 'Group', options: [row] }))
    expect(pairs(await levelFrom(groups))).toEqual([[7, 'Thun']])
    expect(takeWarnings()).toHaveLength(1)
  })
})

it('takes a value for its label only if no row has other text', async () => {
  const described = [
    { value: 1, description: null },
    { value: 2, description: 'Two' },
  ]
  expect((await levelFrom(described)).error.message).toContain('`labelField`')
  const counted = [
    { value: 'Asia', count: 3 },
    { value: null, count: 1 },
  ]
  expect((await levelFrom(counted)).options).toMatchObject([{ label: 'Asia' }])
})
