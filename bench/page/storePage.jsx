import { configureStore } from '@reduxjs/toolkit'
import { Profiler } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { cascadeMiddleware, cascadeReducers, createCascade } from 'redux-cascade'
import { CascadeSelect, Dropdown } from 'redux-cascade/react'
import 'redux-cascade/styles.css'
import { fetchOptions } from './fetchOptions.js'

const store = configureStore({
  reducer: { ticks: (ticks = 0, { type }) => (type === 'tick' ? ticks + 1 : ticks), ...cascadeReducers },
  middleware: (getDefault) => getDefault().concat(cascadeMiddleware),
})
const root = createRoot(document.getElementById('root'))
let rows

const trip = createCascade({
  name: 'trip',
  levels: (form) =>
    form
      .level('from', { label: 'From', load: async () => rows })
      .level('to', { label: 'To', parents: ['from'], load: async () => rows }),
})

/** The fields that have rendered since this was last read. Only a development build reports them. */
const rendered = new Set()
const watched = (id, field) => (
  <Profiler key={id} id={id} onRender={() => rendered.add(id)}>
    {field}
  </Profiler>
)
const fieldsOf = (id) =>
  ['from', 'to'].map((level) =>
    watched(`${id}.${level}`, <CascadeSelect cascade={trip.instance(id)} level={level} searchable />),
  )

const range = (length) => [...Array(length).keys()]
const render = (fields) => flushSync(() => root.render(<Provider store={store}>{fields}</Provider>))
const dispatch = (action) => flushSync(() => store.dispatch(action))
/** Spreads successive turns over the whole list. */
const rowAt = (turn) => rows[(turn * 7919) % rows.length]

async function choose(id, level, turn) {
  const { actions, selectors } = trip.instance(id)
  const { value, label } = rowAt(turn)
  dispatch(actions.select(level, value))
  await store.dispatch(actions.settled())
  if (selectors.selectLevel(store.getState(), level).selected?.label !== label)
    throw new Error(`"${label}" was not chosen in ${id}.${level}.`)
}

async function start(id) {
  await store.dispatch(trip.instance(id).actions.init({ values: { from: rowAt(0).value } }))
}

window.bench = {
  async load(size) {
    rows = await fetchOptions(size)
  },
  async mountInstances(count) {
    await Promise.all(range(count).map(start))
    render(range(count).map(fieldsOf))
  },
  mountDropdowns(count) {
    render(range(count).map((id) => watched(`${id}`, <Dropdown label="City" options={rows} searchable />)))
  },
  start,
  choose,
  /** Chooses the parent, between two whose lists are cached after the first time, and then the child. */
  async chooseBoth(times) {
    for (const turn of range(times)) {
      await choose(0, 'from', (turn + 1) % 2)
      await choose(0, 'to', turn)
    }
  },
  tick(times) {
    for (let turn = 0; turn < times; turn++) dispatch({ type: 'tick' })
  },
  async mountChooseDispose(first, rounds) {
    for (let id = first; id < first + rounds; id++) {
      await start(id)
      render(fieldsOf(id))
      await choose(id, 'to', id)
      render(null)
      dispatch(trip.instance(id).actions.dispose())
    }
  },
  takeRendered() {
    const ids = [...rendered]
    rendered.clear()
    return ids
  },
}
