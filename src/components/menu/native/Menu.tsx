import type { ReactElement, ReactNode, RefObject } from 'react'
import {
  Linking,
  Platform,
  Pressable,
  ScrollView,
  Text,
  View,
  type StyleProp,
  type ViewStyle,
} from 'react-native'
import { menuSlice, selectMenu, selectOpenMenus, type OpenMenu } from '../../../features/menu/menuSlice'
import { roleOf, type MenuCommand } from '../../../features/menu/transition'
import { fail, warn } from '../../../features/report'
import { useMessages, type Messages } from '../../base/messages'
import { Link } from '../../base/native/controls'
import { ThemeProvider, useTheme, type ThemeProps } from '../../base/native/theme'
import { Surround } from '../../base/surroundings'
import { asText, Row } from '../../list/native/OptionList'
import { actionOf, createMenu, submenuId, type MenuAction, type MenuItem, type MenuSnapshot } from '../menu'
import { useController, type Controller, type Host } from '../../popup/controller'
import { Popup, type PopupOptions } from '../../popup/native/Popup'
import { useTriggerRef, type ViewInstance } from '../../popup/native/screenReader'
import { menuIdOf, type OpenProps } from '../../popup/opener'

/** What `useMenu` takes. */
interface UseMenuOptions extends OpenProps {
  /** The accessible name of the trigger. */
  label?: string
  /** The rows. Without them it is a panel of any content. */
  items?: readonly MenuItem[]
  /** The trigger opens it by a long press. */
  contextMenu?: boolean
  /** It does not open. */
  disabled?: boolean
  /** Follows an item's `href`, such as with a router. Default: `Linking.openURL`. */
  onOpenLink?: (href: string) => void
}

/** The props for the `Pressable` that opens a menu. */
interface MenuTriggerProps {
  ref: RefObject<ViewInstance | null>
  role: 'button'
  'aria-label': string | undefined
  'aria-expanded': boolean
  disabled: boolean | undefined
  onPress?(): void
  onLongPress?(): void
}

/** The props for the `Pressable` of one item. */
interface MenuItemProps {
  role: 'menuitem' | 'checkbox' | 'radio'
  'aria-checked': boolean | undefined
  'aria-expanded': false | undefined
  disabled: boolean | undefined
  onPress(): void
}

/** What `useMenu` returns. */
export interface MenuHandle {
  /** Its id in `menuSlice`. */
  id: string
  /** It is on show. */
  open: boolean
  /** The rows on show: the menu's own, or those of the submenu that was entered. */
  items: readonly MenuItem[]
  /** The item whose submenu is on show. */
  submenu: MenuAction | undefined
  /** Opens or closes it. */
  setOpen(open: boolean): void
  /** Leaves the submenu. */
  back(): void
  /** For what opens it. */
  getTriggerProps(): MenuTriggerProps
  /** `index` is the position in `items` of anything but a separator. */
  getItemProps(item: { index: number }): MenuItemProps
}

/** React Native has no roles for the checkable items of a menu. */
const ROLES = { menuitem: 'menuitem', menuitemcheckbox: 'checkbox', menuitemradio: 'radio' } as const

const openLink = (href: string): void =>
  void Linking.openURL(href).catch(() => warn(`No app opens "${href}". Follow it with \`onOpenLink\`.`))

/** `patience` is how many milliseconds to wait for a `Modal` to say that it has gone. Without it, nothing waits. */
type NativeInput = UseMenuOptions & { patience?: number }

/** The menu, or the submenu that has taken its place. */
interface Page {
  id: string
  items: readonly MenuItem[]
  item?: MenuAction
}

/** A menu in React Native, as it stands. */
interface NativeMenu extends MenuSnapshot<NativeInput> {
  page: Page
  back(): void
  /** A chosen item waits for the `Modal`, which must stay mounted, though not visible, to call `onGone`. */
  isGoing: boolean
  onGone(): void
}

