// A label that comes with a value shows at once. It also vouches for the value, until a list says otherwise or what
// the list depends on changes. From then on it only shows.
import { own } from '../json'
import {
  findOption,
  isAmong,
  NONE,
  sameChoice,
  valuesOf,
  type Choice,
  type Option,
  type Value,
} from '../options/option'
import type { Instance, LevelNode, Lists, Selection, Slot } from './cascadeState'
import { canTellMissing, optionFor } from './slot'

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

/** The labels that are given for one level. */
export interface GivenLabels {
  options: readonly Option[]
  vouch: boolean
}

/** The labels and the trust of a level that goes from `before` to `value`. */
export function relabel(
  before: Slot | undefined,
  value: Choice,
  given: GivenLabels,
  isOrphaned: boolean,
  lists: Lists,
): Pick<Slot, 'labels' | 'trusted'> {
  const shown = (before && (isOrphaned ? labelsOnShow(before, lists) : before.labels)) ?? NONE
  const values = given.options.length || shown.length ? valuesOf(value) : NONE
  const held = valuesOf(before?.value)
  function isTrusted(each: Value): boolean {
    const isVouched = given.vouch && Boolean(findOption(given.options, each))
    if (!isAmong(held, each)) return isVouched
    if (isOrphaned) return false
    // Trust that has ended does not come back with the label.
    return isAmong(before!.trusted, each) || (isVouched && !before!.carried && !findOption(shown, each))
  }
  return {
    labels: someOrNone(
      values.flatMap((each) => findOption(given.options, each) ?? findOption(shown, each) ?? []),
    ),
    trusted: someOrNone(values.filter(isTrusted)),
  }
}

type AncestorsOf = (level: string) => readonly string[] | undefined

const agreeOn = (a: Selection, b: Selection, levels: readonly string[] = NONE): boolean =>
  levels.every((level) => sameChoice(own(a.values, level), own(b.values, level)))

/** Gives plain values the labels that `source` has for them under the same ancestors. */
export function borrowLabels(
  selection: Selection,
  source: Selection | null | undefined,
  ancestorsOf: AncestorsOf,
): Selection {
  if (!source?.labels && !source?.steps) return selection
  const lent = Object.entries(source.labels ?? {}).filter(
    ([level, options]) =>
      !own(selection.labels, level) &&
      valuesOf(own(selection.values, level)).some((value) => findOption(options, value)) &&
      agreeOn(selection, source, ancestorsOf(level)),
  )
  const doubted = lent.flatMap(([level]) => (source.doubted?.includes(level) ? level : []))
  return {
    ...(source.steps && { steps: source.steps }),
    ...selection,
    labels: { ...selection.labels, ...Object.fromEntries(lent) },
    doubted: [...(selection.doubted ?? []), ...doubted],
  }
}

/** An owner may give the same labelled value again under another ancestor, after the store has dropped it. */
export function inheritDoubt(
  next: Selection,
  last: Selection | undefined,
  ancestorsOf: AncestorsOf,
): Selection {
  const doubted = Object.keys(next.labels ?? {}).filter(
    (level) =>
      last &&
      agreeOn(next, last, [level]) &&
      (last.doubted?.includes(level) || !agreeOn(next, last, ancestorsOf(level))),
  )
  return doubted.length ? { ...next, doubted } : next
}

/** For an instance that is about to lose all its lists. */
export function keepLabels(instance: Instance, lists: Lists, change?: Partial<Slot>): Instance {
  const slots = Object.entries(instance.levels).map(([name, slot]) => [
    name,
    { ...slot, labels: labelsOnShow(slot, lists), ...change },
  ])
  return { ...instance, levels: Object.fromEntries(slots) }
}

const doubtSteps = ({ steps }: Pick<Selection, 'steps'>): Pick<Selection, 'steps'> | undefined =>
  steps && { steps: { ...steps, doubted: Object.keys(steps.labels) } }

/** Under another context no label vouches, nor will those that a reset brings back. */
export function endTrust(instance: Instance, lists: Lists): Instance {
  const { initial } = instance
  const doubted = initial?.labels && { doubted: Object.keys(initial.labels) }
  return {
    ...keepLabels(instance, lists, { trusted: undefined }),
    ...doubtSteps(instance),
    initial: initial && { ...initial, ...doubted, ...doubtSteps(initial) },
  }
}
