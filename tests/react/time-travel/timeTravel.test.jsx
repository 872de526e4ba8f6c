import { ActionCreators, instrument } from '@redux-devtools/instrument'
import { configureStore } from '@reduxjs/toolkit'
import { act, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { useDispatch, useSelector } from 'react-redux'
import {
  cascadeMiddleware,
  cascadeReducers,
  createCascade,
  createTreeCascade,
  devToolsSanitizers,
  inUrl,
} from 'redux-cascade'
import { CascadeForm, CascadePicker, CascadeSelect, Dropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { AUSTIN, createAddress, lists, NOTHING } from '../support/address'
import { createApp } from '../support/app'
import { choose, expectShown, field, open, pick, press, renderInStore, shown } from '../support/page'

function createRecorder() {
  const store = configureStore({
    reducer: { ...cascadeReducers, saved: (saved = NOTHING, action) => action.saved ?? saved },
    middleware: (getDefault) => getDefault().concat(cascadeMiddleware),
    enhancers: (getDefault) => getDefault({ autoBatch: false }).concat(instrument()),
    devTools: false,
  })
  const history = () => store.liftedStore.getState()
  const send = (action) => act(async () => void store.liftedStore.dispatch(action))
  const types = () => history().stagedActionIds.map((id) => history().actionsById[id].action.type)
  return {
    store,
    history,
    send,
    types,
    step: () => history().currentStateIndex,
    jump: (index) => send(ActionCreators.jumpToState(index)),
    /** RTK Query's own housekeeping comes on a timer, whatever the page does. */
    story: () => types().filter((type) => !type.includes('/internalSubscriptions/')),
  }
}

const view = () => ({
  fields: shown(),
  options: screen.queryAllByRole('option').map((option) => option.textContent),
})

const createPlaces = (called, settings) =>
  createTreeCascade({
    name: 'places',
    labels: ['Country', 'Region', 'City'],
    loadChildren: async (path) => (called(), lists[`/${path.join('/')}`] ?? []),
    ...settings,
  })

const pagedSource = (called) => ({
  label: 'Number',
  serverSearch: { debounce: 0 },
  nextCursor: 'next',
  items: 'rows',
  async load(_, { cursor = 0, search }) {
    called()
    return { rows: [1, 2, 3].map((row) => `${search}n${cursor + row}`), next: cursor < 6 ? cursor + 3 : null }
  },
})

async function fillAddress(mark) {
  await choose('Country', 'United States')
  await open('Region')
  mark()
  await pick('Texas')
  await choose('City', 'Austin')
  await choose('Country', 'Canada')
  await open('Region')
}

async function pageAndSearch(mark) {
  await open('Number')
  await userEvent.keyboard('{ArrowDown}{ArrowUp}{ArrowUp}')
  await screen.findByRole('option', { name: 'n6' })
  await userEvent.hover(screen.getByRole('option', { name: 'n6' }))
  await screen.findByRole('option', { name: 'n9' })
  mark()
  await userEvent.type(field('Number'), 'x')
  await screen.findByRole('option', { name: 'xn6' })
}

function SavedInStore(props) {
  const dispatch = useDispatch()
  const saved = useSelector((state) => state.saved)
  return <CascadeForm {...props} values={saved} onChange={(saved) => dispatch({ type: 'saved', saved })} />
}

/** Each makes a page, and uses it. `called` stands for every source and callback of the app. */
const sessions = {
  'a form': (called) => [
    <CascadeForm
      cascade={createAddress({ reply: (path) => (called(), lists[path]), persist: inUrl() }).address}
      onChange={called}
      onComplete={called}
    />,
    fillAddress,
  ],
  'a form that is controlled from the store': (called) => [
    <SavedInStore cascade={createAddress({ reply: (path) => (called(), lists[path]) }).address} />,
    async (mark) => {
      await fillAddress(mark)
      await pick('Ontario')
    },
  ],
  'native selects that are controlled from the store': (called) => [
    <SavedInStore native cascade={createAddress({ reply: (path) => (called(), lists[path]) }).address} />,
    async (mark) => {
      for (const [label, name] of Object.entries({ Country: 'Canada', Region: 'Ontario', City: 'Toronto' })) {
        const option = await screen.findByRole('option', { name })
        await userEvent.selectOptions(field(label), option)
      }
      mark()
    },
  ],
  'a tree form': (called) => [<CascadeForm cascade={createPlaces(called)} onChange={called} />, fillAddress],
  'a picker': (called) => [
    <CascadePicker cascade={createPlaces(called)} label="Place" onDone={called} onAbort={called} />,
    async (mark) => {
      await open('Place')
      await pick('Canada')
      await screen.findByRole('option', { name: 'Ontario' })
      mark()
      await pick('Ontario')
      await pick('Toronto')
      await expectShown(['Canada / Ontario / Toronto'])
    },
  ],
  'a paged level': (called) => [
    <CascadeSelect
      cascade={createCascade({ name: 'numbers', levels: { n: pagedSource(called) } })}
      level="n"
    />,
    pageAndSearch,
  ],
  'a paged dropdown': (called) => [
    <Dropdown searchable {...pagedSource(called)} onChange={called} />,
    pageAndSearch,
  ],
}

describe.each(Object.entries(sessions))('%s', (_, createSession) => {
  async function record() {
    const called = vi.fn()
    const recorder = createRecorder()
    const [page, play] = createSession(called)
    renderInStore(page, recorder.store)
    const marked = {}
    await play(() => Object.assign(marked, { step: recorder.step(), view: view() }))
    await waitFor(() => expect(JSON.stringify(recorder.store.getState())).not.toContain('"pending"'))
    called.mockClear()
    return { ...recorder, called, marked }
  }

  test('jumps to every step and back with no request, callback or new action', async () => {
    const { jump, types, story, called, marked } = await record()
    const before = { story: story(), view: view(), url: location.href }
    const steps = [...types().keys()]
    for (const index of [...steps.toReversed(), ...steps]) {
      await jump(index)
      if (index === marked.step) expect(view()).toEqual(marked.view)
    }
    expect({ story: story(), view: view(), url: location.href }).toEqual(before)
    expect(called).not.toHaveBeenCalled()
  })

  test('skips each step and restores it with no request, callback or new action', async () => {
    const { send, history, story, called } = await record()
    const before = { story: story(), view: view() }
    for (const id of history().stagedActionIds.slice(1)) {
      await send(ActionCreators.toggleAction(id))
      expect(history().computedStates.filter(({ error }) => error)).toEqual([])
      await send(ActionCreators.toggleAction(id))
    }
    expect({ story: story(), view: view() }).toEqual(before)
    expect(called).not.toHaveBeenCalled()
  })

  test('imports its export, as JSON, with menus as they were', async () => {
    const { send, history, jump, story, called, marked } = await record()
    const before = { story: story(), view: view() }
    const file = JSON.stringify({ ...history(), computedStates: [] })
    await send(ActionCreators.reset())
    await send(ActionCreators.importState(JSON.parse(file)))
    expect({ story: story(), view: view() }).toEqual(before)
    await jump(marked.step)
    expect(view()).toEqual(marked.view)
    expect(called).not.toHaveBeenCalled()
  })
})

test('an export from another visit reopens the menu of a level, and the form goes on from there', async () => {
  // A reload gives a field the same generated id again. A second mount on one page does not.
  const page = () => <CascadeForm cascade={createAddress().address} fields={{ region: { id: 'region' } }} />
  const first = createRecorder()
  const { unmount } = renderInStore(page(), first.store)
  await fillAddress(() => {})
  const [file, before] = [JSON.stringify(first.history()), view()]
  unmount()

  const second = createRecorder()
  renderInStore(page(), second.store)
  await second.send(ActionCreators.importState(JSON.parse(file)))
  expect(view()).toEqual(before)
  await pick('Ontario')
  await choose('City', 'Toronto')
  await expectShown(['Canada', 'Ontario', 'Toronto'])
})

test('the actions read as a story, and a skipped choice leaves the form usable', async () => {
  const { store, types, send } = createRecorder()
  renderInStore(<CascadeForm cascade={createAddress().address} initialValues={AUSTIN} />, store)
  await expectShown(['United States', 'Texas', 'Austin'])
  const start = types().length
  await choose('Region', 'Ohio')
  await open('City')
  expect(
    types()
      .slice(start)
      .filter((type) => !type.startsWith('cascadeApi/')),
  ).toEqual([
    'cascadeMenu/menuOpened',
    'cascade/optionSelected',
    'cascadeMenu/menuClosed',
    'cascade/optionsLoaded',
    'cascadeMenu/menuOpened',
  ])
  await send(ActionCreators.toggleAction(types().indexOf('cascade/optionSelected')))
  expect(shown()).toEqual(['United States', 'Texas', 'Austin'])
  await pick('Dallas')
  await press('Clear Region')
  await choose('Region', 'Ohio')
  await choose('City', 'Columbus')
  await expectShown(['United States', 'Ohio', 'Columbus'])
})

test('the sanitizers keep a session with 100,000 options small, and the page whole', async () => {
  const { store, history } = createRecorder()
  const rows = Array.from({ length: 100_000 }, (_, value) => ({ value, label: `Row ${value}` }))
  const big = createCascade({ name: 'big', levels: { row: { label: 'Row', load: async () => rows } } })
  renderInStore(<CascadeForm cascade={big} initialValues={{ row: 99_999 }} />, store)
  await screen.findByText('Row 99999', {}, { timeout: 20_000 })
  const { actionsById, computedStates } = history()
  const sent = [
    Object.values(actionsById).map(({ action }) => devToolsSanitizers.actionSanitizer(action)),
    computedStates.map(({ state }) => devToolsSanitizers.stateSanitizer(state)),
  ]
  expect(JSON.stringify(sent).length).toBeLessThan(50_000)
})

test('a field that a jump has filled again does not say that it was cleared', async () => {
  const { store, step, jump } = createRecorder()
  renderInStore(<CascadeForm cascade={createAddress().address} initialValues={AUSTIN} />, store)
  await waitFor(() => expect(field('City')).toHaveTextContent('Austin'))
  const filled = step()
  await choose('Country', 'Canada')
  expect(screen.getByText(/City was cleared/)).toBeInTheDocument()
  await jump(filled)
  expect(field('City')).toHaveTextContent('Austin')
  expect(screen.queryByText(/was cleared/)).toBeNull()
})

test('controlled values apply after replaceReducer under DevTools, and a jump is still a jump', async () => {
  const { store, reducer } = createApp({ devTools: true })
  const { address, requests } = createAddress()
  const { rerender } = renderInStore(<CascadeForm cascade={address} values={AUSTIN} />, store)
  await expectShown(['United States', 'Texas', 'Austin'])
  act(() => store.replaceReducer((state, action) => reducer(state, action)))
  rerender(<CascadeForm cascade={address} values={{ country: 'ca' }} />)
  await expectShown(['Canada', '', ''])
  const count = requests.length
  await act(async () => void store.liftedStore.dispatch(ActionCreators.jumpToState(2)))
  expect([shown()[0], requests.length]).toEqual([expect.not.stringContaining('Canada'), count])
})

test.each([false, true])('a field that a jump mounts takes no focus (native: %s)', async (native) => {
  const { store, step, jump } = createRecorder()
  const shirt = createCascade({ name: 'shirt', levels: (form) => form.level('size', { options: ['S'] }) })
  const Line = () =>
    useSelector(({ saved }) => saved === AUSTIN) && (
      <CascadeSelect cascade={shirt} level="size" native={native} autoFocus />
    )
  renderInStore(<Line />, store)
  act(() => void store.dispatch({ type: 'added', saved: AUSTIN }))
  await waitFor(() => expect(field('size')).toHaveFocus())
  const withField = step()
  act(() => void store.dispatch({ type: 'removed', saved: NOTHING }))

  await jump(withField)
  expect(field('size')).not.toHaveFocus()
})
