import type { FormEvent, InputHTMLAttributes } from 'react'
import { NONE, type Value } from '../../../features/options/option'
import { isOwnChange, useChangeEvent } from '../../field/web/useChangeEvent'
import type { DropdownWidget } from '../useDropdownWidget'
import type { ElementProps } from '../../field/web/comboboxProps'
import { mergeRefs } from '../../base/web/mergeProps'
import { useAutofill } from './useAutofill'
import type { UseDropdownOptions } from './formOptions'
import { useFormReset } from '../../field/web/useFormReset'
import type { Parts } from '../../popup/web/useParts'
import { useValidity } from '../../field/web/useValidity'
import { visuallyHide } from '../../base/web/visuallyHide'

interface FormInputs {
  /** The problem that a submit has stumbled on. */
  problem: string | undefined
  /** Says that the user is changing the value, of which the form must hear. */
  expectChange(values: readonly Value[]): void
  inputs: readonly ElementProps<InputHTMLAttributes<HTMLElement>>[]
}

/** Makes a dropdown a real form field, through inputs that cannot be seen. */
export function useFormInputs(
  { name, form, disabled, readOnly, autoComplete, cascade, value }: UseDropdownOptions,
  { field, problem, state, send }: DropdownWidget,
  parts: Parts,
): FormInputs {
  const focus = (): void => parts.control()?.focus()
  const autofill = useAutofill(field)
  const validity = useValidity<HTMLInputElement>(problem, focus)
  useFormReset(() => validity.ref.current ?? parts.control(), field.reset, cascade?.id ?? field.id, {
    formId: form,
    isControlled: value !== undefined,
    onEach: () => state.early && send({ type: 'left', reason: 'escape' }),
  })
  const expectChange = useChangeEvent(validity.ref, field.values)

  if (name === undefined && !field.required && !field.inCascade && !autoComplete && !form && !problem)
    return { problem: undefined, inputs: NONE, expectChange }
  const [first, ...others] = field.values
  const onInput = (event: FormEvent): void =>
    readOnly || isOwnChange() ? undefined : autofill((event.target as HTMLInputElement).value)
  return {
    problem: validity.shown,
    expectChange,
    inputs: [
      // A text input, since hidden ones are neither validated nor filled in, and a <select> can take only what it lists.
      {
        ref: mergeRefs(validity.ref, visuallyHide) as ElementProps['ref'],
        className: 'cascade-hidden',
        name: first === undefined && field.multiple ? undefined : name,
        value: first ?? '',
        required: field.required && first === undefined,
        form,
        disabled,
        readOnly,
        autoComplete,
        tabIndex: -1,
        'aria-hidden': true,
        onInput,
        onChange: onInput,
        // Form libraries focus a field by its name.
        onFocus: focus,
        onInvalid: validity.onInvalid as never,
      },
      ...others.map((value) => ({ type: 'hidden', name, value, form, disabled })),
    ],
  }
}
