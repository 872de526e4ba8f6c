import { useId, useState, type ReactElement } from 'react'
import { get, useController, useFormContext, type Control, type ControllerRenderProps } from 'react-hook-form'
import { definitionOf, type AnyCascade, type Cascade } from '../../../../features/cascade/cascade'
import type { LevelTypes } from '../../../../features/cascade/levelChain'
import { own } from '../../../../features/json'
import { NONE } from '../../../../features/options/option'
import { fail } from '../../../../features/report'
import { useMessages } from '../../../base/messages'
import { Surround } from '../../../base/surroundings'
import { useClientLayoutEffect } from '../../../base/commitHooks'
import { mergeProps } from '../../../base/web/elementProps'
import { labelsIn } from '../../../cascade/fieldState'
import { requireFields } from '../../requireFields'
import type { FieldsProps } from '../CascadeForm'
import { CascadeSelect } from '../CascadeSelect'
import { ERROR_TYPE, type Check } from './interceptForm'
import { useFormFields } from './useFormFields'

/** What `CascadeFields` takes beside the cascade. */
export interface CascadeFieldsProps<Levels extends LevelTypes, Input = unknown> extends FieldsProps<Levels> {
  /** Where the cascade's values are in the form's: `address`, `stops.0.address`. */
  name: string
  /** The saved values with their labels, which the form's plain values borrow. It never changes the form's values. */
  initialValues?: Input | null
}

/** Every level of a cascade, as fields of the react-hook-form form whose `FormProvider` is around it. */
export function CascadeFields<Levels extends LevelTypes, Values, Input>(
  props: { cascade: Cascade<Levels, Values, Input> } & NoInfer<CascadeFieldsProps<Levels, Input>>,
): ReactElement
export function CascadeFields(props: CascadeFieldsProps<LevelTypes> & { cascade: AnyCascade }): ReactElement {
  const { name, searchable, native, fields, classNames } = props
  const form =
    useFormContext() ?? fail('`CascadeFields` found no form.', 'Wrap it in `<FormProvider {...form}>`.')
  if (!name)
    fail('`CascadeFields` needs a `name`.', 'Pass the key of its values in the form, such as "address".')
  requireFields(props.cascade)
  const cascade = useOwnInstance(props.cascade, form.control, name)
  const messages = useMessages(props.messages)
  const { levels, fieldOf, errorOf, sharedLevel, isOneField, disabled, check, registered } = useFormFields(
    form,
    cascade,
    props,
    messages,
  )
  const [comboboxes] = useState(() => new Map<string, HTMLElement | null>())

  const { graph, tree } = definitionOf(cascade)
  const elementOf = (level: string): HTMLElement | null | undefined =>
    comboboxes.get(isOneField ? (levels.find(errorOf) ?? sharedLevel) : level)

  return (
    <Surround messages={messages} formId={cascade.id} formLabels={labelsIn(fields)} formClasses={classNames}>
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
    </Surround>
  )
}

/** For each form, the name that first used each cascade. */
const firstNames = new WeakMap<Control, Map<string, string>>()

/** The instance that was given. A cascade itself can hold one field's values, so rows and further fields get their own. */
function useOwnInstance(cascade: AnyCascade, control: Control, name: string): AnyCascade {
  // A row's name changes as the rows move.
  const rowId = useId()
  if (definitionOf(cascade).settings.name !== cascade.id) return cascade
  if (/[.[]\d+(\W|$)/.test(name)) return cascade.instance(`row${rowId}`)

  const names = firstNames.get(control) ?? new Map<string, string>()
  firstNames.set(control, names)
  if (!names.has(cascade.id)) names.set(cascade.id, name)
  return names.get(cascade.id) === name ? cascade : cascade.instance(name)
}

interface RegistrationProps {
  name: string
  /** For a form whose defaults leave the field out. */
  empty: null | readonly never[]
  check: Check
  /** The element that takes focus for the field. */
  element(): HTMLElement | null | undefined
  /** Receives the field, under its name. */
  registered: Map<string, ControllerRenderProps>
}

function Controlled({ name, empty, check, element, registered }: RegistrationProps): null {
  const { control } = useFormContext()
  const { field } = useController({
    name,
    defaultValue: empty,
    rules: { validate: { [ERROR_TYPE]: async () => (await check()).get(name) ?? true } },
  })
  useClientLayoutEffect(() => {
    let isValid = true
    field.ref({
      focus: () => element()?.focus(),
      select: () => (element() as Partial<HTMLInputElement> | undefined)?.select?.(),
      // Under `shouldUseNativeValidation` too, the message is shown in the page. Only a submit moves focus to it.
      setCustomValidity: (message: string) => (isValid = !message),
      reportValidity: () => !isValid && control._formState.isSubmitting && element()?.focus(),
    })
    registered.set(name, field)
    return () => void registered.delete(name)
  })
  return null
}

/** Registers one field with the form. It renders nothing, since a tree's levels come and go and share one field. */
function Registration(props: RegistrationProps): ReactElement | null {
  const { control, register, getValues } = useFormContext()
  const { name, empty } = props
  // Such a form lacks the value until now. `useController` would add it, and update the form, in the middle of a render.
  const [waits, setWaits] = useState(Boolean(control._options.shouldUnregister))
  useClientLayoutEffect(() => {
    if (!waits) return
    if (getValues(name) === undefined) register(name, { value: get(control._defaultValues, name, empty) })
    setWaits(false)
  })
  return waits ? null : <Controlled {...props} />
}
