import {
  useEffect,
  type AnchorHTMLAttributes,
  type ButtonHTMLAttributes,
  type HTMLAttributes,
  type KeyboardEvent,
  type MouseEvent,
} from 'react'
import { ignoreSecondClick } from '../../../features/dismiss/ignoreSecondClick'
import type { MenuReason } from '../../../features/menu/menuSlice'
import { roleOf, type MenuCommand } from '../../../features/menu/transition'
import { containClick, preventSpaceClick, sendKey } from '../../base/web/events'
import { flag, mergeProps } from '../../base/web/elementProps'
import { useConnection } from '../../cascade/useConnection'
import type { ElementProps, PropGetter } from '../../field/web/comboboxProps'
import type { OpenProps } from '../../popup/opener'
import { useMenuState } from '../../popup/useMenuState'
import { useMenuLayer } from '../../popup/web/useMenuLayer'
import { useParts, type Parts } from '../../popup/web/useParts'
import { actionOf, type MenuItem } from '../menuItems'
import { useMenuWidget } from '../useMenuWidget'
import { useContextTrigger } from './useContextTrigger'
import { useHoverIntent } from './useHoverIntent'
import { useMenuFocus } from './useMenuFocus'
import { useRowHover } from './useRowHover'

/** What `useMenu` takes. */
export interface UseMenuOptions extends OpenProps {
  /** The accessible name of the menu. Default: that of its trigger. */
  label?: string
  /** The rows. Without them it is a panel of any content. */
  items?: readonly MenuItem[]
  /** Opens when a mouse rests on the trigger, and closes when it leaves. */
  openOnHover?: boolean
  /** The trigger is an area, and the menu opens at the pointer: by right click, long press, Shift+F10 or the menu key. */
  contextMenu?: boolean
  /** It does not open. */
  disabled?: boolean
  /** Makes it a submenu. Spread its trigger's props over those of the parent's item. */
  parent?: Pick<MenuHandle, 'id' | 'closeAll'>
}

/** What `useMenu` returns. */
export interface MenuHandle {
  /** Its id in `menuSlice`. */
  id: string
  /** It is on show. */
  open: boolean
  /** Where a context menu was asked for, in the viewport. */
  point: { x: number; y: number } | undefined
  /** Opens or closes it. */
  setOpen(open: boolean): void
  /** Closes it and the menus that it is a submenu of, and returns focus to the first trigger. */
  closeAll(reason?: MenuReason): void
  /** For what opens it. */
  getTriggerProps: PropGetter<ButtonHTMLAttributes<HTMLElement>>
  /** For the menu or the panel. Render it only while `open`. */
  getMenuProps: PropGetter<HTMLAttributes<HTMLElement>>
  /** `index` is the item's position in `items`. */
  getItemProps(props: HTMLAttributes<HTMLElement> & { index: number }): AnchorHTMLAttributes<HTMLElement>
}

