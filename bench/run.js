// Builds the pages, measures them in Chromium and prints the tables. A missed target is reported; a wrong row fails.
import { CLOSED_SIZE, measureClosed } from './measure/measureClosed.js'
import {
  COLD_SIZE,
  COMPILE_ON_MAIN_THREAD,
  measureCold,
  measureSlowdown,
  SLOWDOWN,
} from './measure/measureCold.js'
import { measureFacets } from './measure/measureFacets.js'
import { measureFinding, measureUFuzzy } from './measure/measureFinding.js'
import { measureForm } from './measure/measureForm.js'
import { GROWTH_TASKS, measureGrowth } from './measure/measureGrowth.js'
import { measureInstances, ownListCases, sharedListCases } from './measure/measureInstances.js'
import { measureLongestTask } from './measure/measureLongestTask.js'
import { measureOrder } from './measure/measureOrder.js'
import { measurePicker } from './measure/measurePicker.js'
import { measureSearch } from './measure/measureSearch.js'
import { measureHeap, measureRenders, measureStoreTimes, STORE_SIZES } from './measure/measureStore.js'
import { measureTable } from './measure/measureTable.js'
import { interleave, medians } from './measure/medians.js'
import { withBrowser } from './measure/withBrowser.js'
import { pathsIn, placeTree } from './places.js'
import { readSettings } from './readSettings.js'
import {
  closedTable,
  coldTable,
  describeSetUp,
  facetsTable,
  findingTable,
  flatTable,
  formTable,
  growthTable,
  instancesTable,
  orderTable,
  pickerTable,
  searchTable,
  targetTable,
} from './report/tables.js'
import {
  coldTargets,
  dropdownTargets,
  facetTargets,
  findingTargets,
  formTargets,
  growthTargets,
  instanceTargets,
  orderTargets,
  pickerTargets,
  storeTargets,
  tableTargets,
} from './report/targets.js'
import {
  buildContestant,
  buildPart,
  buildStore,
  serve,
  weigh,
  writeCatalogue,
  writePlaces,
  writeSales,
  writeTables,
  writeTree,
} from './site.js'

const settings = readSettings()
const { contestants, sizes, parts, runs, runsAt, many, quick } = settings
const ours = contestants.find(({ role }) => role === 'ours')

async function repeat(measure) {
  const results = []
  while (results.length < runs) results.push(await measure())
  return medians(results)
}

async function compareFinding(site) {
  const { size, tries } = settings.finding
  const results = []
  // The floor's search stops early, and is nobody's.
  for (const contestant of contestants.filter(({ role }) => role !== 'floor'))
    results.push({ ...contestant, hits: await measureFinding(site, contestant, size, tries) })
  results.push({ name: 'uFuzzy', hits: await measureUFuzzy(size, tries) })
  console.log(findingTable(size, tries, results))
  return findingTargets(results, tries)
}

async function compareDropdowns(site) {
  const results = { search: {} }
  if (parts.includes('search')) {
    for (const size of sizes) {
      const able = contestants.filter(({ maxSize }) => size <= maxSize)
      results.search[size] = await interleave(able, runsAt(size), (contestant) =>
        measureSearch(site, contestant, size),
      )
      console.log(searchTable(size, results.search[size], runsAt(size)))
    }
    if (ours && (quick || sizes.includes(100_000)))
      Object.assign(results, await repeat(() => measureLongestTask(site, ours, 100_000)))
  }
  if (parts.includes('closed')) {
    const bytes = {}
    for (const contestant of contestants) bytes[contestant.id] = await weigh(contestant)
    results.closed = await interleave(contestants, runs, (contestant) =>
      measureClosed(site, contestant, many),
    )
    console.log(closedTable(results.closed, bytes))
  }
  return [...dropdownTargets(results), ...(parts.includes('finding') ? await compareFinding(site) : [])]
}

async function compareCold({ url }) {
  await buildPart('cold')
  // In a browser of its own, so that its flag changes no other figure.
  return withBrowser(url, [COMPILE_ON_MAIN_THREAD], async (site) => {
    const slowdown = { asked: SLOWDOWN, measured: await measureSlowdown(site) }
    const results = await interleave(settings.coldContestants, runs, (contestant) =>
      measureCold(site, contestant),
    )
    console.log(coldTable(COLD_SIZE, slowdown, results, runs))
    return coldTargets(results)
  })
}

