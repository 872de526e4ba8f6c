// What a search finds, in what order, and what it marks.
import { act, fireEvent, screen, waitFor } from '@testing-library/react'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker, Dropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { Boundary } from '../support/Boundary'
import { field, highlighted, optionTexts, renderInStore } from '../support/page'

function search(text, name = 'Place') {
  act(() => field(name).focus())
  fireEvent.change(field(name), { target: { value: text } })
  return optionTexts()
}
const marks = () => [...document.querySelectorAll('[role=option] mark')].map((mark) => mark.textContent)

function renderPlace(options, props) {
  const onChange = vi.fn()
  const ui = <Dropdown label="Place" options={options} searchable onChange={onChange} {...props} />
  return { ...renderInStore(ui), onChange }
}

const PLACES = [
  ...['Winston-Salem', 'St. Louis', "O'ahu", 'New South Quay', 'Amsterdam', 'トウキョウ', 'São Paulo'],
  ...[
    'Straße',
    '北京市',
    'القَاهِرَة',
    'ירושלים',
    'กรุงเทพมหานคร',
    '서울특별시',
    'Cafe\u0301 Row',
    'Hawaiʻi',
    'La Paz',
  ],
]

test.each([
  ['winston salem', 'Winston-Salem', ['Winston-Salem']],
  ['winstonsalem', 'Winston-Salem', ['Winston-Salem']],
  ['st louis', 'St. Louis', ['St. Louis']],
  ['oahu', "O'ahu", ["O'ahu"]],
  ['o’ahu', "O'ahu", ["O'ahu"]],
  ['hawaii', 'Hawaiʻi', ['Hawaiʻi']],
  ['lapaz', 'La Paz', ['La Paz']],
  ['new quay', 'New South Quay', ['New', 'Quay']],
  ['quay new', 'New South Quay', ['New', 'Quay']],
  ['  quay   sou ', 'New South Quay', ['Sou', 'Quay']],
  ['Amstredam', 'Amsterdam', ['Amsterdam']],
  ['Amsterdm', 'Amsterdam', ['Amsterdam']],
  ['Amsterdan', 'Amsterdam', ['Amsterdam']],
  ['Ammsterdam', 'Amsterdam', ['Amsterdam']],
  ['qauy new', 'New South Quay', ['New', 'Quay']],
  ['とうきょう', 'トウキョウ', ['トウキョウ']],
  ['ﾄｳｷｮｳ', 'トウキョウ', ['トウキョウ']],
  ['SAO P', 'São Paulo', ['São P']],
  ['strass', 'Straße', ['Straß']],
  ['cafe', 'Cafe\u0301 Row', ['Cafe\u0301']],
  ['京', '北京市', ['京']],
  ['قاهره', 'القَاهِرَة', ['قَاهِرَة']],
  ['שלימ', 'ירושלים', ['שלים']],
  ['มหา', 'กรุงเทพมหานคร', ['มหา']],
  ['서우', '서울특별시', ['서울']],
])('%s finds %s', (text, label, marked) => {
  renderPlace(PLACES)
  expect(search(text)).toEqual([label])
  expect(marks()).toEqual(marked)
})

test('a mark leaves a row its accessible name', () => {
  renderPlace(['New York'])
  search('york')
  expect(screen.getByRole('option')).toHaveAccessibleName('New York')
})

