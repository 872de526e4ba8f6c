import { useId, useState, type ReactElement } from 'react'
import { useFormContext } from 'react-hook-form'
import { definitionOf, type AnyCascade, type Cascade } from '../../../../features/cascade/cascade'
import type { LevelTypes } from '../../../../features/cascade/levelChain'
import { own } from '../../../../features/json'
import { NONE } from '../../../../features/options/option'
import { fail } from '../../../../features/report'
import { useMessages } from '../../../base/messages'
import { mergeProps } from '../../../base/web/elementProps'
import { requireFields } from '../../requireFields'
import { CascadeSelect } from '../CascadeSelect'
import { FieldsProvider, type FieldsProps } from '../FieldsProvider'
import { Registration } from './Registration'
import { useFormFields } from './useFormFields'
import { useOwnInstance } from './useOwnInstance'

/** What `CascadeFields` takes beside the cascade. */
export interface CascadeFieldsProps<Levels extends LevelTypes> extends FieldsProps<Levels> {
  /** Where the cascade's values are in the form's: `address`, `stops.0.address`. */
  name: string
}

/** Every level of a cascade, as fields of the react-hook-form form whose `FormProvider` is around it. */
export function CascadeFields<Levels extends LevelTypes, Values, Input>(
  props: { cascade: Cascade<Levels, Values, Input> } & NoInfer<CascadeFieldsProps<Levels>>,
): ReactElement
export function CascadeFields(props: CascadeFieldsProps<LevelTypes> & { cascade: AnyCascade }): ReactElement {
  const { name, searchable, native, fields, classNames } = props
  const form =
    useFormContext() ?? fail('`CascadeFields` found no form. Wrap it in `<FormProvider {...form}>`.')
  if (!name)
    fail('`CascadeFields` needs a `name`. Pass the key of its values in the form, such as "address".')
  requireFields(props.cascade)
  const cascade = useOwnInstance(props.cascade, form.control, name)
  const messages = useMessages(props.messages)
  const { levels, fieldOf, errorOf, sharedLevel, isOneField, disabled, check, registered } = useFormFields(
    form,
    cascade,
    {
      name,
      fields,
      messages,
    },
  )
  const [comboboxes] = useState(() => new Map<string, HTMLElement | null>())
  const idPrefix = useId()

  const { graph, tree } = definitionOf(cascade)
  const elementOf = (level: string): HTMLElement | null | undefined =>
    comboboxes.get(isOneField ? (levels.find(errorOf) ?? sharedLevel) : level)

  return (
    <FieldsProvider {...{ cascade, fields, messages, classNames }}>
      {(isOneField ? graph.slice(0, 1) : graph).map(({ name: level, multiple }) => (
        <Registration
          key={level}
          name={fieldOf(level)}
          empty={tree || (multiple && !isOneField) ? NONE : null}
          element={() => elementOf(level)}
          {...{ check, registered }}
        />
      ))}
      {levels.map((level) => {
        const given = own(fields, level)
        const ownProps = {
          id: idPrefix + encodeURIComponent(level),
          name: `${name}.${level}`,
          ref: (element: HTMLElement | null) => void comboboxes.set(level, element),
          onBlur: () => registered.get(fieldOf(level))?.onBlur(),
        }
        return (
          <CascadeSelect
            key={`level ${level}`}
            {...{ cascade, level, searchable, native }}
            {...mergeProps(ownProps, given)}
            disabled={disabled || given?.disabled}
            error={errorOf(level) || given?.error}
          />
        )
      })}
    </FieldsProvider>
  )
}
