import { own } from '../json'
import { valuesOf, type Value } from '../options/option'
import { mostPages } from '../sources/source'
import { levelVerified, moreRequested, valuesReplaced } from './cascadeActions'
import { listAt, selectCascadeState, type CascadeState, type Instance, type Selection } from './cascadeState'
import { connect } from './connection'
import type { Definition } from './definition'
import { usersOf } from './listUsers'
import { optionFor } from './slot'
import type { SchemaStore } from './standardSchema'

/** Whether a list has shown each value: here, or in a form that uses the same list and may have searched it. */
export function areOffered(
  { instances, lists }: CascadeState,
  instance: Instance,
  level: string,
  values: readonly Value[],
): boolean {
  const { list } = instance.levels[level]!
  const slots = usersOf(instances, list ?? '').flatMap((id) => own(instances[id]!.levels, level) ?? [])
  return values.every((value) =>
    slots.some((slot) => {
      const option = slot.list === list && optionFor(slot, lists, value)
      return option && !option.disabled
    }),
  )
}

/** Starts an instance with posted values, and loads its lists from the top down, as far as the values are found. */
export async function verifyValues(
  definition: Definition,
  { dispatch, getState }: SchemaStore,
  id: string,
  posted: Selection,
): Promise<void> {
  const connection = connect(dispatch)
  // Each page reconciles the instance. So a level holds only its first value until its pages have been read.
  const values = { ...posted.values }
  for (const { name, multiple, lookup } of definition.graph)
    if (multiple && !lookup && valuesOf(values[name]).length > 1)
      values[name] = valuesOf(values[name]).slice(0, 1)

  function look(): { state: CascadeState; instance: Instance | undefined } {
    const state = selectCascadeState(getState())
    return { state, instance: own(state.instances, id) }
  }

  async function readPages(level: string): Promise<void> {
    const sought = [...new Set(valuesOf(own(posted.values, level)))].filter((value) => value !== '')
    for (let count = 1; count < mostPages(definition.settings.limits); count++) {
      const { state, instance } = look()
      const { page, error } = listAt(state.lists, own(instance?.levels, level)?.list) ?? {}
      if (page?.next == null || error || areOffered(state, instance!, level, sought)) return
      dispatch(moreRequested({ id, level }))
      await connection.settled(id)
    }
  }

  function mayHaveChildren(level: string): boolean {
    const { state, instance } = look()
    const slot = own(instance?.levels, level)
    const held = valuesOf(slot?.value)
    return (
      held.length > 0 &&
      areOffered(state, instance!, level, held) &&
      !optionFor(slot!, state.lists, held[0]!)?.leaf
    )
  }

  /** Changes with the context and with each refresh. The lists then start from their first pages again. */
  function edition(): string {
    const { state, instance } = look()
    const attempts = instance?.lists.map((key) => state.lists[key]?.attempt)
    return JSON.stringify([instance?.context, attempts?.filter(Boolean)])
  }

  async function verifyLevels(): Promise<void> {
    const before = edition()
    // A tree's levels come as its path is found.
    for (let index = 0, node; (node = look().instance?.graph[index]); index++) {
      const { name, lookup } = node
      if (!lookup) await readPages(name)
      if (own(values, name) !== own(posted.values, name)) {
        values[name] = posted.values[name]!
        dispatch(valuesReplaced({ id, ...posted, values: { ...values }, reason: 'set' }))
      }
      if (mayHaveChildren(name)) dispatch(levelVerified({ id, level: name }))
      await connection.settled(id)
    }
    if (edition() !== before) await verifyLevels()
  }

  connection.resume()
  await connection.attach(definition, id, { ...posted, values: { ...values } }, true)
  await verifyLevels()
}
