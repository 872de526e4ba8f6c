// Compiles each ```ts and ```tsx block of README.md and docs/ as a module of its own, against the entries.
// Takes other Markdown files as arguments.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { extname, join, resolve } from 'node:path'
import ts from 'typescript'

const fence = /^([ \t]*)(`{3,})(tsx?|typescript)(?:[ \t][^\n]*)?\r?\n(.*?)^\1\2[ \t]*$/gms

function defaultPages() {
  const docs = existsSync('docs') ? readdirSync('docs', { recursive: true }) : []
  return ['README.md', ...docs.filter((file) => file.endsWith('.md')).map((file) => join('docs', file))]
}

function samplesIn(page) {
  const text = readFileSync(page, 'utf8')
  // The files of the Next.js recipe import one another. `next build` checks them, in stacks/next.
  const blocks = [...text.matchAll(fence)].filter(({ 4: code }) => !code.startsWith('// app/'))
  return blocks.map(({ 3: language, 4: code, index }) => {
    const line = text.slice(0, index).split('\n').length
    const file = resolve(`${page}.${line}.${language === 'tsx' ? 'tsx' : 'ts'}`).replaceAll('\\', '/')
    // After "Create `src/store.ts`:", other samples can import it as './store'.
    const name = /`src(\/\w+)\.tsx?`:\s*$/.exec(text.slice(0, index))?.[1]
    return [file, { page, line, code, importedAs: name && `.${name}` }]
  })
}

const pages = process.argv.length > 2 ? process.argv.slice(2) : defaultPages()
const samples = new Map(pages.flatMap(samplesIn))
if (samples.size === 0) throw new Error(`There is no sample in ${pages.join(', ')}.`)

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'))
options.moduleDetection = ts.ModuleDetectionKind.Force
options.paths = { ...options.paths, '@/*': [resolve('stacks/designSystems/*')] } // shadcn/ui's alias
// Other libraries' types come with the packages that test against them.
const stacks = existsSync('stacks') ? readdirSync('stacks').map((name) => `stacks/${name}`) : []
const installedIn = (folder) =>
  Object.keys(JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).devDependencies)
    .filter((name) => !existsSync(`node_modules/${name}`))
    .map((name) => [name, folder])
const homes = new Map([['react-native', 'native'], ...stacks.flatMap(installedIn)])

const cache = ts.createModuleResolutionCache(resolve('.'), (name) => name, options)
const host = ts.createCompilerHost(options)
host.readFile = (file) => samples.get(file)?.code ?? ts.sys.readFile(file)
host.resolveModuleNameLiterals = (names, file) =>
  names.map(({ text }) => {
    const [sibling] =
      (samples.has(file) && [...samples].find(([, sample]) => sample.importedAs === text)) || []
    if (sibling) return { resolvedModule: { resolvedFileName: sibling, extension: extname(sibling) } }
    // The source imports React Native too.
    const isOurs = samples.has(file) || text === 'react-native'
    const home = isOurs && homes.get(/^(@[^/]+\/)?[^/]+/.exec(text)[0])
    return ts.resolveModuleName(text, home ? resolve(home, 'sample.ts') : file, options, host, cache)
  })
const program = ts.createProgram([...samples.keys()], options, host)

let errors = 0
for (const [file, { page, line }] of samples) {
  const source = program.getSourceFile(file)
  for (const problem of [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ]) {
    const at = line + 1 + source.getLineAndCharacterOfPosition(problem.start).line
    console.error(`${page}:${at}: ${ts.flattenDiagnosticMessageText(problem.messageText, '\n')}`)
    errors++
  }
}
console.log(`${samples.size} samples, ${errors} errors`)
if (errors) process.exitCode = 1
