import { nanoid } from '@reduxjs/toolkit'
import { own } from '../json'
import { attempt } from '../options/loadError'
import { isChosen, valuesOf } from '../options/option'
import { disposed } from './cascadeActions'
import {
  selectCascadeState,
  selectInstance,
  type CascadeState,
  type Instance,
  type LevelNode,
  type Selection,
} from './cascadeState'
import type { Definition } from './definition'
import { issueTexts, type IssueTexts } from './issueTexts'
import { deriveLevel } from './levelState'
import { readPosted } from './readPosted'
import { selectionOf, valuesIn } from './selection'
import {
  issueAt,
  type CascadeSchema,
  type SchemaIssue,
  type SchemaMessages,
  type SchemaResult,
  type SchemaStore,
} from './standardSchema'
import { areOffered, verifyValues } from './verifyValues'

function levelIssue(
  state: CascadeState,
  instance: Instance,
  node: LevelNode,
  given: Selection,
  texts: IssueTexts,
): string | undefined {
  const { name } = node
  const level = deriveLevel(node, instance, state.lists)
  const failure = level.error ?? (level.blocksSubmit ? level.backgroundError : null)
  if (failure) return texts.failed(name, failure)
  // Its list was never asked for, as below a leaf.
  if (level.status === 'blocked' && isChosen(level.value)) return texts.unmatched(valuesOf(level.value))
  if (level.status === 'blocked' && valuesOf(own(given.values, name)).some((value) => value !== ''))
    return texts.chooseFirst(level.waitingFor)
  if (!isChosen(level.value)) return level.blocksSubmit ? texts.required(name) : undefined

  const disabled = [level.selected ?? []].flat().filter((option) => option.disabled)
  const refused = [...level.unmatched, ...disabled.map((option) => option.label)]
  if (refused.length) return texts.unmatched(refused)
  if (level.blocksSubmit || !areOffered(state, instance, name, valuesOf(level.value)))
    return texts.unverified(name)
}

function issuesOf(
  { checks }: Definition,
  state: CascadeState,
  instance: Instance,
  given: Selection,
  texts: IssueTexts,
): SchemaIssue[] {
  if (!checks) {
    const messages = new Map<string, string>()
    const isRefused = (name: string): boolean => messages.has(name) && isChosen(instance.levels[name]!.value)
    for (const node of instance.graph) {
      // Without its list, nothing can be said of a level below a refused value.
      if (node.ancestors.some(isRefused)) continue
      const message = levelIssue(state, instance, node, given, texts)
      if (message) messages.set(node.name, message)
    }
    return [...messages].map(([level, message]) => issueAt(level, message))
  }
  if (checks.canSubmit(instance, state.lists)) return []
  const root = instance.graph[0]!
  const refused = checks.unavailable(instance, state.lists)
  if (refused.length) return [issueAt(root.name, texts.unmatched(refused))]
  const { error, backgroundError } = deriveLevel(root, instance, state.lists)
  const failure = error ?? backgroundError
  if (failure) return [issueAt(root.name, texts.failed(root.name, failure))]
  return [issueAt(root.name, (instance.checked?.length ? texts.unverified : texts.required)(root.name))]
}

/** Judges values as a form would, in an instance that lasts as long as the check. */
async function check(
  definition: Definition,
  store: SchemaStore,
  given: Selection,
  texts: IssueTexts,
): Promise<SchemaResult<unknown>> {
  // A form goes on with a `null` context, but those lists may offer what the right ones do not.
  if ('error' in attempt(() => definition.settings.context?.(store.getState() as never)))
    return { issues: [{ message: texts.withoutContext }] }
  const id = `${definition.settings.name}/schema-${nanoid()}`
  try {
    await verifyValues(definition, store, id, given)
    const instance = selectInstance(store.getState(), id)
    // A log-out has emptied it, or DevTools shows the past.
    if (!instance?.initial) return { issues: [{ message: texts.unverifiedValues }] }
    const issues = issuesOf(definition, selectCascadeState(store.getState()), instance, given, texts)
    return issues.length ? { issues } : { value: valuesIn(instance, selectionOf(instance)) }
  } finally {
    store.dispatch(disposed({ id }))
  }
}

/** `withStore` lends a store for one check. */
export function createSchema(
  definition: Definition,
  withStore: <Result>(task: (store: SchemaStore) => Promise<Result>) => Promise<Result>,
  messages?: SchemaMessages,
): CascadeSchema<unknown> {
  async function validate(input: unknown): Promise<SchemaResult<unknown>> {
    const texts = issueTexts(definition, messages)
    const given = readPosted(definition, input, texts)
    return Array.isArray(given)
      ? { issues: given }
      : withStore((store) => check(definition, store, given, texts))
  }
  return { '~standard': { version: 1, vendor: 'redux-cascade', validate } }
}
