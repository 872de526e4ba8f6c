import {
  forwardRef,
  type ChangeEvent,
  type HTMLAttributes,
  type ReactElement,
  type ReactNode,
  type RefObject,
} from 'react'
import { cached } from '../../../features/cached'
import { groupOptions } from '../../../features/options/extras'
import { isolate } from '../../../features/options/isolate'
import { findOption, type Option } from '../../../features/options/option'
import { countTexts, infoNotice, type Notice } from '../../base/messages'
import {
  flag,
  joinClassNames,
  mergeProps,
  mergeRefs,
  withClass,
  type ClassNames,
} from '../../base/web/elementProps'
import { fieldNotice, fieldProblem } from '../../cascade/fieldState'
import { takesFocus } from '../../field/web/comboboxProps'
import { fieldProps } from '../../field/web/fieldProps'
import { createValidity, standInProps, type Validity } from '../../field/web/formControl'
import { followFormReset, useIsActionPending } from '../../field/web/formReset'
import { describedBy, FieldMessage } from '../../field/web/Notices'
import { createSpeech, type Speech } from '../../field/web/speech'
import { useController, type Controller, type Host } from '../../popup/controller'
import { createField, type FieldSnapshot, type StoredField } from '../field'
import { isBarred } from '../fieldValue'
import { LevelField, type DropdownProps } from './DropdownField'

const ignore = (): void => {}

