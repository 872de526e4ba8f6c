import {
  findOption,
  isChosen,
  sameValue,
  valuesOf,
  type Choice,
  type Option,
  type Value,
} from '../options/option'
import { listAt, type Instance, type LevelNode, type Lists, type Slot } from './cascadeState'

/** How a level came by its value, or by having none. Stored as the flags `carried` and `declined`. */
type ChoiceState =
  /** Nothing is chosen, so `autoSelect` may choose. */
  | 'open'
  /** The user or the app emptied it, so `autoSelect` leaves it alone. */
  | 'declined'
  /** The value stays even if its list lacks it, and is then unmatched. */
  | 'chosen'
  /** The value was kept through a parent's change, and goes if the new list lacks it. */
  | 'carried'

export function choiceStateOf({ value, carried, declined }: Slot): ChoiceState {
  if (isChosen(value)) return carried ? 'carried' : 'chosen'
  return declined ? 'declined' : 'open'
}

export const withChoiceState = (slot: Slot, state: ChoiceState): Slot => ({
  ...slot,
  carried: state === 'carried' || undefined,
  declined: state === 'declined' || undefined,
})

/**
 * What a level makes of the chosen options that it remembers from a search, a look-up or an earlier page.
 * Stored as `picked`, which holds them, and the flag `doubted`.
 */
type MemoryState =
  /** They vouch for their values. */
  | 'trusted'
  /** The list has been fetched anew, so they give only labels until the look-up has answered. */
  | 'stale'

export const memoryStateOf = ({ doubted }: Slot): MemoryState => (doubted ? 'stale' : 'trusted')

export function withMemory(slot: Slot, options: readonly Option[], state: MemoryState): Slot {
  const { picked } = slot
  const isSame =
    options.length === picked?.length && options.every((option, index) => option === picked[index])
  if (!options.length) return { ...slot, picked: undefined, doubted: undefined }
  return { ...slot, picked: isSame ? picked : options, doubted: state === 'stale' || undefined }
}

export const emptySlot = (node: LevelNode): Slot => ({ value: node.multiple ? [] : null, list: null })

export const isEmptyList = (slot: Slot, lists: Lists): boolean => {
  const page = listAt(lists, slot.list)?.page
  return Boolean(page?.whole && !page.options.length)
}

/** The level has nothing to offer, and lets its children load without it. */
export const isSkipped = (node: LevelNode, slot: Slot, lists: Lists): boolean =>
  node.whenEmpty === 'skip' && !isChosen(slot.value) && isEmptyList(slot, lists)

/** A saved "é" may be one character where the list's is two, or the other way round. */
const findRespelt = (options: readonly Option[], value: Value): Option | undefined =>
  typeof value === 'string' && /[^ -~]/.test(value)
    ? (findOption(options, value.normalize()) ?? findOption(options, value.normalize('NFD')))
    : undefined

/** Its list has every value that there is. */
export const hasWholeList = ({ list, narrowed }: Slot, lists: Lists): boolean =>
  !narrowed && Boolean(listAt(lists, list)?.page?.whole)

/** A value's option, from the level's list or, while that is not whole, from whatever else has shown it. */
export function optionFor(slot: Slot, lists: Lists, value: Value): Option | undefined {
  const within = (key: string | null | undefined): Option | undefined => {
    const page = listAt(lists, key)?.page
    return page ? (findOption(page.options, value) ?? findRespelt(page.options, value)) : undefined
  }
  if (hasWholeList(slot, lists)) return within(slot.list)
  const isOverruled = memoryStateOf(slot) === 'stale' && listAt(lists, slot.lookup)?.page
  const remembered = isOverruled ? undefined : slot.picked
  return (
    within(slot.list) ??
    within(slot.lookup) ??
    (remembered && findOption(remembered, value)) ??
    within(slot.results)
  )
}

/** Forms and databases write `''` for nothing. It is a value only once a list has shown it to be one. */
export function usableValue(slot: Slot, lists: Lists): Choice {
  const values = valuesOf(slot.value)
  if (!values.includes('') || optionFor(slot, lists, '')) return slot.value
  return slot.value === '' ? null : values.filter((value) => value !== '')
}

/** Whether a value without an option is known not to exist, and is not merely on a page still to come. */
export const canTellMissing = (slot: Slot, lists: Lists): boolean =>
  hasWholeList(slot, lists) || Boolean(listAt(lists, slot.lookup)?.page?.whole)

/** Whether a root branch only shares its value with a saved leaf whose path was not found. */
export const isUnplaced = ({ unplaced }: Instance, option: Option | undefined): boolean =>
  Boolean(option && !option.leaf && unplaced?.leaves.some((leaf) => sameValue(leaf, option.value)))
