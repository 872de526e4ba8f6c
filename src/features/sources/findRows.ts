import { isArray, isObject, isRecord, keysOf, own, readPath } from '../json'
import { failLoad, MESSAGE_KEY, messageIn, NO_REASON, quoteKeys } from '../options/loadError'
import { isValue } from '../options/option'
import { fieldReader, isSet, LABEL_KEYS, NamedRow, VALUE_KEYS, type RowFields } from '../options/readRows'
import { totalIn, type FoundRows } from './pagingSigns'
import type { RowPlace } from './source'

/** What an envelope says of itself. A `doubtful` one is believed only if it brings rows. */
type Verdict = 'failure' | 'doubtful' | 'success' | 'silent'

const SUCCESS_FLAG = /^(is_?)?(ok|succe(ss|ssful|eded))$/i
const ERROR_KEY = /^((has|is)_?|odata\.)?errors?$/i
const STATUS_KEY = /^status(_?code)?$/i
const CODE_KEY = /^((status|result|response|ret|return|err|error)_?)?code$|^(status|state|result|ret|errno)$/i

const SENTENCE_KEY = /(message|msg)s?$|^detail$/i
const DATA_KEY = /^(data|items|results?|rows|list|value)$/i

const GOOD_CODE = /^(0+|2\d\d|20+|true|ok|succe\w+|done|complete\w*|zero_results|empty)$/i
const GOOD_NEWS =
  /^ok\b|succe|^no (\w+ )?(data|rows|records?|results?|items?)|\bno \w+ found|empty|成功|暂无/i
const BAD_NEWS =
  /^(?!no error).*error|fail|unsucce|expired|invalid|denied|forbidden|exception|unauth|not (auth|log)|(log|sign) ?in|time.?out|失败|错误|异常|过期|登录/i

/** Whether a key is about the outcome, and holds no data. */
const isAboutOutcome = (key: string): boolean =>
  [SUCCESS_FLAG, ERROR_KEY, CODE_KEY, MESSAGE_KEY].some((pattern) => pattern.test(key))

function saysFailure([key, field]: [string, unknown]): boolean {
  if (SUCCESS_FLAG.test(key)) return /^(false|0)$/i.test(String(field))
  if (STATUS_KEY.test(key)) return /^(error|fail|false$|[45]\d\d$)/i.test(String(field))
  if (!ERROR_KEY.test(key)) return false
  // Some servers always send `error: { code: 0, message: '' }`.
  return isObject(field) ? Object.values(field).some(isSet) : isSet(field)
}

/** A country has a `code` and a `description` too, and neither is about the request. */
function isOrdinaryRecord(keys: readonly string[], codes: readonly { code: string }[]): boolean {
  if (keys.some((key) => SENTENCE_KEY.test(key) || DATA_KEY.test(key))) return false
  const isName = ({ code }: { code: string }): boolean =>
    /^(?!false$)[^\d_]+$/.test(code) && !BAD_NEWS.test(code)
  return keys.some((key) => /^(id|name)$/i.test(key)) || (codes.length > 0 && codes.every(isName))
}

/** Errors come with status 200 too, and no two frameworks spell them alike. */
function verdictOn(envelope: unknown): Verdict {
  if (!isRecord(envelope)) return 'silent'
  // Status and error are sometimes in an envelope of their own, beside the data.
  const entries = Object.entries(envelope).flatMap(([key, field]): [string, unknown][] =>
    /^(meta|status|header)$/i.test(key) && isRecord(field) ? Object.entries(field) : [[key, field]],
  )
  if (entries.some(saysFailure)) return 'failure'

  const message = messageIn(Object.fromEntries(entries)) ?? ''
  const isBadNews = BAD_NEWS.test(message)
  const codes = entries
    .filter(([key, field]) => CODE_KEY.test(key) && (isValue(field) || typeof field === 'boolean'))
    .map(([key, field]) => ({ key, code: String(field) }))
  const keys = entries.map(([key]) => key)
  const isFlagged = entries.some(([key, field]) => SUCCESS_FLAG.test(key) && isSet(field))
  const isGood = ({ key, code }: (typeof codes)[number]): boolean =>
    /^status$/i.test(key) && /^[01]$/.test(code) ? code === '1' || !message : !code || GOOD_CODE.test(code)
  const isAllGood = codes.length > 0 && codes.every(isGood)

  if (!isFlagged && !isAllGood && isOrdinaryRecord(keys, codes)) return 'silent'
  if (codes.some(({ code }) => /^[45]\d\d$/.test(code))) return 'doubtful'
  if (isFlagged) return 'success'
  if (isBadNews) return 'doubtful'
  if (GOOD_NEWS.test(message)) return 'success'
  // Success is mostly `code: 0`, but for some that is the error and 1 the success. Their errors have a message.
  const bit = codes.find(({ key }) => /^code$/i.test(key))?.code
  if (bit === '0' && message && isAllGood) return 'silent'
  if (bit === '1' && !message && keys.some((key) => SENTENCE_KEY.test(key))) return 'success'
  if (!codes.length) return 'silent'
  return isAllGood ? 'success' : 'doubtful'
}

