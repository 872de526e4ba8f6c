/** Letters that Unicode does not decompose into a base and an accent, and forms that keyboards confuse. */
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
  // Hebrew's final letters, which the start of a word is typed without.
  ך: 'כ',
  ם: 'מ',
  ן: 'נ',
  ף: 'פ',
  ץ: 'צ',
  // Arabic and Persian keyboards differ in these.
  ى: 'ي',
  ی: 'ي',
  ک: 'ك',
  ة: 'ه',
}

/**
 * Accents, Hebrew points, Arabic vowel signs and the tatweel, soft hyphens, joiners and marks of direction.
 * The marks of Indic scripts, Thai and kana are part of the letter.
 */
const ACCENTS =
  /[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670\u0640\u00ad\u200b-\u200f\u202a-\u202e\u2066-\u2069]/g
const KATAKANA = /[\u30a1-\u30f6]/g
const toHiragana = (kana: string): string => String.fromCharCode(kana.charCodeAt(0) - 0x60)
const BEYOND_ASCII = /[^\0-\x7f]/
const EACH_BEYOND_ASCII = /[^\0-\x7f]/gu

const folded = new Map<string, string>()

function foldCharacter(character: string): string {
  let result = folded.get(character)
  if (result === undefined) {
    const bare = character.normalize('NFKD').toLowerCase().replace(ACCENTS, '').replace(KATAKANA, toHiragana)
    folded.set(character, (result = [...bare].map((each) => PLAIN[each] ?? each).join('')))
  }
  return result
}

/** Text without case or accents, and with one kind of kana. Each character folds by itself, so a match can be traced back. */
export const foldText = (text: string): string =>
  (BEYOND_ASCII.test(text) ? text.replace(EACH_BEYOND_ASCII, foldCharacter) : text).toLowerCase()

/** Spaces and punctuation, but for the marks that names are told apart by, as C# is from C. */
const SEPARATOR = /(?![#%&*@\\])[\s\p{P}`´ʿʾ]/u
const DIGIT = /\p{Nd}/u

const IS_SEPARATOR = 1
const IS_DIGIT = 2
/** Of each folded code that has been met. */
const kinds = /* @__PURE__ */ new Uint8Array(0x10000)

export const isSeparator = (code: number): boolean => kinds[code] === IS_SEPARATOR
export const isDigit = (code: number): boolean => kinds[code] === IS_DIGIT

/** Stands for a character that does not fold to exactly one code: `ß`, a combining accent, half a surrogate pair. */
export const IRREGULAR = 0xffff
const codeByUnit = /* @__PURE__ */ new Uint16Array(0x10000)
const codesByPoint = new Map<number, readonly number[]>()

function learnKind(unit: string): number {
  const code = unit.charCodeAt(0)
  // Most are letters with a case, and the patterns take longer to compile than a short list to search.
  if (unit !== unit.toUpperCase()) return code
  if (unit === ' ' || SEPARATOR.test(unit)) kinds[code] = IS_SEPARATOR
  else if (DIGIT.test(unit)) kinds[code] = IS_DIGIT
  return code
}

/** The codes that one character folds to. */
export function codesOf(point: number): readonly number[] {
  let codes = codesByPoint.get(point)
  if (!codes) {
    codes = foldCharacter(String.fromCodePoint(point)).split('').map(learnKind)
    codesByPoint.set(point, codes)
  }
  return codes
}

function learnCode(unit: number): number {
  const codes = codesOf(unit)
  const isSurrogate = unit >= 0xd800 && unit < 0xe000
  return (codeByUnit[unit] = codes.length === 1 && !isSurrogate ? codes[0]! : IRREGULAR)
}

/** What one unit of a string folds to. */
export const codeOf = (unit: number): number => codeByUnit[unit] || learnCode(unit)

/** A bit that no other Latin letter has. The highest bits are left out, since V8 keeps such numbers on the heap. */
export const bitOf = (code: number): number => 1 << (code % 29)

/** A folded text, and where the last match in it lay. */
export interface Folded {
  codes: Uint16Array
  length: number
  matchFrom: number
  matchTo: number
}

/** No character folds to more codes. */
const MOST_CODES = 18
const shared: Folded = {
  codes: /* @__PURE__ */ new Uint16Array(0),
  length: 0,
  matchFrom: 0,
  matchTo: 0,
}

/** The result holds only until the next call: a search of a long list has no time to make an object for each row. */
export function fold(text: string): Folded {
  if (shared.codes.length < text.length * MOST_CODES)
    shared.codes = new Uint16Array(text.length * MOST_CODES * 2)
  const { codes } = shared
  let length = 0
  for (let at = 0; at < text.length; at++) {
    const code = codeOf(text.charCodeAt(at))
    if (code !== IRREGULAR) {
      codes[length++] = code
      continue
    }
    const point = text.codePointAt(at)!
    if (point > 0xffff) at++
    const several = codesOf(point)
    for (let each = 0; each < several.length; each++) codes[length++] = several[each]!
  }
  shared.length = length
  return shared
}
