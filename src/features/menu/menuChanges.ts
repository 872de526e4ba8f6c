import type { UnknownAction } from '@reduxjs/toolkit'
import { menuSlice, type MenuReason, type OpenMenu } from './menuSlice'

/** The menus that an action closed, innermost first, and then the one that it opened. */
export function menuChanges(
  before: readonly OpenMenu[],
  after: readonly OpenMenu[],
  action: UnknownAction,
): [id: string, open: boolean, reason: MenuReason][] {
  if (before === after) return []
  const { menuOpened, menuClosed } = menuSlice.actions
  const reason =
    ((menuOpened.match(action) || menuClosed.match(action)) && action.payload?.reason) || 'action'
  const only = (these: readonly OpenMenu[], others: readonly OpenMenu[]): string[] =>
    these.map(({ id }) => id).filter((id) => !others.some((other) => other.id === id))
  return [
    ...only(before, after)
      .reverse()
      .map((id): [string, boolean, MenuReason] => [
        id,
        false,
        menuOpened.match(action) ? 'replaced' : reason,
      ]),
    ...only(after, before).map((id): [string, boolean, MenuReason] => [id, true, reason]),
  ]
}
