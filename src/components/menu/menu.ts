import type { ReactNode } from 'react'
import type { MenuReason, OpenMenu } from '../../features/menu/menuSlice'
import {
  AT_REST,
  transition,
  type MenuCommand,
  type MenuEvent,
  type MenuView,
} from '../../features/menu/transition'
import type { Host, Rendering } from '../popup/controller'
import { createMachine } from '../popup/machine'
import { createOpener, type MenuEntry, type Opener, type OpenProps } from '../popup/opener'

/** A row of a menu. With `href` it is a link, with `items` a submenu, and with `checked` a checkbox or radio item. */
export interface MenuAction {
  /** The row's text. */
  label: string
  /** Called when it is chosen. A checkbox item is told what it should become. */
  onSelect?: (checked: boolean) => void
  /** Makes it a link. */
  href?: string
  /** The link's `target`. */
  target?: string
  /** Makes it a submenu. */
  items?: readonly MenuItem[]
  /** Default, where `checked` is set: `checkbox`. Radio items between two separators are one group. */
  type?: 'checkbox' | 'radio'
  /** Makes it a checkbox item or, with `type`, a radio item. */
  checked?: boolean
  /** It can be focused, so that it can be found, but not chosen. */
  disabled?: boolean
  /** Shown before the label. */
  icon?: ReactNode
  /** Shown at the end of the row, such as a shortcut. */
  hint?: ReactNode
  /** The menu stays open after it is chosen. */
  keepOpen?: boolean
}

/** An entry of a menu's `items`. */
export type MenuItem = MenuAction | { type: 'separator' }

export const actionOf = (item: MenuItem | undefined): MenuAction | undefined =>
  item?.type === 'separator' ? undefined : item

export const submenuId = (parentId: string, index: number): string => `${parentId}-${index}`

type MenuInput = OpenProps & { disabled?: boolean; parent?: Pick<MenuSnapshot, 'closeAll'> }

/** A menu as it stands, on any platform. Its functions keep their identity. */
export interface MenuSnapshot<Props = MenuInput> extends MenuView, Pick<Opener, 'show'> {
  props: Props
  menu: MenuEntry
  items: readonly (MenuAction | undefined)[] | undefined
  send(event: MenuEvent): boolean
  setOpen(open: boolean): void
  dismiss(reason: MenuReason): void
  closeAll(reason?: MenuReason): void
}

/** What differs between the web and React Native. */
interface MenuPlatform {
  /** Is given every command but those that close. */
  perform(command: MenuCommand): void
  onToggled?(open: boolean, reason: MenuReason): void
}

/** Runs a menu's transitions, and opens and closes it. Returns how to make a snapshot, given the rows on show. */
export function createMenu<Props extends MenuInput>(host: Host<MenuSnapshot<Props>>, platform: MenuPlatform) {
  const { entryOf, show, hide } = createOpener(host, platform.onToggled)
  const { send } = createMachine(host, { initial: AT_REST, transition, perform })
  const setOpen = (open: boolean): void => void send({ type: open ? 'entered' : 'left', reason: 'action' })
  const dismiss = (reason: MenuReason): void => void send({ type: 'left', reason })

  function closeAll(reason: MenuReason = 'select'): void {
    const { parent } = host.latest.props
    return parent ? parent.closeAll(reason) : hide(reason)
  }

  function perform(command: MenuCommand): void {
    if (command.type === 'close') hide(command.reason)
    else if (command.type === 'closeAll') closeAll(command.reason)
    else platform.perform(command)
  }

  return (
    rendering: Rendering<Props>,
    stored?: OpenMenu,
    items?: readonly MenuItem[],
  ): MenuSnapshot<Props> => {
    const { props } = rendering
    const menu = entryOf(rendering, stored)
    const { open, opening, locked: disabled } = menu
    const view = { open, opening, disabled, isSubmenu: Boolean(props.parent), items: items?.map(actionOf) }
    return { ...view, props, menu, send, show, setOpen, dismiss, closeAll }
  }
}
