import { createCascade, createCascadeStore, createTreeCascade } from 'redux-cascade'

const range = (length) => [...Array(length).keys()]
const nextTask = () => new Promise((done) => setTimeout(done))
const leafOfEach = (size) => range(size).map((branch) => ['root', branch, 'a'])

/** One root, `size` branches below it, and two leaves below each. */
const SOURCES = {
  given(size) {
    const branches = range(size).map((id) => ({ id, name: `Branch ${id}`, children: ['a', 'b'] }))
    return { options: [{ id: 'root', name: 'Root', children: branches }] }
  },
  // Each reply comes in a task of its own, as from a network.
  loaded: (size) => ({
    async loadChildren({ length }) {
      await nextTask()
      return [['root'], range(size)][length] ?? ['a', 'b'].map((id) => ({ id, name: id, leaf: true }))
    },
  }),
}

const treeOf = (source, size, keys) =>
  createTreeCascade({ name: 'tree', multiple: true, ...SOURCES[source](size), ...keys })

const levelOf = (keys) => createCascade({ name: 'level', levels: { item: { multiple: true, ...keys } } })

/** Starts a form, and returns the step to time. That gives how many values the form can then submit. */
async function inForm(cascade, values, act) {
  const store = createCascadeStore()
  const { actions, selectors } = cascade
  await store.dispatch(actions.init({ values }))
  return async () => {
    store.dispatch(act(actions))
    await store.dispatch(actions.settled())
    const chosen = selectors.selectValues(store.getState())
    return selectors.selectCanSubmit(store.getState()) && (chosen.item ?? chosen).length
  }
}

/** The step gives how many values passed, or how many the issue names and counts. */
const posting = (cascade, values) => async () => {
  const { value, issues } = await cascade.schema()['~standard'].validate(values)
  return value?.length ?? issues[0].message.match(/“/g).length + Number(/\+(\d+)/.exec(issues[0].message)[1])
}

const TASKS = {
  openLeaves: (size, source) =>
    inForm(treeOf(source, size), [], ({ setValues }) => setValues(leafOfEach(size))),
  checkRoot: (size, source) =>
    inForm(treeOf(source, size, { checking: 'leaves' }), [], ({ toggle }) => toggle(['root'])),
  postPaths: (size, source) => posting(treeOf(source, size), leafOfEach(size)),
  postMadeUpPaths: (size) =>
    posting(
      treeOf('loaded', 10),
      range(size).map((index) => [`z${index}`, 'y']),
    ),
  postWrongValues: (size) => posting(levelOf({ options: ['a'] }), { item: range(size) }),
  removeValue: (size) =>
    inForm(
      levelOf({ load: async () => ['a'], serverSearch: true, lookup: async (values) => values }),
      { item: range(size) },
      ({ select }) => select('item', range(size - 1)),
    ),
}

let step, outcome

window.bench = {
  load() {},
  async prepare(task, size, source) {
    step = await TASKS[task](size, source)
  },
  async step() {
    outcome = await step()
  },
  outcome: () => outcome,
}
