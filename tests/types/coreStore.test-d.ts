import { combineSlices, configureStore } from '@reduxjs/toolkit'
import {
  cascadeApi,
  cascadeMiddleware,
  cascadeReducers,
  cascadeSlice,
  createCascade,
  createCascadeStore,
  createTreeCascade,
  devToolsSanitizers,
  inStorage,
  inUrl,
  menuSlice,
  type Path,
} from 'redux-cascade'
import { buildState } from 'redux-cascade/testing'
import { expectTypeOf } from 'vitest'

const store = configureStore({
  reducer: { session: () => ({ tenant: 'acme', token: 't' }), ...cascadeReducers },
  middleware: (getDefault) => getDefault().concat(cascadeMiddleware),
  devTools: devToolsSanitizers,
})
type RootState = ReturnType<typeof store.getState>
const state = store.getState()

const combined = configureStore({ reducer: combineSlices(cascadeSlice, menuSlice, cascadeApi) })
expectTypeOf(combined.getState()).toHaveProperty('cascadeMenu').toEqualTypeOf(state.cascadeMenu)

expectTypeOf(cascadeSlice.actions.loggedOut()).toEqualTypeOf<{
  type: 'cascade/loggedOut'
  payload: undefined
}>()

const shop = createCascade({
  name: 'shop',
  persist: [inUrl(), inStorage({ storage: () => sessionStorage })],
  context: (root: RootState) => ({ tenant: root.session.tenant }),
  prepareHeaders(headers, { getState, context }) {
    expectTypeOf(context).toEqualTypeOf<{ tenant: string }>()
    headers.set('authorization', (getState() as RootState).session.token)
  },
  levels: (form) =>
    form.level('branch', {
      load: async (_, { context, getState }) => {
        expectTypeOf(context).toEqualTypeOf<{ tenant: string }>()
        return [(getState() as RootState).session.tenant]
      },
    }),
})

expectTypeOf(store.dispatch(shop.actions.init())).toEqualTypeOf<Promise<void>>()
expectTypeOf(createCascadeStore({ cascade: state.cascade }).dispatch(shop.actions.settled())).toEqualTypeOf<
  Promise<void>
>()
createCascadeStore(buildState(shop, { branch: { value: 'a' } }))
// @ts-expect-error a misspelt level
buildState(shop, { brunch: {} })

interface Category {
  id: number
  name: string
  children?: Category[]
}
declare const categories: Category[]

const tree = createTreeCascade({ name: 'tree', options: categories, labelField: (row) => row.name })
expectTypeOf(tree.selectors.selectValues(state)).toEqualTypeOf<Path>()
expectTypeOf(tree.selectors.selectLevel(state, '0').selected?.data).toEqualTypeOf<Category | undefined>()
tree.actions.init({ values: { leaf: 7 } })
// @ts-expect-error several paths for one
tree.actions.setValues([[1], [2]])
// @ts-expect-error levels are named by depth
tree.actions.select('first', 1)

const checked = createTreeCascade({
  name: 'checked',
  multiple: true,
  context: (root: RootState) => root.session.tenant,
  loadChildren: async (path, { context }) => {
    expectTypeOf(path).toEqualTypeOf<Path>()
    expectTypeOf(context).toEqualTypeOf<string>()
    return categories
  },
})
expectTypeOf(checked.selectors.selectValues(state)).toEqualTypeOf<readonly Path[]>()
expectTypeOf(checked.selectors.selectLevel(state, '0').selected?.data).toEqualTypeOf<Category | undefined>()
checked.instance('a').actions.toggle([1, 2])
checked.actions.setValues({ leaves: [1] })
// @ts-expect-error one leaf for several
checked.actions.setValues({ leaf: 1 })
