import { bitOf, codeOf, fold, IRREGULAR, isSeparator, type Folded } from './foldText'
import { queryOf, Rank, rankText, rankWords, type Query } from './match'
import { LEAST_FOR_SLIP, rankNear } from './nearMiss'

/** The text must be folded and ranked in full. */
const UNSURE = Rank.none + 1

/** For a word that matches as far as `end`, from the start of one of the text's words. */
function glanceAtWord(text: string, at: number, end: number, isWhole: boolean): number {
  const next = end < text.length ? codeOf(text.charCodeAt(end)) : IRREGULAR
  // The word may go on after a separator.
  if (!isWhole) return isSeparator(next) ? UNSURE : Rank.none
  if (at > 0) return Rank.wordStart
  // The text may be no more than the word.
  const last = codeOf(text.charCodeAt(text.length - 1))
  return next === IRREGULAR || last === IRREGULAR || (isSeparator(next) && isSeparator(last))
    ? UNSURE
    : Rank.start
}

/**
 * `rankText` for one word in a text with nothing unusual in it, read in one pass and without a folded copy.
 * That is most of a long list's rows.
 */
export function glance(text: string, word: Uint16Array): number {
  const first = word[0]
  const size = word.length
  let rank: number = Rank.none
  for (let at = 0, before = 0; at < text.length; at++) {
    const code = codeOf(text.charCodeAt(at))
    if (code === first) {
      let matched = 1
      while (
        matched < size &&
        at + matched < text.length &&
        codeOf(text.charCodeAt(at + matched)) === word[matched]
      )
        matched++
      if (at === 0 || isSeparator(before)) {
        const found = glanceAtWord(text, at, at + matched, matched === size)
        // After nothing but separators, it is the start of the text.
        if (found !== Rank.none) return at > 0 && isSeparator(codeOf(text.charCodeAt(0))) ? UNSURE : found
      } else if (matched === size) rank = Rank.inside
    }
    if (code === IRREGULAR) return UNSURE
    before = code
  }
  return rank
}

/** The bits of a text's codes, or all bits if that is not quickly said. */
function lettersOf(text: string): number {
  let letters = 0
  for (let at = 0; at < text.length; at++) {
    const code = codeOf(text.charCodeAt(at))
    if (code === IRREGULAR) return -1
    letters |= bitOf(code)
  }
  return letters
}

type Ranker = (folded: Folded, query: Query) => number

/** Each returns rows by rank. It skips those that have a 1 in `taken`, and puts one there for its own. */
interface Scan<Row> {
  find(query: Query, taken: Uint8Array): Row[][]
  findNear(query: Query, taken: Uint8Array): Row[][]
}

/** One kind of text that rows have. */
export interface Texts<Row> {
  /** `''` for a row that has none. */
  textOf(row: Row): string
  /** Rules out, without making its text, a row that the query's first word is not in. It is not asked of rows that are taken. */
  mayHold?(row: Row, query: Query): boolean
}

const emptyRanks = <Row>(): Row[][] => Array.from({ length: Rank.none }, () => [])

/** Searches one kind of text of all the rows, such as their labels. */
function createScan<Row>(all: readonly Row[], { textOf, mayHold }: Texts<Row>, rank: Ranker): Scan<Row> {
  /** Where the last search's first word may be. A longer word is nowhere else. */
  let last: { word: Uint16Array; positions: readonly number[] } | undefined
  let letters: readonly number[] | undefined

  return {
    find(query, taken) {
      const { firstWord: word } = query
      const isPlainWord = query.phrase.isOneWord && !isSeparator(word[0]!) && !word.includes(IRREGULAR)
      const trustsGlance = rank === rankText && isPlainWord
      const ranked = emptyRanks<Row>()
      const positions: number[] = []
      // Not a loop's body: a browser compiles a function that is called often much sooner.
      function visit(row: Row, position: number): void {
        if (taken[position]) {
          positions.push(position)
          return
        }
        if (mayHold && !mayHold(row, query)) return
        const text = textOf(row)
        let place = glance(text, word)
        if (place === Rank.none) return
        positions.push(position)
        if (place === UNSURE || !trustsGlance) place = rank(fold(text), query)
        if (place === Rank.none) return
        taken[position] = 1
        ranked[place]!.push(row)
      }
      if (last?.word.every((code, at) => code === word[at]))
        last.positions.forEach((position) => visit(all[position]!, position))
      else all.forEach(visit)
      last = { word, positions }
      return ranked
    },
    findNear(query, taken) {
      const ranked = emptyRanks<Row>()
      const shortest = query.words[0]!.codes.length - 1
      letters ??= all.map((row) => lettersOf(textOf(row)))
      letters.forEach((bits, position) => {
        const lacking = query.letters & ~bits
        // One mistake brings in at most one letter that the text lacks.
        if (lacking & (lacking - 1) || taken[position]) return
        const folded = fold(textOf(all[position]!))
        const place = folded.length < shortest ? Rank.none : rankNear(folded, query)
        if (place === Rank.none) return
        taken[position] = 1
        ranked[place]!.push(all[position]!)
      })
      return ranked
    },
  }
}

