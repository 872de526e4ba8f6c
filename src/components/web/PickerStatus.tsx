import type { ReactElement } from 'react'
import { useSelector } from 'react-redux'
import type { AnyCascade } from '../../features/cascade/cascade'
import { isArray } from '../../features/json'
import type { Notice } from '../../hooks/listNotice'
import { useConnection } from '../../hooks/useConnection'
import type { Picker } from '../../hooks/usePicker'
import { messageProps, type Combobox } from '../../hooks/web/comboboxProps'
import { mergeRefs } from '../../hooks/web/mergeProps'
import { useFormReset } from '../../hooks/web/useFormReset'
import { useValidity } from '../../hooks/web/useValidity'
import { visuallyHide } from '../../hooks/web/visuallyHide'
import { FieldMessage } from './Notices'

interface PickerStatusProps {
  cascade: AnyCascade
  picker: Picker
  box: Combobox
  name: string | undefined
}

/** What goes into `FormData`. A checked path is sent as JSON. */
function formTexts(values: unknown): string[] {
  const sent = isArray(values)
    ? values
    : Object.values(values as object).flatMap((choice: unknown) => choice ?? [])
  return sent.map((value) => (isArray(value) ? JSON.stringify(value) : String(value)))
}

/** The line under a picker, and its part in a form: validation, reset and `FormData`. */
export function PickerStatus({ cascade, picker, box, name }: PickerStatusProps): ReactElement {
  const { store } = useConnection()
  const { value, messages } = picker
  const { parts, disabled } = box
  const values = useSelector(cascade.selectors.selectValues)
  const canSubmit = useSelector(cascade.selectors.selectCanSubmit)
  const focus = (): void => (parts.control() ?? parts.elements.list)?.focus()
  const validity = useValidity<HTMLInputElement>(canSubmit ? undefined : messages.required(box.label), focus)
  const reset = (): unknown => store.dispatch(cascade.actions.reset())
  useFormReset(() => validity.ref.current, reset, cascade.id)

  const notice: Notice | undefined =
    value.message ?? (validity.shown ? { kind: 'info', text: validity.shown } : undefined)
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
        formTexts(values).map((text, index) => (
          <input key={index} type="hidden" name={name} disabled={disabled} value={text} />
        ))}
      <FieldMessage
        // An open column shows its own failure.
        notice={picker.open && notice?.kind === 'error' ? undefined : notice}
        announcement={picker.announcement}
        regionProps={messageProps(box)}
        retryLabel={messages.retry}
        onRetry={() => {
          focus()
          value.retry()
        }}
      />
    </>
  )
}
