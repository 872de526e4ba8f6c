import {
  forwardRef,
  useEffect,
  useMemo,
  useRef,
  type ChangeEvent,
  type ReactElement,
  type ReactNode,
} from 'react'
import { groupOptions } from '../../../features/options/extras'
import { findOption, type Option } from '../../../features/options/option'
import { fieldNotice, fieldProblem } from '../../cascade/fieldNotice'
import { useMessages } from '../../base/messages'
import { useClientLayoutEffect } from '../../base/useClientLayoutEffect'
import { useField } from '../useField'
import { useFieldLink } from '../useFieldLink'
import { withClass } from '../../base/web/classNames'
import { flag, mergeProps, mergeRefs } from '../../base/web/mergeProps'
import { useFormReset } from '../../field/web/useFormReset'
import { useSpeech } from '../../field/web/useSpeech'
import { useValidity } from '../../field/web/useValidity'
import { visuallyHide } from '../../base/web/visuallyHide'
import { fieldProps } from '../../field/web/fieldProps'
import type { DropdownProps } from './DropdownField'
import { describedBy } from '../../field/web/LiveMessage'
import { FieldMessage } from '../../field/web/Notices'

const ignore = (): void => {}

function renderOptions(options: readonly Option[]): ReactNode[] {
  const groups = new Map<string | undefined, ReactNode[]>()
  for (const { value, label, disabled, group } of groupOptions(options)) {
    if (!groups.has(group)) groups.set(group, [])
    groups.get(group)!.push(
      <option key={value} value={value} disabled={disabled}>
        {label}
      </option>,
    )
  }
  return [...groups].map(([group, children]) =>
    group ? (
      <optgroup key={group} label={group}>
        {children}
      </optgroup>
    ) : (
      children
    ),
  )
}

/** A level as the browser's own `<select>`. */
export const NativeSelect = /* @__PURE__ */ forwardRef<HTMLElement, DropdownProps>(
  function NativeSelect(props, ref): ReactElement {
    const { name, form, autoComplete, hideLabel, error, onFocus, onBlur, onKeyDown, classNames } = props
    const messages = useMessages(props.messages)
    const field = useField(props, messages)
    useFieldLink(field.link)
    const { id, label, multiple, values, selected, status } = field
    const selectRef = useRef<HTMLSelectElement>(null)
    const focus = (): void => selectRef.current?.focus()
    const validity = useValidity<HTMLSelectElement & HTMLInputElement>(fieldProblem(field, messages), focus)
    useFormReset(() => selectRef.current, field.reset, props.cascade?.id, { formId: form })

    const loaded = field.getOptions()
    const children = useMemo(() => renderOptions(loaded), [loaded])
    const unlisted = selected.filter(({ value }) => !findOption(loaded, value))
    // `''` is an ordinary value, and then the placeholder needs another.
    const nothing = (findOption(loaded, '') ?? findOption(selected, '')) ? '\0' : ''
    const texts = values.map(String)

    // A form's reset goes to the default selection, which React leaves alone in a controlled <select>.
    useClientLayoutEffect(() => {
      const select = selectRef.current!
      for (const option of select.querySelectorAll<HTMLOptionElement>('[selected]'))
        option.defaultSelected = texts.includes(option.value)
      for (const option of [...select.selectedOptions]) option.defaultSelected = true
    })

    function onChange({ target }: ChangeEvent<HTMLSelectElement>): void {
      const picked = [...target.selectedOptions].flatMap(
        ({ value }) => findOption(loaded, value) ?? findOption(selected, value) ?? [],
      )
      if (!props.readOnly)
        field.change(
          picked.map(({ value }) => value),
          picked,
          picked.length ? 'select' : 'clear',
        )
    }

    const own = fieldNotice(field, messages)
    // A level that is not ready already says why.
    const stumbled = status === 'ready' || status === 'empty' ? validity.shown : undefined
    const said = (typeof error === 'string' && error) || stumbled
    const invalid = Boolean(error || own?.invalid || stumbled)
    const notice = said && own?.kind !== 'error' ? { kind: 'info' as const, text: said } : own
    const announcement = field.wasCleared ? messages.cleared(label) : ''
    const speech = useSpeech({ message: notice?.text, announcement, invalid, onRow: false })
    // One that holds an unmatched value stays enabled, so that the value can be cleared.
    const unavailable = status !== 'ready' && !field.level?.unmatched.length
    const disabled = props.disabled || unavailable
    const standsIn = unavailable && !props.disabled

    // A disabled <select> cannot take focus until its list is there: neither as it mounts, nor from Retry, which goes.
    const awaitsFocus = useRef<{ from?: Element | null }>(props.autoFocus ? {} : undefined)
    useEffect(() => {
      if (!awaitsFocus.current) return
      const active = selectRef.current!.ownerDocument.activeElement
      const from = (awaitsFocus.current.from ??= active)
      if (status === 'loading' || status === 'idle') return
      awaitsFocus.current = undefined
      // The user may have gone elsewhere meanwhile.
      if (active === from || active?.localName === 'body') focus()
    })
    return (
      <div {...fieldProps(props)} data-invalid={flag(invalid)} data-disabled={flag(disabled)}>
        {!hideLabel && (
          <label className={withClass('cascade-label', classNames?.label)} htmlFor={id}>
            {label}
          </label>
        )}
        <select
          {...{ id, form, autoComplete, multiple, disabled, onChange }}
          {...mergeProps(speech.focusProps, { onFocus, onBlur, onKeyDown })}
          ref={
            mergeRefs<HTMLElement>(
              mergeRefs<HTMLElement>(selectRef, standsIn ? undefined : validity.ref),
              ref,
            ) as never
          }
          className={withClass('cascade-native', classNames?.native)}
          name={nothing && !texts.length ? undefined : name}
          value={multiple ? texts : (texts[0] ?? nothing)}
          aria-label={props['aria-label'] ?? (hideLabel ? label : undefined)}
          aria-labelledby={props['aria-labelledby']}
          aria-required={field.required || undefined}
          aria-invalid={invalid || undefined}
          aria-describedby={describedBy(
            { id, speech, announcement },
            notice?.text,
            props['aria-describedby'],
          )}
          onInvalid={validity.onInvalid}
        >
          {!multiple && (
            <option value={nothing}>{field.placeholder ?? props.allLabel ?? messages.placeholder}</option>
          )}
          {renderOptions(unlisted)}
          {children}
        </select>
        {/* A disabled <select> is neither validated nor sent, so these stand in for it. */}
        {standsIn &&
          (texts.length ? texts : ['']).map((value, index) => (
            <input
              key={index}
              {...{ form, value }}
              ref={mergeRefs<HTMLInputElement>(index ? undefined : validity.ref, visuallyHide)}
              className="cascade-hidden"
              name={multiple && !texts.length ? undefined : name}
              tabIndex={-1}
              aria-hidden
              onChange={ignore}
              onInvalid={validity.onInvalid}
            />
          ))}
        <FieldMessage
          {...{ id, label, notice, announcement, classNames }}
          speech={speech}
          retryLabel={messages.retry}
          onRetry={() => {
            awaitsFocus.current = {}
            field.retry()
          }}
        />
      </div>
    )
  },
)
