// @vitest-environment node
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, rmSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'

const stack = resolve(import.meta.dirname, '..')
const root = resolve(stack, '../..')

test("the manual's Jest recipe, and a CSV file, pass against the built package, and print no warning", () => {
  expect(existsSync(`${root}/dist/cjs`), 'Run `npm run build` in the root first.').toBe(true)
  // A copy, since Jest would transform a linked package as if it were the app's code.
  const installed = `${stack}/jest/node_modules/redux-cascade`
  rmSync(installed, { recursive: true, force: true })
  for (const part of ['package.json', 'dist/cjs'])
    cpSync(`${root}/${part}`, `${installed}/${part}`, { recursive: true })

  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [`${stack}/node_modules/jest/bin/jest.js`, '--testTimeout=60000'],
    { cwd: `${stack}/jest`, encoding: 'utf8' },
  )
  expect(status, stderr).toBe(0)
  expect(stderr).toMatch(/Tests: +2 passed/)
  expect(stdout + stderr).not.toMatch(/console\.(warn|error)|did not exit/)
}, 120_000)
