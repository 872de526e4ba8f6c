import { useImperativeHandle, useState, type ReactElement, type ReactNode, type Ref } from 'react'
import {
  ActivityIndicator,
  Pressable,
  StyleSheet,
  Text,
  TextInput,
  View,
  type PressableProps,
  type StyleProp,
  type ViewStyle,
} from 'react-native'
import type { Option } from '../../../features/options/option'
import { formatCount, type Messages } from '../../base/messages'
import { Icon, overlay } from '../../base/native/controls'
import { TARGET, useTheme, type ThemeProps } from '../../base/native/theme'
import { asText, NoticeText } from '../../list/native/OptionList'
import { Popup, type PopupOptions, type PopupProps } from '../../popup/native/Popup'
import { returningTo, type ViewInstance } from '../../popup/native/screenReader'
import { triggerProps, type Combobox, type TextBoxProps, type TriggerProps } from './combobox'

/** How a finished field looks. */
export interface FieldLook extends ThemeProps {
  /** For the view around the label, the trigger and the message. */
  style?: StyleProp<ViewStyle>
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean
  /** Renders a `Pressable` of your own in place of the label and the trigger. */
  trigger?: (props: TriggerProps, text: string | undefined) => ReactNode
  /** The trigger. */
  ref?: Ref<ViewInstance>
  /** For the trigger. */
  testID?: string
}

interface FieldProps extends Pick<PopupProps, 'steady' | 'onDismiss'> {
  combobox: Combobox
  look: FieldLook & PopupOptions
  messages: Messages
  /** Left out where it cannot be emptied. */
  onClear: (() => void) | undefined
  onRetry(): void
  /** Shown in the trigger in place of the text. */
  value?: ReactNode
  /** Shown over the trigger in place of the text. */
  chips?: ReactNode
  /** Shown in place of the trigger. */
  inline?: ReactNode
  /** For a text box in place of the trigger, which the label names as it does that. */
  textBox?: TextBoxProps
  /** The open list. */
  children?: ReactNode
}

const ARROW_WIDTH = 32
const CROSS_WIDTH = 32

/** A button that lies over the end of a trigger or a chip. */
const Cross = ({ end, width, ...props }: PressableProps & { end: number; width: number }): ReactElement => (
  <Pressable role="button" {...props} style={[overlay, { end, width, alignItems: 'center' }]}>
    <Icon name="cross" />
  </Pressable>
)

interface ChipsProps {
  options: readonly Option[]
  /** How many of them show. One more chip counts the rest. */
  count: number
  messages: Messages
  renderValue: ((option: Option) => ReactNode) | undefined
  /** Left out where they cannot be removed. */
  onRemove?: (option: Option) => void
}

/** A tap on a chip's text goes through to the trigger beneath. */
function Chip({ children, cross }: { children: ReactNode; cross?: PressableProps }): ReactElement {
  const { styles } = useTheme()
  return (
    <View style={{ flexDirection: 'row', alignItems: 'center', maxWidth: '100%', pointerEvents: 'box-none' }}>
      <View style={[styles.chip, { pointerEvents: 'none' }, cross && { paddingEnd: CROSS_WIDTH }]}>
        {asText(children, styles.chipText)}
      </View>
      {cross && <Cross {...cross} hitSlop={8} end={0} width={CROSS_WIDTH} />}
    </View>
  )
}

export function Chips({ options, count, messages, renderValue, onRemove }: ChipsProps): ReactElement {
  return (
    <>
      {options.slice(0, count).map((option) => (
        <Chip
          key={option.value}
          cross={onRemove && { 'aria-label': messages.remove(option.label), onPress: () => onRemove(option) }}
        >
          {renderValue ? renderValue(option) : option.label}
        </Chip>
      ))}
      {options.length > count && (
        <Chip>{formatCount(messages, messages.moreChips, options.length - count)}</Chip>
      )}
    </>
  )
}

const chipsStyle: ViewStyle = {
  flexDirection: 'row',
  flexWrap: 'wrap',
  alignContent: 'center',
  gap: 6,
  minHeight: TARGET,
  padding: 8,
  paddingEnd: ARROW_WIDTH + 16,
  pointerEvents: 'box-none',
}

