import {
  createSlice,
  type CaseReducer,
  type PayloadAction,
  type Slice,
  type UnknownAction,
} from '@reduxjs/toolkit'
import { LOGGED_OUT } from '../logOut'

/** Why a menu opened or closed. `replaced`: another opened. `action`: the app dispatched it. */
export type MenuReason =
  | 'trigger'
  | 'keyboard'
  | 'input'
  | 'focus'
  | 'hover'
  | 'select'
  | 'escape'
  | 'outside'
  | 'blur'
  | 'replaced'
  | 'unmount'
  | 'action'

/** One open menu or dropdown list. */
export interface OpenMenu {
  /** Its `id` prop, or a generated one. */
  id: string
  /** The text in its search box, once the user has typed. */
  search?: string
  /** Where a context menu was asked for, in the viewport. */
  point?: { x: number; y: number }
}

export type Point = NonNullable<OpenMenu['point']>

/** The state under the key `cascadeMenu`. */
export interface MenuState {
  /** The open menus, each nested in the one before. */
  open: OpenMenu[]
}

const depthOf = (state: MenuState, id: string | undefined): number =>
  state.open.findIndex((menu) => menu.id === id)

type MenuReducer<Payload> = CaseReducer<MenuState, PayloadAction<Payload>>

type MenuReducers = {
  /** Opens a menu, and closes all but its `parent` and that one's ancestors. */
  menuOpened: MenuReducer<OpenMenu & { parent?: string; reason?: MenuReason }>
  /** Closes a menu and those nested in it. Without an `id`, closes them all. */
  menuClosed: MenuReducer<{ id?: string; reason?: MenuReason } | undefined>
  /** Sets the search text of an open menu. */
  searchChanged: MenuReducer<{ id: string; search: string }>
}

type MenuSelectors = {
  /** Whether the menu with this id is open. */
  selectIsOpen: (state: MenuState, id: string) => boolean
}

const reducers: MenuReducers = {
  menuOpened(state, { payload }) {
    const { id, parent, search, point } = payload
    if (depthOf(state, id) < 0) state.open.splice(depthOf(state, parent) + 1, Infinity, { id })
    const menu = state.open[depthOf(state, id)]!
    if (search !== undefined) menu.search = search
    if (point) menu.point = point
  },
  menuClosed(state, { payload }) {
    const depth = payload?.id === undefined ? 0 : depthOf(state, payload.id)
    if (depth >= 0 && depth < state.open.length) state.open.splice(depth)
  },
  searchChanged(state, { payload }) {
    const menu = state.open[depthOf(state, payload.id)]
    if (menu) menu.search = payload.search
  },
}

// Annotated, since the inferred type would name helpers that older versions of RTK do not export.
/** Holds which menus are open, and their search text, under the key `cascadeMenu`. */
export const menuSlice: Slice<MenuState, MenuReducers, 'cascadeMenu', 'cascadeMenu', MenuSelectors> =
  /* @__PURE__ */ createSlice<MenuState, MenuReducers, 'cascadeMenu', MenuSelectors>({
    name: 'cascadeMenu',
    initialState: (): MenuState => ({ open: [] }),
    reducers,
    extraReducers: (builder) => void builder.addCase(LOGGED_OUT, () => ({ open: [] })),
    selectors: {
      selectIsOpen: (state, id: string): boolean => depthOf(state, id) >= 0,
    },
  })

const NO_MENUS: readonly OpenMenu[] = []

export const selectOpenMenus = (root: unknown): readonly OpenMenu[] =>
  (root as { cascadeMenu?: MenuState } | undefined)?.cascadeMenu?.open ?? NO_MENUS

export function selectMenu(root: unknown, id: string): OpenMenu | undefined {
  const menus = selectOpenMenus(root)
  return menus.length ? menus.find((menu) => menu.id === id) : undefined
}

type MenuChange = [id: string, open: boolean, reason: MenuReason]

/** The menus that an action closed, innermost first, and then the one that it opened. */
export function menuChanges(
  before: readonly OpenMenu[],
  after: readonly OpenMenu[],
  action: UnknownAction,
): MenuChange[] {
  if (before === after) return []
  const { menuOpened, menuClosed } = menuSlice.actions
  const reason =
    ((menuOpened.match(action) || menuClosed.match(action)) && action.payload?.reason) || 'action'
  const closing = menuOpened.match(action) ? 'replaced' : reason
  const only = (these: readonly OpenMenu[], others: readonly OpenMenu[]): string[] =>
    these.map(({ id }) => id).filter((id) => !others.some((other) => other.id === id))
  const closed = only(before, after).reverse()
  return [
    ...closed.map((id): MenuChange => [id, false, closing]),
    ...only(after, before).map((id): MenuChange => [id, true, reason]),
  ]
}
