import type { Store } from '@reduxjs/toolkit'
import { definitionOf, type AnyCascade } from '../../../../features/cascade/cascade'
import { selectCascadeState } from '../../../../features/cascade/cascadeState'
import type { SchemaIssue } from '../../../../features/cascade/schema'
import type { SchemaMessages } from '../../../../features/cascade/issueTexts'
import { own } from '../../../../features/json'
import { isChosen, type Choice } from '../../../../features/options/option'

/** Many forms have `''` as the default of an empty field. */
export const isFilled = (choice: Choice | undefined): boolean => choice !== '' && isChosen(choice)

/** Gives the issues to show for some values. `wording` stands for `messages`, which cannot be compared. */
type Checker = (values: unknown, messages: SchemaMessages, wording: string) => Promise<readonly SchemaIssue[]>

interface Answer {
  question: string
  issues: Promise<readonly SchemaIssue[]>
  /** Once it is known, it holds for as long as the store has these lists. */
  lists?: object
}

/** Runs a cascade's schema, and remembers its last answer: a form asks once for each level, and at each key typed anywhere. */
export function createChecker(cascade: AnyCascade, store: Store): Checker {
  const { tree, nodeOf, toSelection } = definitionOf(cascade)
  const listsNow = (): object => selectCascadeState(store.getState()).lists
  let last: Answer | undefined

  async function issuesOf(values: unknown, messages: SchemaMessages): Promise<readonly SchemaIssue[]> {
    // A form may validate while it renders, and the schema dispatches.
    await Promise.resolve()
    const { issues = [] } = await cascade.schema(store, messages)['~standard'].validate(values)
    const hasIssue = (level: string): boolean => issues.some(({ path }) => path?.[0] === level)
    // An empty level cannot be mended before its parent is, and says so itself.
    const waitsForParent = (level: string): boolean =>
      nodeOf(level).parents.some(hasIssue) && !isFilled(own(toSelection(values).values, level))
    return issues.filter(({ path }) => !path || !waitsForParent(path[0]!))
  }

  return (values, messages, wording) => {
    const text = JSON.stringify(values || (tree ? [] : {}))
    const question = wording + text
    if (last?.question === question && (!last.lists || last.lists === listsNow())) return last.issues
    // A copy, since the form changes its values in place.
    const answer: Answer = {
      question,
      issues: issuesOf(JSON.parse(text), messages).finally(() => (answer.lists = listsNow())),
    }
    last = answer
    return answer.issues
  }
}
