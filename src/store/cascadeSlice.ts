import { createCascadeSlice, type CascadeSlice } from '../features/cascade/createCascadeSlice'
import { reconcileTree } from '../features/tree/reconcileTree'

/** Holds every instance's levels and lists, under the key `cascade`. But for `loggedOut`, its actions come from a cascade's. */
export const cascadeSlice: CascadeSlice = /* @__PURE__ */ createCascadeSlice(reconcileTree)
