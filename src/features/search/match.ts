import { bitOf, fold, isDigit, isSeparator, type Folded } from './foldText'

/** Folded codes to look for, without their separators. */
export interface Phrase {
  codes: readonly number[]
  /** Whether a word starts at each code. */
  breaks: readonly boolean[]
  /** Whether each code lies in a word with a digit, which is never taken for mistyped. */
  fixed: readonly boolean[]
  isOneWord: boolean
}

/** Typed text, made ready to be searched for. It is only ever compared, and is no pattern. */
export interface Query {
  text: string
  /** All of it, folded, separators too. */
  literal: readonly number[]
  phrase: Phrase
  /** Every match holds this, if only with separators in it. */
  firstWord: Uint16Array
  /** Each word once, the longest first. Text that is only punctuation is one word. */
  words: readonly Phrase[]
  /** The bits of the phrase's codes. */
  letters: number
  /** How many characters were typed, leaving out separators. */
  length: number
}

const [DOT, COMMA] = [0x2e, 0x2c]

/** The point in 1.5 is part of the number, which must not be taken for 15. */
function separatesAt(codes: ArrayLike<number>, at: number, length: number): boolean {
  const code = codes[at]!
  if (!isSeparator(code)) return false
  const isPoint = (code === DOT || code === COMMA) && at > 0 && at + 1 < length
  return !(isPoint && isDigit(codes[at - 1]!) && isDigit(codes[at + 1]!))
}

function phraseOf(words: readonly (readonly number[])[]): Phrase {
  return {
    codes: words.flat(),
    isOneWord: words.length === 1,
    breaks: words.flatMap((word) => word.map((_, at) => at === 0)),
    fixed: words.flatMap((word) => new Array<boolean>(word.length).fill(word.some(isDigit))),
  }
}

function readQuery(text: string): Query {
  const { codes, length } = fold(text)
  const literal = Array.from(codes.subarray(0, length))
  const split: number[][] = [[]]
  for (const [at, code] of literal.entries()) {
    if (separatesAt(literal, at, literal.length)) split.push([])
    else split.at(-1)!.push(code)
  }
  const found = split.filter((word) => word.length)
  const words = found.length || !literal.length ? found : [literal]
  const phrase = phraseOf(words)
  const distinct = [...new Map(words.map((word) => [word.join(), word])).values()]
  return {
    text,
    literal,
    phrase,
    firstWord: Uint16Array.from(words[0] ?? []),
    words: distinct.sort((a, b) => b.length - a.length).map((word) => phraseOf([word])),
    letters: phrase.codes.reduce((bits, code) => bits | bitOf(code), 0),
    // A Hangul syllable folds to several codes, and is one character to whoever typed it.
    length: Math.min(phrase.codes.length, [...text.replace(/\s/g, '')].length),
  }
}

let last: Query | undefined

/** The search and each marked row ask for the same text. */
export function queryOf(typed: string): Query {
  const text = typed.trim()
  if (last?.text !== text) last = readQuery(text)
  return last
}

/** How well a text matches, the best first. `loose`: only if spaces and punctuation are left out. */
export const Rank = {
  whole: 0,
  looseWhole: 1,
  start: 2,
  looseStart: 3,
  wordStart: 4,
  looseWordStart: 5,
  /** From here on, each typed word counts by itself, in any order. `reordered`: the text has no others. */
  reordered: 6,
  wholeWords: 7,
  wordStarts: 8,
  inside: 9,
  none: 10,
} as const

export const startsWord = ({ codes }: Folded, at: number): boolean =>
  !isSeparator(codes[at]!) && (at === 0 || isSeparator(codes[at - 1]!))

export function skipSeparators({ codes, length: to }: Folded, start: number): number {
  let at = start
  while (at < to && separatesAt(codes, at, to)) at++
  return at
}

