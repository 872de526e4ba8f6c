import { mapValues, own } from '../json'
import {
  distinctOptions,
  findOption,
  isAmong,
  isChosen,
  NONE,
  sameValue,
  valueKey,
  valuesOf,
  type Choice,
  type Option,
  type Value,
} from '../options/option'
import { optionsLabelled } from '../search/optionsNamed'
import { pageAt, type Instance, type LevelNode, type Lists, type Miss, type Slot } from './cascadeState'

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

/** For a slot whose value or names were given just now. With neither, it was emptied on purpose. */
export const asGiven = (slot: Slot): Slot =>
  withChoiceState(slot, isChosen(slot.value) ? 'chosen' : slot.names ? 'open' : 'declined')

/**
 * Remembers the chosen options that a search, a look-up or an earlier page has shown. They vouch for their values, unless
 * they are `doubted`: the list has been fetched anew, so they give only labels until the look-up has answered.
 */
export function withMemory(slot: Slot, options: readonly Option[], doubted = slot.doubted): Slot {
  const isSame =
    options.length === slot.picked?.length && options.every((option, at) => option === slot.picked![at])
  const picked = someOrNone(isSame ? slot.picked! : options)
  return { ...slot, picked, doubted: (picked && doubted) || undefined }
}

export const emptySlot = (node: LevelNode): Slot => ({ value: node.multiple ? [] : null, list: null })

export const slotOf = (instance: Instance | undefined, node: LevelNode): Slot =>
  own(instance?.levels, node.name) ?? emptySlot(node)

export const editSlots = (
  instance: Instance,
  edit: (slot: Slot, level: string) => Partial<Slot> | false | undefined,
): Instance => ({
  ...instance,
  levels: mapValues(instance.levels, (slot, level) => ({ ...slot, ...edit(slot, level) })),
})

/** Values in the shape that a level holds them in, each once. */
export const choiceOf = ({ multiple }: LevelNode, values: readonly Value[]): Choice =>
  multiple ? [...new Map(values.map((value) => [valueKey(value), value])).values()] : (values[0] ?? null)

