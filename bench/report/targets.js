import { KINDS } from '../queries.js'
import { count, figure } from './format.js'

const ratio = (name, limit, value, base, from) => ({
  name,
  limit: `at most ${limit}×`,
  measured: `${(value / base).toFixed(2)}×`,
  from,
  met: value / base <= limit,
})

const inMs = (value, base) => [value, base, `${figure(value)} / ${figure(base)} ms`]

const time = (name, limit, value) => ({
  name,
  limit: `under ${limit} ms`,
  measured: `${figure(value)} ms`,
  met: value < limit,
})

const none = (name, value) => ({ name, limit: '0', measured: count(value), met: value === 0 })

const withRole = (role, results = []) => results.filter((result) => result.role === role)

function againstBestPeer(name, limit, results, key) {
  const [ours] = withRole('ours', results)
  const [best] = withRole('peer', results).sort((a, b) => a[key] - b[key])
  if (!ours || !best) return []
  return ratio(
    name,
    limit,
    ours[key],
    best[key],
    `${figure(ours[key])} / ${figure(best[key])} ms, ${best.name}`,
  )
}

/** A target whose figures were not measured in this run is left out. */
export const dropdownTargets = ({ search, closed, longestTask }) =>
  [
    againstBestPeer('Whole task, 100,000 options', 0.85, search[100_000], 'task'),
    againstBestPeer('Typed key, 100,000 options', 0.55, search[100_000], 'typedKey'),
    againstBestPeer('Arrow key, 100,000 options', 1, search[100_000], 'arrowKey'),
    againstBestPeer('Opening, 100,000 options', 1.1, search[100_000], 'open'),
    againstBestPeer('Whole task, 1,000 options', 1, search[1000], 'task'),
    againstBestPeer('Opening, 1,000 options', 1.1, search[1000], 'open'),
    againstBestPeer(`Mounting ${count(closed?.[0].dropdowns)} closed`, 0.5, closed, 'closed'),
    withRole('ours', closed).map(({ listeners }) => none('Their global listeners', listeners)),
    longestTask === undefined ? [] : time('Longest task typing in 100,000', 50, longestTask),
  ].flat()

export const coldTargets = (results) =>
  [againstBestPeer('A cold page, until open', 1, results, 'total')].flat()

export const formTargets = (title, results) =>
  ['restore', 'change'].flatMap((step) => againstBestPeer(`${title}: ${step}`, 1, results, step))

export const orderTargets = (results) =>
  withRole('ours', results).flatMap((ours) =>
    [
      none(`The order, ${ours.name}: requests before the first click`, ours.requestsToShow),
      againstBestPeer(`The order, ${ours.name}: show`, 0.7, [ours, ...withRole('peer', results)], 'show'),
    ].flat(),
  )

export const pickerTargets = (results) =>
  ['mount', 'open', 'walk', 'search'].flatMap((step) =>
    againstBestPeer(`The picker: ${step}`, 1, results, step),
  )

export const facetTargets = (size, results) => [
  againstBestPeer(`A tick, ${count(size)} rows`, 1, results, 'tick'),
  time(`Its longest task, ${count(size)} rows`, 50, withRole('ours', results)[0].longestTask),
  time(`The longest task of starting, ${count(size)} rows`, 50, withRole('ours', results)[0].longestToStart),
]

const renders = (name, fields, changed) => ({
  name,
  limit: `the ${changed.length} changed`,
  measured: count(fields.length),
  met: String(fields.toSorted()) === String(changed),
})

/** "The same" and "linear" allow a fifth for noise, and "back at its start" a twentieth. */
export function storeTargets(store) {
  const { shortChoice, longChoice, mediumLoad, longLoad, mediumMemory, longMemory, heapBefore, heapAfter } =
    store
  const among = `among ${count(store.instances)} instances`
  const inKb = (value, base) => [value, base, `${count(value / 1000)} / ${count(base / 1000)} kB`]
  return [
    ratio('A choice, 100,000 against 100 options', 1.2, ...inMs(longChoice, shortChoice)),
    renders(`Fields that a child's choice renders, ${among}`, store.byChild, ['7.to']),
    renders(`Fields that a parent's choice renders, ${among}`, store.byParent, ['7.from', '7.to']),
    none('Fields that an unrelated action renders', store.byUnrelated.length),
    time('Added to it by 1,000 lone dropdowns', 1, store.unrelatedWithDropdowns),
    time('Added to it by 1,000 fields of cascades', 1, store.unrelatedWithLevels),
    time('Slowest dispatch with development checks', 5, store.checkedDispatch),
    none('Their warnings', store.warnings),
    ratio('Loading, 100,000 against 10,000 options', 12, ...inMs(longLoad, mediumLoad)),
    ratio('Memory, 100,000 against 10,000 options', 12, ...inKb(longMemory, mediumMemory)),
    ratio(`Heap after ${count(store.rounds)} rounds`, 1.05, ...inKb(heapAfter, heapBefore)),
  ]
}

export function tableTargets([small, large]) {
  const sizes = `${count(large.size)} against ${count(small.size)} rows`
  return [
    ratio(`Reading a table, ${sizes}`, 12, ...inMs(large.read, small.read)),
    ratio(`A first choice, ${sizes}`, 1.2, ...inMs(large.first, small.first)),
    ratio(`A repeated choice, ${sizes}`, 1.2, ...inMs(large.repeated, small.repeated)),
  ]
}

/** The targets are for 1,000 rows, and are left out where their figures were not measured. */
export function instanceTargets(own, shared) {
  const against = (results, title, limit, isBase) =>
    results
      .filter(({ way, rows }) => way === 'withCascade' && rows === 1000)
      .flatMap((ours) => {
        const base = results.find((other) => other.view === ours.view && isBase(other))
        return base ? ratio(`${ours.name}: ${title}`, limit, ...inMs(ours.time, base.time)) : []
      })
  return [
    ...against(
      own,
      '1,000 lists, against RTK Query',
      1.3,
      ({ way, rows }) => way === 'byHand' && rows === 1000,
    ),
    ...against(shared, 'shared lists, 1,000 against 100 rows', 12, ({ rows }) => rows === 100),
  ]
}

export const growthTargets = (results) =>
  results.map(({ name, small, large }) => ratio(`${name}: ten times as many`, 12, ...inMs(large, small)))

export const findingTargets = (results, tries) =>
  withRole('ours', results).flatMap(({ hits }) =>
    KINDS.map(({ name, target }, kind) => ({
      name: `Found: ${name.toLowerCase()}`,
      limit: `at least ${target * 100}%`,
      measured: `${count((hits[kind] / tries) * 100)}%`,
      met: hits[kind] / tries >= target,
    })),
  )
