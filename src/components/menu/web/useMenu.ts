import { type AnchorHTMLAttributes, type ButtonHTMLAttributes, type HTMLAttributes } from 'react'
import { ignoreSecondClick } from '../../../features/dismiss/ignoreSecondClick'
import { focusPath } from '../../../features/dismiss/readEvents'
import { selectMenu, type MenuReason, type OpenMenu } from '../../../features/menu/menuSlice'
import { roleOf, type MenuCommand } from '../../../features/menu/transition'
import { containClick, preventSpaceClick, sendKey } from '../../base/web/events'
import { flag, mergeProps } from '../../base/web/elementProps'
import { reactPath } from '../../base/web/reactPath'
import type { PropGetter } from '../../field/web/comboboxProps'
import { useController, type Controller, type Host } from '../../popup/controller'
import { menuIdOf, type OpenProps } from '../../popup/opener'
import { awaitsPlacing } from '../../popup/web/Popup'
import { useMenuLayer } from '../../popup/web/useMenuLayer'
import { createParts, type Parts } from '../../popup/web/parts'
import { createMenu, type MenuAction, type MenuItem, type MenuSnapshot } from '../menu'
import { createContextArea, createHoverIntent, createRowHover } from './gestures'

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

/** A menu on the web, as it stands. */
type WebMenu = MenuSnapshot<UseMenuOptions> & { handle: MenuHandle; parts: Parts }

const TABBABLE =
  'a[href],:is(button,input,select,textarea):not(:disabled,[tabindex="-1"],[type=hidden]),[tabindex="0"]'

/** What holds focus for an open panel, list or picker. A menu of items has no work to lose. */
const AT_WORK =
  '[role=dialog]:is([data-menu-id],.cascade-popup),[role=combobox][aria-expanded=true]:not(.cascade-inline *)'

/** Carries out a menu's commands by moving focus: into it, among its rows, and back to where it came from. */
function createMenuFocus(host: Host<WebMenu>, { elements, parent: findParent }: Parts) {
  /** Where focus goes once the menu is on show: to a row, or to the menu itself. */
  let aimed: number | 'menu' | undefined
  /** Where it returns, if not to the trigger. */
  let origin: HTMLElement | null | undefined
  let entered = false

  const activeIn = (element: Element | null | undefined): HTMLElement | null =>
    (element?.getRootNode() as Document | undefined)?.activeElement as HTMLElement | null
  const holdsFocus = (): boolean => Boolean(elements.list?.contains(activeIn(elements.list)))
  const isLost = (): boolean => elements.trigger?.ownerDocument.activeElement?.localName === 'body'
  const giveBack = (): void =>
    (origin?.isConnected ? origin : elements.trigger)?.focus({ preventScroll: true })

  // A submenu's trigger has an id of its own, so rows are found by position.
  const findRow = (index: number): HTMLElement | undefined =>
    [...(elements.list?.querySelectorAll<HTMLElement>(`[data-index="${index}"]`) ?? [])].find(
      (row) => row.closest('[role=menu]') === elements.list,
    )

  function enter(): void {
    const { list } = elements
    const at = aimed
    if (at === undefined || !list) return
    aimed = undefined
    if (at !== 'menu') findRow(at)?.focus({ preventScroll: awaitsPlacing(list) })
    // A panel's first control may be hidden, and then the panel itself takes focus.
    for (const target of [...(host.latest.items ? [] : list.querySelectorAll<HTMLElement>(TABBABLE)), list])
      if (!holdsFocus()) target.focus({ preventScroll: true })
  }

  return {
    // `openSubmenu` needs nothing here, since a submenu's row is the trigger of a menu of its own.
    perform(command: MenuCommand) {
      const { open, props, show } = host.latest
      switch (command.type) {
        case 'open':
          aimed = command.focus ?? aimed
          if (open && !command.point) return enter()
          return show(command.reason, { parent: props.parent?.id ?? findParent(), point: command.point })
        case 'focus':
          return findRow(command.index)?.focus()
        case 'press':
          return findRow(command.index)?.click()
        case 'run':
          return command.item.onSelect?.(command.checked)
      }
    },
    onToggled(isOpen: boolean, reason: MenuReason) {
      const { isSubmenu, props, send } = host.latest
      send({ type: 'toggled', reason })
      if (isOpen) {
        const returnsToTrigger = isSubmenu || !(props.contextMenu || reason === 'hover')
        origin = returnsToTrigger || isLost() || holdsFocus() ? null : activeIn(elements.trigger)
        aimed = reason === 'hover' ? undefined : (aimed ?? 'menu')
        return
      }
      if (entered && reason !== 'blur' && reason !== 'replaced') {
        if (holdsFocus() || isLost()) giveBack()
        // A press on the bare page drops focus after this, and so does portalled content as it goes.
        setTimeout(() => isLost() && giveBack())
      }
      entered = false
      aimed = undefined
    },
    enter,
    onEntered: () => void (entered = true),
    /** The row that has focus, or -1. */
    getIndex() {
      // A key that has waited for the menu comes before focus has moved in.
      enter()
      return Number(activeIn(elements.list)?.dataset.index ?? -1)
    },
    /** Focus is in an open panel or list that this menu is not inside. */
    isBusyElsewhere() {
      const { trigger } = elements
      if (!trigger) return false
      const path = reactPath(focusPath(trigger.ownerDocument)) as Partial<Element>[]
      const holder = path.find((node) => node.matches?.(AT_WORK))
      return Boolean(holder) && !reactPath([trigger]).includes(holder)
    },
  }
}

