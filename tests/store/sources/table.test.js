import { createCascade } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { CAR_TABLE, carCascade, SAVED_CAR } from '../support/cars'
import { takeWarnings } from '../support/quietConsole'
import { pathsAsked } from '../support/fetchFrom'
import { oneLevel } from '../support/sources'
import { setSession, started } from '../support/stores'

const GIVEN = 'a given table'
const FETCHED = 'a table at a URL'
const column = async (table, keys) =>
  (await started(oneLevel({ column: 'a', ...keys }, { table }))).level('item')
const valuesIn = ({ options, error }) => error ?? options.map(({ value }) => value)

describe('a column', () => {
  it('has each value once, in order of appearance, and no blank', async () => {
    const cells = [30, null, 'Elm ', '30', '', ' ', 0, undefined, ['Oak', 'Elm'], false]
    expect(valuesIn(await column(cells.map((a) => ({ a }))))).toEqual([30, 'Elm', 0, 'Oak', 'false'])
  })

  it('matches a parent whose cells differ in their spaces', async () => {
    const table = [...CAR_TABLE, { make: ' Saab ', model: 'Ursaab' }]
    const form = await started(carCascade(GIVEN, { table }).cars, { make: 'Saab' })
    expect(form.labels('model')).toEqual(['Sonett', 'Ursaab'])
  })

  it.each([
    ['a key', [{ a: 1, b: 'Ash' }], { labelField: 'b' }],
    ['a path', [{ a: { id: 1, name: 'Ash' } }], { column: 'a.id', labelField: 'a.name' }],
    ['a function', [{ a: '1 Ash' }], { column: ({ a }) => parseInt(a), labelField: ({ a }) => a.slice(2) }],
    ['a position', [[1, 'Ash']], { column: 0, labelField: 1 }],
  ])('and its label may be %s', async (_, table, keys) => {
    expect((await column(table, keys)).options).toEqual([{ value: 1, label: 'Ash', data: table[0] }])
  })

  it('disables a value only if all its rows are', async () => {
    const table = CAR_TABLE.map((row) => ({ ...row, disabled: row.year < 1991 }))
    const form = await started(carCascade(GIVEN, { table }).cars, SAVED_CAR)
    const flags = (name) => form.level(name).options.map(({ disabled }) => Boolean(disabled))
    expect([flags('make'), flags('year')]).toEqual([
      [false, true],
      [true, false],
    ])
  })

  it('passes over an ancestor that has no column', async () => {
    const model = { column: undefined, options: ['any'] }
    const form = await started(carCascade(GIVEN, { model }).cars, { make: 'Saab', model: 'any' })
    expect(form.labels('year')).toEqual(['1970'])
  })

  it('is skipped where its cells are blank', async () => {
    const { cars } = carCascade(GIVEN, {
      table: [{ make: 'Lone', model: '', year: 1950 }],
      model: { whenEmpty: 'skip' },
    })
    expect((await started(cars, { make: 'Lone' })).labels('year')).toEqual(['1950'])
  })
})

describe('a table', () => {
  it('costs a choice only the rows under it', async () => {
    const table = Array.from({ length: 2000 }, (_, index) => ({ make: index % 100, model: index }))
    const [readMake, readModel] = [vi.fn((row) => row.make), vi.fn((row) => row.model)]
    const levels = { make: { column: readMake }, model: { parents: ['make'], column: readModel } }
    const form = await started(createCascade({ name: 'big', table, levels }), { make: 1 })
    for (const read of [readMake, readModel]) read.mockClear()
    await form.choose('make', 7)
    expect([readMake.mock.calls.length, readModel.mock.calls.length]).toEqual([0, 20])
  })

  it('stays out of the state', async () => {
    const form = await started(carCascade(FETCHED).cars, { make: 'Saab' })
    expect(JSON.stringify(form.store.getState())).not.toContain('Panda')
  })

  it('is fetched again for another context', async () => {
    const { cars, server } = carCascade(FETCHED, {
      table: '/table?of={context}',
      context: (state) => state.session.tenant,
    })
    const form = await started(cars, SAVED_CAR)
    server.table = CAR_TABLE.slice(1, 2)
    form.store.dispatch(setSession({ tenant: 'other' }))
    await form.settled()
    expect(form.labels('make')).toEqual(['Saab'])
    expect(pathsAsked(server.fetchFn)).toEqual(['/table?of=acme', '/table?of=other'])
  })

  it('that is only a first page calls no value missing', async () => {
    const { cars, server } = carCascade(FETCHED)
    server.table = { total: 4, data: CAR_TABLE.slice(0, 1) }
    expect((await started(cars, SAVED_CAR)).level('year').unmatched).toEqual([])
    expect(takeWarnings()).toHaveLength(1)
  })

  it('may be empty', async () => {
    expect((await column([])).status).toBe('empty')
  })
})

describe.each([GIVEN, FETCHED])('bad input in %s', (kind) => {
  it.each(['column', 'labelField', 'groupField'])('names a missing `%s`, and loses no value', async (key) => {
    const form = await started(carCascade(kind, { model: { [key]: 'modle' } }).cars, SAVED_CAR)
    expect(form.level('model').error.message).toMatch(new RegExp(`${key}: "modle".*"make", "model", "year"`))
    expect([form.level('make').status, form.values(), form.canSubmit()]).toEqual(['ready', SAVED_CAR, false])
  })

  it('names the limit that it is past', async () => {
    const form = await started(carCascade(kind, { limits: { options: 3 } }).cars, SAVED_CAR)
    expect(form.level('make').error).toEqual({
      kind: 'limit',
      message: expect.stringContaining('`limits.options`'),
    })
    expect(form.values()).toEqual(SAVED_CAR)
  })
})

describe('a wrong definition', () => {
  it('has a column and no table', () => {
    expect(() => oneLevel({ column: 'a' })).toThrow(/no `table`/)
  })

  it('has a table of bare values', async () => {
    expect((await column(['a'])).error.message).toMatch(/a row for each combination/)
  })

  it('has a level in the table’s URL', async () => {
    const form = await started(carCascade(FETCHED, { table: '/table/{make}' }).cars)
    expect(form.level('make').error.message).toMatch(/cannot hold \{make\}/)
  })
})

describe('cells that differ only in their Unicode form', () => {
  const [composed, decomposed] = ['Citro\u00ebn', 'Citroe\u0308n']

  it.each([
    [composed, decomposed],
    [decomposed, composed],
  ])('are one option, which either form finds: %#', async (first, second) => {
    const table = [
      { make: first, model: 'DS', year: 1955 },
      { make: second, model: 'Ami', year: 1961 },
    ]
    const form = await started(carCascade(GIVEN, { table }).cars, { make: second, model: 'Ami', year: 1961 })
    expect([valuesIn(form.level('make')), form.labels('model')]).toEqual([[first], ['DS', 'Ami']])
    expect([form.values().make, form.canSubmit()]).toEqual([first, true])
  })
})
