import fc from 'fast-check'
import { cascadeSlice, createCascade } from 'redux-cascade'
import { expect, test } from 'vitest'
import { anyGraph, modelSettings, mostly } from '../support/arbitraries'
import { ancestorsOf, fitValues, rowsOf, VALUES, valuesOf } from '../support/model'
import { flush } from '../support/sources'
import { drive, hostStore, setSession, throughJson, validate } from '../support/stores'

const TEXT = 'typed'
const labelOf = (value) => `Label ${value}`

const anyKeys = fc.record({
  lazy: fc.boolean(),
  allowCustomValue: mostly(undefined, true, 'whenEmpty'),
  isConditional: mostly(false, true),
})
const anyLevels = fc
  .tuple(anyGraph(true, mostly('load', 'options')), fc.array(anyKeys, { minLength: 5, maxLength: 5 }))
  .map(([graph, keys]) => graph.map((level, index) => ({ ...level, ...keys[index] })))

const labelled = VALUES.map((value) => ({ value, label: labelOf(value) }))
const names = [...VALUES, 'none'].map((value) => ({ label: labelOf(value) }))
const anyGiven = fc.array(
  fc.constantFrom(...VALUES, ...labelled, ...labelled, ...names, TEXT, {
    value: TEXT,
    label: TEXT,
    custom: true,
  }),
  { maxLength: 2 },
)
const anyRecord = fc.dictionary(fc.constantFrom(...'pqrst'), anyGiven)
const anyStep = fc.record({
  kind: fc.constantFrom(
    ...'select pick pick clear setValues reset load retry refresh context answer answer answer fail'.split(
      ' ',
    ),
  ),
  index: fc.nat(20),
  given: anyGiven,
  record: anyRecord,
})

const listOf = (graph, level, above) =>
  rowsOf(graph, level, above).map(({ value }) => ({ value, label: labelOf(value) }))

/** What a level's `when` says: a coin that always falls alike for the same ancestors. */
const isShown = (graph, level, above) =>
  rowsOf(graph, { ...level, salt: level.salt + 1 }, above).length % 3 > 0

function createWorld(graph) {
  const pending = []
  const asked = []
  const levels = graph.map((level) => {
    function rows(above) {
      asked.push({ level, above })
      return listOf(graph, level, above)
    }
    const load = (above) =>
      new Promise((resolve, reject) => {
        const list = rows(above)
        pending.push({ answer: () => resolve(list), fail: reject })
      })
    const when = level.isConditional ? (above) => isShown(graph, level, above) : undefined
    const source = level.source === 'load' ? { load } : { options: rows }
    return [level.name, { ...level, ...source, when }]
  })
  const context = (state) => state.session.tenant
  return {
    pending,
    asked,
    cascade: createCascade({ name: 'model', context, levels: Object.fromEntries(levels) }),
  }
}

/** What each level hands down: no text of the user's, and nothing while it is hidden. */
function idsOf(graph, form) {
  const ids = graph.map(({ name }) => {
    const { hidden, selected } = form.level(name)
    const texts = [selected ?? []].flat().flatMap(({ value, custom }) => (custom ? [value] : []))
    return [name, hidden ? [] : valuesOf(form)[name].filter((value) => !texts.includes(value))]
  })
  return Object.fromEntries(ids)
}

/** Nothing may be submitted that a list has refuted, or that nobody has vouched for. */
function checkSubmittable(graph, form, vouched) {
  const ids = idsOf(graph, form)
  for (const level of graph) {
    const { hidden, status, options } = form.level(level.name)
    const values = valuesOf(form)[level.name]
    const rows = listOf(graph, level, ids)
    expect(hidden).toBe(level.isConditional && !isShown(graph, level, ids))
    if (hidden) expect([values, status]).toEqual([[], 'blocked'])
    const hasList = status === 'ready' || status === 'empty'
    if (hasList) expect(options.map(({ data }) => data)).toEqual(rows)
    for (const value of values) {
      const mayBeText = typeof value === 'string' && level.allowCustomValue
      const isText = mayBeText && (level.allowCustomValue === true || !rows.length)
      expect(hasList ? isText || rows.some((row) => row.value === value) : vouched.has(value)).toBe(true)
    }
  }
}

async function run(graph, initial, steps) {
  const { pending, asked, cascade } = createWorld(graph)
  const form = drive(cascade, hostStore())
  const { store } = form
  const vouched = new Set()
  function give(record) {
    const fitted = fitValues(graph, record)
    for (const { value } of Object.values(fitted).flat()) vouched.add(value)
    return fitted
  }
  async function answerAll() {
    for (await flush(); pending.length; await flush()) pending.pop().answer()
  }
  let replayed
  form.init({ values: give(initial) })

  for (const { kind, index, given, record } of steps) {
    const { name } = graph[index % graph.length]
    const { options } = form.level(name)
    if (kind === 'answer' || kind === 'fail') pending.splice(index % pending.length, 1)[0]?.[kind]()
    else if (kind === 'select') form.select(name, give({ [name]: given })[name])
    else if (kind === 'pick') form.select(name, options[index % options.length]?.value ?? null)
    else if (kind === 'setValues') form.setValues(give(record))
    else if (kind === 'context') store.dispatch(setSession({ tenant: index }))
    else form[kind](name)
    await flush()
    if (form.canSubmit()) checkSubmittable(graph, form, vouched)
    for (const { level, above } of asked.splice(0)) {
      expect(!level.isConditional || isShown(graph, level, above)).toBe(true)
      for (const { name, allowCustomValue } of ancestorsOf(graph, level))
        if (allowCustomValue === true) expect([above[name]].flat()).not.toContain(TEXT)
    }
    replayed = throughJson(store.actions.splice(0)).reduce(cascadeSlice.reducer, replayed)
    expect(store.getState().cascade).toStrictEqual(throughJson(replayed))
  }

  for (const { name } of graph) form.retry(name)
  await answerAll()
  // Submit never waits on a list that nobody has asked for, unless the user has yet to choose at the top.
  for (const level of graph) {
    const { status, blocksSubmit, value } = form.level(level.name)
    const isAtTop = !level.parents.length && ![value ?? []].flat().length
    const isBelowBlocker = ancestorsOf(graph, level).some(({ name }) => form.level(name).blocksSubmit)
    expect(status).not.toBe('loading')
    if (status === 'idle' && !isAtTop && !isBelowBlocker) expect(blocksSubmit).toBe(false)
  }

  // Once every list is there, the schema agrees with the form.
  for (const { name } of graph) {
    form.load(name)
    await answerAll()
  }
  if (!form.canSubmit()) return
  checkSubmittable(graph, form, new Set())
  const result = validate(cascade, form.values(), store)
  await flush()
  await answerAll()
  expect(await result).toEqual({ value: form.values() })
}

test(
  'labels, names, lazy lists, text and hidden levels never let a wrong form through',
  { timeout: 120_000 },
  async () => {
    const steps = fc.array(anyStep, { minLength: 1, maxLength: 20, size: 'max' })
    await fc.assert(fc.asyncProperty(anyLevels, anyRecord, steps, run), modelSettings(100))
  },
)
