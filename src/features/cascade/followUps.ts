import type { UnknownAction } from '@reduxjs/toolkit'
import { isPromised, own, sameJson } from '../json'
import { attempt } from '../options/loadError'
import { mostPages } from '../sources/source'
import { conditionsAnswered, moreRequested, optionsFailed } from './cascadeActions'
import { listAt, ownerOf, type CascadeState, type Condition, type Instance } from './cascadeState'
import type { Definition } from './definition'

/** Gives the next action that an instance needs beside its lists' replies, if there is one. */
export type FollowUp = (definition: Definition, state: CascadeState, id: string) => UnknownAction | undefined

/** A promise would count as true, whatever it comes to. */
function holds(answer: unknown): boolean {
  if (isPromised(answer))
    throw new Error('`when` gave a promise. Answer at once, from the ancestors and the context.')
  return Boolean(answer)
}

/** The reducer knows no definition, and turns no page by itself. This answers `when` for it, and reads on for a name. */
export function createFollowUp(): FollowUp {
  /** An answer that came with saved state may be of an older `when`, so each question is asked once here. */
  const asked = new WeakSet<object>()
  const pagesRead = new WeakMap<readonly string[], number>()

  function newAnswers({ conditions }: Definition, { levels }: Instance): [string, Condition][] {
    return [...(conditions ?? [])].flatMap(([level, when]) => {
      const held = own(levels, level)?.condition
      if (!held || (!held.pending && asked.has(held.ancestors))) return []
      const { ancestors, context } = held
      asked.add(ancestors)
      const { data, error } = attempt(() => holds(when(ancestors, { context })))
      const answer = { ancestors, context, ...(error ? { error } : { holds: data }) }
      return sameJson(answer, held) ? [] : [[level, answer]]
    })
  }

  return (definition, { instances, lists }, id) => {
    const instance = own(instances, id)
    if (!instance) return undefined
    const answers = newAnswers(definition, instance)
    if (answers.length) return conditionsAnswered({ id, answers: Object.fromEntries(answers) })

    for (const [level, { names, naming: key }] of Object.entries(instance.levels)) {
      const list = listAt(lists, key)
      if (!names || !key || list?.page?.next == null || list.task) continue
      const count = pagesRead.get(names) ?? 1
      const most = mostPages(definition.settings.limits)
      pagesRead.set(names, count < most ? count + 1 : 1)
      if (count < most) return moreRequested({ id, level, key })
      const message = `“${names[0]}” was sought in ${most} pages. Raise \`limits.pages\`, or add \`serverSearch\`.`
      return optionsFailed({ of: ownerOf(list.request), key, error: { kind: 'limit', message } })
    }
  }
}
