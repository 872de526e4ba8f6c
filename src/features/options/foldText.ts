/** Letters that Unicode does not decompose into a base and an accent. */
const PLAIN: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ð: 'd',
  đ: 'd',
  ł: 'l',
  ø: 'o',
  ħ: 'h',
  ŧ: 't',
  ı: 'i',
  ə: 'e',
  ς: 'σ',
  '‘': "'",
  '’': "'",
  ʻ: "'",
  ʼ: "'",
}

/** Accents, Hebrew points and Arabic vowel signs. The marks of Indic scripts, Thai and kana are part of the letter. */
const ACCENTS = /[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670]/g
const BEYOND_ASCII = /[^\0-\x7f]/
const EACH_BEYOND_ASCII = /[^\0-\x7f]/gu

const folded = new Map<string, string>()

function foldCharacter(character: string): string {
  let result = folded.get(character)
  if (result === undefined) {
    const bare = character.normalize('NFKD').toLowerCase().replace(ACCENTS, '')
    folded.set(character, (result = PLAIN[bare] ?? bare))
  }
  return result
}

/** Text without case or accents. Each character folds by itself, so a match can be traced back. */
export const foldText = (text: string): string =>
  (BEYOND_ASCII.test(text) ? text.replace(EACH_BEYOND_ASCII, foldCharacter) : text).toLowerCase()

/** Stands for a character that does not fold to exactly one other: `ß`, a combining accent, half a surrogate pair. */
const IRREGULAR = 0xffff
/** What each character that has been met folds to. */
const foldedCodes = /* @__PURE__ */ new Uint16Array(0x10000)

function learnCode(code: number): number {
  const result = foldCharacter(String.fromCharCode(code))
  const isSurrogate = code >= 0xd800 && code < 0xe000
  return (foldedCodes[code] = result.length === 1 && !isSurrogate ? result.charCodeAt(0) : IRREGULAR)
}

/**
 * `foldText(text).indexOf(query)` without making the folded text, which is most of the cost in a long list.
 * It gives up, with `undefined`, at a character that would change the text's length.
 */
export function indexInFolded(text: string, query: string): number | undefined {
  for (let position = 0, matched = 0; position < text.length; position++) {
    const code = text.charCodeAt(position)
    const plain = foldedCodes[code] || learnCode(code)
    if (plain === IRREGULAR) return undefined
    if (plain !== query.charCodeAt(matched)) {
      position -= matched
      matched = 0
    } else if (++matched === query.length) return position + 1 - matched
  }
  return -1
}

/** Cuts a label into the parts between and within matches: the odd ones are matched. */
export function splitAtMatches(label: string, terms: readonly string[]): string[] {
  const whole = foldText(label)
  const ranges = terms.map(foldText).map((term) => [whole.indexOf(term), term.length] as const)
  const parts = ['']
  let position = 0
  for (const character of label) {
    const { length } = foldText(character)
    // A combining accent has no length, and stays with its letter.
    const matched = length
      ? ranges.some(([start, size]) => start >= 0 && position < start + size && position + length > start)
      : parts.length % 2 === 0
    if (matched === (parts.length % 2 === 0)) parts[parts.length - 1] += character
    else parts.push(character)
    position += length
  }
  return parts
}