describe('the order', () => {
  test.each([
    ['Java', ['JavaScript', 'Java'], ['Java', 'JavaScript']],
    ['c', ['C#', 'C++', 'C'], ['C', 'C#', 'C++']],
    ['é', ['Éa', 'e\u0301.'], ['e\u0301.', 'Éa']],
    ['c#', ['C', 'C++', 'C#'], ['C#']],
    ['Avila', ['Ávila', 'avila', 'Avila'], ['Avila', 'avila', 'Ávila']],
    ['1.5', ['15', '1.5 l', '1.5'], ['1.5', '1.5 l']],
    [
      'york',
      ['Corkyork', 'Old York', 'Yorkton', 'New York', 'Yorkshire', 'York'],
      ['York', 'Yorkton', 'Yorkshire', 'Old York', 'New York', 'Corkyork'],
    ],
  ])('for %s', (text, options, expected) => {
    renderPlace(options)
    expect(search(text)).toEqual(expected)
  })

  test('a group’s name finds its rows, after those that match by label', () => {
    renderPlace([
      { label: 'Fruit', options: ['Apple', 'Pear'] },
      { label: 'Cakes', options: ['Scone', 'Fruitcake'] },
    ])
    expect(search('fruit')).toEqual(['Fruitcake', 'Apple', 'Pear'])
    expect(search('fruit pe')).toEqual(['Pear'])
  })

  test('Enter takes the exact label, whichever group it is in', async () => {
    const { user, onChange } = renderPlace([
      { label: 'Web', options: ['JavaScript'] },
      { label: 'Servers', options: ['Java'] },
    ])
    await user.type(field('Place'), 'java{Enter}')
    expect(onChange.mock.calls.map(([value]) => value)).toEqual(['Java'])
  })
})

describe('near misses', () => {
  test.each([
    ['beside a match', 'Cork', ['Crok', 'Corkagh'], ['Corkagh']],
    ['for short text', 'cta', ['Cat'], []],
    ['for digits', '1042', ['1024', 'Invoice 1024'], []],
    ['for the digits among words', 'invoice 1042', ['Invoice 1024', 'Invoice 10142'], []],
    ['for a code', 'AB1042', ['BA1042', 'AB1024'], []],
    ['for two mistakes', 'Amstredm', ['Amsterdam'], []],
  ])('do not show %s', (_, text, options, expected) => {
    renderPlace(options)
    expect(search(text)).toEqual(expected)
  })

  test('Enter chooses one, and leaving does not', async () => {
    const { user, onChange } = renderPlace(PLACES)
    await user.type(field('Place'), 'Amstredam{Tab}')
    await user.type(field('Place'), 'Amstredam')
    await user.click(document.body)
    expect(onChange).not.toHaveBeenCalled()
    await user.type(field('Place'), 'Amstredam{Enter}')
    expect(field('Place')).toHaveValue('Amsterdam')
  })

  test('Create is offered beside one, and Enter creates', async () => {
    const onCreate = vi.fn()
    const { user } = renderPlace(['Marie'], { onCreate })
    await user.type(field('Place'), 'Maria')
    expect(optionTexts()).toEqual(['Marie', expect.stringContaining('Maria')])
    expect(highlighted('Place')).toContain('Maria')
    await user.keyboard('{Enter}')
    expect(onCreate.mock.calls).toEqual([['Maria']])
  })
})

test.each([
  ['.*', ['a.*b']],
  ['(', ['f(x)']],
  ['\\', ['C:\\']],
  ['[a-z]', []],
  ['x'.repeat(10_000), []],
  [Array.from({ length: 200 }, (_, at) => `w${at}`).join(' '), []],
])('typed text is no pattern, however long (%#)', (text, expected) => {
  renderPlace(['a.*b', 'f(x)', 'C:\\', 'plain'])
  expect(search(text)).toEqual(expected)
})

describe('keywords', () => {
  const rows = [
    { id: 1, name: 'Mumbai', codes: ['BOM', 'Bombay'] },
    { id: 2, name: '北京', codes: 'beijing' },
    { id: 3, name: 'Bomlitz', codes: null },
  ]

  test.each([
    ['`keywords`', rows.map(({ codes, ...row }) => ({ ...row, keywords: codes })), undefined],
    ['a key', rows, 'codes'],
    ['a function', rows, (row) => row.codes],
  ])('are read from %s, and rank after labels', (_, options, keywordsField) => {
    renderPlace(options, { keywordsField })
    expect(search('bom')).toEqual(['Bomlitz', 'Mumbai'])
    expect(search('beij')).toEqual(['北京'])
    expect(search('bombya')).toEqual(['Mumbai'])
  })

  test.each([
    ['a loader', {}, { load: async () => rows, keywordsField: 'codes' }],
    ['a table', { table: rows }, { column: 'id', labelField: 'name', keywordsField: 'codes' }],
  ])('come from %s', async (_, settings, source) => {
    const cascade = createCascade({
      name: 'trip',
      ...settings,
      levels: (chain) => chain.level('place', { label: 'Place', ...source }),
    })
    renderInStore(<CascadeForm cascade={cascade} searchable />)
    await waitFor(() => expect(search('bombay')).toEqual(['Mumbai']))
  })
})

