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

export const readPath = (value: unknown, path: string): unknown =>
  path.split('.').reduce((part, key) => (isObject(part) ? own(part, key) : undefined), value)

/** What JSON would keep of a value, deeply frozen. The caller's value is left as it was. */
export function frozenCopy(value: unknown): Json {
  if (typeof value === 'string' || typeof value === 'boolean') return value
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null
  if (typeof value === 'bigint') return String(value)
  if (!isObject(value)) return null
  if (typeof value.toJSON === 'function') return frozenCopy(value.toJSON())
  if (isArray(value)) return Object.freeze(Array.from(value, frozenCopy))
  const copy: Record<string, Json> = {}
  for (const key of Object.keys(value)) {
    const field = value[key]
    if (field !== undefined && typeof field !== 'function' && key !== '__proto__')
      copy[key] = frozenCopy(field)
  }
  return Object.freeze(copy)
}
