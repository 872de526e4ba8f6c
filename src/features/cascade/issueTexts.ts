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

/** The sentences of a schema's issues. Levels are given by name. */
export interface IssueTexts {
  required(level: string): string
  chooseFirst(parents: readonly string[]): string
  unmatched(labels: readonly Value[]): string
  failed(level: string, error: LoadError): string
  unverified(level: string): string
  malformed(level: string): string
  unverifiedValues: string
  malformedValues: string
  withoutContext: string
}

export function issueTexts(definition: Definition, messages: SchemaMessages = {}): IssueTexts {
  const {
    translate = (text) => text,
    required = englishRequired,
    chooseFirst = englishChooseFirst,
    unmatched = englishUnmatched,
    error = ({ reason = '' }, label) =>
      `${label} could not be checked, since ${definition.checks ? 'a' : 'its'} list did not load. ${reason}`.trim(),
    unverified,
    unverifiedValues = 'The values could not be checked',
  } = messages
  const labelOf = (level: string): string => isolate(translatedNode(definition, level, translate).label)
  const why = definition.checks ? '' : ', since only a part of its list is known'
  return {
    required: (level) => required(labelOf(level)),
    chooseFirst: (parents) => chooseFirst(parents.map(labelOf)),
    unmatched: (labels) => nameFew(labels, unmatched),
    failed: (level, failure) => failureText(failure, labelOf(level), error),
    unverified: (level) => unverified?.(labelOf(level)) ?? `${labelOf(level)} could not be checked${why}`,
    malformed: (level) => unverified?.(labelOf(level)) ?? `${labelOf(level)} is not a valid choice`,
    unverifiedValues,
    malformedValues: messages.unverifiedValues ?? 'The values are not valid',
    // It refuses every value, so the developer meets it first.
    withoutContext:
      process.env.NODE_ENV === 'production'
        ? unverifiedValues
        : `${unverifiedValues}. Pass \`schema\` a store that \`context\` can read`,
  }
}
