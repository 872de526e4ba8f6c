import { forwardRef, useEffect, useState, type FocusEvent, type ReactElement } from 'react'
import type { Cascade } from '../../../features/cascade/cascade'
import type { LevelTypes } from '../../../features/cascade/levelChain'
import { isArray } from '../../../features/json'
import { flag, hasLayout, mergeProps, mergeRefs, withClass } from '../../base/web/elementProps'
import { containClick } from '../../base/web/events'
import {
  inputProps,
  labelProps,
  offerWholeText,
  stateAttributes,
  triggerProps,
  type ElementProps,
} from '../../field/web/comboboxProps'
import { Control, renewedFor, ValueOverlay } from '../../field/web/Control'
import { fieldProps, INPUT_SIZE } from '../../field/web/fieldProps'
import { standInProps } from '../../field/web/formControl'
import { FieldMessage } from '../../field/web/Notices'
import { Popup } from '../../popup/web/Popup'
import { PickerPanel } from './PickerPanel'
import { useWebPicker, type CascadePickerProps, type WebPicker, type WebProps } from './webPicker'

/** A field cuts a long text at its end, where a path says the most. So this lies over a path that does not fit. */
function CutPath({ picker }: { picker: WebPicker }): ReactElement | null {
  const { text = '', lastStep = '', parts, props } = picker
  const [isCut, setCut] = useState(false)
  useEffect(() => {
    const field = parts.control()
    if (!field || !hasLayout()) return
    // Without the stylesheet, the overlay would stand beside the field.
    const isStyled = (): boolean => getComputedStyle(field).getPropertyValue('--_control') !== ''
    const observer = new ResizeObserver(() => setCut(field.scrollWidth > field.clientWidth && isStyled()))
    observer.observe(field)
    return () => observer.disconnect()
  }, [parts, text])

  return isCut ? (
    <ValueOverlay classNames={props.classNames}>
      <span data-path="" dir="auto">
        <span>{text.slice(0, -lastStep.length)}</span>
        <span>{lastStep}</span>
      </span>
    </ValueOverlay>
  ) : null
}

/** What goes into `FormData`. A checked path is sent as JSON. */
function formTexts(values: unknown): string[] {
  const sent = isArray(values)
    ? values
    : Object.values(values as object).flatMap((choice: unknown) => choice ?? [])
  return sent.map((value) => (isArray(value) ? JSON.stringify(value) : String(value)))
}

/** The line under a picker, and the inputs that make it a form field. */
function PickerStatus({ picker }: { picker: WebPicker }): ReactElement {
  const { validity, disabled } = picker
  const { name, classNames } = picker.props
  function retry(): void {
    picker.focus()
    picker.retry()
  }
  return (
    <>
      <input {...standInProps(validity)} autoComplete="off" disabled={disabled} />
      {name !== undefined &&
        formTexts(picker.values).map((text, index) => (
          <input key={index} type="hidden" name={name} disabled={disabled} value={text} />
        ))}
      <FieldMessage field={picker} classNames={classNames} onRetry={retry} />
    </>
  )
}

/** One field for a whole cascade or tree, which opens as columns or, on a narrow screen, one level at a time. */
export const CascadePicker = /* @__PURE__ */ forwardRef<HTMLElement, WebProps>(
  function CascadePicker(props, ref) {
    const { label, inline, trigger, searchable, disabled, placement, classNames } = props
    const picker = useWebPicker(props)
    const { open, text, showsValue, messages, parts, send } = picker

    const own = {
      ref,
      className: withClass('cascade-combobox', classNames?.combobox),
      onFocus(event: FocusEvent<HTMLElement>) {
        picker.draft.prefetch()
        props.onFocus?.(event)
      },
      onBlur: props.onBlur,
      onKeyDown: props.onKeyDown,
      onMouseOver: offerWholeText,
      'aria-describedby': props['aria-describedby'],
    }
    const input = searchable && <input size={INPUT_SIZE} {...mergeProps(inputProps(picker), own)} />
    const panel = open && (
      <>
        {!picker.isField && input && (
          <div className={withClass('cascade-search', classNames?.search)}>{input}</div>
        )}
        <PickerPanel picker={picker} />
      </>
    )
    const dialog = trigger && { role: 'dialog', 'aria-label': label }
    const popup = (
      <Popup {...dialog} {...props.popupProps} {...{ open, parts, placement, classNames }}>
        {panel}
      </Popup>
    )
    const status = <PickerStatus picker={picker} />

    if (trigger) {
      const button: Parameters<typeof trigger>[0] = {
        id: picker.menu.id,
        ref: mergeRefs(parts.ref('trigger'), parts.ref('anchor')) as ElementProps['ref'],
        type: 'button',
        disabled,
        'aria-haspopup': 'dialog',
        'aria-expanded': open,
        onClick(event) {
          containClick(event)
          send({ type: open ? 'left' : 'entered', reason: 'trigger' })
        },
      }
      return (
        <>
          {trigger(button, text)}
          {popup}
          {status}
        </>
      )
    }

    const Label = inline && !searchable ? 'span' : 'label'
    const rendered =
      text === undefined ? undefined : renewedFor(text, props.renderValue?.(picker.selected, text))
    const cross = picker.canClear
      ? { label: messages.clear(label), onRemove: () => send({ type: 'crossPressed' }) }
      : undefined
    return (
      <div {...fieldProps(props)} {...stateAttributes(picker)} data-button={flag(!inline && !input)}>
        {!props.hideLabel && (
          <Label
            className={withClass('cascade-label', classNames?.label)}
            {...(Label === 'label' && labelProps(picker))}
          >
            {label}
          </Label>
        )}
        {inline ? (
          <div ref={parts.ref('popup')} className={withClass('cascade-inline', classNames?.inline)}>
            {panel}
          </div>
        ) : (
          <>
            <Control combobox={picker} {...{ classNames, cross }}>
              {input && showsValue && rendered != null && (
                <ValueOverlay classNames={classNames}>{rendered}</ValueOverlay>
              )}
              {rendered == null && picker.lastStep && (!input || showsValue) && <CutPath picker={picker} />}
              {input || (
                <button {...mergeProps(triggerProps(picker), own)}>
                  {rendered ?? text ?? picker.inputPlaceholder}
                </button>
              )}
            </Control>
            {popup}
          </>
        )}
        {status}
      </div>
    )
  },
) as <Levels extends LevelTypes, Values, Input>(
  props: { cascade: Cascade<Levels, Values, Input> } & NoInfer<
    CascadePickerProps<Values, Input, Levels[keyof Levels]['data']>
  >,
) => ReactElement
