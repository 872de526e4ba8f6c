import { readFileSync } from 'node:fs'
import { cpus } from 'node:os'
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

export const searchTable = (size, results, runs) =>
  table(
    `${count(size)} options, ${runs > 1 ? `medians of ${runs} runs` : 'one run'}`,
    ['', 'whole task', 'mount', 'open', 'typed key', 'arrow key'],
    results.map(({ name, task, mount, open, typedKey, arrowKey }) => [
      name,
      ...[task, mount, open, typedKey, arrowKey].map(figure),
    ]),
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
