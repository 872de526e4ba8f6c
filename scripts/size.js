// What each import adds to an app's production bundle, gzipped. CI fails past a budget. `--modules` lists the weights.
import { relative, resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build, minifySync } from 'vite'

const dist = resolve('dist/esm').replaceAll('\\', '/')
const from = (entry, names) => `export { ${names} } from '${dist}/${entry}.js'\n`

const REACT_APP = `export { useState } from 'react'
export { createRoot } from 'react-dom/client'
`
const TOOLKIT_APP = `${REACT_APP}export { configureStore, createSlice } from '@reduxjs/toolkit'
export { Provider, useDispatch, useSelector } from 'react-redux'
`
const QUERY_APP = `${TOOLKIT_APP}export { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react'\n`

const STORE = from('index', 'cascadeMiddleware, cascadeReducers')
const CORE = STORE + from('index', 'createCascade')
const FORM = CORE + from('react', 'CascadeForm')
const FORM_APP = QUERY_APP + FORM
const TREES = from('index', 'createTreeCascade')

/** The reducer keeps its rules for trees, so that any recorded log replays in any store. */
const UNASKED =
  /features\/tree\/(?!reconcile|treeNodes|pathOption)|createTreeCascade|facets\/|papaparse|picker\/|persistence\/|locales\/|components\/menu\//
/** A cascade brings the engine, so that the store's set-up does not. */
const ENGINE = /createEngine|createLoader|features\/sources\//
/** A form's fields are all levels, and read no `options` prop. */
const NOT_IN_FORM = new RegExp(`${UNASKED.source}|givenOptions`)
const WINDOWING = /WindowedRows/

/** Each is `added` to an `app`. Its budget is in kB, and it must bring no module that `without` matches. */
const imports = [
  { name: 'The reducers and the middleware', app: QUERY_APP, added: STORE, budget: 12, without: ENGINE },
  { name: 'CascadeForm and the core', app: QUERY_APP, added: FORM, budget: 81.5, without: NOT_IN_FORM },
  { name: 'The same, with no RTK Query yet', app: TOOLKIT_APP, added: FORM, budget: 98 },
  {
    name: 'The core, for your own components',
    app: QUERY_APP,
    added: CORE + from('react', 'useCascade, useLevel'),
    budget: 47,
    without: /components\/(dropdown|list|popup)\//,
  },
  {
    name: 'Dropdown and the store',
    app: QUERY_APP,
    added: STORE + from('react', 'Dropdown'),
    budget: 74,
    without: UNASKED,
  },
  {
    name: 'useDropdown and the store',
    app: QUERY_APP,
    added: STORE + from('react', 'useDropdown'),
    budget: 65,
    without: WINDOWING,
  },
  {
    name: 'Menu and the store',
    app: QUERY_APP,
    added: STORE + from('react', 'Menu'),
    budget: 25.5,
    without: WINDOWING,
  },
  { name: 'useOutsideClick', app: REACT_APP, added: from('react', 'useOutsideClick'), budget: 2.4 },
  { name: 'Beside a form: createTreeCascade', app: FORM_APP, added: TREES, budget: 4.4 },
  {
    name: 'Beside a form: CascadePicker',
    app: FORM_APP,
    added: from('react', 'CascadePicker'),
    budget: 12.5,
  },
  { name: 'Beside a form: createFacets', app: FORM_APP, added: from('index', 'createFacets'), budget: 2.5 },
  { name: 'Fetched for the first CSV reply', app: QUERY_APP, added: FORM, budget: 9, isLazy: true },
  {
    name: 'Beside a form: inUrl and inStorage',
    app: FORM_APP,
    added: from('index', 'inStorage, inUrl'),
    budget: 2,
  },
  { name: 'Beside a form: a locale', app: FORM_APP, added: from('locales/ru', 'default as ru'), budget: 1 },
]

/** What loads at once or, with `isLazy`, what is imported later. */
async function bundle(code, isLazy = false) {
  const entry = resolve('size-entry.js')
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === entry ? entry : undefined),
        load: (id) => (id === entry ? code : undefined),
      },
    ],
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: { input: entry, preserveEntrySignatures: 'strict' },
    },
  })
  const isEager = (chunk) =>
    chunk.isEntry || output.some((other) => other.imports.includes(chunk.fileName) && isEager(other))
  const chunks = output.filter((chunk) => isEager(chunk) !== isLazy)
  return {
    bytes: chunks.reduce((sum, chunk) => sum + gzipSync(chunk.code, { level: 9 }).length, 0),
    modules: new Map(
      chunks.flatMap((chunk) => Object.entries(chunk.modules)).filter(([, module]) => module.code),
    ),
  }
}

const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`.padStart(8)
const apps = new Map()

for (const { name, app, added, budget, without, isLazy } of imports) {
  if (!apps.has(app)) apps.set(app, await bundle(app))
  const [before, after] = [apps.get(app), await bundle(app + added, isLazy)]
  const bytes = after.bytes - (isLazy ? 0 : before.bytes)
  const modules = [...after.modules]
    .filter(([id]) => !before.modules.has(id))
    .map(([id, { code }]) => ({ file: relative('.', id).replaceAll('\\', '/'), code }))
  const strays = modules.filter(({ file }) => without?.test(file))
  const failed = bytes > budget * 1000 || strays.length > 0
  console.log(`${failed ? 'FAIL' : 'ok  '} ${name.padEnd(36)}${kB(bytes)}; budget ${budget} kB`)
  for (const { file } of strays) console.log(`     It should not bring ${file}`)
  if (failed) process.exitCode = 1
  if (!process.argv.includes('--modules')) continue
  const weights = modules.map(({ file, code }) => [minifySync('module.js', code).code.length, file])
  for (const [size, file] of weights.sort(([a], [b]) => b - a))
    console.log(`     ${kB(size)} minified  ${file}`)
}