function pageOf(id: string, items: readonly MenuItem[], openMenus: readonly OpenMenu[]): Page {
  let page: Page = { id, items }
  for (const entry of openMenus) {
    const item = actionOf(page.items.find((_, index) => entry.id === submenuId(page.id, index)))
    if (item?.items) page = { id: entry.id, items: item.items, item }
  }
  return page
}

/** Adds to a menu's controller its pages, its links, and the wait for its `Modal`. */
function createNativeMenu(
  host: Host<NativeMenu>,
): Controller<NativeInput, readonly OpenMenu[] | undefined, NativeMenu> {
  const sharedSnapshot = createMenu<NativeInput>(host, { perform })
  const { menuOpened, menuClosed } = menuSlice.actions
  let waiting: { run(): void; timer: ReturnType<typeof setTimeout> } | undefined

  function onGone(): void {
    if (!waiting) return
    const { run, timer } = waiting
    waiting = undefined
    clearTimeout(timer)
    host.render()
    run()
  }

  function perform(command: MenuCommand): void {
    const { page, props, show } = host.latest
    const { patience, onOpenLink = openLink } = props
    if (command.type === 'open') show(command.reason)
    else if (command.type === 'openSubmenu') {
      const id = submenuId(page.id, command.index)
      host.connected.store.dispatch(menuOpened({ id, parent: page.id, reason: 'trigger' }))
    } else if (command.type === 'run') {
      const { onSelect, href } = command.item
      const run = (): void => {
        onSelect?.(command.checked)
        if (href !== undefined) onOpenLink(href)
      }
      // iOS presents no other modal or sheet while ours is still going, and may leave the screen blocked for the try.
      if (!command.afterClose || !patience || Platform.OS !== 'ios') return run()
      onGone()
      // The timer outlives an unmount: the user has chosen the item all the same.
      waiting = { run, timer: setTimeout(onGone, patience) }
      host.render()
    }
  }

  function back(): void {
    const { id, item } = host.latest.page
    if (item) host.connected.store.dispatch(menuClosed({ id, reason: 'trigger' }))
  }

  return {
    // A closed menu does not render for the opening of others.
    selectorOf: (rendering) => (root) =>
      rendering.props.open || selectMenu(root, menuIdOf(rendering)) ? selectOpenMenus(root) : undefined,
    snapshotOf(rendering, openMenus = []) {
      const { items, open, disabled } = rendering.props
      const id = menuIdOf(rendering)
      const page = pageOf(id, items ?? [], disabled || open === false ? [] : openMenus)
      const stored = openMenus.find((entry) => entry.id === id)
      const snapshot = sharedSnapshot(rendering, stored, items && page.items)
      return { ...snapshot, page, back, isGoing: waiting !== undefined, onGone }
    },
  }
}

function useNativeMenu(options: NativeInput): NativeMenu & { handle: MenuHandle } {
  const { label, contextMenu, disabled } = options
  const nativeMenu = useController(createNativeMenu, options)
  const { menu, open, page, back, send, setOpen } = nativeMenu
  const ref = useTriggerRef(open)
  const handle: MenuHandle = {
    id: menu.id,
    open,
    items: page.items,
    submenu: page.item,
    setOpen,
    back,
    getTriggerProps: () => ({
      ref,
      role: 'button',
      'aria-label': label,
      'aria-expanded': open,
      disabled,
      [contextMenu ? 'onLongPress' : 'onPress']: () => void send({ type: 'triggerPressed', byPointer: true }),
    }),
    getItemProps({ index }) {
      const item =
        actionOf(page.items[index]) ??
        fail(`Item ${index} is no action.`, 'Render a separator without props.')
      const role = ROLES[roleOf(item)]
      return {
        role,
        'aria-checked': role === 'menuitem' ? undefined : Boolean(item.checked),
        'aria-expanded': item.items && false,
        disabled: item.disabled,
        onPress: () => void send({ type: 'itemPressed', index }),
      }
    },
  }
  return { ...nativeMenu, handle }
}

