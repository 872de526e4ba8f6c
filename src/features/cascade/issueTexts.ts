import { failureText } from '../options/failureText'
import { isolate } from '../options/isolate'
import type { LoadError } from '../options/loadError'
import type { Value } from '../options/option'
import type { Definition } from './definition'
import { englishChooseFirst, englishRequired, englishUnmatched } from './englishProblems'
import { nameFew } from './nameFew'
import type { SchemaMessages } from './standardSchema'
import { translatedNode } from './translatedNode'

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