/** Other text that finds a row, such as its keywords or its group. It holds the label too, so that words may be in either. */
export interface Context<Row> extends Texts<Row> {
  /** Many rows share it, so the typed words must start its words, and make no mistake. */
  isHeading?: boolean
}

export interface Found<Row> {
  /** The best first, and in the list's own order among equals. */
  rows: readonly Row[]
  /** Those that only a heading has found, which come after. */
  byHeading: readonly Row[]
  /** Nothing matches as typed, and these are one mistake away. */
  areNear: boolean
}

/** Where the label is only part of the text, a whole word says more than the start of the text does. */
const contextRanker =
  (worst: number): Ranker =>
  (folded, query) => {
    const rank = rankText(folded, query)
    if (rank > worst) return Rank.none
    if (rank <= Rank.looseWhole) return rank
    const hasWholeWords = rank <= Rank.wholeWords && rankWords(folded, query) === Rank.wholeWords
    return hasWholeWords ? Rank.wholeWords : Math.max(rank, Rank.wordStarts)
  }

/** Among labels that fold to the text, those that have its accents come first, and before them those with its case. */
function likeness(label: string, { text }: Query): number {
  if (label === text) return 0
  return label.toLowerCase() === text.toLowerCase() ? 1 : 2
}

/** Several times as quick as `flat`. */
const join = <Row>(lists: readonly Row[][]): Row[] =>
  ([] as Row[]).concat(...lists.filter(({ length }) => length))

/** Makes a search of these rows, which must not change. Once their labels have found `enough`, it looks no further. */
export function createSearch<Row extends { label: string }>(
  all: readonly Row[],
  contexts: readonly Context<Row>[],
  enough = Infinity,
): (text: string, allowsNear: boolean) => Found<Row> {
  const labels = createScan(all, { textOf: (row) => row.label }, rankText)
  const scansOf = (areHeadings: boolean, worst: number): Scan<Row>[] =>
    contexts
      .filter(({ isHeading = false }) => isHeading === areHeadings)
      .map((context) => createScan(all, context, contextRanker(worst)))
  const [others, headings] = [scansOf(false, Rank.inside), scansOf(true, Rank.wordStarts)]

  return (text, allowsNear) => {
    const query = queryOf(text)
    if (!query.words.length) return { rows: all, byHeading: [], areNear: false }
    const taken = new Uint8Array(all.length)
    const byLabel = labels.find(query, taken)
    byLabel[Rank.whole]!.sort((a, b) => likeness(a.label, query) - likeness(b.label, query))
    const wantsMore = byLabel.reduce((count, { length }) => count + length, 0) < enough
    const rows = join([...byLabel, ...(wantsMore ? others.flatMap((scan) => scan.find(query, taken)) : [])])
    const byHeading = join(headings.flatMap((scan) => scan.find(query, taken)))
    if (rows.length || byHeading.length || !allowsNear || query.length < LEAST_FOR_SLIP)
      return { rows, byHeading, areNear: false }
    const near = join([labels, ...others].flatMap((scan) => scan.findNear(query, taken)))
    return { rows: near, byHeading, areNear: near.length > 0 }
  }
}
