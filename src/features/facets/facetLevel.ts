// How a facet is shown. The slice holds only what its source has said, and `settleFacets.ts` says how.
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

const zeroed = new WeakMap<Option, Option>()

/** Some servers disable an option that leaves no rows. One that is chosen must still be valid, and be unticked. */
function atZero(option: Option): Option {
  const { disabled, ...rest } = option
  if (option.count === 0 && !disabled) return option
  if (!zeroed.has(option)) zeroed.set(option, Object.freeze({ ...rest, count: 0 }))
  return zeroed.get(option)!
}

const lastShown = new WeakMap<Page, Page>()

/** Chosen values that a whole list lacks come after its own. A list in pages may yet have them. */
function withChosen(page: Page, slot: Slot, lists: Lists): Page {
  const values = valuesOf(slot.value)
  const isBarred = (option: Option | undefined): boolean =>
    Boolean(option?.disabled && option.count === 0 && isAmong(values, option.value))
  const lacking = values.flatMap((value) => {
    const option = page.whole && optionFor(slot, lists, value)
    return option && !findOption(page.options, option.value) ? option : []
  })
  if (!lacking.length && !values.some((value) => isBarred(findOption(page.options, value)))) return page
  const options = [
    ...page.options.map((option) => (isBarred(option) ? atZero(option) : option)),
    // One that is disabled whatever the others hold stays so.
    ...lacking.map((option) =>
      option.disabled && option.count !== 0 ? { ...option, count: 0 } : atZero(option),
    ),
  ]
  // The same array for as long as it holds the same, since a search's index hangs on it.
  if (!alike(lastShown.get(page)?.options, options, 1))
    lastShown.set(page, createPage(options, page.next, page.whole))
  return lastShown.get(page)!
}

/** What was counted under other choices says nothing now. */
const uncounted = (options: readonly Option[] | undefined): Option[] | undefined =>
  options?.map(({ count: _, ...option }) => option)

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
    picked: list?.page?.whole ? slot.picked : uncounted(slot.picked),
    labels: uncounted(slot.labels),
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
    (option) => findOption(level.options, option.value) ?? (hasTicked ? atZero(option) : []),
  )
  const isOld = ({ value }: Option): boolean => Boolean(findOption(before.options, value))
  if (!hasTicked && alike(kept, level.options.filter(isOld), 1)) return level
  const rows = [...kept, ...level.options.filter((option) => !isOld(option))]
  if (!rows.length) return level
  const options = [before.options, level.options].find((known) => alike(known, rows, 1)) ?? rows
  return { ...level, options, status: 'ready', disabled: false }
}
