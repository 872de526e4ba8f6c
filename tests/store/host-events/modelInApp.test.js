// The model of cascades/model.test.js, with the app around it: pages, tags, shared cache keys, hydration, log-out, batches and DevTools.
import { ActionCreators } from '@redux-devtools/instrument'
import { createApi } from '@reduxjs/toolkit/query'
import fc from 'fast-check'
import { createCascade, inUrl } from 'redux-cascade'
import { expect, it, vi } from 'vitest'
import { anyChoice, anyGraph, anyValues, modelSettings, mostly } from '../support/arbitraries'
import { assign, fitValues, isComplete, isValid, originOf, rowsOf, valuesOf } from '../support/model'
import { memoryRouter } from '../support/places'
import { takeWarnings } from '../support/quietConsole'
import { flush } from '../support/sources'
import { batch, drive, hostStore, hydrate, logOut, throughJson } from '../support/stores'

const anySource = fc.constantFrom('load', 'pagedLoad', 'endpoint', 'pagedEndpoint', 'oneKey', 'pagedOneKey')
const words = (text) => fc.constantFrom(...text.split(' '))
const anyStep = (kinds) =>
  fc.record({
    kind: words(kinds),
    instance: mostly(0, 1),
    index: fc.nat(60),
    choice: anyChoice,
    values: anyValues,
  })

const USE =
  'pick pick pick select setValues more more refresh retry answer answer answer answerAll answerAll fail'
const APP = `${USE} tag tag hydrate logOut batch batch`
const DEVTOOLS = `${APP} jump skip skip skipRange reorder sweep commit revert reset pause import`

function createWorld(graph, devTools) {
  const pending = []
  const world = { pending, requests: 0 }
  /** Pages hold one row, as the rows are when the request is made. */
  function ask(level, above, cursor = 0) {
    const rows = rowsOf(graph, level, above)
    const page = { items: rows.slice(cursor, cursor + 1), next: cursor + 1 < rows.length ? cursor + 1 : null }
    world.requests++
    return new Promise((resolve, fail) =>
      pending.push({ answer: () => resolve(level.source.startsWith('paged') ? page : rows), fail }),
    )
  }
  const query = { query: (arg) => arg, providesTags: ['Row'] }
  const api = createApi({
    baseQuery: ([index, above, cursor]) =>
      ask(graph[index], above, cursor).then(
        (data) => ({ data }),
        () => ({ error: 'Down' }),
      ),
    tagTypes: ['Row'],
    endpoints: (build) => ({
      each: build.query(query),
      shared: build.query({ ...query, serializeQueryArgs: ({ queryArgs: [index] }) => `level ${index}` }),
    }),
  })
  const levels = graph.map((level, index) => {
    const endpoint = /oneKey/i.test(level.source) ? api.endpoints.shared : api.endpoints.each
    const source = /load/i.test(level.source)
      ? { load: (above, { cursor }) => ask(level, above, cursor) }
      : { endpoint, arg: (above, { cursor = 0 }) => [index, above, cursor] }
    return [
      level.name,
      { ...level, ...source, nextCursor: level.source.startsWith('paged') ? 'next' : undefined },
    ]
  })
  const router = memoryRouter()
  const cascade = createCascade({
    name: 'model',
    persist: inUrl({ adapter: router }),
    levels: Object.fromEntries(levels),
  })
  const store = hostStore({ api, devTools })
  const cascades = [0, 1].map((id) => cascade.instance(id))
  return Object.assign(world, {
    api,
    store,
    router,
    cascades,
    forms: cascades.map((each) => drive(each, store)),
  })
}

/** What one of DevTools' controls sends. */
function devToolsActions(kind, index, { liftedStore }) {
  const history = liftedStore.getState()
  const ids = history.stagedActionIds
  const id = ids[Math.max(1, ids.length - 1 - (index % ids.length))] ?? 0
  const { jumpToState, toggleAction, setActionsActive, reorderAction, pauseRecording, importState } =
    ActionCreators
  return {
    jump: () => [jumpToState(index % ids.length), jumpToState(ids.length - 1)],
    skip: () => (id ? [toggleAction(id)] : []),
    skipRange: () => (id ? [setActionsActive(id, Math.min(id + 3, history.nextActionId), false)] : []),
    reorder: () => (id ? [reorderAction(id, ids[1 + ((index * 7) % (ids.length - 1))])] : []),
    sweep: () => [ActionCreators.sweep()],
    commit: () => [ActionCreators.commit()],
    revert: () => [ActionCreators.rollback()],
    reset: () => [ActionCreators.reset()],
    pause: () => [pauseRecording(!history.isPaused)],
    import: () => [importState(throughJson({ ...history, computedStates: [] }))],
  }[kind]?.()
}

/** A value from the URL is text until its list has come. */
const typedValuesOf = (form) => JSON.parse(JSON.stringify(valuesOf(form)).replaceAll('"0"', '0'))

const isLoading = (graph, form) =>
  graph.some(({ name }) => {
    const { status, refreshing, more } = form.level(name)
    return status === 'loading' || status === 'idle' || refreshing || more?.loading
  })

/** Whatever has happened, a level shows only rows of its own ancestors. */
function checkOrigins(graph, form) {
  for (const level of graph) {
    const origin = originOf(graph, level, valuesOf(form))
    for (const { label } of form.level(level.name).options) expect(label).toBe(origin)
  }
}

