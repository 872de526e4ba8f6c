import { useEffect, useRef, useState } from 'react'
import {
  get,
  useFormState,
  useWatch,
  type ControllerRenderProps,
  type FieldError,
  type UseFormReturn,
} from 'react-hook-form'
import { definitionOf, type AnyCascade } from '../../../../features/cascade/cascade'
import type { LevelState } from '../../../../features/cascade/levelState'
import { valuesIn } from '../../../../features/cascade/selection'
import { frozenCopy, isRecord, sameJson } from '../../../../features/json'
import { isChosen, type Choice } from '../../../../features/options/option'
import type { Messages } from '../../../base/messages'
import { useLatest } from '../../../base/commitHooks'
import { useConnection, useSelector } from '../../../base/storeHooks'
import { labelsIn, type LabelledFields } from '../../../cascade/fieldState'
import { useHandle, useOwner } from '../../../cascade/useCascade'
import { ERROR_TYPE, type Check } from './interceptForm'
import { isFilled, notesText, useCheck } from './useCheck'

/** A cascade as fields of a form. */
interface FormFields {
  levels: readonly string[]
  /** The name of the field that holds a level: its own, or one that all share. */
  fieldOf(level: string): string
  /** A message, or `true` for an error that has none. */
  errorOf(level: string): string | boolean
  /** Where an error of the whole cascade shows. */
  sharedLevel: string
  isOneField: boolean
  disabled: boolean
  check: Check
  registered: Map<string, ControllerRenderProps>
}

/** What react-hook-form would take for an array's index or for several keys. */
const UNFIT_FOR_PATH = /^\d+$|[.[\]'"|]/

const isError = (error: unknown): error is FieldError =>
  isRecord(error) && (typeof error.message === 'string' || typeof error.type === 'string')

/** Makes every kind of emptiness alike. */
const filled = (choice: unknown): unknown => (isFilled(choice as Choice) ? choice : null)

/** Holds the instance to the form's values under `name`, and the form's errors to the instance's lists. */
export function useFormFields(
  form: UseFormReturn,
  cascade: AnyCascade,
  { name, fields, initialValues }: { name: string; fields?: LabelledFields; initialValues?: unknown },
  messages: Required<Messages>,
): FormFields {
  const { control, getValues, setValue, trigger, clearErrors, getFieldState } = form
  const { store } = useConnection()
  const { graph, tree, toSelection } = definitionOf(cascade)
  const isOneField = Boolean(tree) || graph.some((node) => UNFIT_FOR_PATH.test(node.name))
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
  const labels = labelsIn(fields)
  const check = useCheck({
    form,
    cascade,
    name,
    fieldOf,
    labels,
    messages,
    disabled,
    onSubmitStart() {
      keepsErrors.current = false
      clearSharedError()
    },
  })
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

  useOwner(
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
  const { values, canSubmit, levels, missing } = useHandle(cascade)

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
  const sharedLevel = missing[0] ?? levels.at(-1)!
  function errorOf(level: string): string | boolean {
    const found = [shared?.[level], ...(level === sharedLevel ? [shared, shared?.root] : [])].filter(isError)
    return [...new Set(found.flatMap(({ message }) => message || []))].join('. ') || found.length > 0
  }
  return { levels, fieldOf, errorOf, sharedLevel, isOneField, disabled, check, registered }
}
