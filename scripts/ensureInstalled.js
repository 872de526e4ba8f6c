// Lets `npm start` and `npm test` work on a fresh clone. Takes a package's folder, by default the root.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const folder = resolve(import.meta.dirname, '..', process.argv[2] ?? '.')
const { dependencies, devDependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
const isMissing = (name) => !existsSync(join(folder, 'node_modules', name, 'package.json'))

if (Object.keys({ ...dependencies, ...devDependencies }).some(isMissing)) {
  console.log('Installing dependencies…')
  // Scripts are skipped because `prepare` builds the package, which the demo and the tests do not use.
  const install = 'npm install --include=dev --no-save --ignore-scripts --no-audit --no-fund'
  process.exitCode = spawnSync(install, { cwd: folder, shell: true, stdio: 'inherit' }).status ?? 1
}