/** The keys under which envelopes hold their rows. The second kind counts only where there is none of the first. */
const ENVELOPE_KEYS = [
  /^(data|items|results|options|value)$/i,
  /^(content|records|rows|list|docs|objects|result|d|(hydra:)?member)$/i,
]
/** Keys that mark an object of strings as a message or a single row, and not a map of options. */
const RECORD_KEY =
  /^(errors?|error_?\w+|message|(err)?msg|detail|status|code|reason|name|label|title|@(odata\..*|type|context))$/i

const FIXES = {
  Promise: 'Make the function `load`, since `options` must answer at once.',
  Undefined: 'Return the rows, or `[]` where there are none.',
  Response: 'Return `response.json()`, or use `url`.',
}

function failWithMessage(reply: Record<string, unknown>): never {
  const said = messageIn(reply) ?? messageIn(reply.meta ?? reply.status) ?? messageIn(reply.data)
  failLoad('format', `The server sent an error in place of a list: ${said ?? NO_REASON}`)
}

const holdsList = (value: unknown): boolean =>
  isArray(value) ? value.length > 0 : isObject(value) && Object.values(value).some(holdsList)

/** A list of errors is no list of rows. */
const holdsRows = (reply: Record<string, unknown>): boolean =>
  Object.keys(reply).some((key) => !MESSAGE_KEY.test(key) && holdsList(reply[key]))

/** All that Google's APIs send for an empty list is its kind, such as `storage#objects`. */
const isBareKind = (reply: Record<string, unknown>): boolean =>
  /^\w+#\w+$/.test(String(reply.kind)) &&
  Object.keys(reply).every((key) => /^(kind|etag|selfLink|nextPageToken)$/.test(key))

/** Salesforce sends its error as an array of one. */
const isErrorRow = (row: unknown): row is Record<string, unknown> =>
  isRecord(row) &&
  Boolean(row.errorCode && row.message) &&
  Object.keys(row).every((key) => /^(errorCode|message|fields)$/.test(key))

const isBlank = (value: unknown): boolean => (isObject(value) ? Object.values(value).every(isBlank) : !value)

/** Whether a reply that has no list means an empty one. Protobuf, Go and Spring all leave such a list out. */
const meansEmpty = (reply: Record<string, unknown>): boolean =>
  !holdsList(reply) &&
  (isBlank(reply) ||
    totalIn(reply) === 0 ||
    (verdictOn(reply) === 'success' &&
      Object.keys(reply).every((key) => isAboutOutcome(key) || !isObject(reply[key]) || isBlank(reply[key]))))

/** The row that stands under `key` in an object of rows. The key is its value, unless it has one. */
export function keyedRow(key: string, row: unknown, { labelField }: RowFields): object | undefined {
  if (typeof row === 'string') return { value: key, label: row }
  if (!isRecord(row) || typeof fieldReader(labelField, LABEL_KEYS, row)(row) !== 'string') return undefined
  return fieldReader(undefined, VALUE_KEYS, row)(row) == null ? { ...row, value: key } : row
}

function mapRows(map: Record<string, unknown>, fields: RowFields): unknown[] | undefined {
  const keys = keysOf(map)
  const isText = (key: string): boolean => typeof map[key] === 'string'
  if (keys.some((key) => isText(key) && RECORD_KEY.test(key))) return undefined
  // `{ user: { name } }` is more likely a wrapped record than a list of one.
  if (keys.length === 1 && !isText(keys[0]!) && /^[a-z]{4,}$/.test(keys[0]!)) return undefined
  const rows = keys.map((key) => keyedRow(key, map[key], fields))
  return rows.every(Boolean) ? rows : undefined
}

function envelopeKeyIn(reply: Record<string, unknown>): string | undefined {
  for (const pattern of ENVELOPE_KEYS) {
    const [key, rival] = Object.keys(reply).filter((each) => pattern.test(each) && isObject(reply[each]))
    if (key) return rival ? undefined : key
  }
}

function rowsInRecord(reply: Record<string, unknown>, place: RowPlace): FoundRows {
  const keyed = place.readKeyed?.(reply)
  if (keyed) return { rows: keyed, keyedIn: reply }
  const envelope = envelopeKeyIn(reply)
  if (envelope) return believed(reply, () => rowsIn(reply[envelope], place))

  if (isBareKind(reply)) return { rows: [] }
  const keys = Object.keys(reply)
  const isLeftOut = keys.some((key) => ENVELOPE_KEYS[0]!.test(key) && !reply[key])
  const map = isLeftOut ? undefined : mapRows(reply, place)
  if (map) return { rows: map, keyedIn: reply }
  return believed(reply, () => {
    const said = messageIn(reply)
    if (meansEmpty(reply) || (isLeftOut && !said && !holdsList(reply))) return { rows: [] }
    if (said && !holdsRows(reply)) failWithMessage(reply)
    failLoad(
      'format',
      `Cannot tell where the rows are in a reply with ${quoteKeys(keys)}. ${place.fix ?? 'Set `items` to say.'}`,
    )
  })
}

