import { useEffect, useId, useRef, useState, type ReactElement } from 'react'
import {
  get,
  useController,
  useFormContext,
  useFormState,
  useWatch,
  type Control,
  type ControllerRenderProps,
  type FieldError,
  type UseFormReturn,
} from 'react-hook-form'
import { definitionOf, type AnyCascade, type Cascade } from '../../../../features/cascade/cascade'
import type { LevelTypes } from '../../../../features/cascade/levelChain'
import type { LevelState } from '../../../../features/cascade/levelState'
import { valuesIn } from '../../../../features/cascade/selection'
import { frozenCopy, isRecord, own, sameJson } from '../../../../features/json'
import { isChosen, NONE, type Choice } from '../../../../features/options/option'
import { fail } from '../../../../features/report'
import { useClientLayoutEffect, useLatest } from '../../../base/commitHooks'
import { useMessages, type Messages } from '../../../base/messages'
import { useConnection, useSelector } from '../../../base/storeHooks'
import { Surround } from '../../../base/surroundings'
import { mergeProps } from '../../../base/web/elementProps'
import { labelsIn } from '../../../cascade/fieldState'
import { useOwner } from '../../../cascade/useCascade'
import { requireFields } from '../../useForm'
import type { FieldsProps } from '../CascadeForm'
import { CascadeSelect } from '../CascadeSelect'
import { ERROR_TYPE, type Check } from './interceptForm'
import { isFilled, notesText, useCheck } from './useCheck'

/** What `CascadeFields` takes beside the cascade. */
export interface CascadeFieldsProps<Levels extends LevelTypes, Input = unknown> extends FieldsProps<Levels> {
  /** Where the cascade's values are in the form's: `address`, `stops.0.address`. */
  name: string
  /** The saved values with their labels, which the form's plain values borrow. It never changes the form's values. */
  initialValues?: Input | null
}

type AnyProps = CascadeFieldsProps<LevelTypes> & { cascade: AnyCascade }

