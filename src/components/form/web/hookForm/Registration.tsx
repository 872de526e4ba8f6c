import { useState, type ReactElement } from 'react'
import { get, useController, useFormContext, type ControllerRenderProps } from 'react-hook-form'
import { useClientLayoutEffect } from '../../../base/commitHooks'
import { ERROR_TYPE, type Check } from './guardResolver'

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
export function Registration(props: RegistrationProps): ReactElement | null {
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
