import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { translatedNode } from '../../features/cascade/definition'
import { own } from '../../features/json'
import type { Labels } from '../../features/lifecycle/instanceObserver'
import type { Messages } from '../base/messages'
import type { Surroundings } from '../base/surroundings'

/** The part of a `fields` prop that names levels. */
export type LabelledFields = Readonly<Record<string, { label?: string } | undefined>>

/** An untyped app may pass an element, which no sentence can hold. */
const asText = (label: unknown): string => (typeof label === 'string' ? label : '')

export const labelsIn = (fields: LabelledFields | undefined): Labels =>
  Object.fromEntries(Object.entries(fields ?? {}).map(([level, field]) => [level, asText(field?.label)]))

/** What the levels of a cascade are called just now. */
export interface LevelLabels {
  /** For a level's own field, where that is given no label. */
  defaultOf(level: string): string
  /** For a mention elsewhere: as the level's field on the page shows it. */
  shownOf(level: string): string
  /** The definition's, translated. */
  placeholderOf(level: string): string | undefined
}

/** `shared` is an instance user's `sharedLabels()`. Without a cascade, the result must not be asked for a level. */
export function levelLabels(
  cascade: AnyCascade | undefined,
  { translate }: Required<Messages>,
  { formId, formLabels }: Surroundings,
  shared: Labels,
): LevelLabels {
  const inForm = formId === cascade?.id ? formLabels : undefined
  const nodeOf = (level: string) => translatedNode(definitionOf(cascade), level, translate)
  return {
    defaultOf: (level) => own(inForm, level) || nodeOf(level).label,
    shownOf: (level) => own(inForm, level) || own(shared, level) || nodeOf(level).label,
    placeholderOf: (level) => nodeOf(level).placeholder,
  }
}
