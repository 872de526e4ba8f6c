import type { RefObject } from 'react'
import { Linking } from 'react-native'
import { useTriggerRef, type ViewInstance } from '../../popup/native/screenReader'
import { useSelector } from '../../base/storeHooks'
import { menuSlice, selectOpenMenus, type MenuReason } from '../../../features/menu/menuSlice'
import { roleOf, type MenuCommand } from '../../../features/menu/transition'
import { fail, warn } from '../../../features/report'
import { actionOf, type MenuAction, type MenuItem } from '../menuItems'
import { useConnection } from '../../cascade/useConnection'
import type { OpenProps } from '../../popup/opener'
import { useMenuState } from '../../popup/useMenuState'
import { useMenuWidget } from '../useMenuWidget'

/** What `useMenu` takes. */
export interface UseMenuOptions extends OpenProps {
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
export interface MenuTriggerProps {
  ref: RefObject<ViewInstance | null>
  role: 'button'
  'aria-label': string | undefined
  'aria-expanded': boolean
  disabled: boolean | undefined
  onPress?(): void
  onLongPress?(): void
}

/** The props for the `Pressable` of one item. */
export interface MenuItemProps {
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

/** `afterClose` is given each item that has closed the menu, and may put it off. */
export function useNativeMenu(
  options: UseMenuOptions,
  afterClose = (run: () => void): void => run(),
): { handle: MenuHandle; dismiss(reason: MenuReason): void } {
  const { label, contextMenu, disabled, onOpenLink = openLink } = options
  const { store } = useConnection()
  const menu = useMenuState(options)
  const { id, open } = menu
  const ref = useTriggerRef(open)
  const openMenus = useSelector((root) => (open ? selectOpenMenus(root) : undefined))

  // Submenus have the ids that they have on the web, but take the place of their parent.
  let page: { id: string; items: readonly MenuItem[]; item?: MenuAction } = { id, items: options.items ?? [] }
  for (const entry of openMenus ?? []) {
    const item = actionOf(page.items.find((_, index) => entry.id === `${page.id}-${index}`))
    if (item?.items) page = { id: entry.id, items: item.items, item }
  }

  function perform(command: MenuCommand): unknown {
    switch (command.type) {
      case 'open':
        return menu.show(command.reason)
      case 'close':
      case 'closeAll':
        return menu.hide(command.reason)
      case 'openSubmenu': {
        const submenu = { id: `${page.id}-${command.index}`, parent: page.id }
        return store.dispatch(menuSlice.actions.menuOpened({ ...submenu, reason: 'trigger' }))
      }
      case 'run': {
        const { onSelect, href } = actionOf(page.items[command.index])!
        const run = (): void => {
          onSelect?.(command.checked)
          if (href !== undefined) onOpenLink(href)
        }
        return command.afterClose ? afterClose(run) : run()
      }
    }
  }
  const send = useMenuWidget(menu, { items: options.items && page.items, disabled }, perform)

  const handle: MenuHandle = {
    id,
    open,
    items: page.items,
    submenu: page.item,
    setOpen: (next) => void send({ type: next ? 'entered' : 'left', reason: 'action' }),
    back: () =>
      void (page.item && store.dispatch(menuSlice.actions.menuClosed({ id: page.id, reason: 'trigger' }))),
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
        actionOf(page.items[index]) ?? fail(`Item ${index} is no action. Render a separator without props.`)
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
  return { handle, dismiss: (reason) => send({ type: 'left', reason }) }
}

/** A menu's or a panel's whole behaviour as state and props, with no views. */
export const useMenu = (options: UseMenuOptions = {}): MenuHandle => useNativeMenu(options).handle
