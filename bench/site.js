import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build, preview } from 'vite'
import { catalogue } from './catalogue.js'
import { cityOptions } from './cities.js'
import { placeTree } from './places.js'
import { salesTable } from './sales.js'
import { vehicleTable } from './vehicles.js'

const here = (...path) => join(import.meta.dirname, ...path)
const configFile = here('vite.config.js')
const moduleOf = ({ id, part = '', module = id }) => here('contestants', part, `${module}.jsx`)

function writeJson(path, value) {
  const file = here('dist', `${path}.json`)
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, JSON.stringify(value))
}

function buildPage(name, alias, { mode = 'production', minify = true }) {
  return build({
    configFile,
    root: here('page'),
    base: './',
    resolve: { alias },
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    build: { outDir: here('dist', name), minify },
  })
}

export const buildContestant = (contestant, settings = {}) =>
  buildPage(
    contestant.page ?? contestant.id,
    {
      '/main': here(`page/${contestant.main ?? contestant.part ?? 'dropdown'}Page.jsx`),
      contestant: moduleOf(contestant),
    },
    settings,
  )

/** The addresses of the stylesheets and scripts that a contestant's built page names. */
export function filesOf({ id }) {
  const html = readFileSync(here('dist', id, 'index.html'), 'utf8')
  const named = (pattern) => [...html.matchAll(pattern)].map(([, path]) => `/${id}/${path}`)
  return { styles: named(/href="\.\/(.+?\.css)"/g), scripts: named(/src="\.\/(.+?\.js)"/g) }
}

export const buildStore = (mode) =>
  buildPage(`store-${mode}`, { '/main': here('page/storePage.jsx') }, { mode })

/** The page of a part that has no contestants. */
export const buildPart = (part) => buildPage(part, { '/main': here(`page/${part}Page.jsx`) }, {})

export function writeTables(sizes) {
  for (const size of sizes) writeJson(`tables/${size}`, vehicleTable(size))
}

export function writeSales(sizes) {
  for (const size of sizes) writeJson(`sales/${size}`, salesTable(size))
}

/** An API of three levels: the roots in one file, and a file for the children of each root and each branch. */
function writeLists(folder, [roots, branches, leaves], tree) {
  const writeList = (path, nodes) =>
    writeJson(
      `${folder}/${path}`,
      nodes.map(({ value, label }) => ({ value, label })),
    )
  writeList(roots, tree)
  for (const root of tree) {
    writeList(`${branches}/${root.value}`, root.children)
    for (const branch of root.children) writeList(`${leaves}/${branch.value}`, branch.children)
  }
}

export const writePlaces = () => writeLists('places', ['countries', 'regions', 'cities'], placeTree())

export const writeCatalogue = () => writeLists('catalogue', ['categories', 'products', 'variants'], catalogue)

export const writeTree = (countries) => writeJson(`trees/${countries}`, placeTree(countries))

/** The bytes of a contestant's scripts and styles, minified and gzipped, without React and Redux. */
export async function weigh(contestant) {
  const { output } = await build({
    configFile,
    root: here('page'),
    build: {
      write: false,
      rolldownOptions: {
        input: moduleOf(contestant),
        external: /^(react|react-dom|react-redux|@reduxjs\/toolkit)(\/|$)/,
        preserveEntrySignatures: 'strict',
      },
    },
  })
  return output.reduce((sum, file) => sum + gzipSync(file.code ?? file.source, { level: 9 }).length, 0)
}

/** Serves the pages that have been built, and a list of options of each size. */
export async function serve(sizes) {
  for (const size of sizes) writeJson(`options/${size}`, cityOptions(size))
  const server = await preview({
    configFile,
    root: here(),
    appType: 'mpa',
    // Nothing is cached, or later runs would find the code compiled.
    preview: {
      headers: { 'Cache-Control': 'no-store' },
      host: 'localhost',
      port: Number(process.env.PORT || 0),
    },
  })
  return { url: server.resolvedUrls.local[0], close: () => server.close() }
}