export function useWebMenu(options: UseMenuOptions): { handle: MenuHandle; parts: Parts } {
  const { items, label, parent, contextMenu, disabled } = options
  const { connection } = useConnection()
  const parts = useParts()
  const focus = useMenuFocus(parts)
  const rowHover = useRowHover(parts)
  const menu = useMenuState(options, (isOpen, reason) => {
    send({ type: 'toggled', reason })
    if (isOpen) focus.opened(reason, Boolean(parent) || !(contextMenu || reason === 'hover'))
    else focus.closed(reason)
  })
  const { id, open } = menu
  const closeAll: MenuHandle['closeAll'] = (reason = 'select') =>
    parent ? parent.closeAll(reason) : menu.hide(reason)

  function perform(command: MenuCommand): void {
    switch (command.type) {
      case 'open':
        if (command.focus !== undefined) focus.aim(command.focus)
        if (open && !command.point) return focus.enter(!items)
        return menu.show(command.reason, { parent: parent?.id ?? parts.parent(), point: command.point })
      case 'close':
        return menu.hide(command.reason)
      case 'closeAll':
        return closeAll(command.reason)
      case 'focus':
        return focus.findRow(command.index)?.focus()
      case 'press':
        return focus.findRow(command.index)?.click()
      case 'run':
        return actionOf(items?.[command.index])?.onSelect?.(command.checked)
      case 'openSubmenu':
      // Its row is the trigger of a menu of its own.
    }
  }
  const send = useMenuWidget(menu, { items, disabled, isSubmenu: Boolean(parent) }, perform)

  useEffect(() => {
    if (open && !connection.isTimeTravelling()) focus.enter(!items)
  })
  const hover = useHoverIntent(Boolean(options.openOnHover || parent), (inside) => {
    // Opening would close what the user is working in.
    if (!inside || parent || !focus.isBusyElsewhere()) send({ type: 'hovered', inside })
  })
  const leave = (reason: MenuReason): unknown => send({ type: 'left', reason })
  const point = open ? menu.point : undefined
  const contextProps = useContextTrigger(point, parts, send)
  useMenuLayer(point ?? (open || menu.opening), parts, leave, contextMenu ? ['list', 'popup'] : undefined)

  function getIndex(): number {
    // A key that has waited for the menu comes before focus has moved in.
    focus.enter(!items)
    return focus.getIndex()
  }

  function onTriggerKeyDown(event: KeyboardEvent): void {
    const isForMenu = menu.opening && items && event.key !== 'Tab'
    sendKey(event, (press) =>
      send(isForMenu ? { type: 'keyPressed', press, getIndex } : { type: 'triggerKeyPressed', press }),
    )
  }

  function onMenuKeyDown(event: KeyboardEvent): void {
    const target = event.target as HTMLElement
    if (event.defaultPrevented || target.closest('[role=menu]') !== parts.elements.list) return
    sendKey(event, (press) =>
      send({ type: 'keyPressed', press, getIndex: () => Number(target.dataset.index ?? -1) }),
    )
  }

  const buttonProps: ElementProps<ButtonHTMLAttributes<HTMLElement>> = {
    id,
    ...(!parent && { type: 'button', disabled }),
    'aria-haspopup': items ? 'menu' : 'dialog',
    'aria-expanded': open,
    'aria-controls': open ? `${id}-menu` : undefined,
    onClick(event) {
      containClick(event)
      send({ type: 'triggerPressed', byPointer: event.detail > 0 })
    },
    onKeyDown: onTriggerKeyDown,
    onKeyUp: preventSpaceClick,
    ...hover,
  }

  const handle: MenuHandle = {
    id,
    open,
    point: menu.point,
    setOpen: (next) => void send({ type: next ? 'entered' : 'left', reason: 'action' }),
    closeAll,
    getTriggerProps: (props) =>
      mergeProps(
        {
          ref: parts.ref('trigger'),
          'data-open': flag(open),
          ...(contextMenu ? !disabled && contextProps : buttonProps),
        },
        props,
      ),
    getMenuProps: (props) =>
      mergeProps(
        {
          ref: parts.ref('list'),
          id: `${id}-menu`,
          role: items ? 'menu' : 'dialog',
          tabIndex: -1,
          'aria-label': label,
          'aria-labelledby': label || contextMenu ? undefined : id,
          'data-menu-id': id,
          'data-open': flag(open),
          onKeyDown: onMenuKeyDown,
          onFocus: focus.onEntered,
          // Windows asks for its own menu when the key or the button is released, and ours is there by then.
          onContextMenu: contextMenu && items ? (event: MouseEvent) => event.preventDefault() : undefined,
          ...hover,
          onPointerDown: () => send({ type: 'contentPressed' }),
          onClick(event: MouseEvent) {
            containClick(event)
            ignoreSecondClick(event)
          },
        },
        props,
      ),
    getItemProps({ index, ...props }) {
      const item = actionOf(items?.[index])
      if (!item) return mergeProps({ role: 'separator' }, props)
      const role = roleOf(item)
      const own: AnchorHTMLAttributes<HTMLElement> = {
        role,
        tabIndex: -1,
        'aria-checked': role === 'menuitem' ? undefined : Boolean(item.checked),
        'aria-disabled': item.disabled || undefined,
        ...{ 'data-index': index, 'data-disabled': flag(item.disabled), 'data-checked': flag(item.checked) },
        ...(item.href !== undefined && !item.disabled && { href: item.href, target: item.target }),
        onClick: item.items ? undefined : () => send({ type: 'itemPressed', index }),
        ...rowHover,
      }
      return mergeProps(own, props)
    },
  }
  return { handle, parts }
}

/** A menu's or a panel's whole behaviour as state and prop getters, with no markup. */
export const useMenu = (options: UseMenuOptions = {}): MenuHandle => useWebMenu(options).handle