/** Adds to a menu's controller its elements, its focus and its gestures. */
function createWebMenu(host: Host<WebMenu>): Controller<UseMenuOptions, OpenMenu | undefined, WebMenu> {
  const parts = createParts()
  const focus = createMenuFocus(host, parts)
  const sharedSnapshot = createMenu(host, focus)
  const send: WebMenu['send'] = (event) => host.latest.send(event)
  // After the opener's own effects, by which a controlled menu opens.
  host.listen({
    painted: () => host.latest.open && !host.connected.connection.isTimeTravelling() && focus.enter(),
  })
  const contextArea = createContextArea(host, parts)
  const rowHover = createRowHover(host, parts)
  const hoverIntent = createHoverIntent(host, (inside) => {
    // Opening would close what the user is working in.
    if (!inside || host.latest.isSubmenu || !focus.isBusyElsewhere()) send({ type: 'hovered', inside })
  })

  const buttonHandlers: HTMLAttributes<HTMLElement> = {
    onClick(event) {
      containClick(event)
      send({ type: 'triggerPressed', byPointer: event.detail > 0 })
    },
    onKeyDown(event) {
      const isForMenu = host.latest.opening && host.latest.items && event.key !== 'Tab'
      if (isForMenu) sendKey(event, (press) => send({ type: 'keyPressed', press, getIndex: focus.getIndex }))
      else sendKey(event, (press) => send({ type: 'triggerKeyPressed', press }))
    },
    onKeyUp: preventSpaceClick,
  }

  const listHandlers: HTMLAttributes<HTMLElement> = {
    onKeyDown(event) {
      const target = event.target as HTMLElement
      if (event.defaultPrevented || target.closest('[role=menu]') !== parts.elements.list) return
      sendKey(event, (press) =>
        send({ type: 'keyPressed', press, getIndex: () => Number(target.dataset.index ?? -1) }),
      )
    },
    onFocus: focus.onEntered,
    // Windows asks for its own menu when the key or the button is released, and ours is there by then.
    onContextMenu: (event) => host.latest.props.contextMenu && host.latest.items && event.preventDefault(),
    onPointerDown: () => send({ type: 'contentPressed' }),
    onClick(event) {
      containClick(event)
      ignoreSecondClick(event)
    },
  }

  function handleOf(snapshot: MenuSnapshot<UseMenuOptions>): MenuHandle {
    const { props, menu, items, isSubmenu, setOpen, closeAll } = snapshot
    const { label, contextMenu, disabled } = props
    const { id, open, point } = menu
    const listRole = items ? 'menu' : 'dialog'
    const hover = (props.openOnHover || isSubmenu) && hoverIntent
    const button: ButtonHTMLAttributes<HTMLElement> = {
      id,
      ...(!isSubmenu && { type: 'button', disabled }),
      'aria-haspopup': listRole,
      'aria-expanded': open,
      'aria-controls': open ? `${id}-menu` : undefined,
      ...buttonHandlers,
      ...hover,
    }
    const trigger = {
      ref: parts.ref('trigger'),
      'data-open': flag(open),
      ...(contextMenu ? !disabled && contextArea : button),
    }
    const list = {
      ref: parts.ref('list'),
      id: `${id}-menu`,
      role: listRole,
      tabIndex: -1,
      'aria-label': label,
      'aria-labelledby': label || contextMenu ? undefined : id,
      'data-menu-id': id,
      'data-open': flag(open),
      ...hover,
      ...listHandlers,
    }
    return {
      id,
      open,
      point,
      setOpen,
      closeAll,
      getTriggerProps: (theirs) => mergeProps(trigger, theirs),
      getMenuProps: (theirs) => mergeProps(list, theirs),
      getItemProps: ({ index, ...theirs }) => mergeProps(itemProps(items?.[index], index), theirs),
    }
  }

  function itemProps(item: MenuAction | undefined, index: number): AnchorHTMLAttributes<HTMLElement> {
    if (!item) return { role: 'separator' }
    const role = roleOf(item)
    return {
      role,
      tabIndex: -1,
      'aria-checked': role === 'menuitem' ? undefined : Boolean(item.checked),
      'aria-disabled': item.disabled || undefined,
      ...{ 'data-index': index, 'data-disabled': flag(item.disabled), 'data-checked': flag(item.checked) },
      ...(item.href !== undefined && !item.disabled && { href: item.href, target: item.target }),
      onClick: item.items ? undefined : () => send({ type: 'itemPressed', index }),
      ...rowHover,
    }
  }

  return {
    selectorOf: (rendering) => (root) => selectMenu(root, menuIdOf(rendering)),
    snapshotOf(rendering, stored) {
      const snapshot = sharedSnapshot(rendering, stored, rendering.props.items)
      return { ...snapshot, handle: handleOf(snapshot), parts }
    },
  }
}

export function useWebMenu(options: UseMenuOptions): WebMenu {
  const webMenu = useController(createWebMenu, options)
  const { open, opening, menu, parts, dismiss } = webMenu
  // A context menu's area is no part of it, so a press there dismisses it.
  const inside = options.contextMenu ? (['list', 'popup'] as const) : undefined
  useMenuLayer(open ? (menu.point ?? true) : opening, parts, dismiss, inside)
  return webMenu
}

/** A menu's or a panel's whole behaviour as state and prop getters, with no markup. */
export const useMenu = (options: UseMenuOptions = {}): MenuHandle => useWebMenu(options).handle
