// What a level may hold beside the values of its list: names that wait for the list, and text of the user's own.
import { distinctOptions, NONE, valueKey, valuesOf, type Option, type Value } from '../options/option'
import { optionsLabelled } from '../search/optionsNamed'
import { listAt, type LevelNode, type Lists, type Miss, type Slot } from './cascadeState'
import { labelOf, someOrNone } from './labels'
import { isMisfit } from './selection'
import { canTellMissing, hasWholeList, memoryStateOf, optionFor, withChoiceState, withMemory } from './slot'

export const customOption = (text: string): Option => ({ value: text, label: text, custom: true })

/** Counts characters, and not the two halves of an emoji. */
export const isTooLong = (text: Value, most = Infinity): boolean =>
  typeof text === 'string' && text.length > most && [...text.slice(0, 2 * most + 2)].length > most

/** Whether text that is no option may be a level's value, as far as its list tells. Its length is not looked at. */
export function takesText(
  node: Pick<LevelNode, 'custom' | 'valueType'>,
  options: readonly Option[],
  text: Value,
): text is string {
  if (!node.custom || typeof text !== 'string' || isMisfit(text)) return false
  if (node.custom === 'whenEmpty' && options.length) return false
  // It would pass for an id.
  const hasNumbers = node.valueType === 'number' || typeof options[0]?.value === 'number'
  return !hasNumbers || !text.trim() || !Number.isFinite(+text)
}

const optionsOf = (slot: Slot, lists: Lists): readonly Option[] =>
  listAt(lists, slot.list)?.page?.options ?? NONE

/** It is text that the level cannot take, whatever a list may yet say. */
export const isRefusedText = (node: LevelNode, slot: Slot, lists: Lists, value: Value): boolean =>
  Boolean(labelOf(slot, value)?.custom) &&
  (isTooLong(value, node.maxText) || !takesText(node, optionsOf(slot, lists), value))

export const isOverlong = ({ maxText }: LevelNode, { labels }: Pick<Slot, 'labels'>): boolean =>
  Boolean(labels?.some(({ value, custom }) => custom && isTooLong(value, maxText)))

function withValues(node: LevelNode, slot: Slot, values: readonly Value[], texts: readonly string[]): Slot {
  const distinct = [...new Map(values.map((value) => [valueKey(value), value])).values()]
  return {
    ...slot,
    value: node.multiple ? distinct : (distinct[0] ?? null),
    labels: someOrNone(distinctOptions([...(slot.labels ?? NONE), ...texts.map(customOption)])),
  }
}

/** Settles the names whose lists are complete, in order. `keyFor` gives the list that a name is sought in. */
export function findNames(node: LevelNode, slot: Slot, lists: Lists, keyFor: (name: string) => string): Slot {
  if (!slot.names) return slot
  const names = [...slot.names]
  const found: Option[] = []
  const texts: string[] = []
  const missed: Miss[] = [...(slot.missed ?? NONE)]
  // A later page may have a second option of the name.
  for (let page; names.length && (page = listAt(lists, keyFor(names[0]!))?.page)?.next === null;) {
    const name = names.shift()!
    const options = optionsLabelled(page!.options, name)
    if (options.length === 1) found.push(options[0]!)
    else if (takesText(node, optionsOf(slot, lists), name)) texts.push(name)
    else missed.push({ name, ...(options.length > 1 && { several: true }) })
  }
  if (names.length === slot.names.length) return slot
  const values = [...valuesOf(slot.value), ...found.map(({ value }) => value), ...texts]
  const remembered = hasWholeList(slot, lists) ? NONE : distinctOptions([...(slot.picked ?? NONE), ...found])
  const settled = withMemory(withValues(node, slot, values, texts), remembered, memoryStateOf(slot))
  return withChoiceState(
    { ...settled, names: someOrNone(names), missed: someOrNone(missed) },
    values.length ? 'chosen' : names.length ? 'open' : 'declined',
  )
}

/** Makes a custom value of text that the lists lack, or the option of text that is its whole label. */
export function settleText(node: LevelNode, slot: Slot, lists: Lists): Slot {
  if (!node.custom || slot.carried) return slot
  const options = optionsOf(slot, lists)
  const texts: string[] = []
  const values = valuesOf(slot.value).flatMap((value) => {
    const label = labelOf(slot, value)
    const isText = label ? label.custom : canTellMissing(slot, lists) && takesText(node, options, value)
    if (!isText || optionFor(slot, lists, value)) return value
    const text = String(value).trim()
    const listed = optionFor(slot, lists, text)
    const meant = listed ? [listed] : optionsLabelled(options, text)
    if (meant.length === 1) return meant[0]!.value
    texts.push(text)
    return text || []
  })
  return withValues(node, slot, values, texts)
}

/** It holds text that may be an id or the user's own, and the list that tells has yet to come. */
function awaitsVerdict(node: LevelNode, slot: Slot, lists: Lists): boolean {
  const hasNoMoreToHear = canTellMissing(slot, lists) || (listAt(lists, slot.list)?.page && !node.lookup)
  return (
    !hasNoMoreToHear &&
    valuesOf(slot.value).some((value) => typeof value === 'string' && !labelOf(slot, value))
  )
}

export const isHidden = ({ conditional }: LevelNode, { condition }: Slot): boolean =>
  Boolean(conditional) && !condition?.holds && !condition?.error

/** It is not known yet what the level will pass on, so everything below it waits. */
export function isInSuspense(node: LevelNode, slot: Slot, lists: Lists): boolean {
  const { condition, names, value } = slot
  if (condition?.pending || condition?.error || names) return true
  if (isHidden(node, slot)) return valuesOf(value).length > 0
  return Boolean(node.custom) && awaitsVerdict(node, slot, lists)
}