describe('filter', () => {
  const endingWith = (options, text) => options.filter(({ label }) => label.endsWith(text)).reverse()

  test('replaces the search, and is not asked about an empty box', async () => {
    const filter = vi.fn(endingWith)
    const { user } = renderPlace(['Cork', 'York', 'Orkney'], { filter })
    await user.click(field('Place'))
    expect(optionTexts()).toHaveLength(3)
    expect(filter).not.toHaveBeenCalled()
    expect(search('ork')).toEqual(['York', 'Cork'])
  })

  test('that returns no list is refused with the fix', () => {
    const ui = <Dropdown label="Place" options={['Cork']} searchable filter={async () => []} />
    renderInStore(<Boundary>{ui}</Boundary>)
    console.error.mockImplementation(() => {})
    const onError = (event) => event.preventDefault()
    window.addEventListener('error', onError)
    search('c')
    expect(screen.getByText(/`filter` must return an array.*serverSearch/)).toBeVisible()
    window.removeEventListener('error', onError)
    console.error.mockClear()
  })
})

describe('the picker', () => {
  const city = (name, keywords) => ({ id: name, name, keywords })
  const places = createTreeCascade({
    name: 'places',
    options: [
      { id: 'us', name: 'America', children: [city('Yorktown'), city('St. Louis', ['STL']), city('York')] },
      { id: 'nl', name: 'Holland', children: [city('Amsterdam', 'Mokum')] },
    ],
  })
  async function searchPicker(text, props) {
    const { user } = renderInStore(<CascadePicker cascade={places} label="Place" searchable {...props} />)
    await user.type(field('Place'), text)
    await screen.findAllByRole('option')
    return user
  }

  test.each([
    ['york', ['America / York', 'America / Yorktown']],
    ['st louis', ['America / St. Louis']],
    ['amst holl', ['Holland / Amsterdam']],
    ['Amstredam', ['Holland / Amsterdam']],
    ['mokum', ['Holland / Amsterdam']],
    ['holland', ['Holland / Amsterdam']],
    ['hollandams', ['Holland / Amsterdam']],
    ['amsterdammok', ['Holland / Amsterdam']],
    ['louis ame', ['America / St. Louis']],
    ['am', ['Holland / Amsterdam', 'America / Yorktown', 'America / St. Louis', 'America / York']],
  ])('finds paths by %s', async (text, expected) => {
    await searchPicker(text)
    expect(optionTexts()).toEqual(expected)
  })

  test('finds a path by its branch after a shorter text has filled the list by labels alone', async () => {
    const towns = Array.from({ length: 1200 }, (_, index) => city(`Saltby ${index}`))
    const options = [{ id: 'sx', name: 'Saxony', children: [city('Dresden')] }, ...towns]
    await searchPicker('sax', { cascade: createTreeCascade({ name: 'many', options }) })
    expect(optionTexts()).toEqual(['Saxony / Dresden'])
  })

  test('leaving it chooses no near miss', async () => {
    const onChange = vi.fn()
    const user = await searchPicker('Amstredam', { onChange })
    await user.tab()
    expect(onChange).not.toHaveBeenCalled()
  })

  test('takes a filter', async () => {
    await searchPicker('n', {
      filter: (options, text) => options.filter(({ label }) => label.endsWith(text)),
    })
    expect(optionTexts()).toEqual(['America / Yorktown'])
  })
})