async function compareForms(site) {
  const { formContestants, formRows } = settings
  if (!formContestants.length) return []
  for (const contestant of formContestants) await buildContestant(contestant)
  writePlaces()
  const targets = []
  for (const { title, ...layout } of [
    { title: 'An address form', view: 'form', rows: 1 },
    { title: `A table of ${formRows} addresses`, view: 'table', rows: formRows },
  ]) {
    const results = await interleave(formContestants, runs, (contestant) =>
      measureForm(site, contestant, layout),
    )
    console.log(formTable(title, results, runs))
    targets.push(...formTargets(title, results))
  }
  return targets
}

async function compareOrders(site) {
  const { orderContestants, formRows } = settings
  if (!orderContestants.length) return []
  for (const contestant of orderContestants) await buildContestant(contestant)
  writeCatalogue()
  const results = await interleave(orderContestants, runs, (contestant) =>
    measureOrder(site, contestant, formRows),
  )
  console.log(orderTable(formRows, results, runs))
  return orderTargets(results)
}

async function comparePickers(site) {
  const { pickerContestants, countries } = settings
  if (!pickerContestants.length) return []
  for (const contestant of pickerContestants) await buildContestant(contestant)
  const tree = placeTree(countries)
  writeTree(tree.length)
  const results = await interleave(pickerContestants, runs, (contestant) =>
    measurePicker(site, contestant, tree.length),
  )
  console.log(pickerTable(pathsIn(tree).length, results, runs))
  return pickerTargets(results)
}

async function compareFacets(site) {
  const { facetContestants, tableSizes } = settings
  if (!facetContestants.length) return []
  for (const contestant of facetContestants) await buildContestant(contestant)
  writeSales(tableSizes)
  const targets = []
  for (const size of quick ? tableSizes.slice(-1) : tableSizes) {
    const results = await interleave(facetContestants, runs, (each) => measureFacets(site, each, size))
    console.log(facetsTable(size, results, runs))
    targets.push(...facetTargets(size, results))
  }
  return targets
}

async function checkStore(site) {
  await buildStore('production')
  await buildStore('development')
  return storeTargets({
    ...(await repeat(() => measureStoreTimes(site))),
    ...(await measureRenders(site, many)),
    ...(await measureHeap(site, many)),
  })
}

async function checkTable(site) {
  const { tableSizes, tableTurns } = settings
  await buildPart('table')
  writeTables(tableSizes)
  const cases = tableSizes.map((size) => ({ size }))
  const results = await interleave(cases, runs, ({ size }) => measureTable(site, size, tableTurns))
  console.log(flatTable(results, runs))
  return tableTargets(results)
}

async function checkInstances(site) {
  const { rowCounts, sharedLists } = settings
  await buildPart('instances')
  const measure = (cases) => interleave(cases, runs, (each) => measureInstances(site, each))
  const own = await measure(ownListCases(rowCounts))
  console.log(instancesTable('Starting rows with a list each', own, runs))
  const shared = await measure(sharedListCases(rowCounts, sharedLists))
  console.log(instancesTable(`Starting rows that share ${sharedLists} lists`, shared, runs))
  return instanceTargets(own, shared)
}

async function checkGrowth(site) {
  await buildPart('growth')
  const tasks = GROWTH_TASKS.map((task) => (quick ? { ...task, size: 10 } : task))
  const results = await interleave(tasks, runs, async (task) => ({
    small: await measureGrowth(site, task, 1),
    large: await measureGrowth(site, task, 10),
  }))
  console.log(growthTable(results, runs))
  return growthTargets(results)
}

async function measureParts(site) {
  const wants = (...names) => names.some((name) => parts.includes(name))
  console.log(describeSetUp(site.context.browser(), contestants))
  if (wants('search', 'finding', 'closed', 'cold'))
    for (const contestant of contestants) await buildContestant(contestant)
  const targets = [
    ...(wants('search', 'finding', 'closed') ? await compareDropdowns(site) : []),
    ...(wants('cold') ? await compareCold(site) : []),
    ...(wants('form') ? await compareForms(site) : []),
    ...(wants('order') ? await compareOrders(site) : []),
    ...(wants('picker') ? await comparePickers(site) : []),
    ...(wants('facets') ? await compareFacets(site) : []),
    ...(ours && wants('store') ? await checkStore(site) : []),
    ...(ours && wants('table') ? await checkTable(site) : []),
    ...(ours && wants('instances') ? await checkInstances(site) : []),
    ...(ours && wants('growth') ? await checkGrowth(site) : []),
  ]
  if (targets.length) console.log(targetTable(targets))
}

const server = await serve(new Set([...sizes, CLOSED_SIZE, COLD_SIZE, settings.finding.size, ...STORE_SIZES]))
try {
  await withBrowser(server.url, [], measureParts)
} finally {
  await server.close()
}
