import { attempt, failLoad } from '../options/loadError'

/** Charsets whose text can pass for UTF-8, so that the header must be believed first. */
const MULTIBYTE = /^(x-|cs)?(utf-?16|gb|big5|s(hift)?[-_]?jis|euc|iso-?2022|ks_|windows-(31j|949))/i

export function failNetwork(): never {
  failLoad('network', 'The server could not be reached.')
}

function checkSize(bytes: number, most: number): void {
  if (bytes > most) failLoad('limit', `The reply is over ${most} bytes. Page it, or raise \`limits.bytes\`.`)
}

/** The encodings to try, in order. Many servers send UTF-8 under another name, and other text is hardly ever valid UTF-8. */
function encodingsOf([first, second]: Uint8Array, contentType: string | null): string[] {
  // A byte-order mark wins over the header. JSON starts in ASCII, so a zero byte gives UTF-16 away too.
  if (first === 0xef && second === 0xbb) return ['utf-8']
  if ((first === 0xfe && second === 0xff) || first === 0) return ['utf-16be']
  if ((first === 0xff && second === 0xfe) || second === 0) return ['utf-16le']
  const named = /charset\s*=\s*["']?([\w-]+)/i.exec(contentType ?? '')?.[1]
  if (!named || /^utf/i.test(named)) return ['utf-8']
  return MULTIBYTE.test(named) ? [named, 'utf-8'] : ['utf-8', named]
}

/** Gives nothing for bytes that are not in the encoding, or where that cannot be read. */
const decodeAs = (chunks: readonly Uint8Array[], encoding: string): string | undefined =>
  attempt(() => {
    const decoder = new TextDecoder(encoding, { fatal: true })
    return chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join('') + decoder.decode()
  }).data

/** Has a last try at bytes that are in none of the encodings that were `tried`. */
type Rescue = (chunks: readonly Uint8Array[], tried: readonly string[]) => Promise<string | undefined>

async function decode(
  chunks: readonly Uint8Array[],
  { headers }: Response,
  rescue?: Rescue,
): Promise<string> {
  const start = Uint8Array.from(chunks.slice(0, 2).flatMap((chunk) => [...chunk.subarray(0, 2)]))
  const encodings = encodingsOf(start, headers.get('content-type'))
  for (const encoding of encodings) {
    const text = decodeAs(chunks, encoding)
    if (text !== undefined) return text
  }
  const named = encodings.join(' or ').toUpperCase()
  return (
    (await rescue?.(chunks, encodings)) ??
    failLoad('format', `The reply is not in the ${named} encoding. Name its charset in Content-Type.`)
  )
}

/** `text()` puts U+FFFD where it meets bytes that are not UTF-8. Only the bytes tell those from one that was sent. */
async function readWhole(response: Response, most: number, rescue?: Rescue): Promise<string> {
  const copy = response.clone?.()
  // A platform may also refuse such bytes outright.
  const text = await response.text().catch(() => undefined)
  checkSize(text?.length ?? 0, most)
  const isDoubtful = text == null || /\ufffd/.test(text) || text.slice(0, 2).includes('\0')
  const buffer = isDoubtful && (await copy?.arrayBuffer?.().catch(failNetwork))
  if (!buffer) return text ?? failNetwork()
  checkSize(buffer.byteLength, most)
  const bytes = new Uint8Array(buffer)
  const sent = bytes.filter((byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd)
  const isUtf8 = sent.length > 0 && sent.length + 1 === text?.split('\ufffd').length
  return isUtf8 ? text : decode([bytes], response, rescue)
}

/** The text of a reply, given up on as soon as it passes `most` bytes. */
export async function readBody(response: Response, most: number, rescue?: Rescue): Promise<string> {
  checkSize(Number(response.headers.get('content-length')), most)

  // React Native has no streams, and may have no TextDecoder.
  const reader = typeof TextDecoder === 'function' ? response.body?.getReader?.() : undefined
  if (!reader) return readWhole(response, most, rescue)

  const chunks: Uint8Array[] = []
  let size = 0
  for (;;) {
    const { value } = await reader.read().catch(failNetwork)
    if (!value) break
    checkSize((size += value.length), most)
    chunks.push(value)
  }
  return decode(chunks, response, rescue)
}
