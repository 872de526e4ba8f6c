import { parseArgs } from 'node:util'
import {
  contestants,
  facetContestants,
  formContestants,
  orderContestants,
  pickerContestants,
} from './contestants.js'

const PARTS = [
  'search',
  'finding',
  'closed',
  'cold',
  'form',
  'order',
  'picker',
  'facets',
  'store',
  'table',
  'instances',
  'growth',
]
const TARGET_SIZES = [1000, 100_000]
const IDS = contestants.map(({ id }) => id)

const USAGE = `npm run bench -- [options]

  --only <ids>    ${IDS.join(',')}
  --size <sizes>  numbers of options, from 100 to 100000 (default: 1000,10000,100000)
  --rows <sizes>  numbers of instances, from 10 to 10000 (default: 100,1000,10000)
  --part <parts>  ${PARTS.join(',')}
  --runs <count>  runs to take the median of (default: 5, and 3 at sizes that have no target)
  --quick         one small run of everything, to see that it works`

function refuse(problem) {
  console.error(`${problem}\n\n${USAGE}`)
  process.exit(1)
}

function parse() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }]
  try {
    return parseArgs({
      options: { only: text, size: text, rows: text, part: text, runs: text, quick: flag, help: flag },
    }).values
  } catch (error) {
    refuse(error.message)
  }
}

function listOf(option, text, isValid) {
  const items = text.split(',')
  const wrong = items.find((item) => !isValid(item))
  return wrong === undefined ? items : refuse(`--${option} does not take "${wrong}".`)
}

const isWithin = (min, max) => (text) => /^\d+$/.test(text) && text >= min && text <= max

/** What the command line asks for. */
export function readSettings() {
  const { quick = false, help, ...given } = parse()
  if (help) {
    console.log(USAGE)
    process.exit()
  }
  const {
    only = IDS.join(),
    part = PARTS.join(),
    size = quick ? '1000' : '1000,10000,100000',
    rows = quick ? '20' : '100,1000,10000',
    runs = quick ? '1' : '5',
  } = given
  const ids = listOf('only', only, (id) => IDS.includes(id))
  const runCount = Number(listOf('runs', runs, isWithin(1, 1000))[0])
  const chosen = (all) => all.filter(({ id }) => ids.includes(id))
  return {
    quick,
    /** How many dropdowns, instances or rounds. */
    many: quick ? 20 : 1000,
    contestants: chosen(contestants),
    /** A slowed page takes seconds, and the steps are the same for all, so a quick run tries the first two. */
    coldContestants: chosen(contestants).slice(0, quick ? 2 : undefined),
    formContestants: chosen(formContestants),
    orderContestants: chosen(orderContestants),
    pickerContestants: chosen(pickerContestants),
    /** Its peers are in no other part, so they run whenever we do. */
    facetContestants: ids.includes('reduxCascade') ? facetContestants : [],
    parts: listOf('part', part, (name) => PARTS.includes(name)),
    sizes: listOf('size', size, isWithin(100, 100_000)).map(Number),
    rowCounts: listOf('rows', rows, isWithin(10, 10_000))
      .map(Number)
      .sort((a, b) => a - b),
    /** How many names are searched, and how often for each kind of typing. */
    finding: quick ? { size: 1000, tries: 1 } : { size: 33_730, tries: 40 },
    /** How many addresses a table has, and how many lines an order. */
    formRows: quick ? 5 : 200,
    /** How many countries the picker's tree has. */
    countries: quick ? 15 : Infinity,
    sharedLists: quick ? 5 : 50,
    tableSizes: quick ? [2000, 20_000] : [20_000, 200_000],
    /** How many makes are chosen for one figure. Twice as many must fit in the smaller table. */
    tableTurns: quick ? 5 : 90,
    runs: runCount,
    runsAt: (size) => (given.runs || TARGET_SIZES.includes(size) ? runCount : Math.min(runCount, 3)),
  }
}
