import {
  applyMiddleware,
  combineReducers,
  configureStore,
  createSlice,
  legacy_createStore as createStore,
} from '@reduxjs/toolkit'
import {
  cascadeMiddleware,
  cascadeReducers,
  cascadeSlice,
  createCascade,
  createFacets,
  createTreeCascade,
  type Cascade,
  type LevelTypes,
  type Path,
  type PlainLevelTypes,
  type SettlingThunk,
  type Value,
} from 'redux-cascade'
import { Dropdown, useLevel } from 'redux-cascade/react'
import { expectTypeOf } from 'vitest'

const address = createCascade({
  name: 'address',
  staleTime: 1000,
  levels: (form) =>
    form.level('country', { url: '/countries', maxRetries: 2 }).level('zip', { options: [3000] }),
  onChange(values, { previous, dispatch }) {
    expectTypeOf([values.zip, previous.zip]).toEqualTypeOf<(number | null)[]>()
    dispatch({ type: 'changed' })
    expectTypeOf(dispatch((_: unknown, getState: () => { page: number }) => getState().page)).toBeNumber()
  },
})

// Written before the levels, `onChange` costs them no type.
const early = createCascade({
  name: 'early',
  onChange: ({ zip }) => zip,
  levels: (form) => form.level('zip', { options: [1] }),
})
expectTypeOf(early.selectors.selectValues({})).toEqualTypeOf<{ zip: number | null }>()
createTreeCascade({
  name: 'tree',
  url: '/tree',
  onChange: (path) => expectTypeOf(path).toEqualTypeOf<Path>(),
})
createFacets({
  name: 'bar',
  table: [{ year: 1 }],
  levels: { year: { column: 'year', staleTime: 1 } },
  onChange: ({ year }) => expectTypeOf(year).toEqualTypeOf<number | null>(),
})

const bare = createStore(
  combineReducers(cascadeReducers),
  applyMiddleware<(thunk: SettlingThunk) => Promise<void>>(cascadeMiddleware),
)
expectTypeOf(bare.dispatch(address.actions.init())).toEqualTypeOf<Promise<void>>()

// The app's own thunks keep their types, wherever the middleware stands.
const first = configureStore({
  reducer: cascadeReducers,
  middleware: (getDefault) => getDefault().prepend(cascadeMiddleware),
})
expectTypeOf(first.dispatch((_, getState) => getState().cascade.version)).toEqualTypeOf<1>()
first.dispatch(async (dispatch) => {
  await dispatch(address.actions.init())
  dispatch(() => {})
})

createSlice({
  name: 'log',
  initialState: '',
  reducers: {},
  extraReducers: (builder) =>
    builder
      .addCase(cascadeSlice.actions.levelCleared, (_, { payload }) => payload.id + payload.level)
      .addMatcher(address.actions.search.match, (_, { payload }) => payload.text),
})

export function Country() {
  const { options, value, select } = useLevel(address, 'country')
  return (
    <>
      <Dropdown options={options} value={value} onChange={select} />
      <Dropdown
        options={options}
        value={value}
        onChange={(next) => expectTypeOf(next).toEqualTypeOf<Value | null>()}
      />
    </>
  )
}

// Ways to name the types of a definition.
type PlainLevels = Parameters<typeof createCascade>[0]['levels']
export const wrap = <Levels extends PlainLevels>(levels: Levels): Cascade<PlainLevelTypes<Levels>> =>
  createCascade({ name: 'wrapped', levels })
const levels = { size: { url: '/sizes', staleTime: 'PT1M' } }
expectTypeOf(
  createCascade<typeof levels, string>({ name: 'a', levels }).selectors.selectValues({}),
).toEqualTypeOf<{
  size: Value | null
}>()
createCascade<LevelTypes, string>({
  name: 'a',
  levels: (form) => form.level('a', { load: (_, { context }) => [context.trim()] }),
})