/** Where a phrase ends, read from its code `next` and from `start` in the text, over any separators. -1 if it does not match. */
export function phraseEnd(text: Folded, start: number, phrase: readonly number[], next = 0): number {
  const { codes, length: to } = text
  let at = start
  for (let wanted = next; wanted < phrase.length; wanted++) {
    if (at < to && codes[at] !== phrase[wanted]) at = skipSeparators(text, at)
    if (at >= to || codes[at++] !== phrase[wanted]) return -1
  }
  return at
}

/** Whether a phrase that matches here has its words where the text has them. */
function breaksAlike(text: Folded, start: number, { breaks }: Phrase): boolean {
  for (let at = start + 1, next = 1; next < breaks.length; at++, next++) {
    const after = skipSeparators(text, at)
    if (after > at !== breaks[next]) return false
    at = after
  }
  return true
}

/** How a phrase matches from the start of this word, over any separators. */
function rankLoosely(text: Folded, at: number, phrase: Phrase): number {
  const end = phraseEnd(text, at, phrase.codes)
  if (end < 0) return Rank.none
  text.matchTo = end
  const looseness = breaksAlike(text, at, phrase) ? 0 : 1
  if (skipSeparators(text, 0) < at) return Rank.wordStart + looseness
  return (skipSeparators(text, end) === text.length ? Rank.whole : Rank.start) + looseness
}

/** The best match of the whole phrase: at the start of a word or, for a single word, anywhere. */
export function rankPhrase(text: Folded, phrase: Phrase): number {
  const { codes, length: to } = text
  const { codes: typed, isOneWord } = phrase
  const first = typed[0]
  let best: number = Rank.none
  let bestTo = 0
  for (let at = 0; at < to && best > Rank.wordStart; at++) {
    if (codes[at] !== first) continue
    let end = at + 1
    while (end < to && end - at < typed.length && codes[end] === typed[end - at]) end++
    const isLiteral = isOneWord && end - at === typed.length
    let rank: number = isLiteral ? Rank.inside : Rank.none
    // A phrase that stops at a letter cannot match by leaving separators out.
    if (startsWord(text, at) && (end - at === typed.length || (end < to && isSeparator(codes[end]!)))) {
      rank = rankLoosely(text, at, phrase)
      end = text.matchTo
    }
    if (rank >= best) continue
    best = rank
    bestTo = end
    text.matchFrom = at
  }
  text.matchTo = bestTo
  return best
}

/** The best place where these codes stand as they are. */
export function rankWord(text: Folded, word: readonly number[]): number {
  const { codes, length: to } = text
  let best: number = Rank.none
  for (let at = 0, last = to - word.length; at <= last && best > Rank.wholeWords; at++) {
    let length = 0
    while (length < word.length && codes[at + length] === word[length]) length++
    if (length < word.length) continue
    let rank: number = Rank.inside
    if (at === 0 || isSeparator(codes[at - 1]!))
      rank = at === last || isSeparator(codes[at + length]!) ? Rank.wholeWords : Rank.wordStarts
    if (rank >= best) continue
    best = rank
    text.matchFrom = at
    text.matchTo = at + length
  }
  return best
}

/** A text is as good as the worst of the typed words in it. */
export function rankWords(text: Folded, { words }: Query): number {
  let worst: number = Rank.wholeWords
  for (let each = 0; each < words.length && worst < Rank.none; each++)
    worst = Math.max(worst, rankWord(text, words[each]!.codes))
  return worst
}

function countLetters({ codes, length: to }: Folded): number {
  let count = 0
  for (let at = 0; at < to; at++) if (!separatesAt(codes, at, to)) count++
  return count
}

export function rankText(text: Folded, query: Query): number {
  const { phrase } = query
  const rank = rankPhrase(text, phrase)
  if (rank < Rank.none || phrase.isOneWord) return rank
  const byWords = rankWords(text, query)
  return byWords === Rank.wholeWords && countLetters(text) === phrase.codes.length ? Rank.reordered : byWords
}
