import type { ReactElement } from 'react'
import { View } from 'react-native'
import { useSelector } from '../../base/storeHooks'
import type { AnyCascade, Cascade } from '../../../features/cascade/cascade'
import type { LevelTypes } from '../../../features/cascade/levelChain'
import type { Option } from '../../../features/options/option'
import type { PickerOptions } from '../pickerOptions'
import { usePicker } from '../usePicker'
import type { Combobox } from '../../field/native/comboboxProps'
import { Field, type FieldLook } from '../../field/native/Field'
import { useFormCheck } from '../../field/native/formChecks'
import type { ListOptions, RenderOption } from '../../list/native/OptionList'
import { PickerPanel } from './PickerPanel'
import { Popup } from '../../popup/native/Popup'
import { useAnnouncement, useTriggerRef } from '../../popup/native/screenReader'
import { ThemeProvider, useTheme } from '../../base/native/theme'

/** What `CascadePicker` takes beside the cascade. */
export interface CascadePickerProps<Values = unknown, Input = unknown>
  extends PickerOptions<Values, Input>, FieldLook, ListOptions {
  /** For the rows of the levels, and not for search results. */
  renderOption?: RenderOption<Option>
}

type AnyProps = CascadePickerProps & { cascade: AnyCascade }

function PickerField(props: AnyProps): ReactElement {
  const { cascade, label, inline, disabled, presentation = 'sheet', modalProps } = props
  const { styles } = useTheme()
  const picker = usePicker(cascade, props)
  const { open, value, messages, send } = picker
  const floating = open && !inline
  const canSubmit = useSelector(cascade.selectors.selectCanSubmit)
  const refusal = useFormCheck(canSubmit || disabled ? undefined : messages.required(label))
  const message = value.message ?? (refusal ? { kind: 'info' as const, text: refusal } : undefined)
  useAnnouncement(picker.announcement, label, open ? undefined : message)

  const combobox: Combobox = {
    ref: useTriggerRef(floating, props.autoFocus && !disabled),
    label,
    text: value.text,
    isPath: Boolean(value.lastStep),
    placeholder: props.placeholder ?? messages.placeholder,
    message,
    open,
    invalid: value.invalid || Boolean(refusal),
    disabled,
    onPress: () => void send({ type: open ? 'left' : 'entered', reason: 'trigger' }),
  }
  const panel = <PickerPanel {...props} picker={picker} />
  return (
    <Field
      {...{ combobox, messages }}
      look={props}
      value={value.text === undefined ? undefined : props.renderValue?.(value.options, value.text)}
      onClear={picker.canClear ? () => send({ type: 'crossPressed' }) : undefined}
      onRetry={value.retry}
      inline={inline && <View style={styles.inline}>{panel}</View>}
    >
      {floating && (
        <Popup
          {...{ presentation, modalProps, label }}
          trigger={combobox.ref}
          closeLabel={messages.close}
          steady
          onDismiss={(reason) => send({ type: 'left', reason })}
        >
          {panel}
        </Popup>
      )}
    </Field>
  )
}

/** One field for a whole cascade or tree, which steps through its levels. */
export function CascadePicker<Levels extends LevelTypes, Values, Input>(
  props: { cascade: Cascade<Levels, Values, Input> } & NoInfer<CascadePickerProps<Values, Input>>,
): ReactElement
export function CascadePicker(props: AnyProps): ReactElement {
  return (
    <ThemeProvider {...props}>
      <PickerField {...props} />
    </ThemeProvider>
  )
}
