import {
  useEffect,
  useRef,
  useState,
  type AnchorHTMLAttributes,
  type ButtonHTMLAttributes,
  type HTMLAttributes,
  type KeyboardEvent,
} from 'react'
import type { MenuReason } from '../../features/menu/menuSlice'
import { moveHighlight } from '../../features/menu/moveHighlight'
import { createTypeahead } from '../../features/menu/typeahead'
import { actionOf, roleOf, runItem, type MenuItem } from '../menuItems'
import { useConnection } from '../useConnection'
import { useMenuState, type OpenProps } from '../useMenuState'
import type { ElementProps } from './comboboxProps'
import { flag, mergeProps } from './mergeProps'
import { preventSpaceClick, readIntent } from './readIntent'
import { useContextTrigger } from './useContextTrigger'
import type { PropGetter } from './useDropdown'
import { useHoverIntent } from './useHoverIntent'
import { useMenuLayer, useParts, type Parts } from './useMenuLayer'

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
  disabled?: boolean
  /** Makes it a submenu. Spread its trigger's props over those of the parent's item. */
  parent?: Pick<MenuHandle, 'id' | 'closeAll'>
}

/** What `useMenu` returns. */
export interface MenuHandle {
  id: string
  open: boolean
  /** Where a context menu was asked for, in the viewport. */
  point: { x: number; y: number } | undefined
  setOpen(open: boolean): void
  /** Closes it and the menus that it is a submenu of, and returns focus to the first trigger. */
  closeAll(reason?: MenuReason): void
  getTriggerProps: PropGetter<ButtonHTMLAttributes<HTMLElement>>
  /** For the menu or the panel. Render it only while `open`. */
  getMenuProps: PropGetter<HTMLAttributes<HTMLElement>>
  /** `index` is the item's position in `items`. */
  getItemProps(props: HTMLAttributes<HTMLElement> & { index: number }): AnchorHTMLAttributes<HTMLElement>
}

const TABBABLE =
  'a[href],:is(button,input,select,textarea):not(:disabled,[tabindex="-1"],[type=hidden]),[tabindex="0"]'

