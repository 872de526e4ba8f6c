import type { Store } from '@reduxjs/toolkit'
import { useState } from 'react'
import type { Control, UseFormReturn } from 'react-hook-form'
import { definitionOf, type AnyCascade } from '../../../../features/cascade/cascade'
import { selectCascadeState, selectInstance, type Slot } from '../../../../features/cascade/cascadeState'
import type { SchemaIssue, SchemaMessages } from '../../../../features/cascade/schema'
import { valuesIn } from '../../../../features/cascade/selection'
import { alike, own } from '../../../../features/json'
import type { Labels } from '../../../../features/lifecycle/instanceObserver'
import { isChosen, type Choice } from '../../../../features/options/option'
import type { Messages } from '../../../base/messages'
import { useClientLayoutEffect, useLatest } from '../../../base/commitHooks'
import { missText } from '../../../cascade/fieldState'
import { useConnection } from '../../../base/storeHooks'
import { guardResolver, watchSubmits, type Check, type Problems, type Submits } from './interceptForm'

/** Many forms have `''` as the default of an empty field. */
export const isFilled = (choice: Choice | undefined): boolean => choice !== '' && isChosen(choice)

const slotsOf = (root: unknown, { id }: AnyCascade): [string, Slot][] =>
  Object.entries(selectInstance(root, id)?.levels ?? {})

/** What an instance knows beside its values and lists, and the check depends on. */
export const notesText = (root: unknown, cascade: AnyCascade): string =>
  JSON.stringify(slotsOf(root, cascade).map(([, { trusted, names, missed }]) => [trusted, names, missed]))

/** Milliseconds that a check waits for a render. None comes while the fields are hidden or suspended. */
const PATIENCE = 200

interface CheckOptions {
  form: UseFormReturn
  cascade: AnyCascade
  name: string
  /** The form's field that holds a level's errors. */
  fieldOf(level: string): string
  /** Those that `fields` gives, by level name. */
  labels: Labels
  messages: Required<Messages>
  disabled: boolean
  onSubmitStart(): void
}

type Subject = CheckOptions & { store: Store }

/** The schema's last answer. A form asks once for each level, and at each key that is typed anywhere. */
interface Answer {
  question: readonly unknown[]
  issues: Promise<readonly SchemaIssue[]>
  /** Once it is known, it holds for as long as the store has these lists. */
  lists?: object
}

/** A copy of the form's values, as the fields read them: it may have keys of the app's own, and JSON would take `NaN` for nothing. */
function heldText({ form, name, cascade }: Subject): string {
  const definition = definitionOf(cascade)
  const held: unknown = form.getValues(name)
  const selection = held ? definition.toSelection(held) : null
  return JSON.stringify(selection?.leaves ? held : valuesIn(definition, selection))
}

async function issuesOf(
  { cascade, store }: Subject,
  values: unknown,
  messages: SchemaMessages,
): Answer['issues'] {
  const { nodeOf, toSelection } = definitionOf(cascade)
  // A form may validate while it renders, and the schema dispatches.
  await Promise.resolve()
  const schema = cascade.schema(store, messages, { trustLabels: true })
  const { issues = [] } = await schema['~standard'].validate(values)
  // A hidden level has no issue of its own, and passes on its parents'.
  const hasIssue = (level: string): boolean =>
    issues.some(({ path }) => path?.[0] === level) ||
    (Boolean(nodeOf(level).conditional) && nodeOf(level).parents.some(hasIssue))
  // An empty level cannot be mended before its parent is, and says so itself.
  const waitsForParent = (level: string): boolean =>
    nodeOf(level).parents.some(hasIssue) && !isFilled(own(toSelection(values).values, level))
  return issues.filter(({ path }) => !path || !waitsForParent(path[0]!))
}

function createChecker(latest: { readonly current: Subject }) {
  let last: Answer | undefined
  let submits: Submits | undefined
  /** The values that the fields last gave the store, and who is waiting for them to do so again. */
  let given: string | undefined
  const waiters = new Set<() => void>()
  const wake = (): void => waiters.forEach((resume) => resume())

  /** New values get their labels only as the fields render. A check before that would ask for the lazy lists. */
  const untilRendered = (): Promise<void> =>
    new Promise((resolve) => {
      const timer = setTimeout(resume, PATIENCE)
      function resume(): void {
        clearTimeout(timer)
        waiters.delete(resume)
        resolve()
      }
      waiters.add(resume)
    })

  async function judge(text: string): Promise<Problems> {
    const { cascade, store, labels, messages, disabled } = latest.current
    if (disabled) return new Map()
    const { graph } = definitionOf(cascade)
    const slots = slotsOf(store.getState(), cascade)
    // The form's values lack what a waiting name will find.
    const waiting = slots.flatMap(([level, { names }]) => (names ? level : []))
    if (waiting.length)
      return new Map(waiting.map((level) => [latest.current.fieldOf(level), messages.loading]))
    const listsNow = (): object => selectCascadeState(store.getState()).lists
    const translate = (text: string): string =>
      labels[graph.find(({ label }) => label === text)?.name ?? ''] || messages.translate(text)
    // Messages cannot be compared, so a sample of their wording stands for them.
    const wording = graph.map(({ label }) => messages.required(translate(label)))
    const question = [cascade, store, text, notesText(store.getState(), cascade), ...wording]
    if (!last || !alike(last.question, question, 1) || (last.lists && last.lists !== listsNow())) {
      const issues = issuesOf(latest.current, JSON.parse(text), { ...messages, translate })
      const answer: Answer = { question, issues: issues.finally(() => (answer.lists = listsNow())) }
      last = answer
    }
    const byField = (await last.issues).map(({ path, message }) => {
      const level = path?.[0] ?? graph[0]!.name
      const missed = slots.find(([name, { value }]) => name === level && !isChosen(value))?.[1].missed
      return [latest.current.fieldOf(level), missText(missed, messages) ?? message] as const
    })
    // Reversed, so that the first issue wins where levels share a field.
    return new Map(byField.reverse())
  }

  async function judgeHeld(): Promise<Problems> {
    const hasLazyLevel = definitionOf(latest.current.cascade).graph.some(({ lazy }) => lazy)
    if (hasLazyLevel && heldText(latest.current) !== given) {
      await untilRendered()
      // Its row has been removed.
      if (!submits) return new Map()
    }
    const text = heldText(latest.current)
    const problems = await judge(text)
    return text === heldText(latest.current) ? problems : judgeHeld()
  }

  const check: Check = () => submits?.problems() ?? judgeHeld()

  return {
    check,
    committed() {
      given = heldText(latest.current)
      wake()
    },
    attach(control: Control) {
      const unguard = guardResolver(control, check)
      const { stop } = (submits = watchSubmits(control, () => {
        latest.current.onSubmitStart()
        return judge(heldText(latest.current))
      }))
      return () => {
        unguard()
        stop()
        submits = undefined
        wake()
      }
    },
  }
}

/** Checks the values that the form holds, which the store may not have yet. A resolver is made to ask too. */
export function useCheck(options: CheckOptions): Check {
  const latest = useLatest({ ...options, store: useConnection().store })
  const [{ check, attach, committed }] = useState(() => createChecker(latest))
  const { control } = options.form
  useClientLayoutEffect(() => attach(control), [attach, control])
  useClientLayoutEffect(committed)
  return check
}
