import {
  useEffect,
  useLayoutEffect,
  useState,
  type ReactElement,
  type ReactNode,
  type RefObject,
} from 'react'
import {
  I18nManager,
  Keyboard,
  Modal,
  Platform,
  StyleSheet,
  useWindowDimensions,
  View,
  type LayoutRectangle,
  type ModalProps,
  type ViewStyle,
} from 'react-native'
import type { MenuReason } from '../../../features/menu/menuSlice'
import { Tappable } from '../../base/native/controls'
import { useTheme } from '../../base/native/theme'
import type { ViewInstance } from './screenReader'

/** Where a list opens. */
export interface PopupOptions {
  /** At the trigger, or from the bottom of the screen. Default: `popover`, and `sheet` for a picker. */
  presentation?: 'popover' | 'sheet'
  /** For the `Modal`, such as `animationType`. */
  modalProps?: Omit<ModalProps, 'visible' | 'onRequestClose' | 'children'>
}

export interface PopupProps {
  look: PopupOptions
  trigger: RefObject<ViewInstance | null>
  label: string
  closeLabel: string
  /** The content changes while it is open, so its top must not follow it and move under the finger. */
  steady?: boolean
  /** Default: `true`. */
  visible?: boolean
  onDismiss(reason: MenuReason): void
  /** On iOS: it is no longer `visible`, and has left the screen. */
  onGone?(): void
  children: ReactNode
}

const GAP = 4
const MARGIN = 8
const LEAST_WIDTH = 220
const MOST_HEIGHT = 380
/** With less than this below, the list flips if there is more above. */
const GOOD_HEIGHT = 240
/** With less than this on both sides, the list covers its trigger. */
const LEAST_HEIGHT = 140

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most))

/**
 * The style of the area that a popover may fill. `top` and `bottom` bound the part of the window that neither
 * the system's bars nor the keyboard cover.
 */
function placePopover(trigger: LayoutRectangle, windowWidth: number, top: number, bottom: number): ViewStyle {
  const width = Math.min(Math.max(trigger.width, LEAST_WIDTH), windowWidth - 2 * MARGIN)
  const rightmost = windowWidth - MARGIN - width
  const x = clamp(trigger.x > rightmost ? trigger.x + trigger.width - width : trigger.x, MARGIN, rightmost)
  const start = I18nManager.isRTL ? windowWidth - x - width : x
  const under = clamp(trigger.y + trigger.height + GAP, top, bottom)
  const over = clamp(trigger.y - GAP, top, bottom)
  const below = bottom - under
  const above = over - top

  const hanging: ViewStyle = { start, width, justifyContent: 'flex-start' }
  if (Math.max(below, above) < LEAST_HEIGHT) return { ...hanging, top, height: bottom - top }
  if (below >= Math.min(GOOD_HEIGHT, above))
    return { ...hanging, top: under, height: Math.min(below, MOST_HEIGHT) }
  const height = Math.min(above, MOST_HEIGHT)
  return { start, width, top: over - height, height, justifyContent: 'flex-end' }
}

/** Where the keyboard starts, in the window. `Infinity` while it is hidden. */
function useKeyboardTop(windowHeight: number): number {
  const [keyboard, setKeyboard] = useState(() => (Keyboard.isVisible() ? Keyboard.metrics() : undefined))
  useEffect(() => {
    // iOS tells in advance, and Android only afterwards.
    const subscriptions = (['Will', 'Did'] as const).flatMap((when) => [
      Keyboard.addListener(`keyboard${when}Show`, ({ endCoordinates }) => setKeyboard(endCoordinates)),
      Keyboard.addListener(`keyboard${when}Hide`, () => setKeyboard(undefined)),
    ])
    return () => subscriptions.forEach((subscription) => subscription.remove())
  }, [])
  // With "Prefer Cross-Fade Transitions", iOS reports a `screenY` of 0.
  return keyboard ? keyboard.screenY || windowHeight - keyboard.height : Infinity
}

const ORIENTATIONS: ModalProps['supportedOrientations'] = ['portrait', 'portrait-upside-down', 'landscape']
const SHEET_HEIGHT = 520
const SHEET_WIDTH = 640

function measure(view: ViewInstance | null, report: (frame: LayoutRectangle) => void): void {
  // Android's window starts below the status bar even where the app and its modals are drawn behind it.
  if (Platform.OS === 'android')
    view?.measure((_x, _y, width, height, x, y) => report({ x, y, width, height }))
  else view?.measureInWindow((x, y, width, height) => report({ x, y, width, height }))
}

/** An open list over the whole screen. Render it only while it is open, or going. */
export function Popup(props: PopupProps): ReactElement {
  const { trigger, label, closeLabel, steady, onDismiss, children } = props
  const { presentation, modalProps } = props.look
  const { styles, colors, insets } = useTheme()
  const screen = useWindowDimensions()
  const [layout, setLayout] = useState<{ width: number; height: number }>()
  const { width, height } = layout ?? screen
  const bottom = Math.min(height - insets.bottom, useKeyboardTop(screen.height))
  const [frame, setFrame] = useState<LayoutRectangle>()
  const wantsSheet = presentation === 'sheet'
  // The keyboard, or a turn of the device, may move the trigger.
  useLayoutEffect(() => {
    if (!wantsSheet) measure(trigger.current, setFrame)
  }, [trigger, wantsSheet, width, height, bottom])

  // A trigger that cannot be measured, as in a test, gets a sheet.
  const popover = !wantsSheet && frame?.width ? placePopover(frame, width, insets.top, bottom) : undefined
  const isAbove = popover?.justifyContent === 'flex-end'
  const covered = height - bottom
  const sheet: ViewStyle = {
    width: Math.min(width, SHEET_WIDTH),
    [steady ? 'height' : 'maxHeight']: SHEET_HEIGHT + covered,
    paddingBottom: covered,
  }
  // A browser measures a moment later.
  const unplaced = Platform.OS === 'web' && !wantsSheet && !frame

  return (
    <Modal
      transparent
      aria-label={label}
      supportedOrientations={ORIENTATIONS}
      {...modalProps}
      visible={props.visible ?? true}
      onDismiss={() => {
        props.onGone?.()
        modalProps?.onDismiss?.()
      }}
      onRequestClose={() => onDismiss('escape')}
    >
      <View
        style={{ flex: 1, opacity: unplaced ? 0 : 1 }}
        accessibilityViewIsModal
        onAccessibilityEscape={() => onDismiss('escape')}
        onLayout={({ nativeEvent }) => setLayout(nativeEvent.layout)}
      >
        <Tappable
          role="button"
          aria-label={closeLabel}
          onPress={() => onDismiss('outside')}
          style={[StyleSheet.absoluteFill, !popover && { backgroundColor: colors.scrim }]}
        />
        <View style={[fixed.area, popover ?? [fixed.sheetArea, { top: insets.top }]]}>
          <View
            testID="cascade-popup"
            style={[
              fixed.box,
              ...(popover
                ? [{ flexGrow: steady && isAbove ? 1 : 0 }, styles.popover]
                : [sheet, styles.sheet]),
            ]}
          >
            {/* A list that scrolled to its end at a sheet's height would fall short of it in a popover. */}
            {!unplaced && children}
          </View>
        </View>
      </View>
    </Modal>
  )
}

const fixed = /* @__PURE__ */ StyleSheet.create({
  area: { position: 'absolute', pointerEvents: 'box-none' },
  sheetArea: { start: 0, end: 0, bottom: 0, justifyContent: 'flex-end', alignItems: 'center' },
  box: { flexShrink: 1 },
})
