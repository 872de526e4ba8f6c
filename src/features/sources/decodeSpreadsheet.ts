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
