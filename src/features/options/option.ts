import { cached } from '../cached'
import { isArray } from '../json'
import { warn } from '../report'

/** What an option stands for. Values match by their text: `'7'` finds `7`, and `'07'` does not. */
export type Value = string | number

/** One row of a list. */
export interface Option<V extends Value = Value, Data = unknown> {
  /** Unique within its list. */
  readonly value: V
  /** The text that is shown and searched. */
  readonly label: string
  /** It is listed, but cannot be chosen. */
  readonly disabled?: boolean
  /** The heading that the option is listed under. */
  readonly group?: string
  /** In a tree: the option is known to have no children. */
  readonly leaf?: boolean
  /** In a tree with several choices: a disabled node is known to lie below it. */
  readonly holdsDisabled?: boolean
  /** It is in no list: its value is text of the user's own. */
  readonly custom?: boolean
  /** In a facet: the rows that it would leave. */
  readonly count?: number
  /** The source's row. */
  readonly data?: Data
}

/** What may stand for a value where the app gives one: the value with its label, or only the label of its option. */
export type Labelled<V extends Value = Value> =
  Option<V> | { readonly value?: undefined; readonly label: string }

/** What one field holds: a value, `null` for none, or an array where several can be chosen. */
export type Choice<V extends Value = Value> = V | null | readonly V[]

export const NONE: readonly never[] = Object.freeze([])

export const isValue = (value: unknown): value is Value => typeof value === 'string' || Number.isFinite(value)

export const sameValue = (a: Value | null | undefined, b: Value | null | undefined): boolean =>
  a === b || (a != null && b != null && String(a) === String(b))

export const valuesOf = <V extends Value>(choice: Choice<V> | undefined): readonly V[] =>
  choice == null ? NONE : isArray(choice) ? choice : [choice]

export const isChosen = (choice: Choice | undefined): boolean => valuesOf(choice).length > 0

export function sameChoice(a: Choice | undefined, b: Choice | undefined): boolean {
  const [left, right] = [valuesOf(a), valuesOf(b)]
  return left.length === right.length && left.every((value, index) => sameValue(value, right[index]))
}

const positionsByList = new WeakMap<readonly Option[], Positions>()

/** One key for `7` and `'7'`. Numbers stay numbers, since turning 100,000 of them into text is slow. */
export function valueKey(value: Value): Value {
  if (typeof value === 'number') return value
  const number = +value
  return String(number) === value ? number : value
}

const keySets = new WeakMap<readonly Value[], ReadonlySet<Value>>()

export function isAmong(values: readonly Value[] | undefined, value: Value): boolean {
  if (!values?.length) return false
  return cached(keySets, values, () => new Set(values.map(valueKey))).has(valueKey(value))
}

/** Keeps the first option of each value, and indexes the result. A list without repeats is returned as it is. */
export function distinctOptions<O extends Option>(
  options: readonly O[],
  onRepeat?: (first: O) => void,
): readonly O[] {
  const positions = createPositions(options.length)
  let kept: O[] | undefined
  for (let index = 0; index < options.length; index++) {
    const option = options[index]!
    const next = kept ? kept.length : index
    if (positions.add(valueKey(option.value), next) === next) kept?.push(option)
    else if (!kept) {
      kept = options.slice(0, index)
      onRepeat?.(option)
    }
  }
  positionsByList.set(kept ?? options, positions)
  return kept ?? options
}

/** Where a value is in a list that has no repeats, or -1. */
export function positionOf(options: readonly Option[], value: Value): number {
  if (!positionsByList.has(options)) distinctOptions(options)
  return positionsByList.get(options)?.find(valueKey(value)) ?? -1
}

export const findOption = <O extends Option>(options: readonly O[], value: Value): O | undefined =>
  options[positionOf(options, value)]

export function warnOfRepeat({ value }: Option): void {
  warn(`Several rows have the value "${value}"; the first is kept. Point \`valueField\` at a unique key.`)
}

type Key = string | number

/** Distinct keys, each with its place in the order in which they were added. */
interface Positions {
  /** Gives the place that the key has already or, if it is new, takes `next` for it. */
  add(key: Key, next: number): number
  /** -1 for a key that was not added. */
  find(key: Key): number
}

/** Below this many keys, a table costs more to make than it saves. */
const MANY = 4000

function inMap(): Positions {
  const positions = new Map<Key, number>()
  return {
    add(key, next) {
      const known = positions.get(key)
      if (known === undefined) positions.set(key, next)
      return known ?? next
    },
    find: (key) => positions.get(key) ?? -1,
  }
}

const isSmallInteger = (key: Key): key is number => typeof key === 'number' && key === (key | 0)

/** Where a key is in a table, or would go. A slot holds a position plus one, and 0 while it is free. */
function slotOf(key: number, slots: Int32Array, keys: Int32Array): number {
  const mask = slots.length - 1
  let slot = Math.imul(key, 0x9e3779b1) >>> Math.clz32(mask)
  while (slots[slot] && keys[slots[slot]! - 1] !== key) slot = (slot + 1) & mask
  return slot
}

/** A `Map` takes some 20 ms to grow to 100,000 keys. Whole numbers, the usual ids, go in a hash table that is made once. */
function createPositions(most: number): Positions {
  const others = inMap()
  if (most < MANY) return others
  const keys = new Int32Array(most)
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(most * 1.3)))
  return {
    add(key, next) {
      if (!isSmallInteger(key)) return others.add(key, next)
      keys[next] = key
      return (slots[slotOf(key, slots, keys)] ||= next + 1) - 1
    },
    find: (key) => (isSmallInteger(key) ? slots[slotOf(key, slots, keys)]! - 1 : others.find(key)),
  }
}
