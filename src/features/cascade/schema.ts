import { nanoid, type Dispatch } from '@reduxjs/toolkit'
import { isRecord, own } from '../json'
import { isolate, nameFew } from '../options/isolate'
import { attempt, failureText, type LoadError } from '../options/loadError'
import { isAmong, isChosen, isValue, valuesOf, type Choice, type Value } from '../options/option'
import { mostPages } from '../sources/source'
import { disposed, levelVerified, moreRequested, valuesReplaced } from './cascadeActions'
import {
  listAt,
  selectCascadeState,
  selectInstance,
  slotsUsing,
  type CascadeState,
  type Instance,
  type LevelNode,
  type Selection,
  type Slot,
} from './cascadeState'
import { connect } from './connection'
import { translatedNode, type Definition } from './definition'
import { deriveLevel } from './levelState'
import { borrowLabels, selectionOf, valuesIn } from './selection'
import { isOverlong, labelOf, optionFor } from './slot'

/** The messages that word a schema's issues. A locale has them. Those that are left out are English. */
export interface SchemaMessages {
  required?(label: string): string
  chooseFirst?(parents: readonly string[]): string
  unmatched?(values: readonly string[]): string
  error?(error: { kind: string; message: string; status?: number; reason?: string }, label: string): string
  tooLong?(most: number): string
  unverified?(label: string): string
  unverifiedValues?: string
  translate?(text: string): string
}

// What both a field and a schema say, where no locale is given.

export const englishRequired = (label: string): string => `${label} is required`

export const englishChooseFirst = (parents: readonly string[]): string =>
  `Choose ${parents.join(' and ')} first`

export const englishUnmatched = (values: readonly string[]): string =>
  `“${values.join('”, “')}” ${values.length > 1 ? 'are' : 'is'} not available`

export const englishTooLong = (most: number): string => `Use at most ${most} characters`

export type IssueTexts = ReturnType<typeof issueTexts>

/** The sentences of a schema's issues. Levels are given by name. */
function issueTexts(definition: Definition, messages: SchemaMessages = {}) {
  const {
    translate = (text) => text,
    required = englishRequired,
    chooseFirst = englishChooseFirst,
    unmatched = englishUnmatched,
    error = ({ reason = '' }, label) =>
      `${label} could not be checked, since ${definition.checks ? 'a' : 'its'} list did not load. ${reason}`.trim(),
    tooLong = englishTooLong,
    unverified,
    unverifiedValues = 'The values could not be checked',
  } = messages
  const nameOf = (level: string): string => isolate(translatedNode(definition, level, translate).label)
  const why = definition.checks ? '' : ', since only a part of its list is known'
  return {
    required: (level: string) => required(nameOf(level)),
    chooseFirst: (parents: readonly string[]) => chooseFirst(parents.map(nameOf)),
    unmatched: (labels: readonly Value[]) => nameFew(labels, unmatched),
    tooLong,
    failed: (level: string, failure: LoadError) => failureText(failure, nameOf(level), error),
    unverified: (level: string) =>
      unverified?.(nameOf(level)) ?? `${nameOf(level)} could not be checked${why}`,
    malformed: (level: string) => unverified?.(nameOf(level)) ?? `${nameOf(level)} is not a valid choice`,
    unverifiedValues,
    malformedValues: messages.unverifiedValues ?? 'The values are not valid',
    // A `context` that throws refuses every value, so the developer meets this before any user does.
    withoutContext:
      process.env.NODE_ENV === 'production'
        ? unverifiedValues
        : `${unverifiedValues}. Pass \`schema\` a store that \`context\` can read`,
  }
}

/** A store that has the library's reducers and middleware. */
export interface SchemaStore {
  dispatch: Dispatch
  getState: () => unknown
}

/** One reason why values were refused. */
export interface SchemaIssue {
  /** A sentence that can be shown. */
  readonly message: string
  /** The name of the level. There is none where the values as a whole have the wrong shape. */
  readonly path?: readonly string[]
}

const issueAt = (level: string, message: string): SchemaIssue => ({ message, path: [level] })

/** The values, with their options' own types, or what is wrong with them. */
export type SchemaResult<Values> =
  { readonly value: Values; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] }

/** Version 1 of Standard Schema, which form libraries and servers take. */
export interface CascadeSchema<Values> {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    /** Never rejects: a list that fails to load is an issue. */
    readonly validate: (values: unknown) => Promise<SchemaResult<Values>>
    /** For inference only. */
    readonly types?: { readonly input: Values; readonly output: Values }
  }
}

