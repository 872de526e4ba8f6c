import { keyToIntent, type KeyPress } from './keyToIntent'
import type { MenuReason, Point } from './menuSlice'
import { isTyping, moveIn, typeIn, type Typeahead } from './highlight'
import { claimKey, step, type Step } from './step'

/** What a menu's behaviour needs of an item. */
export interface Item {
  label: string
  href?: string
  items?: readonly unknown[]
  type?: 'checkbox' | 'radio'
  checked?: boolean
  disabled?: boolean
  keepOpen?: boolean
  onSelect?(checked: boolean): void
}

/** What the props and the store say of a menu just now. */
export interface MenuView {
  open: boolean
  /** It has asked to open, and its owner has not yet let it. */
  opening: boolean
  disabled: boolean
  isSubmenu: boolean
  /** A separator is `undefined`. A panel has no items. */
  items: readonly (Item | undefined)[] | undefined
}

/** What a menu keeps beside the store. Its highlight is the platform's own focus. */
export interface MenuWidgetState {
  /** `hover`: only the pointer's resting holds it open, so its leaving closes it and a click does not. */
  heldBy: 'hover' | 'user'
  typeahead?: Typeahead
}

export const AT_REST: MenuWidgetState = { heldBy: 'user' }

export type MenuEvent =
  | { type: 'triggerPressed'; byPointer: boolean }
  | { type: 'triggerKeyPressed'; press: KeyPress }
  /** `getIndex` finds the row that has focus, or -1. */
  | { type: 'keyPressed'; press: KeyPress; getIndex(): number }
  | { type: 'itemPressed'; index: number }
  | { type: 'contextAsked'; point: Point; byKeyboard: boolean }
  | { type: 'hovered'; inside: boolean }
  | { type: 'entered' | 'left'; reason: MenuReason }
  /** It has opened or closed. */
  | { type: 'toggled'; reason: MenuReason }
  | { type: 'contentPressed' | 'rowsChanged' }

export type MenuCommand =
  /** `focus` says where focus goes once it is on show: to a row, or to the menu itself. */
  | { type: 'open'; reason: MenuReason; focus?: number | 'menu'; point?: Point }
  /** `closeAll` also closes the menus that it is a submenu of. */
  | { type: 'close' | 'closeAll'; reason: MenuReason }
  /** `press` clicks the row, so that the app's own handlers on it run too. */
  | { type: 'focus' | 'press' | 'openSubmenu'; index: number }
  /** It names the item and not its place, since closing may have changed the rows on show. */
  | { type: 'run'; item: Item; checked: boolean; afterClose: boolean }

type MenuStep = Step<MenuWidgetState, MenuCommand>

export function roleOf({ type, checked }: Item): 'menuitem' | 'menuitemcheckbox' | 'menuitemradio' {
  if (type === 'radio') return 'menuitemradio'
  return type === 'checkbox' || checked !== undefined ? 'menuitemcheckbox' : 'menuitem'
}

/** A disabled item takes focus like any other, so that it can be found. */
const rowsOf = ({ items = [] }: MenuView) => ({ rows: items, isDisabled: () => false })

function open(reason: MenuReason, at: 'first' | 'last' | 'menu', view: MenuView, point?: Point): MenuStep {
  const row = at === 'menu' ? -1 : moveIn(rowsOf(view), -1, at)
  return view.disabled
    ? step(AT_REST)
    : step(AT_REST, { type: 'open', reason, focus: row < 0 ? 'menu' : row, point })
}

function run(state: MenuWidgetState, index: number, view: MenuView, staysOpen = false): MenuStep {
  const item = view.items?.[index]
  if (!item || item.disabled) return step(state)
  if (item.items) return step(state, { type: 'openSubmenu', index })
  const afterClose = !staysOpen && !item.keepOpen
  const checked = item.type === 'radio' || !item.checked
  const command: MenuCommand = { type: 'run', item, checked, afterClose }
  // It closes first, so that the item can move focus.
  return afterClose ? step(state, { type: 'closeAll', reason: 'select' }, command) : step(state, command)
}