function Control({ combobox, look, messages, value, chips, onClear }: FieldProps): ReactElement {
  const { styles, colors } = useTheme()
  const empty = combobox.text === undefined
  const clearable = onClear && !empty
  const room = clearable && { marginEnd: ARROW_WIDTH }
  const shown = chips ? null : (value ?? combobox.text ?? combobox.placeholder)
  return (
    <View>
      <Pressable
        {...triggerProps(combobox)}
        testID={look.testID}
        style={chips ? StyleSheet.absoluteFill : undefined}
      >
        {/* Android gives no touches to a view that is said to be disabled, but does to its children. */}
        <View
          collapsable={false}
          style={[
            styles.control,
            { flexGrow: 1 },
            combobox.open && styles.controlOpen,
            combobox.invalid && styles.controlInvalid,
            (combobox.disabled || (combobox.unavailable && empty)) && styles.disabled,
          ]}
        >
          {typeof shown === 'string' || typeof shown === 'number' ? (
            <Text
              numberOfLines={combobox.isPath ? undefined : 3}
              style={[styles.value, empty && styles.placeholder, room]}
            >
              {shown}
            </Text>
          ) : (
            <View style={[{ flex: 1 }, room]}>{shown}</View>
          )}
          {combobox.loading ? <ActivityIndicator aria-hidden color={colors.muted} /> : <Icon name="down" />}
        </View>
      </Pressable>
      {/* Beside the trigger, since a screen reader cannot reach a button inside another. */}
      {chips ? <View style={[chipsStyle, room]}>{chips}</View> : null}
      {clearable && (
        <Cross
          aria-label={messages.clear(combobox.label)}
          onPress={() => returningTo(combobox.ref, onClear)}
          end={ARROW_WIDTH}
          width={TARGET}
        />
      )}
    </View>
  )
}

/** Stands in the trigger's place, where a field takes text and has no list. */
function TextBox({ combobox, look, textBox, chips }: FieldProps): ReactElement {
  const { styles, colors } = useTheme()
  return (
    <View
      style={[
        styles.control,
        { flexWrap: 'wrap', gap: 6 },
        combobox.invalid && styles.controlInvalid,
        combobox.disabled && styles.disabled,
      ]}
    >
      {chips}
      <TextInput
        {...textBox}
        testID={look.testID}
        placeholderTextColor={colors.muted}
        style={[styles.value, { alignSelf: 'stretch', minWidth: 80, padding: 0 }]}
      />
    </View>
  )
}

/** The label, the trigger, the message and the popup that a dropdown and a picker share. */
export function FieldFrame(props: FieldProps): ReactElement {
  const { look, messages, inline, textBox, steady, onRetry, onDismiss, children } = props
  const { styles } = useTheme()
  /** The message that answered the last tap, which stands out for as long as it holds. */
  const [answer, setAnswer] = useState<string>()
  const { ref, label, text, message, invalid, unavailable, onPress } = props.combobox
  if (answer !== undefined && answer !== message?.text) setAnswer(undefined)
  useImperativeHandle(look.ref, () => ref.current!)

  const combobox = {
    ...props.combobox,
    onPress() {
      if (unavailable && message?.kind === 'info') setAnswer(message.text)
      onPress()
    },
  }
  function renderControl(): ReactNode {
    if (inline) return <View style={styles.inline}>{inline}</View>
    if (textBox) return <TextBox {...props} />
    if (look.trigger) return look.trigger(triggerProps(combobox), text)
    return <Control {...props} combobox={combobox} />
  }
  return (
    <View style={[styles.field, look.style]}>
      {!look.hideLabel && (!look.trigger || textBox) && (
        // The trigger has this name, so a screen reader need not stop here too.
        <Text
          accessible={Boolean(inline)}
          importantForAccessibility={inline ? 'yes' : 'no'}
          style={styles.label}
        >
          {label}
        </Text>
      )}
      {renderControl()}
      {(message || !look.trigger) && (
        // It keeps its room while it is empty, so that the form does not jump.
        <View style={{ flexDirection: 'row', alignItems: 'center', minHeight: 24 }}>
          <NoticeText
            notice={message}
            stressed={invalid || answer !== undefined}
            retryLabel={messages.retry}
            onRetry={() => returningTo(ref, onRetry)}
          />
        </View>
      )}
      {children && (
        <Popup {...{ label, steady, onDismiss }} look={look} trigger={ref} closeLabel={messages.close}>
          {children}
        </Popup>
      )}
    </View>
  )
}
