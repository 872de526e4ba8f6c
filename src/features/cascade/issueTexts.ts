import { isolate, nameFew } from '../options/isolate'
import { failureText, type LoadError } from '../options/loadError'
import type { Value } from '../options/option'
import { translatedNode, type Definition } from './definition'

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
export function issueTexts(definition: Definition, messages: SchemaMessages = {}) {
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
  const labelOf = (level: string): string => isolate(translatedNode(definition, level, translate).label)
  const why = definition.checks ? '' : ', since only a part of its list is known'
  return {
    required: (level: string) => required(labelOf(level)),
    chooseFirst: (parents: readonly string[]) => chooseFirst(parents.map(labelOf)),
    unmatched: (labels: readonly Value[]) => nameFew(labels, unmatched),
    tooLong,
    failed: (level: string, failure: LoadError) => failureText(failure, labelOf(level), error),
    unverified: (level: string) =>
      unverified?.(labelOf(level)) ?? `${labelOf(level)} could not be checked${why}`,
    malformed: (level: string) => unverified?.(labelOf(level)) ?? `${labelOf(level)} is not a valid choice`,
    unverifiedValues,
    malformedValues: messages.unverifiedValues ?? 'The values are not valid',
    // A `context` that throws refuses every value, so the developer meets this before any user does.
    withoutContext:
      process.env.NODE_ENV === 'production'
        ? unverifiedValues
        : `${unverifiedValues}. Pass \`schema\` a store that \`context\` can read`,
  }
}
