// The one module that is imported lazily, with its parser, and only when a reply is CSV. It imports only types from the
// rest, since a bundler would move any shared code into a further file that every app loads.
import Papa from 'papaparse'
import type { LoadError } from '../options/loadError'

type Cells = readonly string[]

/** The columns that a definition has `named`, and the `usual` ones, which are read without that. */
type Columns = Record<'named' | 'usual', readonly string[]>

/** Those of `valueField`, `column` and their like. */
const columnsNamedIn = (place: object): string[] =>
  Object.entries(place).flatMap(([key, given]: [string, unknown]) => {
    if (key === 'columns' && Array.isArray(given))
      return given.flatMap((each) => (typeof each === 'string' ? each : columnsNamedIn(each ?? {})))
    return /^column$|Field$/.test(key) && /string|number/.test(typeof given) ? String(given) : []
  })

const SEPARATORS = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' }
/** The header and the separator are told from this many rows. */
const SAMPLE = 50

const fold = (name: string): string => name.trim().normalize().toLowerCase()
const filled = (cells: Cells): number => cells.filter((cell) => cell.trim()).length

function refuse(kind: LoadError['kind'], message: string): never {
  throw Object.assign(new Error(message), { kind })
}

function failAt(line: number, problem: string): never {
  refuse('format', `Line ${line} of the CSV file ${problem}.`)
}

/** In `1, "Paris, France"` the parser would take the quotes for text. */
function withoutSpaceBeforeQuotes(text: string, separator: string): string {
  if (!text.includes(`${separator} "`) || !(separator in SEPARATORS)) return text
  return text.replace(RegExp(`(^|[\\n${separator}]) *("[^"]*(?:""[^"]*)*")`, 'g'), '$1$2')
}

/** A row that is not empty. Its line counts the breaks inside the quoted cells above it. */
type OnRow = (cells: Cells, line: number, error: Papa.ParseError | undefined) => boolean

/** Goes on for as long as `onRow` returns true. */
function forEachRow(given: string, delimiter: string, onRow: OnRow): void {
  const text = withoutSpaceBeforeQuotes(given, delimiter)
  let line = 1
  let nextBreak = text.indexOf('\n')
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    // It would split the whole text into lines first, even for a sample.
    fastMode: false,
    step({ data, errors: [error], meta }, parser) {
      if ((error || data.some((cell) => cell.trim())) && !onRow(data, line, error)) parser.abort()
      for (; nextBreak >= 0 && nextBreak < meta.cursor; line++) nextBreak = text.indexOf('\n', nextBreak + 1)
    },
  })
}

/** How a file reads with one separator. */
interface Layout {
  separator: string
  /** 0 where it has no header. */
  headerLine: number
  /** The higher, the likelier, with the first figure counting most. */
  merit: readonly [named: number, isTable: number, usual: number, fit: number, width: number]
}

interface SampleRow {
  cells: Cells
  line: number
}

const countAmong = (names: readonly string[], { cells }: SampleRow): number =>
  names.filter((name) => cells.some((cell) => fold(cell) === fold(name))).length

/** The first row with the most known names, among those that are not much narrower than the rest. */
function headerIn(sample: readonly SampleRow[], { named, usual }: Columns): SampleRow {
  const widths = sample.map(({ cells }) => filled(cells))
  const widest = Math.max(...widths)
  const scores = sample.map((row, index) => {
    const [width, namedCount] = [widths[index]!, countAmong(named, row)]
    // A row among its like is data, even if it reads "ID". The second may lie under a row of group names.
    const isSetApart =
      widths.slice(0, index).every((above) => above < width || (above === 1 && namedCount > 0)) ||
      row.line > sample[index - 1]!.line + 1 ||
      (index === 1 && namedCount > 0)
    // One cell alone is a title, even if it is a column's name.
    if (!isSetApart || (width === 1 && widest > 1 && !namedCount)) return 0
    return namedCount * 100 + countAmong(usual, row) * 2 + +(width > widest / 2)
  })
  return sample[scores.indexOf(Math.max(...scores))]!
}

function layoutOf(text: string, separator: string, columns: Columns): Layout {
  const { named, usual } = columns
  const sample: SampleRow[] = []
  forEachRow(text, separator, (cells, line) => sample.push({ cells, line }) < SAMPLE)
  if (!sample.length) refuse('format', 'The CSV file is empty.')
  const header = headerIn(sample, columns)
  const width = header.cells.length
  const below = sample.filter(({ line }) => line > header.line).map(({ cells }) => cells.length)
  const isTable =
    width > 1 &&
    (below.length ? below.filter((length) => length > 1).length * 2 >= below.length : sample.length === 1)
  const fit = below.filter((length) => length === width).length / (below.length || 1)
  const namedCount = countAmong(named, header)
  const isByPosition = !namedCount && named.length > 0 && named.every((name) => /^\d\d?$/.test(name))
  return {
    separator,
    headerLine: isByPosition ? 0 : header.line,
    merit: [namedCount, +isTable, countAmong(usual, header), fit, width],
  }
}

const byMerit = (a: Layout, b: Layout): number =>
  b.merit.map((figure, index) => figure - a.merit[index]!).find(Boolean) ?? 0

function guessLayout(text: string, columns: Columns): Layout {
  const layouts = Object.keys(SEPARATORS).map((separator) => layoutOf(text, separator, columns))
  const [best, second] = layouts.sort(byMerit) as [Layout, Layout]
  const [one, other] = [best, second].map(({ separator }) => SEPARATORS[separator as ','])
  if (best.merit[1] && !byMerit(best, second))
    failAt(
      best.headerLine || 1,
      `may be split at ${one} or at ${other}. Say which in a first line, such as "sep=;"`,
    )
  return best
}