export function useMenuInternals(options: UseMenuOptions): { handle: MenuHandle; parts: Parts } {
  const { items, label, parent, contextMenu, disabled } = options
  const { connection } = useConnection()
  const parts = useParts()
  const { elements } = parts
  const [typeahead] = useState(createTypeahead)
  /** Where focus goes once the menu is on show, and where it returns to. */
  const focus = useRef<{ enter?: 'first' | 'last' | 'menu'; back?: HTMLElement | null; byHover?: boolean }>(
    {},
  )

  const activeElement = (): HTMLElement | null =>
    (elements.trigger?.getRootNode() as Document | undefined)?.activeElement as HTMLElement | null
  const holdsFocus = (): boolean => Boolean(elements.list?.contains(activeElement()))
  const returnFocus = (): void => (focus.current.back ?? elements.trigger)?.focus({ preventScroll: true })

  const menu = useMenuState(options, (isOpen, reason) => {
    if (isOpen) {
      focus.current.byHover = reason === 'hover'
      focus.current.back = contextMenu && activeElement()?.localName !== 'body' ? activeElement() : null
      if (reason !== 'hover') focus.current.enter ??= 'menu'
    } else if (reason !== 'blur' && reason !== 'replaced' && holdsFocus()) returnFocus()
  })
  const { id } = menu
  const open = menu.open && !disabled
  // A submenu's trigger has an id of its own, so rows are found by position.
  const itemAt = (index: number): HTMLElement | null | undefined =>
    [...(elements.list?.querySelectorAll<HTMLElement>(`[data-index="${index}"]`) ?? [])].find(
      (item) => item.closest('[role=menu]') === elements.list,
    )
  const step = (from: number, to: 'first' | 'last' | number, wrap?: boolean): void =>
    itemAt(
      moveHighlight(items?.length ?? 0, (index) => Boolean(actionOf(items?.[index])), from, to, wrap),
    )?.focus()

  function enter(): void {
    const at = focus.current.enter
    if (!at || !elements.list || connection.isTimeTravelling()) return
    focus.current.enter = undefined
    if (items && at !== 'menu') step(-1, at)
    if (!holdsFocus())
      ((items ? null : elements.list.querySelector<HTMLElement>(TABBABLE)) ?? elements.list).focus({
        preventScroll: true,
      })
  }
  useEffect(() => {
    if (open) enter()
  })

  function show(reason: MenuReason, at?: 'first' | 'last', point?: { x: number; y: number }): void {
    if (disabled) return
    focus.current.enter = at
    if (open && !point) {
      focus.current.byHover = false
      return enter()
    }
    menu.show(reason, { parent: parent?.id ?? parts.parent(), point })
  }
  const closeAll: MenuHandle['closeAll'] = (reason = 'select') =>
    parent ? parent.closeAll(reason) : menu.hide(reason)

  const hover = useHoverIntent(Boolean(options.openOnHover || parent), (inside) => {
    if (inside) return open ? undefined : show('hover')
    if (focus.current.byHover || parent) menu.hide('hover')
  })
  const contextProps = useContextTrigger((point, byKeyboard) =>
    show(byKeyboard ? 'keyboard' : 'trigger', byKeyboard ? 'first' : undefined, point),
  )
  useMenuLayer(open, parts, menu.hide, contextMenu ? ['list', 'popup'] : undefined)

  function onTriggerKeyDown(event: KeyboardEvent): void {
    // A submenu's trigger is a row of an open menu, where the arrows have other work.
    const intent = readIntent(event, { kind: 'menu', open: Boolean(parent), nested: true })
    const opens = parent
      ? intent?.type === 'forward' || intent?.type === 'choose' || intent?.type === 'toggle'
      : intent?.type === 'open'
    if (!opens || (!items && event.key.startsWith('Arrow'))) return
    event.preventDefault()
    if (open && !items) menu.hide('keyboard')
    else show('keyboard', intent?.type === 'open' && intent.at === 'last' ? 'last' : 'first')
  }

  function onMenuKeyDown(event: KeyboardEvent): void {
    const target = event.target as HTMLElement
    if (!items || event.defaultPrevented || target.closest('[role=menu]') !== elements.list) return
    const index = Number(target.dataset.index ?? -1)
    const item = actionOf(items[index])
    const intent = readIntent(event, { kind: 'menu', open: true, nested: true, typing: typeahead.isActive() })

    if (intent?.type === 'move') step(index, intent.to, intent.wrap)
    else if (intent?.type === 'type')
      itemAt(
        typeahead.find(intent.character, items.length, (at) => actionOf(items[at])?.label, index),
      )?.focus()
    else if (intent?.type === 'back' && parent) menu.hide('keyboard')
    else if (intent?.type === 'toggle' && item && roleOf(item) !== 'menuitem') runItem(item, closeAll, true)
    else if (intent?.type === 'choose' || intent?.type === 'toggle') {
      // A link follows Enter by itself, with any modifier keys.
      if (item?.href && intent.type === 'choose') return
      if (item) target.click()
    } else {
      // Focus goes back to the trigger, and Tab moves on from there.
      if (intent?.type === 'leave') closeAll('keyboard')
      return
    }
    event.preventDefault()
  }

  const buttonProps: ElementProps<ButtonHTMLAttributes<HTMLElement>> = {
    id,
    ...(!parent && { type: 'button', disabled }),
    'aria-haspopup': items ? 'menu' : 'dialog',
    'aria-expanded': open,
    'aria-controls': open ? `${id}-menu` : undefined,
    // A click without a pointer comes from assistive technology, which needs focus on a row.
    onClick: (event) =>
      open && !parent && !focus.current.byHover
        ? menu.hide('trigger')
        : show('trigger', event.detail && !open ? undefined : 'first'),
    onKeyDown: onTriggerKeyDown,
    onKeyUp: preventSpaceClick,
    ...hover,
  }

  const handle: MenuHandle = {
    id,
    open,
    point: menu.point,
    setOpen: (next) => (next ? show('action') : menu.hide('action')),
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
          ...hover,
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
        onClick: item.items ? undefined : () => runItem(item, closeAll),
        onPointerMove(event) {
          // While a submenu is open, the pointer may only be crossing on its way there.
          const crossing = elements.list?.querySelector('[role=menu][data-open]')
          if (event.pointerType === 'mouse' && !crossing && (parent || holdsFocus()))
            event.currentTarget.focus({ preventScroll: true })
        },
      }
      return mergeProps(own, props)
    },
  }
  return { handle, parts }
}

/** A menu's or a panel's whole behaviour as state and prop getters, with no markup. */
export const useMenu = (options: UseMenuOptions = {}): MenuHandle => useMenuInternals(options).handle
