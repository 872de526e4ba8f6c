import { screen } from '@testing-library/react'
import { readdirSync, readFileSync } from 'node:fs'
import en from 'redux-cascade/locales/en'
import { Dropdown } from 'redux-cascade/react'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { field, renderInStore } from '../support/page'

const tags = readdirSync('src/locales').map((file) => file.replace(/\.ts$/, ''))
const locales = Object.fromEntries(
  await Promise.all(tags.map(async (tag) => [tag, (await import(`../../../src/locales/${tag}.ts`)).default])),
)
const keysOf = (type) => Object.keys(en).filter((key) => typeof en[key] === type)

test('there are 30 beside English, and the manual lists each', () => {
  expect(tags).toHaveLength(31)
  const listed = readFileSync('docs/languages.md', 'utf8').match(/(?<=`)[a-z]{2}(-[A-Z]{2})?(?=` [A-Z])/g)
  expect(listed.sort()).toEqual(tags.sort())
})

describe.each(Object.entries(locales))('%s', (tag, locale) => {
  test('has every key, of the right type, and its own tag', () => {
    const types = (messages) =>
      Object.fromEntries(Object.entries(messages).map(([key, value]) => [key, typeof value]))
    expect(types(locale)).toEqual(types(en))
    expect(locale.locale).toBe(tag)
    expect(Intl.PluralRules.supportedLocalesOf(tag)).toEqual([tag])
  })

  test.each(keysOf('object'))('has just the plural forms of its language in `%s`', (key) => {
    const rules = new Intl.PluralRules(tag)
    expect(Object.keys(locale[key]).sort()).toEqual(rules.resolvedOptions().pluralCategories.sort())
    // A form may spell out 0, 1 or 2. In Russian, though, `one` is also that of 21.
    for (const count of [...Array(200).keys(), 1e6].slice(3))
      expect(locale[key][rules.select(count)].split('#')).toHaveLength(2)
  })

  test('says what it is given, and leaves nothing in English', () => {
    const say = (messages, key) => {
      if (key === 'error') return messages.error({ kind: 'format', message: 'Detail' }, 'X')
      if (key === 'chooseFirst' || key === 'unmatched') return messages[key](['$&', 'Y'])
      return messages[key]('$&')
    }
    for (const key of keysOf('function'))
      expect(say(locale, key)).toMatch(key === 'error' ? /^(?!.*Detail)./ : /\$&/)
    for (const key of ['chooseFirst', 'unmatched']) expect(say(locale, key)).toContain('Y')
    expect(locale.error({ kind: 'http', message: 'Detail', reason: 'No entry' }, 'X')).toBe('No entry')
    for (const key of keysOf('string')) expect(locale[key]).toMatch(/\p{L}/u)

    const untranslated = [
      ...keysOf('string').filter((key) => locale[key] === en[key]),
      ...keysOf('function').filter((key) => say(locale, key) === say(en, key)),
      ...keysOf('object').filter((key) => key !== 'moreChips' && locale[key].other === en[key].other),
    ]
    if (tag !== 'en') expect(untranslated).toEqual([])
  })
})

async function resultsOf(tag, count) {
  const options = Array.from({ length: count }, (_, index) => `a${index}`)
  const { user } = renderInStore(<Dropdown label="L" options={options} searchable messages={locales[tag]} />)
  await user.type(field('L'), 'a')
}

test.each([
  ['ru', 21, '21 результат'],
  ['ru', 3, '3 результата'],
  ['ru', 11, '11 результатов'],
  ['pl', 22, '22 wyniki'],
  ['ar', 2, 'نتيجتان'],
  ['de', 1200, '1.200 Ergebnisse'],
  ['ja', 1, '1件の結果'],
])('a field in %s counts %i results', async (tag, count, text) => {
  await resultsOf(tag, count)
  expect(await screen.findByText(`L: ${text}`)).toBeInTheDocument()
})

test.each([
  ['ru', 1, '1 результат'],
  ['ru', 5, 'Результатов: 5'],
  ['ja', 1, '1件の結果'],
])('without Intl.PluralRules, a field in %s still counts %i results', async (tag, count, text) => {
  vi.stubGlobal('Intl', Object.create(Intl, { PluralRules: { value: undefined } }))
  onTestFinished(() => vi.unstubAllGlobals())
  await resultsOf(tag, count)
  expect(await screen.findByText(`L: ${text}`)).toBeInTheDocument()
})
