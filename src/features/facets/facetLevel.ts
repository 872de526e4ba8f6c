// How a facet is shown. The slice holds only what its source has said, and `settleFacets` says how.
import { cached } from '../cached'
import {
  isPending,
  listAt,
  type Instance,
  type LevelNode,
  type Lists,
  type Slot,
} from '../cascade/cascadeState'
import { deriveLevel, type LevelState } from '../cascade/levelState'
import { optionFor } from '../cascade/slot'
import { alike } from '../json'
import { findOption, isAmong, valuesOf, type Option } from '../options/option'
import { createPage, type Page } from '../options/page'

/** Gives the same result for the same option, so that a list which holds it stays the same. */
function once(change: (option: Option) => Option): (option: Option) => Option {
  const known = new WeakMap<Option, Option>()
  return (option) => cached(known, option, () => Object.freeze(change(option)))
}

/** Some servers disable an option that leaves no rows. One that is chosen must stay valid, and can be unticked. */
const isOnlyEmpty = (option: Option | undefined): boolean => Boolean(option?.disabled && option.count === 0)

const atZero = /* @__PURE__ */ once((option) => {
  const { disabled: _, ...enabled } = option
  return { ...(isOnlyEmpty(option) ? enabled : option), count: 0 }
})

/** What was counted under other choices says nothing now. */
const uncounted = /* @__PURE__ */ once((option) => {
  const { count: _, ...rest } = isOnlyEmpty(option) ? atZero(option) : option
  return rest
})

const lastShown = new WeakMap<Page, Page>()

/** Chosen values that a list lacks come after its own. Only a whole list shows that they leave no rows. */
function withChosen(page: Page, slot: Slot, lists: Lists): Page {
  const values = valuesOf(slot.value)
  const lacking = values.flatMap((value) => {
    const option = optionFor(slot, lists, value)
    return option && !findOption(page.options, option.value) ? option : []
  })
  if (!lacking.length && !values.some((value) => isOnlyEmpty(findOption(page.options, value)))) return page
  const options = [
    ...page.options.map((option) =>
      isOnlyEmpty(option) && isAmong(values, option.value) ? atZero(option) : option,
    ),
    ...lacking.map(page.whole ? atZero : uncounted),
  ]
  // The same array for as long as it holds the same, since a search's index hangs on it.
  if (!alike(lastShown.get(page)?.options, options, 1))
    lastShown.set(page, createPage(options, page.next, page.whole))
  return lastShown.get(page)!
}

/** A facet is a level whose list holds its chosen values, and is refreshing while the next one is on its way. */
export function deriveFacet(node: LevelNode, instance: Instance | undefined, lists: Lists): LevelState {
  const slot = instance?.levels[node.name]
  if (!slot) return deriveLevel(node, instance, lists)
  const held = Object.fromEntries(instance.lists.map((key) => [key, lists[key]!]))
  const [list, coming, lookup] = [slot.list, slot.coming, slot.lookup].map((key) => listAt(lists, key))
  if (list?.page) {
    const news = coming && { task: 'refresh' as const, error: coming.error }
    held[slot.list!] = { ...list, ...news, page: withChosen(list.page, slot, lists) }
  }
  // As for any level without a `lookup`, a value that may be on a later page is let through.
  const isUnanswerable = lookup?.page?.whole === false && !node.lookup && !isPending(lookup)
  const shown: Slot = {
    ...slot,
    lookup: isUnanswerable ? undefined : slot.lookup,
    picked: slot.picked?.map(uncounted),
    labels: slot.labels?.map(uncounted),
  }
  return deriveLevel(node, { ...instance, levels: { ...instance.levels, [node.name]: shown } }, held)
}

const isListed = ({ status }: LevelState): boolean => status === 'ready' || status === 'empty'

/**
 * Keeps the rows of an open list where they were. A new list is taken as it is while that moves no row past another
 * and the user has ticked nothing. After a tick no row goes, and new ones come last.
 */
export function holdRows(level: LevelState, before: LevelState, hasTicked: boolean): LevelState {
  if (level.options === before.options || !isListed(level) || !isListed(before)) return level
  const kept = before.options.flatMap(
    (option) =>
      findOption(level.options, option.value) ?? (hasTicked ? (option.count ? atZero(option) : option) : []),
  )
  const isOld = ({ value }: Option): boolean => Boolean(findOption(before.options, value))
  if (!hasTicked && alike(kept, level.options.filter(isOld), 1)) return level
  const rows = [...kept, ...level.options.filter((option) => !isOld(option))]
  if (!rows.length) return level
  const options = [before.options, level.options].find((known) => alike(known, rows, 1)) ?? rows
  return { ...level, options, status: 'ready', disabled: false }
}
