export { cascadeMiddleware } from './store/cascadeMiddleware'
export { cascadeReducers } from './store/cascadeReducers'
export { createCascadeStore, type CascadeRootState } from './store/createCascadeStore'
export { devToolsSanitizers } from './store/devToolsSanitizers'

export { cascadeSlice } from './features/cascade/cascadeSlice'
export { cascadeApi } from './features/loader/cascadeApi'
export { menuSlice, type MenuReason } from './features/menu/menuSlice'

export { createCascade } from './features/cascade/createCascade'
export { createTreeCascade, type TreeCascade } from './features/tree/createTreeCascade'
export type { Cascade } from './features/cascade/cascade'
export type { Path } from './features/cascade/cascadeState'
export type { LevelState } from './features/cascade/levelState'
export type { LoadError } from './features/options/loadError'
export type { Option, Value } from './features/options/option'

export { inStorage } from './features/persistence/inStorage'
export { inUrl, type UrlAdapter } from './features/persistence/inUrl'
