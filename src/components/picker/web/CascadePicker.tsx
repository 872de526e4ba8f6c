import { forwardRef, type ButtonHTMLAttributes, type ReactElement, type ReactNode } from 'react'
import type { AnyCascade, Cascade } from '../../../features/cascade/cascade'
import type { LevelTypes } from '../../../features/cascade/levelChain'
import type { PickerOptions } from '../pickerOptions'
import type { Option } from '../../../features/options/option'
import { withClass } from '../../base/web/classNames'
import { containClick } from '../../base/web/events'
import {
  inputProps,
  labelProps,
  stateAttributes,
  triggerProps,
  offerWholeText,
  type ElementProps,
} from '../../field/web/comboboxProps'
import { flag, mergeProps, mergeRefs } from '../../base/web/elementProps'
import { useWebPicker } from './useWebPicker'
import { Control, renewedFor, ValueOverlay } from '../../field/web/Control'
import { fieldProps, INPUT_SIZE, type FieldLook, type RenderOption } from '../../field/web/fieldProps'
import { CutPath } from './CutPath'
import { PickerPanel } from './PickerPanel'
import { PickerStatus } from './PickerStatus'
import { Popup, type ListOptions } from '../../popup/web/Popup'

/** What `CascadePicker` takes beside the cascade. */
export interface CascadePickerProps<Values = unknown, Input = unknown>
  extends PickerOptions<Values, Input>, FieldLook, ListOptions {
  /** Default: `steps` on a narrow screen, and otherwise `columns`. */
  layout?: 'columns' | 'steps'
  /** Opens the next column when a mouse rests on a row. */
  expandOnHover?: boolean
  /** Renders a row's content in the levels, and not in search results. */
  renderOption?: RenderOption<Option>
  /** Renders a button of your own in place of the field. */
  trigger?: (props: ElementProps<ButtonHTMLAttributes<HTMLElement>>, text: string | undefined) => ReactNode
  /** Makes it a form field: each value of the path goes into `FormData` under this key. */
  name?: string
}

/** One field for a whole cascade or tree, which opens as columns or, on a narrow screen, one level at a time. */
export const CascadePicker = /* @__PURE__ */ forwardRef<
  HTMLElement,
  CascadePickerProps & { cascade: AnyCascade }
>(function CascadePicker(props, ref) {
  const { cascade, label, inline, trigger, searchable, disabled, placement, onFocus, onBlur, onKeyDown } =
    props
  const { classNames } = props
  const isField = !inline && !trigger
  const web = useWebPicker(cascade, props, isField)
  const { picker, combobox } = web
  const { open, value, messages } = picker
  const { parts } = combobox

  const own = {
    ref,
    className: withClass('cascade-combobox', classNames?.combobox),
    onFocus,
    onBlur,
    onKeyDown,
    onMouseOver: offerWholeText,
    'aria-describedby': props['aria-describedby'],
  }
  const input = searchable && <input size={INPUT_SIZE} {...mergeProps(inputProps(combobox), own)} />
  const panel = open && (
    <>
      {!isField && input && <div className={withClass('cascade-search', classNames?.search)}>{input}</div>}
      <PickerPanel
        {...{ cascade, web, placement, classNames }}
        expandOnHover={props.expandOnHover}
        renderOption={props.renderOption}
      />
    </>
  )
  const dialog = trigger && { role: 'dialog', 'aria-label': label }
  const popup = (
    <Popup {...dialog} {...props.popupProps} {...{ open, parts, placement, classNames }}>
      {panel}
    </Popup>
  )
  const status = <PickerStatus {...{ cascade, web, classNames }} name={props.name} />

  if (trigger) {
    const button: Parameters<typeof trigger>[0] = {
      id: picker.id,
      ref: mergeRefs(parts.ref('trigger'), parts.ref('anchor')) as ElementProps['ref'],
      type: 'button',
      disabled,
      'aria-haspopup': 'dialog',
      'aria-expanded': open,
      onClick(event) {
        containClick(event)
        picker.send({ type: open ? 'left' : 'entered', reason: 'trigger' })
      },
    }
    return (
      <>
        {trigger(button, value.text)}
        {popup}
        {status}
      </>
    )
  }

  const Label = inline && !searchable ? 'span' : 'label'
  const rendered =
    value.text === undefined
      ? undefined
      : renewedFor(value.text, props.renderValue?.(value.options, value.text))
  const cross = picker.canClear
    ? { label: messages.clear(label), onRemove: () => picker.send({ type: 'crossPressed' }) }
    : undefined
  return (
    <div {...fieldProps(props)} {...stateAttributes(combobox)} data-button={flag(!inline && !input)}>
      {!props.hideLabel && (
        <Label
          className={withClass('cascade-label', classNames?.label)}
          {...(Label === 'label' && labelProps(combobox))}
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
          <Control {...{ combobox, classNames, cross }}>
            {input && combobox.showsValue && rendered != null && (
              <ValueOverlay classNames={classNames}>{rendered}</ValueOverlay>
            )}
            {rendered == null && value.lastStep && (!input || combobox.showsValue) && (
              <CutPath text={value.text!} lastStep={value.lastStep} {...{ parts, classNames }} />
            )}
            {input || (
              <button {...mergeProps(triggerProps(combobox), own)}>
                {rendered ?? value.text ?? combobox.inputPlaceholder}
              </button>
            )}
          </Control>
          {popup}
        </>
      )}
      {status}
    </div>
  )
}) as <Levels extends LevelTypes, Values, Input>(
  props: { cascade: Cascade<Levels, Values, Input> } & NoInfer<CascadePickerProps<Values, Input>>,
) => ReactElement