/** The rows of an envelope, unless it is an error, or may be one and has none. */
function believed(envelope: unknown, find: () => FoundRows): FoundRows {
  if (!isRecord(envelope)) return find()
  const verdict = verdictOn(envelope)
  if (verdict === 'failure') failWithMessage(envelope)
  let found
  try {
    found = find()
  } catch (thrown) {
    // What the server said explains more than the failure to find rows in it.
    if (verdict !== 'success' && messageIn(envelope) && !holdsRows(envelope)) failWithMessage(envelope)
    throw thrown
  }
  return verdict === 'doubtful' && !found.rows.length ? failWithMessage(envelope) : found
}

function rowsIn(reply: unknown, place: RowPlace): FoundRows {
  if (isArray(reply) || reply === null) return { rows: reply ?? [] }
  const type = Object.prototype.toString.call(reply).slice(8, -1)
  if (type === 'Object' && isObject(reply)) return rowsInRecord(reply, place)
  const fix = process.env.NODE_ENV !== 'production' && own(FIXES, type)
  failLoad('format', `Expected a list of rows, but got ${type}. ${fix || 'Return an array, or set `items`.'}`)
}

/** The rows of a reply: an array, an array in a common envelope, an object of rows, or what `items` names. */
export function findRows(reply: unknown, place: RowPlace): FoundRows {
  const { items, valueField } = place
  if (isArray(reply) && reply.length === 1 && !valueField && isErrorRow(reply[0])) failWithMessage(reply[0])
  if (items === undefined || reply === null) return rowsIn(reply, place)
  return believed(reply, () => {
    const found = typeof items === 'string' ? readPath(reply, items) : items(reply as never)
    if (found != null || !isObject(reply)) return rowsIn(found, place)
    const said = messageIn(reply) ?? ''
    if (meansEmpty(reply) || (found === null && (!said || verdictOn(reply) === 'success')))
      return { rows: [] }
    const keys = quoteKeys(Object.keys(reply))
    failLoad('format', `\`items\` found nothing in a reply with ${keys}. ${said}`.trim())
  })
}

const BOOKKEEPING_KEY = /^_?(meta(data)?|links|errors?|included|extensions|info|pag(e|ing|ination))$/i

/** The rows of an object whose keys are the nodes: `{ Fruit: ['Fig'], Nuts: { Tree: ['Pecan'] } }`. */
export const keyedRows = (record: Record<string, unknown>, fields: RowFields): unknown[] =>
  keysOf(record).map((key) => {
    const content = record[key]
    if (typeof content === 'string') return new NamedRow(key, content, null)
    return keyedRow(key, content, fields) ?? new NamedRow(key, key, isObject(content) ? content : null)
  })

const isListOfRows = (content: unknown): boolean => isArray(content) && content.every(isObject)

/** Whether an object wraps the rows, and is not itself a node's children. */
export function isEnvelope(record: Record<string, unknown>): boolean {
  const keys = Object.keys(record)
  const key = keys.find((each) => ENVELOPE_KEYS.some((pattern) => pattern.test(each)))
  if (key === undefined || typeof record[key] === 'string') return false
  const isAlone = keys.every(
    (other) => other === key || !isObject(record[other]) || BOOKKEEPING_KEY.test(other),
  )
  // Nodes are named as people write them, and envelopes mostly in lower case.
  const isLowerCase = key === key.toLowerCase()
  return isListOfRows(record[key]) ? isAlone || isLowerCase : isAlone && (isLowerCase || keys.length > 1)
}

/** Whether a reply is keyed by name. One list of rows under a word of code is more likely in need of `items`. */
function isKeyedReply(reply: Record<string, unknown>): boolean {
  const named = Object.keys(reply).filter((key) => !BOOKKEEPING_KEY.test(key))
  const [first = '', second] = named.filter((key) => isObject(reply[key]))
  const isWrapper = second === undefined && /^[a-z_]\w{2,}$/.test(first) && isListOfRows(reply[first])
  return (
    first !== '' &&
    !isWrapper &&
    !isEnvelope(reply) &&
    verdictOn(reply) !== 'failure' &&
    Object.values(reply).every(
      (content) => isRecord(content) || isArray(content) || !content || content === true,
    )
  )
}

/** Lets a source's reply be an object keyed by name too. */
export const withKeyedRows = <Place extends RowPlace>(place: Place): Place => ({
  ...place,
  readKeyed: (reply) => (isKeyedReply(reply) ? keyedRows(reply, place) : undefined),
})
