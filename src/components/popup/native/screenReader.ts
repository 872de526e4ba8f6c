import { useEffect, useRef, type ComponentRef, type RefObject } from 'react'
import { AccessibilityInfo, Platform, type View } from 'react-native'
import type { Notice } from '../../base/messages'
import { useConnection } from '../../base/storeHooks'

/** What a ref to a `View` holds. From React Native 0.87 on, the type `View` is the component's. */
export type ViewInstance = ComponentRef<typeof View>

/** Queued, since VoiceOver would otherwise drop it for whatever gets focus at the same moment. */
export function announce(text: string): void {
  // react-native-web has no such method.
  AccessibilityInfo.announceForAccessibilityWithOptions?.(text, { queue: true })
}

/** Says what a field has to announce, and a failure under it, each time that they change. iOS has no live regions. */
export function useAnnouncement(announcement: string, label: string, message: Notice | undefined): void {
  const { connection } = useConnection()
  const text = message?.kind === 'error' ? `${label}: ${message.text}` : announcement
  useEffect(() => {
    if (text && !connection.isTimeTravelling()) announce(text)
  }, [text, connection])
}

/** The row that had the screen reader's focus goes with its step, so each later step says its name. */
export function useStepAnnouncement(step: string | undefined): void {
  const { connection } = useConnection()
  const last = useRef(step)
  useEffect(() => {
    if (step && last.current && step !== last.current && !connection.isTimeTravelling()) announce(step)
    last.current = step
  }, [step, connection])
}

/** Runs what a button beside a trigger does. Such a button goes once it is pressed, and would take the focus with it. */
export function returningTo({ current: trigger }: RefObject<ViewInstance | null>, action: () => void): void {
  action()
  if (!trigger) return
  // On a phone, this would only raise the keyboard of a text box.
  if (Platform.OS === 'web') trigger.focus()
  else AccessibilityInfo.sendAccessibilityEvent(trigger, 'focus')
}

/** The ref for a trigger, which gets the screen reader's focus back when its list closes. */
export function useTriggerRef(open: boolean, autoFocus = false): RefObject<ViewInstance | null> {
  const trigger = useRef<ViewInstance>(null)
  const due = useRef<'mounted' | 'closed'>(autoFocus ? 'mounted' : undefined)
  useEffect(() => {
    if (due.current && !open && trigger.current) {
      // A keyboard's focus. After a list, the modal gives that back by itself.
      if (due.current === 'mounted') trigger.current.focus?.()
      AccessibilityInfo.sendAccessibilityEvent?.(trigger.current, 'focus')
    }
    due.current = open ? 'closed' : undefined
  }, [open])
  return trigger
}