/** `FormData` or `URLSearchParams`, from any realm. */
export type Fields = Pick<FormData, 'getAll'>

export const isFields = (posted: unknown): posted is Fields =>
  isRecord(posted) && typeof posted.getAll === 'function'

/** Reads what was posted to a schema. Unlike `init`, it drops nothing that does not fit. */
function readPosted(
  { graph, fromPost, toSelection }: Definition,
  posted: unknown,
  texts: IssueTexts,
): Selection | SchemaIssue[] {
  let values = fromPost ? fromPost(posted) : posted
  if (!fromPost && isRecord(posted)) {
    const given = graph.map(({ name }) => (isFields(posted) ? posted.getAll(name) : own(posted, name)))
    const misfits = graph.filter(({ multiple }, index) => {
      const parts = valuesOf(given[index] as Choice)
      return !parts.every(isValue) || (!multiple && parts.length > 1)
    })
    if (misfits.length) return misfits.map(({ name }) => issueAt(name, texts.malformed(name)))
    values = Object.fromEntries(graph.map(({ name }, index) => [name, given[index]]))
  }
  const selection = attempt(() => toSelection(values, 'untrusted')).data
  // Or `autoSelect` would choose what the form left out.
  return selection
    ? { ...selection, cleared: graph.map(({ name }) => name), posted: true }
    : [{ message: texts.malformedValues }]
}

/** Whether each value is text, is trusted, or has been in a list: here, or in a form that may have searched the same one. */
function areOffered(state: CascadeState, checked: Slot, level: string, values: readonly Value[]): boolean {
  const { list } = checked
  const slots = slotsUsing(state, list ?? '', level).filter((slot) => slot.list === list)
  return values.every(
    (value) =>
      isAmong(checked.trusted, value) ||
      labelOf(checked, value)?.custom ||
      slots.some((slot) => {
        const option = optionFor(slot, state.lists, value)
        return option && !option.disabled
      }),
  )
}

