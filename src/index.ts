export { cascadeMiddleware } from './store/cascadeMiddleware'
export { cascadeReducers } from './store/cascadeSlice'
export { createCascadeStore, type CascadeRootState } from './store/createCascadeStore'
export { devToolsSanitizers } from './store/createCascadeStore'

export { cascadeSlice } from './store/cascadeSlice'
export { cascadeApi } from './features/loader/cascadeApi'
export { menuSlice, type MenuReason } from './features/menu/menuSlice'

export { createCascade } from './store/createCascade'
export { createTreeCascade } from './store/createTreeCascade'
export { createFacets } from './store/createFacets'
export type { TreeCascade } from './store/createTreeCascade'
export type { Cascade } from './features/cascade/cascade'
export type { Path } from './features/cascade/cascadeState'
export type { LevelTypes } from './features/cascade/levelChain'
export type { LevelState } from './features/cascade/levelState'
export type { SingleLevelProps } from './features/cascade/cascade'
export type { LoadError } from './features/options/loadError'
export type { Labelled, Option, Value } from './features/options/option'

export { inStorage } from './features/persistence/inStorage'
export { inUrl } from './features/persistence/inUrl'
export type { UrlAdapter } from './features/persistence/pageUrl'

// What the types above are made of. A project that emits declarations must be able to name them.
export type {
  ActionMatchers,
  CascadeActions,
  CascadeOf,
  Matchable,
  LevelInput,
  SettlingThunk,
  LevelValues,
} from './features/cascade/cascade'
export type { CascadeSchema, SchemaIssue, SchemaResult } from './features/cascade/schema'
export type { CascadeState } from './features/cascade/cascadeState'
export type { PlainLevelTypes } from './store/createCascade'
export type { Level, LevelChoice } from './features/cascade/levelChain'
export type { MenuState, OpenMenu } from './features/menu/menuSlice'
export type { Choice } from './features/options/option'
export type { Page } from './features/options/page'
export type { Persistence } from './features/cascade/definition'
export type { TreeLevels } from './store/createTreeCascade'
