import { createApi } from '@reduxjs/toolkit/query'
import fc from 'fast-check'
import { cascadeSlice, createCascade } from 'redux-cascade'
import { expect, it, vi } from 'vitest'
import { anyChoice, anyGraph, anyValues, modelSettings, mostly } from '../support/arbitraries'
import { ancestorsOf, assign, fitValues, isComplete, isValid, rowsOf, valuesOf } from '../support/model'
import { flush } from '../support/sources'
import { drive, hostStore, throughJson } from '../support/stores'

const anyStep = fc.record({
  kind: fc.constantFrom(
    ...'select select pick pick clear setValues reset retry refresh dispose answer answer answer fail'.split(
      ' ',
    ),
  ),
  instance: mostly(0, 1),
  index: fc.nat(20),
  choice: anyChoice,
  values: anyValues,
})

/** A store whose requests wait in `pending`, to be answered in any order. */
function createWorld(graph) {
  const pending = []
  const ask = (level, above) =>
    new Promise((resolve, reject) =>
      pending.push({ answer: () => resolve(rowsOf(graph, level, above)), fail: reject }),
    )
  const api = createApi({
    baseQuery: ([index, above]) =>
      ask(graph[index], above).then(
        (data) => ({ data }),
        () => ({ error: 'Down' }),
      ),
    endpoints: (build) => ({ rows: build.query({ query: (arg) => arg }) }),
  })
  const levels = graph.map((level, index) => {
    const sources = {
      options: { options: (above) => rowsOf(graph, level, above) },
      load: { load: (above) => ask(level, above) },
      endpoint: { endpoint: api.endpoints.rows, arg: (above) => [index, above] },
    }
    return [level.name, { ...level, ...sources[level.source] }]
  })
  const cascade = createCascade({ name: 'model', levels: Object.fromEntries(levels) })
  const store = hostStore({ api })
  return { pending, store, forms: [0, 1].map((id) => drive(cascade.instance(id), store)) }
}

function checkForm(graph, form) {
  const values = valuesOf(form)
  for (const level of graph) {
    const { status, options } = form.level(level.name)
    const rows = ['ready', 'empty'].includes(status) ? rowsOf(graph, level, values) : []
    expect(options.map(({ data }) => data)).toEqual(rows)
  }
  const valid = isValid(graph, values)
  const submittable = valid && isComplete(graph, values)
  if (form.canSubmit()) expect(valid).toBe(true)
  if (form.statuses().some((status) => ['loading', 'error'].includes(status))) return
  expect(form.canSubmit()).toBe(submittable)
  for (const { name } of graph) if (form.level(name).status === 'blocked') expect(values[name]).toEqual([])
}

async function run(graph, initialValues, steps, selfActing) {
  const { pending, store, forms } = createWorld(graph)
  const fit = (values) => fitValues(graph, values)
  const nothing = Object.fromEntries(graph.map(({ name }) => [name, []]))
  const initial = assign(graph, nothing, fit(initialValues))
  const expected = [initial, initial]
  for (const form of forms) form.init({ values: fit(initialValues) })
  let replayed

  for (const { kind, instance, index, choice, values } of steps) {
    const form = forms[instance]
    const level = graph[index % graph.length]
    const { name } = level
    const before = valuesOf(form)
    const offered = form.level(name).options.map(({ value }) => [value])
    const chosen = { select: choice, pick: offered[index % offered.length] ?? [], clear: [] }[kind]
    const named = fit(chosen ? { [name]: chosen } : kind === 'setValues' ? values : {})

    if (kind === 'answer' || kind === 'fail') pending.splice(index % pending.length, 1)[0]?.[kind]()
    else if (kind === 'select' || kind === 'pick') form.select(name, named[name])
    else if (kind === 'setValues') form.setValues(named)
    else form[kind](name)
    if (kind === 'dispose') form.init({ values: fit(initialValues) })
    expected[instance] = kind === 'reset' || kind === 'dispose' ? initial : assign(graph, before, named)

    if (chosen && JSON.stringify(named[name]) !== JSON.stringify(before[name])) {
      const cleared = graph.filter(
        (other) => ancestorsOf(graph, other).includes(level) && !other.autoSelect && !other.keepValue,
      )
      for (const other of cleared) expect(valuesOf(form)[other.name]).toEqual([])
    }
    await flush()
    if (!selfActing) expect(forms.map(valuesOf)).toEqual(expected)
    for (const each of forms) checkForm(graph, each)
    replayed = throughJson(store.actions.splice(0)).reduce(cascadeSlice.reducer, replayed)
    expect(store.getState().cascade).toStrictEqual(throughJson(replayed))
    expect(throughJson(store.getState())).toEqual(store.getState())
  }

  for (await flush(); pending.length; await flush()) pending.pop().answer()
  for (const form of forms) {
    await form.settled()
    checkForm(graph, form)
    expect(
      graph.filter(({ name }) => form.level(name).status === 'loading' || form.level(name).refreshing),
    ).toEqual([])
    form.dispose()
  }
  await vi.advanceTimersByTimeAsync(125_000)
  const { cascade, cascadeApi, api } = store.getState()
  expect([cascade.lists, cascadeApi.queries, api.queries, vi.getTimerCount()]).toEqual([{}, {}, {}, 0])
}

it.each([
  ['plain levels hold the model’s values', false],
  ['levels that choose, skip and keep by themselves keep the model’s rules', true],
])('%s through any run', { timeout: 120_000 }, async (_, selfActing) => {
  vi.useFakeTimers()
  const steps = fc.array(anyStep, { minLength: 1, maxLength: 30, size: 'max' })
  await fc.assert(
    fc.asyncProperty(anyGraph(selfActing), anyValues, steps, (...drawn) => run(...drawn, selfActing)),
    modelSettings(80),
  )
})