/** What react-hook-form would take for an array's index or for several keys. */
const UNFIT_FOR_PATH = /^\d+$|[.[\]'"|]/

const isError = (error: unknown): error is FieldError =>
  isRecord(error) && (typeof error.message === 'string' || typeof error.type === 'string')

/** Makes every kind of emptiness alike. */
const filled = (choice: unknown): unknown => (isFilled(choice as Choice) ? choice : null)

/** Holds the instance to the form's values under `name`, and the form's errors to the instance's lists. */
function useFormFields(
  form: UseFormReturn,
  cascade: AnyCascade,
  props: AnyProps,
  messages: Required<Messages>,
) {
  const { name, fields, initialValues } = props
  const { control, getValues, setValue, trigger, clearErrors, getFieldState } = form
  const { store } = useConnection()
  const { graph, tree, toSelection } = definitionOf(cascade)
  const isOneField = Boolean(tree) || graph.some((node) => UNFIT_FOR_PATH.test(node.name))
  /** The name of the field that holds a level: its own, or one that all share. */
  const fieldOf = (level: string): string => (isOneField ? name : `${name}.${level}`)
  const fieldNames = [...new Set(graph.map((node) => fieldOf(node.name)))]
  const [registered] = useState(() => new Map<string, ControllerRenderProps>())
  const { errors, disabled, isSubmitted, submitCount } = useFormState({ control, name })
  useWatch({ control, name })

  /** The form clears only the errors of fields, and one on the whole object would block every later submit. */
  function clearSharedError(): void {
    if (isOneField || !isError(getFieldState(name).error)) return
    clearErrors(['message', 'type', 'types', 'ref'].map((key) => `${name}.${key}`))
  }
  /** The user has changed a level since the last submit, and `reValidateMode` says to leave the errors be. */
  const keepsErrors = useRef(false)
  function onSubmitStart(): void {
    keepsErrors.current = false
    clearSharedError()
  }
  const labels = labelsIn(fields)
  const check = useCheck({ form, cascade, name, fieldOf, labels, messages, disabled, onSubmitStart })
  const levelNow = (level: string): LevelState => cascade.selectors.selectLevel(store.getState(), level)

  function change(values: unknown, isByUser: boolean): void {
    const before = fieldNames.map((field) => frozenCopy(getValues(field)))
    const hadErrors = getFieldState(name).invalid
    const held: unknown = getValues(name)
    // The object may have keys of the app's own, such as a street.
    setValue(name, tree || !isRecord(held) ? values : { ...held, ...(values as object) }, {
      shouldDirty: true,
    })
    // Emptied fields equal defaults of `''`, and are not dirty.
    if (fieldNames.every((field) => !isFilled(getValues(field))))
      for (const field of fieldNames)
        if (get(control._defaultValues, field) === '') setValue(field, '', { shouldDirty: true })
    if (!isByUser) return
    const changed = fieldNames.filter(
      (field, index) => !sameJson(filled(before[index]), filled(getValues(field))),
    )
    // Parents come first, so this is the one that the user chose. The form validates it as its `mode` says.
    if (changed[0]) registered.get(changed[0])?.onChange(getValues(changed[0]))
    const { mode, reValidateMode = 'onChange' } = control._options
    keepsErrors.current = isSubmitted && mode !== 'all' && reValidateMode !== 'onChange'
    if (!hadErrors) return
    clearSharedError()
    if (keepsErrors.current) {
      // But those of the levels that the change has emptied or blocked are about nothing.
      const blocked = isOneField ? [] : graph.filter((node) => levelNow(node.name).status === 'blocked')
      return clearErrors([...changed.slice(1), ...blocked.map((node) => fieldOf(node.name))])
    }
    // A server's error stays until its own level changes. After a submit, the next empty level is pointed out.
    void trigger(
      fieldNames.filter((field) => (getFieldState(field).invalid ? changed.includes(field) : isSubmitted)),
    )
  }

  const { values, canSubmit, levels, missing } = useOwner(
    cascade,
    {
      values: getValues(name) || null,
      // The form's own `reset` decides what that returns to.
      onChange: (next, reason) =>
        reason !== 'reset' && change(next, reason === 'select' || reason === 'clear'),
      disposeOnUnmount: true,
    },
    { labelled: initialValues },
  )

  // A value that was given to the form with its label has left that in the store.
  useEffect(() => {
    const held: unknown = getValues(name)
    const selection = held ? toSelection(held) : undefined
    if (!selection?.labels || selection.names) return
    const plain = valuesIn({ graph, tree }, selection) as Record<string, unknown>
    const unlabelled = Object.keys(selection.labels).map((level) => [level, plain[level]])
    setValue(name, tree ? plain : { ...(held as object), ...Object.fromEntries(unlabelled) })
  })

  // The store drops a saved value whose parent is missing, or whose level is hidden. No field shows it, so the user could not remove it.
  useEffect(() => {
    if (tree) return
    const held = toSelection(getValues(name) || {}).values
    const isHeld = (level: string): boolean => isFilled(held[level])
    const orphans = graph.filter((node) => {
      const { status, value, hidden } = levelNow(node.name)
      const lacksParent = node.parents.some((parent) => !isHeld(parent))
      return (lacksParent || hidden) && status === 'blocked' && !isChosen(value) && isHeld(node.name)
    })
    if (!orphans.length) return
    const emptied = orphans.map((node) => [node.name, node.multiple ? [] : null])
    setValue(name, { ...getValues(name), ...Object.fromEntries(emptied) })
  })

  // Nobody could read the error of a level that has gone.
  const hiddenFields = isOneField
    ? ''
    : graph.flatMap((node) => (levels.includes(node.name) ? [] : fieldOf(node.name))).join('|')
  useEffect(() => {
    const stale = hiddenFields.split('|').filter((field) => field && getFieldState(field).error)
    if (stale.length) clearErrors(stale)
  }, [hiddenFields, getFieldState, clearErrors])

  // A list that arrives, Retry or a new language changes the errors without the form's knowing.
  const latestNames = useLatest(fieldNames)
  const wording = JSON.stringify([messages.locale, labels])
  const notes = useSelector((root) => notesText(root, cascade))
  useEffect(() => {
    const refused = latestNames.current.filter((field) => getFieldState(field).error?.type === ERROR_TYPE)
    if (refused.length && !keepsErrors.current) void trigger(refused)
    void control._setValid()
  }, [values, canSubmit, missing, submitCount, wording, notes, latestNames, control, getFieldState, trigger])

  const shared = get(errors, name) as Record<string, unknown> | undefined
  /** Where an error of the whole cascade shows. */
  const sharedLevel = missing[0] ?? levels.at(-1)!
  /** A message, or `true` for an error that has none. */
  function errorOf(level: string): string | boolean {
    const found = [shared?.[level], ...(level === sharedLevel ? [shared, shared?.root] : [])].filter(isError)
    return [...new Set(found.flatMap(({ message }) => message || []))].join('. ') || found.length > 0
  }
  return { levels, fieldOf, errorOf, sharedLevel, isOneField, disabled, check, registered }
}

/** Every level of a cascade, as fields of the react-hook-form form whose `FormProvider` is around it. */
export function CascadeFields<Levels extends LevelTypes, Values, Input>(
  props: { cascade: Cascade<Levels, Values, Input> } & NoInfer<CascadeFieldsProps<Levels, Input>>,
): ReactElement
export function CascadeFields(props: AnyProps): ReactElement {
  const { name, searchable, native, fields, classNames } = props
  const form =
    useFormContext() ?? fail('`CascadeFields` found no form.', 'Wrap it in `<FormProvider {...form}>`.')
  if (!name)
    fail('`CascadeFields` needs a `name`.', 'Pass the key of its values in the form, such as "address".')
  requireFields(props.cascade)
  const cascade = useOwnInstance(props.cascade, form.control, name)
  const messages = useMessages(props.messages)
  const bound = useFormFields(form, cascade, props, messages)
  const { levels, fieldOf, errorOf, sharedLevel, isOneField, disabled, check, registered } = bound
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
