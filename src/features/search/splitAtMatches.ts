import { queryOf, Rank, rankPhrase, rankWord, type Query } from './match'
import { rankNearPhrase } from './nearMiss'
import { codesOf, fold, isSeparator } from './foldText'

type Range = { from: number; to: number }

/** It is drawn with the character before it, so a mark must not come between them. */
const COMBINING = /\u200d|[\p{M}\p{Emoji_Modifier}\uff9e\uff9f]/u

/** Where the search matches a label, among its folded codes. It looks in the order in which the search ranks. */
function findRanges(label: string, { literal, phrase, words, length }: Query): Range[] {
  const text = fold(label)
  const rangesOf = (rank: number): Range[] =>
    rank < Rank.none ? [{ from: text.matchFrom, to: text.matchTo }] : []

  const hasEdges = isSeparator(literal[0]!) || isSeparator(literal.at(-1)!)
  const asTyped = hasEdges ? rangesOf(rankWord(text, literal)) : []
  const whole = asTyped.length ? asTyped : rangesOf(rankPhrase(text, phrase))
  if (whole.length) return whole
  const byWord = words.map((word) => rangesOf(rankWord(text, word.codes)))
  if (byWord.every((ranges) => ranges.length)) return byWord.flat()
  const near = rangesOf(rankNearPhrase(text, phrase, length))
  if (near.length || words.length < 2) return near
  return words.flatMap((word, each) =>
    byWord[each]!.length ? byWord[each]! : rangesOf(rankNearPhrase(text, word)),
  )
}

/** Cuts a label into the parts between and within what a text matches: the odd ones are matched. */
export function splitAtMatches(label: string, text: string): string[] {
  const query = text ? queryOf(text) : undefined
  const ranges = query?.words.length ? findRanges(label, query) : []
  if (!ranges.length) return [label]
  const parts = ['']
  let position = 0
  for (const character of label) {
    const { length } = codesOf(character.codePointAt(0)!)
    const wasMatched = parts.length % 2 === 0
    const isMatched =
      !length || (character >= '\u0300' && COMBINING.test(character))
        ? wasMatched
        : ranges.some(({ from, to }) => position < to && position + length > from)
    if (isMatched === wasMatched) parts[parts.length - 1] += character
    else parts.push(character)
    position += length
  }
  return parts
}
