import type { ReactElement, ReactNode } from 'react'
import type { AnyCascade } from '../../../features/cascade/cascade'
import type { LevelTypes } from '../../../features/cascade/levelChain'
import type { Messages } from '../../base/messages'
import { Surround } from '../../base/surroundings'
import type { ClassNames } from '../../base/web/classNames'
import { labelsIn } from '../../cascade/levelLabels'
import type { LevelProps } from './CascadeSelect'

/** What a component that lays out every level takes for its fields. */
export interface FieldsProps<Levels extends LevelTypes> {
  /** Makes every field searchable. */
  searchable?: boolean
  /** Makes every field the browser's own `<select>`. */
  native?: boolean
  /** Props for single fields, by level name. */
  fields?: { [Name in keyof Levels]?: LevelProps<Levels[Name]> }
  /** Replaces strings for the whole form. */
  messages?: Partial<Messages>
  /** A class for each part of the form, and of every `CascadeSelect` inside it. */
  classNames?: ClassNames
}

interface FieldsProviderProps extends Pick<FieldsProps<LevelTypes>, 'fields' | 'classNames'> {
  cascade: AnyCascade
  messages: Required<Messages>
  children: ReactNode
}

/** Gives a form's strings, labels and classes to every field inside it. */
export function FieldsProvider({
  cascade,
  fields,
  messages,
  classNames,
  children,
}: FieldsProviderProps): ReactElement {
  return (
    <Surround messages={messages} formId={cascade.id} formLabels={labelsIn(fields)} formClasses={classNames}>
      {children}
    </Surround>
  )
}