export function isEmptyList(slot: Slot, lists: Lists): boolean {
  const page = pageAt(lists, slot.list)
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
  !narrowed && Boolean(pageAt(lists, list)?.whole)

/** A value's option, from the level's list or, while that is not whole, from whatever else has shown it. */
export function optionFor(slot: Slot, lists: Lists, value: Value): Option | undefined {
  const within = (key: string | null | undefined): Option | undefined => {
    const page = pageAt(lists, key)
    return page ? (findOption(page.options, value) ?? findRespelt(page.options, value)) : undefined
  }
  if (hasWholeList(slot, lists)) return within(slot.list)
  const isOverruled = slot.doubted && pageAt(lists, slot.lookup)
  const remembered = isOverruled ? undefined : slot.picked
  const known = within(slot.list) ?? within(slot.lookup) ?? (remembered && findOption(remembered, value))
  return known ?? within(slot.results)
}

/** The options that are known of a level's values. */
export const chosenOptions = (slot: Slot, lists: Lists, choice = slot.value): Option[] =>
  valuesOf(choice).flatMap((value) => optionFor(slot, lists, value) ?? [])

/** Forms and databases write `''` for nothing. It is a value only once a list has shown it to be one. */
export function usableValue(slot: Slot, lists: Lists): Choice {
  const values = valuesOf(slot.value)
  if (!values.includes('') || optionFor(slot, lists, '')) return slot.value
  return slot.value === '' ? null : values.filter((value) => value !== '')
}

/** Whether a value without an option is known not to exist, and is not merely on a page still to come. */
export const canTellMissing = (slot: Slot, lists: Lists): boolean =>
  hasWholeList(slot, lists) || Boolean(pageAt(lists, slot.lookup)?.whole)

/** Whether a root branch only shares its value with a saved leaf whose path was not found. */
export const isUnplaced = ({ unplaced }: Instance, option: Option | undefined): boolean =>
  Boolean(option && !option.leaf && unplaced?.leaves.some((leaf) => sameValue(leaf, option.value)))

// A label that comes with a value shows at once. It also vouches for the value, until a list says otherwise or what
// the list depends on changes. From then on it only shows.

/** A slot leaves out a list that would be empty. */
export const someOrNone = <T>(items: readonly T[]): readonly T[] | undefined =>
  items.length ? items : undefined

/** What stands for a value's option while no list has it. */
export const labelOf = ({ labels }: Slot, value: Value): Option | undefined =>
  labels && findOption(labels, value)

/** It has values, and a label vouches for each. */
export const isVouchedFor = ({ value, trusted, names }: Slot): boolean =>
  Boolean(trusted) && !names && valuesOf(value).every((each) => isAmong(trusted, each))

/** For a slot that is about to lose its list: what is on show stays so. */
export const labelsOnShow = (slot: Slot, lists: Lists): Slot['labels'] =>
  someOrNone(
    valuesOf(slot.value).flatMap((value) => optionFor(slot, lists, value) ?? labelOf(slot, value) ?? []),
  )

/** Drops the labels and the trust that the lists have overruled. A level that takes text keeps its options, as proof that their values are ids. */
export function settleLabels(node: LevelNode, slot: Slot, lists: Lists): Slot {
  if (!slot.labels && !node.custom) return slot
  const labels: Option[] = []
  const trusted: Value[] = []
  for (const value of valuesOf(slot.value)) {
    const listed = optionFor(slot, lists, value)
    const option = listed ?? labelOf(slot, value)
    const isRefuted = listed ? listed.disabled : !option?.custom && canTellMissing(slot, lists)
    const isTrusted = isAmong(slot.trusted, value) && !isRefuted
    if (isTrusted) trusted.push(value)
    if (option && (isTrusted || !listed || node.custom)) labels.push(option)
  }
  return { ...slot, labels: someOrNone(labels), trusted: someOrNone(trusted) }
}

/** For an instance that is about to lose all its lists. */
export const keepLabels = (instance: Instance, lists: Lists): Instance =>
  editSlots(instance, (slot) => ({ labels: labelsOnShow(slot, lists) }))

// What a level may hold beside the values of its list: names that wait for the list, and text of the user's own.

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

const optionsOf = (slot: Slot, lists: Lists): readonly Option[] => pageAt(lists, slot.list)?.options ?? NONE

/** It is text that the level cannot take, whatever a list may yet say. */
export const isRefusedText = (node: LevelNode, slot: Slot, lists: Lists, value: Value): boolean =>
  Boolean(labelOf(slot, value)?.custom) &&
  (isTooLong(value, node.maxText) || !takesText(node, optionsOf(slot, lists), value))

export const isOverlong = ({ maxText }: LevelNode, { labels }: Pick<Slot, 'labels'>): boolean =>
  Boolean(labels?.some(({ value, custom }) => custom && isTooLong(value, maxText)))

function withValues(node: LevelNode, slot: Slot, values: readonly Value[], texts: readonly string[]): Slot {
  const labels = distinctOptions([...(slot.labels ?? NONE), ...texts.map(customOption)])
  return { ...slot, value: choiceOf(node, values), labels: someOrNone(labels) }
}

/** Settles the names whose lists are complete, in order. `keyFor` gives the list that a name is sought in. */
export function findNames(node: LevelNode, slot: Slot, lists: Lists, keyFor: (name: string) => string): Slot {
  if (!slot.names) return slot
  const names = [...slot.names]
  const found: Option[] = []
  const texts: string[] = []
  const missed: Miss[] = [...(slot.missed ?? NONE)]
  // A later page may have a second option of the name.
  for (let page; names.length && (page = pageAt(lists, keyFor(names[0]!)))?.next === null;) {
    const name = names.shift()!
    const options = optionsLabelled(page!.options, name)
    if (options.length === 1) found.push(options[0]!)
    else if (takesText(node, optionsOf(slot, lists), name)) texts.push(name)
    else missed.push({ name, ...(options.length > 1 && { several: true }) })
  }
  if (names.length === slot.names.length) return slot
  const values = [...valuesOf(slot.value), ...found.map(({ value }) => value), ...texts]
  const remembered = hasWholeList(slot, lists) ? NONE : distinctOptions([...(slot.picked ?? NONE), ...found])
  const settled = withMemory(withValues(node, slot, values, texts), remembered)
  return asGiven({ ...settled, names: someOrNone(names), missed: someOrNone(missed) })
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
  const hasNoMoreToHear = canTellMissing(slot, lists) || (pageAt(lists, slot.list) && !node.lookup)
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

// A value of the wrong shape must neither blank the page nor vanish from a form. So it becomes a misfit:
// a text that tells what was given, and that is unmatched whatever its list holds. In development it throws first.

/** An invisible separator, with which no real value starts. */
export const MARK = '\u2063'

export const isMisfit = (value: unknown): boolean => typeof value === 'string' && value.startsWith(MARK)

/** Whether a list could have it, so that it is worth looking up. */
export const mayBeListed = (value: Value): boolean => value !== '' && !isMisfit(value)