function renderOptions(options: readonly Option[], field?: FieldSnapshot): ReactNode[] {
  const groups = new Map<string | undefined, ReactNode[]>()
  for (const option of groupOptions(options)) {
    const { value, label, group } = option
    const disabled = option.disabled || (field && isBarred(field, option))
    const count = countTexts(option, field?.counting)
    cached(groups, group, () => []).push(
      <option key={value} value={value} disabled={disabled}>
        {count ? `${isolate(label)} (${count.shown})` : label}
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

type SelectInput = DropdownProps & { isActionPending: boolean }

/** A `<select>` as it stands. */
interface Select extends FieldSnapshot {
  props: SelectInput
  classNames: ClassNames | undefined
  problem: string | undefined
  message: Notice | undefined
  speech: Speech
  children: ReactNode
  selectRef: RefObject<HTMLSelectElement | null>
  /** The text box that stands in its place, while a level that takes text has no list. */
  textRef: RefObject<HTMLElement | null>
  focusProps: Pick<HTMLAttributes<HTMLElement>, 'onFocus' | 'onBlur'>
  validity: Validity<HTMLSelectElement & HTMLInputElement>
  onChange(event: ChangeEvent<HTMLSelectElement>): void
  onRetry(): void
}

function createSelect(host: Host<Select>): Controller<SelectInput, StoredField, Select> {
  const selectRef: Select['selectRef'] = { current: null }
  const textRef: Select['textRef'] = { current: null }
  const getElement = (): HTMLElement | null => selectRef.current ?? textRef.current
  const focus = (): void => getElement()?.focus()
  const { actions, selectorOf, snapshotOf } = createField(host)
  const validity: Select['validity'] = createValidity(host, focus)
  const speechOf = createSpeech(host)
  followFormReset(host, { getElement, onReset: actions.reset })

  /** A disabled <select> cannot take focus until its list is there: neither as it mounts, nor from Retry, which goes. */
  let focusing: 'mounting' | 'due' | 'done' = 'mounting'
  let focusedMeanwhile: Element | null = null
  /** The element that has focus, or had it as it was replaced: React reports no blur then. */
  let focused: Element | undefined
  const focusProps: Select['focusProps'] = {
    onFocus({ target }) {
      focused = target
      actions.load()
      // The page does not hear of its opening.
      actions.freshen()
    },
    onBlur: () => (focused = undefined),
  }
  host.listen({
    // A form's reset goes to the default selection, which React leaves alone in a controlled <select>.
    laidOut() {
      if (focused?.isConnected === false) {
        focused = undefined
        if (getElement()) focusWhenEnabled()
      }
      if (!selectRef.current) return
      const texts = host.latest.values.map(String)
      for (const option of selectRef.current.querySelectorAll<HTMLOptionElement>('[selected]'))
        option.defaultSelected = texts.includes(option.value)
      for (const option of [...selectRef.current.selectedOptions]) option.defaultSelected = true
    },
    painted() {
      const { status } = host.latest
      const element = getElement()
      if (!element) return
      if (focusing === 'mounting') focusing = takesFocus(host) ? 'due' : 'done'
      if (focusing === 'done') return
      const active = element.ownerDocument.activeElement
      focusedMeanwhile ??= active
      if (selectRef.current?.disabled && (status === 'loading' || status === 'idle')) return
      focusing = 'done'
      // The user may have gone elsewhere.
      if (active === focusedMeanwhile || active?.localName === 'body') focus()
    },
  })

  function focusWhenEnabled(): void {
    focusing = 'due'
    focusedMeanwhile = null
  }

  function onRetry(): void {
    focusWhenEnabled()
    actions.retry()
  }

  function onChange({ target }: ChangeEvent<HTMLSelectElement>): void {
    const { getOptions, selected } = host.latest
    const picked = [...target.selectedOptions].flatMap(
      ({ value }) => findOption(getOptions(), value) ?? findOption(selected, value) ?? [],
    )
    if (picked.some((option) => isBarred(host.latest, option))) return
    const values = picked.map(({ value }) => value)
    actions.change(values, picked, picked.length ? 'select' : 'clear')
  }

  return {
    selectorOf,
    snapshotOf(rendering, stored) {
      const { props, surroundings, keep } = rendering
      const { error, isOptionDisabled } = props
      const field = snapshotOf(rendering, stored)
      const { status, getOptions } = field
      const own = fieldNotice(field)
      const problem = fieldProblem(field)
      // A level that is not ready already says why.
      const stumbled = !field.level!.disabled || status === 'empty' ? validity.ifReported(problem) : undefined
      const said = (typeof error === 'string' && error) || stumbled
      const message = said && own?.kind !== 'error' ? infoNotice(said) : own
      const announcement = field.wasCleared ? field.messages.cleared(field.label) : ''
      const invalid = Boolean(error || own?.invalid || stumbled)
      return {
        ...field,
        ...{ props, problem, message, selectRef, textRef, focusProps, validity, onChange, onRetry },
        classNames: joinClassNames(surroundings.formClasses, props.classNames),
        speech: speechOf({ message: message?.text, announcement, invalid, onRow: false }),
        children: keep(
          'children',
          [getOptions, isOptionDisabled, isOptionDisabled && field.choice, field.counting?.locale],
          () => renderOptions(getOptions(), field),
        ),
      }
    },
  }
}

/** A level as the browser's own `<select>`. */
export const NativeSelect = /* @__PURE__ */ forwardRef<HTMLElement, DropdownProps>(
  function NativeSelect(props, ref): ReactElement | null {
    const { name, form, autoComplete, hideLabel, onFocus, onBlur, onKeyDown } = props
    const field = useController(createSelect, { ...props, isActionPending: useIsActionPending() })
    const { id, label, multiple, selected, classNames, speech, selectRef, validity, onChange } = field
    if (field.level!.hidden) return null
    const focusProps = mergeProps(field.focusProps, { onFocus, onBlur, onKeyDown })
    if (field.textRules && field.status === 'empty')
      return <LevelField {...props} {...focusProps} autoFocus={false} ref={mergeRefs(field.textRef, ref)} />
    const { invalid } = speech.news
    const loaded = field.getOptions()
    const unlisted = selected.filter(({ value }) => !findOption(loaded, value))
    // `''` is an ordinary value, and then the placeholder needs another.
    const nothing = (findOption(loaded, '') ?? findOption(selected, '')) ? '\0' : ''
    const texts = field.values.map(String)
    // One that holds an unmatched value stays enabled, so that the value can be cleared.
    const unavailable = field.level!.disabled && !field.level!.unmatched.length
    const disabled = props.disabled || unavailable
    const standsIn = unavailable && !props.disabled
    return (
      <div {...fieldProps(props, classNames)} data-invalid={flag(invalid)} data-disabled={flag(disabled)}>
        {!hideLabel && (
          <label className={withClass('cascade-label', classNames?.label)} htmlFor={id}>
            {label}
          </label>
        )}
        <select
          {...{ id, form, autoComplete, multiple, disabled, onChange }}
          {...mergeProps(speech.focusProps, focusProps)}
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
          aria-describedby={describedBy(field, props['aria-describedby'])}
          onInvalid={validity.onInvalid}
        >
          {!multiple && <option value={nothing}>{field.placeholder}</option>}
          {renderOptions(unlisted)}
          {field.children}
          {/* A lazy list can be opened before it has come. */}
          {field.status === 'loading' && !disabled && <option disabled>{field.messages.loading}</option>}
        </select>
        {/* A disabled <select> is neither validated nor sent, so these stand in for it. */}
        {standsIn &&
          (texts.length ? texts : ['']).map((value, index) => (
            <input
              key={index}
              {...standInProps({ ...validity, ref: index ? undefined : validity.ref })}
              {...{ form, value, onChange: ignore }}
              name={multiple && !texts.length ? undefined : name}
            />
          ))}
        <FieldMessage field={{ ...field, name: label }} classNames={classNames} onRetry={field.onRetry} />
      </div>
    )
  },
)
