export { buildState, type LevelSetup } from './testing/buildState'
export { mockCascadeMiddleware } from './testing/mockCascadeMiddleware'
