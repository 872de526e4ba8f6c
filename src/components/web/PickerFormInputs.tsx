import type { ReactElement, ReactNode } from 'react'
import { useSelector } from 'react-redux'
import type { AnyCascade } from '../../features/cascade/cascade'
import { isArray } from '../../features/json'
import type { Messages } from '../../hooks/messages'
import { useConnection } from '../../hooks/useConnection'
import { mergeRefs } from '../../hooks/web/mergeProps'
import { useFormReset } from '../../hooks/web/useFormReset'
import type { Parts } from '../../hooks/web/useMenuLayer'
import { useValidity } from '../../hooks/web/useValidity'
import { visuallyHide } from '../../hooks/web/visuallyHide'

interface PickerFormInputsProps {
  cascade: AnyCascade
  name: string | undefined
  label: string
  disabled: boolean | undefined
  messages: Messages
  parts: Parts
  /** Shows the problem that a submit has stumbled on. */
  children(problem: string | undefined): ReactNode
}

/** A picker's part in a form: validation, reset and `FormData`. A checked path is sent as JSON. */
export function PickerFormInputs({
  cascade,
  name,
  label,
  disabled,
  messages,
  parts,
  children,
}: PickerFormInputsProps): ReactElement {
  const { store } = useConnection()
  const values = useSelector(cascade.selectors.selectValues)
  const canSubmit = useSelector(cascade.selectors.selectCanSubmit)
  const validity = useValidity<HTMLInputElement>(canSubmit ? undefined : messages.required(label), () =>
    (parts.control() ?? parts.elements.list)?.focus(),
  )
  useFormReset(
    () => validity.ref.current,
    () => store.dispatch(cascade.actions.reset()),
    cascade.id,
  )

  const sent = isArray(values)
    ? values
    : Object.values(values as object).flatMap((choice: unknown) => choice ?? [])
  return (
    <>
      <input
        ref={mergeRefs<HTMLInputElement>(validity.ref, visuallyHide)}
        className="cascade-hidden"
        tabIndex={-1}
        aria-hidden
        autoComplete="off"
        disabled={disabled}
        onInvalid={validity.onInvalid}
      />
      {name !== undefined &&
        sent.map((value, index) => (
          <input
            key={index}
            type="hidden"
            name={name}
            disabled={disabled}
            value={isArray(value) ? JSON.stringify(value) : String(value)}
          />
        ))}
      {children(validity.shown)}
    </>
  )
}
