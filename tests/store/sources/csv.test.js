import fc from 'fast-check'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { describe, expect, it, vi } from 'vitest'
import { BASE_URL, fetchFrom, pathsAsked } from '../support/fetchFrom'
import { takeWarnings } from '../support/quietConsole'
import { levelFrom, pairs, sent } from '../support/replies'
import { started, validate } from '../support/stores'

const CLEAN = 'zip,town,canton\n0800,Zürich,ZH\n1204,"Genève, l’Île",GE\n3600,Thun,BE\n'
const TOWNS = [
  ['0800', 'Zürich'],
  ['1204', 'Genève, l’Île'],
  ['3600', 'Thun'],
]
const FIELDS = { valueField: 'zip', labelField: 'town' }

const read = (file, keys = FIELDS, type = 'text/csv') => levelFrom(sent(file, type), keys)
const separatedBy = (separator) => CLEAN.replace(/,(?! )/g, separator)
const windows1252 = (text) => Buffer.from(text.replaceAll('’', '\x92'), 'latin1')
const utf16 = (text) => Buffer.from(text, 'utf16le')

const ENCODED = {
  'a byte order mark': `\ufeff${CLEAN}`,
  'Windows-1252': windows1252(CLEAN),
  'UTF-16 with tabs, as Excel saves Unicode text': utf16(`\ufeff${separatedBy('\t')}`),
  'big-endian UTF-16': utf16(`\ufeff${CLEAN}`).swap16(),
  'UTF-16 with no mark': utf16(CLEAN),
}
const SAVED = {
  ...ENCODED,
  'nothing odd': CLEAN,
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  'CR alone': CLEAN.replaceAll('\n', '\r'),
  'mixed line ends': CLEAN.replace('ZH\n', 'ZH\r\n').trim(),
  semicolons: separatedBy(';').replaceAll('"', ''),
  tabs: separatedBy('\t').replaceAll('"', ''),
  bars: separatedBy('|'),
  'a space after each comma': separatedBy(', '),
  'a sep= line': `sep=;\n${separatedBy(';')}`,
  'a sep= line for another character': `\ufeff"sep=^"\r\n${separatedBy('^')}`,
  'empty rows': `\n,,\n${CLEAN.replace('ZH\n', 'ZH\n\n  \n,,\n')},,\n`,
  'a title': `Swiss towns\n\n${CLEAN}`,
  'a title that fills a row': `"Towns, by zip";;\n;;\n${separatedBy(';')}`,
  'a title with commas, above semicolons': `Towns, cantons, zips, 2026\n${separatedBy(';')}`,
  "a title that is a column's name": `Town,,\n${CLEAN}`,
  'details of the export': `Name,Towns\nDate,2026-01-01\n\n${CLEAN}`,
  'a row of group names': `Post,Place,Place\n${CLEAN}`,
  'a header in another case': CLEAN.replace('zip,town', 'ZIP,Town'),
  'spaces around the header': CLEAN.replace('zip,town,canton', ' zip , town\u00a0,canton '),
  'a column of row numbers with no name': CLEAN.replace(/^(?=\d)/gm, '7,').replace('zip', ',zip'),
  'a separator at the end of each row': CLEAN.replace(/(?<=[A-Z])\n/g, ',\n'),
  comments: `# Towns\n${CLEAN.replace('ZH\n', 'ZH\n# The west\n')}`,
  'its header again': CLEAN.replace('ZH\n', 'ZH\nzip,town,canton\n'),
}