async function answerAll({ pending }) {
  for (let turn = 0; await flush(), pending.length; turn++) {
    expect(turn, 'requests that never end').toBeLessThan(300)
    pending.shift().answer()
  }
}

/** With every request answered and every failure retried, the lists and the verdict are the model's. */
async function checkAtRest(graph, world) {
  const { forms } = world
  for (let round = 0; round < 6; round++) {
    for (const form of forms) for (const { name } of graph) form.retry(name)
    await answerAll(world)
    for (const form of forms) for (const { name } of graph) form.loadMore(name)
    await answerAll(world)
  }
  for (const form of forms) {
    await form.settled()
    const values = valuesOf(form)
    expect(isLoading(graph, form)).toBe(false)
    for (const level of graph) {
      const { status, options } = form.level(level.name)
      if (status !== 'blocked') expect(options.map(({ data }) => data)).toEqual(rowsOf(graph, level, values))
    }
    expect(form.canSubmit()).toBe(isValid(graph, values) && isComplete(graph, values))
  }
}

async function run(drawn, initialValues, steps, devTools) {
  const graph = structuredClone(drawn)
  const world = createWorld(graph, devTools)
  const { api, store, router, cascades, forms, pending } = world
  const nothing = Object.fromEntries(graph.map(({ name }) => [name, []]))
  const initial = assign(graph, nothing, fitValues(graph, initialValues))
  let expected = [initial, initial]
  let wasRewritten = false
  for (const form of forms) form.init({ values: fitValues(graph, initialValues) })

  for (const { kind, instance, index, choice, values } of steps) {
    const form = forms[instance]
    const { actions } = cascades[instance]
    const { name } = graph[index % graph.length]
    const offered = form.level(name).options.map(({ value }) => [value])
    const chosen = { select: choice, batch: choice, pick: offered[index % offered.length] ?? [] }[kind]
    const named = fitValues(graph, chosen ? { [name]: chosen } : kind === 'setValues' ? values : {})
    const lifted = devTools && devToolsActions(kind, index, store)
    const before = expected[instance]

    if (lifted) {
      const { requests } = world
      for (const action of lifted) store.liftedStore.dispatch(action)
      await flush()
      expect(world.requests, 'a control causes no request').toBe(requests)
      wasRewritten ||= kind !== 'jump'
      for (const each of forms) each.init()
      // Skipping several last actions at once cannot be told from a jump back, until an action shows it.
      form.retry(name)
      expected = forms.map(typedValuesOf)
    } else if (kind === 'answer' || kind === 'fail') pending.splice(index % pending.length, 1)[0]?.[kind]()
    else if (kind === 'answerAll') await answerAll(world)
    else if (kind === 'batch') store.dispatch(batch([{ type: 'other' }, actions.select(name, named[name])]))
    else if (chosen) form.select(name, named[name])
    else if (kind === 'setValues') form.setValues(named)
    else if (kind === 'more') form.loadMore(name)
    else if (kind === 'hydrate')
      store.dispatch(hydrate({ cascade: throughJson(hostStore().getState().cascade) }))
    else if (kind === 'logOut') {
      store.dispatch(logOut)
      expected = [nothing, nothing]
      if (!wasRewritten) expect(router.read()).toBe('')
    } else if (kind === 'tag') {
      // A request that has failed provides no tags, so it is only the lists that have loaded that must follow.
      await answerAll(world)
      for (const level of graph) if (!/load/i.test(level.source)) level.salt++
      store.dispatch(api.util.invalidateTags(['Row']))
    } else form[kind](name)

    if (Object.keys(named).length) expected = expected.with(instance, assign(graph, before, named))
    const waits = forms.map((each) => each.settled().then(() => isLoading(graph, each)))
    await flush()
    const early = await Promise.all(waits.map((wait) => Promise.race([wait, flush()])))
    expect(early, 'settled() resolves only when nothing is loading').not.toContain(true)
    expect(forms.map(typedValuesOf)).toEqual(expected)
    for (const each of forms) checkOrigins(graph, each)
    if (!wasRewritten && JSON.stringify(expected[instance]) !== JSON.stringify(before) && kind !== 'logOut') {
      const query = new URLSearchParams(router.read())
      for (const level of graph)
        expect(query.getAll(`${instance}.${level.name}`)).toEqual(expected[instance][level.name].map(String))
    }
  }

  // A history that was rewritten may hold lists from before a tag, as it should.
  if (wasRewritten) for (const form of forms) form.refresh()
  await checkAtRest(graph, world)
  for (const form of forms) form.dispose()
  await vi.advanceTimersByTimeAsync(125_000)
  expect([store.getState().cascade.lists, vi.getTimerCount()]).toEqual([{}, 0])
  expect(takeWarnings()).toEqual([])
}

it.each([
  ['pages, tags, shared keys, hydration, log-out and batches', APP, false],
  ['all that, and every DevTools control', DEVTOOLS, true],
])('the model holds through %s', { timeout: 600_000 }, async (_, kinds, devTools) => {
  vi.useFakeTimers()
  const steps = fc.array(anyStep(kinds), { minLength: 1, maxLength: 25, size: 'max' })
  await fc.assert(
    fc.asyncProperty(anyGraph(false, anySource), anyValues, steps, (...drawn) => {
      vi.clearAllTimers()
      return run(...drawn, devTools)
    }),
    modelSettings(40),
  )
})