/** The key of each column, spelt as it is named. One with no name is left out, as the row numbers that some programs write. */
function keysOf(header: Cells, line: number, { named, usual }: Columns): string[] {
  const names = header.map((cell) => cell.trim())
  const keys: string[] = []
  for (const name of names) {
    const key = named.find((each) => fold(each) === fold(name) && !names.includes(each)) ?? name
    if (keys.includes(key) && (named.includes(key) || usual.includes(fold(key))))
      failAt(line, `has two columns named "${key}". Rename one`)
    keys.push(key && (keys.includes(key) || key === '__proto__') ? `${key}_${keys.length + 1}` : key)
  }
  return keys
}

/** The rows of a CSV or TSV file, each an object of text by the names in its header. It throws a `LoadError`. */
export function readCsv(
  file: string,
  place: object,
  usual: readonly string[],
  mostRows: number,
): Record<string, string>[] {
  if (/^\s*<(!|\?xml|html|head|body)/i.test(file))
    refuse('format', 'The server sent HTML where CSV was expected.')
  const columns = { named: [...new Set(columnsNamedIn(place))], usual }
  const lines = file.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n')
  // Excel's own way to name the separator. The line stays, empty, so that the others keep their numbers.
  const declared = /^"?sep=([^\n"])"?[,;\t ]*(?=\n)/i.exec(lines)
  const text = lines.slice(declared?.[0].length ?? 0)
  const { separator, headerLine, merit } = declared
    ? layoutOf(text, declared[1]!, columns)
    : guessLayout(text, columns)

  const rows: Record<string, string>[] = []
  let header: Cells = []
  let keys: readonly string[] = []
  forEachRow(text, separator, (cells, line, error) => {
    if (error)
      failAt(
        line,
        'has a quote that never closes, or text after one that does. Inside quotes, write a quote twice',
      )
    if (line === headerLine) keys = keysOf((header = cells), line, columns)
    if (!headerLine && !keys.length) keys = Object.keys(cells)
    // Files that were joined repeat their header.
    const isRepeat = header.length > 1 && header.every((name, column) => name === cells[column])
    const isAlone = cells.length === 1 && filled(keys) > 1
    if (line <= headerLine || isRepeat || (isAlone && cells[0]!.startsWith('#'))) return true
    if (cells.length > keys.length && filled(cells.slice(keys.length)))
      failAt(
        line,
        `has ${cells.length} cells, and the header ${keys.length}. Put a cell that holds "${separator}" in quotes`,
      )
    // A spreadsheet may leave out the empty cells at a row's end. One cell alone is more likely a note.
    if (isAlone)
      failAt(line, `has one cell, and the header ${keys.length}. Remove the line, or add its separators`)
    if (rows.length === mostRows)
      refuse('limit', `The CSV file has over ${mostRows} rows. Raise \`limits.options\`.`)
    const row: Record<string, string> = {}
    for (let column = 0; column < keys.length; column++)
      if (keys[column]) row[keys[column]!] = cells[column]?.trim() ?? ''
    rows.push(row)
    return true
  })
  // It is more likely a server's message than a list with no rows.
  if (!rows.length && header.length < 2 && !merit[0] && !merit[2])
    failAt(headerLine, `is all that it has: "${header[0]!.slice(0, 100)}"`)
  return rows
}

/** What Windows-1252 has at 0x80 to 0x9F. Its other bytes are their own code points. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
/** Other scripts come out of Windows-1252 as whole words of accents, and UTF-8 as pairs. */
const GARBLED = /[À-ÿ]{4}|[ÂÃ][\xa0-¿]/

/** More would overflow the stack as arguments. */
const RUN = 8192

// Hermes has no `TextDecoder`, and Expo's knows only UTF-8. Both encodings here are little more than code units.
function fromUnits(units: Uint8Array | Uint16Array): string {
  let text = ''
  for (let start = 0; start < units.length; start += RUN)
    text += String.fromCharCode(...units.subarray(start, start + RUN))
  return text
}

function fromUtf16(chunks: readonly Uint8Array[], isLittleEndian: boolean): string | undefined {
  const view = new DataView(Uint8Array.from(chunks.flatMap((chunk) => Array.from(chunk))).buffer)
  if (view.byteLength % 2) return undefined
  return fromUnits(
    new Uint16Array(view.byteLength / 2).map((_, index) => view.getUint16(2 * index, isLittleEndian)),
  )
}

/** The text of a CSV file that is in none of the encodings that were `tried`, if it is as a spreadsheet saves it. */
export function decodeSpreadsheet(
  chunks: readonly Uint8Array[],
  tried: readonly string[],
): string | undefined {
  const [encoding] = tried
  if (encoding === 'utf-16le' || encoding === 'utf-16be') return fromUtf16(chunks, encoding === 'utf-16le')
  // Excel saves plain CSV in the system's code page, and a file server calls every text UTF-8.
  if (!tried.every((each) => /^(utf-8|windows-1252|iso-8859-1)$/i.test(each))) return undefined
  const text = chunks
    .map(fromUnits)
    .join('')
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_EXTRAS[byte.charCodeAt(0) - 0x80]!)
  return GARBLED.test(text) || text.startsWith('ï»¿') ? undefined : text
}
