// Properties of the search over random text. Its examples are in tests/react/search/search.test.jsx.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fold, foldText } from '../../../src/features/search/foldText'
import { queryOf, Rank, rankText } from '../../../src/features/search/match'
import { searchOptions } from '../../../src/features/search/searchOptions'
import { splitAtMatches } from '../../../src/features/search/splitAtMatches'

// Few letters, so that matches overlap, and each kind that folds to none, one or several.
const HARD = 'aAsSeßÆéÉłİ ﬁ\u0301Σς한𝐀😀\0\uffff'
const PUNCTUATED = "aab -.'1,("

/** Checks each text that a series of keys leaves in the box, against one list. */
function forEachTyped(units, check) {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength })
  const keys = fc.array(fc.option(text(2), { nil: 'Backspace' }), { maxLength: 8 })
  fc.assert(
    fc.property(fc.array(text(8), { size: 'medium' }), keys, (labels, keys) => {
      const options = labels.map((label, value) => ({ value, label }))
      let typed = ''
      for (const key of keys) {
        typed = key === 'Backspace' ? [...typed].slice(0, -1).join('') : typed + key
        check(options, typed)
      }
    }),
    { numRuns: 500 },
  )
}

const eachAlphabet = test.each([
  ['letters that fold', HARD],
  ['punctuation', PUNCTUATED],
])

eachAlphabet('any series of searches finds what folding every label would: %s', (_, units) =>
  forEachTyped(units, (options, typed) => {
    const found = searchOptions(options, typed).options
    const holding = options.filter(({ label }) => foldText(label).includes(foldText(typed.trim())))
    expect(holding.filter((option) => !found.includes(option))).toEqual([])
    expect(new Set(found).size).toBe(found.length)
  }),
)

eachAlphabet('its short cuts give what ranking each label in full would: %s', (_, units) =>
  forEachTyped(units, (options, typed) => {
    const query = queryOf(typed)
    const found = searchOptions(options, typed, false).options
    if (!query.words.length) return expect(found).toEqual(options)
    const rankOf = ({ label }) => rankText(fold(label), query)
    const ranked = options
      .filter((option) => rankOf(option) < Rank.none)
      .sort((a, b) => rankOf(a) - rankOf(b))
    expect(found.map(rankOf)).toEqual(ranked.map(rankOf))
    // Exact labels are also ordered by their case and accents.
    const isInexact = (option) => rankOf(option) !== Rank.whole
    expect(found.filter(isInexact)).toEqual(ranked.filter(isInexact))
  }),
)

eachAlphabet('every label that is found has a mark, and loses no text to it: %s', (_, units) =>
  forEachTyped(units, (options, typed) => {
    if (!queryOf(typed).words.length) return
    for (const { label } of searchOptions(options, typed).options) {
      const parts = splitAtMatches(label, typed)
      expect(parts.join('')).toBe(label)
      expect(parts.length, label).toBeGreaterThan(1)
    }
  }),
)