function triggerKeyPressed(state: MenuWidgetState, press: KeyPress, view: MenuView): MenuStep {
  // A submenu's trigger is a row of an open menu, where the arrows have other work.
  const intent = keyToIntent(press, { kind: 'menu', open: view.isSubmenu, nested: true })
  if (intent?.type === 'ignore') return claimKey(step(state))
  const opens = ['open', 'forward', 'choose', 'toggle'].includes(intent?.type ?? '')
  if (!opens || (!view.items && press.key.startsWith('Arrow'))) return step(state)
  if (view.open && !view.items) return claimKey(step(state, { type: 'close', reason: 'keyboard' }))
  return claimKey(open('keyboard', intent?.type === 'open' && intent.at === 'last' ? 'last' : 'first', view))
}

function keyPressed(before: MenuWidgetState, press: KeyPress, index: number, view: MenuView): MenuStep {
  const { items } = view
  if (!items || press.key === 'Shift') return step(before)
  const state = { ...before, typeahead: undefined }
  const item = items[index]
  const typing = isTyping(before.typeahead, press)
  const intent = keyToIntent(press, { kind: 'menu', open: true, nested: true, typing })
  switch (intent?.type) {
    case 'move':
      return claimKey(
        step(state, { type: 'focus', index: moveIn(rowsOf(view), index, intent.to, intent.wrap) }),
      )
    case 'type': {
      const found = typeIn(rowsOf(view), before.typeahead, press, index)
      return claimKey(step({ ...state, typeahead: found.typeahead }, { type: 'focus', index: found.index }))
    }
    case 'back':
      return view.isSubmenu ? claimKey(step(state, { type: 'close', reason: 'keyboard' })) : step(state)
    case 'choose':
      // A link follows Enter by itself, with any modifier keys.
      return item?.href ? step(state) : claimKey(step(state, { type: 'press', index }))
    case 'toggle':
      return claimKey(
        item && roleOf(item) !== 'menuitem'
          ? run(state, index, view, true)
          : step(state, { type: 'press', index }),
      )
    case 'leave':
      // Focus goes back to the trigger, and Tab moves on from there.
      return step(state, { type: 'closeAll', reason: 'keyboard' })
    default:
      return { ...step(state), claimsKey: intent?.type === 'ignore' }
  }
}

/** All that a menu or a panel does, on any platform. */
export function transition(state: MenuWidgetState, event: MenuEvent, view: MenuView): MenuStep {
  switch (event.type) {
    case 'triggerPressed':
      if (view.open && !view.isSubmenu && state.heldBy === 'user')
        return step(state, { type: 'close', reason: 'trigger' })
      // A click without a pointer comes from assistive technology, which needs focus on a row.
      return open('trigger', event.byPointer && !view.open ? 'menu' : 'first', view)
    case 'triggerKeyPressed':
      return triggerKeyPressed(state, event.press, view)
    case 'keyPressed':
      return keyPressed(state, event.press, event.getIndex(), view)
    case 'itemPressed':
      return run(state, event.index, view)
    case 'contextAsked':
      return event.byKeyboard
        ? open('keyboard', 'first', view, event.point)
        : open('trigger', 'menu', view, event.point)
    case 'hovered':
      if (event.inside)
        return view.open || view.disabled ? step(state) : step(state, { type: 'open', reason: 'hover' })
      // A submenu stays until focus, which follows the pointer, moves to another row.
      return state.heldBy === 'hover' && !view.isSubmenu
        ? step(state, { type: 'close', reason: 'hover' })
        : step(state)
    case 'contentPressed':
      // Someone who has begun to use a panel does not lose it by moving the mouse away.
      return step(view.items ? state : AT_REST)
    case 'entered':
      // Asking a late owner again leaves focus aimed where it was.
      return view.opening
        ? step(state, { type: 'open', reason: event.reason })
        : open(event.reason, 'menu', view)
    case 'left':
      return step(state, { type: 'close', reason: event.reason })
    case 'toggled':
      return step({ heldBy: event.reason === 'hover' ? 'hover' : 'user' })
    case 'rowsChanged':
      return step(state)
  }
}
