import { useRef, type ReactElement, type ReactNode } from 'react'
import {
  Keyboard,
  Pressable,
  Text,
  View,
  type GestureResponderEvent,
  type PressableProps,
} from 'react-native'
import { Icon } from './Icon'
import { useTheme } from './theme'

/** Points that a finger may stray and still have tapped. */
const SLOP = 10

/**
 * A `Pressable` that takes the first tap while the keyboard is up. A `ScrollView` around the field, even across a
 * `Modal`, claims that tap in order to hide the keyboard, but it cannot keep the raw touches away.
 */
export function Tappable(props: PressableProps): ReactElement {
  const { onPress, disabled } = props
  const gesture = useRef<{ granted?: boolean; start?: { pageX: number; pageY: number } }>({})

  function end(event: GestureResponderEvent): void {
    const { granted, start } = gesture.current
    const { pageX, pageY } = event.nativeEvent
    gesture.current = {}
    if (!start || granted || disabled) return
    if (Math.hypot(pageX - start.pageX, pageY - start.pageY) <= SLOP) onPress?.(event)
  }

  return (
    <Pressable
      {...props}
      onPressIn={() => (gesture.current.granted = true)}
      onTouchStart={({ nativeEvent: { pageX, pageY } }) => {
        gesture.current.start = Keyboard.isVisible() ? { pageX, pageY } : undefined
      }}
      onTouchEnd={end}
      onTouchCancel={() => (gesture.current = {})}
    />
  )
}

interface ButtonProps {
  label: string
  onPress(): void
}

/** One that is `unready` can still be pressed, so that it can say what is missing. */
export function Button({
  label,
  onPress,
  primary,
  unready,
}: ButtonProps & { primary?: boolean; unready?: boolean }): ReactElement {
  const { styles } = useTheme()
  return (
    <Tappable role="button" aria-label={label} aria-disabled={unready} onPress={onPress}>
      {({ pressed }) => (
        // Android gives no touches to a view that is said to be disabled, but does to its children.
        <View
          collapsable={false}
          style={[styles.button, primary && styles.primaryButton, (unready || pressed) && styles.disabled]}
        >
          <Text style={[styles.buttonText, primary && styles.primaryButtonText]}>{label}</Text>
        </View>
      )}
    </Tappable>
  )
}

export function Link({ label, onPress, back }: ButtonProps & { back?: boolean }): ReactElement {
  const { styles, colors } = useTheme()
  return (
    <Tappable
      role="button"
      aria-label={label}
      onPress={onPress}
      style={({ pressed }) => [styles.link, pressed && styles.disabled]}
    >
      {back && <Icon name="back" color={colors.accent} />}
      <Text style={styles.linkText}>{label}</Text>
    </Tappable>
  )
}

/** Under an open list, after any `children`. */
export function DoneButton({
  children,
  ...props
}: ButtonProps & { unready?: boolean; children?: ReactNode }): ReactElement {
  const { styles, colors } = useTheme()
  return (
    <View style={[styles.actions, { padding: 8, borderTopWidth: 1, borderColor: colors.line }]}>
      {children}
      <Button {...props} primary />
    </View>
  )
}
