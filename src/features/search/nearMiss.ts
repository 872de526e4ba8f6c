import { phraseEnd, Rank, rankWord, skipSeparators, startsWord, type Phrase, type Query } from './match'
import { isDigit, type Folded } from './foldText'

/** Typed characters from which two may be swapped, or one missing. */
export const LEAST_FOR_SLIP = 4
/** And from which one may be wrong, or one too many. Short text is that near to too much. */
const LEAST_FOR_WRONG = 5

/** How near a text is, the best first. A slip is a swapped or a missing letter. */
const Near = { wholeBySlip: 0, whole: 1, startBySlip: 2, start: 3, wordBySlip: 4, word: 5, words: 6 } as const

/** The best match of a phrase with one mistake in it, from this place in the text. */
function rankAt(text: Folded, start: number, { codes: typed, fixed }: Phrase, length: number): number {
  const { codes, length: to } = text
  let at = start
  let next = 0
  while (next < typed.length && at < to && codes[at] === typed[next]) {
    at = skipSeparators(text, at + 1)
    next++
  }
  if (next === typed.length || fixed[next] || (at < to && isDigit(codes[at]!))) return Rank.none

  const after = skipSeparators(text, at + 1)
  const isSwap =
    after < to && !fixed[next + 1] && codes[at] === typed[next + 1] && codes[after] === typed[next]
  // A word with a digit in it lacks no letter.
  const mayLack = at < to && !fixed[next - 1]
  const mayBeWrong = length >= LEAST_FOR_WRONG
  const ends = [
    isSwap ? phraseEnd(text, after + 1, typed, next + 2) : -1,
    mayLack ? phraseEnd(text, after, typed, next) : -1,
    mayBeWrong && at < to ? phraseEnd(text, at + 1, typed, next + 1) : -1,
    mayBeWrong ? phraseEnd(text, at, typed, next + 1) : -1,
  ]
  let best: number = Rank.none
  for (let mistake = 0; mistake < ends.length; mistake++) {
    const end = ends[mistake]!
    if (end < 0) continue
    let rank: number = Near.wordBySlip
    if (skipSeparators(text, 0) === start)
      rank = skipSeparators(text, end) === to ? Near.wholeBySlip : Near.startBySlip
    if (mistake > 1) rank++
    if (rank >= best) continue
    best = rank
    text.matchTo = end
  }
  return best
}

/** The best match of a phrase with one mistake in it, at the start of a word. */
export function rankNearPhrase(text: Folded, phrase: Phrase, length = phrase.codes.length): number {
  if (length < LEAST_FOR_SLIP) return Rank.none
  const { codes, length: to } = text
  const first = phrase.codes[0]
  const second = phrase.codes[1]
  let best: number = Rank.none
  let bestTo = 0
  for (let at = 0; at < to; at++) {
    if (!startsWord(text, at)) continue
    // One mistake leaves one of the first two letters among the first two.
    const one = codes[at]
    const two = codes[skipSeparators(text, at + 1)]
    if (one !== first && one !== second && two !== first && two !== second) continue
    const rank = rankAt(text, at, phrase, length)
    if (rank >= best) continue
    best = rank
    bestTo = text.matchTo
    text.matchFrom = at
  }
  text.matchTo = bestTo
  return best
}

/** How near a text is that does not match as typed: by one mistake in the phrase, or in one of its words. */
export function rankNear(text: Folded, { phrase, words, length }: Query): number {
  const rank = rankNearPhrase(text, phrase, length)
  if (rank < Rank.none || words.length < 2) return rank
  let missed: Phrase | undefined
  for (const word of words) {
    if (rankWord(text, word.codes) < Rank.none) continue
    if (missed || rankNearPhrase(text, word) === Rank.none) return Rank.none
    missed = word
  }
  return Near.words
}
