import { useState } from 'react'
import { focusPath } from '../../../features/dismiss/readEvents'
import type { MenuReason } from '../../../features/menu/menuSlice'
import { reactPath } from '../../base/web/reactPath'
import { awaitsPlacing } from '../../popup/web/Popup'
import type { Parts } from '../../popup/web/useParts'

/** Moves focus into a menu, among its rows, and back to where it came from. */
export interface MenuFocus {
  /** Says where focus goes once the menu is on show: to a row, or to the menu itself. */
  aim(at: number | 'menu'): void
  /** `returnsToTrigger`: otherwise focus returns to what has it now. */
  opened(reason: MenuReason, returnsToTrigger: boolean): void
  closed(reason: MenuReason): void
  /** Takes focus where it was aimed, once. */
  enter(isPanel: boolean): void
  onEntered(): void
  findRow(index: number): HTMLElement | undefined
  /** The row that has focus, or -1. */
  getIndex(): number
  /** Focus is in an open panel or list that this menu is not inside. */
  isBusyElsewhere(): boolean
}

const TABBABLE =
  'a[href],:is(button,input,select,textarea):not(:disabled,[tabindex="-1"],[type=hidden]),[tabindex="0"]'

/** What holds focus for an open panel, list or picker. A menu of items has no work to lose. */
const AT_WORK =
  '[role=dialog]:is([data-menu-id],.cascade-popup),[role=combobox][aria-expanded=true]:not(.cascade-inline *)'

function createMenuFocus({ elements }: Parts): MenuFocus {
  let aimed: number | 'menu' | undefined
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

  return {
    findRow,
    getIndex: () => Number(activeIn(elements.list)?.dataset.index ?? -1),
    isBusyElsewhere() {
      const { trigger } = elements
      if (!trigger) return false
      const path = reactPath(focusPath(trigger.ownerDocument)) as Partial<Element>[]
      const holder = path.find((node) => node.matches?.(AT_WORK))
      return Boolean(holder) && !reactPath([trigger]).includes(holder)
    },
    aim(at) {
      aimed = at
    },
    onEntered() {
      entered = true
    },
    opened(reason, returnsToTrigger) {
      origin = returnsToTrigger || isLost() || holdsFocus() ? null : activeIn(elements.trigger)
      aimed = reason === 'hover' ? undefined : (aimed ?? 'menu')
    },
    closed(reason) {
      if (entered && reason !== 'blur' && reason !== 'replaced') {
        if (holdsFocus() || isLost()) giveBack()
        // A press on the bare page drops focus after this, and so does portalled content as it goes.
        setTimeout(() => isLost() && giveBack())
      }
      entered = false
      aimed = undefined
    },
    enter(isPanel) {
      const { list } = elements
      const at = aimed
      if (at === undefined || !list) return
      aimed = undefined
      if (at !== 'menu') findRow(at)?.focus({ preventScroll: awaitsPlacing(list) })
      // A panel's first control may be hidden, and then the panel itself takes focus.
      for (const target of [...(isPanel ? list.querySelectorAll<HTMLElement>(TABBABLE) : []), list])
        if (!holdsFocus()) target.focus({ preventScroll: true })
    },
  }
}

export const useMenuFocus = (parts: Parts): MenuFocus => useState(() => createMenuFocus(parts))[0]
