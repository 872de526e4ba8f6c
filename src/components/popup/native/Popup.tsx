import { useLayoutEffect, useState, type ReactElement, type ReactNode, type RefObject } from 'react'
import {
  I18nManager,
  Modal,
  Platform,
  StyleSheet,
  useWindowDimensions,
  View,
  type ModalProps,
  type ViewStyle,
} from 'react-native'
import type { MenuReason } from '../../../features/menu/menuSlice'
import { placePopover, type Frame } from './placePopover'
import { Tappable } from '../../base/native/Tappable'
import { useTheme } from '../../base/native/theme'
import type { ViewInstance } from '../../base/native/ViewInstance'
import { useKeyboardTop } from './useKeyboardTop'

/** Where a list opens. */
export interface PopupOptions {
  /** At the trigger, or from the bottom of the screen. Default: `popover`, and `sheet` for a picker. */
  presentation?: 'popover' | 'sheet'
  /** For the `Modal`, such as `animationType`. */
  modalProps?: Omit<ModalProps, 'visible' | 'onRequestClose' | 'children'>
}

interface PopupProps extends PopupOptions {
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

const ORIENTATIONS: ModalProps['supportedOrientations'] = ['portrait', 'portrait-upside-down', 'landscape']
const SHEET_HEIGHT = 520
const SHEET_WIDTH = 640

function measure(view: ViewInstance | null, report: (frame: Frame) => void): void {
  // Android's window starts below the status bar even where the app and its modals are drawn behind it.
  if (Platform.OS === 'android')
    view?.measure((_x, _y, width, height, x, y) => report({ x, y, width, height }))
  else view?.measureInWindow((x, y, width, height) => report({ x, y, width, height }))
}

/** An open list over the whole screen. Render it only while it is open, or going. */
export function Popup(props: PopupProps): ReactElement {
  const { trigger, label, closeLabel, steady, presentation, modalProps, onDismiss, children } = props
  const { styles, colors, insets } = useTheme()
  const screen = useWindowDimensions()
  const [layout, setLayout] = useState<{ width: number; height: number }>()
  const { width, height } = layout ?? screen
  const bottom = Math.min(height - insets.bottom, useKeyboardTop())
  const [frame, setFrame] = useState<Frame>()
  const wantsSheet = presentation === 'sheet'
  // The keyboard, or a turn of the device, may move the trigger.
  useLayoutEffect(() => {
    if (!wantsSheet) measure(trigger.current, setFrame)
  }, [trigger, wantsSheet, width, height, bottom])

  // A trigger that cannot be measured, as in a test, gets a sheet.
  const place =
    !wantsSheet && frame?.width ? placePopover(frame, { width, top: insets.top, bottom }) : undefined
  const area: ViewStyle = place
    ? {
        start: I18nManager.isRTL ? width - place.x - place.width : place.x,
        top: place.top,
        width: place.width,
        height: place.height,
        justifyContent: place.side === 'above' ? 'flex-end' : 'flex-start',
      }
    : { start: 0, end: 0, top: insets.top, bottom: 0, justifyContent: 'flex-end', alignItems: 'center' }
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
          style={[StyleSheet.absoluteFill, !place && { backgroundColor: colors.scrim }]}
        />
        <View style={[fixed.area, area]}>
          <View
            testID="cascade-popup"
            style={[
              fixed.box,
              ...(place
                ? [{ flexGrow: steady && place.side === 'above' ? 1 : 0 }, styles.popover]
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
  box: { flexShrink: 1 },
})
