import {
  createSlice,
  freeze,
  isDraft,
  type CaseReducer,
  type PayloadAction,
  type Reducer,
  type Slice,
  type UnknownAction,
} from '@reduxjs/toolkit'
import { alike } from '../json'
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

export const MENU_ACTION = 'cascadeMenu/'

/** Runs a case on a plain copy. Immer's first draft was a tenth of the time that a list takes to open. */
function reduceCopy(state: MenuState, reduce: CaseReducer<MenuState>, action: UnknownAction): MenuState {
  const copy = { open: state.open.map((menu) => ({ ...menu })) }
  reduce(copy, action)
  const open = copy.open.map((menu, depth) => (alike(menu, state.open[depth], 1) ? state.open[depth]! : menu))
  return alike(open, state.open, 1) ? state : freeze({ ...state, open }, true)
}

function createMenuSlice(): typeof menuSlice {
  const slice = createSlice<MenuState, MenuReducers, 'cascadeMenu', MenuSelectors>({
    name: 'cascadeMenu',
    initialState: (): MenuState => ({ open: [] }),
    reducers,
    extraReducers: (builder) => void builder.addCase(LOGGED_OUT, () => ({ open: [] })),
    selectors: {
      selectIsOpen: (state, id: string): boolean => depthOf(state, id) >= 0,
    },
  })
  const withImmer = slice.reducer
  const cases = new Map(Object.entries(reducers).map(([name, reduce]) => [MENU_ACTION + name, reduce]))
  const reducer: Reducer<MenuState> = (state, action) => {
    const reduce = cases.get(action.type) as CaseReducer<MenuState> | undefined
    return state && reduce && !isDraft(state) ? reduceCopy(state, reduce, action) : withImmer(state, action)
  }
  return Object.assign(slice, { reducer })
}

// Annotated, since the inferred type would name helpers that older versions of RTK do not export.
/** Holds which menus are open, and their search text, under the key `cascadeMenu`. */
export const menuSlice: Slice<MenuState, MenuReducers, 'cascadeMenu', 'cascadeMenu', MenuSelectors> =
  /* @__PURE__ */ createMenuSlice()

const NO_MENUS: readonly OpenMenu[] = []

export const selectOpenMenus = (root: unknown): readonly OpenMenu[] =>
  (root as { cascadeMenu?: MenuState } | undefined)?.cascadeMenu?.open ?? NO_MENUS

export function selectMenu(root: unknown, id: string): OpenMenu | undefined {
  const menus = selectOpenMenus(root)
  return menus.length ? menus.find((menu) => menu.id === id) : undefined
}
