import { act, screen, waitFor } from '@testing-library/react'
import { useState } from 'react'
import { cascadeSlice, createCascade, createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { field, highlighted, manualLoader, renderInStore } from '../support/page'

const node = (id, name, ...children) => ({ id, name, ...(children.length > 0 && { children }) })
const ROWS = [node(1, 'South', node(5, 'Zell', node(9, 'Harbour')), node(6, 'Imst')), node(2, 'Coast')]
const createTree = (keys) =>
  createTreeCascade({ name: 'place', labels: ['Area', 'Town', 'Quarter'], options: ROWS, ...keys })
const columns = () => screen.queryAllByRole('listbox').map((list) => list.getAttribute('aria-label'))
const selected = () => screen.queryAllByRole('option', { selected: true }).map((row) => row.textContent)

function setUp(cascade, props) {
  const [onDone, onAbort] = [vi.fn(), vi.fn()]
  const app = renderInStore(
    <>
      <CascadePicker cascade={cascade} label="Place" {...{ onDone, onAbort }} {...props} />
      <button>Next</button>
    </>,
  )
  async function pick(...names) {
    for (const name of names) await app.user.click(await screen.findByRole('option', { name }))
  }
  const press = (name) => app.user.click(screen.getByRole('button', { name }))
  const value = () => cascade.selectors.selectValues(app.store.getState())
  return { ...app, onDone, onAbort, pick, press, value }
}

/** The roots come at once, and other lists when `answer` says. */
function slowServer() {
  let resolve, reject
  const promise = new Promise((...ends) => ([resolve, reject] = ends))
  async function childrenOf(path) {
    if (path.length) await promise
    const parent = path.reduce((row, id) => row.children.find((each) => each.id === id), { children: ROWS })
    return (parent.children ?? []).map(({ id, name }) => ({ id, name }))
  }
  return {
    childrenOf,
    answer: () => act(async () => resolve()),
    fail: () => act(async () => reject(new Error('Down'))),
  }
}

describe('a search’s result whose lists have not come', () => {
  const IMST = [node(1, 'South'), node(6, 'Imst')]

  const lazyTree = (server, result, keys) =>
    createTree({
      options: undefined,
      loadChildren: server.childrenOf,
      searchPaths: async () => [result],
      ...keys,
    })
  const levels = (server, result) =>
    createCascade({
      name: 'place',
      searchPaths: async () => [result],
      levels: {
        area: { load: () => server.childrenOf([]) },
        town: { parents: ['area'], load: ({ area }) => server.childrenOf([area]) },
      },
    })

  async function chooseResult(cascade, props) {
    const app = setUp(cascade, { searchable: true, ...props })
    await app.user.click(field('Place'))
    await app.user.paste('text')
    await app.pick(/South \//)
    return app
  }

  test.each([
    ['the last level', (server) => levels(server, IMST), { area: 1, town: 6 }],
    ['a leaf', (server) => lazyTree(server, [IMST[0], { ...IMST[1], leaf: true }]), [1, 6]],
    ['any node', (server) => lazyTree(server, IMST, { anyNode: true }), [1, 6]],
  ])(
    'is chosen and shown at once where it ends at %s, and done once a form can send it',
    async (_, create, chosen) => {
      const server = slowServer()
      const { value, onDone, onAbort } = await chooseResult(create(server))
      expect([value(), field('Place').value, columns()]).toEqual([chosen, 'South / Imst', []])
      expect(onDone).not.toHaveBeenCalled()
      await server.answer()
      await waitFor(() => expect(onDone.mock.calls).toEqual([[chosen, [1, 6]]]))
      expect(onAbort).not.toHaveBeenCalled()
    },
  )

  test.each([
    ['a press outside', (app) => app.press('Next')],
    ['Tab', (app) => app.user.tab()],
  ])('that may go on is chosen when the user leaves by %s', async (_, leave) => {
    const server = slowServer()
    const app = await chooseResult(lazyTree(server, IMST))
    await leave(app)
    expect([app.value(), field('Place').value]).toEqual([[1, 6], 'South / Imst'])
    await server.answer()
    await waitFor(() => expect(app.onDone).toHaveBeenCalledOnce())
    expect(app.onAbort).not.toHaveBeenCalled()
  })

  test('that may go on is given up by Escape', async () => {
    const server = slowServer()
    const { user, value, onAbort } = await chooseResult(lazyTree(server, IMST))
    await user.keyboard('{Escape}')
    await server.answer()
    expect([value(), onAbort.mock.calls]).toEqual([[], [['escape']]])
  })

  test('is not done if it turns out to be a branch', async () => {
    const server = slowServer()
    const { press, value, onDone } = await chooseResult(lazyTree(server, [IMST[0], node(5, 'Zell')]))
    await press('Next')
    await server.answer()
    expect([value(), field('Place').value, onDone.mock.calls]).toEqual([[1, 5], 'South / Zell', []])
  })

  test('keeps its label if they fail', async () => {
    const server = slowServer()
    const { onDone } = await chooseResult(levels(server, IMST))
    await server.fail()
    await waitFor(() => expect(onDone).toHaveBeenCalledOnce())
    expect(field('Place')).toHaveValue('South / Imst')
  })

  test('is done although the picker has gone', async () => {
    const server = slowServer()
    const { unmount, onDone } = await chooseResult(levels(server, IMST), { disposeOnUnmount: true })
    unmount()
    await waitFor(() => expect(onDone.mock.calls).toEqual([[{ area: 1, town: 6 }, [1, 6]]]))
  })

  test('is done for an owner who takes its value from `onDone`', async () => {
    const server = slowServer()
    const cascade = levels(server, IMST)
    function Owner() {
      const [value, setValue] = useState(null)
      return <CascadePicker cascade={cascade} label="Place" searchable value={value} onDone={setValue} />
    }
    const { user, store } = renderInStore(<Owner />)
    await user.click(field('Place'))
    await user.paste('text')
    await user.click(await screen.findByRole('option', { name: 'South / Imst' }))
    await server.answer()
    expect(cascade.selectors.selectValues(store.getState())).toEqual({ area: 1, town: 6 })
  })

  test.each([
    ['other values', ({ actions }) => actions.setValues({ area: 1, town: 5 })],
    ['a log-out', () => cascadeSlice.actions.loggedOut()],
  ])('is not done after %s', async (_, actionOf) => {
    const server = slowServer()
    const cascade = levels(server, IMST)
    const { store, onDone } = await chooseResult(cascade)
    await act(async () => void store.dispatch(actionOf(cascade)))
    await server.answer()
    expect(onDone).not.toHaveBeenCalled()
  })

  test('is checked under its label, with several choices', async () => {
    const { press, value } = await chooseResult(lazyTree(slowServer(), IMST, { multiple: true }))
    await press('Next')
    expect([value(), field('Place').value]).toEqual([[[1, 6]], 'Imst'])
  })

  test('cannot be chosen through a disabled row', async () => {
    const { value } = await chooseResult(levels(slowServer(), [{ ...IMST[0], disabled: true }, IMST[1]]))
    expect(screen.getByRole('option')).toHaveAttribute('aria-disabled', 'true')
    expect(value()).toEqual({ area: null, town: null })
  })
})

test.each([
  ['South', [1]],
  ['Zell', [1, 5]],
])('with `anyNode`, a click on %s in the value’s path ends the path there', async (name, path) => {
  const { user, pick, press, value } = setUp(createTree({ anyNode: true }), { initialValues: [1, 5, 9] })
  await user.click(field('Place'))
  await pick(name)
  await press('Done')
  expect(value()).toEqual(path)
})

test('checking a row closes the column of the branch beside it, and not its own', async () => {
  const { user, pick, press, value } = setUp(createTree({ multiple: true }))
  await user.click(field('Place'))
  await pick('South', 'Zell')
  await user.click(screen.getByRole('option', { name: 'Zell' }).querySelector('.cascade-check'))
  expect(columns()).toEqual(['Area', 'Town', 'Quarter'])
  await pick('Coast')
  expect(columns()).toEqual(['Area'])
  await press('Done')
  expect(value()).toEqual([[1, 5], [2]])
})

describe('an inline picker that is left', () => {
  test.each([
    ['a press outside', (app) => app.press('Next'), 'outside'],
    ['Tab', (app) => app.user.tab(), 'blur'],
  ])('halfway by %s shows the value again, and says so once', async (_, leave, reason) => {
    const app = setUp(createTree(), { inline: true, initialValues: [2] })
    await app.pick('South', 'Zell')
    await leave(app)
    expect([selected(), columns(), app.value()]).toEqual([['Coast'], ['Area'], [2]])
    await app.press('Next')
    expect(app.onAbort.mock.calls).toEqual([[reason]])
  })

  test.each([
    ['keeps a choice that turns out to be a leaf', 'Coast', [2], []],
    ['gives up one that turns out to be a branch', 'South', [], [['outside']]],
  ])('while a list loads %s', async (_, name, chosen, aborts) => {
    const server = slowServer()
    const tree = createTree({ options: undefined, loadChildren: server.childrenOf })
    const { pick, press, value, onAbort } = setUp(tree, { inline: true })
    await pick(name)
    await press('Next')
    await press('Next')
    await server.answer()
    expect([value(), columns(), onAbort.mock.calls]).toEqual([chosen, ['Area'], aborts])
  })

  test('while a list loads is not given up under a user who has come back to search', async () => {
    const server = slowServer()
    const tree = createTree({ options: undefined, loadChildren: server.childrenOf })
    const { user, pick, press, onAbort } = setUp(tree, { inline: true, searchable: true })
    await pick('South')
    await press('Next')
    await user.type(field('Place'), 'imst')
    await server.answer()
    expect([field('Place').value, onAbort.mock.calls]).toEqual(['imst', []])
    await press('Next')
    expect([field('Place').value, columns(), onAbort.mock.calls]).toEqual(['', ['Area'], [['outside']]])
  })

  test('in a search drops its text', async () => {
    const { user, press } = setUp(createTree(), { inline: true, searchable: true })
    await user.type(field('Place'), 'imst')
    await press('Next')
    expect([field('Place').value, columns()]).toEqual(['', ['Area']])
  })

  test('untouched or finished has nothing to abort', async () => {
    const { pick, press, onAbort, value } = setUp(createTree(), { inline: true })
    await press('Next')
    await pick('South', 'Imst')
    await press('Next')
    expect([value(), selected(), onAbort.mock.calls]).toEqual([[1, 6], ['South', 'Imst'], []])
  })

  test('keeps its checks, as one in a popup does', async () => {
    const { pick, press, onDone } = setUp(createTree({ multiple: true }), { inline: true })
    await pick('Coast')
    await press('Next')
    await press('Next')
    expect(onDone.mock.calls).toEqual([[[[2]], []]])
  })
})

test('in a searchable picker, Home and End move in a column, and move the caret once there is text', async () => {
  const { user } = setUp(createTree(), { searchable: true })
  await user.click(field('Place'))
  await user.keyboard('{End}')
  expect(highlighted('Place')).toBe('Coast')
  await user.keyboard('{Home}')
  expect(highlighted('Place')).toBe('South')
  await user.keyboard('south')
  expect(highlighted('Place')).toContain('South /')
  await user.keyboard('{Home}')
  expect([highlighted('Place'), field('Place').selectionStart]).toEqual([undefined, 0])
})

describe('Enter ahead of a search’s results', () => {
  async function enterAhead(keys) {
    const { load, calls } = manualLoader()
    const app = setUp(createTree({ searchPaths: load }), { searchable: true })
    await app.user.type(field('Place'), `coast{Enter}${keys}`)
    await waitFor(() => expect(calls.at(-1)?.ancestors).toBe(field('Place').value))
    await act(async () => calls.at(-1).resolve([[ROWS[1]]]))
    return app
  }

  test('chooses the first when they come', async () => {
    const { value, onDone } = await enterAhead('')
    await waitFor(() => expect([value(), onDone.mock.calls.length]).toEqual([[2], 1]))
  })

  test('is taken back by more typing', async () => {
    const { value } = await enterAhead('s{Backspace}')
    await screen.findByRole('option', { name: 'Coast' })
    expect(value()).toEqual([])
  })
})
