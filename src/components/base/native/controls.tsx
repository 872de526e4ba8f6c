import { useRef, type ReactElement, type ReactNode } from 'react'
import {
  I18nManager,
  Keyboard,
  Pressable,
  Text,
  View,
  type GestureResponderEvent,
  type PressableProps,
  type ViewStyle,
} from 'react-native'
import { useTheme } from './theme'

// Drawn with borders, so that no font or image is needed. A right-to-left layout swaps the sides, and so the turn.
const turn = (degrees: number): { rotate: string } => ({
  rotate: `${I18nManager.isRTL ? -degrees : degrees}deg`,
})
const corner: ViewStyle = { width: 8, height: 8, borderBottomWidth: 2, borderEndWidth: 2 }
const bar: ViewStyle = { position: 'absolute', width: 14, borderBottomWidth: 2 }

const strokes = {
  down: (): ViewStyle[] => [{ ...corner, top: -2, transform: [turn(45)] }],
  forward: (): ViewStyle[] => [{ ...corner, transform: [turn(-45)] }],
  back: (): ViewStyle[] => [{ ...corner, transform: [turn(135)] }],
  check: (): ViewStyle[] => [{ ...corner, width: 6, height: 12, top: -1, transform: [turn(45)] }],
  mixed: (): ViewStyle[] => [{ ...bar, width: 10 }],
  cross: (): ViewStyle[] => [45, -45].map((degrees) => ({ ...bar, transform: [turn(degrees)] })),
}

const frame: ViewStyle = { width: 16, height: 16, alignItems: 'center', justifyContent: 'center' }

export function Icon({ name, color }: { name: keyof typeof strokes; color?: string }): ReactElement {
  const { colors } = useTheme()
  return (
    <View style={frame}>
      {strokes[name]().map((stroke, index) => (
        <View key={index} style={[stroke, { borderColor: color ?? colors.muted }]} />
      ))}
    </View>
  )
}

export function CheckBox({ checked }: { checked: boolean | 'mixed' }): ReactElement {
  const { accent, onAccent, border } = useTheme().colors
  const fill = checked ? { backgroundColor: accent, borderColor: accent } : { borderColor: border }
  return (
    <View style={[frame, { width: 22, height: 22, borderWidth: 2, borderRadius: 5 }, fill]}>
      {checked && <Icon name={checked === true ? 'check' : 'mixed'} color={onAccent} />}
    </View>
  )
}

/** For a button that lies over one end of another. */
export const overlay: ViewStyle = { position: 'absolute', top: 0, bottom: 0, justifyContent: 'center' }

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