describe('a CSV file', () => {
  it.each(Object.entries(SAVED))('gives the same options with %s', async (_, file) => {
    const level = await read(file, FIELDS, 'text/csv; charset=utf-8')
    expect(pairs(level)).toEqual(TOWNS)
    expect(level.options[0].data).toEqual({ zip: '0800', town: 'Zürich', canton: 'ZH' })
  })

  it.each(Object.entries(ENCODED))('does so with %s where there is no TextDecoder', async (_, file) => {
    const response = sent(file, 'text/csv')
    vi.stubGlobal('TextDecoder', undefined)
    expect(pairs(await levelFrom(response, FIELDS))).toEqual(TOWNS)
  })

  it('needs no setting for the usual keys, and gives functions its own', async () => {
    expect(pairs(await read('Report\nID;Name\n01;Ash', {}))).toEqual([['01', 'Ash']])
    const keys = { valueField: (row) => row.Nr, labelField: (row) => row.Baum }
    expect(pairs(await read('Bäume\n\nNr;Baum;Höhe\n1;Esche;1,5\n2;Ulme;2,25', keys))).toEqual([
      ['1', 'Esche'],
      ['2', 'Ulme'],
    ])
  })

  it.each([
    ['rows that all end early', 'a,b,c\n1,2\n3,4\n'],
    ['a cell that reads as a usual key', 'a,b\n1,AL\n3,ID\n'],
    ['a title that does', 'Title,,\na,b,c\n1,2,x\n3,4,x\n'],
    ['such a title alone on its line', 'Title\na,b,c\n1,2,x\n3,4,x\n'],
  ])('has its header found with no named column, and %s', async (_, file) => {
    const { options } = await read(file, { valueField: (row) => Number(row.a) })
    expect(options.map(({ value }) => value)).toEqual([1, 3])
  })

  it('has no header if its columns are named by position, unless that is what they are called', async () => {
    const keys = { valueField: '0', labelField: '1' }
    expect(pairs(await read('AD;Andorra\nAE;Emirates', keys))).toEqual([
      ['AD', 'Andorra'],
      ['AE', 'Emirates'],
    ])
    expect(pairs(await read('0,1\nAD,Andorra', keys))).toEqual([['AD', 'Andorra']])
  })

  it('may have one column, whose cells hold commas', async () => {
    const { options } = await read('Places\nplace\nParis, France\nRome', { valueField: 'place' })
    expect(options.map(({ value }) => value)).toEqual(['Paris, France', 'Rome'])
  })

  it('may leave out the empty cells at the end of a row, or have no rows', async () => {
    expect((await read('zip,town,canton\n1,Thun')).options[0].data.canton).toBe('')
    expect((await read('zip,town\n')).status).toBe('empty')
  })

  it('keeps a column that has the name of another, or of the prototype', async () => {
    const { options } = await read('id,note,note,__proto__\n1,a,b,c', { valueField: 'id' })
    expect(Object.values(options[0].data)).toEqual(['1', 'a', 'b', 'c'])
  })

  it('gives back any cells that were written to it', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a,;|\t"\n é0') }).map((text) => text.trim())
    const rows = fc.array(fc.tuple(cell, cell), { minLength: 1 })
    const property = fc.asyncProperty(rows, fc.constantFrom(',', ';', '\t'), async (cells, separator) => {
      const quote = (text) =>
        /^"|\n/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text
      const lines = [['id', 'name', 'note'], ...cells.map((row, id) => [String(id), ...row])]
      const { options } = await read(lines.map((row) => row.map(quote).join(separator)).join('\r\n'), {})
      expect(options.map(({ data }) => [data.name, data.note])).toEqual(cells)
    })
    await fc.assert(property, { seed: 24, numRuns: 200 })
  })
})

describe('a broken CSV file', () => {
  it.each([
    [
      'a quote that never closes',
      `Title\n\n${CLEAN}9,"Open,ZH\n10,Bern,BE`,
      /^Line 7 .*quote that never closes/,
    ],
    ['one that a later row seems to close', 'zip,town\n1,"Open\n2,"Bern"', /^Line 2 .*quote/],
    ['one in the title', `"Towns\n${CLEAN}`, /^Line 1 .*quote/],
    [
      'a cell too many',
      'sep=,\nzip,town\n1,"Two\r\nlines"\n2,Paris, France',
      /^Line 5 .*3 cells, and the header 2/,
    ],
    ['a note under the rows', `${CLEAN}Source: the post`, /^Line 5 .*one cell/],
    ['two columns of one name', 'zip,town,Town ,town\n1,a,b,c', /^Line 1 .*two columns named "town"/],
    ['no telling the separator', 'a,b;c\n1,2;3', /^Line 1 .*commas or at semicolons.*sep=/],
    ['no header', '0800,Zürich\n3600,Thun', /`valueField: "zip"` finds nothing.*"0800"/],
    ['nothing in it', '\r\n', /empty/],
    ['only a message', 'Access denied', /Access denied/],
    ['a web page', '<!doctype html><p>a,b', /HTML where CSV/],
    [
      'Cyrillic in an unnamed code page',
      Buffer.from('zip,town\n1,\xcc\xee\xf1\xea\xe2\xe0', 'latin1'),
      /charset/,
    ],
    [
      'a bad byte after a UTF-8 mark',
      Buffer.concat([Buffer.from('\ufeffzip,town\n1,'), windows1252('é')]),
      /charset/,
    ],
    ['two encodings', Buffer.concat([Buffer.from(CLEAN), windows1252('9,Zürich,ZH')]), /charset/],
  ])('names the cause: %s', async (_, file, message) => {
    expect((await read(file)).error).toEqual({ kind: 'format', message: expect.stringMatching(message) })
  })

  it('is held to the limits', async () => {
    expect((await read(CLEAN, { ...FIELDS, limits: { options: 3 } })).status).toBe('ready')
    for (const limits of [{ options: 2 }, { bytes: 20 }])
      expect((await read(CLEAN, { ...FIELDS, limits })).error.kind).toBe('limit')
  })
})

