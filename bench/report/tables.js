import { readFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { KINDS } from '../queries.js'
import { count, figure, table } from './format.js'

function versionOf(name) {
  const file = new URL(`../node_modules/${name}/package.json`, import.meta.url)
  return `${name} ${JSON.parse(readFileSync(file, 'utf8')).version}`
}

export function describeSetUp(browser, contestants) {
  const packages = new Set(['react', '@reduxjs/toolkit', ...contestants.flatMap(({ packages }) => packages)])
  return [
    `Chromium ${browser.version()} on ${cpus().length} cores of ${cpus()[0].model}.`,
    `${[...packages].map(versionOf).join(', ')}.`,
    'Times are in milliseconds of main-thread CPU.',
  ].join('\n')
}

const describeRuns = (runs) => (runs > 1 ? `medians of ${runs} runs` : 'one run')

/** `columns` gives the heading of each figure. */
const timesTable = (title, columns, results) =>
  table(
    title,
    ['', ...Object.values(columns)],
    results.map((result) => [result.name, ...Object.keys(columns).map((key) => figure(result[key]))]),
  )

export const searchTable = (size, results, runs) =>
  timesTable(
    `${count(size)} options, ${describeRuns(runs)}`,
    { task: 'whole task', mount: 'mount', open: 'open', typedKey: 'typed key', arrowKey: 'arrow key' },
    results,
  )

export const closedTable = (results, bytes) =>
  table(
    `${count(results[0].dropdowns)} closed dropdowns, and size`,
    ['', 'mount', 'global listeners', 'kB gzip'],
    results.map(({ id, name, closed, listeners }) => [
      name,
      figure(closed),
      count(listeners),
      figure(bytes[id] / 1000),
    ]),
  )

export const coldTable = (size, slowdown, results, runs) =>
  timesTable(
    `A cold page of ${count(size)} options, CPU slowed ${slowdown.asked}× (${figure(slowdown.measured)}× by the clock), ${describeRuns(runs)}`,
    { total: 'until open', load: 'load', mount: 'mount', open: 'open' },
    results,
  )

export const formTable = (title, results, runs) =>
  table(
    `${title}, ${describeRuns(runs)}`,
    ['', 'whole task', 'restore', 'change', 'requests'],
    results.map(({ name, task, restore, change, requests }) => [
      name,
      ...[task, restore, change].map(figure),
      count(requests),
    ]),
  )

export const orderTable = (lines, results, runs) =>
  table(
    `An order of ${count(lines)} labelled lines, ${describeRuns(runs)}`,
    ['', 'show', 'first opening', 'choose', 'requests to show', 'requests in all'],
    results.map(({ name, show, open, choose, requestsToShow, requests }) => [
      name,
      ...[show, open, choose].map(figure),
      ...[requestsToShow, requests].map(count),
    ]),
  )

export const pickerTable = (cities, results, runs) =>
  timesTable(
    `A picker of ${count(cities)} cities, ${describeRuns(runs)}`,
    {
      task: 'whole task',
      mount: 'mount',
      open: 'open',
      walk: 'walk and choose',
      search: 'search and choose',
    },
    results,
  )

export const facetsTable = (size, results, runs) =>
  timesTable(
    `Six facets over ${count(size)} rows, ${describeRuns(runs)}`,
    {
      tick: 'tick',
      longestTask: 'its longest task',
      start: 'start',
      longestToStart: 'its longest task',
      megabytes: 'MB beside the rows',
    },
    results,
  )

export const flatTable = (results, runs) =>
  table(
    `A flat table, ${describeRuns(runs)}`,
    ['rows', 'reading', 'first choice', 'repeated choice', 'fetches'],
    results.map(({ size, read, first, repeated, fetches }) => [
      count(size),
      ...[read, first, repeated].map(figure),
      count(fetches),
    ]),
  )

export function instancesTable(title, results, runs) {
  const distinct = (key) => [...new Set(results.map((result) => result[key]))]
  return table(
    `${title}, ${describeRuns(runs)}`,
    ['', ...distinct('rows').map((rows) => `${count(rows)} rows`)],
    distinct('name').map((name) => [
      name,
      ...results.filter((result) => result.name === name).map(({ time }) => figure(time)),
    ]),
  )
}

export const growthTable = (results, runs) =>
  table(
    `Many chosen values, ${describeRuns(runs)}`,
    ['', 'size', 'at that size', 'at ten times'],
    results.map(({ name, size, small, large }) => [name, count(size), figure(small), figure(large)]),
  )

export const targetTable = (targets) =>
  table(
    'Targets',
    ['', 'target', 'measured', 'from', 'result'],
    targets.map(({ name, limit, measured, from = '', met }) => [
      name,
      limit,
      measured,
      from,
      met ? 'met' : 'MISSED',
    ]),
  )

export const findingTable = (size, tries, results) =>
  table(
    `Names found among ${count(size)}, in ${tries} tries of each kind`,
    ['Typed', 'Wanted', ...results.map(({ name }) => name)],
    KINDS.map(({ name, within }, kind) => [
      name,
      within === 1 ? 'first' : `in the top ${within}`,
      ...results.map(({ hits }) => String(hits[kind])),
    ]),
  )
