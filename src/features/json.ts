/** Anything that survives `JSON.stringify`. */
export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json }

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null

/** `Array.isArray` does not narrow read-only arrays. */
export const isArray: (value: unknown) => value is readonly unknown[] = Array.isArray

export const sameJson = (a: unknown, b: unknown): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b)

/** Reads a key that may be a user's word, such as "constructor", without reaching the prototype. */
export const own = <T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined =>
  record && Object.hasOwn(record, key) ? record[key] : undefined

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && !isArray(value)

export const mapValues = <From, To>(
  record: Readonly<Record<string, From>>,
  change: (field: From, key: string) => To,
): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([key, field]) => [key, change(field, key)]))

/** Drops the keys that are unset, so that what enters the state or an action equals its JSON. */
export const withoutUnset = <T extends object>(record: T): T =>
  Object.fromEntries(Object.entries(record).filter(([, field]) => field !== undefined)) as T

/** Follows a dotted path. A key may have dots of its own, as `@odata.nextLink` does. */
export function readPath(value: unknown, path: string): unknown {
  if (!isObject(value)) return undefined
  let found = own(value, path)
  for (let dot = path.indexOf('.'); found === undefined && dot >= 0; dot = path.indexOf('.', dot + 1))
    found = readPath(own(value, path.slice(0, dot)), path.slice(dot + 1))
  return found
}

/** The keys of parsed objects in the order of their text. JavaScript itself sorts those that are whole numbers. */
export const sentOrder = new WeakMap<object, readonly string[]>()

export const keysOf = (record: object): readonly string[] => sentOrder.get(record) ?? Object.keys(record)

/** What JSON would keep of a value, deeply frozen. The caller's value is left as it was. */
export function frozenCopy(value: unknown): Json {
  if (typeof value === 'string' || typeof value === 'boolean') return value
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null
  if (typeof value === 'bigint') return String(value)
  if (!isObject(value)) return null
  if (typeof value.toJSON === 'function') return frozenCopy(value.toJSON())
  if (isArray(value)) return Object.freeze(Array.from(value, frozenCopy))
  const copy: Record<string, Json> = {}
  const keys = Object.keys(value)
  // Numbers come first, so the first key tells whether the order needs keeping.
  if (keys[0]! < ':') sentOrder.set(copy, keysOf(value))
  for (const key of keys) {
    const field = value[key]
    if (field !== undefined && typeof field !== 'function' && key !== '__proto__')
      copy[key] = frozenCopy(field)
  }
  return Object.freeze(copy)
}

/** Equal down to `depth` levels of arrays and objects, and identical below. */
export function alike(a: unknown, b: unknown, depth: number): boolean {
  if (a === b) return true
  if (!depth || !isObject(a) || !isObject(b)) return false
  if (Array.isArray(a))
    return a.length === b.length && a.every((item, index) => alike(item, b[index], depth - 1))
  const keys = Object.keys(a)
  return (
    keys.length === Object.keys(b).length && keys.every((key) => key in b && alike(a[key], b[key], depth - 1))
  )
}

export const isPromised = (answer: unknown): boolean => isObject(answer) && 'then' in answer
