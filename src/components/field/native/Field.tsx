import { useImperativeHandle, useState, type ReactElement, type ReactNode, type Ref } from 'react'
import {
  ActivityIndicator,
  Pressable,
  StyleSheet,
  Text,
  View,
  type StyleProp,
  type ViewStyle,
} from 'react-native'
import type { Messages } from '../../base/messages'
import { triggerProps, type Combobox, type TriggerProps } from './comboboxProps'
import { TARGET } from '../../base/native/defaultStyles'
import { Icon } from '../../base/native/Icon'
import { FieldMessage } from './Notices'
import { useTheme, type ThemeProps } from '../../base/native/theme'
import type { ViewInstance } from '../../base/native/ViewInstance'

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

interface FieldProps {
  combobox: Combobox
  look: FieldLook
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
  /** The open list. */
  children?: ReactNode
}

const ARROW_WIDTH = 32
const clearStyle: ViewStyle = {
  position: 'absolute',
  top: 0,
  bottom: 0,
  end: ARROW_WIDTH,
  width: TARGET,
  alignItems: 'center',
  justifyContent: 'center',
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
        <Pressable
          role="button"
          aria-label={messages.clear(combobox.label)}
          onPress={onClear}
          style={clearStyle}
        >
          <Icon name="cross" />
        </Pressable>
      )}
    </View>
  )
}

/** The label, the trigger and the message that a dropdown and a picker share. */
export function Field(props: FieldProps): ReactElement {
  const { look, messages, inline, onRetry, children } = props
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
  return (
    <View style={[styles.field, look.style]}>
      {!look.hideLabel && !look.trigger && (
        // The trigger has this name, so a screen reader need not stop here too.
        <Text
          accessible={Boolean(inline)}
          importantForAccessibility={inline ? 'yes' : 'no'}
          style={styles.label}
        >
          {label}
        </Text>
      )}
      {inline ||
        (look.trigger ? (
          look.trigger(triggerProps(combobox), text)
        ) : (
          <Control {...props} combobox={combobox} />
        ))}
      {(message || !look.trigger) && (
        <FieldMessage
          notice={message}
          stressed={invalid || answer !== undefined}
          retryLabel={messages.retry}
          onRetry={onRetry}
        />
      )}
      {children}
    </View>
  )
}