/** A menu's or a panel's whole behaviour as state and props, with no views. */
export const useMenu = (options: UseMenuOptions = {}): MenuHandle => useNativeMenu(options).handle

/** What `Menu` takes. */
export interface MenuProps extends UseMenuOptions, PopupOptions, ThemeProps {
  /** The name of the menu, and the text of its button. */
  label: string
  /** The button's content in place of the label, or a function that renders a `Pressable` of your own. */
  trigger?: ReactNode | ((props: MenuTriggerProps) => ReactNode)
  /** For the button. */
  style?: StyleProp<ViewStyle>
  /** For the button. */
  testID?: string
  /** Replaces strings for this menu. */
  messages?: Partial<Messages>
  /** In place of `items`: a panel of any content. */
  children?: ReactNode | ((menu: MenuHandle) => ReactNode)
}

/** Milliseconds to wait for a `Modal` that never says that it has gone, such as a test's. */
const PATIENCE = { still: 250, animated: 1000 }

function Items({ handle }: { handle: MenuHandle }): ReactNode {
  const { styles } = useTheme()
  return handle.items.map((entry, index) => {
    const item = actionOf(entry)
    if (!item) return <View key={index} role="separator" style={styles.separator} />
    const after = item.hint ? asText(item.hint, styles.hint) : null
    const before = item.icon ? <View aria-hidden>{asText(item.icon, styles.optionText)}</View> : null
    const look = { before, after, ticked: item.checked, leads: Boolean(item.items) }
    return (
      <Row key={index} {...handle.getItemProps({ index })} {...look}>
        {item.label}
      </Row>
    )
  })
}

function MenuButton(props: MenuProps): ReactElement {
  const { label, trigger, contextMenu, disabled, items, presentation, modalProps, children } = props
  const { styles } = useTheme()
  const messages = useMessages(props.messages)
  const patience = (modalProps?.animationType ?? 'none') === 'none' ? PATIENCE.still : PATIENCE.animated
  const { handle, dismiss, isGoing, onGone } = useNativeMenu({ ...props, patience })
  const { submenu } = handle
  const triggerProps = handle.getTriggerProps()
  return (
    <>
      {typeof trigger === 'function' ? (
        trigger(triggerProps)
      ) : (
        <Pressable
          {...triggerProps}
          testID={props.testID}
          style={({ pressed }) => [
            !contextMenu && styles.button,
            (pressed || disabled) && styles.disabled,
            props.style,
          ]}
        >
          {asText(trigger ?? label, styles.buttonText)}
        </Pressable>
      )}
      {(handle.open || isGoing) && (
        <Popup
          label={label}
          look={props}
          trigger={triggerProps.ref}
          closeLabel={messages.close}
          visible={handle.open}
          onDismiss={dismiss}
          onGone={onGone}
        >
          {(submenu || presentation === 'sheet') && (
            <View style={styles.header}>
              {submenu && <Link back label={messages.back} onPress={handle.back} />}
              <Text role="heading" style={styles.title}>
                {submenu?.label ?? label}
              </Text>
            </View>
          )}
          <ScrollView
            key={submenu?.label}
            role={items && 'menu'}
            aria-label={items && (submenu?.label ?? label)}
            keyboardShouldPersistTaps="handled"
            contentContainerStyle={!items && styles.panel}
          >
            <Surround parentMenu={handle.id}>
              {items ? (
                <Items handle={handle} />
              ) : (
                asText(typeof children === 'function' ? children(handle) : children, styles.optionText)
              )}
            </Surround>
          </ScrollView>
        </Popup>
      )}
    </>
  )
}

/** A menu of actions, links, checkbox and radio items and submenus, or a panel of any content. */
export function Menu(props: MenuProps): ReactElement {
  return (
    <ThemeProvider {...props}>
      <MenuButton {...props} />
    </ThemeProvider>
  )
}