describe('a reply is CSV', () => {
  it.each([
    ['/list', 'text/csv'],
    ['/list', 'application/csv;header=present'],
    ['/list', 'text/tab-separated-values'],
    ['/towns.CSV?v=2', 'application/vnd.ms-excel'],
    ['/towns.tsv', 'text/plain'],
  ])('at %s as %s', async (url, type) => {
    expect(pairs(await read(CLEAN, { ...FIELDS, url }, type))).toEqual(TOWNS)
  })

  it('in the charset that it names', async () => {
    const file = Buffer.from('zip,town\n1,\xcc\xee\xf1\xea\xe2\xe0', 'latin1')
    expect(pairs(await read(file, FIELDS, 'text/csv; charset=windows-1251'))).toEqual([['1', 'Москва']])
  })

  it('unless it parses as JSON, or nothing says so', async () => {
    expect(pairs(await read('[{"zip":8,"town":"Zug"}]'))).toEqual([[8, 'Zug']])
    expect(pairs(await read(`[a],${CLEAN.replaceAll('\n', '\nx,').slice(0, -2)}`))).toEqual(TOWNS)
    expect((await read(CLEAN, { ...FIELDS, url: '/list?from=a.csv' }, 'text/plain')).error.message).toMatch(
      /JSON was expected.*text\/csv/,
    )
  })
})

describe('CSV serves', () => {
  const files = {
    '/api/towns.csv': sent(CLEAN.replace('zip,town,canton', 'ZIP,Town,CANTON'), 'text/plain'),
    '/api/cantons.csv': sent('Code;Name;ISO\nZH;Zurich;CH-ZH\nBE;Bern;CH-BE', 'text/plain'),
    '/api/offices?in=CH-BE': ['Spiez'],
    '/api/kinds.csv': sent('ID,Name,Parent\n01,Fruit,\n02,Fig,01', 'text/plain'),
  }
  const settings = () => ({ name: 'swiss', baseUrl: BASE_URL, fetchFn: fetchFrom(files) })

  it('a table, and its schema', async () => {
    const levels = {
      canton: { column: 'canton' },
      town: { parents: ['canton'], column: 'zip', labelField: 'town' },
    }
    const cascade = createCascade({ ...settings(), table: '/towns.csv', levels })
    expect((await started(cascade, { canton: 'ZH' })).labels('town')).toEqual(['Zürich'])
    expect((await validate(cascade, { canton: 'ZH', town: '0800' })).issues).toBeUndefined()
    expect((await validate(cascade, { canton: 'ZH', town: 800 })).issues).toHaveLength(1)
  })

  it('a file for each level, and a field of its rows', async () => {
    const config = settings()
    const levels = {
      canton: { url: '/cantons.csv' },
      town: { parents: ['canton'], url: '/towns.csv', ...FIELDS, parentField: 'canton' },
      office: { parents: ['canton'], url: '/offices?in={canton.iso}' },
    }
    const form = await started(createCascade({ ...config, levels }), { canton: 'BE' })
    expect([form.labels('town'), form.labels('office')]).toEqual([['Thun'], ['Spiez']])
    expect(pathsAsked(config.fetchFn)).toHaveLength(3)
  })

  it('a table with no header, and warns of a column that is never a number', async () => {
    const fetchFn = fetchFrom(() => sent('ZH,Zürich', 'text/csv'))
    const levels = { canton: { column: 0, labelField: 1 }, zip: { column: (row) => Number(row.zip) } }
    const form = await started(createCascade({ ...settings(), fetchFn, table: '/towns', levels }))
    expect(form.labels('canton')).toEqual(['Zürich'])
    expect(takeWarnings()).toEqual([expect.stringMatching(/NaN for every row/)])
  })

  it('a tree', async () => {
    const form = await started(
      createTreeCascade({ ...settings(), url: '/kinds.csv', parentField: 'parent' }),
      { leaf: '02' },
    )
    expect(form.values()).toEqual(['01', '02'])
  })
})
