import { decodeAs } from './readBody'

/** What Windows-1252 has at 0x80 to 0x9F. Its other bytes are their own code points. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
/** Other scripts come out of Windows-1252 as whole words of accents, and UTF-8 as pairs. */
const GARBLED = /[À-ÿ]{4}|[ÂÃ][\xa0-¿]/

// Hermes has no `TextDecoder`, and Expo's knows only UTF-8. So these two encodings can be read by hand.
const fromWindows1252 = (bytes: readonly number[]): string =>
  bytes.map((byte) => WINDOWS_EXTRAS[byte - 0x80] ?? String.fromCharCode(byte)).join('')

function fromUtf16(bytes: readonly number[], isLittleEndian: boolean): string {
  const view = new DataView(Uint8Array.from(bytes).buffer)
  const unitAt = (_: unknown, index: number): string =>
    String.fromCharCode(view.getUint16(2 * index, isLittleEndian))
  return Array.from({ length: bytes.length / 2 }, unitAt).join('')
}

/** The text of a CSV file that is in none of the encodings that were `tried`, if it is as a spreadsheet saves it. */
export function decodeSpreadsheet(
  chunks: readonly Uint8Array[],
  tried: readonly string[],
): string | undefined {
  const bytes = (): number[] => chunks.flatMap((chunk) => Array.from(chunk))
  const [encoding] = tried
  if (encoding === 'utf-16le' || encoding === 'utf-16be') return fromUtf16(bytes(), encoding === 'utf-16le')
  // Excel saves plain CSV in the system's code page, and a file server calls every text UTF-8.
  if (!tried.every((each) => /^(utf-8|windows-1252|iso-8859-1)$/i.test(each))) return undefined
  const text = decodeAs(chunks, 'windows-1252') ?? fromWindows1252(bytes())
  return GARBLED.test(text) || text.startsWith('ï»¿') ? undefined : text
}
