// What the reducer does for facets. It is here, and not with `createFacets`, so that a log replays in any store.
import { own, sameJson } from '../json'
import { findOption, NONE, valuesOf, type Choice } from '../options/option'
import { isCheck, listAt, type Instance, type LevelNode, type Lists, type Slot } from './cascadeState'
import { labelsOnShow } from './labels'
import { isMisfit, mayBeListed } from './selection'
import { createWant, openLevel, searchesOf, type Attach, type LevelRequest, type Want } from './settleLevel'
import { emptySlot, optionFor, usableValue, withMemory } from './slot'

/**
 * A facet keeps its list until the next has come, and its chosen options for good, unless the context changes.
 * Only what the unfiltered list lacks is missing, so that is where a value that no list has shown is sought.
 */
const attachTo =
  (narrowed: LevelRequest, { context }: Instance): Attach =>
  (node, slot, unfiltered, lists, want) => {
    const wanted = want(narrowed)
    const held = listAt(lists, slot.list)
    const isKept = held && sameJson(held.request.context, context)
    const list = isKept && held.page && !lists[wanted]?.page ? want(held.request) : wanted
    const values = valuesOf(slot.value)
    // A look-up's options are remembered only once it has found them all.
    const known = { ...slot, lookup: undefined }
    const remembered = isKept ? values.flatMap((value) => optionFor(known, lists, value) ?? []) : NONE
    const unseen = lists[list]?.page
      ? values.filter((value) => mayBeListed(value) && !findOption(remembered, value))
      : NONE
    return {
      ...withMemory(slot, remembered, 'trusted'),
      ...searchesOf(node, slot, narrowed, unfiltered, lists, want),
      list,
      narrowed: true,
      coming: list === wanted ? undefined : wanted,
      labels: isKept ? slot.labels : labelsOnShow(slot, lists),
      lookup: unseen.length ? want(node.lookup ? { ...unfiltered, values: unseen } : unfiltered) : undefined,
    }
  }

function settleEach(instance: Instance, lists: Lists, want: Want): Record<string, Slot> {
  const { graph, levels } = instance
  const slotOf = (node: LevelNode): Slot => own(levels, node.name) ?? emptySlot(node)
  function passedOn(node: LevelNode): Choice {
    const values = valuesOf(usableValue(slotOf(node), lists)).filter((value) => !isMisfit(value))
    return node.multiple ? values : (values[0] ?? null)
  }
  const slots = graph.map((node) => {
    const others = graph.filter(({ name }) => node.narrowedBy!.includes(name))
    const requestWith = (choiceOf: (other: LevelNode) => Choice): LevelRequest => ({
      level: node.name,
      ancestors: Object.fromEntries(others.map((other) => [other.name, choiceOf(other)])),
    })
    const unfiltered = requestWith((other) => emptySlot(other).value)
    const narrowed = isCheck(instance) ? unfiltered : requestWith(passedOn)
    return [
      node.name,
      openLevel(instance, node, slotOf(node), unfiltered, lists, want, attachTo(narrowed, instance)),
    ]
  })
  return Object.fromEntries(slots)
}

/** Each facet is asked with the others' values, as their lists spell them. So a first pass settles those. */
export const settleFacets = (instance: Instance, lists: Lists, want: Want): Record<string, Slot> =>
  settleEach({ ...instance, levels: settleEach(instance, lists, createWant(instance)) }, lists, want)
