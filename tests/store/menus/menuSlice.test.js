import { combineSlices, createNextState } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { menuSlice } from 'redux-cascade'
import { expect, test } from 'vitest'

const { menuOpened, menuClosed, searchChanged } = menuSlice.actions
const point = { x: 1, y: 2 }
const opening = [menuOpened({ id: 'a', point }), menuOpened({ id: 'b', parent: 'a', search: '' })]
const nested = opening.reduce(menuSlice.reducer, undefined)

test('menus nest, replace each other and close from a depth', () => {
  const after = (action) => menuSlice.reducer(nested, action).open
  expect(nested.open).toStrictEqual([
    { id: 'a', point },
    { id: 'b', search: '' },
  ])
  expect(after(menuOpened({ id: 'c', parent: 'a' }))).toStrictEqual([nested.open[0], { id: 'c' }])
  expect(after(menuOpened({ id: 'c' }))).toStrictEqual([{ id: 'c' }])
  expect(after(searchChanged({ id: 'a', search: 'x' }))).toStrictEqual([
    { id: 'a', point, search: 'x' },
    nested.open[1],
  ])
  expect(after(menuClosed({ id: 'b' }))).toStrictEqual([nested.open[0]])
  expect(after(menuClosed())).toStrictEqual([])
})

test('the state is frozen, and stays the same object when nothing changes', () => {
  expect([nested, nested.open, ...nested.open].every(Object.isFrozen)).toBe(true)
  for (const action of [
    ...opening,
    menuOpened({ id: 'b' }),
    menuClosed({ id: 'other' }),
    searchChanged({ id: 'other', search: 'x' }),
    searchChanged({ id: 'b', search: '' }),
    { type: 'unrelated' },
  ])
    expect(menuSlice.reducer(nested, action)).toBe(nested)
})

test('the slice works the same when it is injected', () => {
  const root = combineSlices({ app: () => null })
  menuSlice.injectInto(root)
  expect(opening.reduce(root, undefined).cascadeMenu).toStrictEqual(nested)
})

test("it can be run on an app's own draft", () => {
  const root = createNextState({ menus: nested }, (draft) => {
    draft.menus = menuSlice.reducer(draft.menus, menuClosed({ id: 'b' }))
    menuSlice.caseReducers.searchChanged(draft.menus, searchChanged({ id: 'a', search: 'x' }))
  })
  expect(root.menus.open).toStrictEqual([{ id: 'a', point, search: 'x' }])
})

// On a page, focus and unmounting close the same menus, and would hide a fault of the reducer.
test('the reducer alone agrees with a plain model, whatever is dispatched', () => {
  const id = fc.constantFrom('a', 'b', 'c', 'd')
  const action = fc.oneof(
    fc.record({ id, parent: id }, { requiredKeys: ['id'] }).map(menuOpened),
    fc.record({ id }, { requiredKeys: [] }).map(menuClosed),
  )
  fc.assert(
    fc.property(fc.array(action, { minLength: 10, maxLength: 30 }), (actions) => {
      let state
      let open = []
      for (const action of actions) {
        const { id, parent } = action.payload
        if (menuOpened.match(action)) {
          if (!open.includes(id)) open = [...open.slice(0, open.indexOf(parent) + 1), id]
        } else if (id === undefined) open = []
        else if (open.includes(id)) open = open.slice(0, open.indexOf(id))
        state = menuSlice.reducer(state, action)
        expect(state).toStrictEqual({ open: open.map((id) => ({ id })) })
      }
    }),
    { seed: 20261221, numRuns: 100 },
  )
})
