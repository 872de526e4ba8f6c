// Checks the package as its users get it. Needs the registry, and a build in dist/.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { after, before, describe, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import ts from 'typescript'
import { minifySync } from 'vite'

const root = resolve(import.meta.dirname, '../..')
const manifestIn = (folder) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'))
const { devDependencies, peerDependencies } = manifestIn('.')
const scratch = mkdtempSync(join(tmpdir(), 'redux-cascade-'))
const atOldest = (...names) => names.map((name) => `${name}@${/[\d.]+/.exec(peerDependencies[name])}`)
const asDeveloped = (...names) => names.map((name) => `${name}@${devDependencies[name]}`)

function run(cwd, command, args, timeout = 300_000) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, timeout, encoding: 'utf8' })
  assert.ok(status === 0, `${command} ${args.join(' ')}: ${error?.message ?? 'failed'}\n${stdout}${stderr}`)
  return stdout.trim()
}

// Well under the 30 s of a request's timeout and the 60 s of RTK Query's cache, so a timer left running fails.
const node = (app, ...args) => run(app, process.execPath, args, 15_000)

function createApp(...packages) {
  const app = mkdtempSync(join(scratch, 'app-'))
  cpSync(join(import.meta.dirname, 'app'), app, { recursive: true })
  writeFileSync(join(app, 'package.json'), '{}')
  run(app, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages])
  return app
}

const LAZY = './readCsv.js'

/** The packages that a file imports, itself or through the package's other files, but for the lazy one. */
function packagesBehind(entry) {
  const files = new Set([entry])
  const packages = new Set()
  for (const file of files)
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8'), true, true).importedFiles)
      if (fileName === LAZY) continue
      else if (fileName.startsWith('.')) files.add(resolve(dirname(file), fileName))
      else packages.add(/^(@[^/]+\/)?[^/]+/.exec(fileName)[0])
  return [...packages].sort()
}

const tarball = join(
  scratch,
  run(root, 'npm', ['pack', '--silent', '--pack-destination', scratch]).split('\n').at(-1),
)

after(() => rmSync(scratch, { recursive: true, force: true }))

for (const format of ['esm', 'cjs'])
  describe(`the ${format} build`, () => {
    const entry = (name) => join(root, 'dist', format, `${name}.js`)

    test('needs only RTK for the core and for testing', () => {
      assert.deepEqual(packagesBehind(entry('index')), ['@reduxjs/toolkit'])
      assert.deepEqual(packagesBehind(entry('testing')), ['@reduxjs/toolkit'])
    })

    test('needs Papa Parse for CSV', () => {
      assert.deepEqual(packagesBehind(entry('features/sources/readCsv')), ['papaparse'])
    })

    test('needs nothing of the DOM for React Native', () => {
      assert.deepEqual(packagesBehind(entry('native')), [
        '@reduxjs/toolkit',
        'react',
        'react-native',
        'react-redux',
      ])
    })

    test('needs react-hook-form only for its own entry, and nothing for a locale', () => {
      assert.ok(packagesBehind(entry('react-hook-form')).includes('react-hook-form'))
      assert.ok(!packagesBehind(entry('react')).includes('react-hook-form'))
      assert.deepEqual(packagesBehind(entry('locales/de')), [])
    })

    test("starts the React entry with 'use client'", () => {
      assert.match(readFileSync(entry('react'), 'utf8'), /^("use strict";\s*)?"use client"/)
    })

    test("leaves NODE_ENV to the app's bundler", () => {
      assert.match(readFileSync(entry('features/report'), 'utf8'), /process\.env\.NODE_ENV/)
    })

    test('lets that drop every warning and every fix from production', () => {
      const files = readdirSync(join(root, 'dist', format), { recursive: true })
      for (const file of files.filter((name) => name.endsWith('.js'))) {
        const source = readFileSync(join(root, 'dist', format, file), 'utf8')
        const { code } = minifySync(file, source.replaceAll('process.env.NODE_ENV', '"production"'), {
          mangle: false,
        })
        assert.doesNotMatch(code, /(?<!function )\b(warn|failInDevelopment)\(|Use one of|Wrap the app/, file)
      }
    })
  })

for (const [name, packages] of Object.entries({
  'the tarball': [tarball, ...asDeveloped('@reduxjs/toolkit')],
  'a git URL of the last commit': [`git+${pathToFileURL(root)}`, ...asDeveloped('@reduxjs/toolkit')],
  'the tarball, on the oldest RTK allowed': [tarball, ...atOldest('@reduxjs/toolkit')],
}))
  describe(`an app with only RTK, from ${name}`, () => {
    let app
    before(() => {
      app = createApp(...packages)
    })

    test('gets no React', () => {
      for (const name of ['react', 'react-dom']) assert.ok(!existsSync(join(app, 'node_modules', name)), name)
    })

    for (const main of ['main.mjs', 'main.cjs'])
      for (const ending of ['loading', 'changing a parent', 'disposing'])
        test(`${main} exits by itself after ${ending}`, () => assert.equal(node(app, main, ending), 'ran'))

    for (const format of ['import', 'require'])
      test(`reads CSV by ${format}, and loads the parser only then`, () =>
        assert.equal(node(app, 'readCsv.cjs', format), 'false 01,Côte d’Or true'))

    for (const format of ['import', 'require'])
      test(`by ${format}, names a mistake in production, and its fix only in development`, () => {
        const cause = 'redux-cascade: Level "city" has the unknown parent "town".'
        const [warning, error] = node(app, 'misuse.cjs', format, 'development').split('\n')
        assert.match(warning, /has `parent`, which is ignored/)
        assert.equal(error, `${cause} Use one of "region", "city".`)

        const said = node(app, 'misuse.cjs', format, 'production')
        const page = 'redux-cascade/docs/reference.md'
        assert.equal(said, `${cause} See ${page}, or run a development build.`)
        assert.ok(existsSync(join(app, 'node_modules', page)))
      })

    test('importing the core touches no DOM', () => assert.equal(node(app, 'touchedGlobals.mjs'), '[]'))
  })

const REACT_APP = ['@reduxjs/toolkit', 'react', 'react-dom', 'react-redux']

for (const [name, packages] of Object.entries({
  newest: asDeveloped(...REACT_APP, '@types/react'),
  oldest: [...atOldest(...REACT_APP), '@types/react@18'],
}))
  describe(`a React app, from the tarball, on the ${name} peers`, () => {
    let app
    before(() => {
      app = createApp(tarball, ...packages)
    })

    for (const format of ['import', 'require'])
      test(`renders a form by ${format}`, () =>
        assert.match(node(app, 'render.cjs', format), /role="combobox"/))

    test('gets a locale by import and by require', () => {
      const [name, print] = [
        "'redux-cascade/locales/pt-BR'",
        '(locale) => console.log(locale.default.locale)',
      ]
      assert.equal(node(app, '-e', `import(${name}).then(${print})`), 'pt-BR')
      assert.equal(node(app, '-e', `(${print})(require(${name}))`), 'pt-BR')
    })

    for (const type of ['module', 'commonjs'])
      test(`compiles as "type": "${type}"`, () => {
        writeFileSync(join(app, 'package.json'), JSON.stringify({ type }))
        const options =
          '--noEmit --declaration --strict --module nodenext --target es2022 --jsx react-jsx'.split(' ')
        run(app, join(root, 'node_modules/.bin/tsc'), [...options, 'types.tsx'])
      })
  })
