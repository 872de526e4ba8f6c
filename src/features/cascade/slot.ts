import { findOption, isChosen, sameValue, type Option, type Value } from '../options/option'
import { listAt, type LevelNode, type Lists, type Slot } from './cascadeState'

export const emptySlot = (node: LevelNode): Slot => ({ value: node.multiple ? [] : null, list: null })

export const isEmptyList = (slot: Slot, lists: Lists): boolean => {
  const page = listAt(lists, slot.list)?.page
  return Boolean(page?.whole && !page.options.length)
}

/** The level has nothing to offer, and lets its children load without it. */
export const isSkipped = (node: LevelNode, slot: Slot, lists: Lists): boolean =>
  node.whenEmpty === 'skip' && !isChosen(slot.value) && isEmptyList(slot, lists)

/** A value's option, from the level's list or, while that is not whole, from whatever else has shown it. */
export function optionFor(slot: Slot, lists: Lists, value: Value): Option | undefined {
  const within = (key: string | null | undefined): Option | undefined => {
    const page = listAt(lists, key)?.page
    return page ? findOption(page.options, value) : undefined
  }
  if (listAt(lists, slot.list)?.page?.whole) return within(slot.list)
  const picked = slot.doubted && listAt(lists, slot.lookup)?.page ? undefined : slot.picked
  return (
    within(slot.list) ??
    within(slot.lookup) ??
    picked?.find((option) => sameValue(option.value, value)) ??
    within(slot.results)
  )
}

/** Whether a value without an option is known not to exist, and is not merely on a page still to come. */
export const canTellMissing = (slot: Slot, lists: Lists): boolean =>
  Boolean(listAt(lists, slot.list)?.page?.whole || listAt(lists, slot.lookup)?.page)
