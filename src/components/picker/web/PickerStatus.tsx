import type { ReactElement } from 'react'
import type { AnyCascade } from '../../../features/cascade/cascade'
import { isArray } from '../../../features/json'
import { useConnection } from '../../cascade/useConnection'
import type { ClassNames } from '../../base/web/classNames'
import { mergeRefs, visuallyHide } from '../../base/web/elementProps'
import { useFormReset } from '../../field/web/formReset'
import type { WebPicker } from './useWebPicker'
import { FieldMessage, withRetry } from '../../field/web/Notices'

interface PickerStatusProps {
  cascade: AnyCascade
  web: WebPicker
  name: string | undefined
  classNames: ClassNames | undefined
}

/** What goes into `FormData`. A checked path is sent as JSON. */
function formTexts(values: unknown): string[] {
  const sent = isArray(values)
    ? values
    : Object.values(values as object).flatMap((choice: unknown) => choice ?? [])
  return sent.map((value) => (isArray(value) ? JSON.stringify(value) : String(value)))
}

/** The line under a picker, and its part in a form: validation, reset and `FormData`. */
export function PickerStatus({ cascade, web, name, classNames }: PickerStatusProps): ReactElement {
  const { store } = useConnection()
  const { picker, combobox, message: notice, validity, values, focus } = web
  const { value, messages, announcement, announcesFailure } = picker
  const { id, name: label, disabled, speech } = combobox
  const reset = (): unknown => store.dispatch(cascade.actions.reset())
  useFormReset(() => validity.ref.current, reset, cascade.id)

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
        {...{ id, label, notice, classNames }}
        announcement={announcesFailure ? withRetry(announcement, messages.retry) : announcement}
        speech={speech}
        retryLabel={messages.retry}
        onRetry={() => {
          focus()
          value.retry()
        }}
      />
    </>
  )
}