/** Starts an instance with posted values, and loads its lists from the top down, as far as the values are found. */
async function verifyValues(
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

  function look(level: string): { state: CascadeState; slot: Slot | undefined } {
    const state = selectCascadeState(getState())
    return { state, slot: own(own(state.instances, id)?.levels, level) }
  }

  async function readPages(level: string): Promise<void> {
    const sought = [...new Set(valuesOf(own(posted.values, level)))].filter((value) => value !== '')
    for (let count = 1; count < mostPages(definition.settings.limits); count++) {
      const { state, slot } = look(level)
      const { page, error } = listAt(state.lists, slot?.list) ?? {}
      if (page?.next == null || error || areOffered(state, slot!, level, sought)) return
      dispatch(moreRequested({ id, level }))
      await connection.settled(id)
    }
  }

  function mayHaveChildren(level: string): boolean {
    const { state, slot } = look(level)
    if (!slot || !isChosen(slot.value)) return false
    const held = valuesOf(slot.value)
    return areOffered(state, slot, level, held) && !optionFor(slot, state.lists, held[0]!)?.leaf
  }

  /** Changes with the context and with each refresh. The lists then start from their first pages again. */
  function edition(): string {
    const instance = selectInstance(getState(), id)
    const attempts = instance?.lists.map((key) => selectCascadeState(getState()).lists[key]?.attempt)
    return JSON.stringify([instance?.context, attempts?.filter(Boolean)])
  }

  async function verifyLevels(): Promise<void> {
    const before = edition()
    // A tree's levels come as its path is found.
    for (let index = 0, node; (node = selectInstance(getState(), id)?.graph[index]); index++) {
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

/** What is wrong with the values that were `given`, once their instance has loaded what it needs. */
function issuesOf(
  { checks }: Definition,
  state: CascadeState,
  id: string,
  given: Selection,
  texts: IssueTexts,
): SchemaIssue[] {
  const { lists } = state
  const instance = own(state.instances, id)
  // A log-out has emptied it, or DevTools shows the past.
  if (!instance?.initial) return [{ message: texts.unverifiedValues }]
  const root = instance.graph[0]!

  const levelIssue = (node: LevelNode): string | undefined => {
    const { name } = node
    const level = deriveLevel(node, instance, lists)
    const failure = level.error ?? (level.blocksSubmit ? level.backgroundError : null)
    if (failure) return texts.failed(name, failure)
    const posted = valuesOf(own(given.values, name)).filter((value) => value !== '')
    if (level.hidden) return posted.length ? texts.unmatched(posted) : undefined
    // Its list was never asked for, as below a leaf.
    if (level.status === 'blocked' && isChosen(level.value)) return texts.unmatched(valuesOf(level.value))
    if (level.status === 'blocked' && posted.length) return texts.chooseFirst(level.waitingFor)
    if (!isChosen(level.value)) return level.blocksSubmit ? texts.required(name) : undefined

    const slot = instance.levels[name]!
    if (isOverlong(node, slot)) return texts.tooLong(node.maxText!)
    const disabled = [level.selected ?? []].flat().filter((option) => option.disabled)
    const unmatched = level.unmatched.map((value) => labelOf(slot, value)?.label ?? value)
    const refused = [...unmatched, ...disabled.map((option) => option.label)]
    if (refused.length) return texts.unmatched(refused)
    if (level.blocksSubmit || !areOffered(state, slot, name, valuesOf(level.value)))
      return texts.unverified(name)
  }

  // A form goes on with a stale list, but a check cannot take its word.
  for (const { request, task, error, fetchedAt } of instance.lists.map((key) => lists[key]!)) {
    const isVouching = instance.tree ?? isChosen(own(instance.levels, request.level ?? '')?.value)
    const level = (!checks && request.level) || root.name
    if (error && task === 'refresh' && fetchedAt !== undefined && isVouching)
      return [issueAt(level, texts.failed(level, error))]
  }
  if (!checks) {
    const messages = new Map<string, string>()
    const isRefused = (name: string): boolean => messages.has(name) && isChosen(instance.levels[name]!.value)
    for (const node of instance.graph) {
      // Without its list, nothing can be said of a level below a refused value.
      const message = !node.ancestors.some(isRefused) && levelIssue(node)
      if (message) messages.set(node.name, message)
    }
    return [...messages].map(([level, message]) => issueAt(level, message))
  }
  if (checks.canSubmit(instance, lists)) return []
  const refused = checks.unavailable(instance, lists)
  if (refused.length) return [issueAt(root.name, texts.unmatched(refused))]
  const { error, backgroundError } = deriveLevel(root, instance, lists)
  const failure = error ?? backgroundError
  if (failure) return [issueAt(root.name, texts.failed(root.name, failure))]
  return [issueAt(root.name, (instance.checked?.length ? texts.unverified : texts.required)(root.name))]
}

/** Gives posted values the labels that an instance has for them, and spares the lists that its submit does not wait for. */
function withLabelsOf({ nodeOf }: Definition, posted: Selection, instance: Instance | undefined): Selection {
  if (!instance) return posted
  const spared = instance.graph.flatMap(({ name, required, whenEmpty }) => {
    const { idle, value } = instance.levels[name]!
    return (idle && !isChosen(value)) || (!required && whenEmpty === 'end') ? name : []
  })
  return { ...borrowLabels(posted, selectionOf(instance), nodeOf), spared }
}

/** `withStore` runs one check, in the app's store or in one that is made for it. The labels of `trustedId` vouch. */
export function createSchema(
  definition: Definition,
  withStore: <Result>(task: (store: SchemaStore) => Promise<Result>) => Promise<Result>,
  messages?: SchemaMessages,
  trustedId?: string,
): CascadeSchema<unknown> {
  /** Judges values as a form would, in an instance that lasts as long as the check. */
  async function check(
    store: SchemaStore,
    posted: Selection,
    texts: IssueTexts,
  ): Promise<SchemaResult<unknown>> {
    const trusted = trustedId === undefined ? undefined : selectInstance(store.getState(), trustedId)
    const given = withLabelsOf(definition, posted, trusted)
    // A form goes on with a `null` context, but those lists may offer what the right ones do not.
    if ('error' in attempt(() => definition.settings.context?.(store.getState() as never)))
      return { issues: [{ message: texts.withoutContext }] }
    const id = `${definition.settings.name}/schema-${nanoid()}`
    try {
      await verifyValues(definition, store, id, given)
      const state = selectCascadeState(store.getState())
      const issues = issuesOf(definition, state, id, given, texts)
      const instance = state.instances[id]!
      return issues.length ? { issues } : { value: valuesIn(instance, selectionOf(instance)) }
    } finally {
      store.dispatch(disposed({ id }))
    }
  }

  async function validate(input: unknown): Promise<SchemaResult<unknown>> {
    const texts = issueTexts(definition, messages)
    const posted = readPosted(definition, input, texts)
    return Array.isArray(posted) ? { issues: posted } : withStore((store) => check(store, posted, texts))
  }
  return { '~standard': { version: 1, vendor: 'redux-cascade', validate } }
}
